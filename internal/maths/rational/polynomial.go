package rational

import (
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/mat"

	"tpgen/internal/maths/expr"
)

// polynomial lists coefficients by increasing degree. The last is not zero, and none is ever modified.
type polynomial []*big.Rat

var one = polynomial{big.NewRat(1, 1)}

func (p polynomial) degree() int { return len(p) - 1 }

func (p polynomial) lead() *big.Rat { return p[p.degree()] }

// plus returns p + factor × x^shift × q.
func (p polynomial) plus(factor *big.Rat, shift int, q polynomial) polynomial {
	sum := slices.Clone(p)
	for len(sum) < shift+len(q) {
		sum = append(sum, new(big.Rat))
	}
	for i, c := range q {
		term := new(big.Rat).Mul(factor, c)
		sum[shift+i] = term.Add(term, sum[shift+i])
	}
	for len(sum) > 0 && sum.lead().Sign() == 0 {
		sum = sum[:sum.degree()]
	}
	return sum
}

func (p polynomial) scaled(factor *big.Rat) polynomial { return polynomial{}.plus(factor, 0, p) }

func (p polynomial) times(q polynomial) (product polynomial) {
	for i, c := range p {
		product = product.plus(c, i, q)
	}
	return product
}

// divide is Euclid's division by q, which is not zero.
func (p polynomial) divide(q polynomial) (quotient, rest polynomial) {
	for rest = p; rest.degree() >= q.degree(); {
		factor, shift := new(big.Rat).Quo(rest.lead(), q.lead()), rest.degree()-q.degree()
		quotient, rest = quotient.plus(factor, shift, one), rest.plus(new(big.Rat).Neg(factor), shift, q)
	}
	return quotient, rest
}

func (p polynomial) over(q polynomial) polynomial {
	quotient, _ := p.divide(q)
	return quotient
}

func gcd(p, q polynomial) polynomial {
	for len(q) > 0 {
		_, rest := p.divide(q)
		p, q = q, rest
	}
	return p
}

func (p polynomial) derivative() (slope polynomial) {
	for i := 1; i < len(p); i++ {
		slope = append(slope, new(big.Rat).Mul(p[i], big.NewRat(int64(i), 1)))
	}
	return slope
}

// primitive returns the multiple of p whose coefficients are whole, coprime, and end with a positive one. p is content times it.
func (p polynomial) primitive() (content *big.Rat, whole polynomial) {
	above, below := new(big.Int), big.NewInt(1)
	for _, c := range p {
		above.GCD(nil, nil, above, c.Num())
		below.Mul(below, new(big.Int).Quo(c.Denom(), new(big.Int).GCD(nil, nil, below, c.Denom())))
	}
	if p.lead().Sign() < 0 {
		above.Neg(above)
	}
	content = new(big.Rat).SetFrac(above, below)
	return content, p.scaled(new(big.Rat).Inv(content))
}

func float(r *big.Rat) float64 {
	v, _ := r.Float64()
	return v
}

// roots lists the real roots, each once, in increasing order.
func (p polynomial) roots() (found []float64) {
	if p.degree() < 1 {
		return nil
	}
	p = p.over(gcd(p, p.derivative())) // a repeated root would lose half its digits
	size := p.degree()
	companion := mat.NewDense(size, size, nil)
	for i := range size {
		if companion.Set(i, size-1, -float(new(big.Rat).Quo(p[i], p.lead()))); i > 0 {
			companion.Set(i, i-1, 1)
		}
	}
	var eigen mat.Eigen
	if !expr.Finite(companion.RawMatrix().Data...) || !eigen.Factorize(companion, mat.EigenNone) {
		return nil
	}
	for _, z := range eigen.Values(nil) {
		if exact, _ := expr.Exact(real(z)); imag(z) == 0 && math.Abs(real(z)) > 1e-13 {
			found = append(found, exact.Eval(nil, nil))
		} else if imag(z) == 0 {
			found = append(found, 0)
		}
	}
	slices.Sort(found)
	return found
}

// node writes p with its highest power first.
func (p polynomial) node(x *expr.Node) *expr.Node {
	sum := expr.Num(0)
	for i, c := range slices.Backward(p) {
		sum = expr.Apply(expr.Add, sum, expr.Apply(expr.Mul, expr.Num(float(c)), expr.Apply(expr.Pow, x, expr.Num(float64(i)))))
	}
	return sum.Simplify()
}

// factorised writes a primitive polynomial as a product, with a factor for each root that is a fraction.
func (p polynomial) factorised(x *expr.Node) *expr.Node {
	product, roots := expr.Num(1), p.roots()
	slices.Reverse(roots)
	if at := slices.Index(roots, 0); at > 0 { // x(x − 1), not (x − 1)x
		roots = slices.Insert(slices.Delete(roots, at, at+1), 0, 0)
	}
	multiply := func(factor polynomial) {
		power := 0.0
		for quotient, rest := p.divide(factor); len(rest) == 0; quotient, rest = p.divide(factor) {
			p, power = quotient, power+1
		}
		product = expr.Apply(expr.Mul, product, expr.Apply(expr.Pow, factor.node(x), expr.Num(power)))
	}
	for _, v := range roots {
		if root, ok := number(-v); ok {
			_, factor := polynomial{root, one[0]}.primitive()
			multiply(factor)
		}
	}
	for p.degree() > 0 { // what is left may be a square
		_, simple := p.over(gcd(p, p.derivative())).primitive()
		multiply(simple)
	}
	return product.Simplify()
}
