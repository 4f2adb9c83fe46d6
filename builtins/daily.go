package builtins

import (
	"slices"

	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/policy"
)

// grid lays out a row for each run, day and group. Its columns read the runs'
// books, and copy nothing.
type grid struct {
	model        *sim.Model
	runs         []*sim.Result
	book         func(*sim.Result) *ledger.Book
	days, groups int
}

func newGrid(model *sim.Model, runs []*sim.Result, book func(*sim.Result) *ledger.Book) grid {
	return grid{model, runs, book, book(runs[0]).Days(), len(book(runs[0]).Names)}
}

func (g grid) rows() int               { return len(g.runs) * g.days * g.groups }
func (g grid) run(row int) *sim.Result { return g.runs[row/g.groups/g.days] }
func (g grid) day(row int) int         { return row / g.groups % g.days }
func (g grid) group(row int) int       { return row % g.groups }

func (g grid) keys() []table.Column {
	return []table.Column{
		wholeColumn("run", g.rows(), func(row int) int { return g.run(row).Number }),
		wholeColumn("day", g.rows(), g.day),
		table.Computed("date", g.rows(), func(row int) table.Cell { return table.DateCell(g.model.Span.Date(g.day(row))) }),
	}
}

func (g grid) series(s ledger.Series) table.Column {
	return numberColumn(s.Name, s.Whole, g.rows(), func(row int) float64 { return s.At(g.book(g.run(row)), g.group(row), g.day(row)) })
}

func dailyColumns(model *sim.Model, runs []*sim.Result) []table.Column {
	g := newGrid(model, runs, func(run *sim.Result) *ledger.Book { return run.Nation })
	columns := append(g.keys(), each(ledger.Health(), g.series)...)
	for _, name := range namesIn(runs, func(run *sim.Result) []string { return run.Gauges.Names() }) {
		columns = append(columns, numberColumn(name, false, g.rows(), func(row int) float64 { return g.run(row).Gauges.At(name, g.day(row)) }))
	}
	return columns
}

func groupColumns(model *sim.Model, runs []*sim.Result, group string) []table.Column {
	i := slices.IndexFunc(runs[0].Breakdowns, func(b ledger.Breakdown) bool { return b.By == group })
	g := newGrid(model, runs, func(run *sim.Result) *ledger.Book {
		if i < 0 {
			return run.Regions
		}
		return run.Breakdowns[i].Book
	})
	labels := labelCells(g.book(runs[0]).Names)
	columns := append(g.keys(), table.Computed(group, g.rows(), func(row int) table.Cell { return labels[g.group(row)] }))
	for _, series := range ledger.Health() {
		if i < 0 || runs[0].Breakdowns[i].CountsPeople() || series.Name == "new_infections" {
			columns = append(columns, g.series(series))
		}
	}
	if group == "region" {
		columns = append(columns, each(policiesIn(runs), g.underPolicy)...)
	}
	return columns
}

func policiesIn(runs []*sim.Result) []string {
	return namesIn(runs, func(run *sim.Result) []string { return run.Policies })
}

// underPolicy is 1 in the rows of a regional grid where a policy is in force.
func (g grid) underPolicy(name string) table.Column {
	under := make([]bool, g.rows())
	for i, run := range g.runs {
		for _, episode := range run.Episodes {
			for day := episode.First; day <= episode.Last && episode.Policy == name; day++ {
				regions := under[(i*g.days+day)*g.groups:][:g.groups]
				if episode.Region != ledger.Nationwide {
					regions = regions[episode.Region:][:1]
				}
				for r := range regions {
					regions[r] = true
				}
			}
		}
	}
	return wholeColumn(name, g.rows(), func(row int) int {
		if under[row] {
			return 1
		}
		return 0
	})
}

func episodeColumns(model *sim.Model, runs []*sim.Result) []table.Column {
	type spell struct {
		policy.Episode
		run *sim.Result
	}
	var spells []spell
	for _, run := range runs {
		for _, episode := range run.Episodes {
			spells = append(spells, spell{episode, run})
		}
	}
	regions := slices.Insert(labelCells(model.People.RegionNames), 0, table.Cell{})
	column := func(name string, cell func(spell) table.Cell) table.Column {
		return table.Computed(name, len(spells), func(row int) table.Cell { return cell(spells[row]) })
	}
	return []table.Column{
		column("run", func(s spell) table.Cell { return table.IntCell(int64(s.run.Number)) }),
		column("policy", func(s spell) table.Cell { return table.StringCell(s.Policy) }),
		column("region", func(s spell) table.Cell { return regions[s.Region-ledger.Nationwide] }),
		column("start", func(s spell) table.Cell { return table.DateCell(model.Span.Date(s.First)) }),
		column("end", func(s spell) table.Cell { return table.DateCell(model.Span.Date(s.Last)) }),
		column("days", func(s spell) table.Cell { return table.IntCell(int64(s.Last - s.First + 1)) }),
		column("ongoing", func(s spell) table.Cell { return table.BoolCell(s.Last == s.run.Nation.Days()-1) }),
		column("cause", func(s spell) table.Cell { return table.StringCell(s.Cause) }),
	}
}
