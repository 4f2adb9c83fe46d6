package inputoutput

// Illustrative returns a small table with round, invented figures, in millions
// a year. It describes no country.
func Illustrative() *Table {
	t := &Table{
		Illustrative: true, Regions: []string{"north", "south"}, Ages: []string{"16-34", "35-49", "50+"}, Bands: []string{"low", "middle", "high"},
		Sectors: []Sector{
			{Name: "farming", Buys: []float64{6, 8, 1, 2, 5, 1}, Imports: 3, Wages: 9, Depreciation: 6, Consumption: 14, Exports: 8},
			{Name: "industry", Buys: []float64{24, 70, 4, 14, 34, 4}, Imports: 70, Wages: 70, Depreciation: 22, Consumption: 66, Investment: 28},
			{Name: "construction", Buys: []float64{2, 24, 20, 4, 12, 1}, Imports: 4, Wages: 30, Depreciation: 4, Consumption: 4, Investment: 76},
			{Name: "retail_and_leisure", Buys: []float64{3, 22, 3, 12, 36, 3}, Imports: 12, Wages: 92, Depreciation: 14, Consumption: 160, Investment: 6},
			{Name: "business_services", Buys: []float64{0, 14, 12, 14, 90, 10}, Imports: 26, Wages: 130, Depreciation: 50, Consumption: 160, Investment: 30},
			{Name: "public_services", Buys: []float64{0, 16, 4, 8, 26, 16}, Imports: 10, Wages: 120, Depreciation: 20, Consumption: 195},
		},
	}
	// The figures above are in thousands of millions. Surplus and exports make the table balance.
	const billion = 1000
	surplus, meanPay := []float64{6, 24, 16, 24, 84, 8}, []float64{24000, 36000, 32000, 22000, 42000, 30000}
	for i := range t.Sectors {
		s := &t.Sectors[i]
		s.NetSurplus, s.ProductTaxes, s.ProductionTaxes = surplus[i], 3, 1
		for _, figure := range []*float64{&s.Imports, &s.ProductTaxes, &s.Wages, &s.ProductionTaxes, &s.Depreciation, &s.NetSurplus, &s.Consumption, &s.Investment} {
			*figure *= billion
		}
		for j := range s.Buys {
			s.Buys[j] *= billion
		}
	}
	cube := func() Cube { return NewCube(len(t.Regions), len(t.Sectors), len(t.Bands)) }
	t.Workers, t.Earnings, t.Spending, t.LeastSpending = cube(), cube(), cube(), cube()
	north, essential := []float64{0.6, 0.6, 0.5, 0.5, 0.3, 0.5}, []float64{0.9, 0.5, 0.2, 0.4, 0.7, 0.8}
	basket, pay, spent := []float64{0.04, 0.2, 0.02, 0.34, 0.35, 0.05}, []float64{0.5, 0.9, 1.6}, []float64{11000, 17000, 26000}
	for i := range t.Sectors {
		s := &t.Sectors[i]
		s.Exports = s.output() - s.Consumption - s.Investment
		for _, buyer := range t.Sectors {
			s.Exports -= buyer.Buys[i]
		}
		for r, share := range []float64{north[i], 1 - north[i]} {
			for k := range t.Bands {
				t.Workers[r][i][k], t.Earnings[r][i][k] = s.Wages*1e6/meanPay[i]*share/3, meanPay[i]*pay[k]
				t.Spending[r][i][k], t.LeastSpending[r][i][k] = spent[k]*basket[i], spent[0]*basket[i]*essential[i]
			}
		}
	}
	t.ValueAdded, t.Households = t.Workers, true
	return t
}
