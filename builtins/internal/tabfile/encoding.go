package tabfile

import (
	"bytes"
	"errors"
	"unicode/utf8"
)

const saveAsUTF8 = `save it as "CSV UTF-8"`

// plainText returns a file's UTF-8 text, without a byte-order mark.
func plainText(data []byte) ([]byte, error) {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")), bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, errors.New("this is a workbook or an archive, not CSV; " + saveAsUTF8)
	case bytes.HasPrefix(data, []byte("\xff\xfe")), bytes.HasPrefix(data, []byte("\xfe\xff")):
		return nil, faultAt(1, "the file is UTF-16; "+saveAsUTF8)
	}
	data = bytes.TrimPrefix(data, []byte("\xef\xbb\xbf"))
	if !bytes.Contains(data, []byte("\n")) { // Old Mac software ends lines with a bare CR.
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	number := 0
	for line := range bytes.Lines(data) {
		number++
		if bytes.IndexByte(line, 0) >= 0 {
			return nil, faultAt(number, "a zero byte, so the file is UTF-16 or not text; "+saveAsUTF8)
		}
		if !utf8.Valid(line) {
			return nil, faultAt(number, "the text is not UTF-8 (it may be Latin-1); "+saveAsUTF8)
		}
	}
	return data, nil
}
