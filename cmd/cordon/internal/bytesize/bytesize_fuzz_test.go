package bytesize

import "testing"

func TestParse(t *testing.T) {
	for text, want := range map[string]Size{"0": 0, "12": 12, "12B": 12, "2GB": 2e9, "1.5 g": 15e8, "64KiB": 65536, "4.35mb": 435e4} {
		if got, err := Parse(text); got != want || err != nil {
			t.Errorf("%s: got %d, %v, want %d", text, got, err, want)
		}
	}
	for _, text := range []string{"", "GB", "-1", "1e9", "2 gigs", "0.1", "1001TB", "1,5GB"} {
		if got, err := Parse(text); err == nil {
			t.Errorf("%s: got %d, want an error", text, got)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"0", "2GB", "1.5TiB", "999999", "1000tb", "99999999999999999999"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		size, err := Parse(text)
		if err != nil {
			return
		}
		again, err := Parse(size.String())
		if err != nil || size < 0 || max(again-size, size-again) > size/1000 {
			t.Errorf("%q is %d, which prints as %s and reads back as %d, %v", text, size, size, again, err)
		}
	})
}
