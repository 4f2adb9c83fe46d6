package main

import (
	"image/png"
	"strings"
	"testing"
)

const smallTable = `t = table({"date": ["2020-03-01", "2020-03-02"], "cases": [1, 3]})` + "\n"

func TestPlotLeavesCSVAlone(t *testing.T) {
	cordon(t, smallTable+"plot(t)\nprint(t)", "run", "-", "--format", "csv").expect(t, 0, "date,cases\n2020-03-01,1\n2020-03-02,3\n")
}

func TestPlotWritesOnlyUnderOut(t *testing.T) {
	dir, script := t.TempDir(), smallTable+`plot(t, file = "a.png")`+"\n"+`plot(t, file = "b.PNG")`
	cordon(t, script, "run", "-").expect(t, exitScript, "", "add --out")
	cordon(t, smallTable+`plot(t, file = "../a.png")`, "run", "-", "--out", dir).expect(t, exitScript, "", "outside the folder")
	cordon(t, script, "run", "-", "--out", dir).expect(t, 0, "")
	picture := contentOf(t, dir, "a.png")
	if _, err := png.Decode(strings.NewReader(picture)); err != nil || picture != contentOf(t, dir, "b.PNG") {
		t.Errorf("want the same valid picture twice; error: %v", err)
	}
}
