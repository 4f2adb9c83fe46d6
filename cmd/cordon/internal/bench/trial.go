package bench

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/cordon-sim/cordon/interp"
)

// A sample is what one process measured. Its times are seconds a run.
type sample struct {
	CPU, Wall, AttackRate     float64
	PeakBytes, BytesPerPerson float64
}

// Trial measures one workload in this process, which must be fresh, and writes
// the sample for Run to read.
func Trial(ctx context.Context, name string, options Options, out io.Writer) error {
	w, err := find(name)
	if err != nil {
		return err
	}
	_, idle := usage()
	work, err := w.prepare(ctx, options)
	if err != nil {
		return err
	}
	cpuBefore, _ := usage()
	start := time.Now()
	attackRate, err := work()
	if err != nil {
		return err
	}
	wall := time.Since(start)
	cpu, peak := usage()
	return json.NewEncoder(out).Encode(sample{
		CPU:            (cpu - cpuBefore).Seconds() / float64(w.runs),
		Wall:           wall.Seconds() / float64(w.runs),
		AttackRate:     attackRate,
		PeakBytes:      float64(peak),
		BytesPerPerson: float64(peak-idle) / float64(options.size(w)),
	})
}

// prepare does all that is not to be timed, and returns the rest. The work can be
// repeated, and gives the mean attack rate of its runs.
func (w workload) prepare(ctx context.Context, options Options) (work func() (float64, error), err error) {
	size, jobs := options.size(w), 1
	if w == floor {
		return func() (mean float64, _ error) {
			for seed := range w.runs {
				mean += baseline(size, uint64(seed)) / float64(w.runs)
			}
			return mean, nil
		}, nil
	}
	if w.parallel {
		jobs = options.Jobs
	}
	var printed strings.Builder
	newSession := func() *interp.Session { return interp.New(interp.Options{Stdout: &printed, Jobs: jobs}) }
	setup := func() string { return fmt.Sprintf("size = %d\n%s\n", size, w.script) }
	runs := func(n int) string {
		return fmt.Sprintf(`print(sum(run(s, runs = %[1]d).totals["attack_rate"]) / %[1]d)`, n)
	}
	evaluate := func(session *interp.Session, code string) (float64, error) {
		printed.Reset()
		if err := session.Eval(ctx, code); err != nil {
			return 0, err
		}
		return strconv.ParseFloat(strings.TrimSpace(printed.String()), 64)
	}
	if w.cold {
		return func() (float64, error) {
			code := setup() + runs(w.runs)
			size++ // The process would reuse an equal population and burn-in.
			return evaluate(newSession(), code)
		}, nil
	}
	// The first run builds networks and burns in economies, which later ones share.
	session := newSession()
	_, err = evaluate(session, setup()+runs(1))
	return func() (float64, error) { return evaluate(session, runs(w.runs)) }, err
}
