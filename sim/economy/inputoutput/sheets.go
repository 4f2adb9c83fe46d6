package inputoutput

import "github.com/cordon-sim/cordon/sim/ledger"

// Sheets implements economy.Itemiser.
func (e *running) Sheets() []ledger.Sheet {
	if e.halt != "" {
		return nil
	}
	bySector, byRegion := e.available(shared, ofFirms, accounts), e.available(shared)
	sectors := ledger.Sheet{By: "sector", Keys: []string{"sector"}, Columns: namesOf(bySector)}
	regions := ledger.Sheet{By: "region", Keys: []string{"region"}, Columns: namesOf(byRegion)}
	labour := ledger.Sheet{By: "labour", Keys: []string{"region", "sector", "age"}, Columns: labourStateNames}
	read := func(figures []figure, s scope) (values []float64) {
		for _, f := range figures {
			values = append(values, f.read(e, s))
		}
		return values
	}
	for i, sector := range e.Sectors {
		sectors.Add(read(bySector, scope{all, i}), ledger.Line{Labels: []string{sector.Name}, Scale: 1})
	}
	for r, region := range e.Regions {
		regions.Add(read(byRegion, scope{r, all}), ledger.Line{Labels: []string{region}, Scale: 1})
		for i, sector := range e.Sectors {
			var ages []ledger.Line
			for a, age := range e.Ages {
				ages = append(ages, ledger.Line{Labels: []string{region, sector.Name, age}, Scale: e.Workers[r][i][a]})
			}
			states := e.labourStates(r, i)
			labour.Add(states[:], ages...)
		}
	}
	if !e.Households {
		return []ledger.Sheet{sectors, regions, labour}
	}
	households := ledger.Sheet{By: "household", Keys: []string{"region", "sector", "band"}, Columns: []string{"balance", "insolvency"}}
	for n, g := range e.groups {
		labels := []string{e.Regions[g.region], e.Sectors[g.sector].Name, e.Bands[g.band]}
		households.Add([]float64{e.balances[n], 100 * e.insolvent[n]}, ledger.Line{Labels: labels, Scale: 1})
	}
	return []ledger.Sheet{sectors, regions, labour, households}
}
