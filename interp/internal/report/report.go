// Package report keeps what a script did, and writes it as one page of HTML.
package report

import (
	"cmp"
	"html/template"
	"io"
	"maps"
	"slices"
	"sync"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/plain"
)

// Report is a host.Page, and is safe for concurrent use.
type Report struct {
	console, meter io.Writer

	mu     sync.Mutex
	output []item
	// Parallel runs add to these in any order, so they are sets.
	params   map[Param]bool
	seeds    map[Seed]bool
	warnings map[string]bool
}

// item is a stretch of text, a table or a picture.
type item struct {
	Text    []byte
	Columns []host.Column
	Caption string
	SVG     template.HTML
}

// Param is a value that a parameter had.
type Param struct {
	Name, Value string
	Set         bool
}

// Seed is some runs of a seed.
type Seed struct {
	Function    string
	Seed        int
	First, Last int
}

// New returns a report that passes text on to console. Pictures are written to
// meter as well, which may refuse them.
func New(console, meter io.Writer) *Report {
	return &Report{console: console, meter: meter, params: map[Param]bool{}, seeds: map[Seed]bool{}, warnings: map[string]bool{}}
}

// Write implements host.Page.
func (r *Report) Write(text []byte) (int, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	n, err := r.console.Write(text)
	if len(r.output) == 0 || r.output[len(r.output)-1].Text == nil {
		r.output = append(r.output, item{})
	}
	last := &r.output[len(r.output)-1]
	last.Text = append(last.Text, text[:n]...)
	return n, err
}

// WriteTable implements host.Page.
func (r *Report) WriteTable(text []byte, columns []host.Column) error {
	return r.add(text, item{Columns: columns})
}

// WritePicture implements host.Page. The drawer has escaped the text in svg.
func (r *Report) WritePicture(text []byte, caption string, svg []byte) error {
	if _, err := r.meter.Write(svg); err != nil {
		return err
	}
	return r.add(text, item{Caption: plain.Line(caption), SVG: template.HTML(svg)})
}

func (r *Report) add(text []byte, shown item) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if _, err := r.console.Write(text); err != nil {
		return err
	}
	r.output = append(r.output, shown)
	return nil
}

// NoteParam records the value of a parameter, and whether the user set it.
func (r *Report) NoteParam(name, value string, set bool) { note(r, r.params, Param{name, value, set}) }

// NoteSeed serves as host.Host.OnSeed.
func (r *Report) NoteSeed(function string, seed int, firstRun, lastRun int) {
	note(r, r.seeds, Seed{function, seed, firstRun, lastRun})
}

// Params lists the noted parameters in order.
func (r *Report) Params() []Param {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.SortedFunc(maps.Keys(r.params), func(a, b Param) int {
		return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.Value, b.Value))
	})
}

// Seeds lists the noted seeds in order.
func (r *Report) Seeds() []Seed {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.SortedFunc(maps.Keys(r.seeds), func(a, b Seed) int {
		return cmp.Or(cmp.Compare(a.Function, b.Function), cmp.Compare(a.Seed, b.Seed), cmp.Compare(a.First, b.First), cmp.Compare(a.Last, b.Last))
	})
}

// NoteWarning records a warning.
func (r *Report) NoteWarning(message string) { note(r, r.warnings, message) }

func note[T comparable](r *Report, set map[T]bool, fact T) {
	r.mu.Lock()
	defer r.mu.Unlock()
	set[fact] = true
}
