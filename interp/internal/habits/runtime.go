package habits

import (
	"regexp"
	"strings"

	"github.com/cordon-sim/cordon/interp/internal/tokens"
)

var (
	missingMethod = regexp.MustCompile(`(\w+) has no \.(\w+) field or method( \(did you mean \S+\))?$`)
	failedOp      = regexp.MustCompile(`unknown binary op: (\w+) (\S+) (\w+)$`)
)

// methods says what to write for a missing method; @ stands for its receiver.
var methods = spread(map[string]string{
	"list.sort":                        "write @ = sorted(@), which also takes key and reverse",
	"list.reverse":                     "write @ = @[::-1]",
	"list.copy":                        "write list(@)",
	"dict.copy":                        "write dict(@)",
	"list.count":                       "write len([item for item in @ if item == value])",
	"list.sum":                         "write sum(@)",
	"list.mean":                        "write mean(@)",
	"list.median":                      "write median(@)",
	"list.max":                         "write max(@)",
	"list.min":                         "write min(@)",
	"list.std":                         "write sd(@)",
	"list.quantile":                    "write quantile(@, q)",
	"list.argmax list.idxmax":          "write @.index(max(@))",
	"list.tolist":                      "it is a list already",
	"list.size list.shape list.length": "write len(@)",
	"list.iloc list.loc":               "write @[i]",
	"list.join":                        `write ", ".join(@)`,
	"table.to_csv":                     `write save(@, "name.csv")`,
	"table.to_excel":                   `write save(@, "name.xlsx")`,
	"table.to_json":                    `write save(@, "name.json")`,
	"table.to_parquet":                 `write save(@, "name.parquet")`,
	"table.plot":                       "write plot(@)",
	"table.shape":                      "write len(@) for the rows, and len(@.columns)",
	"table.iloc":                       "write @[i] for a row, or @[i:j]",
	"table.loc table.query":            "write @.filter(lambda row: ...)",
	"table.iterrows table.itertuples":  "write for row in @",
	"table.assign":                     "write @.derive(name = ...)",
	"table.sort_values":                `write @.sort("column")`,
	"table.merge":                      `write @.join(other, on = "column")`,
	"table.melt":                       "write @.to_long(keep)",
	"table.pivot table.pivot_table":    "write @.to_wide(names, values)",
	"string.ljust":                     `write format(@, "<10")`,
	"string.rjust":                     `write format(@, ">10")`,
	"string.center":                    `write format(@, "^10")`,
	"string.zfill":                     `write format(@, "0>3")`,
	"date.strftime":                    `write format(@, "%d %b %Y")`,
	"date.isoformat":                   "write str(@)",
	"int.days":                         "one date minus another is a number of days already",
	"float.round int.round":            "write round(@, 2)",
	"dict.has_key":                     "write key in @",
	"module.load module.dump":          "json works on text: write json.loads(text) or json.dumps(value)",
	"NoneType.append NoneType.replace": "@ is None; does the function that gave it lack a return?",
	"builtin_function_or_method.today": "a script has no clock; write the date out",
})

// Improve adds advice to the message of a fault at a column of a line.
func Improve(message, line string, column int) string {
	s := script{tokens.Scan(line, 1, 1)}
	i := s.Find(1, column)
	if part := missingMethod.FindStringSubmatch(message); part != nil {
		text := methods[part[1]+"."+part[2]]
		if text == "" && part[1] == "dict" && part[3] == "" {
			text = `for an entry, write @["` + part[2] + `"]`
		}
		if text == "" {
			return message
		}
		receiver := "x"
		if s.At(i).Is(".") && s.At(i-1).EndsOperand() {
			receiver = s.left(i)
		}
		return strings.TrimSuffix(message, part[3]) + "; " + strings.ReplaceAll(text, "@", receiver)
	}
	if text := s.operation(message, i); text != "" {
		return message + "; " + text
	}
	return message
}

func (s script) operation(message string, i int) string {
	switch {
	case strings.HasSuffix(message, "string value is not iterable"), strings.HasSuffix(message, "got string, want iterable"):
		text := "text"
		if s.At(i).Is("for") {
			in := s.Reach(i, 1, func(t tokens.Token) bool { return t.Is("in") }) + 1
			text = s.right(in)
		}
		return "for its characters, write " + text + ".codepoints()"
	case strings.HasSuffix(message, "int value is not iterable"):
		return "to count, write range(n)"
	case strings.HasSuffix(message, "table value does not support item assignment"):
		return "a table never changes, so write t = t.derive(name = values)"
	case strings.HasSuffix(message, "got float, want int"):
		return "divide with // for a whole number, or write int(x)"
	case strings.Contains(message, "NoneType") && strings.HasSuffix(message, "not implemented"):
		return "None is a missing value, so test for it first, with x is not None"
	case strings.HasPrefix(message, "list ") && strings.HasSuffix(message, "not implemented"):
		return "to compare each item, write [x > 0 for x in values]"
	}
	part := failedOp.FindStringSubmatch(message)
	if part == nil {
		return ""
	}
	left, right := "a", "b"
	if s.At(i).Is(part[2]) && i > 0 {
		left, right = s.left(i), s.right(i)
	}
	switch either := func(kind string) bool { return part[1] == kind || part[3] == kind }; {
	case part[2] == "^":
		return "for a power, write " + left + " ** " + right
	case either("NoneType"):
		return "None is a missing value, so test for it first, with x is not None"
	case part[1] == "bool" && part[3] == "bool" && logical[part[2]] != "":
		return "write " + logical[part[2]]
	case part[2] == "+" && part[1] == "string":
		return "write str(" + right + "), or an f-string"
	case either("list") && (either("int") || either("float")):
		return "a list is not a vector; write [x " + part[2] + " 2 for x in values]"
	case part[1] == "list" && part[3] == "list":
		return "a list is not a vector; write [x " + part[2] + " y for x, y in zip(" + left + ", " + right + ")]"
	case either("bool"):
		return "to count True as 1, write int(x)"
	}
	return ""
}
