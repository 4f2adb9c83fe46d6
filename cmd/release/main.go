// Release builds cordon's archives and their checksums:
//
//	go run ./cmd/release [-version v1.2.3] [-out DIR] [OS/ARCH...]
package main

import (
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var (
	allTargets = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64"}
	// A version goes into file names and the linker's arguments.
	versionForm = regexp.MustCompile(`^\w[\w.+-]*$`)
)

func main() {
	version := flag.String("version", "", "the `VERSION` to stamp in (default: from git describe)")
	out := flag.String("out", "", "write to `DIR` (default: dist, in the checkout)")
	flag.Parse()
	targets := flag.Args()
	if len(targets) == 0 {
		targets = allTargets
	}
	if err := release(*version, *out, targets); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func release(version, out string, targets []string) error {
	for _, target := range targets {
		if !slices.Contains(allTargets, target) {
			return fmt.Errorf("unknown target %q; after any flags, name some of %s", target, strings.Join(allTargets, ", "))
		}
	}
	root, err := outputOf("go", "list", "-f", "{{.Module.Dir}}", program)
	if err != nil {
		return errors.New("cannot find cordon's source; run this in its checkout")
	}
	if version == "" {
		if version, err = outputOf("git", "describe", "--tags", "--always", "--dirty"); err != nil {
			return errors.New("git cannot name the version; give it with -version")
		}
	}
	if !versionForm.MatchString(version) {
		return fmt.Errorf("%q will not do as a version; give one such as -version v1.2.3", version)
	}
	if out == "" {
		out = filepath.Join(root, "dist")
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, target := range targets {
		name, archive, err := build(root, version, target)
		if err == nil {
			err = save(filepath.Join(out, name), archive)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
	}
	return save(filepath.Join(out, "SHA256SUMS"), sums)
}

func outputOf(name string, args ...string) (string, error) {
	text, err := exec.Command(name, args...).Output()
	return strings.TrimSpace(string(text)), err
}

func save(path string, content []byte) error {
	if err := os.WriteFile(path, content, 0o666); err != nil {
		return err
	}
	fmt.Println(path)
	return nil
}
