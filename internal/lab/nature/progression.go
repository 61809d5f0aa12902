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
	if formula := s.formula(i); formula != nil {
		if p := s.auxiliary(formula, key.Column(s.Terms, i)); p != nil && p.Proved {
			return p
		}
		return nil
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
	definition = s.inlined(definition)
	if slices.ContainsFunc(definition.Symbols(), func(name string) bool { return name != expr.Rank && s.speciesOf(name) < 0 }) ||
		definition.Calls(expr.Aggregates...) || s.lab.SecondOrder() && len(s.symbols) > 1 {
		return p.close()
	}
	// The earliest terms that the definition uses are free; the rules give all those after them.
	known := 0
	for _, name := range definition.Symbols() {
		_, shift := expr.Unshift(name)
		known = min(known, shift)
	}
	if s.lab.SecondOrder() {
		known++
	}
	next := shifted(definition, 1)
	replaced := s.byRules(next, known)
	if p.Proved = s.isIdentity(s.resolved(replaced, known), s.resolved(p.after(definition), known)); p.Proved {
		p.Definition, p.Steps = definition, []*expr.Node{next, replaced, unfolded(replaced)}
		if short, ok := reduced(p.Steps[2], byRank(replaced.Symbols())...); ok {
			p.Steps = append(p.Steps, short)
		}
		if !p.Constant() {
			p.Steps = append(p.Steps, p.after(definition))
		}
	}
	return p.close()
}

// inlined returns an expression of a row with the lab's numbers, and with each column and each explicit sequence replaced by its definition.
func (s studier) inlined(tree *expr.Node) *expr.Node {
	for _, d := range slices.Backward(s.lab.Columns) {
		tree = tree.With(d.Symbol, d.Value)
	}
	return s.lab.Bind(tree).Replace(func(n *expr.Node) *expr.Node {
		if _, shift := expr.Unshift(n.Name); n.Op == expr.Symbol && s.speciesOf(n.Name) >= 0 && s.formula(s.speciesOf(n.Name)) != nil {
			return shifted(s.formula(s.speciesOf(n.Name)), shift)
		}
		return nil
	})
}

// speciesOf returns the rank of the species that a name is a term of, or −1.
func (s studier) speciesOf(name string) int {
	symbol, _ := expr.Unshift(name)
	return slices.Index(s.symbols, symbol)
}

// byRank sorts names: the latest terms first, and n last.
func byRank(names []string) []string {
	lateness := func(name string) int {
		if _, shift := expr.Unshift(name); name != expr.Rank {
			return shift
		}
		return math.MinInt32
	}
	slices.SortStableFunc(names, func(a, b string) int { return lateness(b) - lateness(a) })
	return names
}

// shifted returns an expression of terms and of n, that many ranks later.
func shifted(tree *expr.Node, by int) *expr.Node {
	return tree.Replace(func(n *expr.Node) *expr.Node {
		symbol, shift := expr.Unshift(n.Name)
		switch {
		case (n.Op == expr.Add || n.Op == expr.Sub) && n.Args[0].Name == expr.Rank && n.Args[1].Op == expr.Number: // n + 2, not n + 1 + 1
			return sum(rank, expr.Num(n.Eval([]string{expr.Rank}, []float64{float64(by)})))
		case n.Op != expr.Symbol:
			return nil
		case n.Name == expr.Rank:
			return since(-by)
		}
		return expr.Sym(expr.Shifted(symbol, shift+by))
	})
}

// byRules replaces, once, each term that is more than known ranks after the current one by its rule.
func (s studier) byRules(tree *expr.Node, known int) *expr.Node {
	return tree.Replace(func(n *expr.Node) *expr.Node {
		if _, shift := expr.Unshift(n.Name); n.Op == expr.Symbol && shift > known && s.speciesOf(n.Name) >= 0 {
			return shifted(s.rules[s.speciesOf(n.Name)], shift-1)
		}
		return nil
	})
}

// resolved applies the rules until no such term is left. A column's terms are four ranks apart at most.
func (s studier) resolved(tree *expr.Node, known int) *expr.Node {
	for range 4 {
		tree = s.byRules(tree, known)
	}
	return tree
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
func (s studier) isIdentity(a, b *expr.Node) bool {
	tried, variables := 0, expr.Apply(expr.Sub, a, b).Symbols()
	for trial := range 8 {
		values, size := make([]float64, len(variables)), 0.0
		for k, name := range variables {
			if values[k] = float64(s.lab.First + trial + 1); s.speciesOf(name) >= 0 {
				values[k] = (math.Abs(s.Terms[0][s.speciesOf(name)]) + 0.3) * (1.1 + 0.5*math.Abs(math.Sin(float64((trial+2)*(k+3)))))
				size += values[k]
			}
		}
		x, y := a.Eval(variables, values), b.Eval(variables, values)
		if !expr.Finite(x, y) {
			continue
		}
		if tried++; math.Abs(x-y) > 1e-9*max(math.Abs(x), math.Abs(y), 1e-3*size) {
			return false
		}
	}
	return tried >= 4
}
