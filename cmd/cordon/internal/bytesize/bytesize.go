// Package bytesize reads and writes amounts such as 2GB.
package bytesize

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
)

// Size is a number of bytes.
type Size int64

// The units are decimal, as on a disk.
const (
	KB Size = 1000
	MB      = 1000 * KB
	GB      = 1000 * MB
	TB      = 1000 * GB
)

// largest leaves room for arithmetic, and every size below it is exact as a float.
const largest = 1000 * TB

var (
	form  = regexp.MustCompile(`^([0-9]+(?:\.[0-9]+)?) ?([a-z]*?)b?$`)
	units = map[string]Size{
		"": 1, "k": KB, "m": MB, "g": GB, "t": TB,
		"ki": 1 << 10, "mi": 1 << 20, "gi": 1 << 30, "ti": 1 << 40,
	}
)

// Parse reads a number with an optional unit, such as 500MB, 1.5g or 2GiB.
func Parse(text string) (Size, error) {
	parts := form.FindStringSubmatch(strings.ToLower(strings.TrimSpace(text)))
	if parts == nil || units[parts[2]] == 0 {
		return 0, errors.New("want a size such as 500MB or 2GB")
	}
	number, err := strconv.ParseFloat(parts[1], 64)
	bytes := float64(number * float64(units[parts[2]]))
	if err != nil || bytes > float64(largest) || 0 < bytes && bytes < 1 {
		return 0, errors.New("want a size between one byte and 1000TB")
	}
	return Size(bytes + 0.5), nil
}

// String gives at most four digits, in a form that Parse reads.
func (s Size) String() string {
	number, names := float64(s), []string{"B", "kB", "MB", "GB", "TB"}
	for ; number >= 1000 && len(names) > 1; names = names[1:] {
		number /= 1000
	}
	return strconv.FormatFloat(number, 'g', 4, 64) + names[0]
}
