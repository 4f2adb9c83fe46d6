package bundle

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"slices"
	"sync"
	"time"
)

// Packer gathers a bundle while its script runs.
type Packer struct {
	mu     sync.Mutex // rule functions may read too
	bundle Bundle
	room   int64
}

// NewPacker starts a bundle from a manifest that has no files yet.
func NewPacker(manifest Manifest, source []byte) (*Packer, error) {
	manifest.Format, manifest.Script = Format, keyOf(manifest.Script)
	p := &Packer{bundle: Bundle{manifest, map[string][]byte{}}, room: int64(mostBytes - 2*largestListed)}
	return p, p.addInput(manifest.Script, bytes.NewReader(source))
}

// Open serves as interp.Options.Intercept. The script gets the bundle's copy, so it
// sees just what it will see elsewhere, even if the file is edited meanwhile.
func (p *Packer) Open(asked string, open opener) (fs.File, string, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	key := keyOf(asked)
	if _, ok := p.bundle.input(key); !ok {
		file, _, err := open(asked)
		if err != nil {
			return nil, "", err
		}
		defer file.Close()
		if err := p.addInput(key, file); err != nil {
			return nil, "", err
		}
	}
	return p.bundle.Open(asked, nil)
}

func (p *Packer) addInput(key string, file io.Reader) error {
	member := memberFor(key)
	switch {
	case absolute.MatchString(key):
		return refuse("cannot pack %q: a bundle holds no absolute paths; give its path from the script's folder or from --data", key)
	case !isSafe(member):
		return refuse("cannot pack %q: its name would not do on every system; rename it", key)
	case len(p.bundle.members)+1 >= mostEntries:
		return refuse("cannot pack %q: a bundle holds at most %d files; join small ones into one", key, mostEntries)
	}
	content, err := io.ReadAll(io.LimitReader(file, p.room+1))
	if err != nil {
		return fmt.Errorf("cannot read %q: %w", key, err)
	}
	if int64(len(content)) > p.room {
		return refuse("cannot pack %q: a bundle's inputs may take %s in all; keep only the rows and columns you need", key, mostBytes-2*largestListed)
	}
	p.keep(member, content)
	p.bundle.Inputs = append(p.bundle.Inputs, File{Path: key, Member: member, Size: int64(len(content)), SHA256: digestOf(content)})
	return nil
}

func (p *Packer) keep(member string, content []byte) {
	p.bundle.members[member] = content
	p.room -= int64(len(content))
}

// record keeps a copy of text for as long as there is room.
func (p *Packer) record(path, member string, s *stream) File {
	file := File{Path: path, Size: s.size, SHA256: s.digest(), Figure: s.figure(path)}
	// A picture is compared by its figure alone, so nothing would vouch for a copy.
	if file.Figure == "" && s.isWholeText() && s.size <= p.room && len(p.bundle.members)+1 < mostEntries && isSafe(member) {
		file.Member = member
		p.keep(member, s.head)
	}
	return file
}

// Finish returns the zip file, once the script has ended.
func (p *Packer) Finish(output *Output, params []Param, seeds []Seed) ([]byte, error) {
	b := &p.bundle
	b.Params, b.Seeds = params, seeds
	slices.SortFunc(b.Inputs, func(x, y File) int { return cmp.Compare(x.Path, y.Path) })
	b.Printed = p.record("", "output/printed.txt", output.printed)
	for _, path := range slices.Sorted(maps.Keys(output.saved)) {
		b.Saved = append(b.Saved, p.record(path, "output/saved/"+path, output.saved[path]))
	}
	archive, err := b.zipped()
	if err != nil {
		return nil, err
	}
	// The sender can mend what the recipient cannot.
	if _, err := Read(bytes.NewReader(archive), int64(len(archive))); err != nil {
		return nil, fmt.Errorf("the bundle would be refused: %w", err)
	}
	return archive, nil
}

func (b *Bundle) zipped() ([]byte, error) {
	manifest, err := json.MarshalIndent(b.Manifest, "", "  ")
	if err != nil {
		return nil, err
	}
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	add := func(name string, content []byte) error {
		// The date is fixed, so that equal inputs give equal bytes.
		header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)}
		header.SetMode(0o644)
		member, err := w.CreateHeader(header)
		if err == nil {
			_, err = member.Write(content)
		}
		return err
	}
	err = add(manifestName, append(manifest, '\n'))
	for _, name := range slices.Sorted(maps.Keys(b.members)) {
		err = cmp.Or(err, add(name, b.members[name]))
	}
	err = cmp.Or(err, w.Close())
	return archive.Bytes(), err
}
