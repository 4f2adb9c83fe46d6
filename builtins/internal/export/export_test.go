package export

import (
	"bytes"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"
	"github.com/xuri/excelize/v2"

	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim/calendar"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func randomTable(seed uint64) *table.Table {
	random := rand.New(rand.NewPCG(seed, 0))
	length := 1 + random.IntN(30)
	column := func(name string, draw func() table.Cell) table.Column {
		return table.Collect(name, length, func(row int) table.Cell {
			if row > 0 && random.IntN(5) == 0 {
				return table.Cell{}
			}
			return draw()
		})
	}
	texts := []string{"=1+1", "<script>", "01001", " Köln ", "_x0041_", "a,\"b\"\nc"}
	return must(table.New(
		column("whole", func() table.Cell { return table.IntCell(random.Int64() >> random.IntN(64)) }),
		column("float", func() table.Cell { return table.FloatCell(math.Ldexp(random.NormFloat64(), random.IntN(200)-100)) }),
		column("=text", func() table.Cell { return table.StringCell(texts[random.IntN(len(texts))]) }),
		column("date", func() table.Cell { return table.DateCell(calendar.Date(random.IntN(60000) - 30000)) }),
		column("bool", func() table.Cell { return table.BoolCell(random.IntN(2) == 0) }),
	))
}

func saved(t *table.Table, path string) []byte {
	var file bytes.Buffer
	return must(&file, must(Writer(t, path))(&file)).Bytes()
}

func TestBytesDependOnTheTableAlone(t *testing.T) {
	for _, path := range []string{"a.csv", "a.json", "a.xlsx", "a.PARQUET"} {
		for seed := range uint64(5) {
			if first, second := saved(randomTable(seed), path), saved(randomTable(seed), path); !bytes.Equal(first, second) {
				t.Errorf("%s differs for seed %d", path, seed)
			}
		}
	}
}

func TestParquetReadsBack(t *testing.T) {
	for seed := range uint64(50) {
		want := randomTable(seed)
		reader := parquet.NewReader(bytes.NewReader(saved(want, "a.parquet")))
		rows := make([]parquet.Row, want.Len()+1)
		if n, err := reader.ReadRows(rows); n != want.Len() || err != nil && !errors.Is(err, io.EOF) {
			t.Fatalf("seed %d: read %d rows (%v)", seed, n, err)
		}
		var columns []table.Column
		for i, field := range reader.Schema().Fields() {
			columns = append(columns, table.Collect(field.Name(), want.Len(), func(row int) table.Cell { return cellOf(rows[row][i]) }))
		}
		if !must(table.New(columns...)).Equal(want) {
			t.Errorf("seed %d: the table changed", seed)
		}
	}
}

func cellOf(value parquet.Value) table.Cell {
	switch value.Kind() {
	case parquet.Int64:
		return table.IntCell(value.Int64())
	case parquet.Double:
		return table.FloatCell(value.Double())
	case parquet.ByteArray:
		return table.StringCell(value.String())
	case parquet.Int32:
		return table.DateCell(calendar.Date(value.Int32()))
	case parquet.Boolean:
		return table.BoolCell(value.Boolean())
	default:
		return table.Cell{}
	}
}

func TestMixedColumnsLoseNothingInParquet(t *testing.T) {
	half := table.FloatCell(0.5)
	for other, want := range map[table.Cell]table.Kind{
		{}: table.Float, table.IntCell(1): table.Float, table.IntCell(1<<53 + 1): table.String, table.BoolCell(true): table.String,
	} {
		for _, cells := range [][]table.Cell{{half, other}, {other, half}} {
			if got := commonKind(table.Cells("", cells)); got != want {
				t.Errorf("%v: got kind %d, want %d", cells, got, want)
			}
		}
	}
}

func TestWorkbookReadsBackWithoutFormulas(t *testing.T) {
	for seed := range uint64(20) {
		want := randomTable(seed)
		book := must(excelize.OpenReader(bytes.NewReader(saved(want, "a.xlsx"))))
		if header := must(book.GetRows("Sheet1"))[0]; !slices.Equal(header, want.Names()) {
			t.Errorf("seed %d: the header is %q", seed, header)
		}
		for i, column := range want.Columns() {
			for row := range column.Len() {
				cell, at := column.Cell(row), must(excelize.CoordinatesToCellName(i+1, row+2))
				got := must(book.GetCellValue("Sheet1", at, excelize.Options{RawCellValue: cell.IsNumber()}))
				if cell.Kind() == table.Float {
					got = table.FloatCell(must(strconv.ParseFloat(got, 64))).String()
				}
				if !strings.EqualFold(got, cell.String()) || must(book.GetCellFormula("Sheet1", at)) != "" {
					t.Errorf("seed %d, %s: got %q, want %q and no formula", seed, at, got, cell)
				}
			}
		}
	}
}

func TestSheetLimits(t *testing.T) {
	wide := make([]table.Column, excelize.MaxColumns+1)
	for i := range wide {
		wide[i] = table.Ints(strconv.Itoa(i), nil)
	}
	for want, columns := range map[string][]table.Column{
		"1048576 rows":     {table.Bools("a", make([]bool, excelize.TotalRows))},
		"16385 columns":    wide,
		"32767 characters": {table.Strings("a", []string{strings.Repeat("😷", 16384)})},
	} {
		if _, err := Writer(must(table.New(columns...)), "a.xlsx"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error about %s", err, want)
		}
	}
}

func TestCSVSuitsRAndSpreadsheets(t *testing.T) {
	got := saved(must(table.New(table.Bools("open", []bool{true}), table.Strings("policy", []string{"=1+1"}))), "a.csv")
	if want := "open,policy\nTRUE,'=1+1\n"; string(got) != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
