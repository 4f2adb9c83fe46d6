// Package scripttest runs tests that are written in Starlark.
//
// A file holds chunks, separated by lines of "---", and each runs in a session of
// its own that can read the file's folder. load("assert.star", "assert") gives
// the assertions of go.starlark.net/starlarktest. Comments state what else must
// happen; any other error or warning fails the test:
//
//	1 // 0  ### "division by zero"
//	### warning "has changed"
package scripttest

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarktest"

	"github.com/cordon-sim/cordon/interp"
)

// Run runs each file that matches pattern as a subtest. Chunks can load modules,
// which may be nil, by name.
func Run(t *testing.T, pattern string, modules map[string]starlark.StringDict) {
	t.Helper()
	RunWithData(t, pattern, "", modules)
}

// RunWithData is Run for scripts that read a folder of data.
func RunWithData(t *testing.T, pattern, dataDir string, modules map[string]starlark.StringDict) {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no files match %s (%v)", pattern, err)
	}
	assert, err := starlarktest.LoadAssertModule()
	if err != nil {
		t.Fatal(err)
	}
	all := map[string]starlark.StringDict{"assert.star": assert}
	maps.Copy(all, modules)

	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			chunks, err := split(path, string(text))
			if err != nil {
				t.Fatal(err)
			}
			for _, c := range chunks {
				t.Run(fmt.Sprintf("line_%d", c.firstLine), func(t *testing.T) { c.run(t, dataDir, all) })
			}
		})
	}
}

func (c *chunk) run(t *testing.T, dataDir string, modules map[string]starlark.StringDict) {
	var stderr strings.Builder
	session := interp.New(interp.Options{
		Stdout: t.Output(), Stderr: &stderr, Dir: filepath.Dir(c.path), DataDir: dataDir, Modules: modules,
		PrepareThread: func(thread *starlark.Thread) { starlarktest.SetReporter(thread, t) },
	})
	err := session.Run(t.Context(), c.path, []byte(strings.Repeat("\n", c.firstLine-1)+c.source))
	c.checkError(t, err)
	c.checkWarnings(t, strings.Split("\n"+strings.TrimSuffix(stderr.String(), "\n"), "\nwarning: ")[1:])
}

func (c *chunk) checkError(t *testing.T, err error) {
	fault, isFault := errors.AsType[*interp.Error](err)
	switch want := c.failure; {
	case want == nil && err == nil:
	case want == nil || err != nil && !isFault:
		t.Errorf("unexpected error: %v", err)
	case err == nil:
		t.Errorf("%s:%d: no error, want one that matches %q", c.path, want.line, want.pattern)
	default:
		// The line that counts is the one nearest to the fault in this file.
		i := slices.IndexFunc(fault.Frames, func(frame interp.Frame) bool { return frame.File == c.path })
		if i < 0 || fault.Frames[i].Line != want.line || !want.pattern.MatchString(fault.Message) {
			t.Errorf("%s:%d: want an error on this line that matches %q, got\n%v", c.path, want.line, want.pattern, err)
		}
	}
}

func (c *chunk) checkWarnings(t *testing.T, warnings []string) {
	for _, want := range c.warnings {
		if !slices.ContainsFunc(warnings, want.pattern.MatchString) {
			t.Errorf("%s:%d: no warning matches %q", c.path, want.line, want.pattern)
		}
	}
	for _, warning := range warnings {
		if !slices.ContainsFunc(c.warnings, func(want expectation) bool { return want.pattern.MatchString(warning) }) {
			t.Errorf("%s:%d: unexpected warning: %s", c.path, c.firstLine, warning)
		}
	}
}
