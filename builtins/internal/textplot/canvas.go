package textplot

import (
	"math"
	"strings"
)

// A braille character has two columns of four dots.
const (
	dotsAcross, dotsDown = 2, 4
	blankBraille         = '\u2800'
)

var dotBits = [dotsDown][dotsAcross]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

// cell shows its mark, or else its dots, or else its ground.
type cell struct{ mark, dots, ground rune }

// canvas is addressed in dots, from the top left.
type canvas [][]cell

type dot struct{ x, y int }

func newCanvas(columns, rows int) canvas {
	c := make(canvas, rows)
	for row := range c {
		c[row] = make([]cell, columns)
	}
	return c
}

// place takes fractions of the width and height, from the bottom left.
func (c canvas) place(x, y float64) dot {
	return dot{int(math.Round(x * float64(len(c[0])*dotsAcross-1))), int(math.Round((1 - y) * float64(len(c)*dotsDown-1)))}
}

func (d dot) column() int { return d.x / dotsAcross }
func (d dot) row() int    { return d.y / dotsDown }

func (c canvas) at(d dot) *cell { return &c[d.row()][d.column()] }

// between visits the dots of a straight line, with both its ends.
func between(from, to dot, visit func(dot)) {
	dx, dy := float64(to.x-from.x), float64(to.y-from.y)
	steps := max(math.Abs(dx), math.Abs(dy), 1)
	for i := 0.0; i <= steps; i++ {
		visit(dot{from.x + int(math.Round(dx*i/steps)), from.y + int(math.Round(dy*i/steps))})
	}
}

func (c canvas) set(d dot) { c.at(d).dots |= dotBits[d.y%dotsDown][d.x%dotsAcross] }

func (c canvas) line(row int) string {
	var text strings.Builder
	for _, cell := range c[row] {
		switch {
		case cell.mark != 0:
			text.WriteRune(cell.mark)
		case cell.dots != 0:
			text.WriteRune(blankBraille + cell.dots)
		default:
			text.WriteRune(max(cell.ground, ' '))
		}
	}
	return text.String()
}
