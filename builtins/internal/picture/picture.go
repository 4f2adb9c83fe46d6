// Package picture draws figures as SVG and PNG. The bytes depend on the figure
// alone.
package picture

import (
	"bytes"
	"image/color"
	"io"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/cordon-sim/cordon/builtins/internal/figure"
)

const dotsPerInch = 200

// WritePNG writes a figure as a PNG file.
func WritePNG(w io.Writer, f figure.Figure) error {
	canvas := paint(f, func(height vg.Length) *vgimg.Canvas {
		return vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dotsPerInch))
	})
	_, err := vgimg.PngCanvas{Canvas: canvas}.WriteTo(w)
	return err
}

// WriteSVG writes a figure as an svg element, which serves as a file and in HTML.
func WriteSVG(w io.Writer, f figure.Figure) error {
	var document bytes.Buffer
	if _, err := paint(f, func(height vg.Length) *vgsvg.Canvas { return vgsvg.New(width, height) }).WriteTo(&document); err != nil {
		return err
	}
	element := bytes.TrimPrefix(document.Bytes(), []byte(`<?xml version="1.0"?>`+"\n"))
	// Few readers have Liberation Sans, but Arial and Helvetica have its widths.
	const family = `"font-family:Liberation Sans`
	_, err := w.Write(bytes.ReplaceAll(element, []byte(family), []byte(family+",Arial,Helvetica,sans-serif")))
	return err
}

func paint[C vg.CanvasSizer](f figure.Figure, newCanvas func(height vg.Length) C) C {
	blocks, height := layOut(f), vg.Length(2*margin)
	for _, b := range blocks {
		height += b.height
	}
	canvas := newCanvas(height)
	c := draw.New(canvas)
	fill(c, color.White, 0, 0, width, height)
	c = draw.Crop(c, margin, -rightMargin, 0, -margin)
	for _, b := range blocks {
		c.Min.Y = c.Max.Y - b.height
		b.draw(c)
		c.Max.Y = c.Min.Y
	}
	return canvas
}
