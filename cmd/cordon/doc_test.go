package main

import (
	"strings"
	"testing"
)

func TestDocShowsWhatHelpShows(t *testing.T) {
	for name, want := range map[string]string{"trigger": "[days] the shortest episode", "basurto": "alpha_lockdown = 1", "step": "days = 1"} {
		shown := cordon(t, "", "doc", name)
		if !strings.Contains(shown.stdout, want) {
			t.Errorf("cordon doc %s lacks %q:\n%s", name, want, shown.stdout)
		}
		cordon(t, `help("`+name+`")`).expect(t, 0, shown.stdout)
	}
	cordon(t, "", "doc").expect(t, 0, cordon(t, "help()").stdout)
	cordon(t, "", "doc", "triger").expect(t, 2, "", `did you mean "trigger"?`)
}
