package bench

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// baseline is the textbook model as a bare loop, whose cost is the unit called a
// floor: making it faster or slower changes every figure. It returns the attack rate.
func baseline(people int, seed uint64) float64 {
	const (
		days, firstCases   = 200, 100
		latent, infectious = 3, 5
		exposuresPerDay    = 10 * 0.05
	)
	random := rand.NewPCG(seed, 0)
	moreThan := poissonTails(exposuresPerDay)
	infected := make([]bool, people)
	var cases [days]int // by day of infection
	for person := range firstCases {
		infected[person] = true
	}
	cases[0] = firstCases
	total := firstCases
	for day := latent; day < days; day++ {
		for _, cohort := range cases[max(0, day-latent-infectious+1) : day-latent+1] {
			for range cohort {
				// Each pass is one exposure of a Poisson number, drawn by inversion.
				for k, draw := 0, random.Uint64(); draw < moreThan[k]; k++ {
					if other, _ := bits.Mul64(random.Uint64(), uint64(people)); !infected[other] {
						infected[other] = true
						cases[day]++
					}
				}
			}
		}
		total += cases[day]
	}
	return float64(total) / float64(people)
}

// poissonTails gives the chance of more than k events, in units of 2^-64. The last
// stays zero, to end a search.
func poissonTails(mean float64) (moreThan [12]uint64) {
	exactly, tail := math.Exp(-mean), 1.0
	for k := range len(moreThan) - 1 {
		tail -= exactly
		moreThan[k] = uint64(math.Ldexp(tail, 64))
		exactly *= mean / float64(k+1)
	}
	return moreThan
}
