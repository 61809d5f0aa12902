package marking

import (
	"slices"

	"tpgen/internal/lab"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
	"tpgen/internal/spreadsheet/calc"
	"tpgen/recurrence"
)

// trial is a table put to the test: its cells, the model it should follow, and
// the way to run it from a start.
type trial struct {
	*copyOf
	cells   table
	rules   *lab.Lab
	model   *recurrence.Model
	starts  [][]float64
	from    func(start []float64) *calc.Run
	misread []lab.Setting // once judged, the parameters that it takes with another value
}

// judge marks every column, and leaves in t.rules the model that the table really follows.
func (t *trial) judge() verdict {
	v, size := judged(0), len(t.cells[0])
	diagnoses, rules := t.diagnoseAll()
	for i, d := range diagnoses {
		if d.state == ToReview {
			return d.verdict
		}
		// One cell that spoils several columns is charged once, and so is one mistake about a coefficient.
		if len(d.findings) > 0 && slices.ContainsFunc(v.findings, func(f Finding) bool { return f.Cell == d.findings[0].Cell && f.Sheet == d.findings[0].Sheet }) {
			d = diagnosis{verdict: judged(1)}
		} else if len(d.findings) == 1 && slices.ContainsFunc(v.findings, d.findings[0].isSameMisreading) {
			d.credit = 1
		}
		t.misread = append(t.misread, d.misread...)
		if d.has(SequentialUpdate) && t.awaitsEmptyColumn(i) {
			d.credit = 0
		}
		d.credit *= t.complementShare(i)
		if length := t.length(i); length < len(t.key.Terms) {
			d.credit *= creditUpTo(length-1, t.key.Steps())
			below := t.cells.way().along(t.cells[length-1][i], 1)
			f := t.finding(ShortTable, below, "finding.short", msg.Int(t.lab.First+length-1), msg.Int(t.key.Last()))
			if length == 1 {
				f = t.finding(ShortTable, below, "finding.empty-table")
			}
			d.findings = append(d.findings, f)
		}
		// Going on wrongly is worth no less than stopping there.
		v.credit += max(d.credit, creditUpTo(d.rightUpTo, t.key.Steps())) / float64(size)
		for _, f := range d.findings {
			if !concernsWholeRows(f) || !slices.ContainsFunc(v.findings, func(known Finding) bool { return known.Message.ID == f.Message.ID }) {
				v.findings = append(v.findings, f)
			}
		}
	}
	if len(v.findings) == 0 {
		v.credit = 1
	}
	t.rules = rules
	return v
}

// isSameMisreading reports whether two findings name the same swap of coefficients, or the same missing $.
func (f Finding) isSameMisreading(other Finding) bool {
	a, b := f.Message, other.Message
	switch {
	case a.ID != b.ID:
		return false
	case a.ID == "finding.exchanged":
		return slices.Contains(b.Args[1:], a.Args[1]) && slices.Contains(b.Args[1:], a.Args[2])
	}
	return a.ID == "finding.sliding" && a.Args[2] == b.Args[2]
}

// awaitsEmptyColumn reports whether column i reads, on its own row, a column left empty.
// Filled in, that column might close a circle, which earns nothing.
func (t *trial) awaitsEmptyColumn(i int) bool {
	last := t.cells[t.length(i)-1]
	return slices.ContainsFunc(t.inputsOf(t.cells, last[i]), func(read ref) bool {
		j := slices.Index(last, read)
		return j >= 0 && t.length(j) == 1
	})
}

// concernsWholeRows reports whether a finding is said once, not for each column.
func concernsWholeRows(f Finding) bool {
	return slices.Contains([]Code{ShortTable, PastedValues, Rounded, CircularReference}, f.Code) ||
		slices.Contains([]string{"finding.method", "finding.no-step", "finding.other-step", "finding.no-start", "finding.weights"}, f.Message.ID)
}

// diagnoseAll returns each column's diagnosis, and the model that they add up to.
func (t *trial) diagnoseAll() ([]diagnosis, *lab.Lab) {
	diagnoses, rules := slices.Repeat([]diagnosis{{verdict: judged(1)}}, len(t.cells[0])), t.rules
	if t.allRight() {
		return diagnoses, rules
	}
	for i := range diagnoses {
		if diagnoses[i] = t.diagnose(i); diagnoses[i].rule != nil {
			rules = rules.WithRule(i, diagnoses[i].rule)
		}
	}
	// RK4's stages, even with no cells of their own, carry one species' slip into the others' columns, which are right given that slip.
	if model, err := rules.Model(); err == nil && rules != t.rules && rules.Differential() {
		given := *t
		given.rules, given.model = rules, model
		for i, d := range diagnoses {
			if d.rule == nil && d.credit < 1 && given.examine(i).faulty == nil {
				diagnoses[i] = diagnosis{verdict: judged(1)}
			}
		}
	}
	return diagnoses, rules
}

// length counts the rows of column i, up to its last filled one with no more than a few holes above it.
func (t *trial) length(i int) int {
	length, holes := 1, 0
	for n := 1; n < len(t.cells); n++ {
		if blank(t.run.Value(t.cells[n][i])) {
			holes++
		} else if holes <= few(n) {
			length = n + 1
		}
	}
	return length
}

// isTyped reports whether a cell that should be computed is not. A second term may be typed, like any datum.
func (t *trial) isTyped(n, i int) bool {
	return !t.book.Cell(t.cells[n][i]).IsFormula() && !t.rules.IsGiven(n, i)
}

// allRight runs the whole table from each start.
func (t *trial) allRight() bool {
	for _, start := range t.starts {
		rows := t.cells.values(t.from(start))
		for n := 1; n < len(rows); n++ {
			want := expected(t.model, rows, n)
			if !expr.Finite(want...) && expr.Finite(rows[n-1]...) {
				break // from this start, the model itself overflows
			}
			for i, got := range rows[n] {
				if !near(got, want[i], scaleOf(rows[n-1], i)) || t.isTyped(n, i) {
					return false
				}
			}
		}
	}
	return true
}
