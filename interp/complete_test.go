package interp

import (
	"strings"
	"testing"
)

func TestTabCompletes(t *testing.T) {
	var out strings.Builder
	s := New(Options{Stdout: &out})
	err := s.Eval(t.Context(), `
base = scenario(population(size = 100), days = 3)
results = {"a": [run(base)]}
t = table({"day": [1], "dead": [2], "two words": [3], "two\x1b": [4]})
_mine = 1
for limit in [1]:
    def fickle(first, second = base, *rest, third = limit, **more):
        print("called")
        return limit
`)
	if err != nil {
		t.Fatal(err)
	}
	// The bar is the cursor, and the tilde stands between the words offered.
	for typed, want := range map[string]string{
		`popu|`:                              `population`,
		`x = 1 + fick|`:                      `fickle`,
		`_m|`:                                `_mine`,
		`# popu|`:                            ``,
		`base.re|`:                           `replace`,
		`base.population.|`:                  `people~regions~size`,
		`results["a"][-1].da|`:               `daily`,
		`results["a"][5].|`:                  ``,
		`t[0].|`:                             `day~dead`,
		`math.sq|`:                           `sqrt`,
		`fickle(1).|`:                        ``,
		`fickle(1).base.|`:                   ``,
		`unknown.|`:                          ``,
		`run(|`:                              `runs = ~scenario = ~seed = `,
		`run(base, |`:                        `runs = ~seed = `,
		`run(base, runs = 2, s|`:             `seed = `,
		`run(ba|`:                            `bailouts~base`,
		`run(base, runs = li|`:               `limit~limit_contacts~list`,
		"run(  # (\n  f(1, [2, 3]),\n  see|": `seed = `,
		`base.replace(ru|`:                   `rule~rules = ~run`,
		`scenario(p).replace(eco|`:           `economy = `,
		`fickle(1, |`:                        `second = ~third = `,
		`t["d|`:                              `day~dead`,
		`t['de|`:                             `dead']`,
		`print(t["de|"])`:                    `dead`,
		`t["two|`:                            `two words"]`,
		`t[["day", "de|`:                     `dead"`,
		`results["|`:                         `a"]`,
		`results["a"][0].daily["inc|`:        `incidence"]`,
		`above("new_|`:                       `new_cases~new_deaths~new_infections`,
		`close(["work", "sc|`:                `school"`,
		`trigger(p, per = "|`:                `nation~region`,
		`results["a"][0].by("a|`:             `age"`,
		`policy("sc|`:                        ``,
		`load("@cordon/ger|`:                 `@cordon/germany.star"`,
		`load("@cordon/germany.star", "em|`:  `emergency_brake"`,
		`help("trig|`:                        `trigger"`,
	} {
		before, after, _ := strings.Cut(typed, "|")
		words, replaced := s.complete(before, after)
		if got := strings.Join(words, "~"); got != want {
			t.Errorf("%s: got %s, want %s", typed, got, want)
		} else if len(words) > 0 && !strings.HasPrefix(words[0], before[len(before)-replaced:]) {
			t.Errorf("%s: %s would replace %d bytes", typed, words[0], replaced)
		}
	}
	if all, _ := s.complete("x = ", ""); len(all) == 0 || strings.Contains(strings.Join(all, " "), "$") || out.Len() > 0 {
		t.Errorf("offered %v, and printed %q", all, &out)
	}
}
