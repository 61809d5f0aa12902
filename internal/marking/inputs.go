package marking

import (
	"math"
	"slices"
	"strings"

	"tpgen/internal/lab"
	"tpgen/internal/msg"
	"tpgen/internal/spreadsheet/address"
)

// changedStart reminds the student of each initial value that was left changed in its given cell.
func (c *copyOf) changedStart() []Finding {
	if c.lab.AsksForFit() { // there, changing them is the exercise
		return nil
	}
	var notes []Finding
	run := c.newRun()
	for i, at := range c.initial {
		if at == nil || !c.isInput(*at) {
			continue
		}
		if v, _ := number(run.Value(*at)); !near(v, c.key.Terms[0][i], 0) {
			notes = append(notes, c.finding(ChangedStart, *at, "finding.start-changed", msg.Num(c.key.Terms[0][i])))
		}
	}
	return notes
}

// typedInputs tells of the parameters, and the step, that have a cell which a right table ignores.
func (c *copyOf) typedInputs() []Finding {
	if len(c.forms) == 0 {
		return nil
	}
	n := min(2, len(c.table)-1)
	var names []string
	var first ref
	var example string
	for _, g := range c.givenIn(c.formsFrom(c.sheet())[0]) {
		i := c.ignoring(g, n)
		if i < 0 {
			continue
		}
		if names == nil {
			first = c.typedIn(g, i, n)
			example = c.sheetPrefix(g.at, first) + address.Cell{Row: g.at.Row, Col: g.at.Col}.Fixed()
		}
		names = append(names, g.Symbol+" ("+c.sheetPrefix(g.at, first)+g.at.A1()+")")
	}
	if names == nil {
		return nil
	}
	id := "finding.typed-inputs"
	if c.lab.AsksForLiveInputs() {
		id = "finding.inputs-ignored"
	}
	return []Finding{c.finding(TypedCoefficient, first, id, msg.Raw(strings.Join(names, ", ")), msg.Raw(example))}
}

// ignoring returns the first column whose step n should change with an input and does not, or −1.
func (c *copyOf) ignoring(g given, n int) int {
	terms := c.key.Model.Terms(c.starts[1], n)
	if len(terms) <= n {
		return -1
	}
	rowWith := func(value float64) []float64 {
		run := c.start(c.starts[1], true)
		for k, row := range c.table[:n] {
			for i, at := range row {
				run.Set(at, terms[k][i])
			}
		}
		// A duplicated sheet may read another's cell.
		for _, f := range c.forms {
			for _, same := range c.givenIn(f) {
				if same.Symbol == g.Symbol {
					run.Set(same.at, value)
				}
			}
		}
		return c.table[n : n+1].values(run)[0]
	}
	other := 1.37*g.Value + 0.113*float64(count(g.Value == 0))
	before, after := rowWith(g.Value), rowWith(other)
	for i, at := range c.table[n] {
		// The student may keep the number in a cell of their own.
		if before[i] != after[i] || slices.ContainsFunc(c.inputsOf(c.table, at), func(read ref) bool {
			return !c.table.holds(read) && !c.isInput(read) && near(math.Abs(c.book.Cell(read).Value.Num), math.Abs(g.Value), 0)
		}) {
			continue
		}
		if model, err := withInput(c.lab, g.Symbol, other).Model(); err == nil && math.Abs(expected(model, terms, n)[i]-terms[n][i]) > tolerance*scaleOf(terms[n], i) {
			return i
		}
	}
	return -1
}

// withInput returns the lab with another value for a parameter or for the step.
func withInput(l *lab.Lab, symbol string, value float64) *lab.Lab {
	changed := *l
	changed.Parameters = slices.Clone(l.Parameters)
	if rank := slices.Index(l.ParameterSymbols(), symbol); rank >= 0 {
		changed.Parameters[rank].Value = value
	} else {
		changed.H = value
	}
	return &changed
}

// typedIn returns the first formula of column i, or the helper of it in which an input's value is typed.
func (c *copyOf) typedIn(g given, i, n int) ref {
	top := c.table[n][i]
	if !c.lab.IsGiven(1, i) {
		top = c.table[1][i]
	}
	cells := []ref{top}
	for k := 0; k < len(cells) && k < 100; k++ {
		if f := c.book.Cell(cells[k]).Formula; f != nil && slices.ContainsFunc(f.Numbers(), func(v float64) bool { return near(v, math.Abs(g.Value), 0) }) {
			return cells[k]
		}
		for _, read := range c.reads(cells[k]) {
			if !slices.Contains(cells, read) && c.isHelper(c.table, read) {
				cells = append(cells, read)
			}
		}
	}
	return top
}

// sheetPrefix is what a formula in one cell writes before the address of another.
func (c *copyOf) sheetPrefix(target, from ref) string {
	if target.Sheet == from.Sheet {
		return ""
	}
	return "'" + c.book.Sheets[target.Sheet].Name + "'!"
}
