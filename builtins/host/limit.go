package host

import "fmt"

// LimitError refuses work that is known in advance to exceed a limit.
type LimitError struct{ Message string }

func (e *LimitError) Error() string { return e.Message }

// Afford fails if some work would need more memory than the limit allows.
func (h *Host) Afford(work string, bytes float64) error {
	if h.MaxMemory == 0 || bytes <= float64(h.MaxMemory) {
		return nil
	}
	return &LimitError{fmt.Sprintf("%s would need about %s, but the memory limit is %s; ask for less, or raise --max-memory",
		work, Bytes(bytes), Bytes(float64(h.MaxMemory)))}
}

// Bytes words an amount of memory.
func Bytes(n float64) string {
	units := []string{"bytes", "kB", "MB", "GB", "TB", "PB"}
	for ; n >= 999.5 && len(units) > 1; units = units[1:] {
		n /= 1000
	}
	return fmt.Sprintf("%.3g %s", n, units[0])
}
