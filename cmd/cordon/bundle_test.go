package main

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/cordon-sim/cordon/sim"
)

const bundledStudy = `
load("part.star", "label")
load("@cordon/basurto.star", "week")
print(label, week(2), read_table("sizes.csv"))
result = run(scenario(population(size = param("size", 500)), days = param("days", 20), infections = 20), runs = 3, seed = 7)
print(result.summary)
plot(result, "incidence")
plot(result, "incidence", file = "a.png")
for kind in ["csv", "xlsx", "parquet"]:
    save(result.daily, "tables/daily." + kind)
`

// packed packs main.star, and leaves nothing but the bundle.
func packed(t *testing.T, files map[string]string, args ...string) (path, printed string) {
	t.Helper()
	dir, path := folder(t, files), filepath.Join(t.TempDir(), "study.zip")
	got := cordon(t, "", append([]string{"pack", filepath.Join(dir, "main.star"), "-o", path}, args...)...)
	if err := os.RemoveAll(dir); got.code != 0 || err != nil {
		t.Fatal(got, err)
	}
	return path, got.stdout
}

func packedStudy(t *testing.T, args ...string) (path, printed string) {
	t.Helper()
	data := folder(t, map[string]string{"sizes.csv": "name,n\nKöln ±α,1\nBonn,2\n"})
	return packed(t, map[string]string{"main.star": bundledStudy, "part.star": `label = "x"`, "private.csv": "a"},
		append(args, "--data", data, "--set", "size=800")...)
}

func membersOf(t *testing.T, path string) map[string]string {
	t.Helper()
	archive, err := zip.OpenReader(path)
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	members := map[string]string{}
	for _, file := range archive.File {
		content, err := fs.ReadFile(archive, file.Name)
		if err != nil {
			t.Fatal(err)
		}
		members[file.Name] = string(content)
	}
	return members
}

// edited copies a bundle with replacements in one member.
func edited(t *testing.T, path, member string, replacements ...string) string {
	t.Helper()
	members := membersOf(t, path)
	members[member] = strings.NewReplacer(replacements...).Replace(members[member])
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for name, content := range members {
		file, _ := w.Create(name)
		fmt.Fprint(file, content)
	}
	w.Close()
	return filepath.Join(folder(t, map[string]string{"study.zip": archive.String()}), "study.zip")
}

func TestABundleRunsAndVerifiesAnywhere(t *testing.T) {
	path, printed := packedStudy(t)
	members := membersOf(t, path)
	for _, fact := range []string{`"size": "800"`, `"name": "days"`, `"seed": 7`, `"library/basurto.star"`, `"tables/daily.xlsx"`} {
		if !strings.Contains(members["manifest.json"], fact) {
			t.Errorf("the manifest lacks %s", fact)
		}
	}
	if all := fmt.Sprint(members); strings.Contains(all, t.Name()) || strings.Contains(all, "private.csv") {
		t.Error("the bundle names a folder, or a file that was not read")
	}

	elsewhere := t.TempDir()
	t.Chdir(elsewhere)
	for name, value := range map[string]string{"TZ": "Asia/Tokyo", "LC_ALL": "ja_JP.UTF-8", "RUNEWIDTH_EASTASIAN": "1", "COLUMNS": "30"} {
		t.Setenv(name, value)
	}
	cordon(t, "", "verify", path, "--jobs", "1").expect(t, 0, fmt.Sprintf("%s matches: %d bytes printed, 4 files saved\n", path, len(printed)))
	cordon(t, "", "run", path).expect(t, 0, printed, "add --out DIR")
	if names := namesIn(t, elsewhere); len(names) > 0 {
		t.Errorf("wrote %v", names)
	}
	cordon(t, "", "run", path, "--out", "out", "--report", "r.html", "--store", "runs").expect(t, 0, printed, "3 computed")
	if contentOf(t, "", "out/tables/daily.csv") != members["output/saved/tables/daily.csv"] || !strings.Contains(contentOf(t, "", "r.html"), "main.star") {
		t.Error("the saved file or the report is wrong")
	}
	if again, _ := packedStudy(t, "--jobs", "1", "--out", "kept"); contentOf(t, "", again) != contentOf(t, "", path) || len(namesIn(t, "kept")) != 2 {
		t.Error("packing again gave other bytes, or kept no files")
	}
}

func TestFlagsWithABundle(t *testing.T) {
	path, _ := packed(t, map[string]string{"a.csv": "n\n1\n", "main.star": `print(param("k", 1), read_table(param("file", "a.csv")))`},
		"--set", "k=2", "--format", "csv")
	cordon(t, "", "run", path).expect(t, 0, "2\nn\n1\n")
	cordon(t, "", "run", path, "--set", "k=3", "--format", "json").expect(t, 0, "3\n[\n  {\"n\": 1}\n]\n")
	cordon(t, "", "run", path, "--set", "kk=3").expect(t, 2, "", "kk")
	t.Chdir(folder(t, map[string]string{"b.csv": "n\n1\n"}))
	cordon(t, "", "run", path, "--set", "file=b.csv").expect(t, 1, "", `"b.csv" is not in the bundle`)
	for _, call := range []string{"run --data=.", "run --slurm", "verify --set=k=3", "verify --out=o", "verify --store=s", "verify --format=csv"} {
		cordon(t, "", append(strings.Fields(call), path)...).expect(t, 2, "", "does not apply")
	}
	for _, command := range []string{"run", "verify"} {
		if got := cordon(t, "", command, path, "--max-output", "1"); got.code != 3 {
			t.Errorf("%s: got %v", command, got)
		}
	}
	cordon(t, "", "verify", "absent.zip").expect(t, 2, "", "cannot read absent.zip")
	cordon(t, "", "check", path).expect(t, 2, "", "is a bundle")
}

func TestVerifySaysWhatDiffers(t *testing.T) {
	path, _ := packed(t, map[string]string{"main.star": `
k = param("k", 1)
print("same")
print(10 // k)
for name in ["a.csv", "a.xlsx", "only%d.csv" % k]:
    save(table([{"k": k}]), name)
plot(table({"x": [0, 1], "y": [1, k]}), "y", x = "x", file = "a.png")
`}, "--set", "k=2")
	engine := fmt.Sprint(`"engine": `, sim.Version)
	got := cordon(t, "", "verify", edited(t, path, "manifest.json", `"k": "2"`, `"k": "5"`, engine, `"engine": 999`))
	for _, part := range []string{
		"line 2\n    packed: 5\n    now:    2\n", `"a.csv" differs`, `"a.xlsx" differs`, `"a.png" differs`, "SHA-256",
		`"only2.csv" was not written`, `"only5.csv" was written only`, "with engine 999",
	} {
		if got.code != 1 || !strings.Contains(got.stdout, part) {
			t.Errorf("want %q, got %v", part, got)
		}
	}
	if got := cordon(t, "", "verify", edited(t, path, "manifest.json", `"k": "2"`, `"k": "0"`)); got.code != 1 || !strings.Contains(got.stderr, "main.star:4") {
		t.Errorf("got %v", got)
	}
	if got := cordon(t, "", "verify", edited(t, path, "manifest.json", engine, `"engine": 999`)); got.code != 0 || !strings.Contains(got.stderr, "engine 999") {
		t.Errorf("got %v", got)
	}
	for _, command := range []string{"run", "verify"} {
		cordon(t, "", command, edited(t, path, "files/main.star", "same", "sane")).expect(t, 1, "", "damaged", "files/main.star")
		cordon(t, "", command, edited(t, path, "manifest.json", `"format": 1`, `"format": 99`)).expect(t, 1, "", "use a newer cordon")
		cordon(t, "", command, edited(t, path, "../x")).expect(t, 1, "", "unsafe")
	}
}

func TestAFailedPackChangesNothing(t *testing.T) {
	dir := folder(t, map[string]string{
		"old.zip": "a\n1\n", "fails.star": "fail('no')", "loops.star": "max(range(1 << 60))", "reads.star": `read_table(param("file"))`,
	})
	t.Chdir(dir)
	before := namesIn(t, dir)
	for _, target := range []string{"old.zip", "new.zip"} {
		cordon(t, "", "pack", "fails.star", "-o", target).expect(t, 1, "", "no")
	}
	cordon(t, "", "pack", "loops.star", "-o", "old.zip", "--timeout", "50ms").expect(t, 3, "", "time limit")
	cordon(t, "", "pack", "fails.star", "-o", "./fails.star").expect(t, 2, "", "the script itself")
	cordon(t, "", "pack", "fails.star", "-o", "loops.star").expect(t, 2, "", "ends in .zip")
	cordon(t, "", "pack", "fails.star").expect(t, 2, "", "add -o")
	cordon(t, "", "pack", "reads.star", "-o", "old.zip", "--set", "file=old.zip").expect(t, 1, "", "would replace")
	cordon(t, "", "pack", "reads.star", "-o", "new.zip", "--set", "file="+filepath.Join(dir, "old.zip")).expect(t, 1, "", "no absolute paths")
	if !slices.Equal(namesIn(t, dir), before) || contentOf(t, "", "old.zip") != "a\n1\n" {
		t.Errorf("the folder now has %v", namesIn(t, dir))
	}
}

// The fixture stands for the bundles that users have stored. Never pack it anew.
// Its library file is in no release, so it must come from the bundle.
func TestABundleOfFormat1StillOpens(t *testing.T) {
	cordon(t, "", "run", "testdata/format1.zip").expect(t, 0, "total 60\nname,n\na,1\nb,2\n", "@cordon/former.star")
	cordon(t, "", "verify", "testdata/format1.zip").expect(t, 0, "testdata/format1.zip matches: 24 bytes printed, 1 file saved\n", "@cordon/former.star")
}

func TestPackRefusesAFileThatIsSavedAndThenRead(t *testing.T) {
	dir := folder(t, map[string]string{"a.csv": "n\n1\n", "main.star": `save(read_table("a.csv"), "a.csv")
if param("again", False):
    read_table("a.csv")`})
	args := []string{"pack", filepath.Join(dir, "main.star"), "-o", filepath.Join(dir, "study.zip")}
	cordon(t, "", args...).expect(t, 0, "", "packed")
	cordon(t, "", append(args, "--set", "again=True")...).expect(t, 1, "", "main.star:3", "after saving")
}

func TestABundleHoldsNoCopyOfAPicture(t *testing.T) {
	path, _ := packed(t, map[string]string{"main.star": `plot(run(scenario(population(size = 500), days = 9)), file = "a.svg")`})
	if members := membersOf(t, path); members["output/saved/a.svg"] != "" {
		t.Error("it has a copy, which verify does not compare")
	}
	withCopy := edited(t, path, "manifest.json", `"figure"`, `"member": "output/saved/a.svg", "figure"`)
	cordon(t, "", "verify", withCopy).expect(t, 1, "", "copy of the picture")
}
