package wording

import (
	"math"
	"slices"
	"tpgen/internal/lab"
	"tpgen/internal/lab/nature"
	"tpgen/internal/maths/expr"

	"gonum.org/v1/gonum/floats"
)

// This file names what [nature.Study] has worked out.

func (f *facts) addProgression(prefix string, p func() *nature.Progression) {
	f.flag(prefix+"_progression", func() bool { return p() != nil })
	f.flag(prefix+"_solves", func() bool { return p() != nil && p() == f.study().Auxiliary })
	for name, value := range map[string]func(*nature.Progression) float64{
		"_geometric": func(p *nature.Progression) float64 { return truth(p.Geometric) },
		"_constant":  func(p *nature.Progression) float64 { return truth(p.Constant()) },
		"_proved":    func(p *nature.Progression) float64 { return truth(p.Proved) },
		"_neat":      func(p *nature.Progression) float64 { _, exact := p.Closed.Exactly(); return truth(exact) },
		"_ratio":     func(p *nature.Progression) float64 { return p.Ratio },
		"_initial":   func(p *nature.Progression) float64 { return p.First },
	} {
		field(f, prefix+name, p, value)
	}
	treeField(f, prefix+"_closed", p, func(p *nature.Progression) *expr.Node { return p.Closed })
	treeField(f, prefix+"_definition", p, func(p *nature.Progression) *expr.Node { return p.Definition })
}

func (f *facts) addClosedForm(i int, symbol string) {
	own := f.trees[symbol+"_closed"]
	f.tree(symbol+"_closed", func() *expr.Node {
		if closed := f.study().Closed; closed != nil {
			return closed[i]
		}
		return own()
	})
	roots := func() *nature.Roots { return f.study().Roots }
	treeField(f, symbol+"_next", roots, func(r *nature.Roots) *expr.Node { return r.Next[i] })
	coupled := func() *nature.Roots {
		if len(f.lab.Species) == 1 {
			return nil
		}
		return roots()
	}
	treeField(f, symbol+"_replaced", coupled, func(r *nature.Roots) *expr.Node { return r.Replaced[i] })
	treeField(f, symbol+"_wanted", coupled, func(r *nature.Roots) *expr.Node { return r.Wanted[i] })
	form := func() *nature.Linear { return f.study().Forms[i] }
	treeField(f, symbol+"_change", form, func(l *nature.Linear) *expr.Node { return l.Difference })
	field(f, symbol+"_change_sign", form, func(l *nature.Linear) float64 {
		return when(l.Slope == 0 && l.Ratio > 0, math.Copysign(1, l.Weight*(l.Ratio-1)))
	})
	for rank, name := range []string{"_alpha", "_beta"} {
		field(f, symbol+name, roots, func(r *nature.Roots) float64 { return r.Weights[i][rank] })
	}
	field(f, symbol+"_fixed", func() *nature.System { return f.study().System }, func(s *nature.System) float64 {
		if s.Fixed == nil {
			return undefined
		}
		return s.Fixed[i]
	})
}

func (f *facts) addTotal(j int, d lab.Derived) {
	total := func() *nature.Total { return f.study().Totals[j] }
	f.tree(d.Symbol+"_definition", func() *expr.Node { return f.stated(d.Value) })
	f.flag(d.Symbol+"_is_total", func() bool {
		p := f.progression(d.Symbol)
		return p != nil && p.Constant() && same(p.First, floats.Sum(f.key.Terms[0]), math.Abs(p.First))
	})
	f.named[d.Symbol+"_ratio_limit"] = func() float64 { return f.study().Ratios[j] }
	f.flag(d.Symbol+"_partial", func() (partial bool) {
		d.Value.Walk(func(n *expr.Node) {
			if n.Op == expr.Div || n.Name == "ln" || n.Name == "sqrt" {
				partial = partial || slices.ContainsFunc(n.Args[len(n.Args)-1].Symbols(), func(name string) bool { return slices.Contains(f.lab.Symbols(), name) })
			}
		})
		return partial
	})
	f.set(d.Symbol+"_is_remainder", truth(d.Value.Calls("mod")))
	f.set(d.Symbol+"_is_sum", truth(d.Value.Calls(expr.Sum)))
	treeField(f, d.Symbol+"_course", total, func(t *nature.Total) *expr.Node { return t.Formula })
	treeField(f, d.Symbol+"_sum", total, func(t *nature.Total) *expr.Node { return t.Closed })
	treeField(f, d.Symbol+"_added", total, func(t *nature.Total) *expr.Node { return t.Term })
	field(f, d.Symbol+"_sum_ratio", total, func(t *nature.Total) float64 { return t.Ratio })
	field(f, d.Symbol+"_sum_level", total, func(t *nature.Total) float64 { return t.Level })
	field(f, d.Symbol+"_sum_sloped", total, func(t *nature.Total) float64 { return truth(t.Sloped) })
	field(f, d.Symbol+"_sum_limit", total, func(t *nature.Total) float64 { return t.Limit })
	f.addInduction(d.Symbol+"_step", func() *nature.Induction {
		if total() == nil {
			return nil
		}
		return total().Induction
	})
}

func (f *facts) addForms() {
	linear := func() *nature.Linear { return f.study().Linear }
	field(f, "form_ratio", linear, func(l *nature.Linear) float64 { return l.Ratio })
	field(f, "form_slope", linear, func(l *nature.Linear) float64 { return l.Slope })
	field(f, "form_level", linear, func(l *nature.Linear) float64 { return l.Level })
	field(f, "form_weight", linear, func(l *nature.Linear) float64 { return l.Weight })
	treeField(f, "difference_factored", linear, func(l *nature.Linear) *expr.Node { return l.Factored })
	f.flag("form_written", func() bool { // as a u or a u + b, and not as u + a (b − u)
		rule := f.lab.Bind(f.lab.Species[0].Written)
		if (rule.Op == expr.Add || rule.Op == expr.Sub) && rule.Args[1].Op == expr.Number {
			rule = rule.Args[0]
		}
		return rule.Op == expr.Mul && rule.Args[0].Op == expr.Number && rule.Args[1].Op == expr.Symbol
	})
	treeField(f, "difference", linear, func(l *nature.Linear) *expr.Node { return l.Difference })

	f.addInduction("step", func() *nature.Induction { return f.study().Induction })
	f.addFunction()
	squeeze := func() *nature.Squeeze { return f.study().Squeeze }
	treeField(f, "squeeze_bounded", squeeze, func(s *nature.Squeeze) *expr.Node { return s.Bounded })
	treeField(f, "squeeze_lower", squeeze, func(s *nature.Squeeze) *expr.Node { return s.Lower })
	treeField(f, "squeeze_upper", squeeze, func(s *nature.Squeeze) *expr.Node { return s.Upper })

	roots := func() *nature.Roots { return f.study().Roots }
	f.flag("roots", func() bool { return roots() != nil })
	field(f, "root_large", roots, func(r *nature.Roots) float64 { return r.Large })
	field(f, "root_small", roots, func(r *nature.Roots) float64 { return r.Small })
	field(f, "root_sum", roots, func(r *nature.Roots) float64 { return r.Sum })
	field(f, "root_product", roots, func(r *nature.Roots) float64 { return r.Product })

	system := func() *nature.System { return f.study().System }
	field(f, "system_constant", system, func(s *nature.System) float64 { return truth(s.Constant != nil) })
	field(f, "system_fixed", system, func(s *nature.System) float64 { return truth(s.Fixed != nil) })
	field(f, "system_solved", system, func(s *nature.System) float64 { return truth(s.Solved) })
	f.tree("total_next", f.nextTotal)
	f.flag("total_squared", func() bool { return f.nextTotal() != nil && f.nextTotal().Op == expr.Pow })
}

// nextTotal is the sum of the rules if that is of degree one, or the square of the sum of the terms. Otherwise it is nil.
func (f *facts) nextTotal() *expr.Node {
	next, total := expr.Num(0), expr.Num(0)
	for _, s := range f.lab.Species {
		next, total = expr.Apply(expr.Add, next, f.lab.Bind(s.Rule)), expr.Apply(expr.Add, total, expr.Sym(s.Symbol))
	}
	if p, ok := next.Expand(f.lab.Symbols()); ok && p.Degree() == 1 {
		return p.Node(f.lab.Symbols())
	}
	square := expr.Apply(expr.Pow, total.Simplify(), expr.Num(2))
	if p, ok := expr.Apply(expr.Sub, next, square).Expand(f.lab.Symbols()); ok && len(p) == 0 {
		return square
	}
	return nil
}

func (f *facts) addInduction(prefix string, proof func() *nature.Induction) {
	treeField(f, prefix+"_replaced", proof, func(p *nature.Induction) *expr.Node { return p.Replaced })
	treeField(f, prefix+"_reduced", proof, func(p *nature.Induction) *expr.Node { return p.Reduced })
	field(f, prefix+"_guessable", proof, func(p *nature.Induction) float64 { return truth(p.Guessable) })
	treeField(f, prefix+"_wanted", proof, func(p *nature.Induction) *expr.Node { return p.Wanted })
}

func (f *facts) addCourse(i int, symbol string) {
	course := func() *nature.Course { return f.study().Courses[i] }
	treeField(f, symbol+"_following", course, func(c *nature.Course) *expr.Node { return c.Next })
	treeField(f, symbol+"_difference", course, func(c *nature.Course) *expr.Node { return c.Difference })
	treeField(f, symbol+"_dominated", course, func(c *nature.Course) *expr.Node { return c.Dominated })
	field(f, symbol+"_way", course, func(c *nature.Course) float64 { return c.Way })
	field(f, symbol+"_way_from", course, func(c *nature.Course) float64 { return float64(c.From) })
}

func (f *facts) addFunction() {
	function := func() *nature.Function { return f.study().Function }
	treeField(f, "function", function, func(g *nature.Function) *expr.Node { return g.Rule })
	treeField(f, "function_slope", function, func(g *nature.Function) *expr.Node { return g.Slope })
	treeField(f, "function_equation", function, func(g *nature.Function) *expr.Node { return g.Equation })
	treeField(f, "function_gap", function, func(g *nature.Function) *expr.Node { return g.Gap })
	for name, value := range map[string]func(*nature.Function) float64{
		"drawable":  func(g *nature.Function) float64 { return float64(g.Drawable) },
		"squared":   func(g *nature.Function) float64 { return truth(g.Squared) },
		"solutions": func(g *nature.Function) float64 { return float64(len(g.Solutions)) },
		"monotone":  func(g *nature.Function) float64 { return truth(g.Monotone) },
		"trapped":   func(g *nature.Function) float64 { return truth(g.Trapped) },
		"low":       func(g *nature.Function) float64 { return g.Low },
		"high":      func(g *nature.Function) float64 { return g.High },
		"floor":     func(g *nature.Function) float64 { return g.Floor },
		"ceiling":   func(g *nature.Function) float64 { return g.Ceiling },
		"escapes":   func(g *nature.Function) float64 { return g.Escapes },
	} {
		field(f, "function_"+name, function, value)
	}
}

// printSolutions lists the solutions of the equation that f(x) = x leads to.
func (f *filler) printSolutions([]string) (output, error) {
	function := f.study().Function
	if function == nil || function.Solutions == nil {
		return output{}, errUndefined
	}
	var items []string
	for _, v := range function.Solutions {
		if _, exact := expr.Exact(v); exact {
			items = append(items, "$"+f.exactly(expr.Num(v))+"$")
		} else {
			items = append(items, f.lang.T("wording.about", "$"+computed(f.readable(v)).math+"$"))
		}
	}
	return output{text: f.lang.List(items)}, nil
}
