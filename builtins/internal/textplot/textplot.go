// Package textplot draws figures with characters. It uses no colour.
package textplot

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/cordon-sim/cordon/builtins/internal/figure"
	"github.com/cordon-sim/cordon/builtins/internal/prose"
)

const (
	usualColumns, fewestColumns, mostColumns = 80, 30, 140
	usualRows, fewestRows                    = 13, 6
	rowsAround                               = 10 // for the title, axis and key
	columnsPerTick                           = 11
	longestName                              = 40
)

var shadeSigns = []rune(" ▁▂▃▄▅▆▇█")

// sheet is a figure being drawn. Left of its panels is a margin for their ticks.
type sheet struct {
	lines           []string
	columns, margin int
	x               figure.Scale
	banded          bool
}

// Draw returns lines of text that fit a screen, whose size is zero if unknown.
func Draw(f figure.Figure, columns, screenRows int) []string {
	rows := usualRows
	if len(f.Panels) > 1 {
		rows = 9
	}
	if columns == 0 {
		columns = usualColumns
	} else {
		rows = min(max((screenRows-rowsAround)/len(f.Panels), fewestRows), rows+4)
	}
	s := &sheet{columns: min(max(columns-1, fewestColumns), mostColumns)}
	scales := make([]figure.Scale, len(f.Panels))
	for i, p := range f.Panels {
		scales[i] = p.YScale(rows / 3)
		for _, tick := range scales[i].Ticks {
			s.margin = max(s.margin, len(tick.Label))
		}
	}
	s.x = f.XScale(s.width() / columnsPerTick)
	s.wrap(f.Title)
	var key []string
	for i, p := range f.Panels {
		key = append(key, s.drawPanel(p, scales[i], rows)...)
	}
	s.drawAxis()
	for _, shade := range f.Shades {
		s.drawShade(shade)
	}
	if f.Runs != "" && !s.banded {
		key = append(key, "(medians of "+f.Runs+")")
	} else if f.Runs != "" {
		key = append(key, fmt.Sprintf("%c middle 90%% of %s, around the median", bandGround, f.Runs))
	}
	s.drawKey(key)
	return s.lines
}

func (s *sheet) width() int { return s.columns - s.margin - 2 }

func (s *sheet) add(left, edge, text string) {
	s.lines = append(s.lines, strings.TrimRight(fmt.Sprintf("%*s %s%s", s.margin, left, edge, text), " "))
}

func (s *sheet) wrap(text string) {
	if text != "" {
		s.lines = append(s.lines, prose.Wrap(figure.Legible(text, 3*s.columns), s.columns)...)
	}
}

func (s *sheet) drawPanel(source figure.Panel, y figure.Scale, rows int) (key []string) {
	s.wrap(source.Y.Label())
	if source.Empty() {
		s.add("", "│", " nothing to show")
		return nil
	}
	// Whole rows between ticks keep them evenly spaced.
	if gaps := len(y.Ticks) - 1; gaps > 0 && !y.Log {
		rows = max((rows-1)/gaps, 1)*gaps + 1
	}
	p := &panel{canvas: newCanvas(s.width(), rows), x: s.x, y: y}
	p.draw(source)
	s.banded = s.banded || p.banded
	ticks := make([]string, rows)
	for _, tick := range y.Ticks {
		ticks[p.point(s.x.Min, tick.Value).row()] = tick.Label
	}
	for row, tick := range ticks {
		edge := "┤"
		if tick == "" {
			edge = "│"
		}
		s.add(tick, edge, p.line(row))
	}
	var thresholds []string
	for _, threshold := range source.Thresholds {
		thresholds = append(thresholds, figure.Number(threshold))
	}
	if thresholds != nil {
		p.explain(strings.Repeat(string(thresholdGround), 2), "threshold "+strings.Join(thresholds, ", "))
	}
	return p.key
}

func (s *sheet) column(x float64) int {
	return int(math.Round(s.x.Fraction(x)*float64(s.width()*dotsAcross-1))) / dotsAcross
}

func (s *sheet) drawAxis() {
	rule, labels := slices.Repeat([]rune("─"), s.width()), ""
	for _, tick := range s.x.Ticks {
		column := s.column(tick.Value)
		rule[column] = '┬'
		if start := min(s.margin+2+column-len(tick.Label)/2, s.columns-len(tick.Label)); start > len(labels) || labels == "" {
			labels += strings.Repeat(" ", max(start-len(labels), 0)) + tick.Label
		}
	}
	s.add("", "└", string(rule))
	s.lines = append(s.lines, labels)
	if label := figure.Legible(s.x.Label(), s.width()); !s.x.Dates {
		s.add("", " ", strings.Repeat(" ", (s.width()-utf8.RuneCountInString(label))/2)+label)
	}
}

// drawShade draws a bar for each column, as high as the share under the policy.
func (s *sheet) drawShade(shade figure.Shade) {
	sums, days := make([]float64, s.width()), make([]float64, s.width())
	for i, share := range shade.Shares {
		day := shade.First + float64(i)
		for column := s.column(day - 0.5); column <= s.column(day+0.5); column++ {
			sums[column] += share
			days[column]++
		}
	}
	bars := make([]rune, s.width())
	for i := range bars {
		bars[i] = shadeSigns[int(math.Ceil(min(sums[i]/max(days[i], 1), 1)*float64(len(shadeSigns)-1)))]
	}
	s.add("", " ", figure.Legible(shade.Name+", share of people under it:", s.width()))
	s.add("", "│", string(bars))
}

func (s *sheet) drawKey(entries []string) {
	const gap = "   "
	line := ""
	for i, entry := range entries {
		if slices.Contains(entries[:i], entry) {
			continue
		}
		if line != "" && utf8.RuneCountInString(line+entry) > s.columns {
			s.lines, line = append(s.lines, strings.TrimSuffix(line, gap)), ""
		}
		line += figure.Legible(entry, s.columns) + gap
	}
	if line != "" {
		s.lines = append(s.lines, strings.TrimSuffix(line, gap))
	}
}
