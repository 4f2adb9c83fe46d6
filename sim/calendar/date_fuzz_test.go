package calendar

import "testing"

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"2020-03-16", "2021-02-29", "0000-01-01", "9999-12-31", "1969-12-31", "16.3.2020"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if date, err := Parse(text); err == nil && date.String() != text {
			t.Errorf("%q was read as %s", text, date)
		}
	})
}
