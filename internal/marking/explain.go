package marking

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"tpgen/internal/expr"
	"tpgen/internal/lab"
	"tpgen/internal/layout"
	"tpgen/internal/leastsq"
	"tpgen/internal/msg"
)

// explainer looks for the one change to the model that gives a faulty column's values.
type explainer struct {
	*trial
	column  int
	at      ref
	samples []sample
}

func (t *trial) explain(e evidence, i int) (diagnosis, bool) {
	x := explainer{trial: t, column: i, at: t.cells[e.faulty[0]][i]}
	for _, s := range e.samples {
		if s.n >= e.faulty[0] && s.n < e.faulty[0]+4 && expr.Finite(s.got) && t.book.Cell(t.cells[s.n][i]).IsFormula() {
			x.samples = append(x.samples, s)
		}
	}
	if len(x.samples) < len(t.starts) {
		return diagnosis{}, false
	}
	for _, try := range []func() (diagnosis, bool){x.shiftedRow, x.otherMethod, x.flippedSign, x.droppedTerm, x.changedCoefficient} {
		if d, ok := try(); ok {
			// A slip made part of the way down, and filled from there, is an edit.
			if n := e.faulty[0]; n > 2 && t.book.Cell(x.at).Formula != t.book.Cell(t.cells[n-1][i]).Formula {
				d.rule, d.findings = nil, append([]Finding{t.finding(EditedCell, x.at, "finding.edited")}, d.findings...)
			}
			return d, true
		}
	}
	return diagnosis{}, false
}

func (x explainer) fits(predict func(sample) float64) bool {
	return !slices.ContainsFunc(x.samples, func(s sample) bool { return !near(s.got, predict(s), s.before[x.column]) })
}

// predictor returns what the column would give if its species had that rule.
func (x explainer) predictor(rule *expr.Node) func(sample) float64 {
	model, err := x.rules.WithRule(x.column, rule).Model()
	return func(s sample) float64 {
		if err != nil {
			return math.NaN()
		}
		return step(model, s.before)[x.column]
	}
}

func (x explainer) slip(rule *expr.Node, code Code, id string, args ...msg.Phrase) (diagnosis, bool) {
	return diagnosis{verdict: judged(creditSlip, x.finding(code, x.at, id, args...)), rule: rule}, true
}

// shiftedRow tries other species read on the same row instead of the row above.
func (x explainer) shiftedRow() (diagnosis, bool) {
	size, n := len(x.cells[0]), x.samples[0].n
	for set := 1; set < 1<<size; set++ {
		first := -1
		if set&(1<<x.column) == 0 && x.fits(func(s sample) float64 {
			state := slices.Clone(s.before)
			for j := size - 1; j >= 0; j-- {
				if set&(1<<j) != 0 {
					state[j], first = s.row[j], j
				}
			}
			return step(x.model, state)[x.column]
		}) {
			return x.slip(nil, SequentialUpdate, "finding.sequential", x.name(first), msg.Raw(x.cells[n][first].A1()), msg.Raw(x.cells[n-1][first].A1()))
		}
	}
	return diagnosis{}, false
}

// otherMethod tries Euler's method where RK4 was asked, and the reverse.
func (x explainer) otherMethod() (diagnosis, bool) {
	if !x.rules.Differential() {
		return diagnosis{}, false
	}
	other := x.rules.OtherMethod()
	model, err := other.Model()
	if err != nil || !x.fits(func(s sample) float64 { return step(model, s.before)[x.column] }) {
		return diagnosis{}, false
	}
	return x.slip(nil, WrongFormula, "finding.method", other.MethodName(), x.rules.MethodName())
}

func (x explainer) rule() *expr.Node { return x.rules.Species[x.column].Rule }

// with returns the rule with one node replaced.
func (x explainer) with(old, replacement *expr.Node) *expr.Node {
	return x.rule().Replace(func(n *expr.Node) *expr.Node {
		if n == old {
			return replacement
		}
		return nil
	})
}

// terms lists what the rule adds or subtracts, at any depth.
func (x explainer) terms() []*expr.Node {
	var terms []*expr.Node
	x.rule().Walk(func(n *expr.Node) {
		if n.Op == expr.Add || n.Op == expr.Sub {
			terms = append(terms, slices.DeleteFunc(slices.Clone(n.Args), func(t *expr.Node) bool { return t.Op == expr.Add || t.Op == expr.Sub })...)
		}
	})
	return terms
}

// spelt writes a term with the cells of the row above, as the student would have typed it.
func (x explainer) spelt(term *expr.Node) msg.Phrase {
	above := x.cells[x.samples[0].n-1]
	return msg.Func(func(lang msg.Lang) string {
		formula := term.Formula(func(symbol string) string {
			if j := slices.Index(x.rules.Symbols(), symbol); j >= 0 {
				return above[j].A1()
			}
			return symbol
		})
		return strings.TrimPrefix(layout.Typed(formula, lang), "=")
	})
}

func (x explainer) flippedSign() (diagnosis, bool) {
	for _, term := range x.terms() {
		if rule := x.with(term, expr.Apply(expr.Neg, term)); x.fits(x.predictor(rule)) {
			return x.slip(rule, WrongSign, "finding.sign", x.spelt(term))
		}
	}
	return diagnosis{}, false
}

func (x explainer) droppedTerm() (diagnosis, bool) {
	for _, term := range x.terms() {
		if rule := x.with(term, expr.Num(0)); x.fits(x.predictor(rule)) {
			d, _ := x.slip(rule, WrongFormula, "finding.dropped", x.spelt(term))
			d.credit /= 2
			return d, true
		}
	}
	return diagnosis{}, false
}

// coefficient is a number in a rule: a literal, or a parameter wherever it appears.
type coefficient struct {
	node  *expr.Node
	value float64
}

func coefficientsOf(l *lab.Lab, rule *expr.Node) []coefficient {
	var all []coefficient
	rule.Walk(func(n *expr.Node) {
		rank := slices.Index(l.ParameterSymbols(), n.Name)
		known := slices.ContainsFunc(all, func(c coefficient) bool { return c.node.Name == n.Name })
		if n.Op == expr.Number {
			all = append(all, coefficient{n, n.Value})
		} else if n.Op == expr.Symbol && rank >= 0 && !known {
			all = append(all, coefficient{n, l.Parameters[rank].Value})
		}
	})
	// Parameters first: where either would do, their name says more than a literal.
	slices.SortStableFunc(all, func(a, b coefficient) int { return int(b.node.Op) - int(a.node.Op) })
	return all[:min(len(all), 8)]
}

func (x explainer) withValues(free []coefficient, values []float64) *expr.Node {
	return x.rule().Replace(func(n *expr.Node) *expr.Node {
		for i, c := range free {
			if n == c.node || n.Op == expr.Symbol && n.Name == c.node.Name {
				return expr.Num(values[i])
			}
		}
		return nil
	})
}

// changedCoefficient tries another value for one coefficient, then for two.
func (x explainer) changedCoefficient() (diagnosis, bool) {
	all := coefficientsOf(x.rules, x.rule())
	var sets [][]coefficient
	for _, c := range all {
		sets = append(sets, []coefficient{c})
	}
	for i, a := range all {
		for _, b := range all[i+1:] {
			sets = append(sets, []coefficient{a, b})
		}
	}
	for _, free := range sets {
		values, ok := x.solve(free)
		if !ok {
			continue
		}
		d := diagnosis{verdict: judged(creditSlip / float64(len(free))), rule: x.withValues(free, values)}
		for i, c := range free {
			code, right := WrongCoefficient, msg.Phrase(msg.Num(c.value))
			if near(values[i], -c.value, 0) {
				code = WrongSign
			}
			if c.node.Op == expr.Symbol {
				right = msg.New("finding.named-value", msg.Raw(c.node.Name), right)
			}
			d.findings = append(d.findings, x.finding(code, x.at, "finding.coefficient", short(values[i]), right))
		}
		return d, true
	}
	return diagnosis{}, false
}

// solve fits coefficients to the samples, and reports whether the fit is exact.
func (x explainer) solve(free []coefficient) ([]float64, bool) {
	valuesAt := func(moves []float64) []float64 {
		values := make([]float64, len(free))
		for i, c := range free {
			values[i] = c.value + moves[i]*cmp.Or(math.Abs(c.value), 1)
		}
		return values
	}
	moves, _ := leastsq.Minimise(func(gaps, moves []float64) {
		predict := x.predictor(x.withValues(free, valuesAt(moves)))
		for k, s := range x.samples {
			gaps[k] = (predict(s) - s.got) / max(math.Abs(s.got), math.Abs(s.before[x.column]), 1e-100)
		}
	}, len(x.samples), make([]float64, len(free)), 15)
	values := valuesAt(moves)
	for i, v := range values {
		if rounded := expr.Round(v, 6); math.Abs(rounded-v) < 1e-7*math.Abs(v) {
			values[i] = rounded
		}
	}
	return values, x.fits(x.predictor(x.withValues(free, values)))
}
