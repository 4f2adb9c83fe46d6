package rule

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// mostAlternatives bounds the growth of a condition under And.
const mostAlternatives = 1024

// Threshold compares a daily series, strictly, with a value.
type Threshold struct {
	Series string
	Above  bool
	Value  float64
	// Days is for how many days running the comparison must hold.
	Days int
	// Per100k divides the series by the people at the start, in 100,000s.
	Per100k bool
	// National reads the nation's figure even when deciding for a region.
	National bool
	Origin   string

	read ledger.Reader
}

// Condition holds when all thresholds of any one alternative do.
type Condition [][]Threshold

// When returns the condition that one threshold holds.
func When(t Threshold) Condition {
	t.read = ledger.Read(t.Series)
	return Condition{{t}}
}

// Or returns the condition that either holds.
func (c Condition) Or(other Condition) (Condition, error) {
	return slices.Concat(c, other), tooLong(len(c) + len(other))
}

// And returns the condition that both hold.
func (c Condition) And(other Condition) (Condition, error) {
	if err := tooLong(len(c) * len(other)); err != nil {
		return nil, err
	}
	var both Condition
	for _, left := range c {
		for _, right := range other {
			both = append(both, slices.Concat(left, right))
		}
	}
	return both, tooLong(len(both[0]))
}

func tooLong(parts int) error {
	if parts > mostAlternatives {
		return fmt.Errorf("the condition has more than %d parts; write it as a function, with rule()", mostAlternatives)
	}
	return nil
}

// Check fails if the condition watches something other than the given series.
func (c Condition) Check(series []string) error {
	for _, t := range slices.Concat(c...) {
		if !slices.Contains(series, t.Series) {
			return fmt.Errorf("%s: %w", policy.At(t.Origin, t.String()), suggest.Unknown("series", t.Series, series))
		}
	}
	return nil
}

// Holds reports whether the condition holds on the latest evening.
func (c Condition) Holds(figures *ledger.Ledger, region int) bool {
	return c.met(figures, region) != nil
}

// met returns the first alternative that holds.
func (c Condition) met(figures *ledger.Ledger, region int) []Threshold {
alternatives:
	for _, thresholds := range c {
		for i := range thresholds {
			if !thresholds[i].holds(figures, region) {
				continue alternatives
			}
		}
		return thresholds
	}
	return nil
}

func (t *Threshold) holds(figures *ledger.Ledger, region int) bool {
	days := figures.Nation.Days()
	for day := days - 1; day >= days-t.Days; day-- {
		if day < figures.Nation.First() {
			return false
		}
		if value := t.figure(figures, region, day); value == t.Value || (value > t.Value) != t.Above {
			return false
		}
	}
	return true
}

func (t *Threshold) figure(figures *ledger.Ledger, region, day int) float64 {
	if t.National {
		region = ledger.Nationwide
	}
	if t.Per100k {
		return t.read(figures, region, day) * ledger.Per100k / float64(figures.Size(region))
	}
	return t.read(figures, region, day)
}

// explain words why the condition holds, with the latest figures.
func (c Condition) explain(figures *ledger.Ledger, region int) string {
	var reasons []string
	for _, t := range c.met(figures, region) {
		figure := t.figure(figures, region, figures.Nation.Days()-1)
		reasons = append(reasons, fmt.Sprintf("%s %s %s", t.subject(), t.round(figure), t.comparison()))
	}
	return strings.Join(reasons, " and ")
}

// round keeps as few decimals as still tell a figure from the threshold.
func (t Threshold) round(figure float64) string {
	for decimals := 1; decimals < 8; decimals++ {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(figure, 'f', decimals, 64), 64)
		if rounded != t.Value && (rounded > t.Value) == t.Above {
			return strconv.FormatFloat(rounded, 'f', -1, 64)
		}
	}
	return strconv.FormatFloat(figure, 'f', -1, 64)
}

func (t Threshold) subject() string {
	subject := t.Series
	if t.National {
		subject = "national " + subject
	}
	if t.Per100k {
		subject += " per 100k"
	}
	return subject
}

func (t Threshold) comparison() string {
	text := "below "
	if t.Above {
		text = "above "
	}
	text += strconv.FormatFloat(t.Value, 'f', -1, 64)
	if t.Days > 1 {
		text += fmt.Sprintf(" for %d days", t.Days)
	}
	return text
}

func (t Threshold) String() string { return t.subject() + " " + t.comparison() }

func (c Condition) String() string {
	var alternatives []string
	for _, thresholds := range c {
		var parts []string
		for _, t := range thresholds {
			parts = append(parts, t.String())
		}
		alternatives = append(alternatives, strings.Join(parts, " and "))
	}
	return strings.Join(alternatives, ", or ")
}

// overlap finds thresholds on one series, one of c and one of other, through
// which both conditions can hold at once.
func (c Condition) overlap(other Condition) (ours, theirs Threshold, found bool) {
	for _, left := range c {
		for _, right := range other {
			if ours, theirs, found = overlap(left, right); found {
				return ours, theirs, true
			}
		}
	}
	return ours, theirs, false
}

func overlap(left, right []Threshold) (ours, theirs Threshold, found bool) {
	for _, a := range left {
		for _, b := range right {
			if a.subject() != b.subject() {
				continue
			}
			if a.excludes(b) || b.excludes(a) {
				return a, b, false
			}
			ours, theirs, found = a, b, true
		}
	}
	return ours, theirs, found
}

// excludes reports whether t asks for more of a series than other allows.
func (t Threshold) excludes(other Threshold) bool {
	least := t.Value
	if t.counts() && !t.Per100k {
		// No number of people is both above 0 and below 1.
		least = math.Floor(least) + 1
	}
	return t.subject() == other.subject() && t.Above && !other.Above && other.Value <= least
}

func (t Threshold) counts() bool {
	return slices.ContainsFunc(ledger.Health(), func(s ledger.Series) bool { return s.Whole && s.Name == t.Series })
}

// impossible reports whether the condition can hold in no run.
func (c Condition) impossible() bool {
	for _, thresholds := range c {
		if !slices.ContainsFunc(thresholds, func(t Threshold) bool {
			negative := !t.Above && t.Value <= 0 && slices.Contains(ledger.HealthNames(), t.Series)
			return negative || slices.ContainsFunc(thresholds, t.excludes)
		}) {
			return false
		}
	}
	return true
}

// beyond reports whether t asks for more than the most that a nation of people can count.
func (t Threshold) beyond(most float64, people int, perRegion bool) bool {
	if !t.Per100k {
		return t.Above && t.Value >= most
	}
	// A region can take more than its share.
	return t.Above && (t.National || !perRegion) && t.Value >= most*ledger.Per100k/float64(people)
}

// milderThan reports whether c is one threshold that is crossed before other's.
func (c Condition) milderThan(other Condition) bool {
	ours, theirs := slices.Concat(c...), slices.Concat(other...)
	if len(ours) != 1 || len(theirs) != 1 {
		return false
	}
	a, b := ours[0], theirs[0]
	return a.subject() == b.subject() && a.Above && b.Above && a.Value < b.Value && a.Days <= b.Days
}

// Validate fails if the threshold makes no sense in any scenario.
func (t Threshold) Validate() error {
	if !t.Per100k || t.counts() {
		return nil
	}
	if nearest, ok := suggest.Nearest(t.Series, ledger.HealthNames()); ok && nearest != t.Series {
		return suggest.Unknown("series", t.Series, ledger.HealthNames())
	}
	return fmt.Errorf("per_100k is for the daily series that count people, and %q is not one; leave it out", t.Series)
}
