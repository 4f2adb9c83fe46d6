package interp

import (
	"context"
	"io"
	"path/filepath"

	"github.com/cordon-sim/cordon/interp/internal/console"
	"github.com/cordon-sim/cordon/interp/internal/files"
)

// create serves as host.Host.Create.
func (s *Session) create(path string, write func(io.Writer) error) error {
	if s.muted && s.options.OutDir != "" {
		return write(io.Discard) // The user may have changed the file since.
	}
	return files.Output{Dir: s.options.OutDir, Discard: s.options.Rehearsal}.Create(path, func(file io.Writer) error {
		if s.options.Tee != nil {
			file = io.MultiWriter(file, s.options.Tee(filepath.ToSlash(filepath.Clean(path))))
		}
		return write(s.options.Meter(file))
	})
}

func (s *Session) screen() (columns, rows int) {
	if s.options.Screen != nil {
		return s.options.Screen()
	}
	return s.console.Screen()
}

// tallyRuns tells the user what the store has saved.
func (s *Session) tallyRuns() {
	if s.options.Store != nil {
		if tally := s.options.Store.Tally(); tally != "" {
			s.console.Note(tally)
		}
	}
}

// RemoveDrafts removes the unfinished files that a killed process has left in
// its Options.OutDir.
func RemoveDrafts(outDir string, pid int) { files.Output{Dir: outDir}.RemoveDrafts(pid) }

// Rerun is Run without output or files, to restore a prompt.
func (s *Session) Rerun(ctx context.Context, name string, source []byte) error {
	defer s.mute()()
	return s.Run(ctx, name, source)
}

// mute keeps the session from showing or writing anything.
func (s *Session) mute() (unmute func()) {
	shown := s.console
	s.console, s.muted = console.New(io.Discard, io.Discard), true
	return func() { s.console, s.muted = shown, false }
}
