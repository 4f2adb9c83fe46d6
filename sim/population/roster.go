package population

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/sim/suggest"
)

// Roster lists people one by one.
type Roster struct {
	Age []uint8
	// Columns may be "household", "region", "occupation", "class" and
	// "workplace"; any other becomes an attribute.
	Columns []Column
}

// Column has a value for each person of a roster, or "" for none.
type Column struct {
	Name   string
	Values []string
}

func builtInColumn(name string) bool {
	return slices.Contains([]string{"age", "lives_with", "household", "region", "occupation", "class", "workplace"}, name)
}

func (r Roster) column(name string) []string {
	for _, column := range r.Columns {
		if column.Name == name {
			return column.Values
		}
	}
	return nil
}

// Enrol makes a population of listed people, and draws what the list lacks.
// Someone without a household lives alone.
func Enrol(ctx context.Context, roster Roster, society Society) (*Population, error) {
	p := &Population{seed: society.Seed}
	rows, err := p.house(roster)
	if err != nil {
		return nil, err
	}
	for _, column := range roster.Columns {
		var levels interner
		codes := pick(levels.codes(column.Values), rows)
		switch column.Name {
		case "region", "household":
		case "class":
			p.Classes = newGrouping(codes)
		case "workplace":
			p.Workplaces = newGrouping(codes)
		case "occupation":
			if p.Occupation, err = parseOccupations(column.Values); err != nil {
				return nil, err
			}
			p.Occupation = pick(p.Occupation, rows)
		default:
			p.Attributes = append(p.Attributes, Attribute{column.Name, levels.names, codes})
		}
	}
	if p.Occupation == nil && p.Workplaces != nil {
		p.occupyFromWorkplaces()
	}
	return p, p.complete(ctx, society)
}

// house sorts the roster by region and household, and returns each person's row.
func (p *Population) house(roster Roster) (rows []int, err error) {
	size := len(roster.Age)
	regions := interner{names: []string{"1"}}
	region := make([]int32, size)
	if names := roster.column("region"); names != nil {
		if row := slices.Index(names, ""); row >= 0 {
			return nil, fmt.Errorf("row %d has no region; fill it in, or drop the column", row+1)
		}
		regions = interner{}
		region = regions.codes(names)
	}
	if len(regions.names) > MaxRegions {
		return nil, fmt.Errorf("there are %d regions; the most is %d", len(regions.names), MaxRegions)
	}
	// A household is known by the row of its first member.
	household, firstRow, names := make([]int, size), map[string]int{}, roster.column("household")
	for row := range size {
		rows, household[row] = append(rows, row), row
		if names == nil || names[row] == "" {
			continue
		}
		first, known := firstRow[names[row]]
		if !known {
			first, firstRow[names[row]] = row, row
		}
		if household[row] = first; region[first] != region[row] {
			return nil, fmt.Errorf("rows %d and %d share household %s but not a region; give each household its own name",
				first+1, row+1, names[row])
		}
	}
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Or(int(region[a]-region[b]), household[a]-household[b]) })

	p.Age, p.RegionNames = pick(roster.Age, rows), regions.names
	of := make([]int32, size)
	for id, row := range rows {
		if p.Region = append(p.Region, uint16(region[row])); int(region[row]) == len(p.regionStart) {
			p.regionStart = append(p.regionStart, ID(id))
		}
		if id > 0 {
			of[id] = of[id-1]
			if household[row] != household[rows[id-1]] {
				of[id]++
			}
		}
	}
	p.regionStart, p.Households = append(p.regionStart, ID(size)), newGrouping(of)
	return rows, nil
}

func (p *Population) occupyFromWorkplaces() {
	p.Occupation = make([]Occupation, p.Size())
	for id, age := range p.Age {
		if p.Occupation[id] = withoutWork(age); p.Workplaces.Of[id] >= 0 {
			p.Occupation[id] = Worker
		}
	}
}

func parseOccupations(values []string) ([]Occupation, error) {
	names, occupations := OccupationNames(), make([]Occupation, len(values))
	for row, value := range values {
		i := slices.Index(names, value)
		if i < 0 {
			return nil, fmt.Errorf("row %d: %w", row+1, suggest.Unknown("occupation", value, names))
		}
		occupations[row] = Occupation(i)
	}
	return occupations, nil
}

func pick[T any](values []T, rows []int) []T {
	picked := make([]T, len(rows))
	for i, row := range rows {
		picked[i] = values[row]
	}
	return picked
}

// interner numbers names in the order in which they first appear.
type interner struct {
	names []string
	index map[string]int32
}

func (in *interner) codes(values []string) []int32 {
	if in.index == nil {
		in.index = map[string]int32{"": noGroup}
	}
	codes := make([]int32, len(values))
	for i, value := range values {
		code, known := in.index[value]
		if !known {
			code = int32(len(in.names))
			in.index[value], in.names = code, append(in.names, value)
		}
		codes[i] = code
	}
	return codes
}
