package main

import (
	"regexp"
	"testing"
)

func TestVersion(t *testing.T) {
	got := cordon(t, "", "version")
	if !regexp.MustCompile(`^cordon \S+\nengine \d+\nbundle format \d+\nstore format \d+\n`).MatchString(got.stdout) {
		t.Errorf("got %v", got)
	}
	cordon(t, "", "--version").expect(t, 0, got.stdout)
}
