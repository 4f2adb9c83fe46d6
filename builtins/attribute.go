package builtins

import (
	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

var attributeBuiltin = &call.Builtin{
	Name: "attribute",
	Doc: "The values of an attribute in one group of people. In a list, the first that describes a person applies; " +
		"people whom none describes have the value None.",
	Params: []call.Param{
		{Name: "values", Doc: "the share for whom it is True, or a dict from value to share"},
		whoParam,
		{Name: "per", Default: `"person"`, Doc: `"household" gives all who live together the same value`},
	},
	Example: `population(size = 5000, attributes = {"frail": [attribute(0.4, who = {"age": "70+"}), attribute(0.05)]})`,
	Run: func(a *call.Args) (starlark.Value, error) {
		c := call.Get(a, "values", toAttributeCase)
		c.Who = call.Get(a, "who", toWho)
		c.PerHousehold = call.Get(a, "per", call.OneOf("choice", "person", "household")) == "household"
		return wrap(a, "attribute", c)
	},
}

func toAttributeCase(value starlark.Value) (c population.AttributeCase, err error) {
	var shares []float64
	switch value := value.(type) {
	case *opaque[population.AttributeCase]:
		return value.part, nil
	case *starlark.Dict:
		c.Levels, shares, err = toShares(value, toLabel)
	default:
		var share float64
		share, err = call.Share(value)
		c.Levels, shares = []string{"True", "False"}, []float64{share, 1 - share}
	}
	if err == nil {
		c.Shares = random.Weighted(shares)
	}
	return c, err
}

func toAttributes(value starlark.Value) (attributes []population.DrawnAttribute, err error) {
	entries, err := call.Dict(call.Text, func(value starlark.Value) ([]population.AttributeCase, error) {
		if call.IsList(value) {
			return call.List(unwrap[population.AttributeCase](`attribute(...) in a list (or a dict of shares like {"a": 0.4, "b": 0.6})`))(value)
		}
		return call.List(toAttributeCase)(value)
	})(value)
	for _, entry := range entries {
		attributes = append(attributes, population.DrawnAttribute{Name: entry.Key, Cases: entry.Value})
	}
	return attributes, err
}
