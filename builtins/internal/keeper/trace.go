package keeper

import (
	"crypto/sha256"
	"fmt"
	"hash"
	"io"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/record"
	"github.com/cordon-sim/cordon/sim/study"
)

// What a rule function can ask of the host during a run. No digest can foresee it,
// so an entry lists the answers, and holds only while they stay the same.
const (
	paramInput  = "param"
	fileInput   = "file"
	screenInput = "screen"
)

// input asks the host, once in a study.
func (k *keeper) input(kind, name string) record.Input {
	question := record.Input{Kind: kind, Name: name}
	if known, ok := k.answers.Load(question); ok {
		return known.(record.Input)
	}
	input := question
	switch kind {
	case paramInput:
		text, set := k.host.Param(name)
		input.Answer = fmt.Sprintf("%t %s", set, text)
	case fileInput:
		input.Answer = k.fileSum(name)
	case screenInput:
		columns, rows := k.host.Screen()
		input.Answer = fmt.Sprintf("%s %d %d %t", k.host.Format, columns, rows, k.host.AtPrompt)
	}
	k.answers.Store(question, input)
	return input
}

// fileSum is empty for a file that cannot be read.
func (k *keeper) fileSum(path string) string {
	file, err := k.host.Open(path)
	if err != nil {
		return ""
	}
	var answer string
	_ = newSummedFile(file, func(sum string) { answer = sum }).Close() // It was only read.
	return answer
}

// summedFile reports, when it is closed, the sum of the very bytes that were read from it.
type summedFile struct {
	fs.File
	sum    hash.Hash
	report func(sum string)
}

func newSummedFile(file fs.File, report func(sum string)) summedFile {
	return summedFile{file, sha256.New(), report}
}

func (f summedFile) Read(p []byte) (int, error) { return io.TeeReader(f.File, f.sum).Read(p) }

func (f summedFile) Close() error {
	if _, err := io.Copy(f.sum, f.File); err != nil {
		f.report("")
	} else {
		f.report(fmt.Sprintf("%x", f.sum.Sum(nil)))
	}
	return f.File.Close()
}

// tracer notes what the rule functions of one run do.
type tracer struct {
	keeper *keeper
	// mutex is for rules that start parallel runs of their own.
	mutex     sync.Mutex
	trace     record.Trace
	printed   strings.Builder
	warned    map[string]bool
	wroteFile bool
}

func (k *keeper) newTracer(unit study.Unit) *tracer {
	t := &tracer{keeper: k, warned: map[string]bool{}}
	if unit.Model != nil {
		k.mutex.Lock()
		defer k.mutex.Unlock()
		t.trace.Inputs = slices.Clone(k.trunkInputs[unit.Replicate.Number])
	}
	return t
}

func (t *tracer) locked(do func()) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	do()
}

// watch returns a host that does what h does, in sight of the tracer.
func (t *tracer) watch(h host.Host) host.Host {
	own := h
	own.Out = io.MultiWriter(h.Out, t)
	own.Warn = func(message string) {
		h.Warn(message)
		t.locked(func() {
			if !t.warned[message] {
				t.warned[message], t.trace.Warnings = true, append(t.trace.Warnings, message)
			}
		})
	}
	own.Param = func(name string) (string, bool) {
		t.note(t.keeper.input(paramInput, name))
		return h.Param(name)
	}
	own.Open = func(path string) (fs.File, error) {
		// The file may have been edited since the study first asked for its sum.
		note := func(sum string) { t.note(record.Input{Kind: fileInput, Name: path, Answer: sum}) }
		file, err := h.Open(path)
		if err != nil {
			note("")
			return nil, err
		}
		return newSummedFile(file, note), nil
	}
	own.Screen = func() (columns, rows int) {
		t.note(t.keeper.input(screenInput, ""))
		return h.Screen()
	}
	own.Create = func(path string, write func(io.Writer) error) error {
		t.locked(func() { t.wroteFile = true })
		return h.Create(path, write)
	}
	return own
}

func (t *tracer) Write(text []byte) (int, error) {
	t.locked(func() { t.printed.Write(text) })
	return len(text), nil
}

func (t *tracer) note(input record.Input) {
	t.locked(func() {
		if !slices.Contains(t.trace.Inputs, input) {
			t.trace.Inputs = append(t.trace.Inputs, input)
		}
	})
}

func (t *tracer) finish() record.Trace {
	t.trace.Printed = t.printed.String()
	return t.trace
}

// replay says again what a run's rule functions said.
func replay(trace record.Trace, h *host.Host) error {
	for _, warning := range trace.Warnings {
		h.Warn(warning)
	}
	if trace.Printed == "" {
		return nil
	}
	_, err := io.WriteString(h.Out, trace.Printed)
	return err
}
