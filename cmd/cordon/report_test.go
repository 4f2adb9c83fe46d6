package main

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const reportedScript = `
names = ["<script>", "=1+1"]
rules = [trigger(policy(name, reduce_transmission(by = 0.2)), on = above("incidence", param("level", 50))) for name in names]
def chatty(today, memory):
    if today.day == 20:
        print("infected:", today.infected)
base = scenario(population(size = param("size", 100)), days = 40, infections = 30, rules = rules + [rule(chatty)])
result = run(base, runs = 4, seed = 77)
simulation(base, seed = 5, run = 3)
print("</pre><img src=x>", result.episodes, "after the table")
plot(result, title = "</svg><script>document.title = 1</script>")
plot(result, file = "plot.svg", observed = table({"date": ["1999-01-01"], "cases": [1]}))
print("the end")
`

// reportOf runs a script, and returns the folder with its report.html.
func reportOf(t *testing.T, script string, args ...string) (outcome, string) {
	t.Helper()
	dir := t.TempDir()
	return cordon(t, script, append([]string{"run", "-", "--out", dir, "--report", filepath.Join(dir, "report.html")}, args...)...), dir
}

func contentOf(t *testing.T, dir, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// textsByPath parses markup, and lists its texts under paths such as
// "html body #output pre". An element without text has an empty list.
func textsByPath(t *testing.T, markup string, isHTML bool) map[string][]string {
	t.Helper()
	decoder := xml.NewDecoder(strings.NewReader(markup))
	if isHTML {
		decoder.Strict, decoder.AutoClose, decoder.Entity = false, xml.HTMLAutoClose, xml.HTMLEntity
	}
	texts := map[string][]string{}
	var path []string
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			name := token.Name.Local
			if name == "section" {
				name = "#" + token.Attr[0].Value
			}
			if path = append(path, name); texts[strings.Join(path, " ")] == nil {
				texts[strings.Join(path, " ")] = []string{}
			}
		case xml.EndElement:
			path = path[:len(path)-1]
		case xml.CharData:
			if key := strings.Join(path, " "); len(bytes.TrimSpace(token)) > 0 {
				texts[key] = append(texts[key], string(token))
			}
		}
	}
}

func expectTexts(t *testing.T, texts map[string][]string, path string, wanted ...string) {
	t.Helper()
	for _, text := range wanted {
		if !slices.ContainsFunc(texts[path], func(found string) bool { return strings.Contains(found, text) }) {
			t.Errorf("%s lacks %q; it has %q", path, text, texts[path])
		}
	}
}

func checkReportPage(t *testing.T, page string) {
	t.Helper()
	texts := textsByPath(t, page, true)
	for path := range texts {
		if regexp.MustCompile(` (script|img|image|link|iframe|a)$`).MatchString(path) {
			t.Errorf("the page has the element %s", path)
		}
	}
	for path, want := range map[string][]string{
		"html head title": {"<stdin> · cordon"},
		"html body #parameters div table tbody tr td": {"level", "50", "default", "size", "3000", "--set"},
		"html body #seeds div table tbody tr td":      {"run", "77", "1 to 4", "simulation", "5", "3"},
		"html body #script pre":                       {strings.Trim(reportedScript, "\n")},
	} {
		if !slices.Equal(texts[path], want) {
			t.Errorf("%s: got %q, want %q", path, texts[path], want)
		}
	}
	expectTexts(t, texts, "html body #warnings ul li", "has no date within the plot")
	expectTexts(t, texts, "html body #output div table tbody tr td", "<script>", "=1+1")
	expectTexts(t, texts, "html body #output figure svg g text", "<script>", "=1+1", "</svg><script>document.title")
	if !regexp.MustCompile(`(?s)default-src 'none'.*infected:.*img src=x.*<table>.*after the table.*<svg.*<svg.*the end.*id="script"`).MatchString(page) {
		t.Error("the page lacks its policy, or its output is out of order")
	}
}

func TestReportAndPlotsKeepNamesAsText(t *testing.T) {
	got, dir := reportOf(t, reportedScript, "--set", "size=3000", "--jobs", "1")
	for _, name := range []string{"<script>", "=1+1"} {
		if !strings.Contains(got.stdout, name+", share of people under it") {
			t.Errorf("the terminal plot lacks %s:\n%s%s", name, got.stdout, got.stderr)
		}
	}
	expectTexts(t, textsByPath(t, contentOf(t, dir, "plot.svg"), false), "svg g text", "<script>", "=1+1")
	checkReportPage(t, contentOf(t, dir, "report.html"))

	_, parallel := reportOf(t, reportedScript, "--set", "size=3000", "--jobs", "4")
	for _, name := range []string{"report.html", "plot.svg"} {
		if contentOf(t, dir, name) != contentOf(t, parallel, name) {
			t.Errorf("%s depends on --jobs", name)
		}
	}
	if without := cordon(t, reportedScript, "run", "-", "--out", dir, "--set", "size=3000"); without != got {
		t.Errorf("--report changed the output from\n%v\nto\n%v", without, got)
	}
}

func TestReportInChromium(t *testing.T) {
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not on the PATH")
	}
	_, dir := reportOf(t, reportedScript, "--set", "size=3000")
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + t.TempDir(), "--enable-logging=stderr", "--dump-dom",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // It does not start as root otherwise.
	}
	page := url.URL{Scheme: "file", Path: filepath.ToSlash(filepath.Join(dir, "report.html"))}
	var log strings.Builder
	browser := exec.CommandContext(t.Context(), chromium, append(args, page.String())...)
	browser.Stderr = &log
	dom, err := browser.Output()
	if err != nil || strings.Contains(log.String(), ":CONSOLE") {
		t.Fatalf("chromium failed, or complained of the page: %v\n%s", err, &log)
	}
	checkReportPage(t, string(dom))
}

func TestReportOfAFailure(t *testing.T) {
	for _, c := range []struct {
		script, message string
		args            []string
		code            int
	}{
		{`fail("<b>no</b>")`, "<b>no</b>", nil, exitScript},
		{"while True:\n    print('x' * 100)", "--max-output", []string{"--max-output", "1kB"}, exitLimit},
	} {
		got, dir := reportOf(t, "print('so far')\n"+c.script, c.args...)
		if got.code != c.code {
			t.Errorf("got %v, want exit %d", got, c.code)
		}
		texts := textsByPath(t, contentOf(t, dir, "report.html"), true)
		expectTexts(t, texts, "html body #error pre", c.message)
		expectTexts(t, texts, "html body #output pre", "so far")
	}
}

func TestReportNeverReplacesAScript(t *testing.T) {
	script := filepath.Join(folder(t, map[string]string{"a.star": "print(1)"}), "a.star")
	cordon(t, "", "run", script, "--report", script).expect(t, exitUsage, "", "ends in .html")
}
