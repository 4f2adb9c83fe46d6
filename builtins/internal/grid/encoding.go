package grid

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// Encodings lists the names that Decode accepts.
var Encodings = []string{
	"utf-8", "utf-16", "utf-16le", "utf-16be", "latin-1", "latin-2", "latin-9",
	"windows-1250", "windows-1251", "windows-1252", "cp437", "cp850", "mac-roman",
}

func encodingNamed(name string) encoding.Encoding {
	return map[string]encoding.Encoding{
		"utf-16":   unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"utf-16le": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"utf-16be": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"utf-32":   utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"latin-1":  charmap.Windows1252, "latin-2": charmap.ISO8859_2, "latin-9": charmap.ISO8859_15,
		"windows-1250": charmap.Windows1250, "windows-1251": charmap.Windows1251, "windows-1252": charmap.Windows1252,
		"cp437": charmap.CodePage437, "cp850": charmap.CodePage850, "mac-roman": charmap.Macintosh,
	}[name]
}

// Decode returns raw as UTF-8. An empty name is worked out from the bytes.
func Decode(raw, name string, warn func(error)) (string, error) {
	if strings.HasPrefix(raw, "\x1f\x8b") {
		return "", errors.New("this is a gzip file; unpack it first")
	}
	if strings.HasPrefix(raw, "PAR1\x15") {
		return "", errors.New("Parquet can be written but not read; save the table as CSV, JSON or xlsx")
	}
	if name == "" {
		name = markedEncoding(raw)
	}
	text := raw
	if name == "" && !utf8.ValidString(raw) {
		if err := checkWestern(raw, warn); err != nil {
			return "", err
		}
		name = "windows-1252"
	}
	if from := encodingNamed(name); from != nil {
		var decoded strings.Builder
		if strings.HasPrefix(name, "utf") {
			decoded.Grow(len(raw)/2 + len(raw)/16)
		} else {
			decoded.Grow(len(raw) + len(raw)/8)
		}
		if _, err := io.Copy(&decoded, transform.NewReader(strings.NewReader(raw), from.NewDecoder())); err != nil {
			return "", fmt.Errorf("the text is not %s: %w", name, err)
		}
		text = decoded.String()
	}
	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", Fault(lineAt(text, at), `a zero byte, so this is not a text file; if it is UTF-16, pass encoding = "utf-16"`)
	}
	if name != "" && name != "windows-1252" {
		if at := strings.IndexRune(text, utf8.RuneError); at >= 0 && (name != "utf-8" || !utf8.ValidString(text)) {
			return "", Fault(lineAt(text, at), `the text is not %s; name its encoding, as in encoding = "latin-1"`, name)
		}
	}
	return strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x1a"), nil
}

func markedEncoding(raw string) string {
	switch {
	case strings.HasPrefix(raw, "\xff\xfe\x00\x00"), strings.HasPrefix(raw, "\x00\x00\xfe\xff"):
		return "utf-32"
	case strings.HasPrefix(raw, "\xff\xfe"), strings.HasPrefix(raw, "\xfe\xff"):
		return "utf-16"
	case strings.HasPrefix(raw, "\ufeff"):
		return "utf-8"
	}
	var zeros [2]int
	sampled := min(len(raw), 1000)
	for i := range sampled {
		if raw[i] == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > sampled/4 && zeros[0] == 0:
		return "utf-16le"
	case zeros[0] > sampled/4 && zeros[1] == 0:
		return "utf-16be"
	}
	return ""
}

// checkWestern looks for signs that text which is not UTF-8 is not Windows-1252 either.
func checkWestern(raw string, warn func(error)) error {
	multibyte, stray, odd, run := 0, 0, -1, 0
	firstStray := 0
	for i, r := range raw {
		if r < utf8.RuneSelf {
			run = 0
			continue
		}
		if r != utf8.RuneError {
			multibyte++
			continue
		}
		if stray++; stray == 1 {
			firstStray = i
		}
		if run++; odd < 0 && (run > 3 || isOddInWord(raw, i)) {
			odd = i
		}
	}
	if multibyte*10 > stray {
		return Fault(lineAt(raw, firstStray), `this line is not UTF-8, though other text in the file is; correct it, or pass encoding = "latin-1"`)
	}
	if odd >= 0 {
		warn(Fault(lineAt(raw, odd), `read as Windows-1252, but the letters look wrong; name the encoding, as in encoding = "cp850", "mac-roman" or "windows-1250"`))
	}
	return nil
}

// isOddInWord spots the bytes that other code pages use for letters, and
// Windows-1252 for signs or for capitals that are rare inside a word.
func isOddInWord(raw string, at int) bool {
	isLetter := func(i int) bool { return i >= 0 && i < len(raw) && 'a' <= raw[i]|0x20 && raw[i]|0x20 <= 'z' }
	return isLetter(at-1) && isLetter(at+1) && raw[at] < 0xc0 && strings.IndexByte("\x92\x96\x97\x9c\xa0\xad\xb4\xb7", raw[at]) < 0
}

func lineAt(text string, at int) int { return 1 + strings.Count(text[:at], "\n") }
