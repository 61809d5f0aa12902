package marking

import (
	"cmp"
	"math"
	"slices"

	"tpgen/internal/lab"
	"tpgen/internal/maths"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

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
		// With a rounding to allow for, two free coefficients could fit almost anything.
		if x.slack > 0 && len(free) > 1 {
			break
		}
		values, ok := x.solve(free)
		if !ok {
			continue
		}
		if a, b := free[0], free[len(free)-1]; len(free) == 2 && a.node.Op == expr.Symbol && b.node.Op == expr.Symbol && near(values[0], b.value, 0) && near(values[1], a.value, 0) {
			return x.slip(x.withValues(free, values), WrongCoefficient, "finding.exchanged", msg.Raw(a.node.Name), msg.Raw(b.node.Name))
		}
		d := diagnosis{verdict: judged(creditSlip / float64(len(free))), rule: x.withValues(free, values)}
		for i, c := range free {
			if d.findings = append(d.findings, x.coefficientFault(c, values[i])); c.node.Op == expr.Symbol {
				d.misread = append(d.misread, lab.Setting{Name: c.node.Name, Value: values[i]})
			}
		}
		return d, true
	}
	return diagnosis{}, false
}

// coefficientFault says that the column uses another value for a coefficient, or only behaves as if it did.
func (x explainer) coefficientFault(c coefficient, value float64) Finding {
	code, id, name := WrongCoefficient, "finding.coefficient", ""
	if near(value, -c.value, 0) {
		code = WrongSign
	}
	if c.node.Op == expr.Symbol {
		name = c.node.Name + " = "
	}
	if !slices.ContainsFunc(x.numbersIn(x.at), func(typed float64) bool { return near(math.Abs(value), math.Abs(typed), 0) }) {
		if id = "finding.as-if"; near(value, 1, 0) {
			return x.finding(code, x.at, "finding.no-factor", short(c.value), msg.Raw(name))
		}
	}
	return x.finding(code, x.at, id, short(value), short(c.value), msg.Raw(name))
}

// numbersIn lists the numbers that a cell's formula holds, or reads outside the table, through its helpers.
func (t *trial) numbersIn(at ref) []float64 {
	var numbers []float64
	cells := []ref{at}
	for k := 0; k < len(cells) && k < 100; k++ {
		if cell := t.book.Cell(cells[k]); cell.IsFormula() {
			numbers = append(numbers, cell.Formula.Numbers()...)
		} else if v, ok := number(cell.Value); ok {
			numbers = append(numbers, v)
		}
		cells = append(cells, slices.DeleteFunc(t.reads(cells[k]), func(read ref) bool { return t.cells.holds(read) || slices.Contains(cells, read) })...)
	}
	return numbers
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
	moves, _ := maths.LeastSquares(func(gaps, moves []float64) {
		predict := x.predictor(x.withValues(free, valuesAt(moves)))
		for k, s := range x.samples {
			gaps[k] = (predict(s) - s.got) / max(math.Abs(s.got), math.Abs(s.before[x.column]), 1e-100)
		}
	}, len(x.samples), make([]float64, len(free)), 15)
	values := valuesAt(moves)
	for i, v := range values {
		if math.Abs(v) < 1e-7*math.Abs(free[i].value) {
			values[i] = 0
		} else if rounded := expr.Round(v, 5); math.Abs(rounded-v) < 1e-7*math.Abs(v) || x.slack > 0 {
			values[i] = rounded
		} else if len(free) > 1 {
			return nil, false // nobody types two such numbers
		}
	}
	return values, x.fits(x.predictor(x.withValues(free, values)))
}
