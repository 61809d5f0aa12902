package nature

import (
	"math"
	"tpgen/internal/maths/expr"
)

// Variable is the letter of a function's variable.
const Variable = "x"

// Function is the rule of a sequence u(n+1) = f(u), in terms of [Variable].
type Function struct {
	Rule, Slope *expr.Node
	Equation    *expr.Node // zero where f(x) = x
	// Solvable is set if a student can solve that equation: it is of degree two at most.
	Solvable bool
	// Monotone is set if f increases from Low to High, which are the first term and the limit, with no other fixed point between them.
	Monotone  bool
	Low, High float64
}

func (s studier) function() *Function {
	x := expr.Sym(Variable)
	f := &Function{Rule: s.rules[0].With(s.symbols[0], x)}
	f.Slope, _ = developed(f.Rule.Derivative(Variable).Simplify(), Variable)
	f.Equation, _ = developed(expr.Apply(expr.Sub, f.Rule, x), Variable)
	if r := f.Rule; (r.Op == expr.Add || r.Op == expr.Sub) && r.Args[0].Op == expr.Symbol {
		f.Equation = r.Args[1]
	}
	if h, ok := homographyOf(f.Rule, Variable); ok {
		below := sum(times(h.c, x), expr.Num(h.d))
		f.Slope = expr.Apply(expr.Div, expr.Num(h.a*h.d-h.b*h.c), expr.Apply(expr.Pow, below, expr.Num(2)))
		f.Equation, _ = developed(expr.Apply(expr.Sub, expr.Apply(expr.Mul, x, below), sum(times(h.a, x), expr.Num(h.b))), Variable)
	}
	p, ok := f.Equation.Expand([]string{Variable})
	f.Solvable = ok && p.Degree() <= 2
	start, limit := s.Terms[0][0], s.Limit(s.symbols[0])
	if f.Low, f.High = min(start, limit), max(start, limit); !expr.Finite(limit) || start == limit {
		return f
	}
	const samples = 500
	rule, slope := f.Rule.Compile([]string{Variable}), f.Slope.Compile([]string{Variable})
	for i := range samples {
		at := []float64{start + (limit-start)*float64(i)/samples}
		if !(slope(at) >= -1e-12 && (rule(at)-at[0])*(limit-start) > 0 && rule(at) >= f.Low && rule(at) <= f.High) {
			return f
		}
	}
	f.Monotone = math.Abs(rule([]float64{limit})-limit) <= 1e-10*f.High
	return f
}
