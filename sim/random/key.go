// Package random is the engine's only source of chance. A draw is a hash of
// what it is for (seed, purpose, day, person), not the next number of a shared
// sequence. So scenarios share their luck, and neither the order of work nor
// the number of threads can reach a result.
package random

import "math/bits"

const golden = 0x9e3779b97f4a7c15

// Key names one draw and is, at the same time, its 64 random bits.
type Key uint64

// Seed returns the key from which all draws under a seed derive.
func Seed(seed int) Key { return Key(golden).At(seed) }

// At returns an independent key for a day, a person or any other number.
func (k Key) At(index int) Key {
	// The finaliser of SplitMix64 (Steele, Lea and Flood, 2014).
	k += Key(index+1) * golden
	k = (k ^ k>>30) * 0xbf58476d1ce4e5b9
	k = (k ^ k>>27) * 0x94d049bb133111eb
	return k ^ k>>31
}

// For returns an independent key for a named purpose.
func (k Key) For(purpose string) Key {
	for i := range len(purpose) {
		k = k.At(int(purpose[i]))
	}
	return k.At(-2)
}

// Unit reads the key as a number from 0 up to, but excluding, 1.
func (k Key) Unit() float64 { return float64(float64(int64(k>>11)) / (1 << 53)) }

// Chance reads the key as a coin that is true with probability p.
func (k Key) Chance(p float64) bool { return k.Unit() < p }

// Below reads the key as a whole number from 0 to n-1.
func (k Key) Below(n int) int {
	high, _ := bits.Mul64(uint64(k), uint64(n))
	return int(high)
}

// Split is Below, and also returns the bits that are left for a further draw.
func (k Key) Split(n int) (int, Key) {
	high, low := bits.Mul64(uint64(k), uint64(n))
	return int(high), Key(low)
}

// Round reads the key as x rounded up or down, so that the mean is x.
// It stops short of an overflow, whose result depends on the processor.
func (k Key) Round(x float64) int { return int(min(float64(x)+k.Unit(), 1<<62)) }

// Stream hands out the keys below one key in turn, for work that has a fixed
// order anyway.
type Stream struct {
	key   Key
	drawn int
}

// Stream starts a stream at k.
func (k Key) Stream() *Stream { return &Stream{key: k} }

// Next returns a fresh key.
func (s *Stream) Next() Key {
	s.drawn++
	return s.key.At(s.drawn)
}

// Shuffle puts items in the random order that key names.
func Shuffle[T any](key Key, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := key.At(i).Below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}
