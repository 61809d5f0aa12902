// Package plot draws vector charts that survive a black-and-white photocopier:
// curves differ by pattern as well as by colour.
package plot

import (
	"math"

	"tpgen/internal/msg"
	"tpgen/internal/typeset"
)

// Point is a pair of values.
type Point = typeset.Point

// Chart is curves and marked points on two axes.
type Chart struct {
	XLabel, YLabel string
	// OverTime ends the x axis with the data and starts the y axis at zero.
	OverTime bool
	Floating bool              // the y axis need not start at zero after all
	Include  []Point           // kept within the axes, though not drawn
	Field    func(Point) Point // a vector field, drawn as arrows
	Curves   []Curve
	Marks    []Mark
}

// Curve is a line through points. With a name, it is in the legend.
type Curve struct {
	Name   string
	Points []Point
	Pen    Pen
	Arrows bool // show the direction of travel
	Dots   bool // mark each point
	// Background curves do not count in the axes' ranges.
	Background bool
}

// Mark is a remarkable point.
type Mark struct {
	At      Point
	Label   string
	Diamond bool
	Hollow  bool
	Colour  typeset.Colour
}

// Pen is how a curve is drawn.
type Pen struct {
	Colour typeset.Colour
	Weight float64
	Dash   []float64
}

// Pens differ in pattern, and in colours that colour-blind readers tell apart.
var Pens = []Pen{
	{0x0B5394, 1.2, nil}, {0xB34700, 1.3, []float64{4.5, 2}}, {0x00684A, 1.2, []float64{1.2, 1.6}}, {0x8A3B74, 1.1, []float64{6, 2, 1.2, 2}},
	{0x444444, 1, []float64{9, 3}}, {0x8A6D00, 1.1, []float64{5, 1.6, 1, 1.6, 1, 1.6}},
}

var label = typeset.Style{Size: 8.5}

// drawing is a chart being drawn.
type drawing struct {
	*typeset.Box
	x, y  axis
	inked *[]Point // along the curves drawn so far, which labels keep clear of
}

func (d drawing) at(p Point) Point { return Point{X: d.x.place(p.X), Y: d.y.place(p.Y)} }

func (c Chart) bounds() (low, high Point) {
	low, high = Point{X: math.Inf(1), Y: math.Inf(1)}, Point{X: math.Inf(-1), Y: math.Inf(-1)}
	include := func(p Point) {
		low, high = Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}, Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	for _, curve := range c.Curves {
		for _, p := range curve.Points {
			if !curve.Background {
				include(p)
			}
		}
	}
	for _, m := range c.Marks {
		include(m.At)
	}
	for _, p := range c.Include {
		include(p)
	}
	if low.X > high.X {
		return Point{}, Point{X: 1, Y: 1}
	}
	if c.OverTime && !c.Floating {
		low.Y = min(low.Y, 0)
	}
	return low, high
}

// Draw returns the chart in a box of that size, whose baseline is its top.
func (c Chart) Draw(lang msg.Lang, width, height float64) *typeset.Box {
	low, high := c.bounds()
	legend := c.legend(width)
	d := drawing{
		Box: &typeset.Box{Width: width, Depth: height}, inked: new([]Point),
		x: newAxis(low.X, high.X, min(width/48, 10), c.OverTime), y: newAxis(low.Y, high.Y, height/30, false),
	}
	d.y.from, d.y.to = height-25, legend.Total()+5
	for _, tick := range d.y.ticks() {
		d.x.from = max(d.x.from, label.Text(lang.Number(tick)).Width+17)
	}
	d.x.to = width - 4 - label.Text(lang.Number(d.x.high)).Width/2
	d.frame(lang)
	xLabel, yLabel := label.Fitted(c.XLabel, width-d.x.from), label.Fitted(c.YLabel, height-12)
	d.Put((d.x.from+d.x.to-xLabel.Width)/2, height-2.5, xLabel)
	d.Put(8, min((d.y.from+d.y.to+yLabel.Width)/2, height), typeset.Upwards(yLabel))
	d.Put(0, legend.Height, legend)
	d.content(c)
	return d.Box
}

func (d drawing) frame(lang msg.Lang) {
	const grid = 0xD4D7DB
	for _, tick := range d.x.ticks() {
		x, text := d.x.place(tick), label.Text(lang.Number(tick))
		d.Line(Point{X: x, Y: d.y.to}, Point{X: x, Y: d.y.from}, 0.3, grid)
		d.Line(Point{X: x, Y: d.y.from}, Point{X: x, Y: d.y.from + 2.5}, 0.6, typeset.Black)
		d.Put(x-text.Width/2, d.y.from+11, text)
	}
	for _, tick := range d.y.ticks() {
		y, text := d.y.place(tick), label.Text(lang.Number(tick))
		d.Line(Point{X: d.x.from, Y: y}, Point{X: d.x.to, Y: y}, 0.3, grid)
		d.Line(Point{X: d.x.from - 2.5, Y: y}, Point{X: d.x.from, Y: y}, 0.6, typeset.Black)
		d.Put(d.x.from-4.5-text.Width, y+2.8, text)
	}
	d.Draw(typeset.Path{Points: []Point{{X: d.x.from, Y: d.y.to}, {X: d.x.from, Y: d.y.from}, {X: d.x.to, Y: d.y.from}}, Weight: 0.6})
}

func (c Chart) legend(width float64) *typeset.Box {
	var lines, entries []*typeset.Box
	flush := func() {
		lines, entries = append(lines, typeset.Centre(typeset.Row(entries...), width), &typeset.Box{Height: 3}), nil
	}
	for _, curve := range c.Curves {
		if curve.Name == "" {
			continue
		}
		sample := &typeset.Box{Width: 29}
		if curve.Pen.Weight > 0 {
			sample.Draw(curve.Pen.path([]Point{{X: 7, Y: -2.7}, {X: 26, Y: -2.7}}))
		}
		if curve.Dots {
			sample.Draw(curve.Pen.dot(Point{X: 16.5, Y: -2.7}))
		}
		entry := typeset.Row(sample, label.Fitted(curve.Name, width-40), typeset.Gap(4))
		if len(entries) > 0 && typeset.Row(entries...).Width+entry.Width > width {
			flush()
		}
		entries = append(entries, entry)
	}
	if len(entries) > 0 {
		flush()
	}
	return typeset.Stack(lines...)
}

// Sketch returns the curves and marks alone, for a thumbnail.
func (c Chart) Sketch(width, height float64) *typeset.Box {
	const margin = 8
	low, high := c.bounds()
	d := drawing{Box: &typeset.Box{Width: width, Depth: height}, inked: new([]Point), x: newAxis(low.X, high.X, 5, true), y: newAxis(low.Y, high.Y, 5, true)}
	d.x.from, d.x.to, d.y.from, d.y.to = margin, width-margin, height-margin, margin
	d.content(c)
	return d.Box
}

func (d drawing) content(c Chart) {
	if c.Field != nil {
		d.field(c.Field)
	}
	for _, curve := range c.Curves {
		d.curve(curve)
	}
	for _, m := range c.Marks {
		d.mark(m)
	}
}
