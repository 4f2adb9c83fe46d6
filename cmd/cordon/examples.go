package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/cordon-sim/cordon/interp"
	"github.com/cordon-sim/cordon/scripts"
	"github.com/cordon-sim/cordon/sim/suggest"
)

const scriptSuffix = ".star"

func newExamplesCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "examples [NAME [DIR]]",
		Short:   "List the scripts built into cordon, or copy one out",
		Example: "  cordon examples adaptive_lockdown",
		RunE: func(_ *cobra.Command, args []string) error {
			examples, err := readExamples()
			switch {
			case err != nil:
				return err
			case len(args) == 0:
				return examples.list()
			case len(args) > 2:
				return errors.New("examples copies one script at a time; write cordon examples NAME [DIR]")
			}
			return examples.copyOut(args[0], cmp.Or(strings.Join(args[1:], ""), "."))
		},
	}
}

// examples are the embedded scripts, by their paths without the suffix.
type examples map[string][]byte

func readExamples() (examples, error) {
	all := examples{}
	return all, fs.WalkDir(scripts.Files, ".", func(file string, _ fs.DirEntry, err error) error {
		if name, isScript := strings.CutSuffix(file, scriptSuffix); isScript && err == nil {
			all[name], err = fs.ReadFile(scripts.Files, file)
		}
		return err
	})
}

// names lists the examples folder by folder, starting with the root.
func (e examples) names() []string {
	return slices.SortedFunc(maps.Keys(e), func(a, b string) int {
		return cmp.Or(cmp.Compare(path.Dir(a), path.Dir(b)), cmp.Compare(a, b))
	})
}

func (e examples) list() error {
	out := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	for _, name := range e.names() {
		summary, _, _ := strings.Cut(strings.TrimSpace(interp.OutlineOf(e[name]).Doc), "\n")
		fmt.Fprintf(out, "%s\t%s\n", name, summary)
	}
	fmt.Fprintln(out, "\nTo copy one out, write cordon examples NAME [DIR]")
	return out.Flush()
}

// find accepts a name with or without its folder and suffix.
func (e examples) find(typed string) (string, error) {
	typed = strings.TrimSuffix(strings.TrimPrefix(filepath.ToSlash(typed), "scripts/"), scriptSuffix)
	var short []string
	for _, name := range e.names() {
		if typed == name || typed == path.Base(name) {
			return name, nil
		}
		short = append(short, path.Base(name))
	}
	return "", suggest.Unknown("example", path.Base(typed), short)
}

// exampleHint helps one who names a shipped script outside the checkout.
func exampleHint(typed string, fault error) string {
	all, _ := readExamples() // The embedded files can be read.
	if name, err := all.find(typed); err == nil && errors.Is(fault, fs.ErrNotExist) {
		return "; to copy out the example of that name, write cordon examples " + name
	}
	return ""
}

// withLoads returns a script and those that it loads by a path. The library stays
// in the binary.
func (e examples) withLoads(name string) []string {
	names := []string{name}
	for i := 0; i < len(names); i++ {
		for _, load := range interp.OutlineOf(e[names[i]]).Loads {
			loaded := path.Join(path.Dir(names[i]), strings.TrimSuffix(load, scriptSuffix))
			if e[loaded] != nil && !slices.Contains(names, loaded) {
				names = append(names, loaded)
			}
		}
	}
	return names
}

func (e examples) copyOut(typed, dir string) error {
	name, err := e.find(typed)
	if err != nil {
		return err
	}
	target := func(script string) string {
		return filepath.Join(dir, strings.TrimPrefix(script, path.Dir(name)+"/")+scriptSuffix)
	}
	// Look at all first, so that a refusal leaves nothing behind.
	var missing []string
	for _, script := range e.withLoads(name) {
		switch present, err := os.ReadFile(target(script)); {
		case errors.Is(err, fs.ErrNotExist):
			missing = append(missing, script)
		case err != nil:
			return err
		case !bytes.Equal(present, e[script]):
			return fmt.Errorf("%s exists and differs from the example; name another folder: cordon examples %s DIR", target(script), name)
		default:
			fmt.Println(target(script), "is there already")
		}
	}
	for _, script := range missing {
		if err := writeNew(target(script), e[script]); err != nil {
			return err
		}
		fmt.Println("wrote", target(script))
	}
	fmt.Println(e.usage(name, target(name)))
	return nil
}

func writeNew(target string, text []byte) error {
	if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
		return err
	}
	file, err := os.OpenFile(target, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(text)
	if err = errors.Join(err, file.Close()); err != nil {
		os.Remove(target)
	}
	return err
}

var needsQuotes = regexp.MustCompile(`[^\pL\d_./\\:-]`)

func (e examples) usage(name, target string) string {
	if path.Dir(name) == "lib" {
		return fmt.Sprintf("To use this copy, write in a script beside it: load(%q, \"NAME\")", filepath.Base(target))
	}
	if needsQuotes.MatchString(target) {
		target = `"` + target + `"`
	}
	if strings.Contains(interp.OutlineOf(e[name]).Doc, "--data") {
		return "To run it: cordon run " + target + " --data DIR\nIts first lines say which data it needs in DIR."
	}
	return "To run it: cordon run " + target
}
