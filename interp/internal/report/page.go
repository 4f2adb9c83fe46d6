package report

import (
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
	params, seeds := r.Params(), r.Seeds()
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
		Params   []Param
		Seeds    []Seed
		Warnings []string
		Output   []item
	}{
		script, sources, failure,
		params, seeds,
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
