// Package inputoutput is a national economy of sectors that buy from each
// other. Each day a linear program finds what they can make, firms run down
// their cash, and households their credit. It follows AdaptER-Covid19, of the
// OpenABM-Covid19 project (2020).
package inputoutput

import (
	"errors"
	"fmt"
	"math"
)

const daysPerYear = 365.25

// MostSectors bounds the sectors of a table; a day's work grows with their cube.
const MostSectors = 250

// Table is an economy's accounts in a normal year.
type Table struct {
	Sectors []Sector
	// Regions, Ages and Bands (of income) label the workforce.
	Regions, Ages, Bands []string
	// Workers and their ValueAdded are by region, sector and age.
	Workers, ValueAdded Cube
	// These are per worker and year, by region, sector and band: Earnings by the
	// sector that pays them, and spending by the one that sells.
	Earnings, Spending, LeastSpending Cube
	// Households says that those are data, and not stand-ins.
	Households bool
	// Illustrative says that the figures are invented.
	Illustrative bool
}

// Cube is indexed by region, sector, and age or band.
type Cube [][][]float64

// NewCube returns one of zeros.
func NewCube(regions, sectors, depth int) Cube {
	cube := make(Cube, regions)
	for r := range cube {
		for range sectors {
			cube[r] = append(cube[r], make([]float64, depth))
		}
	}
	return cube
}

// Sum adds up a sector over all regions.
func (c Cube) Sum(sector int) (total float64) {
	for _, region := range c {
		total += sum(region[sector])
	}
	return total
}

// sum adds in order, as gonum's does not on every processor.
func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

// Sector is one sector's accounts.
type Sector struct {
	Name string
	// Buys is what it buys from each sector.
	Buys                                                                    []float64
	Imports, ProductTaxes, Wages, ProductionTaxes, Depreciation, NetSurplus float64
	Consumption, Investment, Exports                                        float64
}

func (s *Sector) surplus() float64 { return s.Depreciation + s.NetSurplus }

func (s *Sector) output() float64 {
	return sum(s.Buys) + s.Imports + s.ProductTaxes + s.Wages + s.ProductionTaxes + s.surplus()
}

// GDP returns the sector's value added.
func (s *Sector) GDP() float64 { return s.Wages + s.ProductionTaxes + s.surplus() }

func (t *Table) gdp() (total float64) {
	for i := range t.Sectors {
		total += t.Sectors[i].GDP()
	}
	return total
}

// Caveat is the word that must go with the table's results, if any.
func (t *Table) Caveat() string {
	if t.Illustrative {
		return "illustrative"
	}
	return ""
}

// Names lists the sectors.
func (t *Table) Names() (names []string) {
	for _, sector := range t.Sectors {
		names = append(names, sector.Name)
	}
	return names
}

// Complete checks the accounts, and fills in the parts that are nil: one region
// whose workers follow wages, and households that spend like the nation.
func (t *Table) Complete() error {
	for i := range t.Sectors {
		if err := t.checkSector(i); err != nil {
			return fmt.Errorf("sector %s %w", t.Sectors[i].Name, err)
		}
	}
	if t.gdp() <= 0 {
		return errors.New("the sectors add no value in all; are compensation and surplus in their columns?")
	}
	fill := func(depth int, value func(*Sector) float64) Cube {
		cube := NewCube(len(t.Regions), len(t.Sectors), depth)
		for r := range cube {
			for i := range t.Sectors {
				cube[r][i][0] = value(&t.Sectors[i])
			}
		}
		return cube
	}
	if t.Workers == nil {
		t.Regions, t.Ages = []string{"all"}, []string{"all"}
		t.Workers = fill(1, func(s *Sector) float64 { return max(s.Wages, tiny) })
	}
	if t.ValueAdded == nil {
		t.ValueAdded = t.Workers
	}
	for i, sector := range t.Sectors {
		if t.Workers.Sum(i) == 0 || t.ValueAdded.Sum(i) == 0 {
			return fmt.Errorf("sector %s has no workers, or no gdp, in any region; give it some, or merge it with another", sector.Name)
		}
	}
	if t.Households = t.Earnings != nil; !t.Households {
		t.Bands, t.Earnings = []string{"all"}, fill(1, func(*Sector) float64 { return 1 })
		t.Spending = fill(1, func(s *Sector) float64 { return max(s.Consumption, 0) })
	}
	if t.LeastSpending == nil {
		t.LeastSpending = NewCube(len(t.Regions), len(t.Sectors), len(t.Bands))
	}
	return nil
}

func (t *Table) checkSector(i int) error {
	// Published tables are rounded.
	const ofOwn, ofAll = 1e-3, 1e-5
	s := &t.Sectors[i]
	sales := s.Consumption + s.Investment + s.Exports
	for j, buyer := range t.Sectors {
		if sales += buyer.Buys[i]; s.Buys[j] < 0 {
			return fmt.Errorf("buys %.6g from %s; intermediate sales cannot be negative", s.Buys[j], buyer.Name)
		}
	}
	switch output := s.output(); {
	case math.Abs(sales-output) > max(ofOwn*output, ofAll*t.gdp()):
		return fmt.Errorf("does not balance: it sells %.8g (its row and its final use), but its inputs come to %.8g (its column and its primary inputs); "+
			"rows must sell to columns, all in one unit", sales, output)
	case output <= 0:
		return errors.New("has no output; leave it out of every table")
	case s.Wages < 0 || s.Imports < 0:
		return errors.New("has negative compensation or imports")
	case s.surplus() < -ofAll*t.gdp():
		return errors.New("has a negative gross surplus, and so no capital to work with; merge it with another")
	}
	return nil
}
