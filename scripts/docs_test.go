package scripts_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/cordon-sim/cordon/interp"
)

// example matches a fenced script, and the output that may be shown below it.
var example = regexp.MustCompile("(?s)```python\n(.*?)```(?:\n\n```text\n(.*?)```)?")

func TestExamplesInTheManualRun(t *testing.T) {
	pages, err := filepath.Glob("../docs/*.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, page := range append(pages, "../README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for i, match := range example.FindAllStringSubmatch(string(text), -1) {
			t.Run(fmt.Sprintf("%s/%d", filepath.Base(page), i+1), func(t *testing.T) {
				t.Parallel()
				var out, warnings strings.Builder
				session := interp.New(interp.Options{Stdout: &out, Stderr: &warnings, Dir: t.TempDir(), OutDir: t.TempDir()})
				if err := session.Run(t.Context(), page, []byte(match[1])); err != nil || warned(warnings.String()) {
					t.Fatalf("%v\n%s", err, &warnings)
				}
				if shown := match[2]; shown != "" && shown != out.String() {
					t.Errorf("the page shows\n%s\nbut the script prints\n%s", shown, &out)
				}
			})
		}
	}
}
