package portable

// Sum keeps eight running sums, which it merges as the values run out. Results
// hang on that order: shares are divided by their sum, and then rounded to people.
func Sum(values []float64) float64 {
	var s [8]float64
	spreadOver := func(sums int) {
		for ; len(values) >= sums; values = values[sums:] {
			for i := range sums {
				s[i] += values[i]
			}
		}
	}
	spreadOver(8)
	s[0], s[1], s[2], s[3] = s[0]+s[6], s[1]+s[7], s[2]+s[4], s[3]+s[5]
	spreadOver(4)
	s[0], s[1] = s[0]+s[2], s[1]+s[3]
	spreadOver(2)
	s[0] += s[1]
	spreadOver(1)
	return s[0]
}

// Mean is NaN if there are no values.
func Mean(values []float64) float64 { return Sum(values) / float64(len(values)) }

// Dot returns the sum of the products.
func Dot(a, b []float64) (sum float64) {
	for i := range a {
		sum = mulAdd(a[i], b[i], sum)
	}
	return sum
}

// AddScaled adds a multiple of values to sums.
func AddScaled(sums []float64, factor float64, values []float64) {
	for i := range sums {
		sums[i] = mulAdd(factor, values[i], sums[i])
	}
}
