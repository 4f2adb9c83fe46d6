package population

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
)

// Ages that the population's structure turns on.
const (
	MaxAge     = 120
	schoolAge  = 6
	AdultAge   = 18
	PensionAge = 65
)

// ByAge has a value for each year of age.
type ByAge [MaxAge + 1]float64

// AllAges returns the same value for every age.
func AllAges(value float64) (byAge ByAge) {
	for age := range byAge {
		byAge[age] = value
	}
	return byAge
}

// Band is the ages from Low to High, both included.
type Band struct{ Low, High int }

var bandPattern = regexp.MustCompile(`^\s*(\d{1,3})\s*(?:(\+)|[-–]\s*(\d{1,3}))?\s*$`)

// ParseBand reads "18-59", "60+" or "5".
func ParseBand(text string) (Band, error) {
	parts := bandPattern.FindStringSubmatch(text)
	if parts == nil {
		return Band{}, fmt.Errorf(`%q is not an age band; write it like "18-59", "60+" or "5"`, text)
	}
	low, _ := strconv.Atoi(parts[1])
	high, _ := strconv.Atoi(cmp.Or(parts[3], parts[1]))
	if parts[2] != "" {
		high = MaxAge
	}
	if low > high || high > MaxAge {
		return Band{}, fmt.Errorf("the age band %q must run upwards, and end by %d", text, MaxAge)
	}
	return Band{low, high}, nil
}

// Includes reports whether age is in the band.
func (b Band) Includes(age int) bool { return b.Low <= age && age <= b.High }

func (b Band) String() string {
	switch b.High {
	case MaxAge:
		return fmt.Sprintf("%d+", b.Low)
	case b.Low:
		return strconv.Itoa(b.Low)
	}
	return fmt.Sprintf("%d-%d", b.Low, b.High)
}

// Bands are age bands in any order.
type Bands []Band

// Disjoint fails if two bands share an age.
func (bands Bands) Disjoint() error {
	sorted := slices.SortedFunc(slices.Values(bands), func(a, b Band) int { return a.Low - b.Low })
	for i := 1; i < len(sorted); i++ {
		if sorted[i].Low <= sorted[i-1].High {
			return fmt.Errorf("the age bands %s and %s overlap; both ends of a band count", sorted[i-1], sorted[i])
		}
	}
	return nil
}

// Complete fails unless each age is in exactly one band.
func (bands Bands) Complete() error {
	if missing := slices.Index(bands.Index()[:], -1); missing >= 0 {
		return fmt.Errorf(`no band has age %d; bands start at 0, leave no gap, and end in one like "80+"`, missing)
	}
	return bands.Disjoint()
}

// Index returns the position of each age's band, or -1 where there is none.
func (bands Bands) Index() *[MaxAge + 1]int {
	var index [MaxAge + 1]int
	for age := range index {
		index[age] = slices.IndexFunc(bands, func(b Band) bool { return b.Includes(age) })
	}
	return &index
}

// Spread adds an amount to the years of a band, in proportion to shape, or
// evenly where shape has nobody.
func (byAge *ByAge) Spread(band Band, amount float64, shape *ByAge) {
	total := shape.sum(band)
	for age := band.Low; age <= band.High; age++ {
		if total > 0 {
			byAge[age] += amount * shape[age] / total
		} else {
			byAge[age] += amount / float64(band.High-band.Low+1)
		}
	}
}

func (byAge *ByAge) sum(band Band) (total float64) {
	for _, value := range byAge[band.Low : band.High+1] {
		total += value
	}
	return total
}

// GermanAges returns the percentage of each age in Germany at the end of 2018
// (Destatis, table 12411-0005). The source ends in "85+", which is tapered here.
func GermanAges() *ByAge {
	fiveYears := []float64{
		4.73, 4.41, 4.46, 4.82, 5.55, 6.26, 6.52, 6.31, 5.83, 6.73,
		8.28, 7.95, 6.62, 5.79, 4.33, 4.93, 3.75, 1.80, 0.76, 0.18,
	}
	var ages ByAge
	for age := range 5 * len(fiveYears) {
		ages[age] = fiveYears[age/5] / 5
	}
	return &ages
}
