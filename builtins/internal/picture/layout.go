package picture

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/cordon-sim/cordon/builtins/internal/figure"
)

const (
	width                     = 7 * vg.Inch
	margin, rightMargin       = 10, 30
	singlePanel, stackedPanel = 215, 135
	headingRow, stripRow      = 19, 25
)

// block is a band across the picture. Those of a figure are stacked from the top.
type block struct {
	height vg.Length
	draw   func(draw.Canvas)
}

func layOut(f figure.Figure) (blocks []block) {
	if f.Title != "" {
		blocks = append(blocks, textBlock(f.Title, titleSize, ink))
	}
	// Several shades would blur into one, so they get a strip each.
	behind, strips := f.Shades, []figure.Shade(nil)
	if len(f.Shades) > 1 {
		behind, strips = nil, f.Shades
	}
	x, height := f.XScale(7), vg.Length(singlePanel)
	if len(f.Panels) > 1 {
		height = stackedPanel
	}
	// All panels start where that with the widest ticks does.
	var indent vg.Length
	for _, source := range f.Panels {
		p := plotOf(panel{source, x, source.YScale(int(height / 40)), behind})
		indent = max(indent, indentOf(p))
		blocks = append(blocks, textBlock(source.Y.Label(), labelSize, ink), block{height, func(c draw.Canvas) {
			p.Draw(draw.Crop(c, indent-indentOf(p), 0, 6, 0))
		}})
	}
	for _, shade := range strips {
		blocks = append(blocks, block{stripRow, func(c draw.Canvas) { drawStrip(draw.Crop(c, indent, 0, 0, 0), x, shade) }})
	}
	key, keyHeight := keyOf(f, behind, width-margin-rightMargin-indent)
	blocks = append(blocks, block{keyHeight + 2, func(c draw.Canvas) {
		for _, entry := range key {
			entry.draw(draw.Crop(c, indent, 0, 0, -2))
		}
	}})
	if note := noteOf(f); note != "" {
		blocks = append(blocks, block{keyRow, func(c draw.Canvas) {
			c.FillText(lettering(smallSize, grey), vg.Point{X: c.Min.X + indent, Y: c.Min.Y}, note)
		}})
	}
	return blocks
}

func textBlock(text string, size vg.Length, c color.Color) block {
	style := lettering(size, c)
	style.YAlign = draw.YTop
	text = figure.Legible(text, 2*longestLabel)
	style.Font.Size *= min(1, (width-2*margin)/max(style.Width(text), 1))
	return block{headingRow, func(c draw.Canvas) { c.FillText(style, vg.Point{X: c.Min.X, Y: c.Max.Y}, text) }}
}

// plotOf gives a panel its axes. They run from 0 to 1, as a scale's fractions do.
func plotOf(source panel) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	p.Add(source)
	fitAxis(&p.X, source.x)
	fitAxis(&p.Y, source.y)
	if !source.x.Dates {
		p.X.Label.Text, p.X.Label.Padding = figure.Legible(source.x.Label(), longestLabel), 5
		p.X.Padding, p.Y.Padding = 5, 5
	}
	return p
}

func fitAxis(axis *plot.Axis, scale figure.Scale) {
	var ticks plot.ConstantTicks
	for _, tick := range scale.Ticks {
		ticks = append(ticks, plot.Tick{Value: scale.Fraction(tick.Value), Label: tick.Label})
	}
	axis.Min, axis.Max, axis.Padding = 0, 1, 0
	axis.LineStyle, axis.Tick.LineStyle, axis.Tick.Length, axis.Tick.Marker = axisLine, axisLine, 3, ticks
	axis.Tick.Label.Font, axis.Tick.Label.Color = lettering(smallSize, ink).Font, ink
	axis.Label.TextStyle.Font, axis.Label.TextStyle.Color = lettering(labelSize, ink).Font, ink
}

func indentOf(p *plot.Plot) vg.Length {
	return p.DataCanvas(draw.Canvas{Rectangle: vg.Rectangle{Max: vg.Point{X: width - margin - rightMargin, Y: singlePanel}}}).Min.X
}

func drawStrip(c draw.Canvas, x figure.Scale, shade figure.Shade) {
	const barHeight = 10
	bottom := c.Min.Y + 4
	c.FillText(lettering(smallSize, ink), vg.Point{X: c.Min.X, Y: bottom + barHeight + 1}, figure.Legible(shade.Name, longestLabel))
	fill(c, faded(grey, 0.08), c.Min.X, bottom, c.Max.X, bottom+barHeight)
	var outline []vg.Point
	eachSpell(c, x, shade, func(left, right vg.Length, share float64) {
		top := bottom + barHeight*vg.Length(share)
		outline = append(outline, vg.Point{X: left, Y: bottom}, vg.Point{X: left, Y: top}, vg.Point{X: right, Y: top}, vg.Point{X: right, Y: bottom})
	})
	c.FillPolygon(faded(colorOf(shade.Style), 0.7), outline)
}
