package host

import "io"

// Page is an Out that keeps tables and pictures as such, for a report. Each
// method also writes text, which is how the same thing looks on the console.
type Page interface {
	io.Writer
	WriteTable(text []byte, columns []Column) error
	WritePicture(text []byte, caption string, svg []byte) error
}

// Column is a column of a table as the eye should see it.
type Column struct {
	Name    string
	Numeric bool
	Cells   []string
}

// PictureStamp comes near the end of each PNG and SVG file, before the SHA-256 of
// what the picture shows, in hexadecimal. The drawing itself can differ between processors.
const PictureStamp = "cordon figure "
