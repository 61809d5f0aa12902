// Package expr holds the expressions in which a lab states its model.
//
// One tree gives the values computed in Go, the spreadsheet formula, the exact
// derivatives and the typeset mathematics, so these cannot disagree. Trees are
// never modified once built.
package expr

import "slices"

// Op is the operation at a node.
type Op uint8

// The operations. Select only comes out of a derivative: it is its third
// argument where the first is at most the second, and its fourth elsewhere.
const (
	Number Op = iota
	Symbol
	Neg
	Add
	Sub
	Mul
	Div
	Pow
	Call
	Select
)

// Node is an expression.
type Node struct {
	Op    Op
	Value float64 // of a Number
	Name  string  // of a Symbol, of the function in a Call, or of a Number that may be replaced
	Args  []*Node
}

// Num returns the constant v.
func Num(v float64) *Node { return &Node{Op: Number, Value: v} }

// Sym returns the variable or parameter called name.
func Sym(name string) *Node { return &Node{Op: Symbol, Name: name} }

// Apply returns op applied to args, as written.
func Apply(op Op, args ...*Node) *Node { return &Node{Op: op, Args: args} }

// Fn returns a function, a comparison or a connective applied to args.
func Fn(name string, args ...*Node) *Node { return call(name, args...) }

// IsCall reports whether n itself is a call of one of those functions.
func (n *Node) IsCall(names ...string) bool { return n.Op == Call && slices.Contains(names, n.Name) }

// Calls reports whether n uses one of those functions.
func (n *Node) Calls(names ...string) bool {
	found := false
	n.Walk(func(m *Node) { found = found || m.IsCall(names...) })
	return found
}

func call(name string, args ...*Node) *Node { return &Node{Op: Call, Name: name, Args: args} }

func (n *Node) is(v float64) bool { return n.Op == Number && n.Value == v }

// Symbols lists the names n uses, each once, in reading order.
func (n *Node) Symbols() []string {
	var names []string
	n.Walk(func(m *Node) {
		if m.Op == Symbol && !slices.Contains(names, m.Name) {
			names = append(names, m.Name)
		}
	})
	return names
}

// Walk visits n and everything below it, in reading order.
func (n *Node) Walk(visit func(*Node)) {
	visit(n)
	for _, arg := range n.Args {
		arg.Walk(visit)
	}
}

// Replace returns n with each node for which with returns another replaced by it.
func (n *Node) Replace(with func(*Node) *Node) *Node {
	if other := with(n); other != nil {
		return other
	}
	if len(n.Args) == 0 {
		return n
	}
	out := &Node{Op: n.Op, Name: n.Name, Args: make([]*Node, len(n.Args))}
	for i, arg := range n.Args {
		out.Args[i] = arg.Replace(with)
	}
	return out
}

// Bind returns n with each of names replaced by the number at the same place in values.
func (n *Node) Bind(names []string, values []float64) *Node {
	return n.Replace(func(m *Node) *Node {
		if i := slices.Index(names, m.Name); m.Op == Symbol && i >= 0 {
			return Num(values[i])
		}
		return nil
	})
}

// With returns n with a symbol replaced by an expression.
func (n *Node) With(symbol string, by *Node) *Node {
	return n.Replace(func(m *Node) *Node {
		if m.Op == Symbol && m.Name == symbol {
			return by
		}
		return nil
	})
}

// IsRational reports whether n uses the four operations alone.
func (n *Node) IsRational() bool {
	rational := true
	n.Walk(func(m *Node) { rational = rational && m.Op < Pow })
	return rational
}
