package layout

import (
	"slices"
	"strconv"

	"tpgen/internal/lab"
	"tpgen/internal/maths/expr"
)

// Over returns the formulas of a table on which an expression is defined from one row to another, excluded.
// Those of the derived columns and of the answers need it.
func (f Formulas) Over(defined func(tree *expr.Node) (from, to int)) Formulas {
	f.defined = defined
	return f
}

// cellOf finds a name of a row: a column, perhaps on a nearby row, the rank or the time.
func (f Formulas) cellOf(name string, n int) Cell {
	symbol, shift := expr.Unshift(name)
	if i := slices.Index(f.lab.ColumnSymbols(), symbol); i >= 0 {
		return f.Term(n+shift, i)
	}
	if name == lab.TimeSymbol {
		return f.Time(n)
	}
	return f.N(n)
}

// write returns a formula in which each name of a row is given by cell, and each aggregate by whole.
func (f Formulas) write(tree *expr.Node, cell func(name string) string, whole func(n *expr.Node) string) string {
	var texts []string // a symbol cannot be a number, so these go by their rank
	return tree.Replace(func(n *expr.Node) *expr.Node {
		if !n.IsCall(expr.Aggregates...) {
			return nil
		}
		texts = append(texts, whole(n))
		return expr.Sym(strconv.Itoa(len(texts) - 1))
	}).Formula(func(name string) string {
		if rank, err := strconv.Atoi(name); err == nil {
			return texts[rank]
		} else if slices.Contains(f.parameters, name) {
			return f.Expression(Main, expr.Sym(name), nil)
		} else if j := slices.Index(f.lab.AnswerSymbols(), name); j >= 0 {
			return f.Answer(j).Fixed()
		}
		return cell(name)
	})
}

// ColumnAt is the formula of derived column j at step n.
func (f Formulas) ColumnAt(n, j int) string {
	tree := f.lab.Columns[j].Value
	onRow := func(tree *expr.Node) string {
		return f.write(tree, func(name string) string { return f.cellOf(name, n).A1() }, func(whole *expr.Node) string {
			if whole.Name != expr.Sum {
				return f.aggregate(whole)
			}
			from, _ := f.defined(whole.Args[0])
			return f.total(whole.Args[0], func(name string) string { return f.cellOf(name, from).Fixed() + ":" + f.cellOf(name, n).A1() })
		})
	}
	if !tree.IsCall(expr.Sum) {
		return onRow(tree)
	}
	if from, _ := f.defined(tree); n == from {
		return onRow(tree.Args[0])
	}
	return onRow(expr.Apply(expr.Add, expr.Sym(expr.Shifted(f.lab.Columns[j].Symbol, -1)), tree.Args[0]))
}

// AnswerAt is the formula of answer j, or "" for a limit, which no table holds.
func (f Formulas) AnswerAt(j int) string {
	if f.lab.Answers[j].Value.Calls(expr.Limit) {
		return ""
	}
	return f.write(f.lab.Answers[j].Value, nil, f.aggregate)
}

func (f Formulas) total(tree *expr.Node, ranges func(name string) string) string {
	if tree.Op == expr.Symbol && !slices.Contains(f.parameters, tree.Name) {
		return "SUM(" + ranges(tree.Name) + ")"
	}
	// The last term gives the sum its length, even if the rest is a constant.
	if !slices.ContainsFunc(tree.Symbols(), func(name string) bool { return !slices.Contains(f.parameters, name) }) {
		tree = expr.Apply(expr.Add, tree, expr.Apply(expr.Mul, expr.Num(0), expr.Sym(expr.Rank)))
	}
	return "SUMPRODUCT(" + f.write(overRanges(tree), ranges, f.aggregate) + ")"
}

// aggregate writes a function of whole columns. SUMPRODUCT spares it from being an array formula.
func (f Formulas) aggregate(n *expr.Node) string {
	from, to := f.defined(n.Args[0])
	ranges := func(name string) string { return f.cellOf(name, from).Fixed() + ":" + f.cellOf(name, to-1).Fixed() }
	values := func() string { return f.write(overRanges(n.Args[0]), ranges, f.aggregate) }
	switch n.Name {
	case expr.Sum:
		return f.total(n.Args[0], ranges)
	case expr.Term:
		if rank := n.Args[1]; rank.Op == expr.Number {
			return f.cellOf(n.Args[0].Name, int(rank.Value)-f.lab.First).Fixed()
		}
		return "INDEX(" + values() + ",MATCH(" + f.write(n.Args[1], nil, f.aggregate) + "," + ranges(expr.Rank) + ",0))"
	case expr.First:
		return "INDEX(" + ranges(expr.Rank) + ",SUMPRODUCT(MATCH(1,(" + values() + ")*1,0)))"
	case expr.Last:
		return "SUMPRODUCT(MAX((" + values() + ")*" + ranges(expr.Rank) + "))"
	}
	extreme := map[string]string{expr.Largest: "MAX(", expr.Smallest: "MIN("}[n.Name] + values() + ")"
	if n.Args[0].Op == expr.Symbol {
		return extreme
	}
	return "SUMPRODUCT(" + extreme + ")"
}

// overRanges rewrites, as arithmetic, the functions that a spreadsheet does not apply to each cell of a range.
func overRanges(tree *expr.Node) *expr.Node {
	return tree.Replace(func(n *expr.Node) *expr.Node {
		if n.Op != expr.Call {
			return nil
		} else if slices.Contains(expr.Aggregates, n.Name) {
			return n
		}
		args := make([]*expr.Node, len(n.Args))
		for i, arg := range n.Args {
			args[i] = overRanges(arg)
		}
		switch n.Name {
		case "and":
			return expr.Apply(expr.Mul, args...)
		case "or":
			return expr.Fn(">", expr.Apply(expr.Add, args...), expr.Num(0))
		case "if":
			return expr.Apply(expr.Add, expr.Apply(expr.Mul, args[0], args[1]), expr.Apply(expr.Mul, expr.Apply(expr.Sub, expr.Num(1), args[0]), args[2]))
		case "min", "max":
			op := map[string]expr.Op{"min": expr.Sub, "max": expr.Add}[n.Name]
			return expr.Apply(expr.Div, expr.Apply(op, expr.Apply(expr.Add, args...), expr.Fn("abs", expr.Apply(expr.Sub, args...))), expr.Num(2))
		}
		return expr.Fn(n.Name, args...)
	})
}
