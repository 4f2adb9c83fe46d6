package table

import (
	"math"
	"slices"
	"testing"
)

func texts(column Column) []string {
	var all []string
	for cell := range column.All() {
		all = append(all, cell.String())
	}
	return all
}

func TestMistakesAreNamed(t *testing.T) {
	_, twice := New(Ints("a", nil), Ints("a", nil))
	_, uneven := New(Ints("a", []int64{1}), Ints("b", nil))
	deaths, _ := New(Ints("deaths", nil))
	_, mistyped := deaths.Column("deahts")
	for want, err := range map[string]error{
		`two columns are named "a"`:                         twice,
		`columns differ in length: "a" has 1 and "b" has 0`: uneven,
		`unknown column "deahts"; did you mean "deaths"?`:   mistyped,
	} {
		if err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestNaNAndMarkedRowsAreMissing(t *testing.T) {
	column := Floats("x", []float64{0, math.NaN(), 2}).WithMissing([]bool{false, false, true})
	if got, want := slices.Collect(column.All()), []Cell{FloatCell(0), {}, {}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSliceOfASlice(t *testing.T) {
	whole, _ := New(Ints("n", []int64{0, 1, 2, 3, 4, 5, 6, 7}))
	got := texts(whole.Slice(7, 4, -2).Slice(1, 2, 2).Columns()[0])
	if want := []string{"5", "1"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCellEquality(t *testing.T) {
	for _, c := range []struct {
		a, b Cell
		want bool
	}{
		{IntCell(1), FloatCell(1), true},
		{FloatCell(0), FloatCell(math.Copysign(0, -1)), true},
		{IntCell(1<<60 + 1), IntCell(1 << 60), false},
		{IntCell(0), Cell{}, false},
		{StringCell(""), Cell{}, false},
		{IntCell(1), BoolCell(true), false},
		{IntCell(1), DateCell(1), false},
	} {
		if c.a.Equal(c.b) != c.want {
			t.Errorf("%#v equals %#v: want %v", c.a, c.b, c.want)
		}
	}
}
