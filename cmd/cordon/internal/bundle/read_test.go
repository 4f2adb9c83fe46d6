package bundle

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"github.com/cordon-sim/cordon/builtins/host"
)

func sound(t testing.TB) []byte {
	t.Helper()
	packer, err := NewPacker(Manifest{Script: "a.star", TableFormat: host.CSV}, []byte("print(1)"))
	if err != nil {
		t.Fatal(err)
	}
	output := NewOutput()
	fmt.Fprintln(output, 1)
	archive, err := packer.Finish(output, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	return archive
}

func read(archive []byte) (*Bundle, error) {
	return Read(bytes.NewReader(archive), int64(len(archive)))
}

// rezipped is a sound bundle without one member, and with whatever add writes.
func rezipped(t testing.TB, without string, add func(*zip.Writer)) []byte {
	t.Helper()
	original := sound(t)
	r, _ := zip.NewReader(bytes.NewReader(original), int64(len(original)))
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for _, file := range r.File {
		if file.Name != without {
			_ = w.Copy(file)
		}
	}
	add(w)
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return archive.Bytes()
}

func entry(name, content string, mode fs.FileMode) func(*zip.Writer) {
	return func(w *zip.Writer) {
		header := &zip.FileHeader{Name: name, Method: zip.Deflate}
		header.SetMode(mode)
		file, _ := w.CreateHeader(header)
		fmt.Fprint(file, content)
	}
}

func manifestOf(t testing.TB) string {
	t.Helper()
	archive := sound(t)
	r, _ := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	text, err := fs.ReadFile(r, manifestName)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestRefusals(t *testing.T) {
	with := func(name string) []byte { return rezipped(t, "", entry(name, "", 0o644)) }
	manifest := func(old, replacement string) []byte {
		return rezipped(t, manifestName, entry(manifestName, strings.ReplaceAll(manifestOf(t), old, replacement), 0o644))
	}
	declaring := func(size uint64) []byte {
		return rezipped(t, "files/a.star", func(w *zip.Writer) {
			file, _ := w.CreateRaw(&zip.FileHeader{Name: "files/a.star", UncompressedSize64: size, CompressedSize64: 8})
			fmt.Fprint(file, "print(1)")
		})
	}
	crowded := func(n, width int) []byte {
		return rezipped(t, "", func(w *zip.Writer) {
			for i := range n {
				_, _ = w.CreateRaw(&zip.FileHeader{Name: fmt.Sprintf("%0*d", width, i)})
			}
		})
	}
	for want, archives := range map[string][][]byte{
		"not a whole zip":     {nil, sound(t)[:200]},
		"not a bundle":        {rezipped(t, manifestName, func(*zip.Writer) {})},
		"plain path":          {with("/etc/x"), with("../x"), with("a/../../x"), with(`a\b`), with("C:/x"), with("a\nb"), manifest(`"a.star"`, `"/a.star"`)},
		"twice":               {with("files/a.star"), with(manifestName)},
		"a link":              {rezipped(t, "", entry("x", "y", fs.ModeSymlink))},
		"not in the manifest": {with("extra")},
		"is missing":          {rezipped(t, "files/a.star", func(*zip.Writer) {}), manifest(`"script": "a`, `"script": "b`)},
		"another name":        {manifest(`"a.star"`, `"b.star"`)},
		"match its digest":    {rezipped(t, "files/a.star", entry("files/a.star", "print(2)", 0o644))},
		"cannot be unpacked":  {declaring(2)},
		"unpacks to more":     {declaring(501e6), declaring(1 << 63)},
		"10000 entries":       {crowded(mostEntries, 5), crowded(3*mostEntries, 400)},
		"manifest has more":   {manifest(`"script"`, strings.Repeat(" ", int(largestListed))+`"script"`)},
		"newer cordon":        {manifest(`"format": 1`, `"inputs": 0, "format": 2`)},
		"give its format":     {manifest(`"format": 1`, `"format": "x"`)},
		"no format for":       {manifest("csv", "xml")},
	} {
		for i, archive := range archives {
			if _, err := read(archive); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("case %d: want %q, got %v", i, want, err)
			}
		}
	}
	if _, err := Read(bytes.NewReader(nil), int64(mostBytes)+1); err == nil || !strings.Contains(err.Error(), "too large") {
		t.Errorf("got %v", err)
	}
	if _, err := read(with("files/")); err != nil {
		t.Errorf("other tools write entries for folders, but got %v", err)
	}
}

func isRefusedOrSound(t *testing.T, archive []byte) {
	t.Helper()
	b, err := read(archive)
	if _, refused := errors.AsType[*Error](err); refused {
		return
	} else if err != nil {
		t.Fatalf("not an *Error: %v", err)
	}
	for _, input := range b.Inputs {
		if content, _ := b.input(input.Path); !isSafe(input.Member) || digestOf(content) != input.SHA256 {
			t.Errorf("accepted %+v", input)
		}
	}
	b.Differences(NewOutput())
}

func FuzzRead(f *testing.F) {
	f.Add(sound(f))
	f.Add(rezipped(f, "", entry("../x", "y", fs.ModeSymlink)))
	f.Fuzz(isRefusedOrSound)
}

// FuzzManifest gets past the checksums that stop most of FuzzRead's changes.
func FuzzManifest(f *testing.F) {
	f.Add(manifestOf(f))
	f.Fuzz(func(t *testing.T, manifest string) {
		isRefusedOrSound(t, rezipped(t, manifestName, entry(manifestName, manifest, 0o644)))
	})
}
