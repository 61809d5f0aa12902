package nature

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"tpgen/internal/maths/expr"
)

var rank = expr.Sym(expr.Rank)

// since is n − from, or n itself.
func since(from int) *expr.Node {
	return expr.Apply(expr.Sub, rank, expr.Num(float64(from))).Simplify()
}

// power is weight × ratio^(n − from).
func power(weight, ratio float64, from int) *expr.Node {
	if ratio == 1 {
		return expr.Num(weight)
	}
	return times(weight, expr.Apply(expr.Pow, expr.Num(ratio), since(from)))
}

func times(factor float64, tree *expr.Node) *expr.Node {
	return expr.Apply(expr.Mul, expr.Num(factor), tree).Simplify()
}

// sum adds terms, and starts with one that is positive if it can.
func sum(terms ...*expr.Node) *expr.Node {
	terms = slices.DeleteFunc(terms, func(t *expr.Node) bool { return t.Op == expr.Number && t.Value == 0 })
	if at := slices.IndexFunc(terms, func(t *expr.Node) bool { return !t.StartsWithMinus() }); at > 0 && len(terms) == 2 {
		terms[0], terms[at] = terms[at], terms[0]
	}
	total := expr.Num(0)
	for _, t := range terms {
		total = expr.Apply(expr.Add, total, t)
	}
	return total.Simplify()
}

// developed multiplies out a polynomial, with its highest powers first.
func developed(tree *expr.Node, variables ...string) (*expr.Node, bool) {
	p, ok := tree.Expand(variables)
	if !ok {
		return tree, false
	}
	slices.SortStableFunc(p, func(a, b expr.Monomial) int { return b.Degree() - a.Degree() })
	terms := make([]*expr.Node, len(p))
	for i := range p {
		terms[i] = p[i : i+1].Node(variables)
	}
	return sum(terms...), true
}

// homography is x ↦ (a x + b)/(c x + d), with c ≠ 0.
type homography struct{ a, b, c, d float64 }

// homographyOf finds the one that tree is, as a function of variable alone, in the smallest whole numbers.
func homographyOf(tree *expr.Node, variable string) (homography, bool) {
	if !slices.Equal(tree.Symbols(), []string{variable}) || !tree.IsRational() {
		return homography{}, false
	}
	f, points := tree.Compile([]string{variable}), []float64{0.731, 2.377, 5.113, 9.419, -3.271, 17.93}
	values := make([]float64, len(points))
	for i, x := range points {
		values[i] = f([]float64{x})
	}
	return homographyThrough(points, values)
}

func homographyThrough(points, values []float64) (homography, bool) {
	equations := mat.NewDense(len(points), 4, nil)
	for row, x := range points {
		y := values[row]
		if !expr.Finite(y) {
			return homography{}, false
		}
		equations.SetRow(row, []float64{x, 1, -x * y, -y})
	}
	var svd mat.SVD
	var directions mat.Dense
	if !svd.Factorize(equations, mat.SVDFull) || svd.Rank(1e-11) != 3 {
		return homography{}, false
	}
	svd.VTo(&directions)
	v := mat.Col(nil, 3, &directions)
	if math.Abs(v[2]) < 1e-10 {
		return homography{}, false
	}
	for scale := 1.0; scale <= 200; scale++ {
		h := [4]float64{}
		for i := range h {
			h[i] = v[i] / v[2] * scale
		}
		if !slices.ContainsFunc(h[:], func(w float64) bool { return math.Abs(w-math.Round(w)) > 1e-8 }) {
			return homography{math.Round(h[0]), math.Round(h[1]), math.Round(h[2]), math.Round(h[3])}, true
		}
	}
	return homography{}, false
}

// of writes the homography of an expression.
func (h homography) of(x *expr.Node) *expr.Node {
	return expr.Apply(expr.Div, sum(times(h.a, x), expr.Num(h.b)), sum(times(h.c, x), expr.Num(h.d)))
}

func (h homography) inverse() homography { return homography{-h.d, h.b, h.c, -h.a} }

// reduced writes tree as a polynomial or as one fraction, if it is either.
func reduced(tree *expr.Node, variables ...string) (*expr.Node, bool) {
	if names := tree.Symbols(); len(names) == 1 {
		if h, ok := homographyOf(tree, names[0]); ok {
			return h.of(expr.Sym(names[0])), true
		}
	}
	return developed(tree, variables...)
}

// unfolded applies the rules of logarithms, and takes the square of a root.
func unfolded(tree *expr.Node) *expr.Node {
	return tree.Replace(func(n *expr.Node) *expr.Node {
		if n.Op == expr.Pow && n.Args[1].Op == expr.Number && n.Args[1].Value == 2 {
			switch base := n.Args[0]; {
			case base.Name == "sqrt":
				return base.Args[0]
			case (base.Op == expr.Mul || base.Op == expr.Div) && base.Calls("sqrt"):
				return unfolded(expr.Apply(base.Op, expr.Apply(expr.Pow, base.Args[0], n.Args[1]), expr.Apply(expr.Pow, base.Args[1], n.Args[1])))
			}
		}
		if !n.IsCall("ln") || n.Symbols() == nil {
			return nil
		}
		inside := n.Args[0]
		ln := func(i int) *expr.Node { return unfolded(expr.Fn("ln", inside.Args[i])) }
		switch {
		case inside.Op == expr.Mul:
			return expr.Apply(expr.Add, ln(0), ln(1))
		case inside.Op == expr.Div:
			return expr.Apply(expr.Sub, ln(0), ln(1))
		case inside.Op == expr.Pow:
			return expr.Apply(expr.Mul, inside.Args[1], ln(0))
		case inside.Name == "sqrt":
			return expr.Apply(expr.Mul, expr.Apply(expr.Div, expr.Num(1), expr.Num(2)), ln(0))
		case inside.Name == "exp":
			return inside.Args[0]
		}
		return nil
	})
}
