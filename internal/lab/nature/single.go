package nature

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats/scalar"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/maths/expr"
	"tpgen/internal/maths/rational"
)

// Linear describes the closed form Slope × n + Level + Weight × Ratio^(n − first),
// or Level + Weight × exp(Ratio × t) for a differential equation.
type Linear struct {
	Slope, Level, Weight, Ratio float64
	// Difference is that between two successive terms, and Factored the same before it is reduced.
	Difference, Factored *expr.Node
	closed               *expr.Node
}

func newLinear(slope, level, weight, ratio float64, first int) *Linear {
	l := &Linear{
		Slope: slope, Level: level, Weight: weight, Ratio: ratio,
		Difference: sum(expr.Num(slope), power(tidy(weight*(ratio-1), 0), ratio, first)),
		Factored:   expr.Apply(expr.Mul, power(weight, ratio, first), expr.Apply(expr.Sub, expr.Num(ratio), expr.Num(1))),
		closed:     sum(sum(times(slope, rank), expr.Num(level)), power(weight, ratio, first)),
	}
	if slope != 0 {
		l.Factored = expr.Apply(expr.Add, l.Factored, expr.Num(slope))
	}
	return l
}

func (s studier) single(study *Study) {
	u, first := s.symbols[0], s.lab.First
	c, ok := affine(s.rules[0], u, expr.Rank)
	switch own := study.Progressions[0]; {
	case own != nil && !own.Geometric:
		study.Kind, study.Closed = Arithmetic, []*expr.Node{own.Closed}
		return
	case ok && c[0] != 1 && c[0] != 0:
		slope := tidy(c[1]/(1-c[0]), 0)
		level := tidy((c[2]-slope)/(1-c[0]), math.Abs(c[2]))
		l := newLinear(slope, level, tidy(s.Terms[0][0]-slope*float64(first)-level, s.Terms[0][0]), c[0], first)
		study.Linear, study.Closed = l, []*expr.Node{l.closed}
		if study.Kind = Geometric; own != nil {
			return
		}
		if study.Kind = Affine; l.Slope != 0 {
			study.Kind = Drifting
		}
		s.solve(study, sum(expr.Sym(u), times(-l.Slope, rank), expr.Num(-l.Level)))
	case s.Model.Autonomous() && !s.rules[0].Calls(expr.Stepwise...):
		study.Kind, study.Function = Iterated, s.function()
		s.solve(study, s.homographic())
	default:
		if s.solve(study, nil); study.Closed != nil {
			return
		}
		if proof := induce(s.rules[0], u, key.Column(s.Terms, 0), first); proof != nil {
			study.Kind, study.Closed, study.Induction = Inductive, []*expr.Node{proof.Closed}, proof
		}
	}
}

// solve finds the closed form from the first column that leads to it or, failing that, from a definition of its own, which may be nil.
func (s studier) solve(study *Study, definition *expr.Node) {
	candidates := slices.Clone(study.Progressions[1:])
	if definition != nil {
		candidates = append(candidates, s.auxiliary(definition, s.Along(definition)))
	}
	for _, p := range candidates {
		if p == nil || !p.Proved || p.From != s.lab.First || slices.ContainsFunc(p.Definition.Symbols(), isShifted) {
			continue
		}
		if closed := s.inverse(p); closed != nil {
			if study.Auxiliary = p; study.Closed == nil {
				study.Closed = []*expr.Node{closed}
			}
			return
		}
	}
}

// inverse gives the sequence in terms of n, from an auxiliary one that is a homography of it, of degree one in it, or holds it once.
func (s studier) inverse(p *Progression) *expr.Node {
	u := s.symbols[0]
	if h, ok := homographyOf(p.Definition, u); ok {
		back := h.inverse()
		if p.Geometric {
			back.a, back.c = tidy(back.a*p.First, 0), tidy(back.c*p.First, 0)
			return back.whole().of(power(1, p.Ratio, p.From))
		}
		closed, _ := reduced(back.of(p.Closed), expr.Rank)
		return closed
	}
	rest, factor := p.Definition.With(u, expr.Num(0)), p.Definition.Derivative(u).Simplify()
	if slices.Contains(factor.Symbols(), u) {
		return s.checked(isolate(u, p.Definition, p.Closed))
	} else if factor.Op == expr.Number && factor.Value == 0 || !expr.Finite(rest.Eval([]string{expr.Rank}, []float64{7})) {
		return nil
	}
	if line, ok := developed(times(-1/factor.Value, rest), expr.Rank); ok && factor.Op == expr.Number && p.Geometric {
		return sum(line, power(tidy(p.First/factor.Value, 0), p.Ratio, p.From))
	}
	top := sum(p.Closed, times(-1, rest))
	if factor.Op == expr.Div && factor.Args[0].Op == expr.Number {
		return expr.Apply(expr.Mul, times(1/factor.Args[0].Value, factor.Args[1]), top).Simplify()
	}
	closed, _ := developed(expr.Apply(expr.Div, top, factor).Simplify(), expr.Rank)
	return closed
}

// isolate solves tree = value for a symbol, by undoing one operation after another. It is nil unless tree holds the symbol once.
func isolate(symbol string, tree, value *expr.Node) *expr.Node {
	holds := func(n *expr.Node) bool { return slices.Contains(n.Symbols(), symbol) }
	if tree.Op == expr.Symbol {
		return value.Simplify()
	}
	at := slices.IndexFunc(tree.Args, holds)
	if at < 0 || slices.ContainsFunc(tree.Args[at+1:], holds) {
		return nil
	}
	other := tree.Args[len(tree.Args)-1-at]
	switch {
	case tree.Op == expr.Neg:
		value = times(-1, value)
	case tree.Op == expr.Add:
		value = sum(value, times(-1, other))
	case tree.Op == expr.Sub && at == 0:
		value = sum(other.Simplify(), value)
	case tree.Op == expr.Mul:
		value = expr.Apply(expr.Div, value, other)
	case tree.Op == expr.Div && at == 0:
		value = expr.Apply(expr.Mul, other, value)
	case tree.Op == expr.Sub, tree.Op == expr.Div:
		value = expr.Apply(tree.Op, other, value)
	case tree.Op == expr.Pow && at == 0 && other.Op == expr.Number && other.Value == 2:
		value = expr.Fn("sqrt", value)
	case tree.Name == "sqrt":
		value = expr.Apply(expr.Pow, value, expr.Num(2))
	case tree.Name == "ln":
		value = expr.Fn("exp", value)
	case tree.Name == "exp":
		value = expr.Fn("ln", value)
	default:
		return nil
	}
	return isolate(symbol, tree.Args[at], value)
}

// checked returns a closed form if it gives the first terms, which a square root of the wrong sign does not.
func (s studier) checked(closed *expr.Node) *expr.Node {
	for n := 0; closed != nil && n < min(len(s.Terms), 4); n++ {
		if v := closed.Eval([]string{expr.Rank}, []float64{float64(s.lab.First + n)}); !scalar.EqualWithinAbsOrRel(v, s.Terms[n][0], 1e-12, 1e-8) {
			return nil
		}
	}
	return closed
}

// whole scales a homography to whole coefficients, if small ones will do.
func (h homography) whole() homography {
	sign := 1.0
	if h.d < 0 {
		sign = -1
	}
	for scale := sign; math.Abs(scale) <= 200; scale += sign {
		all := []float64{h.a * scale, h.b * scale, h.c * scale, h.d * scale}
		if !slices.ContainsFunc(all, func(v float64) bool { return math.Abs(v-math.Round(v)) > 1e-9 }) {
			return homography{math.Round(all[0]), math.Round(all[1]), math.Round(all[2]), math.Round(all[3])}
		}
	}
	return h
}

// homographic returns the usual auxiliary sequence of a homographic rule whose fixed points are rational, or nil.
func (s studier) homographic() *expr.Node {
	h, ok := homographyOf(s.rules[0], s.symbols[0])
	root := math.Sqrt((h.d-h.a)*(h.d-h.a) + 4*h.b*h.c)
	if !ok || root != math.Round(root) {
		return nil
	}
	gap := func(root float64) *expr.Node { return sum(expr.Sym(s.symbols[0]), expr.Num(-(h.a-h.d+root)/(2*h.c))) }
	if root == 0 {
		return expr.Apply(expr.Div, expr.Num(1), gap(0))
	}
	if h.a+h.d < 0 { // the attracting point goes on top, so that the ratio is less than 1
		root = -root
	}
	return expr.Apply(expr.Div, gap(root), gap(-root))
}

// rate recognises y' = a y + b.
func (s studier) rate(study *Study) {
	c, ok := affine(s.rules[0], s.symbols[0])
	if len(s.symbols) > 1 {
		return
	} else if !ok || c[0] == 0 {
		study.Function = &Function{Rule: s.rules[0].With(s.symbols[0], variable)}
		study.Function.solve(rational.Of(study.Function.Rule, Variable))
		return
	}
	l := &Linear{Ratio: c[0], Level: tidy(-c[1]/c[0], 0)}
	l.Weight = tidy(s.Terms[0][0]-l.Level, l.Level)
	elapsed := sum(expr.Sym(lab.TimeSymbol), expr.Num(-s.Time(0)))
	study.Kind, study.Linear = LinearRate, l
	study.Closed = []*expr.Node{sum(expr.Num(l.Level), times(l.Weight, expr.Fn("exp", times(l.Ratio, elapsed))))}
}
