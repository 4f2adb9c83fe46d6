package interp

import (
	"maps"
	"slices"
	"sync"

	"github.com/cordon-sim/cordon/interp/internal/dialect"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// ParamError reports a name in Options.Params that the script never asks for.
type ParamError struct {
	Name string
	// Known are the parameters that the script has.
	Known []string
}

func (e *ParamError) Error() string { return suggest.Unknown("parameter", e.Name, e.Known).Error() }

type params struct {
	given map[string]string

	mu    sync.Mutex // rule functions may ask too
	asked map[string]bool
}

func (p *params) lookup(name string) (text string, ok bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.asked[name] = true
	text, ok = p.given[name]
	return text, ok
}

func (p *params) check() error {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, name := range slices.Sorted(maps.Keys(p.given)) {
		if !p.asked[name] {
			return &ParamError{Name: name, Known: slices.Sorted(maps.Keys(p.asked))}
		}
	}
	return nil
}

// spellsOutParams notes the parameters that m and its loads name with literals,
// and reports whether they can have no others.
func (s *Session) spellsOutParams(m module, seen map[string]bool) bool {
	if len(s.params.given) == 0 || seen[m.name] {
		return true
	}
	seen[m.name] = true
	file, err := dialect.Parse(m.name, m.source, 1)
	if err != nil {
		return false // running it will report the fault
	}
	outline := dialect.OutlineOf(file)
	for _, name := range outline.Params {
		s.params.lookup(name)
	}
	complete := !outline.ComputesParams
	for _, name := range outline.Loads {
		loaded, err := s.find(m, name)
		complete = err == nil && s.spellsOutParams(loaded, seen) && complete
	}
	return complete
}
