package main

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestNoControlCharacterIsPrinted(t *testing.T) {
	const controls = "\x1b\r\a\x7f\u009b\u202e"
	dir := folder(t, map[string]string{
		"a.csv": "\"name" + controls + "\"\n\"cell" + controls + "\"\n",
		"main.star": "t = read_table('a.csv')\ntext = t[t.columns[0]][0]\nprint(t, text)\n" +
			"run(scenario(population(size = 100), days = 2, rules = [schedule(policy(text, close('school')), start = 50)]))\n" +
			"fail(text) # \x1b[2J\n",
	})
	for _, format := range []string{"table", "csv", "json", "markdown"} {
		got := cordon(t, "", "run", filepath.Join(dir, "main.star"), "--format", format)
		if strings.ContainsAny(got.stdout+got.stderr, controls) || !strings.Contains(got.stdout, `cell\x1b\r`) || !strings.Contains(got.stderr, `cell\x1b\r`) {
			t.Errorf("%s: got %q and %q", format, got.stdout, got.stderr)
		}
	}
	cordon(t, `fail("\x1b[2J")`).expect(t, 1, "", `fail: \x1b[2J`)
}
