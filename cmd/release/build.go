package main

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const program = "github.com/cordon-sim/cordon/cmd/cordon"

// build returns the archive for one target: a folder with the program and its manual.
func build(root, version, target string) (name string, archive []byte, err error) {
	system, processor, _ := strings.Cut(target, "/")
	binary, err := compile(version, system, processor)
	if err != nil {
		return "", nil, err
	}
	folder := strings.Join([]string{"cordon", version, system, processor}, "_")
	executable, suffix, write := "cordon", ".tar.gz", tarball
	if system == "windows" {
		executable, suffix, write = "cordon.exe", ".zip", zipped
	}
	members := []member{{folder + "/" + executable, 0o755, binary}}
	source := os.DirFS(root)
	for _, pattern := range []string{"README.md", "LICENSE*", "docs/*.*"} {
		paths, _ := fs.Glob(source, pattern) // Only a bad pattern fails.
		for _, path := range paths {
			content, err := fs.ReadFile(source, path)
			if err != nil {
				return "", nil, err
			}
			members = append(members, member{folder + "/" + path, 0o644, content})
		}
	}
	archive, err = write(members)
	return folder + suffix, archive, err
}

func compile(version, system, processor string) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "cordon-release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	binary := filepath.Join(scratch, "cordon")
	command := exec.Command("go", "build", "-trimpath", "-ldflags", "-s -w -X main.version="+version, "-o", binary, program)
	// The oldest instruction sets, whatever the builder's own settings: every user can run those.
	command.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor, "GOAMD64=v1", "GOARM64=v8.0")
	if output, err := command.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("go build: %w\n%s", err, output)
	}
	return os.ReadFile(binary)
}
