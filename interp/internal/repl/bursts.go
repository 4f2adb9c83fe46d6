//go:build !windows

package repl

import (
	"io"
	"strings"
	"time"
	"unicode"
)

const (
	pasteStart, pasteEnd = "\x1b[200~", "\x1b[201~"
	// A paste may arrive in pieces. This much silence ends one, without and
	// with the terminal's brackets around it.
	pause, bracketedPause = 15 * time.Millisecond, time.Second
	mostTypedAhead        = 4096
)

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// burstsOf yields what arrives together: a key, or a whole paste.
func burstsOf(terminal io.Reader) <-chan string {
	pieces, bursts := make(chan string), make(chan string, mostTypedAhead)
	go func() {
		defer close(pieces)
		for buffer := make([]byte, 4096); ; {
			n, err := terminal.Read(buffer)
			if err != nil {
				return
			}
			pieces <- string(buffer[:n])
		}
	}()
	go func() {
		defer close(bursts)
		for first := range pieces {
			bursts <- forEditor(withRest(first, pieces))
		}
	}()
	return bursts
}

func withRest(burst string, pieces <-chan string) string {
	for len(burst) > 1 {
		wait := pause
		if strings.LastIndex(burst, pasteStart) > strings.LastIndex(burst, pasteEnd) {
			wait = bracketedPause
		}
		select {
		case piece, open := <-pieces:
			if !open {
				return burst
			}
			burst += piece
		case <-time.After(wait):
			return burst
		}
	}
	return burst
}

// forEditor keeps pasted text from acting as keys. Without brackets, a paste is
// known by going on after the end of a line.
func forEditor(burst string) string {
	keys, rest, bracketed := strings.Cut(lineEnds.Replace(burst), pasteStart)
	if strings.Contains(strings.TrimSuffix(keys, "\n"), "\n") {
		keys = hideTabs(keys)
	}
	if !bracketed {
		return keys
	}
	pasted, rest, _ := strings.Cut(rest, pasteEnd)
	return keys + strings.Map(dropControl, hideTabs(pasted)) + forEditor(rest)
}

func dropControl(r rune) rune {
	if unicode.IsControl(r) && r != '\n' {
		return -1
	}
	return r
}
