package study

import (
	"math"

	"github.com/cordon-sim/cordon/sim/portable"
)

// TTest compares two means, two-sidedly. What the samples leave undefined is
// NaN: all but Difference if one has a single value. If neither varies, the
// difference is taken as certain, so P is 0 or 1, without Statistic or DF.
type TTest struct {
	// Difference is the mean of x less that of y, and lies between Low and High.
	Difference, Low, High float64
	Statistic, DF, P      float64
}

// Welch tests independent samples, whose variances may differ. The interval
// has the confidence level, which lies strictly between 0 and 1.
func Welch(x, y Sample, level float64) TTest {
	standardError := portable.Hypot(x.standardError(), y.standardError())
	// Satterthwaite's formula, in shares of the variance, which cannot underflow.
	term := func(s Sample) float64 { return portable.Pow(s.standardError()/standardError, 4) / float64(len(s)-1) }
	return tTest(x.Mean()-y.Mean(), standardError, 1/(term(x)+term(y)), level)
}

// PairedT tests samples in which x[i] belongs with y[i].
func PairedT(x, y Sample, level float64) TTest {
	gaps := make(Sample, len(x))
	for i := range gaps {
		gaps[i] = x[i] - y[i]
	}
	return tTest(gaps.Mean(), gaps.standardError(), float64(len(gaps)-1), level)
}

// CompletePairs returns the pairs in which neither value is missing.
func CompletePairs(x, y Sample) (keptX, keptY Sample) {
	for i := range x {
		if !math.IsNaN(x[i]) && !math.IsNaN(y[i]) {
			keptX, keptY = append(keptX, x[i]), append(keptY, y[i])
		}
	}
	return keptX, keptY
}

func (s Sample) standardError() float64 { return s.SD() / math.Sqrt(float64(len(s))) }

func tTest(difference, standardError, df, level float64) TTest {
	none := math.NaN()
	test := TTest{Difference: difference, Low: none, High: none, Statistic: none, DF: none, P: none}
	switch t := difference / standardError; {
	case standardError == 0:
		test.Low, test.High, test.P = difference, difference, 0
		if difference == 0 {
			test.P = 1
		}
	case !math.IsNaN(t) && !math.IsNaN(df):
		margin := float64(portable.StudentCritical(1-level, df) * standardError)
		test.Low, test.High = difference-margin, difference+margin
		test.Statistic, test.DF, test.P = t, df, portable.StudentTails(t, df)
	}
	return test
}
