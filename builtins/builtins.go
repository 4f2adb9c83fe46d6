// Package builtins is cordon's vocabulary: the functions and values that every
// script starts with.
package builtins

import (
	"maps"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/builtins/internal/basics"
	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/dates"
	"github.com/cordon-sim/cordon/builtins/internal/tables"
)

// topic is a chapter of the manual. A builtin exists only by being in one.
type topic struct {
	title    string
	builtins []*call.Builtin
	kinds    []kind
}

func topics() []topic {
	type list = []*call.Builtin
	return []topic{
		{"Scenarios", list{scenarioBuiltin, outbreakBuiltin, historyBuiltin, variantBuiltin, paramBuiltin}, []kind{scenarioKind}},
		{"People and their contacts", list{populationBuiltin, townPopulationBuiltin, attributeBuiltin, groupsBuiltin, mixingBuiltin, pairsBuiltin, placesBuiltin, defaultContactsBuiltin}, []kind{populationKind}},
		{"Diseases and distributions", slices.Concat(list{covidBuiltin, seirBuiltin}, distributionBuiltins), nil},
		{"Policies and measures", slices.Concat(list{policyBuiltin}, measureBuiltins, list{vaccinateBuiltin, seriesBuiltin, gradualBuiltin}), []kind{policyKind}},
		{"Testing and tracing", surveillanceBuiltins, nil},
		{"The economy", slices.Concat(list{sectorEconomyBuiltin, sectorBuiltin, townEconomyBuiltin, jobBuiltin, ioEconomyBuiltin, ioTableBuiltin, ioSolveBuiltin}, economicMeasureBuiltins), []kind{ioTableKind}},
		{"Rules", slices.Concat(list{scheduleBuiltin, calendarBuiltin, triggerBuiltin, tiersBuiltin, ruleBuiltin}, conditionBuiltins), []kind{todayKind}},
		{"Running", slices.Concat(list{runBuiltin, compareBuiltin}, liveBuiltins), []kind{resultKind, simulationKind()}},
		{"Studies", list{sweepBuiltin, optimizeBuiltin, fitBuiltin, shapleyBuiltin, differencesBuiltin, mannWhitneyBuiltin, welchBuiltin, confidenceIntervalBuiltin, frontierBuiltin}, nil},
		{"Tables and plots", slices.Concat(tables.Builtins, plotBuiltins), []kind{tableKind, rowKind}},
		{"Numbers, text and dates", slices.Concat(basics.Builtins, dates.Builtins), []kind{dateKind, mathKind, jsonKind}},
	}
}

func all() (builtins []*call.Builtin) {
	for _, topic := range topics() {
		builtins = append(builtins, topic.builtins...)
	}
	return builtins
}

// Predeclared returns the names that every script starts with. The threads
// that call them need a host.Host attached.
func Predeclared() starlark.StringDict {
	names := scopeOf(all()...)
	maps.Copy(names, basics.Modules())
	return names
}

func scopeOf(builtins ...*call.Builtin) starlark.StringDict {
	names := starlark.StringDict{}
	for _, builtin := range builtins {
		names[builtin.Name] = builtin.Value()
	}
	return names
}

// Rewrite adapts a parsed file to the builtins' values, so that a date compares
// with an ISO string and a condition cannot pass for True. It adds the names
// that the new code needs to predeclared.
func Rewrite(file *syntax.File, predeclared starlark.StringDict) {
	dates.RewriteComparisons(file)
	predeclared[dates.ComparisonName] = dates.Comparison
	guardTruth(file)
	predeclared[truthGuardName] = truthGuard
}
