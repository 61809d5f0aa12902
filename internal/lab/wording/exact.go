package wording

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/mat"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/maths/expr"
)

// exactly typesets an expression with fractions and roots in the place of endless decimals.
func (f *filler) exactly(tree *expr.Node) string {
	tree, _ = tree.Exactly()
	return f.typeset(tree)
}

// readable writes a term as one would copy it from a table.
func (f *filler) readable(v float64) string {
	switch size := math.Abs(v); {
	case size >= 1e15 || size < 100:
		return f.lang.Digits(v, roundedDigits)
	case math.Abs(v-math.Round(v)) < 1e-9:
		return f.lang.Fixed(v, 0)
	}
	return f.lang.Fixed(v, 2)
}

// equalsRead is "= v" if v is short, and otherwise "≈ v".
func (f *filler) equalsRead(v float64) string {
	if digits, exact := f.spell(v); exact && math.Abs(v) > 1e-4 || v == 0 {
		return "=" + computed(digits).math
	} else if v == math.Trunc(v) && math.Abs(v) < 1e15 {
		return "=" + computed(f.lang.Fixed(v, 0)).math
	}
	return `\approx ` + computed(f.readable(v)).math
}

// equalsExact is equalsRead, but for a fraction or a root that v is exactly.
func (f *filler) equalsExact(v float64) string {
	if exact, ok := expr.Exact(v); ok && exact.Op != expr.Number {
		return "=" + f.timeless(exact) + f.equalsRead(v)
	}
	return f.equalsRead(v)
}

func (f *filler) printTree(args []string) (output, error) {
	if _, err := choice(args[0], slices.Sorted(maps.Keys(f.trees))...); err != nil {
		return output{}, err
	}
	tree := f.trees[args[0]]()
	switch {
	case tree == nil:
		return output{}, errUndefined
	case strings.HasPrefix(args[0], "function"): // its variable is no term, whatever the sequence is called
		tree, _ = tree.Exactly()
		return output{math: f.timeless(tree)}, nil
	case strings.HasSuffix(args[0], "_definition"):
		tree, _ = tree.With(lab.TimeSymbol, f.clock()).Exactly()
		return output{math: f.indexed(tree)}, nil
	}
	return output{math: f.exactly(tree)}, nil
}

// printChain prints expressions that are equal, each on a line after "=", but none twice running. An alignment holds it.
func (f *filler) printChain(args []string) (output, error) {
	var lines []string
	for _, name := range args {
		o, err := f.printTree([]string{name})
		if err != nil {
			return output{}, err
		}
		lines = append(lines, "&="+o.math)
	}
	return output{math: strings.Join(slices.Compact(lines), `\\`)}, nil
}

// clock is the time of a row, as a statement writes it.
func (f *filler) clock() *expr.Node {
	switch {
	case !f.lab.NamesTime():
		return expr.Sym(lab.TimeSymbol)
	case f.lab.HasClock():
		return expr.Sym(lab.TimeSymbol + "_n")
	}
	return expr.Sym(expr.Rank)
}

// printExact prints a number, or the coordinates of a point, with fractions where decimals would never end.
func (f *filler) printExact(args []string) (output, error) {
	point, err := f.coordinates(args)
	if err != nil {
		return output{}, err
	}
	parts := make([]string, len(point))
	for i, v := range point {
		tree, _ := expr.Exact(v)
		parts[i] = f.timeless(tree)
	}
	if len(parts) == 1 {
		return output{math: parts[0]}, nil
	}
	return output{math: "(" + strings.Join(parts, `\sep `) + ")"}, nil
}

// printBase prints a number that a power or a product follows, in brackets unless it is a positive decimal.
func (f *filler) printBase(args []string) (output, error) {
	v, err := f.compute(args[0])
	if err != nil {
		return output{}, err
	}
	if tree, _ := expr.Num(v).Exactly(); v < 0 || tree.Op != expr.Number {
		return output{math: "(" + f.timeless(tree) + ")"}, nil
	}
	return output{math: f.exactly(expr.Num(v))}, nil
}

// printQuotient prints a positive quotient exactly: reduced if that is short, or else as it stands.
func (f *filler) printQuotient(args []string) (output, error) {
	top, err := f.compute(args[0])
	bottom, other := f.compute(args[1])
	if err = cmp.Or(err, other); err != nil {
		return output{}, err
	}
	if exact, ok := expr.Exact(top / bottom); ok {
		return output{math: f.timeless(exact)}, nil
	}
	return output{math: `\frac{` + f.exactly(expr.Num(math.Abs(top))) + "}{" + f.exactly(expr.Num(math.Abs(bottom))) + "}"}, nil
}

func (f *filler) printExactEquals(args []string) (output, error) {
	v, err := f.compute(args[0])
	if err != nil {
		return output{}, err
	}
	return output{math: f.equalsExact(v)}, nil
}

func infinity(v float64) string {
	if v > 0 {
		return `+\infty`
	}
	return `-\infty`
}

// printLimit prints where a column goes.
func (f *filler) printLimit(args []string) (output, error) {
	i, err := choice(args[0], f.lab.ColumnSymbols()...)
	if err != nil {
		return output{}, err
	}
	limit := f.limit(i)
	switch exact, _ := expr.Exact(limit); {
	case math.IsNaN(limit):
		return output{}, errUndefined
	case math.IsInf(limit, 0):
		return output{math: infinity(limit)}, nil
	case !key.IsExactLimit(limit):
		return output{math: `\ell\approx ` + computed(f.readable(limit)).math}, nil
	case exact.Op != expr.Number:
		return output{math: f.timeless(exact) + f.equalsRead(limit)}, nil
	}
	return output{math: f.tex(expr.Round(limit, 12))}, nil
}

// printProof prints the calculation that leads from a progression's next term to its current one, under the symbol given.
func (f *filler) printProof(args []string) (output, error) {
	if _, err := choice(args[0], append(f.lab.ColumnSymbols(), auxiliary)...); err != nil {
		return output{}, err
	}
	p := f.progression(args[0])
	if p == nil || p.Steps == nil {
		return output{}, errUndefined
	}
	var steps []string
	for _, step := range p.Steps {
		steps = append(steps, f.exactly(step))
	}
	end := term(args[1], "n")
	switch ratio := f.exactly(expr.Num(math.Abs(p.Ratio))); {
	case p.Constant():
	case p.Geometric && p.Ratio < 0:
		end = "-" + ratio + `\,` + end
	case p.Geometric:
		end = ratio + `\,` + end
	case p.Ratio < 0:
		end += "-" + ratio
	default:
		end += "+" + ratio
	}
	steps = slices.Compact(append(steps, end))
	text := term(args[1], "n+1")
	for pair := range slices.Chunk(steps, 2) {
		text += "&=" + strings.Join(pair, "=") + `\\`
	}
	return output{math: `\align{` + strings.TrimSuffix(text, `\\`) + `}`}, nil
}

// printWorked prints the calculation of a term, with the numbers put in its rule.
func (f *filler) printWorked(args []string) (output, error) {
	i, err := choice(args[0], f.lab.Symbols()...)
	if err != nil {
		return output{}, err
	}
	rank, err := f.compute(args[1])
	n := int(rank) - f.lab.First
	if err != nil || n < 1 || n > f.key.Steps() {
		return output{}, cmp.Or(err, errUndefined)
	}
	text, value := term(args[0], strconv.Itoa(int(rank))), f.key.Terms[n][i]
	if f.lab.IsGiven(n, i) || f.lab.Stages() > 0 {
		return output{math: text + f.equalsRead(value)}, nil
	}
	rule := f.lab.Bind(f.lab.Species[i].Written)
	if f.lab.Differential() {
		rule = expr.Apply(expr.Add, expr.Sym(args[0]), expr.Apply(expr.Mul, expr.Num(f.lab.H), rule))
	}
	from := n - 1
	if formula := f.lab.Species[i].Explicit; formula != nil {
		rule, from = f.lab.Bind(formula), n
	}
	rule, exact := f.withTerms(rule, from)
	if fraction, _ := expr.Fraction(value); exact && fraction.Op == expr.Div {
		return output{math: text + "=" + f.timeless(rule) + f.equalsExact(value)}, nil
	} else if exact {
		return output{math: text + "=" + f.timeless(rule) + f.equalsRead(value)}, nil
	}
	return output{math: text + `\approx ` + f.timeless(rule) + `\approx ` + computed(f.readable(value)).math}, nil
}

// withTerms puts the values of a row in a rule, keeps the branch of each test that applies, and says whether all print in full.
func (f *filler) withTerms(rule *expr.Node, n int) (tree *expr.Node, exact bool) {
	exact = true
	var put func(node *expr.Node) *expr.Node
	put = func(node *expr.Node) *expr.Node {
		symbol, shift := expr.Unshift(node.Name)
		switch i := slices.Index(f.lab.Symbols(), symbol); {
		case node.IsCall("if"):
			return node.Args[2-int(node.Args[0].Replace(put).Eval(nil, nil))].Replace(put)
		case node.Op != expr.Symbol:
			return nil
		case i >= 0:
			v := f.key.Terms[max(n+shift, 0)][i]
			short, ok := expr.Fraction(v)
			_, whole := f.spell(v)
			exact = exact && (ok || whole)
			return short
		case symbol == lab.TimeSymbol:
			return expr.Num(f.key.Time(n))
		}
		return expr.Num(float64(f.lab.First + n))
	}
	return rule.Replace(put), exact
}

// printState prints a matrix of a coupled model: its coefficients, their square or their transpose,
// its constant, its fixed state, or its state at a rank as a column or, with "row", as a row.
func (f *filler) printState(args []string) (output, error) {
	size, system := len(f.lab.Species), f.study().System
	entry, width := func(i, _ int) string { return term(f.lab.Species[i].Symbol, "n") }, 1
	number := func(v float64) string { return f.exactly(expr.Num(v)) }
	switch form := args[0]; {
	case form == "n":
	case slices.Contains([]string{"matrix", "square", "transition", "constant", "fixed"}, form) && system == nil:
		return output{}, errUndefined
	case form == "matrix":
		entry, width = func(i, j int) string { return number(system.Matrix.At(i, j)) }, size
	case form == "square":
		var square mat.Dense
		square.Mul(system.Matrix, system.Matrix)
		entry, width = func(i, j int) string { return number(expr.Tidy(square.At(i, j), 1)) }, size
	case form == "transition":
		entry, width = func(i, j int) string { return number(system.Matrix.At(j, i)) }, size
	case form == "constant" || form == "fixed":
		values := map[string][]float64{"constant": system.Constant, "fixed": system.Fixed}[form]
		if entry = func(i, _ int) string { return number(values[i]) }; values == nil {
			return output{}, errUndefined
		}
	default:
		rank, err := f.compute(form)
		n := int(rank) - f.lab.First
		if err != nil || n < 0 || n > f.key.Steps() {
			return output{}, cmp.Or(err, errUndefined)
		}
		entry = func(i, _ int) string { return computed(f.readable(f.key.Terms[n][i])).math }
	}
	if len(args) > 1 {
		return grid(1, size, func(_, j int) string { return entry(j, 0) }), nil
	}
	return grid(size, width, entry), nil
}
