package marking

import (
	"math"
	"slices"
	"sync"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
	"tpgen/internal/msg/fold"
	"tpgen/internal/spreadsheet"
	"tpgen/internal/spreadsheet/calc"
)

// outcome is the student's table as it runs from one start.
type outcome struct {
	run   *calc.Run
	terms [][]float64
	// columns holds the student's derived columns that were found so far; the others are nil.
	columns [][]float64
}

// markDerived judges the derived columns, then the answers.
func (c *copyOf) markDerived(verdicts map[lab.Criterion]verdict) {
	if c.lab.Columns == nil && c.lab.Answers == nil {
		return
	}
	var outcomes []outcome
	for _, start := range c.starts {
		outcomes = append(outcomes, c.outcomeFrom(start))
	}
	worked := len(c.table) > 1 && !c.chartsShowNoWork(verdicts[lab.Table])
	for j, d := range c.lab.Columns {
		v, cells := c.markColumn(j, outcomes)
		if v.state == Judged && v.credit < 1 && len(v.findings) > 0 && c.repeatsMisreading(j, outcomes) {
			v = judged(1, c.finding(CarriedError, cells[len(cells)-1][0], "finding.column-carried", msg.Raw(c.misreadings[0].Name)))
		}
		if !worked && v.credit > 0 {
			v = undone("finding.column-idle", msg.Raw(d.Symbol))
		}
		verdicts[lab.ColumnCriterion(d.Symbol)], c.derived = v, append(slices.Clip(c.derived), cells)
		for rank := range outcomes {
			o := &outcomes[rank]
			o.columns = append(o.columns, slices.Concat(cells.values(o.run)...))
		}
	}
	own := func() []work { return nil }
	if worked {
		own = sync.OnceValue(c.ownWork)
	}
	for j, d := range c.lab.Answers {
		verdicts[lab.AnswerCriterion(d.Symbol)] = c.markAnswer(j, own)
	}
}

// repeatsMisreading reports whether column j is right, given the value that the table wrongly takes for a parameter.
func (c *copyOf) repeatsMisreading(j int, outcomes []outcome) bool {
	if c.misreadings == nil {
		return false
	}
	l, err := c.lab.With(c.misreadings...)
	if err != nil {
		return false
	}
	theirs := *c
	theirs.lab = l
	v, _ := theirs.markColumn(j, outcomes)
	return v.credit == 1
}

// outcomeFrom runs the table. Where its formulas give no number, which is charged
// to it, the lab's terms stand in, so that a derived column can still be judged.
func (c *copyOf) outcomeFrom(start []float64) outcome {
	run := c.start(start, true)
	terms := c.table.values(run)
	for n, row := range terms {
		for i, v := range row {
			if at := c.table[n][i]; math.IsNaN(v) && c.book.Cell(at).IsFormula() {
				row[i] = c.key.Terms[n][i]
				run.Set(at, row[i])
			}
		}
	}
	return outcome{run: run, terms: terms}
}

// beside returns the cells of a lane, on the rows of the table.
func (c *copyOf) beside(lane int) table {
	cells, w := make(table, len(c.table)), c.place.way
	for n, row := range c.table {
		at := row[0]
		if n == 0 && at != c.place.first[0] { // the table starts from the inputs
			at = w.along(c.place.first[0], -1)
		}
		cells[n] = []ref{w.aside(at, lane-w.lane(at))}
	}
	return cells
}

// markColumn judges the lane where the workbook puts column j, or that is headed so. Any other that is right will do.
func (c *copyOf) markColumn(j int, outcomes []outcome) (best verdict, cells table) {
	d, w := c.lab.Columns[j], c.place.way
	best = undone("finding.no-column", msg.Raw(d.Symbol))
	if len(c.table) < 2 {
		return undone("finding.column-idle", msg.Raw(d.Symbol)), nil
	}
	given := -1
	if c.inPlace(c.place.first[c.size-1], c.size-1) {
		given = w.lane(c.place.first[c.size-1]) + 1 + j
	}
	lanes := []int{given}
	for _, col := range c.columns {
		if lane := w.lane(col.top); col.way == w && col.top.Sheet == c.sheet() && !slices.Contains(lanes, lane) {
			lanes = append(lanes, lane)
		}
	}
	for _, lane := range lanes {
		tried := c.beside(max(lane, 0))
		taken := func(other table) bool { return len(other) > 1 && other[1][0] == tried[1][0] }
		if lane < 0 || c.table.holds(tried[1][0]) || slices.ContainsFunc(c.derived, taken) || !slices.ContainsFunc(tried, func(row []ref) bool { return c.holdsWork(row[0]) }) {
			continue
		}
		heading := fold.Words(c.heading(tried[0][0], w))
		meant := lane == given || isHeadedBy(heading, d.Symbol, d.Name) || slices.Contains(heading, fold.Text(d.Symbol+"n"))
		if v := c.judgeColumn(j, tried, outcomes); (meant || v.credit >= creditDetail) && (cells == nil || v.credit > best.credit) {
			best, cells = v, tried
		}
	}
	return best, cells
}

// comparison is one run of a derived column against what the student's own table calls for.
type comparison struct {
	got, want []float64
	right     []bool // on the rows where it is defined
}

func (c *copyOf) compare(j int, cells table, o outcome) comparison {
	// It may follow from the student's earlier columns, or be worked out afresh from the table.
	got, want, own := slices.Concat(cells.values(o.run)...), key.DeriveColumn(c.lab, o.terms, nil, j), key.DeriveColumn(c.lab, o.terms, o.columns, j)
	right := make([]bool, len(got))
	for n, v := range got {
		scale := 0.0
		for _, term := range o.terms[n] {
			if !math.IsNaN(term) {
				scale = max(scale, 1e-3*math.Abs(term))
			}
		}
		right[n] = math.IsNaN(want[n]) || near(v, want[n], scale) || near(v, own[n], scale)
	}
	return comparison{got, want, right}
}

func (c *copyOf) judgeColumn(j int, cells table, outcomes []outcome) verdict {
	first := c.compare(j, cells, outcomes[0])
	from, to := key.Defined(c.key.Columns[j])
	start, end := key.Defined(first.want)
	for end > start && c.isBlank(cells[end-1][0]) {
		end--
	}
	if end <= start {
		return judged(0, c.finding(ShortTable, cells[min(from, len(cells)-1)][0], "finding.empty-table"))
	}
	v := c.judgeRows(j, cells[:end], start, first, outcomes)
	if end < to && v.state == Judged {
		v.credit *= creditUpTo(end-from-1, to-from-1)
		v.findings = append(v.findings, c.finding(ShortTable, c.place.way.along(cells[end-1][0], 1), "finding.short", msg.Int(c.lab.First+end-1), msg.Int(c.lab.First+to-1)))
	}
	return v
}

// judgeRows judges the filled rows of a derived column, from the first on which it is defined.
func (c *copyOf) judgeRows(j int, cells table, start int, first comparison, outcomes []outcome) verdict {
	var wrong, frozen []int
	others := []comparison{c.compare(j, cells, outcomes[1]), c.compare(j, cells, outcomes[2])}
	// A definition may hold the first term as a number, where the student refers to its cell.
	follows := func(o comparison, n int) bool {
		return o.right[n] || len(cells) > start+1 && c.readsAnInput(cells[n][0]) && !near(o.got[len(cells)-1], first.got[len(cells)-1], 0)
	}
	for n := start; n < len(cells); n++ {
		if !first.right[n] {
			wrong = append(wrong, n)
		} else if !follows(others[0], n) || !follows(others[1], n) || n > start && !math.IsNaN(first.want[n]) && !c.book.Cell(cells[n][0]).IsFormula() {
			frozen = append(frozen, n)
		}
	}
	rows, last := len(cells)-start, cells[len(cells)-1][0]
	switch {
	case wrong != nil:
		v := c.explainColumn(j, cells, wrong, first)
		v.credit = max(v.credit, creditUpTo(max(wrong[0]-start-1, 0), rows))
		return v
	case frozen == nil:
		return judged(1)
	case (!c.book.Cell(last).IsFormula() || c.isTyped(last) || c.repeatsTyped(cells, start)) && len(frozen) > few(rows):
		return judged(0, c.finding(PastedValues, cells[frozen[0]][0], "finding.pasted"))
	case len(frozen) <= few(rows) && frozen[0] > start:
		return judged(creditDetail, c.finding(EditedCell, cells[frozen[0]][0], "finding.edited"))
	}
	return judged(creditUnlinked, c.finding(NotLinked, cells[frozen[0]][0], "finding.column-fixed"))
}

func (c *copyOf) readsAnInput(at ref) bool {
	return slices.ContainsFunc(calc.Precedents(c.book, at), func(p calc.Precedent) bool { return c.isInput(p.Range.First()) })
}

func (c *copyOf) explainColumn(j int, cells table, wrong []int, first comparison) verdict {
	n := wrong[0]
	at, value := cells[n][0], c.run.Value(cells[n][0])
	every := func(holds func(n int) bool) bool {
		return !slices.ContainsFunc(wrong, func(n int) bool { return !holds(n) })
	}
	shiftedBy := func(rows int) bool {
		return every(func(n int) bool {
			return n+rows < 0 || n+rows >= len(first.want) || math.IsNaN(first.want[n+rows]) || near(first.got[n], first.want[n+rows], 0)
		})
	}
	from, _ := key.Defined(first.want)
	isTotal := c.lab.Columns[j].Value.IsCall(expr.Sum)
	switch last := c.book.Cell(cells[len(cells)-1][0]); {
	case value.Kind == spreadsheet.Unsupported:
		return c.review(at, value)
	case value.Kind == spreadsheet.Circular:
		return judged(0, c.finding(CircularReference, at, "finding.circular"))
	case len(wrong) <= few(len(cells)) && len(cells) > 4 && c.book.Cell(at).Formula != last.Formula:
		if c.isBlank(at) {
			return judged(creditDetail, c.finding(ShortTable, at, "finding.empty-cell"))
		}
		return judged(creditDetail, c.finding(EditedCell, at, "finding.edited"))
	case !last.IsFormula():
		return judged(0, c.finding(PastedValues, at, "finding.pasted"))
	case c.rounds(at) && every(func(n int) bool {
		return isRounding(first.got[n], first.want[n]) || isTotal && n > from && isRounding(first.got[n], first.got[n-1]+first.want[n]-first.want[n-1])
	}):
		return judged(creditDetail, c.finding(Rounded, at, "finding.rounded"))
	case len(wrong) > 2 && (shiftedBy(1) || shiftedBy(-1)):
		return judged(creditSlip, c.finding(WrongFormula, at, "finding.column-shifted", shown(value), short(first.want[n])))
	case every(func(n int) bool { return near(-first.got[n], first.want[n], 0) }):
		return judged(creditSlip, c.finding(WrongSign, at, "finding.opposite", short(first.got[n]), short(first.want[n])))
	case n > from && c.book.Cell(at).Formula == c.book.Cell(cells[n-1][0]).Formula:
		// The same formula is right on the row above, unless by chance.
		if f, ok := c.brokenFill(c.table, at); ok {
			return judged(creditSlip, f)
		}
		if c.lab.Columns[j].Value.Calls(expr.Sum) && c.hasSlidingRange(at) {
			return judged(creditSlip, c.finding(SlidingReference, at, "finding.sliding-sum"))
		}
	}
	if isTotal && value.Kind == spreadsheet.Number {
		return c.explainTotal(at, n-from, first.got[from:], first.want[from:])
	}
	return judged(0, c.finding(WrongFormula, at, "finding.other-value", shown(value), short(expr.Tidy(first.want[n], 0))))
}

// repeatsTyped reports whether a column starts with a typed number, and ends by merely repeating the cell above.
func (c *copyOf) repeatsTyped(cells table, start int) bool {
	last := len(cells) - 1
	return last > start && c.run.Value(cells[last][0]) == c.run.Value(cells[start][0]) && slices.Equal(c.reads(cells[last][0]), cells[last-1])
}

// explainTotal explains a running total by what each row adds to it. Row n, in that cell, is the first wrong one.
func (c *copyOf) explainTotal(at ref, n int, got, want []float64) verdict {
	added := func(total []float64, k int) float64 {
		if k == 0 {
			return total[0]
		}
		return total[k] - total[k-1]
	}
	// always reports whether each row after the first wrong one gives the term due that many rows further.
	always := func(gives func(k int) float64, rows int) bool {
		for k := n + 1; k < len(got)-1; k++ {
			if !near(gives(k), added(want, k+rows), want[k]) {
				return false
			}
		}
		return len(got) > n+3
	}
	own := func(k int) float64 { return added(got, k) }
	gap, due := short(expr.Tidy(own(n), got[n])), short(expr.Tidy(added(want, n), want[n]))
	switch {
	case always(func(k int) float64 { return got[k] }, 0):
		return judged(creditSlip/2, c.finding(WrongFormula, at, "finding.total-alone"))
	case always(own, 0):
		return judged(creditSlip, c.finding(WrongFormula, at, "finding.total-start", short(got[n]), short(want[n])))
	case always(own, 1):
		return judged(creditSlip, c.finding(WrongFormula, at, "finding.total-early", gap, due))
	case always(own, -1):
		return judged(creditSlip, c.finding(WrongFormula, at, "finding.total-late", gap, due))
	}
	return judged(0, c.finding(WrongFormula, at, "finding.total-term", gap, due))
}

// hasSlidingRange reports whether a cell reads a range whose start moves with the formula.
func (c *copyOf) hasSlidingRange(at ref) bool {
	here := slices.DeleteFunc(calc.Precedents(c.book, at), func(p calc.Precedent) bool { return c.isInput(p.Range.First()) })
	above := slices.DeleteFunc(calc.Precedents(c.book, c.place.way.along(at, -1)), func(p calc.Precedent) bool { return c.isInput(p.Range.First()) })
	return len(here) == 1 && len(above) == 1 && here[0].Range.First() != above[0].Range.First() && slices.Contains(c.book.Cell(at).Formula.Functions(), "SUM")
}
