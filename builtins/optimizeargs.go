package builtins

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/rule"
	"github.com/cordon-sim/cordon/sim/search"
)

// rangeSteps divides a range more finely than noisy runs can tell apart.
const rangeSteps = 1000

// searchAxis has the values that a parameter may take.
type searchAxis struct {
	search.Axis
	value func(index int) starlark.Value
}

type searchParameter = call.Entry[string, searchAxis]

func toSearchParameters(value starlark.Value) ([]searchParameter, error) {
	parameters, err := call.Dict(call.Text, toSearchAxis)(value)
	if err == nil && len(parameters) == 0 {
		return nil, errors.New(`is empty; write it like {"by": (0, 0.8), "min_days": range(7, 29), "per": ["nation", "region"]}`)
	}
	return parameters, err
}

func toSearchAxis(value starlark.Value) (searchAxis, error) {
	values, indexable := value.(starlark.Indexable)
	switch {
	case !indexable || !call.IsList(value):
		return searchAxis{}, call.Want("(low, high), a range of whole numbers, or a list of choices", value)
	case value.Type() == "tuple":
		return toSteppedAxis(value)
	case values.Len() < 1 || values.Len() > math.MaxInt32:
		return searchAxis{}, fmt.Errorf("give 1 to %d values", math.MaxInt32)
	}
	axis := searchAxis{Axis: search.Axis{Values: values.Len(), Start: values.Len() / 2, Ordered: true}, value: values.Index}
	if list, ok := value.(*starlark.List); ok {
		numbers, err := call.List(call.Number)(list)
		// The function may change the list.
		axis.value = starlark.Tuple(slices.Collect(list.Elements())).Index
		axis.Ordered = err == nil && slices.IsSorted(numbers)
	}
	return axis, nil
}

func toSteppedAxis(value starlark.Value) (searchAxis, error) {
	bounds, err := toFitRange(value)
	if err != nil {
		return searchAxis{}, fmt.Errorf("%w; choices go in square brackets", err)
	}
	width := bounds.High - bounds.Low
	start := int(math.Round((bounds.Start - bounds.Low) / width * rangeSteps))
	exact := map[int]float64{0: bounds.Low, rangeSteps: bounds.High}
	exact[start] = bounds.Start
	at := func(index int) starlark.Value {
		x, ok := exact[index]
		if !ok {
			// Twelve digits shed the error of rounding, so that the value can be typed again.
			x, _ = strconv.ParseFloat(strconv.FormatFloat(bounds.Low+float64(width/rangeSteps*float64(index)), 'g', 12, 64), 64)
		}
		return starlark.Float(min(max(x, bounds.Low), bounds.High))
	}
	return searchAxis{Axis: search.Axis{Values: rangeSteps + 1, Start: start, Ordered: true}, value: at}, nil
}

// totalLimit is a threshold on a total: on its mean, or else in a share of the runs.
type totalLimit struct {
	rule.Threshold
	share float64
}

func (l totalLimit) String() string {
	if l.share == 0 {
		return "mean " + l.Threshold.String()
	}
	return fmt.Sprintf("%s in %.6g%% of runs", l.Threshold, 100*l.share)
}

func toTotalLimits(value starlark.Value) ([]totalLimit, error) {
	if value.Type() != "list" {
		return toTotalLimit(value)
	}
	nested, err := call.List(toTotalLimit)(value)
	return slices.Concat(nested...), err
}

func toTotalLimit(value starlark.Value) (limits []totalLimit, err error) {
	var share float64
	if pair, ok := value.(starlark.Tuple); ok && len(pair) == 2 {
		if share, err = call.Share(pair[1]); err != nil || share == 0 {
			return nil, call.Want("a share of the runs above 0 and up to 1, like 0.95", pair[1])
		}
		value = pair[0]
	}
	c, ok := value.(*conditionValue)
	switch {
	case !ok:
		return nil, call.Want(`below("deaths", 100) for a mean, or (below("peak_icu_occupancy", 100), 0.95) for a share of runs`, value)
	case len(c.condition) > 1:
		return nil, errors.New("limits cannot be joined with |; search once for each alternative")
	case len(c.condition[0]) > 1 && share > 0:
		return nil, errors.New("a share of runs goes with one threshold; list each with its own share")
	}
	for _, t := range c.condition[0] {
		if t.Days > 1 || t.Per100k || t.National {
			return nil, errors.New("a limit is on a total of the whole run, as result.totals has it; leave out days, per_100k and national")
		}
		limits = append(limits, totalLimit{t, share})
	}
	return limits, nil
}

// searchAims are the goals and limits of a search, which refer to totals by their place.
type searchAims struct {
	totals []string
	goals  []search.Goal
	limits []search.Limit
	// wording has a phrase for each limit.
	wording []string
}

func readAims(a *call.Args) (aims searchAims, err error) {
	least, most := call.Optional(a, "minimize", toTotalNames), call.Optional(a, "maximize", toTotalNames)
	limits, shown := call.Optional(a, "limits", toTotalLimits), call.Optional(a, "totals", toTotalNames)
	if a.Err() != nil {
		return aims, a.Err()
	}
	for i, name := range slices.Concat(least, most) {
		aims.goals = append(aims.goals, search.Goal{Total: aims.place(name), Most: i >= len(least)})
	}
	if n := len(aims.goals); n < 1 || n > 2 || n != len(aims.totals) {
		return aims, errors.New(`name one total, like minimize = "deaths", or two different ones for their frontier; put any others under limits`)
	}
	for _, l := range limits {
		limit := search.Limit{Total: aims.place(l.Series), Bound: l.Value, Above: l.Above, Share: l.share}
		if l.share > 0 && slices.ContainsFunc(aims.limits, func(other search.Limit) bool { return other.Total == limit.Total && other.Share > 0 }) {
			return aims, fmt.Errorf("%s has two limits with a share of runs; keep one, or put the other on the mean", l.Series)
		}
		aims.limits, aims.wording = append(aims.limits, limit), append(aims.wording, l.String())
	}
	for _, name := range shown {
		aims.place(name)
	}
	return aims, nil
}

func (s *searchAims) place(total string) int {
	if !slices.Contains(s.totals, total) {
		s.totals = append(s.totals, total)
	}
	return slices.Index(s.totals, total)
}

// usualRuns follows the rule of three: an event that 3/p runs never show is rarer than p.
func (s *searchAims) usualRuns() int {
	const fewest, most = 20, 300
	runs := float64(fewest)
	for _, limit := range s.limits {
		runs = max(runs, min(most, math.Round(3/(1-limit.Share))))
	}
	return int(runs)
}
