package record

import (
	"bytes"
	"math"
	"os"
	"reflect"
	"testing"

	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/ledger"
)

// fixture must never be written anew: every release has to read it.
func fixture(t testing.TB) ([]byte, Record) {
	t.Helper()
	data, err := os.ReadFile("testdata/format1.record")
	if err != nil {
		t.Fatal(err)
	}
	r, err := Unpack(data)
	if err != nil {
		t.Fatal(err)
	}
	return data, r
}

func TestFormat1(t *testing.T) {
	data, r := fixture(t)
	run := r.Result
	if r.Trace.Printed != "p is 1\n" || len(r.Trace.Inputs) != 1 || len(r.Trace.Mentions) == 0 {
		t.Errorf("got the trace %+v", r.Trace)
	}
	if run.Replicate != (sim.Replicate{Seed: 7, Number: 1, Detail: true}) || run.Nation.Days() != 3 || run.Nation.Count(ledger.Infected, 0, 2) != 6 ||
		run.Totals[0] != (ledger.Total{Name: "infections", Value: 6, Whole: true}) || run.Breakdowns[0].By != "age" || len(run.Episodes) != 2 {
		t.Errorf("got the run %+v", run)
	}
	if !bytes.Equal(r.Pack(), data) {
		t.Error("packing it gives other bytes")
	}
}

func TestNumbersKeepTheirBits(t *testing.T) {
	_, r := fixture(t)
	for _, x := range []float64{math.NaN(), math.Copysign(0, -1), math.Inf(1), 0.1} {
		r.Result.Totals[0].Value = x
		if back, err := Unpack(r.Pack()); err != nil || math.Float64bits(back.Result.Totals[0].Value) != math.Float64bits(x) {
			t.Errorf("%v did not come back: %v", x, err)
		}
	}
}

func TestNoFieldOfAResultIsLeftOut(t *testing.T) {
	for field := range reflect.TypeFor[sim.Result]().Fields() {
		if _, ok := reflect.TypeFor[result]().FieldByName(field.Name); !ok {
			t.Errorf("%s is not stored; that takes a new format", field.Name)
		}
	}
}

func FuzzUnpack(f *testing.F) {
	data, _ := fixture(f)
	for end := 0; end <= len(data); end += len(data) / 40 {
		f.Add(data[:end])
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if r, err := Unpack(data); err == nil {
			if _, err := Unpack(r.Pack()); err != nil {
				t.Error(err)
			}
		}
	})
}
