package wording

import (
	"slices"
	"strings"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/maths/expr"
)

// printSystem prints the model: with its numbers, with its letters, as the
// equations of an equilibrium, in terms of the gaps to it, linearised, or as a step of Euler's method.
func (f *filler) printSystem(args []string) (output, error) {
	form := append(args, "numeric")[0]
	if _, err := choice(form, "numeric", "symbolic", "fixed", "shifted", "linear", "euler", "written"); err != nil {
		return output{}, err
	}
	if (form == "linear" || form == "shifted") && f.key.Linear == nil || form == "euler" && !f.lab.Differential() {
		return output{}, errUndefined
	}
	lines := make([]string, len(f.lab.Species))
	for i, s := range f.lab.Species {
		numeric := f.lab.Bind(s.Rule)
		if s.Explicit != nil && (form == "numeric" || form == "symbolic" || form == "written") {
			formula := s.Explicit
			if form == "numeric" {
				formula = f.lab.Bind(formula)
			}
			lines[i] = term(s.Symbol, "n") + "&=" + f.formulaOf(formula)
			continue
		}
		switch form {
		case "numeric":
			lines[i] = f.equation(s.Symbol, numeric.Simplify())
		case "symbolic":
			lines[i] = f.equation(s.Symbol, s.Rule.Simplify())
		case "euler":
			rule := s.Rule.Simplify().With(lab.TimeSymbol, f.clock())
			slope := f.indexed(rule)
			if rule.Op != expr.Mul || strings.HasPrefix(slope, "-") {
				slope = "(" + slope + ")"
			}
			lines[i] = term(s.Symbol, "n+1") + "&=" + term(s.Symbol, "n") + `+h\times ` + slope
		case "written":
			lines[i] = f.equation(s.Symbol, s.Written)
		case "fixed":
			lines[i] = f.still(i, numeric)
		case "shifted":
			lines[i] = f.equation(f.lab.GapSymbol(i), f.expanded(f.shifted(i)))
		case "linear":
			rule := expr.Num(0)
			for j := range lines {
				rule = expr.Apply(expr.Add, rule, expr.Apply(expr.Mul, expr.Num(f.key.Linear.Matrix.At(i, j)), expr.Sym(f.lab.GapSymbol(j))))
			}
			lines[i] = f.equation(f.lab.GapSymbol(i), rule.Simplify())
		}
	}
	if len(lines) == 1 {
		return output{math: strings.Replace(lines[0], "&", "", 1)}, nil
	}
	return output{math: `\system{` + strings.Join(lines, `\\`) + `}`}, nil
}

func (f *filler) equation(name string, rule *expr.Node) string {
	if f.lab.Differential() {
		return letter(name) + "'&=" + f.typeset(rule)
	}
	return term(name, "n+1") + "&=" + f.typeset(rule)
}

// timeless typesets an expression whose variables have no step.
func (f *filler) timeless(tree *expr.Node) string {
	return expr.Notation{Number: f.tex, Symbol: letter, Word: f.word}.TeX(tree)
}

// perCapita returns what a species gains per individual, if that is a polynomial.
func (f *filler) perCapita(symbol string, change *expr.Node) (expr.Polynomial, bool) {
	i := slices.Index(f.lab.Symbols(), symbol)
	p, ok := change.Expand(f.lab.Symbols())
	for rank := range p {
		ok = ok && p[rank].Powers[i] > 0
		p[rank].Powers[i]--
	}
	return p, ok && len(p) > 0
}

// printPerCapita prints a species' rate of growth per individual.
func (f *filler) printPerCapita(args []string) (output, error) {
	i, err := choice(args[0], f.lab.Symbols()...)
	if err != nil {
		return output{}, err
	}
	p, ok := f.perCapita(args[0], f.lab.Change(i))
	if !ok && len(p) > 0 {
		return output{}, errUndefined
	}
	return output{math: f.typeset(p.Node(f.lab.Symbols()))}, nil
}

// still is the equation that keeps a species constant, factorised if its own symbol comes out.
func (f *filler) still(i int, rule *expr.Node) string {
	symbol, change := f.lab.Species[i].Symbol, f.lab.Change(i)
	if p, ok := f.perCapita(symbol, change); ok && len(p) > 1 {
		return letter(symbol) + `\,(` + f.timeless(p.Node(f.lab.Symbols())) + ")&=0"
	}
	if _, ok := change.Expand(f.lab.Symbols()); ok || f.lab.Differential() {
		return f.timeless(f.expanded(change)) + "&=0"
	}
	return f.timeless(rule.Simplify()) + "&=" + letter(symbol)
}

// shifted is species i's rule for its gap to the equilibrium.
func (f *filler) shifted(i int) *expr.Node {
	rule := f.lab.Bind(f.lab.Species[i].Rule).Replace(func(n *expr.Node) *expr.Node {
		if j := slices.Index(f.lab.Symbols(), n.Name); n.Op == expr.Symbol && j >= 0 {
			return expr.Apply(expr.Add, expr.Sym(f.lab.GapSymbol(j)), expr.Num(f.key.Point[j]))
		}
		return nil
	})
	if f.lab.Differential() {
		return rule
	}
	return expr.Apply(expr.Sub, rule, expr.Num(f.key.Point[i]))
}

func matrix(size int, entry func(i, j int) string) output { return grid(size, size, entry) }

func grid(height, width int, entry func(i, j int) string) output {
	rows := make([]string, height)
	for i := range rows {
		cells := make([]string, width)
		for j := range cells {
			cells[j] = entry(i, j)
		}
		rows[i] = strings.Join(cells, "&")
	}
	return output{math: `\matrix{` + strings.Join(rows, `\\`) + `}`}
}

func (f *filler) printMatrix([]string) (output, error) {
	if f.key.Linear == nil {
		return output{}, errUndefined
	}
	return matrix(len(f.lab.Species), func(i, j int) string { return f.tex(f.key.Linear.Matrix.At(i, j)) }), nil
}

// printJacobian prints the partial derivatives at any point.
func (f *filler) printJacobian([]string) (output, error) {
	return matrix(len(f.lab.Species), func(i, j int) string {
		return f.timeless(f.expanded(f.lab.Bind(f.lab.Species[i].Rule.Derivative(f.lab.Species[j].Symbol))))
	}), nil
}

// printNullcline prints the curve, off the axis, where a species' derivative
// is zero: solved for the last species it holds, if it is a straight line.
func (f *filler) printNullcline(args []string) (output, error) {
	i, err := choice(args[0], f.lab.Symbols()...)
	if err != nil {
		return output{}, err
	}
	rule, symbols := f.lab.Bind(f.lab.Species[i].Rule), f.lab.Symbols()
	p, ok := f.perCapita(args[0], rule)
	switch {
	case !f.lab.Differential():
		return output{}, errUndefined
	case !ok:
		return output{math: f.timeless(f.expanded(rule)) + "=0"}, nil
	case p.Degree() != 1:
		return output{math: f.timeless(p.Node(symbols)) + "=0"}, nil
	}
	solved, rest := p[len(p)-1], p[:len(p)-1]
	for rank := range rest {
		rest[rank].Coefficient = expr.Tidy(-rest[rank].Coefficient/solved.Coefficient, 0)
	}
	line := rest.Node(symbols)
	if len(rest) == 2 && rest[0].Coefficient < 0 && rest[1].Coefficient > 0 { // 3x − 450, not −450 + 3x
		line = expr.Apply(expr.Add, rest[1:].Node(symbols), rest[:1].Node(symbols)).Simplify()
	}
	return output{math: letter(symbols[slices.Index(solved.Powers[:], 1)]) + "=" + f.timeless(line)}, nil
}

// printVector prints the rules' values at a point: a differential system's tangent vector.
func (f *filler) printVector(args []string) (output, error) {
	point, err := f.coordinates(args)
	if err != nil {
		return output{}, err
	}
	if len(point) != len(f.lab.Species) {
		return output{}, argumentCount(len(f.lab.Species), len(f.lab.Species))
	}
	vector := f.key.Model.Rules(point)
	if !expr.Finite(vector...) {
		return output{}, errUndefined
	}
	for i, v := range vector {
		vector[i] = expr.Tidy(v, 10*point[i])
	}
	return output{math: f.point(vector)}, nil
}

func (f *filler) printKind([]string) (output, error) {
	if f.key.Linear == nil {
		return output{}, errUndefined
	}
	return output{text: key.Nature(f.lang, f.key.Linear.Equilibrium)}, nil
}

func (f *filler) printEigenvalues([]string) (output, error) {
	if f.key.Linear == nil {
		return output{}, errUndefined
	}
	return output{text: key.Eigenvalues(f.lang, f.key.Linear.Equilibrium, 4)}, nil
}
