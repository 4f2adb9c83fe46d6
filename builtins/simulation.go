package builtins

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/ledger"
)

const liveExample = "sim = simulation(scenario(population(size = 10000), infections = 20))\n"

var liveBuiltins = []*call.Builtin{{
	Name: "simulation",
	Doc: "A run that you take forward by hand, with the methods step, until, apply, lift and fork. Its field today is what a rule " +
		"function would see this morning, result has the tables so far, and done says whether it has ended. Left alone, it gives the rows of run.",
	Params: []call.Param{
		{Name: "scenario", Doc: "what to run; its rules stay in charge"},
		{Name: "seed", Default: "1", Doc: "as in run"},
		{Name: "run", Default: "1", Doc: "which of the seed's runs this is"},
	},
	Example: liveExample + "sim.step(days = 30)\nprint(sim.today.incidence)",
	Run: func(a *call.Args) (starlark.Value, error) {
		scenario := call.Get(a, "scenario", toScenario)
		replicate := sim.Replicate{Seed: call.Get(a, "seed", toSeed), Number: call.Get(a, "run", call.Whole(1, mostRuns)), Detail: true}
		if a.Err() != nil {
			return nil, a.Err()
		}
		warnOfChanges(a.Host, scenario.model)
		a.Host.NoteSeed("simulation", replicate.Seed, replicate.Number, replicate.Number)
		return &simulationValue{model: scenario.model, run: scenario.model.Start(replicate)}, nil
	},
}}

var liveMethods []*call.Builtin

// A fork is itself a simulation, so a plain initialiser would form a cycle.
func init() {
	liveMethods = []*call.Builtin{
		liveMethod((*simulationValue).step, call.Builtin{
			Name:    "step",
			Doc:     "Simulates some days, or as many as are left, and returns the new today.",
			Params:  []call.Param{{Name: "days", Default: "1", Unit: "days", Doc: "how many"}},
			Example: "sim.step(days = 30)",
		}),
		liveMethod((*simulationValue).until, call.Builtin{
			Name: "until",
			Doc: "Simulates up to the first morning on which a condition holds, and returns that today. " +
				"If the run ends first, it warns and returns None.",
			Params:  []call.Param{{Name: "condition", Doc: `such as above("incidence", 50); or a function of today; or a date or day number`}},
			Example: `sim.until(above("incidence", 50))`,
		}),
		liveMethod((*simulationValue).apply, call.Builtin{
			Name:    "apply",
			Doc:     "Puts a policy in force, from today until it is lifted.",
			Params:  []call.Param{policyParam, regionsParam},
			Example: `sim.apply(policy("masks", reduce_transmission(by = 0.3)))`,
		}),
		liveMethod((*simulationValue).lift, call.Builtin{
			Name:    "lift",
			Doc:     "Ends a policy everywhere, from today. If a rule holds it, the rule can bring it back with its next episode.",
			Params:  []call.Param{{Name: "policy", Doc: "a policy, or its name"}},
			Example: "sim.apply(policy(\"shut\", close(\"school\")))\nsim.step(days = 14)\nsim.lift(\"shut\")",
		}),
		liveMethod((*simulationValue).fork, call.Builtin{
			Name:    "fork",
			Doc:     "A copy that goes on by itself, with the same luck. Left alone, it equals its parent.",
			Example: "sim.step(days = 20)\nother = sim.fork()\nother.apply(policy(\"shut\", close(\"school\")))",
		}),
	}
}

func liveMethod(do func(*simulationValue, *call.Args) (starlark.Value, error), method call.Builtin) *call.Builtin {
	method.Example = liveExample + method.Example
	method.Run = func(a *call.Args) (starlark.Value, error) {
		if host.From(a.Host.Context) != nil {
			return nil, errors.New("a rule function cannot steer a simulation; return the policies that are to be in force")
		}
		return do(a.Receiver.(*simulationValue), a)
	}
	return &method
}

// simulationValue is the one value of cordon's that changes.
type simulationValue struct {
	model *sim.Model
	run   *sim.Run
}

func (s *simulationValue) Type() string         { return "simulation" }
func (s *simulationValue) Freeze()              {}
func (s *simulationValue) Truth() starlark.Bool { return true }
func (s *simulationValue) Hash() (uint32, error) {
	return 0, errors.New("a simulation cannot be a key")
}

func (s *simulationValue) String() string {
	return fmt.Sprintf("simulation after %d of %s; in force: %s\n%s", s.run.Day(), count(s.model.Span.Days, "day", "days"),
		cmp.Or(strings.Join(s.run.InForce(), ", "), "nothing"), s.today())
}

func (s *simulationValue) AttrNames() []string {
	return append(each(liveMethods, func(m *call.Builtin) string { return m.Name }), "done", "result", "today")
}

func (s *simulationValue) Attr(name string) (starlark.Value, error) {
	switch name {
	case "today":
		return s.today(), nil
	case "done":
		return starlark.Bool(s.run.Done()), nil
	case "result":
		runs := []*sim.Result{s.run.Result()}
		result := newResult(s.model, runs)
		result.detailed = runs
		return result, nil
	}
	for _, method := range liveMethods {
		if method.Name == name {
			return method.Method(s), nil
		}
	}
	return nil, noAttribute(s, name)
}

func (s *simulationValue) today() *todayValue {
	return &todayValue{newOutlook(s.run.Frame()), s.run.Figures(), ledger.Nationwide, s.run.Day()}
}

func (s *simulationValue) step(a *call.Args) (starlark.Value, error) {
	goal := s.run.Day() + call.Get(a, "days", dayCount)
	if a.Err() != nil {
		return nil, a.Err()
	}
	if s.run.Done() && goal > s.run.Day() {
		a.Host.Warn(a.Origin() + ": the simulation is already at its end; give the scenario more days")
	}
	_, err := s.advance(a.Host, goal, func() (bool, error) { return s.run.Day() == goal, nil })
	return s.today(), err
}

func (s *simulationValue) until(a *call.Args) (starlark.Value, error) {
	holds := call.Get(a, "condition", func(value starlark.Value) (func() (bool, error), error) { return s.toGoal(a.Thread, value) })
	if a.Err() != nil {
		return nil, a.Err()
	}
	reached, err := s.advance(a.Host, s.model.Span.Days, holds)
	if reached || err != nil {
		return s.today(), err
	}
	a.Host.Warn(fmt.Sprintf("%s: the simulation ended before %s", a.Origin(), call.Brief(a.Value("condition"))))
	return starlark.None, nil
}

func (s *simulationValue) toGoal(thread *starlark.Thread, value starlark.Value) (func() (bool, error), error) {
	switch value := value.(type) {
	case *conditionValue:
		return func() (bool, error) { return value.condition.Holds(s.run.Figures(), ledger.Nationwide), nil },
			value.condition.Check(s.run.Frame().Series)
	case starlark.Callable:
		return func() (bool, error) {
			answer, err := starlark.Call(thread, value, starlark.Tuple{s.today()}, nil)
			if err != nil {
				return false, err
			}
			holds, err := call.Bool(answer)
			if err != nil {
				return false, fmt.Errorf("%s returned %s: %w", value.Name(), call.Brief(answer), err)
			}
			return holds, nil
		}, nil
	case starlark.Bool:
		return nil, errors.New(`want a condition that can be checked each day, such as above("icu", 20) or lambda today: today.icu > 20`)
	}
	when, err := toWhen(value)
	day := when.Day(s.model.Span.Start, 0)
	if err == nil && day < s.run.Day() {
		return nil, fmt.Errorf("is in the past; today is %s", s.model.Span.Date(s.run.Day()))
	}
	return func() (bool, error) { return s.run.Day() >= day, nil }, err
}

// advance simulates whole days until a goal is reached, which is by day last at
// the latest. An error or an interrupt leaves the run on some morning.
func (s *simulationValue) advance(h *host.Host, last int, reached func() (bool, error)) (bool, error) {
	first, ctx, warned := s.run.Day(), h.Carry(h.Context), s.run.Warnings()
	total := min(last, s.model.Span.Days) - first
	defer func() {
		h.Progress("simulation", total, total)
		for _, warning := range s.run.Warnings() {
			if !slices.Contains(warned, warning) {
				h.Warn(warning)
			}
		}
	}()
	for {
		if there, err := reached(); there || err != nil || s.run.Done() {
			return there, err
		}
		h.Progress("simulation", s.run.Day()-first, total)
		if err := ctx.Err(); err != nil {
			return false, err
		}
		if err := s.run.TryStep(ctx); err != nil {
			return false, err
		}
	}
}

func (s *simulationValue) apply(a *call.Args) (starlark.Value, error) {
	p, regions := call.Get(a, "policy", toPolicy), call.Optional(a, "regions", call.List(toLabel))
	if a.Err() != nil {
		return nil, a.Err()
	}
	warnings, err := s.run.Apply(p, regions)
	for _, warning := range warnings {
		a.Host.Warn(warning)
	}
	return starlark.None, err
}

func (s *simulationValue) lift(a *call.Args) (starlark.Value, error) {
	name := call.Get(a, "policy", func(value starlark.Value) (string, error) {
		if p, ok := value.(*policyValue); ok {
			return p.policy.Name, nil
		}
		return toName(value)
	})
	if a.Err() != nil {
		return nil, a.Err()
	}
	return starlark.None, s.run.Lift(name)
}

func (s *simulationValue) fork(*call.Args) (starlark.Value, error) {
	return &simulationValue{s.model, s.run.Fork()}, nil
}
