package render

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/cordon-sim/cordon/builtins/plain"
)

const formulaSigns = "=+-@"

var (
	signedNumber = regexp.MustCompile(`^[-+]([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]+)?$`)
	// Where the decimal mark is a comma, spreadsheets start a cell at a semicolon.
	formulaAfterSemicolon = regexp.MustCompile(`;([\s"]*[-=+@])`)
)

// inertCSV puts an apostrophe before text that a spreadsheet would evaluate.
func inertCSV(text string) string {
	text = plain.Text(text)
	if strings.Contains(text, ";") {
		text = formulaAfterSemicolon.ReplaceAllString(text, ";'$1")
	}
	start := strings.TrimLeftFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' })
	if start != "" && strings.IndexByte(formulaSigns, start[0]) >= 0 && !signedNumber.MatchString(text) {
		return "'" + text
	}
	return text
}

// inertMarkdown escapes whatever could start markup, HTML or a link inside a cell.
func inertMarkdown(text string) string {
	runes := []rune(plain.Line(text))
	inWord := func(i int) bool {
		return 0 <= i && i < len(runes) && (unicode.IsLetter(runes[i]) || unicode.IsDigit(runes[i]))
	}
	var out strings.Builder
	for i, r := range runes {
		switch {
		case r == '<':
			out.WriteString("&lt;")
		case r == '>':
			out.WriteString("&gt;")
		case r == '&':
			out.WriteString("&amp;")
		case strings.ContainsRune("\\|`*[]{}~^$@", r),
			r == '_' && (!inWord(i-1) || !inWord(i+1)), // new_cases is no emphasis
			r == ':' && i+1 < len(runes) && runes[i+1] == '/',
			r == '.' && i >= 3 && strings.EqualFold(string(runes[i-3:i]), "www"):
			out.WriteString(`\` + string(r))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
