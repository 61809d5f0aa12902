package labfile

import (
	"cmp"
	"slices"
	"strconv"

	"tpgen/internal/lab"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

// declareExplicit reads all of a sequence that is given by a formula, but that formula.
func (r *reader) declareExplicit(l *lab.Lab, n *node) {
	value := n.get("value")
	switch other := cmp.Or(n.get("initial"), n.get("next"), n.get("rate")); {
	case other != nil:
		r.failAt(other.line, msg.New("labfile.explicit-and-rule", msg.Raw(other.key)))
	case n.key != "sequence":
		r.failAt(value.line, msg.New("labfile.explicit"))
	case l.Differential():
		r.failAt(value.line, msg.New("labfile.explicit-column"))
	}
	r.only(n, "symbol", "name", "unit", "value")
	symbol := r.required(n, "symbol")
	if r.err != nil {
		return
	}
	s := lab.Species{Symbol: r.symbol(l, r.string(symbol), symbol.line), Signed: true, Unit: r.text(n.get("unit"))}
	r.symbol(l, s.Symbol+strconv.Itoa(l.First), symbol.line)
	s.Name = cmp.Or(r.text(n.get("name")), msg.Text{FR: s.Symbol})
	l.Species = append(l.Species, s)
}

// explicit reads the formula of species i, and turns it into a first term and a rule like any other.
func (r *reader) explicit(l *lab.Lab, i int, value *node) {
	formula := r.expressionIn(expr.Grammar{Sequences: l.Symbols()}, value, append(shifted(l.Symbols(), 0, -1, 1), rowNames(l)...))
	if r.err != nil {
		return
	}
	s := &l.Species[i]
	if slices.ContainsFunc(formula.Symbols(), func(name string) bool {
		symbol, _ := expr.Unshift(name)
		return slices.Contains(l.Symbols(), symbol)
	}) {
		r.failAt(value.line, msg.New("labfile.explicit-column"))
		return
	}
	if s.Explicit, s.Initial = formula, l.FirstTerm(formula); !expr.Finite(s.Initial) {
		r.failAt(value.line, msg.New("lab.undefined-first", msg.Raw(s.Symbol), msg.Int(l.First)))
	}
	s.Rule = formula.Replace(func(n *expr.Node) *expr.Node {
		if n.Op == expr.Symbol && !slices.Contains(l.ParameterSymbols(), n.Name) {
			return expr.Apply(expr.Add, n, expr.Num(1))
		}
		return nil
	})
	s.Written, s.Text = s.Rule, lab.TextOf(s.Rule)
}
