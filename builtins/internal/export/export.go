// Package export writes tables as files for other programs. The bytes depend on
// the table alone.
package export

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/render"
	"github.com/cordon-sim/cordon/builtins/internal/table"
)

// Writer returns the function that writes t in the format that path ends in, or
// the reason why that format cannot hold it.
func Writer(t *table.Table, path string) (func(io.Writer) error, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".csv":
		return func(w io.Writer) error { return writeCSV(w, t) }, nil
	case ".json":
		return func(w io.Writer) error { return render.Write(w, t, host.JSON) }, nil
	case ".xlsx":
		return func(w io.Writer) error { return writeWorkbook(w, t) }, fitsSheet(t)
	case ".parquet":
		return func(w io.Writer) error { return writeParquet(w, t) }, fitsParquet(t)
	}
	return nil, fmt.Errorf("cannot tell the format of %q; end the name in .csv, .json, .xlsx or .parquet", path)
}

// exactAsFloat reports whether a whole number survives being stored as a float.
func exactAsFloat(n int64) bool { return -1<<53 <= n && n <= 1<<53 }
