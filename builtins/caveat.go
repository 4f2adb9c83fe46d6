package builtins

import (
	"slices"

	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim"
)

// caveatHeader names the column that marks results which rest on invented data.
const caveatHeader = "economic_data"

func caveatOf(runs ...*sim.Result) string {
	for _, run := range runs {
		if run != nil && run.Caveat != "" {
			return run.Caveat
		}
	}
	return ""
}

// caveatColumn returns no column if no row has a caveat.
func caveatColumn(caveats []string) []table.Column {
	if !slices.ContainsFunc(caveats, func(caveat string) bool { return caveat != "" }) {
		return nil
	}
	return []table.Column{table.Strings(caveatHeader, caveats).WithMissing(each(caveats, func(caveat string) bool { return caveat == "" }))}
}

// withCaveat marks every row, if any of the runs calls for it.
func withCaveat(columns []table.Column, runs []*sim.Result) []table.Column {
	caveat := caveatOf(runs...)
	if caveat == "" {
		return columns
	}
	return append(columns, table.Computed(caveatHeader, columns[0].Len(), func(int) table.Cell { return table.StringCell(caveat) }))
}
