//go:build unix

package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

func TestNoPathLeadsOutOfTheScriptsFolders(t *testing.T) {
	outside := folder(t, map[string]string{"private": "hidden = 1\n"})
	own, data := filepath.Join(outside, "own"), filepath.Join(outside, "data")
	for _, dir := range []string{own, data} {
		name := filepath.Join(dir, filepath.Base(dir))
		err := errors.Join(os.Mkdir(dir, 0o700), os.Mkdir(name+"-folder", 0o700), syscall.Mkfifo(name+"-pipe", 0o600),
			os.Symlink("../private", name+"-link"), os.Symlink(filepath.Join(outside, "private"), name+"-absolute"),
			os.Symlink("..", name+"-up"), os.Symlink(name+"-loop", name+"-loop"), os.Symlink(os.DevNull, name+"-device"))
		if err != nil {
			t.Fatal(err)
		}
	}
	paths := []string{"../private", filepath.Join(outside, "private"), "own-folder/../../private", "../data/../private", os.DevNull}
	for _, way := range []string{"link", "absolute", "up/private", "loop", "device", "pipe", "folder"} {
		paths = append(paths, "own-"+way, "data-"+way)
	}
	script := filepath.Join(own, "main.star")
	for _, path := range paths {
		for _, form := range []string{"print(read_table(%q))", "load(%q, 'hidden')"} {
			if err := os.WriteFile(script, fmt.Appendf(nil, form, path), 0o600); err != nil {
				t.Fatal(err)
			}
			got := cordon(t, "", "run", script, "--data", data)
			if got.code != 1 || got.stdout != "" || !strings.Contains(got.stderr, "is outside") && !strings.Contains(got.stderr, "cannot read") {
				t.Errorf("%s: got %+v", fmt.Sprintf(form, path), got)
			}
		}
	}
}

func TestNoPathLeadsOutOfTheOutputFolder(t *testing.T) {
	for ext, form := range map[string]string{".csv": "save(t, %q)", ".svg": "plot(t, file = %q)"} {
		kept, fresh := "kept"+ext, "new"+ext
		outside := folder(t, map[string]string{kept: "mine"})
		out := filepath.Join(outside, "out")
		link := func(target, name string) error { return os.Symlink(target, filepath.Join(out, name)) }
		err := errors.Join(os.Mkdir(out, 0o700), link("..", "up"), link(outside, "absolute"),
			link("../"+kept, "link"+ext), link("../"+fresh, "dangling"+ext))
		if err != nil {
			t.Fatal(err)
		}
		for want, paths := range map[string][]string{
			"is outside":   {"../" + kept, "../" + fresh, "a/../../" + fresh, filepath.Join(outside, fresh)},
			"cannot write": {"up/" + kept, "up/" + fresh, "up/a/" + fresh, "absolute/" + fresh, "link" + ext, "dangling" + ext},
		} {
			for _, path := range paths {
				cordon(t, smallTable+fmt.Sprintf(form, path), "run", "-", "--out", out).expect(t, exitScript, "", path, want)
			}
		}
		if names := namesIn(t, outside); !slices.Equal(names, []string{kept, "out"}) || contentOf(t, outside, kept) != "mine" {
			t.Errorf("%s changed the folder above --out, which has %q", form, names)
		}
	}
}
