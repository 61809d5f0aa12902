// Package rational does exact algebra on quotients of polynomials in one variable,
// and writes the results as a correction would: over one denominator, and factorised.
package rational

import (
	"math"
	"math/big"
	"slices"
	"strconv"

	"tpgen/internal/maths/expr"
)

const maxDegree = 10

// Function is a quotient of polynomials in its lowest terms.
type Function struct {
	top, bottom polynomial // bottom is primitive
	x           *expr.Node
}

// Of reduces an expression of one variable. It is nil unless that is a quotient of
// polynomials of small degree, whose coefficients are short decimals or fractions.
func Of(tree *expr.Node, variable string) *Function {
	f := &Function{top: polynomial{new(big.Rat), one[0]}, bottom: one, x: expr.Sym(variable)}
	if tree.Symbols() == nil {
		c, ok := number(tree.Eval(nil, nil))
		if !ok {
			return nil
		}
		return f.with(one.scaled(c), one)
	}
	if tree.Op == expr.Symbol && tree.Name == variable {
		return f
	} else if tree.Op == expr.Symbol || tree.Op > expr.Pow {
		return nil
	}
	last := tree.Args[len(tree.Args)-1]
	a, b := Of(tree.Args[0], variable), f
	if a != nil && tree.Op != expr.Neg {
		b = Of(last, variable)
	}
	if a == nil || b == nil {
		return nil
	}
	minus := big.NewRat(-1, 1)
	switch tree.Op {
	case expr.Neg:
		return a.with(a.top.scaled(minus), a.bottom)
	case expr.Add:
		return a.with(a.top.times(b.bottom).plus(one[0], 0, b.top.times(a.bottom)), a.bottom.times(b.bottom))
	case expr.Sub:
		return a.with(a.top.times(b.bottom).plus(minus, 0, b.top.times(a.bottom)), a.bottom.times(b.bottom))
	case expr.Mul:
		return a.with(a.top.times(b.top), a.bottom.times(b.bottom))
	case expr.Div:
		return a.with(a.top.times(b.bottom), a.bottom.times(b.top))
	}
	if last.Symbols() != nil {
		return nil
	}
	return a.to(last.Eval(nil, nil))
}

func (f *Function) to(exponent float64) *Function {
	if exponent != math.Trunc(exponent) || math.Abs(exponent) > maxDegree {
		return nil
	}
	top, bottom := one, one
	for range int(math.Abs(exponent)) {
		top, bottom = top.times(f.top), bottom.times(f.bottom)
	}
	if exponent < 0 {
		top, bottom = bottom, top
	}
	return f.with(top, bottom)
}

func number(v float64) (*big.Rat, bool) {
	exact, ok := expr.Fraction(v)
	if !ok || !expr.Finite(v) {
		return nil, false
	} else if exact.Op == expr.Div {
		return big.NewRat(int64(exact.Args[0].Value), int64(exact.Args[1].Value)), true
	}
	return new(big.Rat).SetString(strconv.FormatFloat(exact.Value, 'g', -1, 64))
}

// with returns top/bottom in the variable of f, or nil.
func (f *Function) with(top, bottom polynomial) *Function {
	if len(bottom) == 0 || max(top.degree(), bottom.degree()) > 2*maxDegree {
		return nil
	}
	common := gcd(top, bottom)
	content, bottom := bottom.over(common).primitive()
	return &Function{top: top.over(common).scaled(new(big.Rat).Inv(content)), bottom: bottom, x: f.x}
}

// IsZero reports whether f is 0 wherever it is defined.
func (f *Function) IsZero() bool { return len(f.top) == 0 }

// Degrees returns those of the numerator, −1 for zero, and of the denominator.
func (f *Function) Degrees() (top, bottom int) { return f.top.degree(), f.bottom.degree() }

// Zeros lists, in increasing order, where f is 0.
func (f *Function) Zeros() []float64 { return f.top.roots() }

// Poles lists, in increasing order, where f is undefined.
func (f *Function) Poles() []float64 { return f.bottom.roots() }

// ChangesSignAt reports whether f has opposite signs just before and just after v.
func (f *Function) ChangesSignAt(v float64) bool {
	at, step := f.Node().Compile([]string{f.x.Name}), 1e-5*max(math.Abs(v), 1e-3)
	return at([]float64{v - step})*at([]float64{v + step}) < 0
}

// Turns lists, in increasing order, where the sign of f may change: its zeros and its poles.
func (f *Function) Turns() []float64 {
	return slices.Sorted(slices.Values(append(f.Zeros(), f.Poles()...)))
}

// Lead is the quotient of the leading coefficients.
func (f *Function) Lead() float64 {
	if f.IsZero() {
		return 0
	}
	return float(new(big.Rat).Quo(f.top.lead(), f.bottom.lead()))
}

// Limit is that of f at +∞.
func (f *Function) Limit() float64 {
	switch top, bottom := f.Degrees(); {
	case top > bottom:
		return math.Copysign(math.Inf(1), f.Lead())
	case top < bottom:
		return 0
	}
	return f.Lead()
}

// sides returns the numerator and the denominator, each as a whole number times a primitive polynomial.
func (f *Function) sides() (above *big.Rat, top polynomial, below *big.Rat) {
	content, top := f.top.primitive()
	return new(big.Rat).SetInt(content.Num()), top, new(big.Rat).SetInt(content.Denom())
}

// Node writes a polynomial multiplied out, and anything else as one fraction with whole coefficients, factorised where that shows its sign.
func (f *Function) Node() *expr.Node {
	if f.bottom.degree() == 0 {
		return f.top.node(f.x)
	}
	return f.Factorised()
}

// Factorised is [Function.Node], but writes a polynomial too as a fraction unless its coefficients are whole.
func (f *Function) Factorised() *expr.Node {
	if f.bottom.degree() == 0 && !slices.ContainsFunc(f.top, func(c *big.Rat) bool { return !c.IsInt() }) {
		return f.top.node(f.x)
	}
	above, top, below := f.sides()
	side := func(factor *big.Rat, p polynomial) *expr.Node {
		if p.degree() == 1 {
			return p.scaled(factor).node(f.x)
		}
		return expr.Apply(expr.Mul, expr.Num(float(factor)), p.factorised(f.x)).Simplify()
	}
	return expr.Apply(expr.Div, side(above, top), side(below, f.bottom))
}

// Numerator writes a polynomial that has the zeros of f, with a positive leading coefficient, and with the variable taken out if it divides it.
func (f *Function) Numerator() *expr.Node {
	top := f.top
	if _, whole := top.primitive(); f.bottom.degree() > 0 || slices.IndexFunc(whole, func(c *big.Rat) bool { return math.Abs(float(c)) > 30 }) < 0 {
		top = whole
	} else if top.lead().Sign() < 0 {
		top = top.scaled(big.NewRat(-1, 1))
	}
	low := slices.IndexFunc(top, func(c *big.Rat) bool { return c.Sign() != 0 })
	return expr.Apply(expr.Mul, expr.Apply(expr.Pow, f.x, expr.Num(float64(low))), top[low:].node(f.x)).Simplify()
}

// Dominated writes f with the highest power taken out of each side, so that its limit at +∞ can be read.
func (f *Function) Dominated() *expr.Node {
	top, bottom := f.top, f.bottom
	if bottom.degree() > 0 {
		above, whole, below := f.sides()
		top, bottom = whole.scaled(above), bottom.scaled(below)
	}
	power := func(exponent int) *expr.Node { return expr.Apply(expr.Pow, f.x, expr.Num(float64(exponent))) }
	rest := func(p polynomial) *expr.Node {
		sum := expr.Num(0)
		for i, c := range slices.Backward(p) {
			sum = expr.Apply(expr.Add, sum, expr.Apply(expr.Div, expr.Num(float(c)), power(p.degree()-i)))
		}
		return sum
	}
	gap := top.degree() - bottom.degree()
	return expr.Apply(expr.Div, expr.Apply(expr.Mul, power(max(gap, 0)), rest(top)), expr.Apply(expr.Mul, power(max(-gap, 0)), rest(bottom))).Simplify()
}
