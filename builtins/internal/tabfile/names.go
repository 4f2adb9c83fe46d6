package tabfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/grid"
	"github.com/cordon-sim/cordon/builtins/internal/literal"
)

// columnNames joins the rows of a header with spaces. An upper label also
// covers the empty cells to its right.
func (r *reader) columnNames(header []grid.Row, width int) []string {
	parts := make([][]string, width)
	for level, row := range header {
		isLast := level == len(header)-1
		last := header[len(header)-1]
		isCaption := !isLast && hasOneLabel(row) && last.Filled() > 1 && !needsOtherRow(grid.Row{Cells: last.Cells[1:]})
		carried := ""
		for i := range width {
			label := r.label(row.At(i).Text)
			if level == 0 && i == 0 && len(header) == 1 {
				label = strings.TrimPrefix(label, "# ")
			}
			if label == "" && !isLast && last.At(i).Text != "" {
				label = carried
			} else if i > 0 || last.At(0).Text != "" && last.At(0).Text != label {
				carried = label
			}
			if label != "" && !slices.Contains(parts[i], label) && (!isCaption || i == 0 || last.At(i).Text == "" || isUnit(last.At(i).Text)) {
				parts[i] = append(parts[i], label)
			}
		}
	}
	names := make([]string, width)
	for i := range names {
		names[i] = strings.Clone(strings.Join(parts[i], " "))
	}
	return names
}

// hasOneLabel spots a caption over all columns of values, which tells none apart.
func hasOneLabel(row grid.Row) bool {
	labels := map[string]bool{"": true}
	for _, cell := range row.Cells[min(1, len(row.Cells)):] {
		labels[cell.Text] = true
	}
	return len(labels) == 2
}

// label puts a header on one line, and spells a date as ISO if its order was given.
func (r *reader) label(text string) string {
	if written, ok := literal.SplitDate(text); ok && r.Dates != 0 {
		if date, ok := written.In(r.Dates); ok {
			return date.String()
		}
	}
	return strings.TrimSpace(strings.ReplaceAll(text, "\n", " "))
}

// distinctNames names by its position a column without a header, and numbers
// the repeats of a header.
func (r *reader) distinctNames(headers []string, line int) []string {
	reserved, uses := map[string]bool{}, map[string]int{}
	for _, header := range headers {
		reserved[header] = true
	}
	names := make([]string, len(headers))
	for i, header := range headers {
		base := header
		if header == "" {
			base = fmt.Sprintf("column_%d", i+1)
		}
		name := base
		for uses[base]++; uses[base] > 1 || header == "" && reserved[name]; uses[base]++ {
			if name = fmt.Sprintf("%s_%d", base, uses[base]); !reserved[name] {
				break
			}
		}
		if header != "" && name != header {
			r.doubt(grid.Fault(line, "column %d repeats the name %q, and is now %q; if the header has two rows, pass header = 2", i+1, header, name))
		}
		names[i], reserved[name] = name, true
	}
	return names
}
