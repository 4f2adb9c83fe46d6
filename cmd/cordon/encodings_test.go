package main

import (
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

func TestScriptsRunHoweverTheyWereSaved(t *testing.T) {
	const script = "if True:\n    print('é' + '''\n😀''')\n\n['é', 1 // 0]\n"
	const excerpt = "   5 | ['é', 1 // 0]\n     |         ^"
	for name, saved := range map[string]struct {
		encoding encoding.Encoding
		newline  string
	}{
		"CR":                   {unicode.UTF8, "\r"},
		"UTF-8 with mark":      {unicode.UTF8BOM, "\r\n"},
		"UTF-16LE with mark":   {unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "\r\n"},
		"UTF-16BE with mark":   {unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "\n"},
		"UTF-16LE and no mark": {unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "\n"},
		"UTF-16BE and no mark": {unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "\r"},
	} {
		t.Run(name, func(t *testing.T) {
			text, err := saved.encoding.NewEncoder().String(strings.ReplaceAll(script, "\n", saved.newline))
			if err != nil {
				t.Fatal(err)
			}
			dir := folder(t, map[string]string{"a.star": text, "b.star": `load("a.star", "x")`})
			for _, args := range [][]string{{"run", filepath.Join(dir, "a.star")}, {"run", filepath.Join(dir, "b.star")}, {"run", "-"}, {}} {
				cordon(t, text, args...).expect(t, 1, "é\n😀\n", ":5:9: ", excerpt)
			}
		})
	}
}

func TestOtherEncodingsAreRefusedWhereTheyMatter(t *testing.T) {
	cordon(t, "print(1) # M\xfcnchen\n", "run", "-").expect(t, 0, "1\n")
	cordon(t, "print(1)\nprint('M\xfcnchen')\n", "run", "-").expect(t, 1, "", ":2:7: ", "save the script as UTF-8")
	cordon(t, "print(1)\n\x00print(2)\n", "run", "-").expect(t, 1, "", ":2:1: ", "a zero byte")
}
