package builtins

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/dated"
	"github.com/cordon-sim/cordon/builtins/internal/tables"
	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/rule"
	"github.com/cordon-sim/cordon/sim/suggest"
)

var calendarBuiltin = &call.Builtin{
	Name: "calendar",
	Doc:  "A rule that follows a table with a row for each period and region. Rows that overlap, and days that a daily table lacks, are reported.",
	Params: []call.Param{
		{Name: "table", Doc: "with the columns start and end (both included; None is open), or date; and optionally region (None is all), " +
			"policy (its name) and level (from 0 to 1, which scales the measures)"},
		{Name: "policies", Doc: "a policy for all rows; or a list of policies, or a dict from the table's names to them"},
		{Name: "columns", Default: "{}", Doc: `the table's own headers where they differ, like {"region": "state"}`},
		{Name: "regions", Default: "None", Doc: "a dict from the table's regions to the population's, one or a list, if they differ"},
	},
	Example: `holidays = table({"region": [1, 2], "start": ["2020-04-06", "2020-04-13"], "end": ["2020-04-17", "2020-04-24"]})
scenario(population(size = 5000, regions = 2), rules = [calendar(holidays, policy("holidays", close("school")))])`,
	Run: func(a *call.Args) (starlark.Value, error) {
		t := call.Get(a, "table", tables.Convert)
		h := call.Get(a, "columns", toHeaders(t, "start", "end", "date", "region", "policy", "level"))
		policies := call.Get(a, "policies", toNamedPolicies)
		covered := call.Optional(a, "regions", call.Dict(toLabel, call.List(toLabel)))
		if a.Err() != nil {
			return nil, a.Err()
		}
		rows, err := readCalendar(h, policies, covered)
		if err != nil {
			return nil, err
		}
		if flaw := calendarFlaw(rows); flaw != "" {
			a.Host.Warn(a.Origin() + ": calendar: " + flaw)
		}
		periods := each(rows, func(row calendarRow) rule.Period { return row.Period })
		return newRule(a, &rule.Timetable{Periods: periods, Origin: a.Origin()}, nil)
	},
}

func toNamedPolicies(value starlark.Value) (map[string]*policy.Policy, error) {
	named := map[string]*policy.Policy{}
	if value.Type() == "dict" {
		entries, err := call.Dict(toLabel, toPolicy)(value)
		for _, entry := range entries {
			named[entry.Key] = entry.Value
		}
		return named, err
	}
	policies, err := toPolicies(value)
	if err != nil {
		return nil, err
	}
	for _, p := range policies {
		named[p.Name] = p
	}
	return named, nil
}

type calendarRow struct {
	rule.Period
	// region is as the table has it.
	region string
}

func readCalendar(h headers, policies map[string]*policy.Policy, covered []call.Entry[string, []string]) ([]calendarRow, error) {
	if h.table.Len() == 0 {
		return nil, errors.New("the table has no rows")
	}
	from, to := "start", "end"
	if !h.has("start") && h.has("date") {
		from, to = "date", "date"
	}
	names := slices.Sorted(maps.Keys(policies))
	if len(names) != 1 && !h.has("policy") {
		return nil, errors.New(`give one policy, or say which each row is for with a column "policy"`)
	}
	rows := slices.Repeat([]calendarRow{{Period: rule.Period{Level: 1}}}, h.table.Len())
	var err error
	fill(&err, h, from, call.OrNone(toWhen), func(i int, when calendar.When) { rows[i].First = when })
	fill(&err, h, to, call.OrNone(toWhen), func(i int, when calendar.When) { rows[i].Last = when })
	if h.has("level") {
		fill(&err, h, "level", call.Share, func(i int, level float64) { rows[i].Level = level })
	}
	if h.has("region") {
		fill(&err, h, "region", call.OrNone(toCovered(covered)), func(i int, region call.Entry[string, []string]) {
			rows[i].region, rows[i].Regions = region.Key, region.Value
		})
	}
	if h.has("policy") {
		fill(&err, h, "policy", func(value starlark.Value) (*policy.Policy, error) {
			name, err := toLabel(value)
			if err == nil && policies[name] == nil {
				err = suggest.Unknown("policy", name, names)
			}
			return policies[name], err
		}, func(i int, p *policy.Policy) { rows[i].Policy = p })
	}
	for i := 0; i < len(rows) && err == nil; i++ {
		if rows[i].Policy == nil {
			rows[i].Policy = policies[names[0]]
		}
		if from == "date" && !rows[i].First.Given() {
			err = fmt.Errorf("row %d has no date; fill it in, or drop the row", i+1)
		} else if err = rows[i].Check(); err != nil {
			err = fmt.Errorf("row %d: %w", i+1, err)
		}
	}
	return rows, err
}

// fill passes a column's cells to set, unless there is a fault already.
func fill[T any](fault *error, h headers, role string, convert call.Converter[T], set func(row int, value T)) {
	if *fault != nil {
		return
	}
	var values []T
	values, *fault = readColumn(h, role, convert)
	for row, value := range values {
		set(row, value)
	}
}

// toCovered reads a table's region, with the population's regions that it covers.
func toCovered(covered []call.Entry[string, []string]) call.Converter[call.Entry[string, []string]] {
	return func(value starlark.Value) (call.Entry[string, []string], error) {
		name, err := toLabel(value)
		own := call.Entry[string, []string]{Key: name, Value: []string{name}}
		if err != nil || covered == nil {
			return own, err
		}
		i := slices.IndexFunc(covered, func(entry call.Entry[string, []string]) bool { return entry.Key == name })
		if i < 0 {
			return own, suggest.Unknown("region", name, each(covered, func(entry call.Entry[string, []string]) string { return entry.Key }))
		}
		return covered[i], nil
	}
}

// calendarFlaw describes the first overlap among the rows of one policy and
// region, or the first gap if they are single days.
func calendarFlaw(rows []calendarRow) string {
	type track struct {
		policy *policy.Policy
		region string
	}
	var tracks []track
	members := map[track][]int{}
	for i, row := range rows {
		key := track{row.Policy, row.region}
		if members[key] == nil {
			tracks = append(tracks, key)
		}
		members[key] = append(members[key], i)
	}
	const far = 1 << 30
	first := func(i int) int { return rows[i].First.Day(0, -far) }
	for _, key := range tracks {
		order := slices.SortedStableFunc(slices.Values(members[key]), func(a, b int) int { return first(a) - first(b) })
		var days []dated.Row
		for k, i := range order {
			if k > 0 && first(i) <= rows[order[k-1]].Last.Day(0, far) {
				return fmt.Sprintf("rows %d and %d overlap; the policy counts once, at the higher level", order[k-1]+1, i+1)
			}
			if rows[i].First == rows[i].Last && rows[i].First.IsDate() {
				days = append(days, dated.Row{Date: calendar.Date(first(i))})
			}
		}
		if gaps := dated.Gaps(days); gaps != "" && len(days) == len(order) && dated.Spacing(days) == 1 {
			if key.region != "" {
				gaps += " in region " + key.region
			}
			return fmt.Sprintf("the table has %s, so %q is not in force then", gaps, key.policy.Name)
		}
	}
	return ""
}
