package nature

import (
	"math"
	"slices"
	"tpgen/internal/maths/expr"
)

// Total is the closed form of a running sum.
type Total struct {
	Of      *Progression
	Formula *expr.Node // as the course gives it
	Closed  *expr.Node
}

func (s studier) total(j int, study *Study) *Total {
	tree := s.lab.Columns[j].Value
	if tree.Op != expr.Call || tree.Name != expr.Sum || tree.Args[0].Op != expr.Symbol {
		return nil
	}
	i := slices.Index(s.symbols, tree.Args[0].Name)
	if i < 0 || study.Progressions[i] == nil {
		return nil
	}
	p, one := study.Progressions[i], expr.Num(1)
	count, first := since(p.From-1), expr.Num(p.First)
	if p.Geometric {
		rest := expr.Apply(expr.Sub, one, expr.Apply(expr.Pow, expr.Num(p.Ratio), count))
		formula := expr.Apply(expr.Mul, first, expr.Apply(expr.Div, rest, expr.Apply(expr.Sub, one, expr.Num(p.Ratio))))
		if p.Ratio > 1 {
			rest = expr.Apply(expr.Sub, rest.Args[1], one)
		}
		return &Total{p, formula, times(tidy(p.First/math.Abs(1-p.Ratio), 0), rest)}
	}
	formula := expr.Apply(expr.Mul, count, expr.Apply(expr.Div, expr.Apply(expr.Add, first, p.Closed), expr.Num(2)))
	closed, _ := developed(formula, expr.Rank)
	return &Total{p, formula, closed}
}
