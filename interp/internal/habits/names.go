package habits

import (
	"slices"
	"strings"
)

const (
	forArrays = "use lists and comprehensions, with sum, mean, median, sd, quantile and math"
	forFrames = `write read_table("file.csv") or table(...), and t["column"] for a column`
	forPlots  = `write plot(result, "incidence"), with file = "name.png" for a picture`
	forChance = "chance belongs to the runs; write run(scenario, runs = 20, seed = 1)"
	forDates  = `write date("2020-03-16"), add days with +, and list them with date_range(start, end)`
	forSystem = "a script sees only its own folder and --data, and takes settings through param(name, default)"
)

// packages says what takes the place of a package of Python's.
var packages = spread(map[string]string{
	"numpy np scipy statistics":       forArrays,
	"pandas pd polars csv":            forFrames,
	"matplotlib plt seaborn sns":      forPlots,
	"random":                          forChance,
	"datetime time":                   forDates,
	"os sys pathlib argparse":         forSystem,
	"itertools functools collections": "use comprehensions, loops and dicts",
	"cordon":                          "its functions are always there",
})

var foreignNames = spread(map[string]string{
	"true TRUE T":              "write True",
	"false FALSE F":            "write False",
	"null NULL NA none nil":    "write None",
	"Inf inf":                  "write math.inf",
	"NaN nan":                  "write math.nan, or None for a missing value",
	"c":                        "for a list, write [1, 2, 3]",
	"length nrow":              "write len(x)",
	"seq seq_len seq_along":    "write range(start, stop, step), which leaves out stop",
	"rep":                      "write [x] * n",
	"paste paste0 sprintf":     `write f"{a} {b:.2f}"`,
	"cat":                      "write print(...)",
	"stop ValueError":          `write fail("message")`,
	"stopifnot":                `write assert condition, "message"`,
	"assert":                   `it is a statement: write assert condition, "message"`,
	"ifelse":                   "write a if condition else b",
	"library require":          `cordon's functions are always there; for a file of your own, write load("file.star", "name")`,
	"function":                 "write def name(x): or lambda x: ...",
	"map sapply lapply":        "write [f(x) for x in values]",
	"filter":                   "write [x for x in values if test(x)]",
	"isinstance":               `write type(x) == "int", or "float", "string", "list" or "dict"`,
	"divmod":                   "write a // b, a % b",
	"next":                     "write values[0]; in a loop, write continue",
	"std stdev":                "write sd(values)",
	"timedelta":                "add a number of days, as in d + 7",
	"open read_csv DataFrame":  forFrames,
	"input":                    "write param(name, default), and set it with --set",
	"__name__":                 "a script runs from its first line, so call main() directly",
	"rnorm runif rbinom rpois": forChance,
})

var mathNames = strings.Fields("sqrt exp log log10 log2 floor ceil pi sin cos")

// spread gives each word of a key an entry of its own.
func spread(grouped map[string]string) map[string]string {
	entries := map[string]string{}
	for words, text := range grouped {
		for word := range strings.FieldsSeq(words) {
			entries[word] = text
		}
	}
	return entries
}

// Name says what to write for a name that Python or R has, or else returns "".
func Name(name string) string {
	switch {
	case slices.Contains(mathNames, name):
		return "write math." + name
	case packages[name] != "":
		return packages[name]
	}
	return foreignNames[name]
}
