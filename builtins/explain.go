package builtins

import (
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim"
)

var explainMethod = &call.Builtin{
	Name: "explain",
	Doc: "What a policy would mean in this scenario. The table has a row for each measure: the layers that it acts in, " +
		"its economic_effect, and the obstacle that keeps it from acting, if there is one.",
	Params:  []call.Param{{Name: "policy", Doc: "any policy; it need not be among the scenario's rules"}},
	Example: `print(scenario(population(size = 10000)).explain(policy("p", close("school"), close("shopping"))))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		p := call.Get(a, "policy", call.As[*policyValue]("a policy"))
		if a.Err() != nil {
			return nil, a.Err()
		}
		meanings, err := a.Receiver.(*scenarioValue).model.Explain(p.policy)
		if err != nil {
			return nil, err
		}
		// A measure that pulls several levers, as tracing does, has a meaning for each.
		var byMeasure [][]sim.Meaning
		for _, measure := range p.measures {
			byMeasure, meanings = append(byMeasure, meanings[:len(measure.part)]), meanings[len(measure.part):]
		}
		joined := func(name, separator string, texts func(sim.Meaning) []string) table.Column {
			return table.Cells(name, each(byMeasure, func(meanings []sim.Meaning) table.Cell {
				if all := distinct(slices.Concat(each(meanings, texts)...)); all != nil {
					return table.StringCell(strings.Join(all, separator))
				}
				return table.Cell{}
			}))
		}
		return tableOf([]table.Column{
			table.Strings("measure", each(p.measures, (*measureValue).String)),
			joined("layers", ", ", func(m sim.Meaning) []string { return m.Layers }),
			joined("economic_effect", "; ", func(m sim.Meaning) []string { return m.Costs }),
			joined("obstacle", "; ", func(m sim.Meaning) []string { return m.Obstacles }),
		})
	},
}
