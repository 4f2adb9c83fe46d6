package builtins

import (
	"github.com/cordon-sim/cordon/builtins/internal/basics"
	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/tables"
	"github.com/cordon-sim/cordon/builtins/manual"
)

// kind documents the attributes of a type of value, or of a module. A test finds
// every such type in the source, and holds its attributes against its kind.
type kind struct {
	name string
	// doc and example are for a kind that shares no page with a builtin of its name.
	doc, example string
	fields       []manual.Field
	methods      []*call.Builtin
}

// fields pairs up names and their descriptions.
func fields(pairs ...string) (paired []manual.Field) {
	for ; len(pairs) > 0; pairs = pairs[2:] {
		paired = append(paired, manual.Field{Name: pairs[0], Doc: pairs[1]})
	}
	return paired
}

var populationKind = kind{name: "population", fields: fields(
	"size", "the number of people",
	"regions", "a list of the regions' names",
	"people", "a table with a row for each person",
)}

var ioTableKind = kind{name: "io_table", fields: fields(
	"sectors", "a table with each sector's name, workers and gdp",
	"regions", "a table with each region's name and workers",
)}

var policyKind = kind{name: "policy", fields: fields("name", "as in the tables", "measures", "a list of them")}

var scenarioKind = kind{name: "scenario", methods: []*call.Builtin{replaceMethod, explainMethod}, fields: fields(
	"population, contacts, disease, economy, rules", "its parts",
	"start, end", "the dates of its first and last day",
	"days", "the length of a run",
)}

var todayKind = kind{
	name:    "today",
	doc:     "A morning of a run, as a rule function or a simulation sees it. Its figures are those of the evening before; policies and an economy add theirs.",
	example: liveExample + "print(sim.step(days = 30).incidence)",
	fields: fields(
		"day, date, weekday", `the day's number from 0, its date, and "mon" to "sun"`,
		"region", "the region that is being decided for, or None",
		"population", "the people in it at the start",
		"national", "the same morning for all regions together",
		"susceptible, infected, recovered, dead", "people; the four add up to the population",
		"infectious, symptomatic, hospital, icu", "people, among the infected",
		"new_infections, new_cases, new_deaths", "people in one day; cases are the infections that were reported",
		"incidence", "cases reported over seven days, per 100,000 people",
		"r_t", "how many a case would infect, at the last seven days' rate",
	),
}

var resultKind = kind{
	name:    "result",
	doc:     "The tables of one or more runs.",
	example: `print(run(scenario(population(size = 10000), days = 60), runs = 3).totals)`,
	methods: []*call.Builtin{byMethod, economyMethod, besideMethod},
	fields: fields(
		"daily", "a row for each run and day",
		"totals", "a row for each run",
		"summary", "a row for each total, with its mean, sd and quantiles",
		"episodes", "a row for each spell of a policy",
	),
}

// simulationKind waits for liveMethods, which init fills.
func simulationKind() kind {
	return kind{name: "simulation", methods: liveMethods, fields: fields(
		"today", "this morning, as a rule function would see it",
		"result", "the tables so far",
		"done", "whether the last day is over",
	)}
}

var tableKind = kind{name: "table", methods: tables.Methods, fields: fields(
	"columns", `a list of their names. t["name"] is a column as a list, t[["day", "icu"]] a narrower table, t[0] a row, t[10:20] some rows, and len(t) their number`,
)}

var rowKind = kind{
	name:    "row",
	doc:     `One row of a table, as a loop yields it. row.name and row["name"] read a cell, and dict(row) gives them all.`,
	example: "for row in table({\"region\": [\"north\", \"south\"], \"beds\": [120, 80]}):\n    print(row.region, row.beds)",
}

var dateKind = kind{name: "date", fields: fields("year, month, day", "whole numbers", "weekday", `"mon" to "sun"`)}

var mathKind = kind{
	name:    "math",
	doc:     "Functions of numbers, as in Python. It needs no import.",
	example: `print(math.log(2) / math.log(1.1), math.sqrt(2))`,
	methods: basics.MathBuiltins(),
	fields: fields(
		"e, pi, inf, nan", "constants",
		"exp, expm1, log, log10, log1p, log2, pow, sqrt", "powers and logarithms; log takes an optional base",
		"ceil, floor, round, fabs, copysign, mod, remainder", "rounding, signs and remainders",
		"isinf, isnan", "tests of a number",
		"erf, gamma", "the error function and the gamma function",
		"sin, cos, tan, asin, acos, atan, atan2, hypot, degrees, radians", "trigonometry, in radians",
		"sinh, cosh, tanh, asinh, acosh, atanh", "the hyperbolic functions",
	),
}

var jsonKind = kind{
	name:    "json",
	doc:     "Reads and writes JSON text. It needs no import.",
	example: `print(json.loads(json.dumps({"on": 50})))`,
	methods: basics.JSONBuiltins(),
}
