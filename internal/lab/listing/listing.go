// Package listing writes a lab in Python, from the same expressions as its
// formulas: a short function for students to complete, and a whole program.
package listing

import (
	"maps"
	"math"
	"slices"
	"strings"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

// writer gathers the lines of a listing.
type writer struct {
	*key.Key
	lab     *lab.Lab
	lang    msg.Lang
	lines   []string
	imports map[string]bool
	plain   bool // see [expr.Python]
}

func newWriter(k *key.Key, lang msg.Lang) *writer {
	return &writer{Key: k, lab: k.Lab, lang: lang, imports: map[string]bool{}}
}

func (w *writer) add(depth int, format string, args ...string) {
	w.lines = append(w.lines, strings.Repeat("    ", depth)+fill(format, args))
}

// fill puts args in the place of each {} of format.
func fill(format string, args []string) string {
	pieces := strings.SplitN(format, "{}", len(args)+1)
	for i, arg := range args {
		pieces[i] += arg
	}
	return strings.Join(pieces, "")
}

func (w *writer) text() string {
	lines := w.lines
	if len(w.imports) > 0 {
		lines = slices.Concat([]string{"from math import " + strings.Join(slices.Sorted(maps.Keys(w.imports)), ", "), ""}, lines)
	}
	return strings.Join(lines, "\n") + "\n"
}

var reserved = strings.Fields(`False None True and as assert async await break class continue def del elif else except finally for from global
	if import in is lambda nonlocal not or pass raise return try while with yield abs max min print range round sum float
	exp log log10 sqrt sin cos tan atan tanh floor ceil`)

// variable is a symbol's name in Python.
func variable(symbol string) string {
	if slices.Contains(reserved, symbol) {
		return symbol + "_"
	}
	return symbol
}

// free returns a name that the lab does not use.
func (w *writer) free(name string) string {
	for slices.Contains(slices.Concat(w.lab.ColumnSymbols(), w.lab.ParameterSymbols(), w.lab.AnswerSymbols()), name) {
		name += "_"
	}
	return name
}

// write writes tree, with the lab's numbers. term names the columns, and rank is the row's.
func (w *writer) write(tree *expr.Node, rank string, term func(symbol string, shift int) string, whole func(*expr.Node) string) string {
	tree = w.lab.Bind(tree).With(lab.TimeSymbol, w.time())
	if w.plain && slices.ContainsFunc(w.lab.ParameterValues(), math.Signbit) { // u - 2, not u + (-2)
		tree = tree.Simplify()
	}
	tree.Walk(func(n *expr.Node) {
		if name, ok := expr.PythonImports[n.Name]; ok && n.Op == expr.Call && (!w.plain || n.Name != "round") {
			w.imports[name] = true
		}
	})
	return expr.Python{Plain: w.plain, Whole: whole, Symbol: func(name string) string {
		if symbol, shift := expr.Unshift(name); slices.Contains(w.lab.ColumnSymbols(), symbol) {
			return term(symbol, shift)
		} else if name == expr.Rank {
			return rank
		}
		return variable(name)
	}}.Write(tree)
}

// time is the time in terms of the rank, unless a column has taken its name.
func (w *writer) time() *expr.Node {
	if !w.lab.NamesTime() {
		return expr.Sym(lab.TimeSymbol)
	}
	steps := expr.Sym(expr.Rank)
	if w.lab.Time.Start != 0 {
		steps = expr.Apply(expr.Sub, steps, expr.Num(float64(w.lab.First)))
	}
	return expr.Apply(expr.Add, expr.Num(w.lab.Time.Start), expr.Apply(expr.Mul, steps, expr.Num(w.Span(1)))).Simplify()
}

// step is species i's next term, by its rule or by Euler's method.
func (w *writer) step(i int, rule *expr.Node) *expr.Node {
	if !w.lab.Differential() {
		return rule
	}
	h, _ := expr.Exact(w.lab.H)
	return expr.Apply(expr.Add, expr.Sym(w.lab.Species[i].Symbol), expr.Apply(expr.Mul, h, rule))
}

func number(v float64) string { return expr.Python{}.Write(expr.Num(v)) }

func each[T any](items []T, write func(i int, item T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = write(i, item)
	}
	return strings.Join(texts, ", ")
}
