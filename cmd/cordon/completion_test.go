//go:build unix

package main

import (
	"bufio"
	"context"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

func TestTabCompletesInBash(t *testing.T) {
	dir := folder(t, map[string]string{"lockdown.star": "", "lockdown.txt": "", "study.zip": "", "study.txt": ""})
	if err := os.Mkdir(dir+"/study_data", 0o700); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // only so that a failure ends
	defer cancel()
	command := withCordon(t, dir, "bash", "--norc", "--noprofile")
	command.Env = append(command.Env, "TERM=dumb", "PS1=ready> ", "HISTFILE=", "INPUTRC="+os.DevNull)
	keys, err := pty.StartWithSize(command, &pty.Winsize{Rows: 24, Cols: 200})
	if err != nil {
		t.Fatal(err)
	}
	defer keys.Close()
	context.AfterFunc(ctx, func() { _ = command.Process.Kill() })
	term := &terminal{t, command, keys, bufio.NewReader(keys)}
	term.press("", "ready> ")
	term.press("eval \"$(cordon completion bash)\"\n", "ready> ")
	for typed, want := range map[string]string{
		"veri":                "verify ",
		"run --max-o":         "run --max-output ",
		"run --format ma":     "run --format markdown ",
		"run --format=js":     "run --format=json ",
		"run lock":            "run lockdown.star ",
		"verify study.":       "verify study.zip ",
		"pack --data st":      "pack --data study_data/",
		"doc reduce_tr":       "doc reduce_transmission ",
		"examples adaptive_l": "examples adaptive_lockdown ",
		"bench contai":        "bench contained",
	} {
		term.press("cordon "+typed+"\t", "cordon "+want)
		term.press("\x15\n", "ready> ")
	}
}

func TestCompletionForEachShell(t *testing.T) {
	for _, shell := range shells {
		if got := cordon(t, "", "completion", shell); got.code != 0 || !strings.Contains(got.stdout, "__complete") {
			t.Errorf("%s: got %v", shell, got)
		}
	}
	cordon(t, "", "completion", "bsh").expect(t, 2, "", "bash")
}
