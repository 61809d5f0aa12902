package figure

import (
	"math"
	"slices"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/maths/expr"
	"tpgen/internal/print/plot"
)

// cobwebSteps is how many terms a cobweb diagram constructs.
const cobwebSteps = 8

// Graph charts the rule of a single sequence and the line y = x, for students to construct the terms on.
func (s Set) Graph() plot.Chart {
	const samples = 200
	k := s.Key
	values := key.Column(k.Terms[:min(len(k.Terms), cobwebSteps+1)], 0)
	if limit := k.Limit(k.Lab.Species[0].Symbol); expr.Finite(limit) {
		values = append(values, limit)
	}
	low, high := min(slices.Min(values), 0), max(slices.Max(values), 0)
	if high += (high - low) / 10; high == low {
		high++
	}
	c := plot.Chart{XLabel: "x", YLabel: "y", Include: []plot.Point{{X: low, Y: low}, {X: high, Y: high}}}
	from, to := low-(high-low)/2, high+(high-low)/2
	c.Curves = []plot.Curve{{Name: "y = x", Points: []plot.Point{{X: from, Y: from}, {X: to, Y: to}}, Pen: Thin, Background: true}}
	joined := false
	for rank := range samples {
		x := from + (to-from)*float64(rank)/(samples-1)
		y := k.Model.Rules([]float64{x})[0]
		if !(y > 2*from-to && y < 2*to-from) { // out of sight, or across a pole
			joined = false
			continue
		}
		if !joined {
			c.Curves = append(c.Curves, plot.Curve{Pen: Pen(0), Background: true})
			c.Curves[1].Name = "y = f(x)"
		}
		last := &c.Curves[len(c.Curves)-1]
		last.Points, joined = append(last.Points, plot.Point{X: x, Y: y}), true
	}
	return c
}

// Cobweb is Graph with the construction of the first terms.
func (s Set) Cobweb() plot.Chart {
	c, terms := s.Graph(), s.Key.Terms
	path := plot.Curve{Points: []plot.Point{{X: terms[0][0]}}, Pen: plot.Pen{Colour: Pen(1).Colour, Weight: 0.9}}
	for n := 1; n < min(len(terms), cobwebSteps+1); n++ {
		path.Points = append(path.Points, plot.Point{X: terms[n-1][0], Y: terms[n][0]}, plot.Point{X: terms[n][0], Y: terms[n][0]})
	}
	c.Curves = append(c.Curves, path)
	// Each term is brought down to the axis, and named unless it is too near another.
	l, size := s.Key.Lab, max(math.Abs(terms[0][0]), math.Abs(terms[min(len(terms)-1, cobwebSteps)][0]))
	for n, row := range terms[:min(len(terms), 5)] {
		foot := plot.Point{X: row[0]}
		if !slices.ContainsFunc(c.Marks, func(m plot.Mark) bool { return math.Abs(m.At.X-foot.X) < size/14 }) {
			c.Marks = append(c.Marks, plot.Mark{At: foot, Label: l.Species[0].Symbol + lab.Subscript(l.First+n)})
		}
		if n > 0 {
			c.Curves = append(c.Curves, plot.Curve{Points: []plot.Point{foot, {X: row[0], Y: row[0]}}, Pen: plot.Pen{Colour: Pen(1).Colour, Weight: 0.3}})
		}
	}
	return c
}
