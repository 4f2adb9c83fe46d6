package picture

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/cordon-sim/cordon/builtins/internal/figure"
)

// drawLabels names the points of a scatter, each where it covers nothing else.
func (p panel) drawLabels(c draw.Canvas) {
	var taken []vg.Rectangle
	var labels []string
	for _, s := range p.Series {
		for i, label := range s.Labels {
			if at, reach := p.point(c, s.X[i], s.Y[i]), (vg.Point{X: 3, Y: 3}); p.Y.Shows(s.Y[i]) {
				taken = append(taken, vg.Rectangle{Min: at.Sub(reach), Max: at.Add(reach)})
				labels = append(labels, figure.Legible(label, longestName))
			}
		}
	}
	taken = append(taken, p.frontierCover(c)...)
	style := lettering(smallSize, ink)
	for i, label := range labels {
		size := vg.Point{X: style.Width(label), Y: smallSize + 1}
		box := freePlace(c.Rectangle, taken[i], size, taken)
		taken = append(taken, box)
		if box.Min.Y > taken[i].Max.Y+size.Y/2 || box.Max.Y < taken[i].Min.Y-size.Y/2 {
			from := taken[i].Min.Add(taken[i].Max).Scale(0.5)
			c.StrokeLine2(draw.LineStyle{Color: grey, Width: 0.3}, from.X, from.Y, min(max(from.X, box.Min.X), box.Max.X), box.Min.Y+size.Y/2)
		}
		c.FillText(style, box.Min, label)
	}
}

// frontierCover is small boxes along the frontier.
func (p panel) frontierCover(c draw.Canvas) (boxes []vg.Rectangle) {
	const perSegment = 60
	for _, s := range p.Series {
		for i := 1; i < len(s.X) && s.Kind == figure.Frontier; i++ {
			from, to := p.point(c, s.X[i-1], s.Y[i-1]), p.point(c, s.X[i], s.Y[i])
			for step := range perSegment {
				at := from.Add(to.Sub(from).Scale(vg.Length(step) / perSegment))
				boxes = append(boxes, vg.Rectangle{Min: at, Max: at})
			}
		}
	}
	return boxes
}

// freePlace tries the corners of a marker, ever further off.
func freePlace(bounds, marker vg.Rectangle, size vg.Point, taken []vg.Rectangle) vg.Rectangle {
	for further := vg.Length(0); further < bounds.Size().Y; further += size.Y {
		for _, y := range []vg.Length{marker.Max.Y + further, marker.Min.Y - size.Y - further} {
			for _, x := range []vg.Length{marker.Max.X + 1, marker.Min.X - 1 - size.X} {
				box := vg.Rectangle{Min: vg.Point{X: x, Y: y}, Max: vg.Point{X: x, Y: y}.Add(size)}
				inside := x >= bounds.Min.X && box.Max.X <= bounds.Max.X && y >= bounds.Min.Y && box.Max.Y <= bounds.Max.Y+size.Y
				if inside && !slices.ContainsFunc(taken, func(other vg.Rectangle) bool { return overlap(box, other) }) {
					return box
				}
			}
		}
	}
	return vg.Rectangle{Min: marker.Max, Max: marker.Max.Add(size)}
}

func overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}
