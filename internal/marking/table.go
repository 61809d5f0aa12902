package marking

import (
	"math"
	"slices"

	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
	"tpgen/internal/spreadsheet"
	"tpgen/internal/spreadsheet/calc"
	"tpgen/internal/spreadsheet/formula"
	"tpgen/recurrence"
)

// The share of a column's points that it keeps.
const (
	creditDetail   = 0.75 // the rule is right, but a cell or a rounding is not
	creditSlip     = 0.5  // the rule is one explained change away
	creditUnlinked = 5.0 / 6
	creditCounter  = 11.0 / 12
)

// step returns the state after the initial one, or after any in an autonomous model. It is NaN if it cannot be computed.
func step(model *recurrence.Model, state []float64) []float64 { return stepAt(model, 1, nil, state) }

// stepAt returns the state at step n, from the two before it.
func stepAt(model *recurrence.Model, n int, earlier, before []float64) []float64 {
	if next := model.Next(n-1, earlier, before); expr.Finite(next...) && expr.Finite(before...) {
		return next
	}
	return slices.Repeat([]float64{math.NaN()}, len(before))
}

// expected returns what row n should hold, given the rows above.
func expected(model *recurrence.Model, rows [][]float64, n int) []float64 {
	return stepAt(model, n, rows[max(n-2, 0)], rows[n-1])
}

// creditUpTo is the share kept by a column that is right up to a step and no further.
func creditUpTo(step, steps int) float64 {
	if step == 0 {
		return 0
	}
	done := float64(step) / float64(steps)
	return min(creditSlip/2+2.9*done, creditSlip+0.4*done)
}

func (c *copyOf) markTable() verdict {
	if len(c.table) < 2 {
		return c.noTable()
	}
	t := &trial{
		copyOf: c, cells: c.table, rules: c.lab, model: c.key.Model, starts: c.starts,
		from: func(start []float64) *calc.Run { return c.start(start, true) },
	}
	v := t.judge()
	c.believed, c.misreadings = t.rules, t.misread
	var remarks []Finding // they cost nothing, unless the statement asks for what they name
	if v.credit == 1 {
		remarks = c.typedInputs()
	}
	if remarks != nil && c.lab.AsksForLiveInputs() && !slices.Contains(c.linked, false) {
		v.credit = creditUnlinked
	}
	// A wrong explicit formula spoils the first term too, and is charged once.
	if i := slices.Index(c.linked, false); i >= 0 && v.state == Judged && (c.lab.Species[i].Explicit == nil || v.credit == 1) && (v.credit > 0 || !v.has(PastedValues)) {
		if value := c.run.Value(c.table[0][i]); value.Kind == spreadsheet.Unsupported {
			return c.review(c.table[0][i], value)
		}
		v.credit, v.findings = v.credit*creditUnlinked, slices.Insert(v.findings, 0, c.notLinked(i))
	}
	if c.ahead && v.state == Judged {
		v.credit, v.findings = v.credit*creditUnlinked, slices.Insert(v.findings, 0, c.finding(WrongFormula, c.table[1][0], "finding.ahead"))
	}
	if v.state == Judged && v.credit > 0 {
		counters := c.markCounters()
		v.credit, v.findings = v.credit*counters.credit, append(v.findings, counters.findings...)
	}
	v.findings = slices.Concat(v.findings, remarks, c.changedStart())
	return v
}

func (c *copyOf) notLinked(i int) Finding {
	first, source := c.table[0][i], c.initial[i]
	if c.lab.Species[i].Explicit != nil {
		return c.finding(WrongFormula, first, "finding.first-term", msg.Num(expr.Round(c.key.Terms[0][i], 6)))
	}
	if source == nil {
		return c.finding(NotLinked, first, "finding.no-input")
	}
	name := c.sheetPrefix(*source, first) + source.A1()
	if slices.Contains(c.reads(first), *source) {
		return c.finding(NotLinked, first, "finding.start-altered", msg.Raw(name))
	}
	return c.finding(NotLinked, first, "finding.not-linked", msg.Raw(name))
}

// noTable tells a table left undone from work that tpgen does not recognise.
func (c *copyOf) noTable() verdict {
	const manyFormulas = 20
	formulas, waiting := 0, c.waitingFills()
	for _, sheet := range c.ownSheets() {
		for at, cell := range sheet.Cells() {
			if cell.IsFormula() && !waiting[c.fillOf(at)] && !c.inLinearTable(at) && !slices.ContainsFunc(c.columns, func(col column) bool { return col.holds(at) && c.isCounter(col) }) {
				if formulas++; formulas == manyFormulas {
					return verdict{state: ToReview, findings: []Finding{{Code: UnsupportedFormula, Message: msg.New("finding.no-table")}}}
				}
			}
		}
	}
	if len(c.table) == 0 {
		return verdict{state: Empty, findings: []Finding{{Code: ShortTable, Message: msg.New("finding.nothing")}}}
	}
	at := c.table[0][0]
	if !c.isBlank(at) {
		at = c.place.way.along(at, 1)
	}
	return verdict{state: Empty, findings: []Finding{c.finding(ShortTable, at, "finding.empty-table")}}
}

// filledColumn is the cells of a sheet's column that hold the same formula.
type filledColumn struct {
	formula    *formula.Formula
	sheet, col int
}

func (c *copyOf) fillOf(at ref) filledColumn {
	return filledColumn{c.book.Cell(at).Formula, at.Sheet, at.Col}
}

// waitingFills finds the formulas that are computed from the empty cells of the
// table, as its slopes or a derived column are. They are no table of their own.
func (c *copyOf) waitingFills() map[filledColumn]bool {
	waiting := map[filledColumn]bool{}
	waits := func(p calc.Precedent) bool {
		read := shift(p.Range.First(), p.Range.Row2-p.Range.Row1, 0)
		return waiting[c.fillOf(read)] || c.isBlank(read) && slices.ContainsFunc(c.place.first, func(top ref) bool {
			return read.Sheet == top.Sheet && read.Col == top.Col && read.Row >= top.Row
		})
	}
	for _, sheet := range c.ownSheets() {
		for at, cell := range sheet.Cells() {
			if cell.IsFormula() && c.place.first != nil && !waiting[c.fillOf(at)] && slices.ContainsFunc(calc.Precedents(c.book, at), waits) {
				waiting[c.fillOf(at)] = true
			}
		}
	}
	return waiting
}
