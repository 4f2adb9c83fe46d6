package builtins

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim/search"
	"github.com/cordon-sim/cordon/sim/study"
)

// checkNames refuses a clash of columns before the search, not after it.
func (o *optimizing) checkNames() error {
	headers := append(each(o.columns(nil, nil), table.Column.Name), "error", caveatHeader)
	for _, p := range o.parameters {
		if slices.Contains(headers[len(o.parameters):], p.Key) {
			return fmt.Errorf("the parameter %q has the name of one of the table's own columns; rename it here and in the function, say to %q", p.Key, "given_"+p.Key)
		}
	}
	return nil
}

// reportDoubts warns of what would make a reader trust the table too far.
func (o *optimizing) reportDoubts(solution search.Solution, fresh []study.Outcome) {
	if !solution.Feasible {
		o.warn("no point was found that keeps the limits, and the table has the nearest. Loosen the limits, widen the parameters, or raise evaluations")
		return
	}
	// A frontier ends at limits and bounds by its nature, so its columns must do.
	figures := each(fresh, o.figures)
	if len(o.goals) > 1 {
		if !slices.ContainsFunc(figures, o.feasible) {
			o.warn("no point of the frontier keeps the limits in the fresh runs; raise runs, or tighten the limits")
		}
		return
	}
	for i, limit := range o.limits {
		if figures[0] != nil && !limit.Holds(figures[0][limit.Total]) {
			o.warn(fmt.Sprintf("the limit (%s) held in the search, but not in the fresh runs; raise runs, or tighten the limit", o.wording[i]))
		}
	}
	if names := o.onBound(solution.Points[0]); names != "" {
		o.warn(fmt.Sprintf("the best point, %s, is at the end of the range of %s; a better one may lie beyond", o.arguments(solution.Points[0]), names))
	}
}

func (o *optimizing) feasible(figures search.Figures) bool {
	return figures != nil && !slices.ContainsFunc(o.limits, func(l search.Limit) bool { return !l.Holds(figures[l.Total]) })
}

// onBound names the parameters within a hundredth of their range from one of its ends.
// Choices without an order have no ends, and two values nothing else.
func (o *optimizing) onBound(point search.Point) string {
	var names []string
	for i, p := range o.parameters {
		if last := p.Value.Values - 1; p.Value.Ordered && last > 1 && min(point[i], last-point[i]) <= last/100 {
			names = append(names, p.Key)
		}
	}
	return strings.Join(names, ", ")
}

func (o *optimizing) columns(points []search.Point, fresh []study.Outcome) []table.Column {
	arguments, figures := each(points, o.arguments), each(fresh, o.figures)
	columns := each(o.parameters, func(p searchParameter) table.Column {
		return table.Cells(p.Key, each(arguments, func(point gridPoint) table.Cell { return point.cell(p.Key) }))
	})
	for total := range o.totals {
		columns = append(columns, o.columnsOfTotal(total, figures)...)
	}
	if len(o.limits) > 0 {
		columns = append(columns, table.Bools("feasible", each(figures, o.feasible)))
	}
	if len(o.goals) > 1 {
		columns = append(columns, table.Bools("efficient", o.efficient(figures)))
	}
	bounds := each(points, o.onBound)
	columns = append(columns, table.Strings("on_bound", bounds).WithMissing(each(bounds, func(names string) bool { return names == "" })))
	if slices.ContainsFunc(fresh, func(outcome study.Outcome) bool { return outcome.Err != nil }) {
		columns = append(columns, table.Cells("error", each(points, func(p search.Point) table.Cell { return o.tried.errors[o.places[fmt.Sprint(p)]] })))
	}
	return append(columns, caveatColumn(each(fresh, func(outcome study.Outcome) string { return caveatOf(outcome.Runs...) }))...)
}

func (o *optimizing) columnsOfTotal(total int, figures []search.Figures) []table.Column {
	name, failed := o.totals[total], each(figures, func(f search.Figures) bool { return f == nil })
	withInterval := func(header string, estimate func(study.Sample) (value, low, high float64)) []table.Column {
		values, lows, highs := make([]float64, len(figures)), make([]float64, len(figures)), make([]float64, len(figures))
		for row, f := range figures {
			if values[row], lows[row], highs[row] = math.NaN(), math.NaN(), math.NaN(); f != nil {
				values[row], lows[row], highs[row] = estimate(f[total])
			}
		}
		return []table.Column{table.Floats(header, values), table.Floats(header+"_low", lows), table.Floats(header+"_high", highs)}
	}
	columns := withInterval(name, func(runs study.Sample) (mean, low, high float64) {
		test := study.PairedT(runs, make(study.Sample, len(runs)), o.level)
		return test.Difference, test.Low, test.High
	})
	limits := slices.DeleteFunc(slices.Clone(o.limits), func(l search.Limit) bool { return l.Total != total })
	if len(limits) == 0 {
		return columns
	}
	if i := slices.IndexFunc(limits, func(l search.Limit) bool { return l.Share > 0 }); i >= 0 {
		columns = append(columns, withInterval(name+"_share", func(runs study.Sample) (share, low, high float64) {
			kept := limits[i].Kept(runs)
			low, high = study.Proportion(kept, len(runs), o.level)
			return float64(kept) / float64(len(runs)), low, high
		})...)
	}
	holds := each(figures, func(f search.Figures) bool {
		return f != nil && !slices.ContainsFunc(limits, func(l search.Limit) bool { return !l.Holds(f[total]) })
	})
	return append(columns, table.Bools(name+"_holds", holds).WithMissing(failed))
}

// efficient marks the feasible rows that no other feasible row beats.
func (o *optimizing) efficient(figures []search.Figures) []bool {
	costs := each(o.goals, func(goal search.Goal) study.Sample {
		return each(figures, func(f search.Figures) float64 {
			if !o.feasible(f) {
				return math.NaN()
			}
			return goal.Cost(f)
		})
	})
	marks := make([]bool, len(figures))
	for _, row := range study.Frontier(costs[0], costs[1]) {
		marks[row] = true
	}
	return marks
}
