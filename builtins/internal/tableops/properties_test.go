package tableops

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cordon-sim/cordon/builtins/internal/table"
)

// randomColumn draws from few values, so that they repeat: missing, and numbers of both kinds.
func randomColumn(random *rand.Rand, name string, length int) table.Column {
	return table.Collect(name, length, func(int) table.Cell {
		n := random.Int64N(4)
		return []table.Cell{{}, table.IntCell(n), table.IntCell(n), table.FloatCell(float64(n))}[random.IntN(4)]
	})
}

func rowNumbers(name string, length int) table.Column {
	return table.Computed(name, length, func(row int) table.Cell { return table.IntCell(int64(row)) })
}

func mustTable(t *testing.T, columns ...table.Column) *table.Table {
	t.Helper()
	made, err := table.New(columns...)
	if err != nil {
		t.Fatal(err)
	}
	return made
}

func TestWideToLongAndBack(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		length := 1 + random.IntN(8)
		columns := []table.Column{rowNumbers("id", length), randomColumn(random, "kind", length)}
		for _, code := range random.Perm(1 + random.IntN(6)) {
			columns = append(columns, randomColumn(random, fmt.Sprintf("%05d", code), length))
		}
		wide := mustTable(t, columns...)
		long, err := ToLong(wide, []string{"id", "kind"}, "name", "value", func(warning string) { t.Error(warning) })
		if err != nil {
			t.Fatal(err)
		}
		if back, err := ToWide(long, "name", "value"); err != nil || !back.Equal(wide) {
			t.Errorf("seed %d: the table changed (%v)", seed, err)
		}
	}
}

// nestedLoop pairs rows the slow way, and says whether a key repeats on both sides.
func nestedLoop(j Join, left, right *table.Table) (leftRows, rightRows []int, manyToMany bool) {
	leftKeys, _ := Select(left, j.On)
	rightKeys, _ := Select(right, j.On)
	for l := range left.Len() {
		partners, taken := 0, false
		for r := range right.Len() {
			if leftKeys.Slice(l, 1, 1).Equal(rightKeys.Slice(r, 1, 1)) {
				partners, taken = partners+1, taken || slices.Contains(rightRows, r)
				leftRows, rightRows = append(leftRows, l), append(rightRows, r)
			}
		}
		if partners == 0 && j.KeepLeft {
			leftRows, rightRows = append(leftRows, l), append(rightRows, -1)
		}
		manyToMany = manyToMany || partners > 1 && taken
	}
	for r := range right.Len() {
		if j.KeepRight && !slices.Contains(rightRows, r) {
			leftRows, rightRows = append(leftRows, -1), append(rightRows, r)
		}
	}
	return leftRows, rightRows, manyToMany
}

func TestJoinAgreesWithANestedLoop(t *testing.T) {
	for seed := range uint64(900) {
		random := rand.New(rand.NewPCG(seed, 0))
		side := func(id string) *table.Table {
			length := random.IntN(12)
			return mustTable(t, randomColumn(random, "a", length), randomColumn(random, "b", length), rowNumbers(id, length))
		}
		left, right := side("left"), side("right")
		j := Join{On: []string{"a", "b"}, KeepLeft: seed%3 > 0, KeepRight: seed%3 > 1}
		leftRows, rightRows, manyToMany := nestedLoop(j, left, right)
		joined, err := j.Of(left, right, func(string) {})
		if manyToMany != (err != nil) {
			t.Fatalf("seed %d: many to many is %v, but the error is %v", seed, manyToMany, err)
		}
		if manyToMany {
			continue
		}
		want := mustTable(t, rowNumbers("left", left.Len()).Take(leftRows), rowNumbers("right", right.Len()).Take(rightRows))
		if got, err := Drop(joined, j.On); err != nil || !got.Equal(want) {
			t.Errorf("seed %d: the wrong rows are paired (%v)", seed, err)
		}
	}
}
