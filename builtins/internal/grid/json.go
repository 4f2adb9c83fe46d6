package grid

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
)

const (
	largestJSON = 256 << 20
	deepestJSON = 20
)

// IsJSON reports whether text starts as a JSON table does.
func IsJSON(text string) bool {
	const blanks = " \t\r\n"
	text = strings.TrimLeft(text, blanks)
	if text == "" || text[0] != '[' && text[0] != '{' {
		return false
	}
	rest := strings.TrimLeft(text[1:], blanks)
	return rest != "" && strings.IndexByte(`{["]}`, rest[0]) >= 0
}

// JSON is the columns of a JSON file. As a Source it yields no header.
type JSON struct {
	Names    []string
	columns  [][]Cell
	position map[string]int
	rows     int
	cells    int
}

// Each implements Source.
func (j *JSON) Each(ctx context.Context, visit func(Row) bool) error {
	cells := make([]Cell, len(j.columns))
	for row := 0; row < j.rows && ctx.Err() == nil; row++ {
		for i, column := range j.columns {
			cells[i] = Row{Cells: column}.At(row)
		}
		if !visit(Row{row + 1, cells}) {
			break
		}
	}
	return context.Cause(ctx)
}

// ParseJSON reads an array of objects, an object of arrays, an object per line,
// or an object in which one member is an array of objects.
func ParseJSON(ctx context.Context, text string) (*JSON, error) {
	if len(text) > largestJSON {
		return nil, fmt.Errorf("the file has %d MB, and the limit for JSON is %d MB; save it as CSV", len(text)>>20, largestJSON>>20)
	}
	j := &JSON{position: map[string]int{}}
	decoder := json.NewDecoder(strings.NewReader(text))
	err := j.addDocuments(ctx, decoder)
	if err == nil || ctx.Err() != nil {
		return j, context.Cause(ctx)
	}
	if _, ok := errors.AsType[*json.SyntaxError](err); ok || errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		err = fmt.Errorf("the JSON is not valid: %w", err)
	}
	rest := strings.TrimLeft(text[decoder.InputOffset():], ", \t\r\n")
	return nil, Fault(lineAt(text, min(len(text)-len(rest), len(strings.TrimSpace(text)))), "%w", err)
}

func (j *JSON) addDocuments(ctx context.Context, decoder *json.Decoder) error {
	if decoder.More() && firstByte(decoder) == '[' {
		if err := j.addRecords(ctx, decoder); err != nil {
			return err
		}
		if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
			return errors.New("more follows the array; keep one table in a file")
		}
		return nil
	}
	for ctx.Err() == nil {
		var object json.RawMessage
		if err := decoder.Decode(&object); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if j.rows == 0 && !decoder.More() {
			if err := j.addLoneObject(ctx, object); err != nil {
				return err
			}
		} else if err := j.addRecord(object); err != nil {
			return err
		}
	}
	return nil
}

func firstByte(decoder *json.Decoder) byte {
	var first [1]byte
	for buffered := decoder.Buffered(); first[0] <= ' '; {
		if _, err := buffered.Read(first[:]); err != nil {
			break
		}
	}
	return first[0]
}

func (j *JSON) addRecords(ctx context.Context, decoder *json.Decoder) error {
	if _, err := decoder.Token(); err != nil {
		return err
	}
	for decoder.More() && ctx.Err() == nil {
		var record json.RawMessage
		if err := decoder.Decode(&record); err != nil {
			return err
		}
		if err := j.addRecord(record); err != nil {
			return err
		}
	}
	_, err := decoder.Token()
	return err
}

func (j *JSON) addLoneObject(ctx context.Context, object json.RawMessage) error {
	var arrays, tables []member
	all := members(string(object))
	for _, m := range all {
		if m.value[0] == '[' {
			arrays = append(arrays, m)
			if strings.TrimSpace(m.value[1:])[0] == '{' {
				tables = append(tables, m)
			}
		}
	}
	switch {
	case len(tables) == 1:
		return j.addRecords(ctx, json.NewDecoder(strings.NewReader(tables[0].value)))
	case len(tables) > 1:
		return fmt.Errorf("both %q and %q hold a table; keep one table in a file", tables[0].name, tables[1].name)
	case len(arrays) == 0:
		return j.addRecord(object)
	case len(arrays) < len(all):
		return errors.New("the object mixes arrays with single values; give each column an array")
	}
	for i, array := range arrays {
		items := members(array.value)
		if i > 0 && len(items) != j.rows {
			return fmt.Errorf("%q has %d values and %q has %d; write null for a missing one", arrays[0].name, j.rows, array.name, len(items))
		}
		j.rows = len(items)
		j.column(array.name)
		for row, item := range items {
			if err := j.set(array.name, row, item.value, 0); err != nil {
				return err
			}
		}
	}
	return nil
}

func (j *JSON) addRecord(record json.RawMessage) error {
	if record[0] != '{' {
		return fmt.Errorf(`record %d is not an object; write each row as in {"day": 1, "cases": 20}`, j.rows+1)
	}
	for _, m := range members(string(record)) {
		if err := j.set(m.name, j.rows, m.value, 0); err != nil {
			return err
		}
	}
	j.rows++
	return nil
}

func (j *JSON) column(name string) int {
	i, known := j.position[name]
	if !known {
		i = len(j.Names)
		j.position[name], j.Names, j.columns = i, append(j.Names, name), append(j.columns, nil)
	}
	return i
}

// set stores a value. The members of an object become columns named outer.inner.
func (j *JSON) set(name string, row int, value string, depth int) error {
	if value[0] == '{' && depth < deepestJSON {
		for _, m := range members(value) {
			if err := j.set(name+"."+m.name, row, m.value, depth+1); err != nil {
				return err
			}
		}
		return nil
	}
	i := j.column(name)
	gap := row - len(j.columns[i])
	if gap < 0 {
		return fmt.Errorf("record %d has %q twice; rename one", row+1, name)
	}
	if j.cells += gap + 1; j.cells > 4*mostStoredCells || len(j.Names) > mostColumns {
		return fmt.Errorf("the table has more than %d cells or %d columns, the limits for JSON; save it as CSV", 4*mostStoredCells, mostColumns)
	}
	j.columns[i] = append(append(j.columns[i], make([]Cell, gap)...), jsonCell(value))
	return nil
}
