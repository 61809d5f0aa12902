package nature

import (
	"math"
	"slices"

	"tpgen/internal/lab/key"
	"tpgen/internal/maths/expr"
)

// Total is the closed form of a running sum. It comes from the course's Formula, or else is proved by Induction.
type Total struct {
	Closed, Formula *expr.Node
	Induction       *Induction
	// With a Formula, the terms added are arithmetic or, if Ratio is not 0, equal to Level plus a geometric sequence. Term is then that of rank n.
	Ratio, Level float64
	Sloped       bool // an arithmetic sequence stands in the place of Level
	Term         *expr.Node
	Limit        float64 // NaN unless the closed form shows a finite one
}

// closedOf returns an expression of a row in terms of n alone, or nil.
func (s studier) closedOf(tree *expr.Node, study *Study) *expr.Node {
	tree = s.inlined(tree)
	for i, symbol := range s.symbols {
		if closed := s.closed(i, study); closed != nil {
			tree = tree.With(symbol, closed)
		}
	}
	if tree.Calls(expr.Aggregates...) || slices.ContainsFunc(tree.Symbols(), func(name string) bool { return name != expr.Rank }) {
		return nil
	}
	return tree
}

func (s studier) total(j int, study *Study) *Total {
	tree := s.lab.Columns[j].Value
	if !tree.IsCall(expr.Sum) {
		return nil
	}
	term := s.closedOf(tree.Args[0], study)
	if from, _ := key.Defined(s.Columns[j]); term == nil || from != 0 {
		return nil
	}
	first, one := s.lab.First, expr.Num(1)
	count := since(first - 1)
	if _, ok := affine(term, expr.Rank); ok {
		line, _ := developed(term, expr.Rank)
		formula, closed := arithmeticSum(line, first)
		return &Total{Closed: closed, Formula: formula, Term: line, Limit: math.NaN()}
	}
	if form := s.linearOf(term); form != nil {
		rest := expr.Apply(expr.Sub, one, expr.Apply(expr.Pow, expr.Num(form.Ratio), count))
		t := &Total{Ratio: form.Ratio, Level: form.Level, Sloped: form.Slope != 0, Term: form.closed, Limit: math.NaN()}
		quotient := expr.Apply(expr.Div, rest, expr.Apply(expr.Sub, one, expr.Num(form.Ratio)))
		t.Formula = expr.Apply(expr.Mul, expr.Num(form.Weight), quotient)
		if form.Ratio > 1 {
			rest = expr.Apply(expr.Sub, rest.Args[1], one)
		}
		factor := tidy(form.Weight/math.Abs(1-form.Ratio), 0)
		course, closed := times(form.Level, count), times(form.Level, count)
		if t.Sloped {
			course, closed = arithmeticSum(sum(times(form.Slope, rank), expr.Num(form.Level)), first)
		}
		if t.Closed = sum(closed, times(factor, rest)); form.Level != 0 || t.Sloped {
			op := map[bool]expr.Op{true: expr.Add, false: expr.Sub}[form.Weight > 0]
			t.Formula = expr.Apply(op, course, expr.Apply(expr.Mul, expr.Num(math.Abs(form.Weight)), quotient))
		} else if math.Abs(form.Ratio) < 1 {
			t.Limit = factor
		}
		return t
	}
	symbol := s.lab.Columns[j].Symbol
	proof := induce(expr.Apply(expr.Add, expr.Sym(symbol), shifted(term, 1)), symbol, s.Columns[j], first)
	if proof == nil {
		return nil
	}
	return &Total{Closed: proof.Closed, Induction: proof, Limit: math.NaN()}
}

// arithmeticSum adds up a line in n from that rank: as the course does, then multiplied out.
func arithmeticSum(line *expr.Node, from int) (formula, closed *expr.Node) {
	ends := sum(expr.Num(tidy(line.Eval([]string{expr.Rank}, []float64{float64(from)}), 1)), line)
	formula = expr.Apply(expr.Mul, since(from-1), expr.Apply(expr.Div, ends, expr.Num(2)))
	closed, _ = developed(formula, expr.Rank)
	return formula, closed
}
