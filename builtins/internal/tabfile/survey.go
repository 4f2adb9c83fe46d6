package tabfile

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/grid"
	"github.com/cordon-sim/cordon/builtins/internal/literal"
)

// tally counts the cells of some sort, and remembers the first.
type tally struct {
	count, line int
	text        string
}

func (t *tally) add(line int, text string) {
	if t.count++; t.count == 1 {
		t.line, t.text = line, text
	}
}

func (t *tally) found() bool { return t.count > 0 }

func (t *tally) others() string {
	if t.count < 2 {
		return ""
	}
	return fmt.Sprintf(" (like %d more)", t.count-1)
}

// survey is what the cells of one column have in common.
type survey struct {
	numbers, dates, truths, codes, words tally
	// signs are cells such as NA, and marked are numbers that the file calls text.
	signs, marked tally
	// textBytes is the room that the column needs as text.
	textBytes int
	numberSurvey
	dateSurvey
}

type numberSurvey struct {
	// lowest and highest bound whatever reads as a whole number.
	lowest, highest                 int64
	needsPoint, needsComma, twoWays tally
	percents                        tally
	// Whether a cell is a fraction, under each decimal mark.
	pointFraction, commaFraction bool
	zeros                        int
}

func newSurvey(told literal.Order) survey {
	return survey{numberSurvey: numberSurvey{lowest: math.MaxInt64, highest: math.MinInt64}, dateSurvey: newDateSurvey(told)}
}

func (s *survey) add(line int, cell grid.Cell, missing []string) {
	text := cell.Text
	if text == "" || len(missing) > 0 && slices.Contains(missing, text) {
		return
	}
	s.textBytes += len(text)
	if n, ok := literal.PlainInt(text); ok {
		s.addWhole(n)
		s.addDigits(text)
		s.countNumber(line, cell)
		return
	}
	switch {
	case literal.IsMissing(text):
		s.signs.add(line, text)
	case literal.IsDigits(text) && (isCode(text) || len(text) > 19):
		s.codes.add(line, text)
		s.addDigits(text)
	case s.addDate(line, text):
		s.dates.add(line, text)
	case s.addNumber(line, cell):
		s.countNumber(line, cell)
	default:
		if _, ok := literal.ParseTruth(text); ok && cell.Storage != grid.Text {
			s.truths.add(line, text)
		} else {
			s.words.add(line, text)
		}
	}
}

func isCode(text string) bool { return len(text) > 1 && text[0] == '0' && literal.IsDigits(text) }

func (s *survey) countNumber(line int, cell grid.Cell) {
	s.numbers.add(line, cell.Text)
	if cell.Storage == grid.Text {
		s.marked.add(line, cell.Text)
	}
}

func (s *numberSurvey) addWhole(n int64) {
	s.lowest, s.highest = min(s.lowest, n), max(s.highest, n)
	if n == 0 {
		s.zeros++
	}
}

func (s *numberSurvey) addNumber(line int, cell grid.Cell) bool {
	point, byPoint := literal.ParseNumber(cell.Text, '.')
	comma, byComma := point, byPoint
	if cell.Storage != grid.Number && (strings.IndexByte(cell.Text, '.') >= 0 || strings.IndexByte(cell.Text, ',') >= 0) {
		switch comma, byComma = literal.ParseNumber(cell.Text, ','); {
		case byPoint && byComma:
			s.twoWays.add(line, cell.Text)
		case byPoint:
			s.needsPoint.add(line, cell.Text)
		case byComma:
			s.needsComma.add(line, cell.Text)
		}
	}
	if !byPoint && !byComma {
		return false
	}
	s.pointFraction = s.pointFraction || byPoint && !point.Whole
	s.commaFraction = s.commaFraction || byComma && !comma.Whole
	if byPoint && point.Whole {
		s.addWhole(point.Int)
	} else if byComma && comma.Whole {
		s.addWhole(comma.Int)
	}
	if point.Percent || comma.Percent {
		s.percents.add(line, cell.Text)
	}
	return true
}

func (s *survey) values() int { return s.numbers.count + s.dates.count + s.truths.count }

func (s *survey) filled() int { return s.values() + s.codes.count + s.words.count }
