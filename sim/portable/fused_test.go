package portable

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

func TestNothingIsFusedOnARM64(t *testing.T) {
	if os.Getenv("CORDON_TEST_ARM64") == "" {
		t.Skip("CORDON_TEST_ARM64 is not set")
	}
	const module = "github.com/cordon-sim/cordon/"
	// Pictures are drawn by gonum/plot, which fuses anyway.
	build := exec.CommandContext(t.Context(), "go", "build", "-gcflags=-S", "-gcflags="+module+"builtins/internal/picture=",
		module+"sim/...", module+"builtins/...", module+"interp/...", module+"cmd/...")
	build.Env = append(os.Environ(), "GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0")
	output, err := build.CombinedOutput()
	listing := string(output)
	if err != nil || !strings.Contains(listing, "\tFMULD\t") {
		t.Fatalf("got no assembly: %v\n%s", err, listing[max(0, len(listing)-2000):])
	}
	fused := regexp.MustCompile(`\((.*)\)\tFN?M(?:ADD|SUB)[DS]\t`)
	var function string
	for line := range strings.Lines(listing) {
		if name, _, ok := strings.Cut(line, " STEXT"); ok {
			function = strings.TrimPrefix(name, module)
		} else if strings.Contains(line, "\tF") {
			if match := fused.FindStringSubmatch(line); match != nil {
				t.Errorf("%s: a sum in %s is fused with a product; write float64(x*y) where that is made", match[1], function)
			}
		}
	}
}
