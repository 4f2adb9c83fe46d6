package study

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"testing"
	"weak"

	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

func tinyModel(ctx context.Context, days int) (*sim.Model, error) {
	regions := []population.Region{{Name: "all", Size: 10, Ages: &population.ByAge{30: 1}}}
	few := random.Around(2)
	people, err := population.Synthesize(ctx, regions, few, population.Society{
		Seed: days, Employment: population.AllAges(0.5), ClassSizes: few, WorkplaceSizes: few,
	})
	if err != nil {
		return nil, err
	}
	course := &disease.Course{Steps: 1, Latent: few, Infectious: few, Onset: few, Detection: disease.Detection{Delay: few}}
	return sim.Prepare(context.Background(), sim.Scenario{People: people, Course: course, Span: calendar.Span{Days: days}}, func(int, int) {})
}

func TestSweepLetsGoOfFinishedPoints(t *testing.T) {
	var people []weak.Pointer[population.Population]
	var kept []Outcome
	plan := Plan{Runs: runsPerJob, Jobs: 1, Progress: func(int, int) {}}
	err := plan.RunSweep(t.Context(), Sweep{
		Points: 4,
		Build: func(point int) (*sim.Model, error) {
			runtime.GC()
			// The latest is kept on purpose, in case the next point asks for an equal one.
			if slices.ContainsFunc(people[:max(point-1, 0)], func(p weak.Pointer[population.Population]) bool { return p.Value() != nil }) {
				t.Errorf("an earlier population is still in memory at point %d", point)
			}
			model, err := tinyModel(t.Context(), 5+point)
			if err == nil {
				people = append(people, weak.Make(model.People))
			}
			return model, err
		},
		Keep: func(_ int, outcome Outcome) error {
			kept = append(kept, outcome)
			return outcome.Err
		},
	})
	if err != nil || len(kept) != 4 {
		t.Fatalf("got %d outcomes and %v", len(kept), err)
	}
	if run := kept[0].Runs[0]; run.Nation != nil || len(run.Totals) == 0 {
		t.Errorf("want totals without daily rows, got %+v", run)
	}
}

func TestSweepShowsOneProgressForAllPoints(t *testing.T) {
	var shares []float64
	plan := Plan{Runs: runsPerJob, Jobs: 1, Progress: func(done, total int) { shares = append(shares, float64(done)/float64(total)) }}
	err := plan.RunSweep(t.Context(), Sweep{
		Points: 3,
		Build: func(point int) (*sim.Model, error) {
			if point == 1 {
				return nil, errors.New("broken")
			}
			return tinyModel(t.Context(), 30+100*point)
		},
		Keep: func(int, Outcome) error { return nil },
	})
	if last := len(shares) - 1; err != nil || !slices.IsSorted(shares) || slices.Index(shares, 1) != last || shares[last-1] < 0.99 {
		t.Errorf("got %v and the shares %v", err, shares)
	}
}

func TestCancellingASweepIsNotAFailedPoint(t *testing.T) {
	stopped := errors.New("stopped")
	for _, during := range []string{"build", "run"} {
		ctx, cancel := context.WithCancelCause(t.Context())
		plan := Plan{Runs: 2, Jobs: 2, Progress: func(int, int) { cancel(stopped) }}
		err := plan.RunSweep(ctx, Sweep{
			Points: 2,
			Build: func(int) (*sim.Model, error) {
				if during == "build" {
					cancel(stopped)
					return nil, errors.New("cut short")
				}
				return tinyModel(ctx, 5)
			},
			Keep: func(int, Outcome) error { return errors.New("kept a point") },
		})
		if !errors.Is(err, stopped) {
			t.Errorf("cancelled during a %s: got %v", during, err)
		}
	}
}
