package ledger

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/population"
)

// mostLevels leaves out the attributes that are numbers rather than kinds.
const mostLevels = 16

// Breakdown is a book of groups of people, or of the origins of infections.
type Breakdown struct {
	By string
	*Book
	// group is negative for a person in no group.
	group func(population.ID) int32
	// ofLayer is set in place of group, and has the group of each origin.
	ofLayer []int
}

// CountsPeople is false for a breakdown that has only new infections.
func (b Breakdown) CountsPeople() bool { return b.group != nil }

// KeepPeople adds the books of regions, ages, occupations and attributes. Call
// it before anything is counted.
func (l *Ledger) KeepPeople() {
	l.KeepRegions()
	decades := []string{"0-9", "10-19", "20-29", "30-39", "40-49", "50-59", "60-69", "70-79", "80+"}
	l.keep("age", decades, func(id population.ID) int32 { return min(int32(l.people.Age[id])/10, 8) })
	l.keep("occupation", population.OccupationNames(), func(id population.ID) int32 { return int32(l.people.Occupation[id]) })
	for _, attribute := range Attributes(l.people) {
		l.keep(attribute.Name, attribute.Levels, func(id population.ID) int32 { return attribute.Codes[id] })
	}
}

// Attributes returns those that get a book.
func Attributes(people *population.Population) []population.Attribute {
	return slices.DeleteFunc(slices.Clone(people.Attributes), func(a population.Attribute) bool {
		return len(a.Levels) == 0 || len(a.Levels) > mostLevels || a.Name == "setting" || a.Name == "layer"
	})
}

func (l *Ledger) keep(by string, names []string, group func(population.ID) int32) {
	sizes := make([]int, len(names))
	for id := range population.ID(l.people.Size()) {
		if g := group(id); g >= 0 {
			sizes[g]++
		}
	}
	l.Breakdowns = append(l.Breakdowns, Breakdown{By: by, Book: newBook(names, sizes, l.Nation.Scales), group: group})
}

// KeepOrigins adds a book of where infections happen. Origins that have the same
// name are counted together.
func (l *Ledger) KeepOrigins(by string, origins []string) {
	var names []string
	groups := make([]int, len(origins))
	for i, name := range origins {
		if groups[i] = slices.Index(names, name); groups[i] < 0 {
			groups[i], names = len(names), append(names, name)
		}
	}
	l.Breakdowns = append(l.Breakdowns, Breakdown{By: by, Book: newBook(names, make([]int, len(names)), Scales{}), ofLayer: groups})
}
