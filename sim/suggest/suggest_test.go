package suggest

import "testing"

func TestUnknown(t *testing.T) {
	choices := []string{"home", "school", "work", "new_cases"}
	for name, want := range map[string]string{
		"shcool":  `unknown setting "shcool"; did you mean "school"?`,
		"Schools": `unknown setting "Schools"; did you mean "school"?`,
		"cases":   `unknown setting "cases"; did you mean "new_cases"?`,
		"pub":     `unknown setting "pub"; choose from home, school, work, new_cases`,
	} {
		if got := Unknown("setting", name, choices).Error(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
