package builtins_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/cordon-sim/cordon/builtins"
	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/interp"
)

// awkward values go inside each of the shapes. Sizes are small or impossible,
// since nothing supervises the memory of a test.
var (
	awkward = []string{
		`None`, `True`, `0`, `1`, `-1`, `3`, `200`, `1 << 62`, `-(1 << 63)`, `1 << 70`, `0.5`, `-0.5`, `1e-300`, `1e308`,
		`float("nan")`, `float("inf")`, `""`, `"é"[:1]`, `"home"`, `"age"`, `"region"`, `"incidence"`, `"deaths"`, `"60+"`,
		`"2020-03-02"`, `"0001-01-01"`, `b"a"`, `[]`, `{}`, `()`, `range(3)`, `set([1])`, `len`, `lambda *a, **k: None`,
		`lambda *a, **k: a`, `table([])`, `table({"a": []})`, `table({"age": [1, None], "share": ["x", -1]})`,
		`close("school")`, `policy("p")`, `above("incidence", 1)`, `seir(latent = 1, infectious = 1)`, `population(size = 1)`,
		`scenario(population(size = 9), days = 2, infections = 1)`, `run(scenario(population(size = 9), days = 1, infections = 1))`,
	}
	shapes = []string{`V`, `[V]`, `[V, V]`, `(1, V)`, `[[V]]`, `{"a": V}`, `{"0+": V}`, `{"a": [V]}`, `{0: V}`, `{V: 1}`, `[{"a": V}]`}
)

// spoiler stands in for a builtin while its example runs. It replaces one
// argument, so that the others are valid and the call gets past the first check.
const spoiler = `
spoilt_value, spoilt_builtin, spoilt_results = (%[2]s), %[1]s, []
def %[1]s(*args, **kwargs):
    args, position, keyword = list(args), %[3]d, %[4]q
    if position < len(args):
        args[position] = spoilt_value
    elif keyword.startswith("*") and not keyword.startswith("**"):
        args.append(spoilt_value)
    else:
        kwargs[keyword.strip("*")] = spoilt_value
    spoilt_results.append(spoilt_builtin(*args, **kwargs))
    return spoilt_results[-1]
`

// uses are tried on whatever the builtin returned, as x.
var uses = []string{
	`print(x, [getattr(x, name) for name in dir(x)])`,
	`run(x.replace(days = 3))`,
	`run(scenario(x, days = 3, infections = 1))`,
	`run(scenario(spoilt_people, days = 3, disease = x))`,
	`run(scenario(spoilt_people, days = 3, contacts = [x]))`,
	`run(scenario(spoilt_people, days = 3, rules = [x]))`,
	`run(scenario(spoilt_people, days = 3, rules = [schedule(policy("p", x), start = 0)]))`,
	`run(scenario(spoilt_people, days = 3, rules = [trigger(policy("p"), on = x, off = x)]))`,
}

// FuzzArguments calls cordon's builtins with one awkward argument. Any answer
// will do but an internal error.
func FuzzArguments(f *testing.F) {
	declared := slices.DeleteFunc(builtins.AllBuiltins(), func(b *call.Builtin) bool { return len(b.Params) == 0 })
	for i := range declared {
		f.Add(uint8(i), uint8(i), uint8(i), uint8(0))
	}
	f.Fuzz(func(t *testing.T, which, argument, value, shape uint8) {
		builtin := pick(declared, which)
		position := int(argument) % len(builtin.Params)
		script := fmt.Sprintf(spoiler, builtin.Name, generated(value, shape), position, builtin.Params[position].Name) + builtin.Example
		entries := []string{script, "x, spoilt_people = spoilt_results[0], population(size = 200)"}
		expectNoInternalError(t, append(entries, uses...)...)
	})
}

// FuzzPositionalArguments also reaches the members of modules, such as math.
func FuzzPositionalArguments(f *testing.F) {
	var names []string
	predeclared := builtins.Predeclared()
	for _, name := range predeclared.Keys() {
		names = append(names, name)
		if module, ok := predeclared[name].(interface{ AttrNames() []string }); ok {
			for _, member := range module.AttrNames() {
				names = append(names, name+"."+member)
			}
		}
	}
	for i := range names {
		f.Add(uint8(i), []byte{byte(i), 0})
	}
	f.Fuzz(func(t *testing.T, which uint8, choices []byte) {
		var arguments []string
		for ; len(choices) >= 2 && len(arguments) < 4; choices = choices[2:] {
			arguments = append(arguments, generated(choices[0], choices[1]))
		}
		expectNoInternalError(t, fmt.Sprintf("%s(%s)", pick(names, which), strings.Join(arguments, ", ")))
	})
}

func pick[T any](choices []T, n uint8) T { return choices[int(n)%len(choices)] }

func generated(value, shape uint8) string {
	return strings.ReplaceAll(pick(shapes, shape), "V", "("+pick(awkward, value)+")")
}

func expectNoInternalError(t *testing.T, entries ...string) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond) // Valid arguments may ask for long runs.
	defer cancel()
	session := interp.New(interp.Options{Dir: t.TempDir(), Jobs: 1, MaxMemory: 200e6})
	for _, entry := range entries {
		if err := session.Eval(ctx, entry); err != nil && strings.Contains(err.Error(), "internal error") {
			t.Fatalf("%s\n%v", entries[0], err)
		}
	}
}
