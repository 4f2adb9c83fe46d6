// Package source turns a script, as some editor saved it, into UTF-8 with plain
// newlines. Bytes that are no text become utf8.RuneError.
package source

import (
	"bufio"
	"bytes"
	"io"
	"sync"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Decode returns the text of a whole file.
func Decode(saved []byte) string {
	text, _ := io.ReadAll(Reader(bytes.NewReader(saved))) // neither memory nor these decoders fail
	return string(text)
}

// Reader decodes input as it arrives.
func Reader(input io.Reader) io.Reader {
	return lazyReader(sync.OnceValue(func() io.Reader {
		buffered := bufio.NewReader(input)
		return transform.NewReader(buffered, transform.Chain(detect(buffered), &newlines{}))
	}))
}

type lazyReader func() io.Reader

func (open lazyReader) Read(into []byte) (int, error) { return open().Read(into) }

// detect goes by the byte-order mark. Without one, a zero byte gives UTF-16 away,
// as a script starts with an ASCII character.
func detect(input *bufio.Reader) transform.Transformer {
	utf16 := func(order unicode.Endianness) transform.Transformer {
		return unicode.UTF16(order, unicode.UseBOM).NewDecoder()
	}
	switch start, _ := input.Peek(2); {
	case len(start) < 2:
	case string(start) == "\xef\xbb":
		return unicode.UTF8BOM.NewDecoder()
	case string(start) == "\xff\xfe" || start[1] == 0:
		return utf16(unicode.LittleEndian)
	case string(start) == "\xfe\xff" || start[0] == 0:
		return utf16(unicode.BigEndian)
	}
	return unicode.UTF8.NewDecoder()
}

// newlines turns CRLF and a lone CR into LF, without waiting for what follows a CR.
type newlines struct{ afterCR bool }

func (n *newlines) Reset() { n.afterCR = false }

func (n *newlines) Transform(into, from []byte, _ bool) (written, read int, err error) {
	for _, b := range from {
		if written == len(into) {
			return written, read, transform.ErrShortDst
		}
		if b != '\n' || !n.afterCR {
			if into[written] = b; b == '\r' {
				into[written] = '\n'
			}
			written++
		}
		n.afterCR = b == '\r'
		read++
	}
	return written, read, nil
}
