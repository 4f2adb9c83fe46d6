package builtins

import (
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/figure"
	"github.com/cordon-sim/cordon/sim"
)

var knownUnits = []struct{ names, unit string }{
	{"susceptible infected recovered dead infectious symptomatic hospital icu infections cases deaths peak_icu", "people"},
	{"peak_icu_occupancy", "% of beds"},
	{"new_infections new_cases new_deaths", "people a day"},
	{"incidence peak_incidence", "reported cases per 100,000 in 7 days"},
	{"r_t r0", "infections per case"},
	{"attack_rate vaccinated protected", "share of people"},
	{"mortality", "% of people"},
	{"gdp", "thousand euros per person and year"},
	{"gdp_loss output_loss", "% below the baseline"},
	{"unemployment leisure_unemployment short_time at_home insolvency peak_insolvency peak_unemployment", "% of the workforce"},
	{"public_debt loans", "% of a year's GDP"},
	{"bankruptcies large_bankruptcies", "% of firms"},
	{"tax_rate", "%"},
	{"employers", "firms and offices"},
}

func (r *plotRequest) unit(name string) string {
	if unit, ok := r.units[name]; ok {
		return unit
	}
	name = strings.TrimSuffix(name, "_sd")
	if source := r.sources[0].table; name == "gdp" && source != nil && source.Has("at_home") {
		return "a year, in the money of the io_table"
	}
	for _, known := range knownUnits {
		if slices.Contains(strings.Fields(known.names), name) {
			return known.unit
		}
	}
	switch result := r.sources[0].result; {
	case result != nil && slices.Contains(policiesIn(result.runs), name):
		return "share of people"
	case result != nil && strings.HasSuffix(name, "_share"):
		return "share of infections"
	case sim.IsPolicyTotal(name):
		return "days"
	}
	return ""
}

// axis is that of some columns with one unit, unless the user gave it a label.
func (r *plotRequest) axis(label string, names ...string) figure.Axis {
	if label != "" {
		return figure.Axis{Name: label}
	}
	return figure.Axis{Name: strings.Join(names, ", "), Unit: r.unit(names[0])}
}

// panels groups the ys that can share an axis.
func (r *plotRequest) panels() (groups [][]string) {
	for _, y := range r.ys {
		i := slices.IndexFunc(groups, func(group []string) bool { return r.yLabel != "" || r.unit(group[0]) == r.unit(y) })
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], y)
	}
	return groups
}
