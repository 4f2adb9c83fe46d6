package picture

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/cordon-sim/cordon/builtins/internal/figure"
)

// Lengths are in points.
const (
	titleSize, labelSize, smallSize = 12, 9.5, 8.5
	longestName, longestLabel       = 40, 95
)

var (
	ink  = color.NRGBA{0x22, 0x22, 0x22, 0xff}
	grey = color.NRGBA{0x66, 0x66, 0x66, 0xff}
	// okabeIto lacks its yellow, too faint on white, and its black, kept for observations.
	okabeIto = []color.NRGBA{
		{0x00, 0x72, 0xb2, 0xff}, {0xd5, 0x5e, 0x00, 0xff}, {0x00, 0x9e, 0x73, 0xff},
		{0xcc, 0x79, 0xa7, 0xff}, {0xe6, 0x9f, 0x00, 0xff}, {0x56, 0xb4, 0xe9, 0xff},
	}
	// With five of each beside six colours, thirty series look different.
	dashes = [][]vg.Length{nil, {5, 2}, {1.5, 1.5}, {6, 2, 1.5, 2}, {10, 3}}
	shapes = []draw.GlyphDrawer{draw.CircleGlyph{}, draw.PyramidGlyph{}, draw.BoxGlyph{}, draw.CrossGlyph{}, draw.RingGlyph{}}

	thresholdLine = draw.LineStyle{Color: grey, Width: 0.7, Dashes: []vg.Length{3, 2}}
	gridLine      = draw.LineStyle{Color: faded(ink, 0.1), Width: 0.5}
	axisLine      = draw.LineStyle{Color: grey, Width: 0.6}
)

func colorOf(style int) color.NRGBA { return okabeIto[style%len(okabeIto)] }

func faded(c color.NRGBA, opacity float64) color.NRGBA {
	c.A = uint8(max(1, 255*min(opacity, 1)))
	return c
}

func lineOf(s figure.Series) draw.LineStyle {
	if s.Kind == figure.Frontier {
		return draw.LineStyle{Color: colorOf(1), Width: 1.1}
	}
	return draw.LineStyle{Color: colorOf(s.Style), Width: 1.4, Dashes: dashes[s.Style%len(dashes)]}
}

func glyphOf(s figure.Series) draw.GlyphStyle {
	if s.Kind == figure.Observed {
		return draw.GlyphStyle{Color: ink, Radius: 1.5, Shape: shapes[s.Style%len(shapes)]}
	}
	return draw.GlyphStyle{Color: colorOf(s.Style), Radius: 2.8, Shape: shapes[s.Style%len(shapes)]}
}

func lettering(size vg.Length, c color.Color) text.Style {
	return text.Style{Color: c, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}, Handler: plot.DefaultTextHandler}
}

func fill(c draw.Canvas, shade color.Color, left, bottom, right, top vg.Length) {
	c.FillPolygon(shade, []vg.Point{{X: left, Y: bottom}, {X: right, Y: bottom}, {X: right, Y: top}, {X: left, Y: top}})
}
