package interp_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/cordon-sim/cordon/interp"
)

func TestErrorShowsTheFaultInsideARule(t *testing.T) {
	const script = `load("hooks.star", "capture")
def ratio(x):
	return 1 // x
def cautious():
    return ratio(0)
capture(cautious)()
`
	const want = `a.star:3:11: run: on day 3: floored division by zero
   3 | 	return 1 // x
     | 	         ^
  in ratio, called from a.star:5:17
  in cautious, called from a.star:6:18`
	err := interp.New(interp.Options{Modules: testModules()}).Run(t.Context(), "a.star", []byte(script))
	if err == nil || err.Error() != want {
		t.Errorf("got\n%v\nwant\n%s", err, want)
	}
}

func TestLongCallChainIsShortened(t *testing.T) {
	err := interp.New(interp.Options{}).Run(t.Context(), "a.star", []byte("def f(): f()\nf()"))
	if err == nil || strings.Count(err.Error(), "\n") > 20 || !strings.Contains(err.Error(), "more calls") {
		t.Errorf("got %.2000v", err)
	}
}

func TestPanicBecomesAnError(t *testing.T) {
	err := interp.New(interp.Options{Modules: testModules()}).Eval(t.Context(), `load("hooks.star", "crash"); crash()`)
	if err == nil || err.Error() != "internal error: out of order" {
		t.Errorf("got %v", err)
	}
}

// cancelOnWrite stops a script when it first prints.
type cancelOnWrite func()

func (cancel cancelOnWrite) Write(text []byte) (int, error) {
	cancel()
	return len(text), nil
}

func TestCancellingStopsRulesAndCostsNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	session := interp.New(interp.Options{Stdout: cancelOnWrite(cancel), Modules: testModules()})
	err := session.Eval(ctx, `load("hooks.star", "capture")
kept = 1
def spin():
    print("started")
    while True:
        pass
capture(spin)()`)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
	if err := session.Eval(t.Context(), "kept + 1"); err != nil {
		t.Error(err)
	}
}

func TestParamsThatAreComputedAreCheckedAtTheEnd(t *testing.T) {
	const script = "load('hooks.star', 'ask')\nparam = ask\nprint(param('thres' + 'hold'))"
	for name, want := range map[string]string{"threshold": "5\n", "treshold": "\n"} {
		var out strings.Builder
		session := interp.New(interp.Options{Stdout: &out, Modules: testModules(), Params: map[string]string{name: "5"}})
		err := session.Run(t.Context(), "a.star", []byte(script))
		if _, refused := errors.AsType[*interp.ParamError](err); refused != (name == "treshold") || out.String() != want {
			t.Errorf("with %s: printed %q, and got error %v", name, out.String(), err)
		}
	}
}

func TestPipeReadsAsAFileWould(t *testing.T) {
	for _, test := range []struct{ name, input, want string }{
		{"values are echoed", "1 + 1\n'a'\nNone\n_", "2\n\"a\"\n\"a\"\n"},
		{"blank lines in a block", "def f():\n    a = 1\n\n# note\n    return a\nf()\n", "1\n"},
		{"else", "if False:\n    print(1)\n\nelse:\n    print(2)\nfor i in [3]: print(i)", "2\n3\n"},
		{"brackets", "[1, # )\n\n2]\n", "[1, 2]\n"},
		{"strings", "len('''(\n\nif''')\nlen('\\'(')\n", "5\n2\n"},
		{"backslash", "1 + \\\n2\n", "3\n"},
		{"CRLF", "if True:\r\n    x = 1\r\n\r\nx\r\n", "1\n"},
		{"later reassignment", "x = 1\ndef f(): return x\nx = 2\nf()\n", "2\n"},
		{"later definition", "def f(): return g()\ndef g(): return len\nlen = 3\nf()\n", "3\n"},
	} {
		t.Run(test.name, func(t *testing.T) {
			var out strings.Builder
			err := interp.New(interp.Options{Stdout: &out, Stderr: &out}).Pipe(t.Context(), strings.NewReader(test.input))
			if err != nil || out.String() != test.want {
				t.Errorf("printed %q with error %v, want %q", out.String(), err, test.want)
			}
		})
	}
}
