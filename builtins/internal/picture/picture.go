// Package picture draws figures as SVG and PNG. On one processor, the bytes
// depend on the figure alone.
package picture

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image/color"
	"io"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/figure"
)

const dotsPerInch = 200

// WritePNG writes a figure as a PNG file.
func WritePNG(w io.Writer, f figure.Figure) error {
	canvas := paint(f, func(height vg.Length) *vgimg.Canvas {
		return vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dotsPerInch))
	})
	var file bytes.Buffer
	if _, err := (vgimg.PngCanvas{Canvas: canvas}).WriteTo(&file); err != nil {
		return err
	}
	// A chunk has its length, its type, its data and a checksum. The last has no data.
	const typeLength, emptyChunk = 4, 12
	comment, last := []byte("tEXtComment\x00"+stamp(f)), file.Len()-emptyChunk
	_, err := w.Write(slices.Concat(
		file.Bytes()[:last], binary.BigEndian.AppendUint32(nil, uint32(len(comment)-typeLength)),
		binary.BigEndian.AppendUint32(comment, crc32.ChecksumIEEE(comment)), file.Bytes()[last:],
	))
	return err
}

func stamp(f figure.Figure) string {
	return fmt.Sprintf("%s%x", host.PictureStamp, sha256.Sum256(fmt.Appendf(nil, "%#v", f)))
}

// WriteSVG writes a figure as an svg element, which serves as a file and in HTML.
func WriteSVG(w io.Writer, f figure.Figure) error {
	var document bytes.Buffer
	if _, err := paint(f, func(height vg.Length) *vgsvg.Canvas { return vgsvg.New(width, height) }).WriteTo(&document); err != nil {
		return err
	}
	element := bytes.TrimPrefix(document.Bytes(), []byte(`<?xml version="1.0"?>`+"\n"))
	element = bytes.Replace(element, []byte("</svg>"), []byte("<!-- "+stamp(f)+" -->\n</svg>"), 1)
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
