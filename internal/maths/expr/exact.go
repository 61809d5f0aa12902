package expr

import "math"

// Exact returns v as a student would write it: a short decimal, a fraction, a root of a quadratic
// with small whole coefficients, or a simple logarithm or power of e. It is false if v is none of these.
func Exact(v float64) (*Node, bool) {
	same := func(w float64) bool { return math.Abs(v-w) <= 2e-12*math.Abs(v) }
	if short := Round(v, 7); same(short) || math.Abs(v) < 1e13 && same(math.Round(v)) {
		if !same(short) {
			short = math.Round(v)
		}
		return Num(short), true
	}
	if math.Abs(v) > 1e8 {
		return Num(v), false
	}
	for below := 2.0; below <= 400; below++ {
		if above := math.Round(v * below); same(above/below) && math.Abs(above) < 1e8 {
			if short := Round(v, 9); same(short) && math.Mod(1e4, below) == 0 { // 10 636.824, not 1 329 603/125
				return Num(short), true
			}
			return Apply(Div, Num(above), Num(below)), true
		}
	}
	for a := 1.0; a <= 10 && math.Abs(v) < 50; a++ {
		for b := -20.0; b <= 20; b++ {
			c := math.Round(-a*v*v - b*v)
			for _, sign := range []float64{1, -1} {
				if d := b*b - 4*a*c; d > 0 && d < 500 && same((-b+sign*math.Sqrt(d))/(2*a)) {
					return surd(-b, sign, d, 2*a), true
				}
			}
		}
	}
	for _, exponent := range []float64{1, -1, 2, -2, 3, -3} {
		if same(Exp(exponent)) {
			return call("exp", Num(exponent)), true
		}
	}
	if math.Abs(v) > 0.04 && math.Abs(v) < 7 {
		for below, power := 1.0, Exp(math.Abs(v)); below <= 20; below++ {
			if above := math.Round(power * below); same(math.Copysign(math.Log(above/below), v)) {
				return mul(Num(math.Copysign(1, v)), call("ln", div(Num(above), Num(below)))), true
			}
		}
	}
	return Num(v), false
}

// Fraction is [Exact] for a short decimal or a fraction alone.
func Fraction(v float64) (*Node, bool) {
	if exact, ok := Exact(v); ok && exact.IsRational() {
		return exact, true
	}
	return Num(v), false
}

// surd writes (whole + factor √radicand) / below in its lowest terms.
func surd(whole, factor, radicand, below float64) *Node {
	for k := 2.0; k*k <= radicand; k++ {
		for math.Mod(radicand, k*k) == 0 {
			radicand, factor = radicand/(k*k), factor*k
		}
	}
	for k := below; k > 1; k-- {
		if math.Mod(whole, k) == 0 && math.Mod(factor, k) == 0 && math.Mod(below, k) == 0 {
			whole, factor, below = whole/k, factor/k, below/k
		}
	}
	return div(add(Num(whole+0), mul(Num(factor), call("sqrt", Num(radicand)))), Num(below))
}

// Exactly returns n with each number written by [Exact], and whether all could be.
func (n *Node) Exactly() (*Node, bool) {
	all := true
	tree := n.Replace(func(m *Node) *Node {
		if m.Op != Number {
			return nil
		}
		exact, ok := Exact(m.Value)
		all = all && ok
		return exact
	})
	return tree, all
}
