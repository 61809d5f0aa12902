package marking

import (
	"math"
	"slices"

	"tpgen/internal/lab"
	"tpgen/internal/msg"
	"tpgen/internal/spreadsheet"
)

func chartFault(credit float64, code Code, message msg.Message) verdict {
	return judged(credit, Finding{Code: code, Message: message})
}

// better keeps the verdict with more credit, and the earlier one on a tie.
func better(a, b verdict) verdict {
	if b.credit > a.credit {
		return b
	}
	return a
}

// missing is the verdict when no chart shows what is asked.
func (c *copyOf) missing(charts []chart, message msg.Message) verdict {
	for _, ch := range charts {
		// A table that was not recognised may well be what the chart shows.
		if slices.ContainsFunc(ch, func(s series) bool { return s.x.unknown || s.y.unknown || len(c.table) == 0 && len(s.y.values) > 2 }) {
			return verdict{state: ToReview, findings: []Finding{{Code: UnsupportedFormula, Message: msg.New("finding.chart-unknown")}}}
		}
	}
	return verdict{state: Empty, findings: []Finding{{Code: ChartMissing, Message: message}}}
}

func (c *copyOf) markTimeChart(charts []chart) verdict {
	best := c.missing(charts, msg.New("finding.no-time-chart"))
	anywhere, together := make([]bool, c.size), false
	for _, ch := range charts {
		found := make([]*series, c.size)
		for rank, s := range ch {
			switch i := s.y.species; {
			case i >= 0 && s.overTime() && (s.x.species < 0 || len(ch) > 1) && (found[i] == nil || s.y.whole):
				found[i], anywhere[i] = &ch[rank], anywhere[i] || s.kind != spreadsheet.Pie
			case s.kind == spreadsheet.Scatter && s.x.species >= 0 && s.y.species < 0 && s.y.isTime():
				best = better(best, chartFault(creditSlip, AxesSwapped, msg.New("finding.time-swapped")))
			case s.kind == spreadsheet.Scatter && s.x.species >= 0 && i >= 0 && c.lab.General: // elsewhere, that is the phase plane
				best = better(best, chartFault(creditSlip/2, WrongFormula, msg.New("finding.time-against", c.name(s.x.species))))
			}
		}
		if slices.ContainsFunc(found, func(s *series) bool { return s != nil }) {
			best, together = better(best, c.judgeCurves(ch, found)), together || !slices.Contains(found, nil)
		}
	}
	if !together && !slices.Contains(anywhere, false) {
		best = better(best, chartFault(creditSlip+0.1, ChartMissing, msg.New("finding.separate-charts")))
	}
	return best
}

// judgeCurves judges a chart that shows some species against time. found is nil for the others.
func (c *copyOf) judgeCurves(ch chart, found []*series) verdict {
	var absent []int
	for i, s := range found {
		if s == nil {
			absent = append(absent, i)
		} else if s.kind == spreadsheet.Pie { // it has no curve to add to
			return chartFault(creditSlip/2, ChartType, msg.New("finding.time-pie"))
		}
	}
	v := c.judgeTimeChart(ch, found)
	if absent == nil {
		return v
	}
	names := msg.Func(func(lang msg.Lang) string {
		var all []string
		for _, i := range absent {
			all = append(all, c.name(i).In(lang))
		}
		return lang.List(all)
	})
	id := "finding.species-missing"
	if len(absent) > 1 {
		id = "finding.several-missing"
	}
	return judged(min(creditSlip, v.credit), append(v.findings, Finding{Code: ChartMissing, Message: msg.New(id, names)})...)
}

func (c *copyOf) judgeTimeChart(ch chart, found []*series) verdict {
	for _, s := range found {
		switch {
		case s == nil:
		case s.kind == spreadsheet.Radar:
			return chartFault(creditSlip/2, ChartType, msg.New("finding.time-type"))
		case s.kind == spreadsheet.Column && c.size == 1 && !c.lab.Differential() && s.y.whole: // a bar for each term of one sequence
			if c.lab.General { // its question names the scatter chart
				return chartFault(creditDetail, ChartType, msg.New("finding.time-bars"))
			}
		case s.stacked || !slices.Contains([]spreadsheet.ChartKind{spreadsheet.Scatter, spreadsheet.Line, spreadsheet.Area}, s.kind):
			return chartFault(creditDetail, ChartType, msg.New("finding.time-type"))
		case !s.y.whole:
			return c.partial(lab.TimeChart, s.y.steps)
		}
	}
	// Time selected along with the populations becomes a curve, which may flatten theirs.
	largest := slices.Max(slices.Concat(c.key.Meaningful(c.key.Terms)...))
	if slices.ContainsFunc(ch, func(s series) bool { return s.y.species < 0 && c.lastTime(s.y) > 3*largest }) {
		return chartFault(creditDetail, ChartType, msg.New("finding.time-as-curve"))
	}
	return judged(1)
}

// lastTime is the highest value of an axis that shows the step or the time, and 0 for any other.
// A given column that stops early counts as if it went on.
func (c *copyOf) lastTime(a axis) float64 {
	values := slices.DeleteFunc(slices.Clone(a.values), math.IsNaN)
	if a.counter < 0 && (len(values) < 3 || !slices.IsSorted(values) || !isTime(values[:3])) {
		return 0
	}
	if last := c.key.Steps(); a.counter >= 0 && len(values) < len(c.table)-1 {
		values = append(values, []float64{float64(last), c.key.Time(last)}[a.counter])
	}
	return slices.Max(append(values, 0))
}

// markPhaseChart judges the phase plane, and the equilibrium on it.
func (c *copyOf) markPhaseChart(charts []chart) (plane, point verdict) {
	if c.size < 2 {
		return plane, point
	}
	plane = c.missing(charts, msg.New("finding.no-phase-chart", c.name(0), c.name(1)))
	point = verdict{state: plane.state, findings: plane.findings}
	if plane.state == Empty {
		point.findings = []Finding{{Code: EquilibriumUnmarked, Message: msg.New("finding.no-plane")}}
	}
	for _, ch := range charts {
		for _, s := range ch {
			i, j := s.x.species, s.y.species
			if i < 0 || j < 0 || i == j {
				continue
			}
			v := judged(1)
			switch {
			case s.kind != spreadsheet.Scatter:
				v = chartFault(creditSlip/2, ChartType, msg.New("finding.phase-type"))
			case i > j && c.size == 2:
				v = chartFault(creditSlip, AxesSwapped, msg.New("finding.phase-swapped", c.name(j), c.name(i)))
			case i != 0 || j != 1:
				v = chartFault(creditDetail, WrongFormula, msg.New("finding.phase-pair", c.name(0), c.name(1)))
			case !s.x.whole || !s.y.whole:
				v = c.partial(lab.PhaseChart, min(s.x.steps, s.y.steps))
			case s.isShifted(c.table):
				v = chartFault(creditDetail, WrongFormula, msg.New("finding.phase-shifted", msg.Raw(s.x.cells[0].A1()), msg.Raw(s.y.cells[0].A1())))
			}
			plane = better(plane, v)
			if c.key.Linear != nil && point.credit < 1 {
				point = c.markPoint(ch, i, j)
			}
		}
	}
	return plane, point
}

// markPoint looks for the equilibrium, or the student's own, in the plane of species i and j.
func (c *copyOf) markPoint(ch chart, i, j int) verdict {
	at := func(got, want float64) bool { return math.Abs(got-want) <= 0.005*math.Abs(want)+1e-9 }
	unknown := slices.ContainsFunc(ch, func(s series) bool { return s.x.unknown || s.y.unknown })
	for _, centre := range c.centres() {
		var vertical, horizontal bool // two lines that cross there mark it too
		for _, s := range ch {
			first, points, onX, onY, onBoth := 0, 0, 0, 0, 0
			if s.x.species >= 0 && s.y.species >= 0 {
				first = len(c.table) // a path that ends at the equilibrium does not mark it; a row added below does
			}
			for n := first; n < min(len(s.x.all), len(s.y.all)); n++ {
				if x, y := s.x.all[n], s.y.all[n]; !math.IsNaN(x + y) {
					points, onX, onY = points+1, onX+count(at(x, centre[i])), onY+count(at(y, centre[j]))
					onBoth += count(at(x, centre[i]) && at(y, centre[j]))
				}
			}
			// Some other curve may pass through it by chance.
			if onBoth > 0 && (points <= 10 || onBoth == points || first > 0) {
				return judged(1)
			}
			vertical, horizontal = vertical || points > 1 && onX == points, horizontal || points > 1 && onY == points
		}
		if vertical && horizontal {
			return judged(1)
		}
	}
	if unknown {
		return verdict{state: ToReview, findings: []Finding{{Code: UnsupportedFormula, Message: msg.New("finding.chart-unknown")}}}
	}
	if slices.ContainsFunc(ch, func(s series) bool { return s.x.text || s.y.text }) {
		return chartFault(0, EquilibriumUnmarked, msg.New("finding.point-text"))
	}
	return chartFault(0, EquilibriumUnmarked, msg.New("finding.unmarked"))
}

func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// partial is the verdict on a chart of only that many steps. It keeps at least the
// share of the longest table that it would show whole, or cutting the table down to it would pay.
func (c *copyOf) partial(chart lab.Criterion, steps int) verdict {
	rows := int(float64(steps) / nearlyAll)
	if !slices.Contains(c.cuts, rows) {
		c.cuts = append(c.cuts, rows)
	}
	credit := max(creditDetail, creditUpTo(min(rows, c.key.Steps()), c.key.Steps()))
	return chartFault(credit, ShortTable, msg.New("finding.chart-partial", msg.Func(func(lang msg.Lang) string { return msg.Lower(chart.In(lang)) })))
}
