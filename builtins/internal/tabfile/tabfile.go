// Package tabfile reads tables from files. What it cannot read with certainty
// it refuses or warns of, naming the line and the fix.
package tabfile

import (
	"context"
	"errors"
	"fmt"
	"unsafe"

	"github.com/cordon-sim/cordon/builtins/internal/grid"
	"github.com/cordon-sim/cordon/builtins/internal/literal"
	"github.com/cordon-sim/cordon/builtins/internal/table"
)

// NoHeader as Options.HeaderRows says that the first row is data.
const NoHeader = -1

// mostWarnings keeps a wide file from flooding the screen.
const mostWarnings = 10

// Options settle what a file leaves open. A zero field is worked out from it.
type Options struct {
	// Separator is a space for any run of blanks.
	Separator rune
	// Decimal is the decimal mark, '.' or ','.
	Decimal    rune
	Dates      literal.Order
	HeaderRows int
	// Skip counts the lines above the table, and SkipFooter the filled ones below.
	Skip, SkipFooter *int
	// Encoding is one of grid.Encodings.
	Encoding string
	Sheet    string
	// Text names the columns to keep as they are written.
	Text []string
	// Missing lists further signs for a missing value.
	Missing []string
	// Warn, if set, hears of whatever was doubtful.
	Warn func(message string)
}

// reader holds what is known of one file.
type reader struct {
	Options
	source grid.Source
	// separator is 0 unless the file is text of several columns.
	separator byte
	// mostCells bounds the table, which short rows could make far larger than its file.
	mostCells int
	doubts    []error
}

// Read parses the contents of a file, which must not change meanwhile; name is
// for messages.
func Read(ctx context.Context, name string, data []byte, options Options) (*table.Table, error) {
	r := reader{Options: options, mostCells: max(2*len(data), 20_000_000)}
	t, err := r.read(ctx, data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if extra := len(r.doubts) - mostWarnings; extra > 1 {
		r.doubts = append(r.doubts[:mostWarnings], fmt.Errorf("%d more warnings are not shown", extra))
	}
	for _, doubt := range r.doubts {
		if r.Warn != nil {
			r.Warn(name + ": " + doubt.Error())
		}
	}
	return t, nil
}

func (r *reader) doubt(cause error) { r.doubts = append(r.doubts, cause) }

// read passes over the rows twice: to learn each column's type, then to store
// its cells in that type.
func (r *reader) read(ctx context.Context, data []byte) (*table.Table, error) {
	if err := r.open(ctx, data); err != nil {
		return nil, err
	}
	layout, err := r.findLayout(ctx)
	if err != nil {
		return nil, err
	}
	body, err := r.surveyBody(ctx, layout)
	if err != nil {
		return nil, err
	}
	return r.build(ctx, body)
}

func (r *reader) open(ctx context.Context, data []byte) (err error) {
	if grid.IsWorkbook(data) {
		r.source, err = grid.ReadSheet(ctx, data, r.Sheet, r.doubt)
		return err
	}
	if r.Sheet != "" {
		return errors.New("this is not a workbook, so it has no sheets; leave out sheet")
	}
	// A copy would double the memory that a large file needs.
	text, err := grid.Decode(unsafe.String(unsafe.SliceData(data), len(data)), r.Encoding, r.doubt)
	if err != nil {
		return err
	}
	if grid.IsJSON(text) && r.Separator == 0 {
		if r.HeaderRows != 0 || r.Skip != nil || r.SkipFooter != nil {
			return errors.New("this is JSON, which has no header or footer; leave out header, skip and skip_footer")
		}
		r.source, err = grid.ParseJSON(ctx, text)
		return err
	}
	delimited, err := grid.Split(ctx, text, byte(r.Separator), r.skipped())
	r.source, r.separator = delimited, delimited.Separator()
	return err
}

func (r *reader) skipped() int {
	if r.Skip == nil {
		return 0
	}
	return *r.Skip
}

// brief cuts a cell short for a message.
func brief(text string) string {
	const longest = 40
	count := 0
	for i := range text {
		if count++; count > longest {
			return text[:i] + "..."
		}
	}
	return text
}
