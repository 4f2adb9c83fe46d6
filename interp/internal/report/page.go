package report

import (
	"cmp"
	_ "embed"
	"html/template"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/plain"
)

//go:embed page.html
var pageTemplate string

// WriteHTML writes the page. Sources has the script and the files that it loaded,
// by name; failure is what ended the script, if anything.
func (r *Report) WriteHTML(w io.Writer, script string, sources map[string][]byte, failure error) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	page, err := template.New("page").Funcs(template.FuncMap{
		"plain": plain.Text, "trimmed": trimmed, "rows": rows, "message": plain.Message,
	}).Parse(pageTemplate)
	if err != nil {
		return err
	}
	return page.Execute(w, struct {
		Script   string
		Sources  map[string][]byte
		Failure  error
		Params   []param
		Seeds    []seeds
		Warnings []string
		Output   []item
	}{
		script, sources, failure,
		slices.SortedFunc(maps.Keys(r.params), func(a, b param) int {
			return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.Value, b.Value))
		}),
		slices.SortedFunc(maps.Keys(r.seeds), func(a, b seeds) int {
			return cmp.Or(cmp.Compare(a.Function, b.Function), cmp.Compare(a.Seed, b.Seed), cmp.Compare(a.First, b.First), cmp.Compare(a.Last, b.Last))
		}),
		slices.Sorted(maps.Keys(r.warnings)), r.output,
	})
}

// trimmed is text without the empty lines around it.
func trimmed(text []byte) string {
	return strings.Trim(plain.Text(strings.ReplaceAll(string(text), "\r\n", "\n")), "\n")
}

// rows bypasses the template, which is many times slower for each cell.
func rows(columns []host.Column) template.HTML {
	var html strings.Builder
	for row := range columns[0].Cells {
		html.WriteString("<tr>")
		for _, column := range columns {
			if column.Numeric {
				html.WriteString(`<td class="number">`)
			} else {
				html.WriteString("<td>")
			}
			html.WriteString(template.HTMLEscapeString(plain.Line(column.Cells[row])) + "</td>")
		}
		html.WriteString("</tr>\n")
	}
	return template.HTML(html.String())
}
