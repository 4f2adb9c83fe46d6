package builtins

import (
	"errors"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/study"
)

var branchParam = call.Param{
	Name: "branch", Default: "None", Doc: "a date or day; up to that morning every scenario follows the first, and shares the work",
}

func readBranchingPlan(a *call.Args) study.Plan {
	plan := readPlan(a)
	plan.Branch = call.Optional(a, "branch", toWhen)
	return plan
}

// branchedResult began under another scenario, so running its own again would
// give the breakdowns of a different epidemic.
type branchedResult struct{ *resultValue }

var errBranchedDetail = errors.New("a result that branched has no breakdowns; use .daily or .totals, or leave out branch")

func (r branchedResult) Attr(name string) (starlark.Value, error) {
	switch name {
	case "by", "economy":
		return nil, errBranchedDetail
	case "beside":
		return besideMethod.Method(r), nil
	}
	return r.resultValue.Attr(name)
}

func resultOf(receiver starlark.Value) (result *resultValue, branched bool) {
	if r, ok := receiver.(branchedResult); ok {
		return r.resultValue, true
	}
	return receiver.(*resultValue), false
}
