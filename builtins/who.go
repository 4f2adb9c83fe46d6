package builtins

import (
	"errors"
	"fmt"
	"strconv"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim/population"
)

var whoParam = call.Param{
	Name: "who", Default: "None",
	Doc: `only these people, by age, region, occupation, attribute or lives_with (a who for somebody in the household), like {"age": "60+", "region": ["north", "east"]}`,
}

func toWho(value starlark.Value) (who population.Who, err error) {
	if value == starlark.None {
		return who, nil
	}
	dict, ok := value.(*starlark.Dict)
	if !ok {
		return who, call.Want(`a dict like {"age": "60+"} or {"occupation": "pupil"}`, value)
	}
	for key, wanted := range dict.Entries() {
		column, err := call.Text(key)
		if err != nil {
			return who, err
		}
		switch column {
		case "age":
			who.Ages, err = toAges(wanted)
		case "lives_with":
			who.LivesWith, err = toHousemates(wanted)
		default:
			var values []string
			values, err = call.List(toLabel)(wanted)
			who.Filters = append(who.Filters, population.Filter{Column: column, Values: values})
		}
		if err != nil {
			return who, fmt.Errorf("%s: %w", column, err)
		}
	}
	return who, nil
}

// toHousemates allows one level of lives_with, so a dict that holds itself ends.
func toHousemates(value starlark.Value) ([]population.Who, error) {
	return call.List(func(value starlark.Value) (population.Who, error) {
		if dict, ok := value.(*starlark.Dict); ok {
			if _, nested, _ := dict.Get(starlark.String("lives_with")); nested {
				return population.Who{}, errors.New("cannot hold another lives_with")
			}
		}
		return toWho(value)
	})(value)
}

func toAges(value starlark.Value) (population.Bands, error) {
	// (6, 17) could mean two ages, or the twelve from one to the other.
	if pair, ok := value.(starlark.Tuple); ok && len(pair) == 2 && pair[0].Type() == "int" {
		return nil, fmt.Errorf(`write "%s-%s" for a band, or a list for single years`, pair[0], pair[1])
	}
	return call.List(toBand)(value)
}

func toBand(value starlark.Value) (population.Band, error) {
	text, err := toLabel(value)
	if err != nil {
		return population.Band{}, call.Want(`an age band like "18-59" or "60+"`, value)
	}
	return population.ParseBand(text)
}

// toByAge accepts one share for all, or a dict from age band to share. Unless
// partial, the bands must cover every age.
func toByAge(partial bool) call.Converter[population.ByAge] { return byAgeOf(call.Share, partial) }

func byAgeOf(number call.Converter[float64], partial bool) call.Converter[population.ByAge] {
	return func(value starlark.Value) (byAge population.ByAge, err error) {
		if _, isDict := value.(*starlark.Dict); !isDict {
			share, err := number(value)
			return population.AllAges(share), err
		}
		entries, err := call.Dict(toBand, number)(value)
		if err != nil {
			return byAge, err
		}
		var bands population.Bands
		for _, entry := range entries {
			bands = append(bands, entry.Key)
			for age := entry.Key.Low; age <= entry.Key.High; age++ {
				byAge[age] = entry.Value
			}
		}
		if partial {
			return byAge, bands.Disjoint()
		}
		return byAge, bands.Complete()
	}
}

// toLabel accepts the name of a region or the value of an attribute. The engine
// knows them all as text; labelCells restores their type.
func toLabel(value starlark.Value) (string, error) {
	switch value := value.(type) {
	case starlark.String:
		if value == "" {
			return "", errors.New("a name cannot be empty")
		}
		return string(value), nil
	case starlark.Int, starlark.Bool:
		return value.String(), nil
	case starlark.Float:
		return table.FloatCell(float64(value)).String(), nil
	}
	return "", call.Want("a name, a number, True or False", value)
}

func cellLabel(cell table.Cell) string {
	if cell.Kind() == table.Bool {
		return starlark.Bool(cell.Bool()).String()
	}
	return cell.String()
}

// labelCells gives labels a type other than text only if all of them share it,
// so that the code "10041" stays text beside "07131".
func labelCells(labels []string) []table.Cell {
	cells := make([]table.Cell, len(labels))
	for i, label := range labels {
		whole, _ := strconv.ParseInt(label, 10, 64)
		number, _ := strconv.ParseFloat(label, 64)
		for _, cell := range []table.Cell{table.FloatCell(number), table.IntCell(whole), table.BoolCell(label == "True")} {
			if cellLabel(cell) == label {
				cells[i] = cell
			}
		}
		if cells[i].Kind() == table.Missing || cells[i].IsNumber() != cells[0].IsNumber() {
			return each(labels, table.StringCell)
		}
	}
	return cells
}
