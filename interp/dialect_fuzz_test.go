package interp_test

import (
	"context"
	"strings"
	"testing"
	"time"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/interp"
)

// FuzzDialect rewrites any text, as a file and as piped entries, and takes the
// first steps of the result.
func FuzzDialect(f *testing.F) {
	for _, seed := range []string{
		"x = [lambda: t for t in [1, 2]]\nx[0]()",
		"def f(a, b = [], *c, **d):\n    b += [a]\n    return b\nf(1)",
		"for a, (b, c) in [(1, (2, 3))]:\n    if a: continue\n    def g(): return b\nwhile False: break",
		"x = {}\nx['a'], y = 1, 2\nx['a'] += y if x else -y",
		"load('missing.star', a = 'b')",
		"\ufeffimport math\r\nprint(f'{1_000 ** 2:.2f}', '%5.1f' % 1, '{:>4}'.format(1), 1 is not None, 0 < 1 < 2)",
		"\xff\xfex\x00=\x00(\x00",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second) // A script may start a long run.
		defer cancel()
		var messages strings.Builder
		options := interp.Options{
			Dir: t.TempDir(), Stderr: &messages, MaxMemory: 200e6,
			PrepareThread: func(thread *starlark.Thread) { thread.SetMaxExecutionSteps(200) },
		}
		if err := interp.New(options).Run(ctx, "a.star", []byte(source)); err != nil {
			messages.WriteString(err.Error())
		}
		_ = interp.New(options).Pipe(ctx, strings.NewReader(source)) // The errors go to Stderr.
		if strings.Contains(messages.String(), "internal error") && !strings.Contains(source, "internal error") {
			t.Error(messages.String())
		}
	})
}
