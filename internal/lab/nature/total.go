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
	if tree.Op != expr.Call || tree.Name != expr.Sum {
		return nil
	}
	term := s.closedOf(tree.Args[0], study)
	if from, _ := key.Defined(s.Columns[j]); term == nil || from != 0 {
		return nil
	}
	first, one := s.lab.First, expr.Num(1)
	count, start := since(first-1), expr.Num(tidy(s.Columns[j][0], 0))
	if _, ok := affine(term, expr.Rank); ok {
		line, _ := developed(term, expr.Rank)
		formula := expr.Apply(expr.Mul, count, expr.Apply(expr.Div, expr.Apply(expr.Add, start, line), expr.Num(2)))
		closed, _ := developed(formula, expr.Rank)
		return &Total{Closed: closed, Formula: formula, Term: line, Limit: math.NaN()}
	}
	if form := s.linearOf(term); form != nil && form.Slope == 0 {
		rest := expr.Apply(expr.Sub, one, expr.Apply(expr.Pow, expr.Num(form.Ratio), count))
		t := &Total{Ratio: form.Ratio, Level: form.Level, Term: form.closed, Limit: math.NaN()}
		quotient := expr.Apply(expr.Div, rest, expr.Apply(expr.Sub, one, expr.Num(form.Ratio)))
		t.Formula = expr.Apply(expr.Mul, expr.Num(form.Weight), quotient)
		if form.Ratio > 1 {
			rest = expr.Apply(expr.Sub, rest.Args[1], one)
		}
		factor := tidy(form.Weight/math.Abs(1-form.Ratio), 0)
		if t.Closed = sum(times(form.Level, count), times(factor, rest)); form.Level != 0 {
			op := map[bool]expr.Op{true: expr.Add, false: expr.Sub}[form.Weight > 0]
			t.Formula = expr.Apply(op, times(form.Level, count), expr.Apply(expr.Mul, expr.Num(math.Abs(form.Weight)), quotient))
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
