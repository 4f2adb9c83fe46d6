package bundle

import (
	"archive/zip"
	"errors"
	"io"
	"io/fs"
	"math"
	"strings"
)

func damaged(format string, args ...any) error {
	return refuse("the bundle is damaged: "+format+"; ask for a new copy", args...)
}

func tooLarge(format string, args ...any) error {
	return refuse("the bundle is too large: "+format+"; ask for the script and its data instead", args...)
}

func unsafeEntry(name, why string) error {
	return refuse("the bundle is unsafe: %.200q %s; do not unpack it, and ask for one made by cordon pack", name, why)
}

var errLongDirectory = errors.New("the directory is too long")

// rationed keeps the zip reader from listing millions of entries before we can count them.
type rationed struct {
	io.ReaderAt
	left int64
}

func (r *rationed) ReadAt(data []byte, offset int64) (int, error) {
	if r.left -= int64(len(data)); r.left < 0 {
		return 0, errLongDirectory
	}
	return r.ReaderAt.ReadAt(data, offset)
}

// entriesOf returns the files of a zip by name, having unpacked none.
func entriesOf(file io.ReaderAt, size int64) (map[string]*zip.File, error) {
	if size > int64(mostBytes) {
		return nil, tooLarge("the file has more than %s", mostBytes)
	}
	source := &rationed{file, int64(largestListed)}
	archive, err := zip.NewReader(source, size)
	switch {
	case errors.Is(err, errLongDirectory), archive != nil && len(archive.File) > mostEntries:
		return nil, tooLarge("it has more than %d entries", mostEntries)
	case err != nil && !errors.Is(err, zip.ErrInsecurePath):
		return nil, damaged("it is not a whole zip file")
	}
	source.left = math.MaxInt64
	entries, room := map[string]*zip.File{}, uint64(mostBytes)
	for _, entry := range archive.File {
		name, isFolder := strings.CutSuffix(entry.Name, "/")
		switch {
		case !isSafe(name):
			return nil, unsafeEntry(entry.Name, "is not a plain path inside it")
		case entry.Mode().Type()&^fs.ModeDir != 0:
			return nil, unsafeEntry(name, "is a link or a device")
		case entries[name] != nil:
			return nil, unsafeEntry(name, "is in it twice")
		case entry.UncompressedSize64 > room:
			return nil, tooLarge("it unpacks to more than %s", mostBytes)
		case !isFolder:
			entries[name] = entry
			room -= entry.UncompressedSize64
		}
	}
	return entries, nil
}

// unpack relies on package zip to stop at the size that an entry declares.
func unpack(entry *zip.File) (content []byte, err error) {
	r, err := entry.Open()
	if err == nil {
		defer r.Close()
		content, err = io.ReadAll(r)
	}
	if err != nil {
		return nil, damaged("%q cannot be unpacked (%v)", entry.Name, err)
	}
	return content, nil
}
