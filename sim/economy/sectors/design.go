// Package sectors is a closed economy of firms, households and a government,
// which plans by the week and shops by the day. It follows Basurto, Dawid,
// Harting, Hepp and Kohlweyer (2022), appendix A.2.
package sectors

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/random"
)

// Design holds the parameters. A unit of output costs about one unit of money.
type Design struct {
	Rules
	Meetings Meetings
}

// Rules are the parameters that shape the economy before the epidemic.
type Rules struct {
	Sectors []Sector
	Seed    int
	// BurnIn is in weeks.
	BurnIn int

	// FirmSize is the mean staff when the burn-in starts.
	FirmSize float64
	// A firm's mark-up rises from the lower to the upper with its market share.
	LowerMarkup, UpperMarkup float64
	// DemandSmoothing is the weight of the latest sales in expected demand.
	DemandSmoothing float64
	// StockOutBoost multiplies the buffer of a firm that has sold out.
	StockOutBoost float64
	// Payout is the share of profit paid out by a firm that is short of cash.
	Payout float64
	// HomeProductivity is the output of a day at home, against one at work.
	HomeProductivity float64
	// IdleFirmsInGDP counts the fixed costs of firms without staff as output.
	IdleFirmsInGDP bool

	// OpeningIncome is all net income at the outset, over all wages at full
	// employment. It fixes the amount of money, and with that unemployment.
	OpeningIncome float64
	// IncomeSmoothing is the weight of the latest week in habitual income.
	IncomeSmoothing float64
	// Households close SavingSpeed of the gap to WealthTarget weeks of income.
	WealthTarget, SavingSpeed float64
	// EssentialCut is the most by which spending on essentials falls in a week.
	EssentialCut float64
	// A shopper chooses among four firms, with odds of price^-PriceSensitivity.
	PriceSensitivity float64

	// Benefit is a share of one's wage, and Pension of the sectors' mean wage.
	Benefit, Pension float64
	// The tax rate closes TaxSpeed of the gap to the rate that would cover the
	// week's spending and repay Repayment of the debt.
	TaxSpeed, Repayment float64
}

// Sector is one branch of the economy.
type Sector struct {
	Name string
	// Workforce is the sector's share of workers, and Consumption its share of
	// spending. A sector without Consumption is public: the state pays its wages.
	Workforce, Consumption float64
	// Firms' weekly output per worker is uniform within Spread of Productivity.
	Productivity, Spread float64
	// Buffer is planned stock beyond expected demand, as a share of it.
	Buffer float64
	// Depreciation is the share of unsold stock that perishes each week.
	Depreciation float64
	// FixedCost is a share of the wage bill.
	FixedCost float64
	// CashTarget is in weeks of revenue.
	CashTarget float64
	Essential  bool
	// OpeningDemand is what a firm expects to sell in the burn-in's first week.
	// If zero, that is what the mean staff would make.
	OpeningDemand float64
}

// Meetings describe the economy's layers.
type Meetings struct {
	// Colleagues is the number met in a day, as far as there are so many.
	Colleagues *random.Distribution
	Workdays   calendar.Weekdays
	// MeetSelf counts oneself among the colleagues, and wastes those contacts.
	MeetSelf bool
	// Shoppers has, for each sector, the number met on a trip in normal times.
	// It scales with the day's crowd, and RoundUp rounds that up, not at random.
	Shoppers []*random.Distribution
	RoundUp  bool

	WorkProbability, ShopProbability float64
}

func (s *Sector) public() bool { return s.Consumption == 0 }

// saleable is the share of output that is expected not to perish.
func (s *Sector) saleable() float64 { return 1 - float64(s.Buffer*s.Depreciation) }

// wage makes the price of an average firm 1.
func (r *Rules) wage(s *Sector) float64 {
	if s.public() {
		return s.Productivity / (1 + s.FixedCost)
	}
	return s.Productivity * s.saleable() / (1 + s.FixedCost) / (1 + r.LowerMarkup)
}

// Validate fails if the design makes no sense for any population.
func (d *Design) Validate() error {
	taken := append(contact.Settings(), firmsLayer)
	for _, sector := range d.Sectors {
		if slices.Contains(taken, sector.Name) {
			return fmt.Errorf("the name %q is taken by a setting, a layer or another sector; choose another", sector.Name)
		}
		taken = append(taken, sector.Name)
	}
	if d.UpperMarkup < d.LowerMarkup {
		return errors.New("the upper mark-up is below the lower; swap them")
	}
	return nil
}
