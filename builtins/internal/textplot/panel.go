package textplot

import (
	"slices"

	"github.com/cordon-sim/cordon/builtins/internal/figure"
)

const (
	bandGround      = '░'
	thresholdGround = '╌'
	observedMark    = '•'
	scatterMark     = 'o'
	letters         = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnpqrstuvwxyz"
	letterSpacing   = 12 // columns
)

// panel draws the series of one panel, and collects the entries of their key.
type panel struct {
	canvas
	x, y figure.Scale
	key  []string
	// lettered says that there are several series, which only letters tell apart.
	lettered bool
	// selfNamed says that every series or point is named by one capital, which then
	// marks it: a policy B that was drawn as A would mislead.
	selfNamed bool
	banded    bool
	labels    int
}

func (p *panel) point(x, y float64) dot { return p.place(p.x.Fraction(x), p.y.Fraction(y)) }

func (p *panel) explain(sign, name string) {
	if name != "" && name != sign {
		p.key = append(p.key, sign+" "+figure.Legible(name, longestName))
	}
}

func (p *panel) draw(source figure.Panel) {
	p.lettered = ownSeries(source) > 1
	p.selfNamed = !slices.ContainsFunc(p.names(source), func(name string) bool { return len(name) != 1 || name < "A" || name > "Z" })
	for _, threshold := range source.Thresholds {
		if p.y.Shows(threshold) {
			between(p.point(p.x.Min, threshold), p.point(p.x.Max, threshold), func(d dot) { p.at(d).ground = thresholdGround })
		}
	}
	for _, series := range source.Series {
		switch series.Kind {
		case figure.Line:
			p.drawLine(series)
		case figure.Frontier:
			p.trace(series.X, series.Y, p.set)
			p.explain("⠒⠒", series.Name)
		case figure.Observed:
			p.drawPoints(series, observedMark)
		case figure.Scatter:
			if p.lettered {
				series.Labels = nil
				p.drawPoints(series, p.letter(series.Style, series.Name))
			} else {
				p.drawPoints(series, scatterMark)
			}
		}
	}
}

func ownSeries(p figure.Panel) (n int) {
	for _, series := range p.Series {
		if series.Kind == figure.Line || series.Kind == figure.Scatter {
			n++
		}
	}
	return n
}

// names lists all that gets a letter.
func (p *panel) names(source figure.Panel) (names []string) {
	for _, series := range source.Series {
		if !p.lettered {
			names = append(names, slices.DeleteFunc(slices.Clone(series.Labels), func(label string) bool { return label == "" })...)
		} else if series.Kind == figure.Line || series.Kind == figure.Scatter {
			names = append(names, series.Name)
		}
	}
	return names
}

func (p *panel) letter(n int, name string) rune {
	if p.selfNamed {
		return rune(name[0])
	}
	return rune(letters[n%len(letters)])
}

func (p *panel) trace(xs, ys []float64, visit func(dot)) {
	for _, stretch := range p.y.Stretches(ys) {
		for i := stretch[0]; i < stretch[1]; i++ {
			before := max(i-1, stretch[0])
			between(p.point(xs[before], ys[before]), p.point(xs[i], ys[i]), visit)
		}
	}
}

func (p *panel) drawLine(s figure.Series) {
	p.trace(s.X, s.Y, p.set)
	if !p.lettered { // Without colour, the bands of several lines would merge.
		if p.banded = len(s.Bands) > 0; p.banded {
			p.drawBand(s.X, s.Bands[0])
		}
		p.explain("⠒⠒", s.Name)
		return
	}
	next := 0
	p.trace(s.X, s.Y, func(d dot) {
		if d.column() >= next && p.at(d).mark == 0 {
			p.at(d).mark, next = p.letter(s.Style, s.Name), d.column()+letterSpacing
		}
	})
	p.explain(string(p.letter(s.Style, s.Name)), s.Name)
}

func (p *panel) drawBand(xs []float64, band figure.Band) {
	floor := slices.Clone(band.Low)
	for i, low := range floor {
		if low < p.y.Min {
			floor[i] = p.y.Min
		}
	}
	lowest := make([]int, len(p.canvas[0]))
	p.trace(xs, floor, func(d dot) { lowest[d.column()] = max(lowest[d.column()], d.row()) })
	p.trace(xs, band.High, func(d dot) {
		for row := d.row(); row <= lowest[d.column()]; row++ {
			if cell := &p.canvas[row][d.column()]; cell.ground == 0 {
				cell.ground = bandGround
			}
		}
	})
}

func (p *panel) drawPoints(s figure.Series, mark rune) {
	p.explain(string(mark), s.Name)
	for i, y := range s.Y {
		if !p.y.Shows(y) {
			continue
		}
		cell := p.at(p.point(s.X[i], y))
		if s.Labels == nil || s.Labels[i] == "" {
			cell.mark = mark
			continue
		}
		if cell.mark == 0 { // Points that coincide share a letter.
			cell.mark = p.letter(p.labels, s.Labels[i])
			p.labels++
		}
		p.explain(string(cell.mark), s.Labels[i])
	}
}
