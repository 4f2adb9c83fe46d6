package portable

import "math"

const (
	// ln2High is a multiple of 2^-32, so its multiples and their sums with a node's are exact.
	ln2High = 2977044472.0 / (1 << 32)
	ln2Low  = math.Ln2 - ln2High
	// The nodes are the multiples of 1/perUnit from 3/4 to 3/2.
	perUnit = 128
)

type logNode struct {
	at, inverse float64
	log         wide
}

var logNodes = func() (nodes [256]logNode) {
	nodes[perUnit] = logNode{at: 1, inverse: 1}
	for _, way := range []int{-1, 1} {
		var log wide
		for j := perUnit + way; j >= perUnit*3/4 && j <= perUnit*3/2; j += way {
			// The logarithms of neighbours differ by 2 atanh(1/n).
			n := float64(way * (2*j - way))
			step := math.Ldexp(math.Round(math.Ldexp(2/n, 32)), -32)
			rest := mulAdd(-step, n, 2) + float64(2*polynomial(1/(n*n), 0, 1./3, 1./5, 1./7, 1./9))
			log = wide{log.high + step, log.low + rest/n}
			nodes[j] = logNode{float64(j) / perUnit, perUnit / float64(j), log}
		}
	}
	return nodes
}()

// nearestNode writes a normal, positive x as 2^power × (node.at + gap), exactly.
func nearestNode(x float64) (power int64, node *logNode, gap float64) {
	const threeQuarters = 0x3fe8 << 48
	bits := int64(math.Float64bits(x))
	power = (bits - threeQuarters) >> 52
	scaled := math.Float64frombits(uint64(bits - power<<52))
	// The sum has 1/perUnit as its last place.
	node = &logNodes[uint8(math.Float64bits(scaled+(1<<52)/perUnit))]
	return power, node, scaled - node.at
}

// logBend is log(1+r) - r for a gap. Its terms are paired, so that few wait for each other.
func logBend(r float64) float64 {
	square := r * r
	far := mulAdd(square, mulAdd(r, 1./7, -1./6), mulAdd(r, 1./5, -1./4))
	return float64(square * mulAdd(square, far, mulAdd(r, 1./3, -1./2)))
}

// wideLog takes a positive, finite x.
func wideLog(x float64) wide {
	var k float64
	if x < 0x1p-1022 {
		x, k = x*0x1p54, -54
	}
	power, node, gap := nearestNode(x)
	k += float64(power)
	r := gap * node.inverse
	whole, rHigh, fourth := mulAdd(k, ln2High, node.log.high), head(r), r*r*(r*r)
	high := whole + rHigh
	low := mulAdd(mulAdd(-rHigh, node.at, gap), node.inverse, whole-high+rHigh)
	low += mulAdd(k, ln2Low, node.log.low) + mulAdd(fourth*fourth, -1./8, logBend(r))
	sum := high + low
	return wide{sum, high - sum + low}
}

// Log returns the natural logarithm.
func Log(x float64) float64 {
	switch {
	case positiveFinite(x):
		return wideLog(x).high
	case x == 0:
		return math.Inf(-1)
	case x < 0:
		return math.NaN()
	}
	return x
}

// Log2 is exact at powers of two.
func Log2(x float64) float64 {
	const high = 1549082005.0 / (1 << 30)
	return scaledLog(x, wide{high, math.Log2E - high})
}

// Log10 is exact at powers of ten.
func Log10(x float64) float64 {
	const high = 466320149.0 / (1 << 30)
	return scaledLog(x, wide{high, math.Log10E - high})
}

func scaledLog(x float64, factor wide) float64 {
	if !positiveFinite(x) {
		return Log(x)
	}
	return wideLog(x).times(factor).rounded()
}

// Log1p returns log(1+x), also for a tiny x. Draws call it, so it gives up the last bit for speed.
func Log1p(x float64) float64 {
	sum := 1 + x
	if sum == 1 {
		return x
	}
	if !(sum > 0 && sum < 0x1p53) {
		return Log(sum)
	}
	power, node, gap := nearestNode(sum)
	if lost := x - (sum - 1); lost != 0 {
		gap = mulAdd(lost, twoTo(-power), gap)
	}
	k, r := float64(power), float64(gap*node.inverse)
	return mulAdd(k, ln2High, node.log.high) + r + (mulAdd(k, ln2Low, node.log.low) + logBend(r))
}

// twoTo takes a power from -1022 to 1023.
func twoTo(power int64) float64 { return math.Float64frombits(uint64(1023+power) << 52) }
