package marking

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tpgen/internal/lab"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
	"tpgen/internal/spreadsheet"
	"tpgen/internal/spreadsheet/calc"
	"tpgen/internal/spreadsheet/formula"
	"tpgen/recurrence"
)

// diagnosis is the verdict on one column. If the column follows another rule
// than the lab's, rule is that rule.
type diagnosis struct {
	verdict
	rule      *expr.Node
	misread   []lab.Setting // the parameters that this rule takes with another value
	rightUpTo int           // the last step before the first faulty one
}

func only(credit float64, f Finding) diagnosis { return diagnosis{verdict: judged(credit, f)} }

// and adds a second mistake, which leaves that share of the credit.
func (d diagnosis) and(share float64, f Finding) diagnosis {
	d.verdict = judged(d.credit*share, append(d.findings, f)...)
	return d
}

// sample is one step of a column: the row above, its own row, and what it should have given.
type sample struct {
	n                    int
	earlier, before, row []float64
	got, want            float64
}

// by returns what a model gives for the step.
func (s sample) by(model *recurrence.Model) []float64 { return stepAt(model, s.n, s.earlier, s.before) }

// evidence is a column run on its own, from each start.
type evidence struct {
	samples []sample
	faulty  []int // the steps that are wrong from some start
	frozen  []int // those among all steps that are typed, or ignore the start
	length  int
	run     *calc.Run // the run in which the first faulty step went wrong
	first   sample    // that step
}

// examine runs column i with the right values forced into the other columns,
// so that a fault elsewhere neither hides one here nor is blamed on it. Its own
// typed cells get them too: after a blank, any formula would give a right 0.
func (t *trial) examine(i int) evidence {
	e := evidence{length: t.length(i)}
	wrong, moves, shouldMove := make([]bool, e.length), make([]bool, e.length), make([]bool, e.length)
	var firstRows, firstRight [][]float64
	for _, start := range t.starts {
		run, right := t.from(start), t.model.Terms(start, e.length-1)
		for n, term := range right[1:] {
			for j, v := range term {
				if j != i || t.isTyped(n+1, j) {
					run.Set(t.cells[n+1][j], v)
				}
			}
		}
		rows := t.cells[:len(right)].values(run)
		if firstRows == nil {
			firstRows, firstRight = rows, right
		}
		for n := 1; n < len(rows); n++ {
			s := sample{n: n, earlier: rows[max(n-2, 0)], before: rows[n-1], row: rows[n], got: rows[n][i], want: expected(t.model, rows, n)[i]}
			if n < len(firstRows) {
				moves[n] = moves[n] || s.got != firstRows[n][i]
				shouldMove[n] = shouldMove[n] || math.Abs(right[n][i]-firstRight[n][i]) > 1e-6*math.Abs(right[n][i])
			}
			// Below a cell that is not a number, there is nothing to compare with.
			if !expr.Finite(s.want) && n > 1 {
				continue
			}
			e.samples = append(e.samples, s)
			if !near(s.got, s.want, scaleOf(s.before, i)) {
				if wrong[n] = true; e.run == nil || n < e.first.n {
					e.run, e.first = run, s
				}
			}
		}
	}
	for n := 1; n < e.length; n++ {
		typed := t.isTyped(n, i)
		// A formula that followed the start further up has only converged.
		moves[n] = moves[n] || n > 1 && moves[n-1] && t.book.Cell(t.cells[n][i]).Formula == t.book.Cell(t.cells[n-1][i]).Formula
		if typed || wrong[n] {
			e.faulty = append(e.faulty, n)
		}
		if typed || shouldMove[n] && !moves[n] && firstRows[n][i] != 0 {
			e.frozen = append(e.frozen, n)
		}
	}
	return e
}

func (t *trial) diagnose(i int) diagnosis {
	if n, ok := t.cycle(i); ok {
		d := only(0, t.finding(CircularReference, t.cells[n][i], "finding.circular"))
		if faulty := t.examine(i).faulty; len(faulty) > 0 {
			if f, ok := t.brokenFill(t.cells, t.cells[faulty[0]][i]); ok && faulty[0] > 1 && faulty[0] < n && f.Code == SlidingReference {
				d = only(creditSlip, f) // the circle comes from where the reference has slid
			}
			d.rightUpTo = faulty[0] - 1
		}
		return d
	}
	e := t.examine(i)
	if len(e.faulty) == 0 {
		return diagnosis{verdict: judged(1)}
	}
	d := t.diagnoseFaulty(e, i)
	d.rightUpTo = e.faulty[0] - 1
	return d
}

func (t *trial) diagnoseFaulty(e evidence, i int) diagnosis {
	n, steps := e.faulty[0], e.length-1
	if e.run != nil {
		if value := e.run.Value(t.cells[e.first.n][i]); value.Kind == spreadsheet.Unsupported {
			return diagnosis{verdict: t.review(t.cells[e.first.n][i], value)}
		}
	}
	at, lone := t.cells[n][i], t.isLone(e, i)
	if t.rules.IsGiven(n, i) && len(e.faulty) == 1 {
		return only(creditDetail, t.finding(WrongFormula, at, "finding.other-value", shown(t.run.Value(at)), short(t.key.Terms[n][i])))
	}
	if last := t.cells[steps][i]; steps > 1 && t.isTyped(n, i) && !t.isBlank(at) && slices.Equal(t.inputsOf(t.cells, last), []ref{t.cells[steps-1][i]}) && t.run.Value(last) == t.run.Value(at) {
		return only(0, t.finding(PastedValues, at, "finding.pasted")) // a typed value, then "the cell above"
	}
	if d, ok := t.staleComplement(e, i); ok {
		return d
	}
	frozen := len(e.frozen) > few(steps) || len(e.frozen) == steps
	f, broken := t.brokenFill(t.cells, t.cells[min(max(e.first.n, 2), steps)][i])
	broken = broken && steps > 1 && e.run != nil
	if !lone && t.isExplicit(i, e.length) {
		if d, ok := t.diagnoseExplicit(e, i, frozen); ok {
			return d
		}
		broken = false // it is meant to read the initial value on every row
	}
	switch {
	case broken && f.Code == EditedCell && lone:
		return only(creditDetail, f)
	case broken && !lone && e.first.n > 1:
		return only(creditSlip, f)
	case broken && !lone && !slices.Contains(e.frozen, 1):
		e.samples = slices.DeleteFunc(e.samples, func(s sample) bool { return s.n > 1 })
		return t.diagnoseFormula(e, i).and(creditSlip, f)
	}
	if d, ok := t.rounding(e, i); ok {
		return d
	}
	switch value := t.book.Cell(at); {
	case frozen && !value.IsFormula() && !t.holdsWork(at) && !t.isBlank(at):
		return only(0, t.finding(WrongFormula, at, "finding.not-a-number", shown(value.Value)))
	case frozen && t.isBlank(t.cells[e.frozen[0]][i]):
		return only(0, t.finding(ShortTable, t.cells[e.frozen[0]][i], "finding.empty-table"))
	case frozen:
		return only(0, t.finding(PastedValues, t.cells[e.frozen[0]][i], "finding.pasted"))
	case lone || e.run == nil:
		if hole, ok := t.helperHole(e, n, i); ok {
			at = hole
		}
		return only(creditDetail, t.finding(EditedCell, at, "finding.edited"))
	}
	return t.diagnoseFormula(e, i)
}

// diagnoseFormula explains the first formula of a column that gives a wrong value.
func (t *trial) diagnoseFormula(e evidence, i int) diagnosis {
	n := e.first.n
	at := t.cells[n][i]
	d, hasSlopes, ok := t.checkSlopes(n, i)
	if ok {
		return d
	}
	if !expr.Finite(e.first.got) {
		at = t.firstNotANumber(e.run, at)
		return only(0, t.finding(WrongFormula, at, "finding.not-a-number", shown(e.run.Value(at))))
	}
	if d, ok := t.explain(t.pastHelperHoles(e, i), i, 0); ok {
		return d
	}
	switch above := t.book.Cell(t.cells[n-1][i]); {
	case n > 1 && above.IsFormula() && t.book.Cell(at).Formula != above.Formula:
		return only(0, t.finding(EditedCell, at, "finding.edited"))
	case hasSlopes:
		return only(creditSlip, t.finding(WrongFormula, at, "finding.weights"))
	}
	f := t.finding(WrongFormula, at, "finding.wrong", t.name(i), short(expr.Tidy(e.first.got, e.first.want)), short(e.first.want), pointOf(e.first.before))
	if t.lab.Species[i].Explicit != nil {
		f = t.finding(WrongFormula, at, "finding.wrong-explicit", t.name(i), short(expr.Tidy(e.first.got, e.first.want)), short(e.first.want), msg.Int(t.lab.First+n))
	}
	if helper := t.firstWrongCell(n, i); helper != at {
		f = t.finding(WrongFormula, helper, "finding.wrong-helper", msg.Raw(at.A1()))
	}
	return only(0, f)
}

// firstNotANumber follows an error back through the helper cells that pass it on.
func (t *trial) firstNotANumber(run *calc.Run, at ref) ref {
	for _, helper := range t.helpersOf(at) {
		if v := run.Value(helper); v.Kind == spreadsheet.Error {
			return t.firstNotANumber(run, helper)
		}
	}
	return at
}

func pointOf(state []float64) msg.Phrase {
	if len(state) == 1 {
		return short(state[0])
	}
	return msg.Func(func(lang msg.Lang) string { return lang.Point(state, 8) })
}

// few is how many faulty cells still count as accidents in a right column.
func few(steps int) int { return max(steps/20, 1) }

// isLone reports whether the faults are a few cells that differ from a column that is otherwise right.
func (t *trial) isLone(e evidence, i int) bool {
	if len(e.samples) == 0 {
		return false
	}
	// A wrong formula filled down may show few faults, if an error or an overflow ends the comparison early.
	filledDown := false
	if rank := slices.IndexFunc(e.faulty[:min(len(e.faulty), few(e.length-1))], func(n int) bool {
		_, holed := t.helperHole(e, n, i)
		return !holed && !t.isBlank(t.cells[n][i])
	}); rank >= 0 {
		in := func(n int) *formula.Formula { return t.book.Cell(t.cells[n][i]).Formula }
		n := e.faulty[rank]
		filledDown = in(n) != nil && n < e.length/2 && (in(n) == in(e.length/2) || in(n) == in(e.length-1))
	}
	proven := e.faulty[0] > 1 || len(e.samples) > e.length
	// So may a column that fell to zero, where any product is right.
	final := e.samples[len(e.samples)-1]
	fell := final.before[i] == 0 && final.got == 0 && t.key.Terms[final.n][i] != 0
	return len(e.faulty) <= few(e.length-1) && e.length > 2 && !filledDown && proven && !fell
}

// cycle returns the first step at which column i depends on itself, or through a cell outside the table that does.
func (t *trial) cycle(i int) (int, bool) {
	run := t.from(t.starts[0])
	for n, row := range t.cells {
		if run.Value(row[i]).Kind != spreadsheet.Circular {
			continue
		}
		// Cut off from the row above, only a cell that is really at fault stays circular.
		alone := t.from(t.starts[0])
		for _, at := range t.cells[max(n-1, 0)] {
			if n > 0 {
				alone.Set(at, 1)
			}
		}
		return n, alone.Value(row[i]).Kind == spreadsheet.Circular
	}
	return 0, false
}

var roundingFunctions = []string{"ROUND", "ROUNDUP", "ROUNDDOWN", "INT", "TRUNC", "MROUND", "CEILING", "FLOOR", "CEILING.MATH", "FLOOR.MATH"}

func (c *copyOf) rounds(at ref) bool {
	f := c.book.Cell(at).Formula
	return f != nil && slices.ContainsFunc(f.Functions(), func(name string) bool { return slices.Contains(roundingFunctions, name) })
}

// rounding recognises a right formula with a rounding in it, or in a helper cell it reads.
func (t *trial) rounding(e evidence, i int) (diagnosis, bool) {
	// Holes were given the exact values, from which a rounded column drifts away.
	e.samples = slices.DeleteFunc(slices.Clone(e.samples), func(s sample) bool { return t.isBlank(t.cells[s.n][i]) })
	first := slices.IndexFunc(e.faulty, func(n int) bool { return !t.isBlank(t.cells[n][i]) })
	if first < 0 {
		return diagnosis{}, false
	}
	at := t.cells[e.faulty[first]][i]
	if t.rules.Species[i].Rule.Calls(ruleRoundings...) { // rounding is what was asked
		return diagnosis{}, false
	}
	cells := append([]ref{at}, slices.DeleteFunc(t.reads(at), t.cells.holds)...)
	rounded := slices.IndexFunc(cells, t.rounds)
	// Rounding to whole animals, once for each term, moves a step by less than this.
	const most = 2
	if rounded < 0 {
		return diagnosis{}, false
	}
	slipped := slices.ContainsFunc(e.samples, func(s sample) bool { return !(math.Abs(s.got-s.want) <= most) })
	// A small slip can hide under the rounding, but not from a start a thousand times larger.
	large, n := *t, 1
	for t.isBlank(t.cells[n][i]) {
		n++
	}
	large.cells, large.starts = t.cells[n-1:n+1], nil
	large.from = func(start []float64) *calc.Run {
		run := t.from(start)
		for j, at := range large.cells[0] {
			run.Set(at, start[j])
		}
		return run
	}
	for _, start := range t.starts {
		large.starts = append(large.starts, floats.ScaleTo(make([]float64, len(start)), 1000, start))
	}
	d := diagnosis{verdict: judged(1)}
	if e = large.examine(i); slices.ContainsFunc(e.samples, func(s sample) bool { return math.Abs(s.got-s.want) > most+tolerance*math.Abs(s.want) }) {
		if explained, ok := large.explain(e, i, most); ok {
			d, slipped = explained, false
		}
	}
	return d.and(creditDetail, t.finding(Rounded, cells[rounded], "finding.rounded")), !slipped
}
