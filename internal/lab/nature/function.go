package nature

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"

	"tpgen/internal/lab/key"
	"tpgen/internal/maths/expr"
	"tpgen/internal/maths/rational"
)

// Variable is the letter of a function's variable.
const Variable = "x"

var variable = expr.Sym(Variable)

// Function is the rule of a sequence u(n+1) = f(u), in terms of [Variable].
type Function struct {
	Rule, Slope *expr.Node
	// Equation is zero where f(x) = x, and perhaps elsewhere if it was Squared. Solutions is nil unless a student can find them all.
	Equation  *expr.Node
	Squared   bool
	Solutions []float64
	// Drawable is how many steps it takes a cobweb diagram to show two or three that can be told apart, or 0 if four do not.
	Drawable int
	// Low and High are the first term and the limit. Trapped is set if f moves every number between them
	// towards the limit and not past it, and Monotone if it also increases there.
	Trapped, Monotone bool
	Low, High         float64
	// Floor and Ceiling are the nearest points on each side of that interval where the slope may change sign, or NaN.
	Floor, Ceiling float64
	// Gap is f(x) − x, if it keeps the sign Escapes from the first term on, in the direction of that sign. Otherwise it is nil.
	Gap     *expr.Node
	Escapes float64
}

func (s studier) function() *Function {
	f := &Function{Rule: s.rules[0].With(s.symbols[0], variable), Floor: math.NaN(), Ceiling: math.NaN()}
	start, limit := s.Terms[0][0], s.Limit(s.symbols[0])
	f.Low, f.High = min(start, limit), max(start, limit)
	shown := key.Column(s.Terms[:min(len(s.Terms), 9)], 0)
	var wide []int
	for n := 1; n < min(5, len(shown)); n++ {
		if math.Abs(shown[n]-shown[n-1]) > 0.04*floats.Norm(shown, math.Inf(1)) {
			wide = append(wide, n)
		}
	}
	if len(wide) > 1 {
		f.Drawable = wide[min(2, len(wide)-1)]
	}
	f.findSlope()
	gap := rational.Of(expr.Apply(expr.Sub, f.Rule, variable), Variable)
	f.findEquation(gap)
	f.findEscape(gap, start)
	if expr.Finite(limit) && start != limit {
		f.Trapped, f.Monotone = f.leads(start, limit)
	}
	return f
}

func (f *Function) findSlope() {
	f.Slope = f.Rule.Derivative(Variable).Simplify()
	// An exponential that multiplies the slope, or a root that divides it, leaves its sign to the rest.
	positive := expr.Num(1)
	rest := f.Slope.Replace(func(n *expr.Node) *expr.Node {
		if n.IsCall("exp", "sqrt") {
			positive = n
			return expr.Num(1)
		}
		return nil
	})
	slope := rational.Of(rest, Variable)
	if slope == nil {
		f.tidyLogarithm()
		return
	}
	short := slope.Node()
	switch {
	case positive.Name == "exp":
		short = expr.Apply(expr.Mul, short, positive).Simplify()
	case positive.Name == "sqrt" && short.Op == expr.Number && short.Value != math.Trunc(short.Value):
		short = expr.Apply(expr.Div, times(2, short), times(2, positive))
	case positive.Name == "sqrt":
		short = expr.Apply(expr.Div, short, positive)
	}
	if !f.rewriteSlope(short) {
		return
	}
	for _, turn := range slope.Turns() {
		if turn <= f.Low && slope.ChangesSignAt(turn) {
			f.Floor = turn
		} else if turn >= f.High && slope.ChangesSignAt(turn) && math.IsNaN(f.Ceiling) {
			f.Ceiling = turn
		}
	}
}

// tidyLogarithm writes the slope as a(x) + b(x) ln(…), and notes an end of the interval at which it is zero.
func (f *Function) tidyLogarithm() {
	var ln *expr.Node
	with := func(v float64) *expr.Node {
		return f.Slope.Replace(func(n *expr.Node) *expr.Node {
			if !n.IsCall("ln") {
				return nil
			}
			ln = n
			return expr.Num(v)
		})
	}
	if a, b := rational.Of(with(0), Variable), rational.Of(expr.Apply(expr.Sub, with(1), with(0)), Variable); a != nil && b != nil {
		f.rewriteSlope(sum(a.Node(), expr.Apply(expr.Mul, b.Node(), ln).Simplify()))
	}
	flat := func(x float64) bool { return math.Abs(f.Slope.Eval([]string{Variable}, []float64{x})) < 1e-12 }
	if flat(f.Low) {
		f.Floor = f.Low
	} else if flat(f.High) {
		f.Ceiling = f.High
	}
}

// rewriteSlope takes another form of the slope, if it has the same values on the interval.
func (f *Function) rewriteSlope(form *expr.Node) bool {
	for _, share := range []float64{0.31, 0.77} {
		at := []float64{f.Low + share*(f.High-f.Low)}
		if !scalar.EqualWithinRel(form.Eval([]string{Variable}, at), f.Slope.Eval([]string{Variable}, at), 1e-9) {
			return false
		}
	}
	f.Slope = form
	return true
}

// findEquation takes f(x) − x, which is nil unless it is a quotient of polynomials.
func (f *Function) findEquation(gap *rational.Function) {
	r := f.Rule
	f.Equation = expr.Apply(expr.Sub, r, variable).Simplify()
	if (r.Op == expr.Add || r.Op == expr.Sub) && r.Args[0].Op == expr.Symbol {
		f.Equation = r.Args[1]
	} else if rest := overVariable(r); rest != nil {
		f.Equation = expr.Apply(expr.Mul, variable, expr.Apply(expr.Sub, rest, expr.Num(1))).Simplify()
	}
	if gap == nil {
		two := expr.Num(2)
		gap = rational.Of(expr.Apply(expr.Sub, unfolded(expr.Apply(expr.Pow, r, two)), expr.Apply(expr.Pow, variable, two)), Variable)
		f.Squared = gap != nil
	}
	f.solve(gap)
}

// solve takes for its equation that a function, which may be nil, is zero.
func (f *Function) solve(gap *rational.Function) {
	if gap == nil || gap.IsZero() {
		return
	}
	f.Equation = gap.Numerator()
	zeros := gap.Zeros()
	if degree, _ := gap.Degrees(); degree <= 2 || !slices.ContainsFunc(zeros, func(v float64) bool { _, ok := expr.Exact(v); return !ok }) {
		f.Solutions = zeros
	}
}

// overVariable returns what is left of a product without its factor x, or nil if it has none.
func overVariable(tree *expr.Node) *expr.Node {
	if tree.Op == expr.Symbol {
		return expr.Num(1)
	}
	for i, factor := range tree.Args {
		if rest := overVariable(factor); rest != nil && (tree.Op == expr.Mul || tree.Op == expr.Div && i == 0) {
			return expr.Apply(tree.Op, slices.Replace(slices.Clone(tree.Args), i, i+1, rest)...)
		}
	}
	return nil
}

func (f *Function) findEscape(gap *rational.Function, start float64) {
	if r := f.Rule; r.Op == expr.Add && r.Args[0].Op == expr.Symbol && r.Args[1].Name == "exp" {
		f.Gap, f.Escapes = r.Args[1], 1
	}
	if gap == nil || gap.IsZero() {
		return
	}
	way := math.Copysign(1, gap.Node().Eval([]string{Variable}, []float64{start}))
	if !slices.ContainsFunc(gap.Turns(), func(turn float64) bool { return (turn-start)*way >= 0 }) {
		f.Gap, f.Escapes = gap.Node(), way
	}
}

// leads reports whether f carries every number between a start and a fixed point towards that point, and whether it also increases there.
func (f *Function) leads(start, limit float64) (trapped, increases bool) {
	const samples = 500
	rule, slope := f.Rule.Compile([]string{Variable}), f.Slope.Compile([]string{Variable})
	trapped, increases = math.Abs(rule([]float64{limit})-limit) <= 1e-10*max(f.High, -f.Low), true
	for i := 0; i < samples && trapped; i++ {
		at := []float64{start + (limit-start)*float64(i)/samples}
		trapped = (rule(at)-at[0])*(limit-start) > 0 && rule(at) >= f.Low && rule(at) <= f.High
		increases = increases && slope(at) >= -1e-12
	}
	return trapped, trapped && increases
}
