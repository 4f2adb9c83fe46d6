package interp

import (
	"errors"
	"io"
	"maps"
	"path/filepath"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/interp/internal/files"
	"github.com/cordon-sim/cordon/interp/internal/report"
)

// SaveReport writes all that the session has done as one page of HTML, which
// needs Options.Report. Name and source are those given to Run, and failure is
// its error. The path is the caller's choice, so OutDir does not confine it.
func (s *Session) SaveReport(path, name string, source []byte, failure error) error {
	if !s.options.Report {
		return errors.New("the session has kept no report; set Options.Report")
	}
	sources := maps.Clone(s.sources)
	sources[name] = source // Run may have failed before it came to the script.
	return files.Output{Dir: filepath.Dir(path)}.Create(filepath.Base(path), func(w io.Writer) error {
		return s.report.WriteHTML(w, name, sources, failure)
	})
}

// Param is a value that param returned. Value is in Starlark's notation, and Set
// says that it came from Options.Params.
type Param struct {
	Name, Value string
	Set         bool
}

// Seed says that a function used the runs First to Last of a seed.
type Seed struct {
	Function          string
	Seed, First, Last int
}

// Settings lists, in a fixed order, the parameters and seeds that have been used.
// It needs Options.NoteSettings.
func (s *Session) Settings() (params []Param, seeds []Seed) {
	if s.report == nil {
		return nil, nil
	}
	for _, param := range s.report.Params() {
		params = append(params, Param(param))
	}
	for _, seed := range s.report.Seeds() {
		seeds = append(seeds, Seed(seed))
	}
	return params, seeds
}

// startReport also makes param tell the report of each value that it returns.
func (s *Session) startReport() {
	s.report = report.New(s.console, s.options.Meter(io.Discard))
	param := s.builtins["param"].(*starlark.Builtin)
	s.builtins["param"] = starlark.NewBuiltin(param.Name(), func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
		h, own, name, set := host.Of(thread), *host.Of(thread), "", false
		own.Param = func(asked string) (text string, ok bool) {
			name = asked
			text, set = h.Param(asked)
			return text, set
		}
		own.Attach(thread)
		defer h.Attach(thread)
		value, err := param.CallInternal(thread, args, kwargs)
		if err == nil {
			s.report.NoteParam(name, value.String(), set)
		}
		return value, err
	})
}

// reported lets the report, if there is one, see what passes through a host.
func (s *Session) reported(h *host.Host) *host.Host {
	if s.report == nil || s.muted {
		return h
	}
	if h.OnSeed = s.report.NoteSeed; !s.options.Report {
		return h
	}
	h.Out = s.report
	h.Warn = func(message string) {
		s.console.Warn(message)
		s.report.NoteWarning(message)
	}
	return h
}
