package sectors

import "github.com/cordon-sim/cordon/sim/policy"

// government has one tax rate, for profits and all incomes.
type government struct {
	account, rate, pension float64
	// base and spending have been taxed and paid since the rate last moved.
	base, spending float64
}

// tax collects the tax on an income, and returns it.
func (g *government) tax(income float64) float64 {
	g.base += income
	tax := float64(g.rate * income)
	g.account += tax
	return tax
}

func (g *government) spend(amount float64) {
	g.spending += amount
	g.account -= amount
}

func (e *running) adjustTax() {
	g := &e.government
	if g.base > 0 && g.spending > 0 {
		target := min(max((g.spending-float64(e.Repayment*g.account))/g.base, 0), 1)
		g.rate += float64(e.TaxSpeed * (1 - e.Effects.Overall(policy.FreezeTax)) * (target - g.rate))
	}
	g.base, g.spending = 0, 0
}
