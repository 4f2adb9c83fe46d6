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

// all lists every builtin, by topic.
func all() []*call.Builtin {
	return slices.Concat(
		[]*call.Builtin{populationBuiltin, attributeBuiltin},
		[]*call.Builtin{groupsBuiltin, mixingBuiltin, defaultContactsBuiltin},
		[]*call.Builtin{covidBuiltin, seirBuiltin},
		distributionBuiltins,
		measureBuiltins,
		[]*call.Builtin{vaccinateBuiltin, gradualBuiltin, variantBuiltin},
		[]*call.Builtin{sectorEconomyBuiltin, sectorBuiltin},
		economicMeasureBuiltins,
		[]*call.Builtin{policyBuiltin, seriesBuiltin},
		[]*call.Builtin{scheduleBuiltin, triggerBuiltin, tiersBuiltin, ruleBuiltin},
		conditionBuiltins,
		[]*call.Builtin{scenarioBuiltin, outbreakBuiltin, runBuiltin, compareBuiltin, paramBuiltin},
		[]*call.Builtin{sweepBuiltin, differencesBuiltin, mannWhitneyBuiltin, welchBuiltin, frontierBuiltin},
		liveBuiltins,
		basics.Builtins,
		tables.Builtins,
		dates.Builtins,
	)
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
