package picture

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/cordon-sim/cordon/builtins/internal/figure"
)

const keyRow, sampleWidth = 13, 20

// entry is a name in the key, after a sample that is drawn from a point rightwards.
type entry struct {
	name   string
	sample func(draw.Canvas, vg.Point)
	// at is measured from the top left of the key.
	at vg.Point
}

// keyOf lays out the key in rows.
func keyOf(f figure.Figure, behind []figure.Shade, width vg.Length) (key []entry, height vg.Length) {
	var at vg.Point
	add := func(name string, sample func(draw.Canvas, vg.Point)) {
		if name == "" || slices.ContainsFunc(key, func(e entry) bool { return e.name == name }) {
			return
		}
		needed := sampleWidth + 4 + lettering(smallSize, ink).Width(figure.Legible(name, longestLabel))
		if key == nil || at.X+needed > width {
			height += keyRow
			at = vg.Point{Y: keyRow/2 - height}
		}
		key = append(key, entry{name, sample, at})
		at.X += needed + 14
	}
	for _, panel := range f.Panels {
		for _, s := range panel.Series {
			add(s.Name, func(c draw.Canvas, at vg.Point) {
				if s.Kind == figure.Line || s.Kind == figure.Frontier {
					c.StrokeLine2(lineOf(s), at.X, at.Y, at.X+sampleWidth, at.Y)
				} else {
					c.DrawGlyphNoClip(glyphOf(s), vg.Point{X: at.X + sampleWidth - 5, Y: at.Y})
				}
			})
		}
		if len(panel.Thresholds) > 0 {
			add("threshold", func(c draw.Canvas, at vg.Point) { c.StrokeLine2(thresholdLine, at.X, at.Y, at.X+sampleWidth, at.Y) })
		}
	}
	for _, shade := range behind {
		add(shade.Name, func(c draw.Canvas, at vg.Point) {
			fill(c, faded(grey, shadeOpacity), at.X, at.Y-4, at.X+sampleWidth, at.Y+4)
		})
	}
	return key, height
}

func (e entry) draw(c draw.Canvas) {
	at := e.at.Add(vg.Point{X: c.Min.X, Y: c.Max.Y})
	e.sample(c, at)
	style := lettering(smallSize, ink)
	style.YAlign = draw.YCenter
	c.FillText(style, at.Add(vg.Point{X: sampleWidth + 4, Y: 1}), figure.Legible(e.name, longestLabel))
}

// noteOf explains the bands and the shading.
func noteOf(f figure.Figure) (note string) {
	if f.Runs != "" {
		note = "Median of " + f.Runs + ", with the middle 50% and 90%. "
	}
	partial := func(s figure.Shade) bool {
		return slices.ContainsFunc(s.Shares, func(share float64) bool { return share > 0 && share < 0.999 })
	}
	switch {
	case len(f.Shades) > 1:
		note += "Bars: the share of people under a policy."
	case slices.ContainsFunc(f.Shades, partial):
		note += "The darker the shade, the more people are under the policy."
	}
	return note
}
