package dates

import (
	"fmt"
	"regexp"

	"go.starlark.net/starlark"
)

var (
	directive = regexp.MustCompile(`%.?`)
	layouts   = map[string]string{
		"%Y": "2006", "%y": "06", "%m": "01", "%d": "02", "%j": "002",
		"%b": "Jan", "%B": "January", "%a": "Mon", "%A": "Monday", "%%": "%",
	}
)

// Format writes a date by a pattern of strftime's, such as "%d %b %Y".
func Format(value starlark.Value, pattern string) (string, error) {
	day, err := Convert(value)
	text := directive.ReplaceAllStringFunc(pattern, func(code string) string {
		if layouts[code] == "" {
			err = fmt.Errorf("a date has no %s; choose from %%Y, %%y, %%m, %%d, %%j, %%b, %%B, %%a and %%A", code)
		}
		return day.Time().Format(layouts[code])
	})
	return text, err
}
