package marking

import (
	"math"
	"slices"

	"tpgen/internal/spreadsheet"
)

// axis is the values that a series points at, and their cells if it has any.
type axis struct {
	values  []float64 // NaN for anything but a number
	cells   []ref
	species int  // the one it shows, or −1
	whole   bool // for nearly all of the student's table
	unknown bool // tpgen cannot tell what it holds
}

type series struct {
	kind    spreadsheet.ChartKind
	stacked bool
	x, y    axis
}

type chart []series

// maxSeries bounds the work on a workbook with a series for every row.
const maxSeries = 300

func (c *copyOf) readCharts() []chart {
	var versions [][][]float64 // of the table, as a chart may show it
	if len(c.table) > 2 || len(c.table) == len(c.key.Terms) {
		versions = [][][]float64{c.table.values(c.run), c.table.values(c.newRun()), c.key.Terms}
	}
	var charts []chart
	for _, native := range c.book.Charts[:min(len(c.book.Charts), 50)] {
		var all chart
		for _, s := range native.Series[:min(len(native.Series), maxSeries)] {
			all = append(all, series{kind: s.Kind, stacked: s.Stacked, x: c.readAxis(s.X, versions), y: c.readAxis(s.Y, versions)})
		}
		charts = append(charts, all)
	}
	return charts
}

func (c *copyOf) readAxis(data spreadsheet.Data, versions [][][]float64) axis {
	a := axis{values: data.Literal, species: -1, unknown: data.Unresolved != "" && data.Unresolved != "#REF!"}
	for _, area := range data.Ranges {
		area, ok := c.book.Clip(area)
		rows, cols := area.Size()
		if rows > 1 && cols > 1 {
			cols = 1 // several levels of categories
		}
		for rank := 0; ok && rank < rows*cols && len(a.cells) < len(c.key.Terms)+200; rank++ {
			at := shift(area.First(), rank/cols, rank%cols)
			v := c.run.Value(at)
			x, _ := answer(v)
			// Headings, and the empty rows above them, are no part of the curve.
			if len(a.cells) == 0 && math.IsNaN(x) && v.Kind <= spreadsheet.Text || blank(v) && len(a.cells) > 0 && !c.table.holds(at) {
				continue
			}
			a.cells, a.values = append(a.cells, at), append(a.values, x)
			a.unknown = a.unknown || v.Kind == spreadsheet.Unsupported && !c.table.holds(at)
		}
	}
	best := 0
	for i := range c.size {
		for _, version := range versions {
			if count := c.shows(a, i, version); count > best {
				best, a.species = count, i
			}
		}
	}
	a.whole = float64(best) >= 0.9*float64(len(c.table))
	return a
}

// shows returns for how many steps an axis shows species i: it points at the
// table's cells, or at the same values, even rounded for display.
func (c *copyOf) shows(a axis, i int, terms [][]float64) int {
	if len(a.values) < min(3, len(c.table)) {
		return 0
	}
	column := c.table[len(c.table)-1][i]
	own := 0
	for _, at := range a.cells {
		if at.Sheet == column.Sheet && at.Col == column.Col && c.table.holds(at) && !c.isBlank(at) {
			own++
		}
	}
	if own >= min(3, len(c.table)) {
		return own
	}
	if len(a.cells) > 0 && c.table.holds(a.cells[len(a.cells)/2]) {
		return 0 // another species' column
	}
	rounded := !slices.ContainsFunc(a.values, func(v float64) bool { return v != math.Trunc(v) && !math.IsNaN(v) })
	for skipped := range 2 {
		count := min(len(a.values), len(terms)-skipped)
		same := true
		for n := 0; n < count && same; n++ {
			want := terms[n+skipped][i]
			gap := math.Abs(a.values[n] - want)
			same = gap <= 1e-3*math.Abs(want) || gap <= 0.0051 && math.Abs(want) > 0.05 || rounded && gap < 1 && count > 20 && a.values[n] != 0
		}
		if same {
			return count
		}
	}
	return 0
}

// overTime reports whether a series is drawn against time or against its row numbers.
func (s series) overTime() bool {
	return s.kind != spreadsheet.Scatter && s.kind != spreadsheet.Bubble || s.x.species < 0 && (len(s.x.values) == 0 || s.x.isTime())
}

func (a axis) isTime() bool {
	values := slices.DeleteFunc(slices.Clone(a.values), math.IsNaN)
	return len(values) > 1 && slices.IsSorted(values) && values[0] < values[len(values)-1]
}
