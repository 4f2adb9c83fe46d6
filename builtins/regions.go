package builtins

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/tables"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/portable"
)

const defaultSize = 100_000

// census is regions before their sizes are settled.
type census struct {
	regions []population.Region
	weights []float64
	// counted says that the weights are head counts, not just shares.
	counted bool
}

func (c *census) add(name string, weight float64, ages *population.ByAge) {
	c.regions, c.weights = append(c.regions, population.Region{Name: name, Ages: ages}), append(c.weights, weight)
}

// readRegions reads the arguments of population that say who lives where.
func readRegions(a *call.Args) ([]population.Region, error) {
	ages := cmp.Or(call.Optional(a, "ages", toAgeShares), population.GermanAges())
	size := call.Optional(a, "size", toSize)
	scale := call.Get(a, "scale", call.Between(1e-3, 1e9))
	c := call.Get(a, "regions", func(value starlark.Value) (census, error) { return toCensus(a, value, ages) })
	switch {
	case a.Err() != nil:
		return nil, a.Err()
	case len(c.regions) == 0 || len(c.regions) > population.MaxRegions:
		return nil, fmt.Errorf("there are %d regions, but must be from 1 to %d", len(c.regions), population.MaxRegions)
	case a.Given("scale") && (size > 0 || !c.counted):
		return nil, errors.New("scale divides the head counts in regions, in place of size; give size or scale, not both")
	case portable.Sum(c.weights) == 0:
		return nil, errors.New("nobody lives in any of the regions")
	case size == 0 && c.counted:
		people := math.Round(portable.Sum(c.weights) / scale)
		if people > population.MaxSize {
			return nil, fmt.Errorf("the regions hold %.0f people, but the most is %d; raise scale", people, population.MaxSize)
		}
		size = int(people)
	case size == 0:
		size = defaultSize
	}
	if err := a.Host.Afford(fmt.Sprintf("a population of %d", size), sim.PopulationBytes(float64(size))); err != nil {
		return nil, err
	}
	for i, people := range population.Apportion(size, c.weights) {
		if c.regions[i].Size = people; people == 0 {
			return nil, fmt.Errorf("region %s would get none of the %d people; make the population larger, or leave the region out",
				c.regions[i].Name, size)
		}
	}
	return c.regions, nil
}

func toSize(value starlark.Value) (int, error) {
	size, err := call.Whole(1, population.MaxSize)(value)
	if asked, _ := starlark.AsFloat(value); asked > population.MaxSize && !math.IsInf(asked, 0) {
		return 0, fmt.Errorf("%w; so many would need about %s", err, host.Bytes(sim.PopulationBytes(asked)))
	}
	return size, err
}

func toCensus(a *call.Args, value starlark.Value, ages *population.ByAge) (c census, err error) {
	if t, err := tables.Convert(value); err == nil {
		headers := call.Get(a, "columns", toHeaders(t, "region", "age", "population"))
		if headers.has("age") && a.Given("ages") {
			return c, errors.New("the table already gives ages; leave the argument ages out")
		}
		return tabulatedCensus(headers, ages)
	}
	if a.Given("columns") {
		return c, errors.New("columns names the headers of a table, but this is none")
	}
	switch {
	case value.Type() == "dict":
		return weightedCensus(value, ages)
	case call.IsList(value):
		names, err := call.List(toRegionName)(value)
		for _, name := range names {
			c.add(name, 1, ages)
		}
		if err == nil && len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names) {
			return c, errors.New("a name appears twice")
		}
		return c, err
	case value.Type() != "int" && value.Type() != "float":
		return c, call.Want("a count, a list of names, a dict from name to share, or a table", value)
	}
	n, err := call.Whole(1, population.MaxRegions)(value)
	for i := range n {
		c.add(strconv.Itoa(i+1), 1, ages)
	}
	return c, err
}

// toRegionName keeps a list of shares from naming regions of equal size.
func toRegionName(value starlark.Value) (string, error) {
	if x, ok := value.(starlark.Float); ok && float64(x) != math.Trunc(float64(x)) {
		return "", errors.New(`a list holds names; give shares as a dict, like {"north": 0.3, "south": 0.7}`)
	}
	return toLabel(value)
}

func weightedCensus(value starlark.Value, ages *population.ByAge) (c census, err error) {
	entries, err := call.Dict(toLabel, call.NonNegative)(value)
	if err != nil {
		return c, err
	}
	for _, entry := range entries {
		c.add(entry.Key, entry.Value, ages)
	}
	// More than a hundred per cent can only be people.
	if c.counted = portable.Sum(c.weights) > 101; c.counted {
		return c, nil
	}
	return c, addUp(c.weights)
}

// tabulatedCensus spreads each row's people over its band in the given shape.
func tabulatedCensus(h headers, shape *population.ByAge) (c census, err error) {
	names, err := readColumn(h, "region", toLabel)
	if err != nil {
		return c, err
	}
	counts, err := readColumn(h, "population", call.NonNegative)
	if err != nil {
		return c, err
	}
	bands := slices.Repeat(population.Bands{{High: population.MaxAge}}, len(names))
	if h.has("age") {
		if bands, err = readColumn(h, "age", toBand); err != nil {
			return c, err
		}
	}
	index, seen := map[string]int{}, map[string]population.Bands{}
	for row, name := range names {
		if seen[name] == nil {
			index[name] = len(c.regions)
			c.add(name, 0, &population.ByAge{})
		}
		if seen[name] = append(seen[name], bands[row]); seen[name].Disjoint() != nil {
			return c, fmt.Errorf(`row %d counts people of region %s again; drop totals and repeats, or name the column of ages with columns = {"age": ...}`,
				row+1, name)
		}
		c.weights[index[name]] += counts[row]
		c.regions[index[name]].Ages.Spread(bands[row], counts[row], shape)
	}
	c.counted = true
	return c, nil
}

func toAgeShares(value starlark.Value) (*population.ByAge, error) {
	bands, shares, err := toShares(value, toBand)
	if err != nil {
		return nil, err
	}
	ages, shape := &population.ByAge{}, population.GermanAges()
	for i, band := range bands {
		ages.Spread(band, shares[i], shape)
	}
	return ages, population.Bands(bands).Disjoint()
}
