package grid

import (
	"context"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/literal"
)

// Split divides text after its first skip lines. A zero separator is worked out.
func Split(ctx context.Context, text string, separator byte, skip int) (Delimited, error) {
	d := Delimited{text: text, firstLine: 1}
	for d.firstLine <= skip && d.text != "" {
		d.dropLine()
	}
	if rest, ok := strings.CutPrefix(d.text, "sep="); ok && strings.IndexAny(rest, "\r\n") == 1 { // Excel's hint
		if separator == 0 {
			separator = rest[0]
		}
		d.dropLine()
	}
	var trials []trial
	for _, mark := range []byte("\t;|, ") {
		if separator == 0 && mark != ' ' || separator == ' ' && mark == ' ' {
			trials = append(trials, try(ctx, d.with(mark, false)))
		}
	}
	switch separator {
	case ' ':
		return slices.MaxFunc(append(trials, try(ctx, d.with(' ', true))), trial.compare).Delimited, nil
	case 0:
		return choose(ctx, d, trials)
	}
	return d.with(separator, false), nil
}

func (d *Delimited) dropLine() {
	s := splitter{Delimited: *d}
	for !s.atLineEnd() {
		s.at++
	}
	s.endLine()
	d.text = d.text[min(s.at, len(d.text)):]
	d.firstLine++
}

func (d Delimited) with(separator byte, aligned bool) Delimited {
	d.separator, d.aligned = separator, aligned
	return d
}

func choose(ctx context.Context, whole Delimited, trials []trial) (Delimited, error) {
	best := slices.MaxFunc(trials, trial.compare)
	for _, other := range trials {
		if best.separator != '\t' && other.separator != best.separator && other.rows > 0 && other.compare(best) == 0 && other.line == best.line {
			return whole, Fault(best.line, "both %q and %q could separate the columns; say which, as in separator = %[1]q",
				string(best.separator), string(other.separator))
		}
	}
	for _, aligned := range []bool{false, true} {
		spaced := try(ctx, whole.with(' ', aligned))
		// Prose splits at spaces too, so these need numbers to count.
		if spaced.values > best.values && spaced.rows >= best.rows && !spaced.splitsOneColumn && (best.rows < 2 || best.separator == ',' || best.separator == ' ') {
			best = spaced
		}
	}
	if best.rows == 0 || best.splitsOneColumn || best.rows == 1 && best.above > 0 && best.values == 0 && best.separator != ',' {
		return whole, nil
	}
	return best.Delimited, nil
}

// trial describes the longest run of rows that a separator splits evenly.
type trial struct {
	Delimited
	line, rows, values int
	// above counts the rows before the run.
	above int
	// splitsOneColumn is set for the likes of 1,5 or Ward 7 under a lone header.
	splitsOneColumn bool
}

func (t trial) compare(other trial) int {
	if t.rows != other.rows {
		return t.rows - other.rows
	}
	return t.values - other.values
}

func try(ctx context.Context, d Delimited) trial {
	sample, _ := Sample(ctx, d, 0) // A fault only ends the sample; reading reports it.
	sample = slices.DeleteFunc(sample, func(row Row) bool { return row.Span() == 0 })
	best := trial{Delimited: d}
	for start, end := 0, 0; start < len(sample); start = end {
		run := trial{Delimited: d, line: sample[start].Line, above: start}
		width := len(sample[start].Cells)
		for ; end < len(sample) && len(sample[end].Cells) == width; end++ {
			if _, first := sample[end].First(); !literal.IsNote(first) {
				run.rows++
				run.values += countValues(sample[end])
			}
		}
		if width > 1 && run.compare(best) > 0 {
			best = run
		}
	}
	if best.rows > 0 && best.above > 0 && len(sample[0].Cells) == 1 {
		best.splitsOneColumn = isOneColumn(sample[1:], d.separator)
	}
	return best
}

func countValues(row Row) (values int) {
	for _, cell := range row.Cells {
		if literal.KindOf(cell.Text).IsValue() {
			values++
		}
	}
	return values
}

func isOneColumn(body []Row, separator byte) bool {
	if separator == ' ' {
		widest := slices.MaxFunc(body, func(a, b Row) int { return len(a.Cells) - len(b.Cells) })
		first := body[slices.IndexFunc(body, func(row Row) bool { return len(row.Cells) > 1 })]
		if countValues(first) < len(widest.Cells) && (countValues(first) > 0 || len(first.Cells) < len(widest.Cells)) {
			return true
		}
	}
	return !slices.ContainsFunc(body, func(row Row) bool {
		var texts []string
		for _, cell := range row.Cells {
			texts = append(texts, cell.Text)
		}
		return literal.KindOf(strings.Join(texts, string(separator))) == literal.Words
	})
}
