package interp

import (
	"flag"
	"os"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/cordon-sim/cordon/builtins/manual"
)

const (
	referenceFile    = "../docs/reference.md"
	referenceCommand = "go test ./interp -run Reference -write-reference"
)

var writeReference = flag.Bool("write-reference", false, "write docs/reference.md anew")

func mustHaveManual(t *testing.T) manual.Manual {
	t.Helper()
	book, err := wholeManual()
	if err != nil {
		t.Fatal(err)
	}
	return book
}

func TestReferenceIsUpToDate(t *testing.T) {
	want := "# Reference\n\n`help(NAME)` and `cordon doc NAME` show the same pages. This file is generated from the\n" +
		"declarations of the builtins by `" + referenceCommand + "`.\n\n" + mustHaveManual(t).Markdown()
	if *writeReference {
		if err := os.WriteFile(referenceFile, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := os.ReadFile(referenceFile); strings.ReplaceAll(string(got), "\r\n", "\n") != want {
		t.Errorf("docs/reference.md is stale (read error: %v); run\n\t%s", err, referenceCommand)
	}
}

func TestEveryNameHasHelp(t *testing.T) {
	book := builtinManual()
	for name := range New(Options{}).builtins {
		if book.Page(name) == nil && !pythonPage.Covers(name) {
			t.Errorf("%s has no page in the manual", name)
		}
	}
}

var needsUnit = regexp.MustCompile(`(^|_)(days|delay|duration|stay|share|probability|fatality|beds|size)$`)

func TestEveryPageIsComplete(t *testing.T) {
	for _, page := range mustHaveManual(t).Pages() {
		if page.Doc == "" || page.Example == "" {
			t.Errorf("%s needs a description and an example", page.Name)
		}
		if page.Signature != "" && !strings.Contains(page.Example, page.ShortName()) {
			t.Errorf("the example of %s does not use it", page.Name)
		}
		for _, argument := range page.Arguments {
			if argument.Doc == "" {
				t.Errorf("%s: %s needs a description", page.Name, argument.Name)
			}
			if argument.Unit == "" && needsUnit.MatchString(argument.Name) {
				t.Errorf("%s: %s needs a unit", page.Name, argument.Name)
			}
		}
	}
}

// The examples are run as a narrow terminal shows them, so that what a user
// copies is what was tested.
func TestEveryExampleRuns(t *testing.T) {
	book := mustHaveManual(t)
	_, first, _ := strings.Cut(book.Overview(80), "A first example\n")
	first, _, _ = strings.Cut(first, "\n\n")
	examples := map[string]string{"overview": first}
	for _, page := range book.Pages() {
		_, examples[page.Name], _ = strings.Cut(page.Text(50), "\nExample\n")
	}
	for name, example := range examples {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var warnings strings.Builder
			script := strings.ReplaceAll("\n"+example, "\n  ", "\n")
			err := New(Options{Stderr: &warnings, Dir: t.TempDir(), OutDir: t.TempDir()}).Run(t.Context(), name, []byte(script))
			illustrative := strings.Count(warnings.String(), "\n") == 1 && strings.Contains(warnings.String(), "data are illustrative")
			if err != nil || warnings.Len() > 0 && !illustrative || example == "" {
				t.Errorf("%s\n%v\n%s", script, err, &warnings)
			}
		})
	}
}

func TestHelpFitsTheTerminal(t *testing.T) {
	book := mustHaveManual(t)
	text := book.Overview(80)
	for _, page := range book.Pages() {
		text += page.Text(80)
	}
	for line := range strings.SplitSeq(text, "\n") {
		if utf8.RuneCountInString(line) > 80 {
			t.Errorf("too wide: %s", line)
		}
	}
}

func TestHelpExplainsEachSortOfSubject(t *testing.T) {
	for input, want := range map[string]string{
		"help":                            "A first example",
		"help(trigger)":                   "min_days = 0      [days] the shortest episode",
		`help("trigger")`:                 "min_days = 0",
		"?trigger":                        "min_days = 0",
		"t = table([])\nt.head?":          "table.head(n)",
		`help("until")`:                   "simulation.until(condition)",
		`help("basurto")`:                 `load("@cordon/basurto.star", "basurto")`,
		`help("triger")`:                  `did you mean "trigger"?`,
		"help(math.gamma)":                "the gamma function",
		"help(json.dumps)":                "sort_keys = False",
		"help(len)":                       "the number of items",
		"help([])":                        "It has append, clear",
		"help(struct(on = 1))":            "It has on.",
		`help(close("work"))`:             "Keeps people away",
		"help(scenario(population(10)))":  "Methods\n  replace",
		"help = 7\nhelp":                  "7\n",
		"n = 1\nhelp(lambda a, b = n: a)": "lambda(a, b)\n",
		"1 +\ndef f(a,\n      b = covid()):\n    '''Does it.\n\n    Twice.'''\nhelp(f)": "f(a,\n      b = covid())\n\nDoes it.\n\nTwice.\n",
	} {
		var shown strings.Builder
		_ = New(Options{Stdout: &shown, Stderr: &shown}).Pipe(t.Context(), strings.NewReader(input))
		if !strings.Contains(shown.String(), want) {
			t.Errorf("%s\nshows\n%s\nwant %q", input, &shown, want)
		}
	}
}
