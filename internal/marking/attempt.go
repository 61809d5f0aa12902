package marking

import (
	"math"
	"slices"

	"tpgen/internal/lab"
	"tpgen/internal/lab/stamp"
	"tpgen/internal/msg"
)

// bestAttempt marks the copy around each table that may be the student's real
// one, and keeps the best. A table earns the points of the charts that show it,
// so the one that they use comes out ahead of a draft.
func (c *copyOf) bestAttempt(weights []lab.Weight) Result {
	c.findColumns()
	places := c.findTables()
	var best Result
	var chosen *copyOf
	for _, p := range places {
		attempt := c.attemptAt(p)
		if result := c.noLessThanCut(attempt, weights); chosen == nil || result.promise() > best.promise() {
			best, chosen = result, attempt
		}
		if best.isFull(lab.Table, lab.TimeChart, lab.PhaseChart) && (c.lab.Columns == nil || best.Score == best.Max) {
			break
		}
	}
	if slices.ContainsFunc(places, chosen.isRival) && (len(c.forms) == 0 || chosen.table[0][0] != c.forms[0].terms[0] || !best.isFull(lab.Table)) {
		note := chosen.finding(SeveralAttempts, chosen.place.first[0], "finding.attempt")
		note.Criterion = lab.Table
		best.Findings = append(best.Findings, note)
	}
	return best
}

// noLessThanCut marks an attempt. A short table is not charged again in its charts, and a wrong
// one has little to lose by stopping: so partial charts get back what cutting it down to them would gain.
func (c *copyOf) noLessThanCut(attempt *copyOf, weights []lab.Weight) Result {
	result := attempt.mark(weights)
	for _, rows := range attempt.cuts[:min(len(attempt.cuts), 3)] {
		shorter := c.attemptAt(attempt.place)
		rows += count(shorter.table[0][0] != shorter.place.first[0])
		shorter.table = shorter.table[:min(rows, len(shorter.table))]
		cut := shorter.mark(weights)
		for i, criterion := range result.Criteria {
			gain := min(cut.Score-result.Score, cut.Criteria[i].Score-criterion.Score)
			if gain > 0 && cut.Max == result.Max && (criterion.ID == lab.TimeChart || criterion.ID == lab.PhaseChart) {
				result.Criteria[i].Score, result.Score = hundredths(criterion.Score+gain), hundredths(result.Score+gain)
			}
		}
	}
	return result
}

// isRival reports whether a place holds another try at the table being marked,
// rather than a view of it or a table of something else.
func (c *copyOf) isRival(p place) bool {
	other := c.tableAt(p)
	if len(c.table) < 2 || len(other) < 2 || !slices.ContainsFunc(other[1], func(at ref) bool { return !c.table.holds(at) }) {
		return false
	}
	if slices.ContainsFunc(c.derived, func(cells table) bool { return cells.holds(other[1][0]) }) { // a running sum starts like the table
		return false
	}
	// Read across, a table's own cells may look like another by chance.
	if p.way != c.place.way && slices.ContainsFunc(slices.Concat(other...), c.table.holds) {
		return false
	}
	first := other[:1].values(c.run)[0]
	if c.inPlace(p.first[0], 0) {
		return c.readsItself(other)
	}
	for i, at := range other[1] {
		if first[i] != c.key.Terms[0][i] || !slices.Contains(c.inputsOf(other, at), other[0][i]) {
			return false
		}
	}
	return true
}

func (c *copyOf) attemptAt(p place) *copyOf {
	attempt := *c
	attempt.place, attempt.table = p, c.tableAt(p)
	attempt.findInitial()
	return &attempt
}

// promise is the score, counting a table that the teacher must look at as all
// but right: a draft must not push it aside in silence.
func (r Result) promise() float64 {
	for _, c := range r.Criteria {
		if c.ID == lab.Table && c.State == ToReview {
			return r.Score + c.Points - 0.01
		}
	}
	return r.Score
}

func (r Result) isFull(ids ...lab.Criterion) bool {
	return !slices.ContainsFunc(r.Criteria, func(c Criterion) bool { return slices.Contains(ids, c.ID) && c.Score < c.Points })
}

// readsItself reports whether some column of a table is computed from the table's row above.
func (c *copyOf) readsItself(t table) bool {
	n := min(2, len(t)-1)
	return n > 0 && slices.ContainsFunc(t[n], func(at ref) bool {
		return slices.ContainsFunc(c.inputsOf(t, at), func(read ref) bool { return slices.Contains(t[n-1], read) })
	})
}

// isIdle reports whether a table that earned nothing does not even try a
// model: it repeats its first row, counts, or was dragged from the inputs.
func (c *copyOf) isIdle() bool {
	n := min(2, len(c.table)-1)
	holdsRanks := func(at ref) bool { return c.miscounted(c.place.way.lane(at), c.rank) == nil }
	if at := c.table[n][0]; c.lab.Species[0].Explicit != nil && !holdsRanks(at) && slices.ContainsFunc(c.reads(at), holdsRanks) {
		return false // it is computed from n, as was asked
	}
	if !c.readsItself(c.table) {
		return true
	}
	isAbove := func(read ref) bool { return slices.Contains(c.table[n-1], read) }
	return !slices.ContainsFunc(c.table[n], func(at ref) bool {
		inputs := c.inputsOf(c.table, at)
		if c.size == 1 {
			return len(inputs) > 1 || c.lab.Edition != lab.FirstEdition && c.computes(at)
		}
		// What reads its own row alone only completes the others to a total.
		return len(inputs) > 1 && slices.ContainsFunc(inputs, isAbove)
	})
}

// computes reports whether a cell does more than repeat the one above, or add 1 to it.
func (c *copyOf) computes(at ref) bool {
	above, _ := number(c.run.Value(c.place.way.along(at, -1)))
	v, _ := number(c.run.Value(at))
	return v != above && v != above+1
}

// withoutWork takes back the points of a chart of such a table.
func withoutWork(v verdict) verdict {
	if v.credit == 0 {
		return v
	}
	return verdict{state: Empty, findings: []Finding{{Code: ChartMissing, Message: msg.New("finding.chart-idle")}}}
}

// chartsShowNoWork reports whether the charts rest on such a table. Drawing the
// right values is some work even if they were pasted, unless the workbook came with its charts.
func (c *copyOf) chartsShowNoWork(table verdict) bool {
	if !table.state.Counts() || table.credit > 0 || len(c.table) == 0 || !c.isIdle() {
		return false
	}
	if !c.showsRightValues() {
		return true
	}
	s, ok := stamp.Read(c.book)
	if !ok {
		s, _ = stamp.Printed(c.book, []*lab.Lab{c.lab})
	}
	return s.Role == stamp.Guided
}

// showsRightValues reports whether the table holds, for half the steps or more,
// numbers that could be the lab's once rounded.
func (c *copyOf) showsRightValues() bool {
	right := 0
	for n, row := range c.table.values(c.run) {
		right += count(slices.EqualFunc(row, c.key.Terms[n], func(got, want float64) bool {
			return math.Abs(got-want) <= 0.01*math.Abs(want) || isRounding(got, want) || math.Abs(got-want) < 1e-3
		}))
	}
	return 2*right >= len(c.key.Terms)
}
