package marking

import (
	"math"
	"slices"

	"tpgen/internal/calc"
	"tpgen/internal/expr"
	"tpgen/internal/lab"
	"tpgen/internal/layout"
	"tpgen/internal/msg"
	"tpgen/internal/spreadsheet"
	"tpgen/recurrence"
)

// The share of a column's points that it keeps.
const (
	creditDetail   = 0.75 // the rule is right, but a cell or a rounding is not
	creditSlip     = 0.5  // the rule is one explained change away
	creditUnlinked = 5.0 / 6
)

// step returns the state after this one, NaN if it cannot be computed.
func step(model *recurrence.Model, state []float64) []float64 {
	if terms := model.Terms(state, 1); len(terms) == 2 {
		return terms[1]
	}
	return slices.Repeat([]float64{math.NaN()}, len(state))
}

// otherStarts returns two starts near the lab's, with no round number for a wrong formula to be right by luck.
func (c *copyOf) otherStarts() [][]float64 { return around(c.key.Terms[0]) }

func around(state []float64) [][]float64 {
	starts := [][]float64{slices.Clone(state), slices.Clone(state)}
	for i, v := range state {
		size := math.Abs(v)
		if size == 0 {
			size = max(slices.Max(state), 1) / 10
		}
		starts[0][i] += size * (0.031713 + 0.023119*float64(i))
		starts[1][i] += size * (0.011317 - 0.052711*float64((i+1)%2))
		if v == 0 {
			starts[1][i] = math.Abs(starts[1][i])
		}
	}
	return starts
}

// trial is a table put to the test: its cells, the model it should follow, and
// the way to run it from a start.
type trial struct {
	*copyOf
	cells  table
	rules  *lab.Lab
	model  *recurrence.Model
	starts [][]float64
	from   func(start []float64) *calc.Run
}

func (c *copyOf) markTable() verdict {
	if len(c.table) < 2 {
		return c.noTable()
	}
	t := &trial{
		copyOf: c, cells: c.table, rules: c.lab, model: c.key.Model, starts: append([][]float64{c.key.Terms[0]}, c.otherStarts()...),
		from: func(start []float64) *calc.Run { return c.start(start, true) },
	}
	v := t.judge()
	c.believed = t.rules
	pasted := slices.ContainsFunc(v.findings, func(f Finding) bool { return f.Code == PastedValues })
	if i := slices.Index(c.linked, false); i >= 0 && v.state == Judged && (v.credit > 0 || !pasted) {
		if value := c.run.Value(c.table[0][i]); value.Kind == spreadsheet.Unsupported {
			return c.review(c.table[0][i], value)
		}
		source := layout.Of(c.lab).Initial(i).A1()
		if c.initial[i] != nil {
			source = c.initial[i].A1()
		}
		v.credit *= creditUnlinked
		v.findings = slices.Insert(v.findings, 0, c.finding(NotLinked, c.table[0][i], "finding.not-linked", msg.Raw(source)))
	}
	return v
}

// noTable tells a table left undone from work that tpgen does not recognise.
func (c *copyOf) noTable() verdict {
	const manyFormulas = 20
	formulas := 0
	for _, sheet := range c.book.Sheets {
		for at, cell := range sheet.Cells() {
			if cell.IsFormula() && !c.inLinearTable(at) && !slices.ContainsFunc(c.columns, func(col column) bool { return c.isCounter(col, at) }) {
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
		at = shift(at, 1, 0)
	}
	return verdict{state: Empty, findings: []Finding{c.finding(ShortTable, at, "finding.empty-table")}}
}

// isCounter reports whether at is in col, and col goes up in equal steps like n or the year.
func (c *copyOf) isCounter(col column, at ref) bool {
	if at.Sheet != col.top.Sheet || at.Col != col.top.Col || at.Row < col.top.Row || at.Row >= col.top.Row+col.length {
		return false
	}
	values := make([]float64, min(col.length, 5))
	for n := range values {
		values[n], _ = number(c.run.Value(shift(col.top, n, 0)))
	}
	return isTime(values)
}

// isTime reports whether values go up in equal steps.
func isTime(values []float64) bool {
	for n := 1; n < len(values); n++ {
		if gap := values[1] - values[0]; !(gap > 0 && math.Abs(values[n]-values[n-1]-gap) <= 0.01*gap) {
			return false
		}
	}
	return len(values) > 1
}

// judge marks every column, and leaves in t.rules the model that the table really follows.
func (t *trial) judge() verdict {
	v, size := judged(0), len(t.cells[0])
	diagnoses, rules := t.diagnoseAll()
	for i, d := range diagnoses {
		if d.state == ToReview {
			return d.verdict
		}
		if length := t.length(i); length < len(t.key.Terms) {
			done := float64(length-1) / float64(t.key.Steps())
			d.credit *= min(done*float64(t.key.Steps()), creditSlip+0.4*done)
			d.findings = append(d.findings, t.finding(ShortTable, shift(t.cells[length-1][i], 1, 0), "finding.short", msg.Int(length-1), msg.Int(t.key.Steps())))
		}
		v.credit += d.credit / float64(size)
		for _, f := range d.findings {
			// What befell whole rows is said once, not for each column.
			wholeRow := f.Code == ShortTable || f.Code == PastedValues || f.Code == Rounded || f.Code == CircularReference || f.Message.ID == "finding.method"
			if !wholeRow || !slices.ContainsFunc(v.findings, func(known Finding) bool { return known.Message.ID == f.Message.ID }) {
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
	// RK4's stages carry one species' slip into the others' columns, which are right given that slip.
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

// length counts the rows of column i, up to its last filled one.
func (t *trial) length(i int) int {
	length := len(t.cells)
	for length > 1 && blank(t.run.Value(t.cells[length-1][i])) {
		length--
	}
	return length
}

// allRight runs the whole table from each start.
func (t *trial) allRight() bool {
	for _, start := range t.starts {
		rows := t.cells.values(t.from(start))
		for n := 1; n < len(rows); n++ {
			want := step(t.model, rows[n-1])
			if !expr.Finite(want...) && expr.Finite(rows[n-1]...) {
				break // from this start, the model itself overflows
			}
			for i, got := range rows[n] {
				if !near(got, want[i], rows[n-1][i]) || !t.book.Cell(t.cells[n][i]).IsFormula() {
					return false
				}
			}
		}
	}
	return true
}
