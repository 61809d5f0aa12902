package labfile

import (
	"cmp"
	"slices"
	"strconv"

	"tpgen/internal/lab"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

const maxDerived = 8 // columns, and answers

// derived reads the columns, then the answers.
func (r *reader) derived(l *lab.Lab, root *node) {
	if r.err != nil {
		return
	}
	for _, n := range r.bounded(root.get("column")) {
		d, value := r.declareDerived(l, n)
		if d.Value = r.expressionIn(expr.Grammar{Sequences: l.ColumnSymbols(), Aggregates: true}, value, rowSymbols(l)); r.err != nil {
			return
		}
		if r.checkColumn(l, d.Value, value); d.Symbol == lab.TimeSymbol && slices.Contains(d.Value.Symbols(), d.Symbol) {
			r.failAt(value.line, msg.New("labfile.reserved", msg.Raw(d.Symbol)))
		}
		l.Columns = append(l.Columns, d)
	}
	for _, n := range r.bounded(root.get("answer")) {
		d, value := r.declareDerived(l, n)
		if d.Value = r.expressionIn(expr.Grammar{Sequences: l.ColumnSymbols(), Aggregates: true}, value, append(rowSymbols(l), l.AnswerSymbols()...)); r.err != nil {
			return
		}
		r.checkAnswer(l, d.Value, value)
		l.Answers = append(l.Answers, d)
	}
	if r.err == nil && (l.General || l.Columns != nil || l.Answers != nil || namesCoefficient(root.get("variants"))) {
		nameCoefficients(l)
	}
}

func (r *reader) bounded(list *node) []*node {
	all := r.list(list)
	if len(all) > maxDerived {
		r.failAt(list.line, msg.New("labfile.count", msg.Raw(list.key), msg.Int(maxDerived)))
		return nil
	}
	return all
}

func rowSymbols(l *lab.Lab) []string {
	return append(shifted(l.ColumnSymbols(), 0, -1, -2, 1, 2), rowNames(l)...)
}

func (r *reader) declareDerived(l *lab.Lab, n *node) (d lab.Derived, value *node) {
	r.only(n, "symbol", "name", "unit", "value")
	symbol, value := r.required(n, "symbol"), r.required(n, "value")
	if r.err != nil {
		return d, nil
	}
	d = lab.Derived{Symbol: r.symbol(l, r.string(symbol), symbol.line), Name: r.text(n.get("name")), Unit: r.text(n.get("unit"))}
	if d.Symbol == expr.Rank || d.Symbol == lab.TimeSymbol && usesTime(l) {
		r.failAt(symbol.line, msg.New("labfile.reserved", msg.Raw(d.Symbol)))
	}
	d.Name = cmp.Or(d.Name, msg.Text{FR: d.Symbol})
	return d, value
}

// usesTime reports whether what has been read so far needs t to be the time.
func usesTime(l *lab.Lab) bool {
	uses := func(tree *expr.Node) bool { return slices.Contains(tree.Symbols(), lab.TimeSymbol) }
	return l.Differential() || slices.ContainsFunc(l.Species, func(s lab.Species) bool { return uses(s.Rule) }) ||
		slices.ContainsFunc(slices.Concat(l.Columns, l.Answers), func(d lab.Derived) bool { return uses(d.Value) })
}

// ofRow returns a name in tree, outside its aggregates, that only has a value on a row.
func ofRow(l *lab.Lab, tree *expr.Node) (name string, found bool) {
	bare := tree.Replace(func(n *expr.Node) *expr.Node {
		if n.IsCall(expr.Term) {
			return n.Args[1]
		} else if n.IsCall(expr.Aggregates...) {
			return expr.Num(0)
		}
		return nil
	})
	for _, name := range bare.Symbols() {
		if !slices.Contains(l.ParameterSymbols(), name) && !slices.Contains(l.AnswerSymbols(), name) {
			return name, true
		}
	}
	return "", false
}

// checkColumn lets a column have running sums and terms of a fixed rank, and no other aggregate.
func (r *reader) checkColumn(l *lab.Lab, tree *expr.Node, source *node) {
	tree.Walk(func(n *expr.Node) {
		switch {
		case !n.IsCall(expr.Aggregates...):
		case n.Name == expr.Term:
			if _, moves := ofRow(l, n); moves {
				r.failAt(source.line, msg.New("labfile.column-rank"))
			}
		case n.Name != expr.Sum:
			r.failAt(source.line, msg.New("labfile.answer-only"))
		case n.Args[0].Calls(expr.Sum):
			r.failAt(source.line, msg.New("labfile.nested-sum"))
		}
	})
}

// checkAnswer wants one number for the whole table.
func (r *reader) checkAnswer(l *lab.Lab, tree *expr.Node, source *node) {
	check := func(tree *expr.Node) {
		if name, found := ofRow(l, tree); found {
			r.failAt(source.line, msg.New("labfile.not-one-number", msg.Raw(name), msg.Raw(l.Species[0].Symbol)))
		}
	}
	check(tree)
	tree.Walk(func(n *expr.Node) {
		switch {
		case !n.IsCall(expr.Aggregates...):
		case n.Name == expr.Term:
			check(n)
		case n.Args[0].Calls(expr.Sum): // it could be the running sum, or the total
			r.failAt(source.line, msg.New("labfile.nested-sum"))
		}
	})
}

func namesCoefficient(variants *node) bool {
	return variants != nil && slices.ContainsFunc(variants.children, func(n *node) bool { return n.key != "" && !expr.IsName(n.key) })
}

// nameCoefficients names the numbers typed in the expressions, so that they can be set. Those
// that give an expression its shape are left: 0 and 1, exponents, ranks, moduli and typed fractions.
func nameCoefficients(l *lab.Lab) {
	var name func(n *expr.Node) *expr.Node
	name = func(n *expr.Node) *expr.Node {
		switch {
		case n.Op == expr.Div && n.Symbols() == nil, n.IsCall(expr.Term):
			return n
		case n.Op == expr.Pow, n.IsCall("mod", "round"):
			return &expr.Node{Op: n.Op, Name: n.Name, Args: []*expr.Node{n.Args[0].Replace(name), n.Args[1]}}
		case n.Op != expr.Number || n.Value == 0 || n.Value == 1:
			return nil
		}
		s := lab.Setting{Name: strconv.FormatFloat(n.Value, 'f', -1, 64), Value: n.Value}
		if !slices.Contains(l.Coefficients, s) {
			l.Coefficients = append(l.Coefficients, s)
		}
		return &expr.Node{Op: expr.Number, Name: s.Name, Value: s.Value}
	}
	for i, s := range l.Species {
		l.Species[i].Rule, l.Species[i].Written = s.Rule.Replace(name), s.Written.Replace(name)
		if s.Explicit != nil {
			l.Species[i].Explicit = s.Explicit.Replace(name)
		}
	}
	for _, all := range [][]lab.Derived{l.Columns, l.Answers} {
		for i, d := range all {
			all[i].Value = d.Value.Replace(name)
		}
	}
}
