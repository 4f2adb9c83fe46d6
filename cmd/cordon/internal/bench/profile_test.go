package bench

import (
	"runtime"
	"testing"
)

// BenchmarkWorkload is for taking profiles of what cordon bench times.
func BenchmarkWorkload(b *testing.B) {
	for _, w := range workloads {
		b.Run(w.name, func(b *testing.B) {
			work, err := w.prepare(b.Context(), Options{Jobs: runtime.GOMAXPROCS(0)})
			if err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				if _, err := work(); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(b.Elapsed().Seconds()/float64(b.N*w.runs), "s/run")
		})
	}
}
