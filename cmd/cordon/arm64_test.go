package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/cordon-sim/cordon/sim"
)

var buildARM64 = sync.OnceValues(func() (string, error) {
	path := filepath.Join(filepath.Dir(binary), "cordon-arm64")
	build := exec.Command("go", "build", "-o", path, ".")
	build.Env = append(os.Environ(), "GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0")
	if output, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("go build for arm64: %w\n%s", err, output)
	}
	return path, nil
})

// cordonARM64 is cordon for an arm64 build under the emulator that
// CORDON_TEST_ARM64 names. Without that, it skips the test.
func cordonARM64(t *testing.T, stdin string, args ...string) outcome {
	t.Helper()
	emulator := os.Getenv("CORDON_TEST_ARM64")
	if emulator == "" {
		t.Skip("CORDON_TEST_ARM64 does not name qemu-aarch64")
	}
	path, err := buildARM64()
	if err != nil {
		t.Fatal(err)
	}
	var stdout, stderr strings.Builder
	command := exec.CommandContext(t.Context(), emulator, append([]string{path}, args...)...)
	command.Env = append(os.Environ(), "CORDON_EMULATOR="+emulator)
	command.Stdin, command.Stdout, command.Stderr = strings.NewReader(stdin), &stdout, &stderr
	if err := command.Run(); command.ProcessState == nil {
		t.Fatal(err)
	}
	return outcome{stdout.String(), stderr.String(), command.ProcessState.ExitCode()}
}

const pinnedFolder = "../../scripts/testdata/pinned/"

var runPinned = []string{"run", pinnedFolder + "results.star", "--format", "csv"}

func (o outcome) expectPinned(t *testing.T) {
	t.Helper()
	pinned, err := os.ReadFile(fmt.Sprintf("%sversion%d.csv", pinnedFolder, sim.Version))
	if err != nil {
		t.Fatal(err)
	}
	o.expect(t, 0, string(pinned), "illustrative")
}

func TestARM64PrintsThePinnedResults(t *testing.T) {
	cordonARM64(t, "", runPinned...).expectPinned(t)
}

func TestAMD64WithoutExtensionsPrintsThePinnedResults(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("not an amd64 processor")
	}
	t.Setenv("GODEBUG", "cpu.all=off")
	cordon(t, "", runPinned...).expectPinned(t)
}
