package scripts_test

import (
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"testing"
	"time"

	"github.com/cordon-sim/cordon/interp"
)

const (
	million   = "population(size = 1000000, regions = 4)"
	unchecked = "scenario(" + million + ", days = 200, infections = 100)"
	textbook  = `scenario(population(size = 1000000), contacts = [mixing("all", contacts = 10, probability = 0.05)],
		disease = seir(latent = 3, infectious = 5), days = 200, infections = 100)`
	contained = unchecked + `.replace(rules = [trigger(
		policy("lockdown", close("school"), reduce_contacts("leisure", by = 0.9), work_from_home(0.7)),
		on = above("incidence", 10), off = below("incidence", 5), per = "region")])`
)

func BenchmarkTextbook(b *testing.B) { benchmark(b, "s = "+textbook, "run(s)") }
func BenchmarkUncheckedWithPopulation(b *testing.B) {
	// An equal population would be reused, so each has a new seed.
	benchmark(b, "seed = 0", "seed += 1; run("+strings.Replace(unchecked, "regions = 4", "regions = 4, seed = seed", 1)+")")
}
func BenchmarkUnchecked(b *testing.B)        { benchmark(b, "s = "+unchecked, "run(s)") }
func BenchmarkContained(b *testing.B)        { benchmark(b, "s = "+contained, "run(s)") }
func BenchmarkContained500Runs(b *testing.B) { benchmark(b, "s = "+contained, "run(s, runs = 500)") }

// benchmark times a statement on one core, and reports the most memory that the
// process held meanwhile.
func benchmark(b *testing.B, setup, statement string) {
	session := interp.New(interp.Options{Jobs: 1})
	eval := func(code string) {
		if err := session.Eval(b.Context(), code); err != nil {
			b.Fatal(err)
		}
	}
	eval(setup)
	peak := watchMemory()
	for b.Loop() {
		eval(statement)
	}
	b.ReportMetric(float64(peak())/1e6, "peak-MB")
}

func watchMemory() (stop func() uint64) {
	debug.FreeOSMemory()
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	done, result := make(chan struct{}), make(chan uint64)
	go func() {
		var peak uint64
		for tick := time.Tick(5 * time.Millisecond); ; {
			metrics.Read(samples)
			peak = max(peak, samples[0].Value.Uint64()-samples[1].Value.Uint64())
			select {
			case <-tick:
			case <-done:
				result <- peak
				return
			}
		}
	}()
	return func() uint64 { close(done); return <-result }
}

const loadBasurto = `load("@cordon/basurto.star", "basurto")` + "\n"

func BenchmarkBasurto(b *testing.B) { benchmark(b, loadBasurto+"s = basurto()", "run(s)") }

func BenchmarkGabler(b *testing.B) {
	benchmark(b, `load("@cordon/gabler.star", "gabler")`+"\ns = gabler(size = 1000000)", "run(s)")
}

func BenchmarkCovidTown(b *testing.B) {
	benchmark(b, `load("@cordon/covid_town.star", "covid_town")`+"\ns = covid_town()", "run(s)")
}
