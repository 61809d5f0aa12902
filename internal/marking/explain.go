package marking

import (
	"math"
	"math/bits"
	"slices"

	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

// explainer looks for the one change to the model that gives a faulty column's values.
type explainer struct {
	*trial
	column  int
	at      ref
	samples []sample
	slack   float64 // what a rounding may add to a sample
}

// sampledSteps is how many steps an explanation must fit, from the first wrong one.
const sampledSteps = 4

func (t *trial) explain(e evidence, i int, slack float64) (diagnosis, bool) {
	n := e.first.n
	if e.run == nil {
		return diagnosis{}, false
	}
	x := explainer{slack: slack, trial: t, column: i, at: t.firstWrongCell(n, i)}
	for _, s := range e.samples {
		if s.n >= n && s.n < n+sampledSteps && expr.Finite(s.got) && t.book.Cell(t.cells[s.n][i]).IsFormula() {
			x.samples = append(x.samples, s)
		}
	}
	d, ok := x.first(x.otherRounding, x.shiftedRow, x.shiftedRank, x.otherMethod, x.wrongStep, x.flippedSign, x.droppedTerm, x.movedBrackets, x.changedCoefficient, x.changedTerm, x.shiftedAndChanged)
	// A slip made part of the way down, and filled from there, is an edit.
	if at, above := t.cells[n][i], t.book.Cell(t.cells[n-1][i]); ok && n > 2 && above.IsFormula() && t.book.Cell(at).Formula != above.Formula {
		d.rule, d.findings = nil, append([]Finding{t.finding(EditedCell, at, "finding.edited")}, d.findings...)
	}
	return d, ok
}

// first returns the first explanation that fits. A column that ignores the row
// above, or only repeats it, is no slip away from the model.
func (x explainer) first(explanations ...func() (diagnosis, bool)) (diagnosis, bool) {
	if len(x.samples) < len(x.starts) ||
		!slices.ContainsFunc(x.samples, func(s sample) bool { return s.n == x.samples[0].n && s.got != x.samples[0].got }) ||
		!slices.ContainsFunc(x.samples, func(s sample) bool { return s.got != s.before[x.column] }) {
		return diagnosis{}, false
	}
	for _, try := range explanations {
		if d, ok := try(); ok {
			return d, true
		}
	}
	return diagnosis{}, false
}

func (x explainer) fits(predict func(sample) float64) bool {
	return !slices.ContainsFunc(x.samples, func(s sample) bool {
		want := predict(s)
		return !near(s.got, want, scaleOf(s.before, x.column)) && !(math.Abs(s.got-want) <= x.slack)
	})
}

// predictor returns what the column would give if its species had that rule.
func (x explainer) predictor(rule *expr.Node) func(sample) float64 {
	model, err := x.rules.WithRule(x.column, rule).Model()
	return func(s sample) float64 {
		if err != nil {
			return math.NaN()
		}
		return s.by(model)[x.column]
	}
}

func (x explainer) slip(rule *expr.Node, code Code, id string, args ...msg.Phrase) (diagnosis, bool) {
	return diagnosis{verdict: judged(creditSlip, x.finding(code, x.at, id, args...)), rule: rule}, true
}

// shifts yields the explainer for each set of other species read on the same
// row instead of the row above, with the finding that says so.
func (x explainer) shifts(yield func(explainer, Finding) bool) {
	size, n := len(x.cells[0]), x.samples[0].n
	for set := 1; set < 1<<size; set++ {
		if set&(1<<x.column) != 0 {
			continue
		}
		shifted, first := x, bits.TrailingZeros(uint(set))
		shifted.samples = slices.Clone(x.samples)
		for k, s := range shifted.samples {
			shifted.samples[k].before = slices.Clone(s.before)
			for j := range size {
				if set&(1<<j) != 0 {
					shifted.samples[k].before[j] = s.row[j]
				}
			}
		}
		if !yield(shifted, x.finding(SequentialUpdate, x.at, "finding.sequential", x.name(first), msg.Raw(x.cells[n][first].A1()), msg.Raw(x.cells[n-1][first].A1()))) {
			return
		}
	}
}

func (x explainer) shiftedRow() (diagnosis, bool) {
	for shifted, f := range x.shifts {
		if shifted.fits(func(s sample) float64 { return s.by(x.model)[x.column] }) {
			return diagnosis{verdict: judged(creditSlip, f)}, true
		}
	}
	return diagnosis{}, false
}

// shiftedRank tries the rank, or the time, of the row itself instead of the row above.
func (x explainer) shiftedRank() (diagnosis, bool) {
	if x.model.Autonomous() || !x.fits(func(s sample) float64 { return stepAt(x.model, s.n+1, s.earlier, s.before)[x.column] }) {
		return diagnosis{}, false
	}
	return x.slip(nil, SequentialUpdate, "finding.next-rank")
}

// shiftedAndChanged tries the shifted row together with a second slip.
func (x explainer) shiftedAndChanged() (diagnosis, bool) {
	for shifted, f := range x.shifts {
		for _, try := range []func() (diagnosis, bool){shifted.flippedSign, shifted.changedCoefficient} {
			if d, ok := try(); ok {
				return d.and(creditSlip, f), true
			}
		}
	}
	return diagnosis{}, false
}
