// Package render writes tables as text, in each of the output formats.
package render

import (
	"io"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// Write writes every row of t, ending each line with a newline. Only the
// host.Table format rounds, and it is the default.
func Write(w io.Writer, t *table.Table, format host.Format) error {
	switch format {
	case host.Table, "":
		return writeBoxed(w, t)
	case host.Markdown:
		return writeMarkdown(w, t)
	case host.CSV:
		return writeCSV(w, t)
	case host.JSON:
		return writeJSON(w, t)
	}
	return suggest.Unknown("format", string(format),
		[]string{string(host.Table), string(host.CSV), string(host.JSON), string(host.Markdown)})
}
