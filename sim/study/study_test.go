package study

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
)

func TestEachReportsTheLowestFailure(t *testing.T) {
	laterFailed := make(chan struct{})
	err := Each(t.Context(), 100, 4, func(ctx context.Context, i int) error {
		switch i {
		case 1:
			<-laterFailed
			return errors.New("one")
		case 2:
			defer close(laterFailed)
			return errors.New("two")
		case 3:
			<-ctx.Done()
		}
		return nil
	})
	if fmt.Sprint(err) != "one" {
		t.Errorf("got %v", err)
	}
}

func TestEachTurnsAPanicIntoAnError(t *testing.T) {
	err := Each(t.Context(), 1, 1, func(context.Context, int) error { panic("broken") })
	if !strings.Contains(fmt.Sprint(err), "broken") {
		t.Errorf("got %v", err)
	}
}

func TestQuantilesMatchR(t *testing.T) {
	sample := Sample{10, 1, math.NaN(), 4, 2}.Present()
	for q, want := range map[float64]float64{0: 1, 0.25: 1.75, 0.5: 3, 0.9: 8.2, 1: 10} {
		if got := sample.Quantile(q); math.Abs(got-want) > 1e-12 {
			t.Errorf("quantile %v is %v, want %v", q, got, want)
		}
	}
}
