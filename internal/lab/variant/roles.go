package variant

import (
	"slices"

	"tpgen/internal/lab"
	"tpgen/internal/maths/expr"
)

// role is what a setting does in a lab.
type role int

const (
	constant    role = iota // gives the model its shape: a step, a half, a change of unit
	firstTerm               // or the second, if it is given
	coefficient             // of a rule, or a parameter
	bound                   // only found in the tests of columns and answers
	derived                 // only found in columns and answers, outside a test
)

func rulesOf(l *lab.Lab) (trees []*expr.Node) {
	for _, s := range l.Species {
		trees = append(trees, s.Rule)
	}
	return trees
}

func derivedOf(l *lab.Lab) (trees []*expr.Node) {
	for _, d := range slices.Concat(l.Columns, l.Answers) {
		trees = append(trees, d.Value)
	}
	return trees
}

// anyNode reports whether some node of the trees passes a test.
func anyNode(trees []*expr.Node, test func(*expr.Node) bool) (found bool) {
	for _, tree := range trees {
		tree.Walk(func(n *expr.Node) { found = found || test(n) })
	}
	return found
}

// rolesOf gives the role of each of the lab's settings.
func rolesOf(l *lab.Lab) []role {
	settings, rules, others := l.Settings(), rulesOf(l), derivedOf(l)
	roles := make([]role, len(settings))
	for i, s := range settings {
		is := func(n *expr.Node) bool { return n.Args == nil && n.Name == s.Name }
		divides := func(n *expr.Node) bool { return n.Op == expr.Div && is(n.Args[1]) }
		compared := func(n *expr.Node) bool { return n.IsComparison() && slices.ContainsFunc(n.Args, is) }
		arithmetical := func(n *expr.Node) bool { return n.IsCall("mod") }
		typed := i >= len(settings)-len(l.Coefficients)
		switch {
		case i < len(l.Species) && l.Species[i].Explicit != nil:
			roles[i] = constant
		case i < len(l.Species) || slices.ContainsFunc(l.Species, func(own lab.Species) bool { return own.Second == s.Name }):
			roles[i] = firstTerm
		case l.Differential() && s.Name == lab.StepSymbol,
			s.Value == 9.81, // gravity
			typed && slices.Contains([]float64{2, 12, 100}, s.Value) && anyNode(rules, divides),
			typed && anyNode(rules, arithmetical):
			roles[i] = constant
		case anyNode(rules, is):
			roles[i] = coefficient
		case anyNode(others, compared) && (s.Value >= 0.1 || s.Value != unit(s.Value)): // 0.001 is a precision
			roles[i] = bound
		default:
			roles[i] = derived
		}
	}
	return roles
}
