// Package tabfile reads tables from files. What it cannot read with certainty
// it refuses, naming the line and the fix.
package tabfile

import (
	"context"
	"fmt"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/table"
)

// Options settle what a file leaves open. A zero field is worked out from it.
type Options struct {
	Separator rune
	// Decimal is the decimal mark, '.' or ','.
	Decimal rune
}

// Read parses the contents of a CSV file; name is for messages.
func Read(ctx context.Context, name string, data []byte, options Options) (*table.Table, error) {
	t, err := read(ctx, data, options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return t, nil
}

// read passes over the file twice: to learn each column's type, then to store
// its cells in that type. The cells are never all held as text.
func read(ctx context.Context, data []byte, options Options) (*table.Table, error) {
	text, err := plainText(data)
	if err != nil {
		return nil, err
	}
	file, err := openCSV(text, options.Separator)
	if err != nil {
		return nil, err
	}
	surveys := make([]survey, len(file.header))
	rows := 0
	err = file.eachRow(ctx, func(line int, cells []string) {
		for i, cell := range cells {
			surveys[i].add(line, cell)
		}
		rows++
	})
	if err != nil {
		return nil, err
	}

	marks := decimalMarks{told: options.Decimal, separator: file.separator, surveys: surveys}
	builders := make([]builder, len(surveys))
	var columns []table.Column
	for i, name := range file.header {
		if name == "" {
			name = fmt.Sprintf("column_%d", i+1)
		}
		if builders[i], err = surveys[i].builder(name, rows, &marks); err != nil {
			return nil, err
		}
		if file.header[i] != "" || surveys[i].filled { // A trailing separator makes no column.
			columns = append(columns, builders[i].column)
		}
	}
	row := 0
	err = file.eachRow(ctx, func(_ int, cells []string) {
		for i, cell := range cells {
			builders[i].set(row, cell)
		}
		row++
	})
	if err != nil {
		return nil, err
	}
	return table.New(columns...)
}

func faultAt(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}

func trimAll(cells []string) {
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
}
