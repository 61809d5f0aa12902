package expr

import (
	"cmp"
	"slices"
	"strings"
)

// Simplify returns n with its constants computed, and without its zeros, ones and double signs.
func (n *Node) Simplify() *Node {
	if len(n.Args) == 0 {
		return n
	}
	if v := n.Eval(nil, nil); n.Symbols() == nil && Finite(v) {
		return Num(Tidy(v, 0))
	}
	args := make([]*Node, len(n.Args))
	for i, arg := range n.Args {
		args[i] = arg.Simplify()
	}
	if n.Op == Neg {
		return neg(args[0])
	}
	if build, ok := map[Op]func(a, b *Node) *Node{Add: add, Sub: sub, Mul: mul, Div: div, Pow: pow}[n.Op]; ok {
		return build(args[0], args[1])
	}
	return &Node{Op: n.Op, Name: n.Name, Args: args}
}

// Notation says how symbols and numbers are written in TeX.
type Notation struct {
	Symbol func(name string) string
	Number func(v float64) string      // of a number that is not negative
	Word   func(english string) string // a function's name or a word of a test; nil leaves it in English
	Whole  func(n *Node) string        // a function of a whole column
}

// TeX writes n as a textbook would, in the mathematics of the lab files' markup.
func (w Notation) TeX(n *Node) string {
	if positive, ok := negated(n); ok && (n.Op != Mul || n.Symbols() != nil) { // a worked product keeps both its factors
		return "-" + w.bracket(positive, positive.level() == levelSum || positive.StartsWithMinus())
	}
	switch n.Op {
	case Number:
		return w.Number(n.Value)
	case Symbol:
		return w.Symbol(n.Name)
	case Add, Sub:
		right := n.Args[1]
		return w.TeX(n.Args[0]) + operators[n.Op] + w.bracket(right, right.StartsWithMinus() || n.Op == Sub && right.level() == levelSum)
	case Mul:
		left, right := n.Args[0], n.Args[1]
		second, sign := w.bracket(right, right.level() == levelSum || right.StartsWithMinus()), `\,`
		if strings.HasPrefix(second, `\num`) || strings.HasPrefix(second, `\frac`) || right.Op == Pow && right.Args[0].Symbols() == nil || n.Symbols() == nil && strings.HasPrefix(second, "(") {
			sign = `\times `
		}
		return w.bracket(left, left.level() == levelSum) + sign + second
	case Div:
		return `\frac{` + w.TeX(n.Args[0]) + `}{` + w.TeX(n.Args[1]) + `}`
	case Pow:
		base := w.bracket(n.Args[0], n.Args[0].level() < levelAtom || n.Args[0].Op == Call)
		if strings.Contains(base, "^") {
			base = "{" + base + "}"
		}
		return base + "^{" + w.TeX(n.Args[1]) + "}"
	case Select:
		return `\system{` + w.TeX(n.Args[2]) + `&(` + w.TeX(n.Args[0]) + `\leq ` + w.TeX(n.Args[1]) + `)\\` +
			w.TeX(n.Args[3]) + `&(` + w.TeX(n.Args[0]) + `>` + w.TeX(n.Args[1]) + `)}`
	}
	if slices.Contains(Aggregates, n.Name) && w.Whole != nil {
		return w.Whole(n)
	}
	argument := w.TeX(n.Args[0])
	switch {
	case n.Name == "=" && n.Args[0].Op == Call && n.Args[0].Name == "mod" && n.Args[0].Args[1].is(2) && n.Args[1].is(0):
		return w.TeX(n.Args[0].Args[0]) + `\ \text{` + w.word("is-even") + `}`
	case n.IsComparison():
		return argument + cmp.Or(map[string]string{"<=": `\leq `, ">=": `\geq `, "<>": `\neq `}[n.Name], n.Name) + w.TeX(n.Args[1])
	case n.IsTest():
		return w.bracket(n.Args[0], n.Args[0].Name == "or" && n.Name == "and") + `\ \text{` + w.word(n.Name) + `}\ ` + w.bracket(n.Args[1], n.Args[1].Name == "or" && n.Name == "and")
	case n.Name == "if":
		return `\system{` + w.TeX(n.Args[1]) + `&\quad\text{` + w.word("if") + `}\ ` + argument + `\\` + w.TeX(n.Args[2]) + `&\quad\text{` + w.word("otherwise") + `}}`
	case n.Name == "floor":
		return "⌊" + argument + "⌋"
	case n.Name == "ceil":
		return "⌈" + argument + "⌉"
	case n.Name == "round" && n.Args[1].is(0):
		return `\text{` + w.word(n.Name) + `}(` + argument + `)`
	case n.Name == "sqrt":
		return `\sqrt{` + argument + `}`
	case n.Name == "abs":
		return "|" + argument + "|"
	case n.Name == "exp" && n.Args[0].is(1):
		return `\text{e}`
	case n.Name == "exp" && !strings.Contains(argument, `\frac`):
		return `\text{e}^{` + argument + `}`
	case len(n.Args) == 2:
		argument += `\sep ` + w.TeX(n.Args[1])
	}
	return `\text{` + w.word(n.Name) + `}(` + argument + `)`
}

func (w Notation) word(name string) string {
	if w.Word == nil {
		return name
	}
	return w.Word(name)
}

func (w Notation) bracket(n *Node, needed bool) string {
	if needed {
		return "(" + w.TeX(n) + ")"
	}
	return w.TeX(n)
}
