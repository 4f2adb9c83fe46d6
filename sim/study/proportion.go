package study

// Proportion returns the exact (Clopper-Pearson) interval for the chance of an
// event that came about in some of the trials.
func Proportion(events, trials int, level float64) (low, high float64) {
	return leastChance(events, trials, (1-level)/2), 1 - leastChance(trials-events, trials, (1-level)/2)
}

// leastChance is that at which so many events, or more, have the probability tail.
func leastChance(events, trials int, tail float64) float64 {
	low, high := 0.0, float64(events)/float64(trials)
	for halving := 0; halving < 50 && events > 0; halving++ {
		if chance := (low + high) / 2; binomialTail(events, trials, chance) < tail {
			low = chance
		} else {
			high = chance
		}
	}
	return low
}

// binomialTail weighs each count against the likeliest, so that nothing overflows.
func binomialTail(events, trials int, chance float64) float64 {
	var all, tail float64
	add := func(count int, weight float64) {
		if all += weight; count >= events {
			tail += weight
		}
	}
	likeliest, odds := min(trials, int(chance*float64(trials+1))), chance/(1-chance)
	for count, weight := likeliest, 1.0; count <= trials; count++ {
		add(count, weight)
		weight = weight * odds * float64(trials-count) / float64(count+1)
	}
	for count, weight := likeliest, 1.0; count > 0; count-- {
		weight = weight / odds * float64(count) / float64(trials-count+1)
		add(count-1, weight)
	}
	return tail / all
}
