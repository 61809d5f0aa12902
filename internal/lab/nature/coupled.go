package nature

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"tpgen/internal/maths/expr"
)

// Roots are the real roots of q² = Sum × q − Product, the larger in size first. They may be equal.
type Roots struct {
	Sum, Product, Large, Small float64
	// Weights are, for each sequence, those of the two roots' powers or, for a double root, those of 1 and of n − first.
	Weights [][2]float64
	// Next gives each sequence's next term, still in powers of the current rank; for coupled ones, Replaced is the rule that reduces to it.
	// Wanted is then the closed form at n + 1.
	Next, Replaced, Wanted []*expr.Node
}

func rootsOf(total, product float64) *Roots {
	d := tidy(total*total-4*product, total*total)
	if d < 0 || product == 0 {
		return nil
	}
	r := &Roots{Sum: total, Product: product}
	r.Large = tidy((total+math.Copysign(math.Sqrt(d), total))/2, 1)
	r.Small = tidy((total-math.Copysign(math.Sqrt(d), total))/2, 1)
	return r
}

// close adds the sequence that starts with these gaps to level, and returns its closed form.
func (r *Roots) close(first, second, level float64, from int) *expr.Node {
	scale := math.Abs(first) + math.Abs(second)
	if r.Large == r.Small {
		a, b := first, tidy(second/r.Large-first, scale)
		form := func(a, b float64) *expr.Node {
			line, _ := developed(sum(expr.Num(a), times(b, since(from))), expr.Rank)
			return sum(expr.Num(level), expr.Apply(expr.Mul, line, power(1, r.Large, from)).Simplify())
		}
		r.Weights, r.Next = append(r.Weights, [2]float64{a, b}), append(r.Next, form(tidy(r.Large*(a+b), scale), tidy(r.Large*b, scale)))
		return form(a, b)
	}
	a := tidy((second-r.Small*first)/(r.Large-r.Small), scale)
	b := tidy(first-a, scale)
	form := func(a, b float64) *expr.Node {
		if r.Small == 1 {
			return sum(expr.Num(level+b), power(a, r.Large, from))
		}
		return sum(expr.Num(level), power(a, r.Large, from), power(b, r.Small, from))
	}
	r.Weights, r.Next = append(r.Weights, [2]float64{a, b}), append(r.Next, form(tidy(a*r.Large, scale), tidy(b*r.Small, scale)))
	return form(a, b)
}

func (s studier) secondOrder(study *Study) {
	c, ok := affine(s.rules[0], s.symbols[0], expr.Shifted(s.symbols[0], -1))
	if !ok || len(s.symbols) > 1 || c[2] != 0 {
		return
	}
	if study.Roots = rootsOf(c[0], -c[1]); study.Roots != nil {
		study.Kind, study.Closed = SecondOrder, []*expr.Node{study.Roots.close(s.Terms[0][0], s.Terms[1][0], 0, s.lab.First)}
	}
}

// System is U(n+1) = Matrix × U + Constant.
type System struct {
	Matrix   *mat.Dense
	Constant []float64 // nil if it is zero
	// Fixed is the one state that does not move, if there is a constant; for a stochastic matrix, the one with the start's total.
	Fixed []float64
	// Solved is set if two columns give the closed forms, with no need of the matrix.
	Solved bool
}

func (s studier) coupled(study *Study) {
	size := len(s.symbols)
	system := &System{Matrix: mat.NewDense(size, size, nil), Constant: make([]float64, size)}
	for i, rule := range s.rules {
		c, ok := affine(rule, s.symbols...)
		if !ok || slices.ContainsFunc(s.lab.Species[i].Written.Symbols(), isShifted) {
			return
		}
		system.Matrix.SetRow(i, c[:size])
		system.Constant[i] = c[size]
	}
	if study.Kind, study.System = Coupled, system; floats.Norm(system.Constant, 1) == 0 {
		system.Constant = nil
	}
	if system.Constant == nil && mat.Min(system.Matrix) >= 0 && s.lab.KeepsTotal() {
		study.Kind = Stochastic
	}
	system.Fixed = s.fixed(system, study.Kind == Stochastic)
	if size != 2 || system.Constant != nil && system.Fixed == nil {
		return
	}
	a := system.Matrix
	r := rootsOf(tidy(mat.Trace(a), 1), tidy(a.At(0, 0)*a.At(1, 1)-a.At(0, 1)*a.At(1, 0), 1e-2))
	if r == nil || !isRational(r.Large) {
		return
	}
	study.Roots = r
	for i := range size {
		level := 0.0
		if system.Constant != nil {
			level = system.Fixed[i]
		}
		study.Closed = append(study.Closed, r.close(s.Terms[0][i]-level, s.Terms[1][i]-level, level, s.lab.First))
	}
	for i, rule := range s.rules {
		r.Wanted = append(r.Wanted, shifted(study.Closed[i], 1))
		r.Replaced = append(r.Replaced, rule.Replace(func(n *expr.Node) *expr.Node {
			if n.Op == expr.Symbol {
				return study.Closed[s.speciesOf(n.Name)]
			}
			return nil
		}))
	}
	system.Solved = s.areIndependent(study.Progressions[size:])
}

func isShifted(name string) bool {
	_, shift := expr.Unshift(name)
	return shift != 0
}

func isRational(v float64) bool {
	_, ok := expr.Fraction(v)
	return ok
}

// areIndependent reports whether two of the progressions are proved, linear in the two species, and not proportional.
func (s studier) areIndependent(all []*Progression) bool {
	var rows [][]float64
	for _, p := range all {
		if p == nil || !p.Proved {
			continue
		}
		c, ok := affine(p.Definition, s.symbols...)
		if ok && slices.ContainsFunc(rows, func(other []float64) bool { return c[0]*other[1] != c[1]*other[0] }) {
			return true
		} else if ok {
			rows = append(rows, c)
		}
	}
	return false
}

// fixed solves U = A U + B, with the total in place of the last equation if it is kept. It is nil unless there is one solution.
func (s studier) fixed(system *System, keepsTotal bool) []float64 {
	size := len(s.symbols)
	left, right := mat.NewDense(size, size, nil), make([]float64, size)
	left.Scale(-1, system.Matrix)
	for i := range size {
		left.Set(i, i, left.At(i, i)+1)
	}
	if copy(right, system.Constant); keepsTotal {
		left.SetRow(size-1, slices.Repeat([]float64{1}, size))
		right[size-1] = floats.Sum(s.Terms[0])
	}
	point := make([]float64, size)
	if floats.Norm(right, 1) == 0 || mat.Cond(left, 1) > 1e10 || mat.NewVecDense(size, point).SolveVec(left, mat.NewVecDense(size, right)) != nil {
		return nil
	}
	for i, v := range point {
		point[i] = tidy(v, floats.Norm(point, 1))
	}
	return point
}

// ratioLimit is the limit of a column that divides one term by another, where the larger root leads both. Otherwise it is NaN.
func (s studier) ratioLimit(j int, study *Study) float64 {
	tree, r := s.lab.Columns[j].Value, study.Roots
	if tree.Op != expr.Div || r == nil || math.Abs(r.Small) >= math.Abs(r.Large) || study.System != nil && study.System.Constant != nil {
		return math.NaN()
	}
	lead := func(term *expr.Node) float64 {
		if _, shift := expr.Unshift(term.Name); term.Op == expr.Symbol && s.speciesOf(term.Name) >= 0 {
			return r.Weights[s.speciesOf(term.Name)][0] * math.Pow(r.Large, float64(shift))
		}
		return math.NaN()
	}
	if limit := lead(tree.Args[0]) / lead(tree.Args[1]); expr.Finite(limit) && limit != 0 {
		return limit
	}
	return math.NaN()
}
