package export

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"

	"github.com/cordon-sim/cordon/builtins/internal/table"
)

const rowsPerGroup = 1 << 17

func fitsParquet(t *table.Table) error {
	if len(t.Names()) == 0 {
		return errors.New("the table has no columns, and Parquet needs at least one")
	}
	return nil
}

// orderedGroup keeps the order of the columns, which parquet.Group sorts by name.
type orderedGroup struct {
	parquet.Group
	fields []parquet.Field
}

func (g orderedGroup) Fields() []parquet.Field { return slices.Clone(g.fields) }

func writeParquet(w io.Writer, t *table.Table) error {
	columns := t.Columns()
	kinds, root := make([]table.Kind, len(columns)), orderedGroup{Group: parquet.Group{}}
	for i, column := range columns {
		kinds[i] = commonKind(column)
		name, node := validText(column.Name()), parquet.Optional(parquetType(kinds[i]))
		root.Group[name] = node
		root.fields = append(root.fields, parquet.Group{name: node}.Fields()...)
	}
	out := parquet.NewWriter(w, parquet.NewSchema("table", root), parquet.Compression(&parquet.Snappy),
		parquet.MaxRowsPerRowGroup(rowsPerGroup), parquet.CreatedBy("cordon", "1", "1"))
	record := []parquet.Row{make(parquet.Row, len(columns))}
	for row := range t.Len() {
		for i, column := range columns {
			if cell := column.Cell(row); cell.Kind() == table.Missing {
				record[0][i] = parquet.NullValue().Level(0, 0, i)
			} else {
				record[0][i] = parquetValue(cell, kinds[i]).Level(0, 1, i)
			}
		}
		if _, err := out.WriteRows(record); err != nil {
			return err
		}
	}
	return out.Close()
}

// commonKind returns the one kind that holds every cell of a column without loss.
func commonKind(column table.Column) table.Kind {
	common, fitsFloat := table.Missing, true
	for cell := range column.All() {
		kind := cell.Kind()
		if kind == table.Missing {
			continue
		}
		fitsFloat = fitsFloat && (kind == table.Float || kind == table.Int && exactAsFloat(cell.Int()))
		switch {
		case common == table.Missing || common == kind:
			common = kind
		case fitsFloat:
			common = table.Float
		default:
			return table.String
		}
	}
	return common
}

func parquetType(kind table.Kind) parquet.Node {
	switch kind {
	case table.Int:
		return parquet.Int(64)
	case table.String:
		return parquet.String()
	case table.Date:
		return parquet.Date()
	case table.Bool:
		return parquet.Leaf(parquet.BooleanType)
	default:
		return parquet.Leaf(parquet.DoubleType)
	}
}

func parquetValue(cell table.Cell, kind table.Kind) parquet.Value {
	switch kind {
	case table.Int:
		return parquet.Int64Value(cell.Int())
	case table.String:
		return parquet.ByteArrayValue([]byte(validText(cell.String())))
	case table.Date:
		return parquet.Int32Value(int32(cell.Date()))
	case table.Bool:
		return parquet.BooleanValue(cell.Bool())
	default:
		return parquet.DoubleValue(cell.Float())
	}
}

// validText mends a string that was cut inside a character, which readers would refuse.
func validText(text string) string { return strings.ToValidUTF8(text, "\uFFFD") }
