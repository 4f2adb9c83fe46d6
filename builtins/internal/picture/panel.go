package picture

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/cordon-sim/cordon/builtins/internal/figure"
)

const (
	shadeOpacity = 0.2
	bandOpacity  = 0.16
)

// panel is the plot.Plotter of a figure's panel.
type panel struct {
	figure.Panel
	x, y   figure.Scale
	behind []figure.Shade
}

// Plot implements plot.Plotter.
func (p panel) Plot(c draw.Canvas, _ *plot.Plot) {
	if p.Empty() {
		style := lettering(labelSize, grey)
		style.XAlign = draw.XCenter
		c.FillText(style, c.Center(), "nothing to show")
		return
	}
	for _, shade := range p.behind {
		eachSpell(c, p.x, shade, func(left, right vg.Length, share float64) {
			fill(c, faded(grey, shadeOpacity*share), left, c.Min.Y, right, c.Max.Y)
		})
	}
	for _, tick := range p.y.Ticks {
		y := c.Y(p.y.Fraction(tick.Value))
		c.StrokeLine2(gridLine, c.Min.X, y, c.Max.X, y)
	}
	for _, series := range p.Series {
		p.drawBands(c, series)
	}
	p.drawThresholds(c)
	for _, series := range p.Series {
		p.drawSeries(c, series)
	}
	p.drawLabels(c)
}

func (p panel) points(c draw.Canvas, xs, ys []float64, stretch [2]int) (points []vg.Point) {
	for i := stretch[0]; i < stretch[1]; i++ {
		points = append(points, p.point(c, xs[i], ys[i]))
	}
	return points
}

func (p panel) point(c draw.Canvas, x, y float64) vg.Point {
	return vg.Point{X: c.X(p.x.Fraction(x)), Y: c.Y(p.y.Fraction(y))}
}

func (p panel) drawBands(c draw.Canvas, s figure.Series) {
	for _, band := range s.Bands {
		for _, stretch := range p.Y.Stretches(band.High) {
			low, high := p.points(c, s.X, band.Low, stretch), p.points(c, s.X, band.High, stretch)
			if slices.Reverse(low); len(low) == 1 {
				fill(c, faded(colorOf(s.Style), bandOpacity), low[0].X-2, low[0].Y, high[0].X+2, high[0].Y)
			} else {
				c.FillPolygon(faded(colorOf(s.Style), bandOpacity), append(high, low...))
			}
		}
	}
}

func (p panel) drawThresholds(c draw.Canvas) {
	style := lettering(smallSize, grey)
	style.YAlign = draw.YCenter
	free := vg.Length(math.Inf(-1))
	for _, threshold := range slices.Sorted(slices.Values(p.Thresholds)) {
		if p.Y.Shows(threshold) {
			y := c.Y(p.y.Fraction(threshold))
			c.StrokeLine2(thresholdLine, c.Min.X, y, c.Max.X, y)
			free = max(free+smallSize, y)
			if label := figure.Number(threshold); style.Width(label) < rightMargin-3 {
				c.FillText(style, vg.Point{X: c.Max.X + 3, Y: free + 1}, label)
			} else {
				c.FillText(style, vg.Point{X: c.Max.X - style.Width(label), Y: free + smallSize*0.75}, label)
			}
		}
	}
}

func (p panel) drawSeries(c draw.Canvas, s figure.Series) {
	for _, stretch := range p.Y.Stretches(s.Y) {
		points := p.points(c, s.X, s.Y, stretch)
		if s.Kind == figure.Frontier || s.Kind == figure.Line && len(points) > 1 {
			c.StrokeLines(lineOf(s), points)
			continue
		}
		glyph := glyphOf(s)
		if s.Kind == figure.Line {
			glyph.Radius = 1.8
		}
		for _, point := range points {
			c.DrawGlyphNoClip(glyph, point)
		}
	}
}

// eachSpell visits the stretches of days in which the same share is under a policy.
func eachSpell(c draw.Canvas, x figure.Scale, shade figure.Shade, visit func(left, right vg.Length, share float64)) {
	edge := func(day int) vg.Length { return c.X(x.Fraction(shade.First + float64(day) - 0.5)) }
	for first, end := 0, 0; first < len(shade.Shares); first = end {
		share := shade.Shares[first]
		for end++; end < len(shade.Shares) && shade.Shares[end] == share; {
			end++
		}
		if share > 0 {
			visit(edge(first), edge(end), share)
		}
	}
}
