package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestEveryExampleIsListedAndCopiesOutWhole(t *testing.T) {
	t.Chdir(t.TempDir())
	listing, _, _ := strings.Cut(cordon(t, "", "examples").stdout, "\n\n")
	for _, want := range []string{"adaptive_lockdown ", "lib/germany ", "papers/basurto_table1 "} {
		if !strings.Contains(listing, want) {
			t.Errorf("the list lacks %s:\n%s", want, listing)
		}
	}
	for line := range strings.Lines(listing) {
		name, summary, _ := strings.Cut(line, " ")
		dir := filepath.Join("new", name)
		if got := cordon(t, "", "examples", name, dir); got.code != 0 || strings.TrimSpace(summary) == "" {
			t.Errorf("%s has the summary %q, and copying it gave %+v", name, summary, got)
		}
		cordon(t, "", "check", filepath.Join(dir, filepath.Base(name)+".star")).expect(t, 0, "")
	}
}

func TestExamplesNeverOverwrite(t *testing.T) {
	t.Chdir(folder(t, map[string]string{"basurto_common.star": "mine"}))
	const usage = "To run it: cordon run adaptive_lockdown.star\n"
	cordon(t, "", "examples", "adaptive_lockdown").expect(t, 0, "wrote adaptive_lockdown.star\n"+usage)
	cordon(t, "", "examples", "adaptive_lockdown.star").expect(t, 0, "adaptive_lockdown.star is there already\n"+usage)

	cordon(t, "", "examples", "basurto_table1").expect(t, 2, "", "basurto_common.star exists and differs")
	kept, _ := os.ReadFile("basurto_common.star")
	if _, err := os.Stat("basurto_table1.star"); err == nil || string(kept) != "mine" {
		t.Errorf("a refusal changed the folder: the file now holds %q", kept)
	}
}

func TestExamplesAdvise(t *testing.T) {
	cordon(t, "", "examples", "adaptive_lockdwn").expect(t, 2, "", `did you mean "adaptive_lockdown"`)
	got := cordon(t, "", "examples", "county_brake", t.TempDir())
	if !regexp.MustCompile(`cordon run .*county_brake.star"? --data DIR`).MatchString(got.stdout) {
		t.Errorf("got %+v, want to be told of --data", got)
	}
}

func TestAMissingScriptPointsToItsExample(t *testing.T) {
	cordon(t, "", "run", "scripts/four_models.star").expect(t, 2, "", "cordon examples four_models")
}
