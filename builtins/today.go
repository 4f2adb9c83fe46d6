package builtins

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/dates"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/rule"
)

// outlook is what all values of today in one scenario share.
type outlook struct {
	rule.Frame
	regions []starlark.Value
	readers map[string]seriesReader
}

type seriesReader struct {
	read  ledger.Reader
	whole bool
}

func newOutlook(frame rule.Frame) *outlook {
	o := &outlook{frame, regionValues(frame.Regions), map[string]seriesReader{}}
	for _, name := range frame.Series {
		o.readers[name] = seriesReader{read: ledger.Read(name)}
	}
	for _, series := range ledger.Health() {
		o.readers[series.Name] = seriesReader{ledger.Read(series.Name), series.Whole}
	}
	return o
}

// todayValue is a morning, with the figures of the evening before.
type todayValue struct {
	*outlook
	figures     *ledger.Ledger
	region, day int
}

func (t *todayValue) Type() string         { return "today" }
func (t *todayValue) Freeze()              {}
func (t *todayValue) Truth() starlark.Bool { return true }
func (t *todayValue) Hash() (uint32, error) {
	return 0, errors.New("today cannot be a key; use today.day")
}

func (t *todayValue) String() string {
	const width = 78
	lines := []string{fmt.Sprintf("day %d, %s %s; last evening:", t.day, weekdayNames[t.Date(t.day).Weekday()], t.Date(t.day)), " "}
	for _, name := range t.Series {
		x := t.readers[name].read(t.figures, t.region, t.day-1)
		figure := fmt.Sprintf(" %s = %.4g", name, x)
		if math.Abs(x) >= 1000 {
			figure = fmt.Sprintf(" %s = %.0f", name, x)
		}
		if last := &lines[len(lines)-1]; len(*last)+len(figure) > width {
			lines = append(lines, " ")
		}
		lines[len(lines)-1] += figure + ","
	}
	return strings.TrimSuffix(strings.Join(lines, "\n"), ",")
}

func (t *todayValue) AttrNames() []string {
	return slices.Concat([]string{"day", "date", "weekday", "region", "population", "national"}, t.Series)
}

func (t *todayValue) Attr(name string) (starlark.Value, error) {
	switch name {
	case "day":
		return starlark.MakeInt(t.day), nil
	case "date":
		return dates.Value(t.Date(t.day)), nil
	case "weekday":
		return starlark.String(weekdayNames[t.Date(t.day).Weekday()]), nil
	case "population":
		return starlark.MakeInt(t.figures.Size(t.region)), nil
	case "national":
		return &todayValue{t.outlook, t.figures, ledger.Nationwide, t.day}, nil
	case "region":
		if t.region == ledger.Nationwide {
			return starlark.None, nil
		}
		return t.regions[t.region], nil
	}
	series, ok := t.readers[name]
	if !ok {
		return nil, noAttribute(t, name)
	}
	figure := series.read(t.figures, t.region, t.day-1)
	if series.whole && figure == math.Trunc(figure) {
		return starlark.MakeInt(int(figure)), nil
	}
	return starlark.Float(figure), nil
}
