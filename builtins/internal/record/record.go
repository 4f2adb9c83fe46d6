// Package record turns a finished run into bytes and back.
//
// The types here, and the plain types of the engine that they contain, are format
// 1 as docs/cluster.md describes it. Changing one makes a new format.
package record

import (
	"errors"
	"reflect"

	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/policy"
)

// Record is a run, and all that passed between its rule functions and the world.
type Record struct {
	// Result is nil for a trunk.
	Result *sim.Result
	Trace  Trace
}

// Trace is what rule functions said and read during a run.
type Trace struct {
	Printed  string
	Warnings []string
	Inputs   []Input
	// Mentions has the positions that these warnings or the result's name.
	Mentions []Mention
}

// Input is a question that a rule function put to the host, and the answer.
type Input struct{ Kind, Name, Answer string }

// Mention is one of a digest's positions, as it was then.
type Mention struct {
	Index    int
	Position string
}

type packed struct {
	Trace Trace
	// Results has one or none.
	Results []result
}

type result struct {
	Replicate sim.Replicate
	Nation    ledger.Transcript
	// Regions has one or none.
	Regions, Breakdowns []ledger.Transcript
	Sheets              [][]ledger.Sheet
	Caveat              string
	Gauges              ledger.Gauges
	Policies            []string
	Episodes            []policy.Episode
	Totals              []ledger.Total
	Warnings            []string
}

// Pack returns the record's bytes.
func (r Record) Pack() []byte {
	p := packed{Trace: r.Trace}
	if run := r.Result; run != nil {
		flat := result{
			Replicate: run.Replicate, Nation: ledger.Breakdown{Book: run.Nation}.Transcribe(), Sheets: run.Sheets, Caveat: run.Caveat,
			Gauges: run.Gauges, Policies: run.Policies, Episodes: run.Episodes, Totals: run.Totals, Warnings: run.Warnings,
		}
		if run.Regions != nil {
			flat.Regions = []ledger.Transcript{ledger.Breakdown{Book: run.Regions}.Transcribe()}
		}
		for _, breakdown := range run.Breakdowns {
			flat.Breakdowns = append(flat.Breakdowns, breakdown.Transcribe())
		}
		p.Results = []result{flat}
	}
	return encode(nil, reflect.ValueOf(p))
}

// Unpack is the reverse of Pack.
func Unpack(data []byte) (Record, error) {
	var p packed
	d := decoder{rest: data}
	if d.decode(reflect.ValueOf(&p).Elem()); d.failed || len(d.rest) > 0 {
		return Record{}, errors.New("it does not have the layout of a run")
	}
	if len(p.Results) == 0 {
		return Record{Trace: p.Trace}, nil
	}
	run, err := p.Results[0].restore()
	return Record{run, p.Trace}, err
}

func (r result) restore() (*sim.Result, error) {
	var faults error
	restore := func(t ledger.Transcript) ledger.Breakdown {
		breakdown, err := t.Restore()
		faults = errors.Join(faults, err)
		return breakdown
	}
	run := &sim.Result{
		Replicate: r.Replicate, Nation: restore(r.Nation).Book, Sheets: r.Sheets, Caveat: r.Caveat,
		Gauges: r.Gauges, Policies: r.Policies, Episodes: r.Episodes, Totals: r.Totals, Warnings: r.Warnings,
	}
	for _, regions := range r.Regions {
		run.Regions = restore(regions).Book
	}
	for _, breakdown := range r.Breakdowns {
		run.Breakdowns = append(run.Breakdowns, restore(breakdown))
	}
	return run, faults
}
