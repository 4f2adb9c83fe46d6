package builtins

import "github.com/cordon-sim/cordon/builtins/internal/call"

// Keywords lists what a caller of the builtin function may write before "=".
// known is false if there is no such builtin, or if it takes any keyword.
func Keywords(name string) (keywords []string, known bool) { return keywordsAmong(all(), name) }

// MethodKeywords is Keywords for the methods of that name, of whatever value.
func MethodKeywords(name string) (keywords []string, known bool) {
	var methods []*call.Builtin
	for _, topic := range topics() {
		for _, kind := range topic.kinds {
			methods = append(methods, kind.methods...)
		}
	}
	return keywordsAmong(methods, name)
}

func keywordsAmong(builtins []*call.Builtin, name string) (keywords []string, known bool) {
	for _, builtin := range builtins {
		if builtin.Name != name {
			continue
		}
		if builtin.TakesAnyKeyword() {
			return nil, false
		}
		keywords, known = append(keywords, builtin.Keywords()...), true
	}
	return keywords, known
}
