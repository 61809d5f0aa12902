package wording

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/lab/listing"
	"tpgen/internal/maths/expr"
	"tpgen/internal/print/markup"
)

// described finds a species, a column or an answer by its symbol.
func (f *filler) described(symbol string) (lab.Derived, error) {
	columns := f.lab.ColumnSymbols()
	i, err := choice(symbol, append(columns, f.lab.AnswerSymbols()...)...)
	if i >= len(columns) {
		return f.lab.Answers[i-len(columns)], err
	}
	return f.lab.Column(i), err
}

// atRow typesets an expression of a row at a given rank.
func (f *filler) atRow(tree *expr.Node, rank int) string {
	return f.atRank(f.lab.AtRow(tree, rank-f.lab.First), func(shift int) string { return strconv.Itoa(rank + shift) })
}

// summed writes a sum out: its first two terms, dots, then the last.
func (f *filler) summed(tree *expr.Node, last string) string {
	from, _ := key.Defined(f.key.Along(tree))
	terms := []string{f.atRow(tree, f.lab.First+from), f.atRow(tree, f.lab.First+from+1), `\dots`, last}
	for i, text := range terms {
		if i != 2 && (tree.Op == expr.Add || tree.Op == expr.Sub || tree.StartsWithMinus()) {
			terms[i] = "(" + text + ")"
		}
	}
	return strings.Join(terms, "+")
}

// aggregate typesets a function of a whole column.
func (f *filler) aggregate(n *expr.Node) string {
	inside := f.indexed(n.Args[0])
	switch n.Name {
	case expr.Term:
		return term(n.Args[0].Name, f.timeless(n.Args[1]))
	case expr.Sum:
		return f.summed(n.Args[0], inside)
	case expr.Limit:
		return `\lim ` + inside
	case expr.First:
		return `\min\{n\sep ` + inside + `\}`
	case expr.Last:
		return `\max\{n\sep ` + inside + `\}`
	case expr.Largest:
		return `\max ` + inside
	}
	return `\min ` + inside
}

func (f *filler) answer(symbol string) (lab.Derived, key.Answer, error) {
	j, err := choice(symbol, f.lab.AnswerSymbols()...)
	if err != nil {
		return lab.Derived{}, key.Answer{}, err
	}
	if !f.key.Answers[j].Exists() {
		err = errUndefined
	}
	return f.lab.Answers[j], f.key.Answers[j], err
}

// stated gives the parameters their values in a lab with its own words, whose story need not name them.
func (f *facts) stated(tree *expr.Node) *expr.Node {
	if f.lab.Words().Own {
		return f.lab.Bind(tree)
	}
	return tree
}

// printRequest says in words what an answer is: "the first rank n at which…".
func (f *filler) printRequest(args []string) (output, error) {
	d, _, err := f.answer(args[0])
	if err != nil {
		return output{}, err
	}
	tree := f.stated(d.Value).With(lab.TimeSymbol, f.clock())
	if !isPlain(tree) {
		return output{text: f.lang.T("wording.request-number", "$"+f.indexed(tree)+"$")}, nil
	}
	inside := "$" + f.indexed(tree.Args[0]) + "$"
	if test := tree.Args[0]; test.Name == "=" && (test.Args[1].Name == expr.Largest || test.Args[1].Name == expr.Smallest) && f.indexed(test.Args[1].Args[0]) == f.indexed(test.Args[0]) {
		return output{text: f.lang.T("wording.request-rank-"+test.Args[1].Name, "$"+f.indexed(test.Args[0])+"$")}, nil
	}
	switch tree.Name {
	case expr.Term:
		inside = "$" + f.indexed(tree) + "$"
	case expr.Limit:
		if tree.Args[0].Op == expr.Symbol && !f.lab.Differential() {
			inside = f.lang.T("wording.the-sequence", "$("+f.indexed(tree.Args[0])+")$")
		}
	case expr.Sum:
		_, to := key.Defined(f.key.Along(d.Value.Args[0]))
		inside = "$" + f.summed(d.Value.Args[0], f.atRow(d.Value.Args[0], f.lab.First+to-1)) + "$"
	}
	return output{text: f.lang.T("wording.request-"+tree.Name, inside)}, nil
}

// printReading shows where an answer comes from: the terms on both sides of a threshold, or its calculation.
func (f *filler) printReading(args []string) (output, error) {
	d, a, err := f.answer(args[0])
	if err != nil {
		return output{}, err
	}
	if !isPlain(d.Value) {
		numbers := f.lab.Bind(d.Value).Replace(func(n *expr.Node) *expr.Node {
			if isPlain(n) || n.Op == expr.Symbol {
				return expr.Num(f.key.Number(n))
			}
			return nil
		})
		finite := true
		if numbers.Walk(func(n *expr.Node) { finite = finite && expr.Finite(n.Value) }); !finite {
			return output{math: f.indexed(d.Value)}, nil
		}
		return output{math: f.timeless(numbers)}, nil
	}
	if d.Value.Name != expr.First && d.Value.Name != expr.Last {
		return output{}, errUndefined
	}
	var items []string
	ranks := []int{int(a.Value) - 1, int(a.Value)}
	if d.Value.Name == expr.Last {
		ranks = []int{int(a.Value), int(a.Value) + 1}
	} else if d.Value.Calls(expr.Largest, expr.Smallest) { // a peak is one by the terms on both sides
		ranks = append(ranks, int(a.Value)+1)
	}
	for _, rank := range ranks {
		for _, symbol := range f.lab.ColumnSymbols() {
			tested := slices.ContainsFunc(d.Value.Symbols(), func(name string) bool { own, _ := expr.Unshift(name); return own == symbol })
			at := func(rank int) float64 {
				return f.key.Number(expr.Fn(expr.Term, expr.Sym(symbol), expr.Num(float64(rank))))
			}
			v, gap := at(rank), math.Abs(at(ranks[1])-at(ranks[0]))
			if !tested || math.IsNaN(v) {
				continue
			}
			value := f.equalsRead(v)
			if _, exact := f.spell(v); !exact && gap > 0 && gap < 1e-3*math.Abs(v) { // enough digits to tell the two apart
				value = `\approx ` + computed(f.lang.Digits(v, min(4+int(math.Log10(math.Abs(v)/gap)), 15))).math
			}
			items = append(items, "$"+term(symbol, strconv.Itoa(rank))+value+"$")
		}
	}
	if items == nil {
		items = []string{"$" + f.indexed(d.Value.Args[0]) + "$"}
	}
	return output{text: f.lang.List(items)}, nil
}

// printResult prints an answer after its sign of equality, with its unit.
func (f *filler) printResult(args []string) (output, error) {
	d, a, err := f.answer(args[0])
	if err != nil {
		return output{}, err
	}
	if math.IsInf(a.Value, 0) {
		return output{math: "=" + infinity(a.Value)}, nil
	}
	text := f.equalsRead(a.Value)
	if d.Value.Calls(expr.Limit) {
		if text = f.equalsExact(a.Value); !key.IsExactLimit(a.Value) {
			text = `\approx ` + computed(f.readable(a.Value)).math
		}
	}
	if unit := d.Unit.In(f.lang); unit != "" {
		text += `\ ` + output{text: unit}.in("$")
	}
	return output{math: text}, nil
}

// printFormulas prints what to type for a derived column.
func (f *filler) printFormulas(args []string) (output, error) {
	size := len(f.lab.Species)
	j, err := choice(args[0], f.lab.ColumnSymbols()[size:]...)
	if err != nil {
		return output{}, err
	}
	from, to := key.Defined(f.key.Columns[j])
	if from == to {
		return output{}, errUndefined
	}
	at := func(n int) []place { return []place{{f.formulas.Term(n, size+j), f.formulas.ColumnAt(n, j)}} }
	if tree := f.lab.Columns[j].Value; tree.IsCall(expr.Sum) && from+1 < to {
		return tableOf(f.formulaRows(at(from), at(from+1), f.formulas.N(to-1)))
	}
	return tableOf(f.formulaRows(nil, at(from), f.formulas.N(to-1)))
}

// printPython prints the lab's function in Python: whole, with gaps to fill, or its name.
func (f *filler) printPython(args []string) (output, error) {
	form, err := choice(args[0], "whole", "gaps", "name")
	e, ok := listing.Function(f.key, f.lang)
	switch {
	case err != nil:
		return output{}, err
	case !ok:
		return output{}, errUndefined
	case form == 2:
		return output{text: "`" + e.Name + "`"}, nil
	}
	return output{text: "\n" + markup.Fence + "\n" + []string{e.Whole, e.Gapped}[form] + markup.Fence + "\n"}, nil
}
