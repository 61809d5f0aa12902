package nature

import (
	"math"
	"slices"

	"tpgen/internal/lab"
	"tpgen/internal/maths/expr"
	"tpgen/internal/maths/rational"
)

// formula is species i's explicit term, with the lab's numbers and in terms of n alone, or nil.
func (s studier) formula(i int) *expr.Node {
	tree := s.lab.Species[i].Explicit
	if tree == nil {
		return nil
	}
	return s.lab.Bind(tree).With(lab.TimeSymbol, sum(since(s.lab.First), expr.Num(s.Time(0))))
}

// explicit studies a single sequence that is given by a formula.
func (s studier) explicit(study *Study) {
	study.Kind, study.Closed = Explicit, []*expr.Node{s.formula(0)}
	if own := study.Progressions[0]; own != nil && own.Geometric {
		study.Kind = Geometric
	} else if own != nil {
		study.Kind = Arithmetic
	}
	study.Squeeze = s.squeeze(study.Closed[0])
	if study.Linear = s.linearOf(study.Closed[0]); study.Linear != nil {
		study.Closed[0] = study.Linear.closed
	}
}

// linearOf writes a closed form as a line plus a power, or returns nil.
func (s studier) linearOf(closed *expr.Node) *Linear {
	u := func(n int) float64 { return closed.Eval([]string{expr.Rank}, []float64{float64(s.lab.First + n)}) }
	size := max(math.Abs(u(0)), math.Abs(u(3)))
	bend := func(n int) float64 { return u(n+2) - 2*u(n+1) + u(n) } // a line leaves nothing of it
	ratio := tidy(bend(1)/bend(0), size/math.Abs(bend(0))/100)
	if tidy(bend(0), size) == 0 || !expr.Finite(ratio) || ratio == 0 || ratio == 1 {
		return nil
	}
	loose := size / 100 / min(1, (ratio-1)*(ratio-1)) // the divisions by ratio − 1 magnify rounding errors
	weight := tidy(bend(0)/(ratio-1)/(ratio-1), loose)
	slope := tidy(u(1)-u(0)-weight*(ratio-1), size)
	form := newLinear(slope, tidy(u(0)-weight-slope*float64(s.lab.First), size), weight, ratio, s.lab.First)
	if !s.isIdentity(form.closed, closed) {
		return nil
	}
	return form
}

// Squeeze holds a sequence between two quotients of polynomials that have the same Limit, because Bounded stays between −1 and 1.
type Squeeze struct {
	Bounded, Lower, Upper *expr.Node
	Limit                 float64
}

// squeeze finds one for a formula of degree one in a sine, a cosine or a power of −1, or returns nil.
func (s studier) squeeze(formula *expr.Node) *Squeeze {
	const hole = "#"
	var bounded *expr.Node
	shape := formula.Replace(func(n *expr.Node) *expr.Node {
		swings := n.Name == "sin" || n.Name == "cos" || n.Op == expr.Pow && n.Args[0].Eval(nil, nil) == -1
		if !swings || n.Args == nil || bounded != nil {
			return nil
		}
		bounded = n
		return expr.Sym(hole)
	})
	slope := rational.Of(shape.Derivative(hole).Simplify(), expr.Rank)
	if bounded == nil || slope == nil || slices.ContainsFunc(slope.Turns(), func(v float64) bool { return v >= float64(s.lab.First) }) {
		return nil
	}
	way := math.Copysign(1, slope.Lead())
	lower, upper := rational.Of(shape.With(hole, expr.Num(-way)), expr.Rank), rational.Of(shape.With(hole, expr.Num(way)), expr.Rank)
	if lower == nil || upper == nil || lower.Limit() != upper.Limit() {
		return nil
	}
	return &Squeeze{bounded, lower.Node(), upper.Node(), lower.Limit()}
}
