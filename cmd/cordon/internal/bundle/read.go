package bundle

import (
	"archive/zip"
	"encoding/json"
	"io"
	"maps"
	"slices"

	"github.com/cordon-sim/cordon/builtins/host"
)

// Read takes a whole bundle into memory, and checks it against its manifest. Any
// failure is an *Error.
func Read(file io.ReaderAt, size int64) (*Bundle, error) {
	entries, err := entriesOf(file, size)
	if err != nil {
		return nil, err
	}
	b := &Bundle{members: map[string][]byte{}}
	if err := b.readManifest(entries[manifestName]); err != nil {
		return nil, err
	}
	if err := b.check(); err != nil {
		return nil, err
	}
	delete(entries, manifestName)
	for _, listed := range slices.Concat(b.Inputs, b.Saved, []File{b.Printed}) {
		if listed.Member == "" {
			continue
		}
		entry := entries[listed.Member]
		if entry == nil {
			return nil, damaged("%.200q is missing, or listed twice", listed.Member)
		}
		content, err := unpack(entry)
		if err != nil {
			return nil, err
		}
		if int64(len(content)) != listed.Size || digestOf(content) != listed.SHA256 {
			return nil, damaged("%q does not match its digest in the manifest", listed.Member)
		}
		b.members[listed.Member] = content
		delete(entries, listed.Member)
	}
	if len(entries) > 0 {
		return nil, damaged("%q is not in the manifest", slices.Min(slices.Collect(maps.Keys(entries))))
	}
	return b, nil
}

func (b *Bundle) readManifest(entry *zip.File) error {
	if entry == nil {
		return refuse("the zip file is not a bundle, as it has no %s; make one with cordon pack", manifestName)
	}
	if entry.UncompressedSize64 > uint64(largestListed) {
		return tooLarge("its manifest has more than %s", largestListed)
	}
	text, err := unpack(entry)
	if err != nil {
		return err
	}
	// A newer format may have changed any other field.
	var version struct{ Format int }
	if err := json.Unmarshal(text, &version); err != nil || version.Format < 1 {
		return damaged("%s does not give its format", manifestName)
	}
	if version.Format > Format {
		return refuse("the bundle has format %d, and this cordon knows only format %d; use a newer cordon", version.Format, Format)
	}
	if err := json.Unmarshal(text, &b.Manifest); err != nil {
		return damaged("%s cannot be read (%v)", manifestName, err)
	}
	return nil
}

func (b *Bundle) check() error {
	if !slices.Contains([]host.Format{host.Table, host.CSV, host.JSON, host.Markdown}, b.TableFormat) {
		return damaged("%.200q is no format for tables", b.TableFormat)
	}
	for _, files := range [][]File{b.Inputs, b.Saved} {
		seen := map[string]bool{}
		for _, file := range files {
			if seen[file.Path] {
				return unsafeEntry(file.Path, "is in it twice")
			}
			seen[file.Path] = true
		}
	}
	for _, input := range b.Inputs {
		if !isSafe(input.Member) || absolute.MatchString(input.Path) {
			return unsafeEntry(input.Path, "is not kept at a plain path inside it")
		}
		// Or else whoever unzips it could read one file while another runs.
		if input.Member != memberFor(input.Path) {
			return damaged("%.200q is kept under another name", input.Path)
		}
	}
	for _, saved := range b.Saved {
		if !isSafe("output/" + saved.Path) {
			return unsafeEntry(saved.Path, "is not a plain path inside it")
		}
		if saved.Figure != "" && saved.Member != "" {
			return damaged("it has a copy of the picture %.200q, which nothing vouches for", saved.Path)
		}
	}
	if _, ok := b.input(b.Script); !ok {
		return damaged("the script %.200q is missing", b.Script)
	}
	return nil
}
