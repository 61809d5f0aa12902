package nature

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tpgen/internal/lab/key"
	"tpgen/internal/maths/expr"
)

// Progression is an arithmetic or a geometric sequence. A constant one is arithmetic, with a Ratio of 0.
type Progression struct {
	Geometric    bool
	Ratio, First float64 // Ratio is what is added or multiplied by
	From         int     // the rank of First
	Definition   *expr.Node
	// Proved is set if it follows from the rules. For a column, Steps then lead from its next term to its current one.
	Proved bool
	Steps  []*expr.Node
	Closed *expr.Node
}

// Constant reports whether it never changes.
func (p *Progression) Constant() bool { return !p.Geometric && p.Ratio == 0 }

func (p *Progression) after(v *expr.Node) *expr.Node {
	if p.Geometric {
		return expr.Apply(expr.Mul, expr.Num(p.Ratio), v)
	}
	if p.Constant() {
		return v
	}
	if p.Ratio < 0 {
		return expr.Apply(expr.Sub, v, expr.Num(-p.Ratio))
	}
	return expr.Apply(expr.Add, v, expr.Num(p.Ratio))
}

func (p *Progression) close() *Progression {
	if p.Closed = power(p.First, p.Ratio, p.From); !p.Geometric {
		p.Closed, _ = developed(expr.Apply(expr.Add, expr.Num(p.First), times(p.Ratio, since(p.From))), expr.Rank)
	}
	return p
}

// progression studies a species or, from i = their number, a column.
func (s studier) progression(i int) *Progression {
	if i >= len(s.symbols) {
		j := i - len(s.symbols)
		return s.auxiliary(s.lab.Bind(s.lab.Columns[j].Value), s.Columns[j])
	}
	c, ok := affine(s.rules[i], s.symbols[i])
	if !ok || s.lab.Species[i].Second != "" || c[0] == 0 || c[0] != 1 && c[1] != 0 {
		return nil
	}
	p := &Progression{Geometric: c[0] != 1, Ratio: c[0], First: s.Terms[0][i], From: s.lab.First, Proved: true}
	if !p.Geometric {
		p.Ratio = c[1]
	}
	return p.close()
}

// auxiliary recognises a progression in the values of a definition, then tries to prove it.
func (s studier) auxiliary(definition *expr.Node, values []float64) *Progression {
	from, to := key.Defined(values)
	p := observed(values[from:to], floats.Norm(s.Terms[from%len(s.Terms)], math.Inf(1)))
	if p == nil {
		return nil
	}
	p.From, p.Definition = s.lab.First+from, definition
	for j := len(s.lab.Columns) - 1; j >= 0; j-- {
		definition = definition.With(s.lab.Columns[j].Symbol, s.lab.Bind(s.lab.Columns[j].Value))
	}
	variables := append(slices.Clone(s.symbols), expr.Rank)
	if slices.ContainsFunc(definition.Symbols(), func(name string) bool { return !slices.Contains(variables, name) }) || definition.Calls(expr.Aggregates...) || s.lab.SecondOrder() {
		return p.close()
	}
	next := func(term func(i int) *expr.Node) *expr.Node {
		return definition.Replace(func(n *expr.Node) *expr.Node {
			if i := slices.Index(s.symbols, n.Name); n.Op == expr.Symbol && i >= 0 {
				return term(i)
			} else if n.Op == expr.Symbol {
				return expr.Apply(expr.Add, rank, expr.Num(1))
			}
			return nil
		})
	}
	replaced := next(func(i int) *expr.Node { return s.rules[i] })
	if p.Proved = s.isIdentity(replaced, p.after(definition), variables); p.Proved {
		p.Definition, p.Steps = definition, []*expr.Node{next(func(i int) *expr.Node { return expr.Sym(expr.Shifted(s.symbols[i], 1)) }), replaced}
		if short, ok := reduced(replaced, variables...); ok {
			p.Steps = append(p.Steps, short)
		}
		if !p.Constant() {
			p.Steps = append(p.Steps, p.after(definition))
		}
	}
	return p.close()
}

// observed finds the progression that values follow, while they stand clear of the rounding errors of terms of that size.
func observed(values []float64, size float64) *Progression {
	if len(values) < 4 {
		return nil
	}
	scale := max(math.Abs(values[0]), math.Abs(values[1]))
	follows := func(p *Progression) bool {
		want, next := p.First, p.after(expr.Sym("v")).Compile([]string{"v"})
		for _, v := range values[:min(len(values), 12)] {
			if math.Abs(v-want) > 1e-7*math.Abs(want)+1e-11*max(scale, size) {
				return false
			}
			want = next([]float64{want})
		}
		return true
	}
	first := tidy(values[0], size*1e-2)
	for _, p := range []*Progression{
		{First: first, Ratio: tidy(values[1]-values[0], scale)},
		{First: first, Ratio: tidy(values[1]/values[0], 100*max(1, size/scale)), Geometric: true},
	} {
		if expr.Finite(p.Ratio) && (!p.Geometric || p.Ratio != 0) && follows(p) {
			return p
		}
	}
	return nil
}

// isIdentity compares two expressions at points that have nothing to do with the table.
func (s studier) isIdentity(a, b *expr.Node, variables []string) bool {
	tried := 0
	for trial := range 8 {
		values := make([]float64, len(variables))
		for i := range s.symbols {
			values[i] = (math.Abs(s.Terms[0][i]) + 0.3) * (1.1 + 0.5*math.Abs(math.Sin(float64((trial+2)*(i+3)))))
		}
		values[len(s.symbols)] = float64(s.lab.First + trial + 1)
		x, y := a.Eval(variables, values), b.Eval(variables, values)
		if !expr.Finite(x, y) {
			continue
		}
		if tried++; math.Abs(x-y) > 1e-9*max(math.Abs(x), math.Abs(y), 1e-3*floats.Norm(values[:len(s.symbols)], 1)) {
			return false
		}
	}
	return tried >= 4
}
