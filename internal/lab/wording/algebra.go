package wording

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
	"tpgen/internal/print/markup"
)

// printTerm prints a variable at a step, such as n+1.
func (f *filler) printTerm(args []string) (output, error) {
	_, err := choice(args[0], append(f.variables(), f.lab.ColumnSymbols()...)...)
	return output{math: term(args[0], append(args, "n")[1])}, err
}

// printData lists the lab's numbers. With "start", parameters have their labels, and a differential equation its initial condition.
func (f *filler) printData(args []string) (output, error) {
	if _, err := choice(append(args, "start")[0], "start"); err != nil {
		return output{}, err
	}
	items := data(f.key, f.lang)
	for rank, p := range f.lab.Parameters {
		second := slices.ContainsFunc(f.lab.Species, func(s lab.Species) bool { return s.Second == p.Symbol })
		if at := len(items) - len(f.lab.Parameters) - int(truth(f.lab.Differential())) + rank; args != nil && !p.Label.Empty() && !second {
			items[at] += " (" + markup.Escape(msg.Lower(p.Label.In(f.lang))) + ")"
		}
	}
	if args != nil && f.lab.Differential() {
		for i, s := range f.lab.Species {
			items[i] = "$" + letter(s.Symbol) + "(" + f.tex(f.key.Time(0)) + ")=" + f.given(s.Initial, f.lang.Number(s.Initial)) + "$"
		}
		items = items[:len(items)-1]
	}
	return output{text: f.lang.List(items)}, nil
}

// variables lists the symbols that stay letters: the species, then their gaps to the equilibrium.
func (f *filler) variables() []string {
	names := f.lab.Symbols()
	for i := range f.lab.Species {
		names = append(names, f.lab.GapSymbol(i))
	}
	return names
}

var (
	indexed = regexp.MustCompile(`^([^_]+?)(?:_(.+)|(\d+))$`)
	greek   = strings.Fields("alpha beta gamma delta epsilon theta lambda mu rho sigma tau phi omega")
)

// letter typesets a name: T1 as T₁, x_star as x*, alpha as α.
func letter(name string) string {
	if base, ok := strings.CutSuffix(name, "_star"); ok {
		return letter(base) + "^*"
	}
	if m := indexed.FindStringSubmatch(name); m != nil {
		return letter(m[1]) + "_{" + strings.ReplaceAll(m[2]+m[3], "_", ",") + "}"
	}
	if slices.Contains(greek, name) {
		return `\` + name + " "
	}
	return strings.ReplaceAll(strings.ReplaceAll(name, "_", ""), "Δ", `\Delta `)
}

// term typesets a variable at a step: x at n+1.
func term(name, step string) string {
	text := letter(name)
	if base, ok := strings.CutSuffix(text, "}"); ok {
		return base + "," + step + "}"
	}
	return text + "_{" + step + "}"
}

func (f *filler) typeset(tree *expr.Node) string {
	if f.lab.Differential() {
		return f.timeless(tree)
	}
	return f.indexed(tree)
}

// indexed typesets an expression whose variables are terms of rank n.
func (f *filler) indexed(tree *expr.Node) string {
	return f.atRank(tree, func(shift int) string { return strings.Trim(cmp.Or(expr.Shifted("", shift), "n"), "()") })
}

// atRank typesets an expression, with the rank of each term given by how far it is from the current one.
func (f *filler) atRank(tree *expr.Node, rank func(shift int) string) string {
	return expr.Notation{Number: f.tex, Word: f.word, Whole: f.aggregate, Symbol: func(name string) string {
		if symbol, shift := expr.Unshift(name); slices.Contains(f.variables(), symbol) || slices.Contains(f.lab.ColumnSymbols(), symbol) {
			return term(symbol, rank(shift))
		}
		return letter(name)
	}}.TeX(tree)
}

// word is a function's name, or a word of a test, in the document's language.
func (f *filler) word(english string) string {
	id := map[string]string{"if": "word.if", "otherwise": "word.otherwise", "and": "word.test-and", "or": "word.test-or", "round": "word.round", "mod": "word.mod", "is-even": "word.is-even"}[english]
	if id == "" {
		return english
	}
	return f.lang.T(id)
}

// substituted reads an expression followed by replacements such as "y = 0".
func (f *filler) substituted(args []string) (*expr.Node, error) {
	tree, err := f.parse(args[0])
	if err != nil {
		return nil, err
	}
	replacements := map[string]*expr.Node{}
	for _, arg := range args[1:] {
		name, value, ok := strings.Cut(arg, "=")
		if name = strings.TrimSpace(name); !ok || !slices.Contains(tree.Symbols(), name) && !slices.Contains(f.variables(), name) {
			return nil, msg.New("wording.bad-replacement", msg.Raw(arg))
		}
		if replacements[name], err = f.parse(value); err != nil {
			return nil, err
		}
	}
	return tree.Replace(func(n *expr.Node) *expr.Node {
		if n.Op == expr.Symbol {
			return replacements[n.Name]
		}
		return nil
	}), nil
}

// numeric is the expression with this lab's numbers.
func (f *filler) numeric(args []string) (*expr.Node, error) {
	tree, err := f.substituted(args)
	if err != nil {
		return nil, err
	}
	return f.bind(tree, f.variables())
}

func (f *filler) printMath(args []string) (output, error) {
	tree, err := f.numeric(args)
	if err != nil {
		return output{}, err
	}
	return output{math: f.typeset(tree.Simplify())}, nil
}

// expanded multiplies out a polynomial, and only simplifies anything else.
func (f *filler) expanded(tree *expr.Node) *expr.Node {
	if polynomial, ok := tree.Expand(f.variables()); ok {
		return polynomial.Node(f.variables())
	}
	return tree.Simplify()
}

func (f *filler) printExpanded(args []string) (output, error) {
	tree, err := f.numeric(args)
	if err != nil {
		return output{}, err
	}
	return output{math: f.typeset(f.expanded(tree))}, nil
}

func (f *filler) printSymbolic(args []string) (output, error) {
	tree, err := f.substituted(args)
	if err != nil {
		return output{}, err
	}
	for _, name := range tree.Symbols() {
		if _, known := f.value(name); !known && !slices.Contains(f.variables(), name) {
			return output{}, f.unknown(name)
		}
	}
	return output{math: f.typeset(tree.Simplify())}, nil
}

// Data lists a lab's explicit formulas and its numbers, in markup.
func Data(k *key.Key, lang msg.Lang) string {
	var formulas []string
	f := &filler{facts: &facts{key: k, lab: k.Lab}, lang: lang}
	for _, s := range k.Lab.Species {
		if s.Explicit != nil {
			formulas = append(formulas, "$"+term(s.Symbol, "n")+"="+f.formulaOf(s.Explicit)+"$")
		}
	}
	return strings.Join(append(formulas, data(k, lang)...), lang.Separator()) + "."
}

// formulaOf typesets an expression of a row, with the time as a statement writes it.
func (f *filler) formulaOf(tree *expr.Node) string {
	return f.indexed(tree.With(lab.TimeSymbol, f.clock()))
}

func data(k *key.Key, lang msg.Lang) []string {
	var items []string
	f := &filler{facts: &facts{key: k, lab: k.Lab}, lang: lang}
	for _, s := range k.Lab.Species {
		if s.Explicit == nil {
			items = append(items, "$"+term(s.Symbol, strconv.Itoa(k.Lab.First))+"="+f.given(s.Initial, lang.Number(s.Initial))+"$")
		}
	}
	for _, p := range k.Lab.Parameters {
		items = append(items, "$"+letter(p.Symbol)+"="+f.given(p.Value, p.Show(lang))+"$")
	}
	if k.Lab.Differential() {
		items = append(items, "$h="+computed(k.Lab.ShowStep(lang)).math+"$")
	}
	return items
}
