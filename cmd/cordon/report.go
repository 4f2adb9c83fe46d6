package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// checkReport finds a bad --report before the script spends any time. Asking for
// HTML keeps a slip such as "--report script.star" from replacing the script.
func checkReport(path string) error {
	if path == "" {
		return nil
	}
	if !slices.Contains([]string{".html", ".htm"}, strings.ToLower(filepath.Ext(path))) {
		return errors.New("want a name that ends in .html")
	}
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		return errors.New("that exists, and is not an ordinary file")
	}
	if err := checkFolder(filepath.Dir(path)); err != nil && !errors.Is(err, os.ErrNotExist) {
		return err
	}
	return nil
}

// withReportFailure lets the script's own failure decide the exit code.
func withReportFailure(outcome, failure error) error {
	if failure == nil {
		return outcome
	}
	if failure = fmt.Errorf("--report: %w", failure); outcome == nil {
		return failure
	}
	report(failure)
	return outcome
}
