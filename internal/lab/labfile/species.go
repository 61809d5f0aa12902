package labfile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"tpgen/internal/lab"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

// species reads the populations and the sequences, in the order of the file.
func (r *reader) species(l *lab.Lab, root *node) {
	tables := slices.Concat(r.list(root.get("species")), r.list(root.get("sequence")))
	slices.SortStableFunc(tables, func(a, b *node) int { return a.line - b.line })
	if list := cmp.Or(root.get("species"), root.get("sequence")); list == nil && root.get("column") != nil {
		r.failAt(root.get("column").line, msg.New("labfile.explicit"))
	} else if list == nil {
		r.required(root, "species")
	} else if len(tables) == 0 || len(tables) > maxSpecies {
		r.failAt(list.line, msg.New("labfile.count", msg.Raw(list.key), msg.Int(maxSpecies)))
	}
	for _, n := range tables {
		if r.declare(l, n); r.err != nil {
			return
		}
	}
	l.General = l.First != 0 || l.Neutral() || l.SecondOrder()
	for i, n := range tables {
		if n.get("value") != nil {
			r.explicit(l, i, n.get("value"))
		} else {
			r.rule(l, i, n)
		}
		if slices.ContainsFunc(tables, func(t *node) bool { return t.get("equilibrium") != nil }) {
			l.Species[i].Equilibrium = r.expression(r.required(n, "equilibrium"), l.ParameterSymbols())
		}
	}
	if r.err == nil && l.Species[0].Equilibrium != nil {
		r.checkEquilibrium(l, tables[0].get("equilibrium").line)
	}
	if r.err == nil && root.get("quantity") == nil && l.Neutral() {
		l.Quantity = quantityOf(l.Species)
	}
}

// quantityOf titles the vertical axis of sequences: by the name of a single one, and the unit they share.
func quantityOf(all []lab.Species) msg.Text {
	in := func(lang msg.Lang) string {
		name, unit := lang.T("chart.value"), all[0].Unit.In(lang)
		if len(all) == 1 {
			name = cmp.Or(lab.Called(all[0].Name, all[0].Symbol, lang), name)
		}
		if slices.ContainsFunc(all, func(s lab.Species) bool { return s.Unit.In(lang) != unit }) {
			return name
		}
		return lab.WithUnit(name, unit)
	}
	return msg.Text{FR: in(msg.French), EN: in(msg.English)}
}

// declare reads all of a species but its rule. A second term becomes a parameter.
func (r *reader) declare(l *lab.Lab, n *node) {
	if n.get("value") != nil {
		r.declareExplicit(l, n)
		return
	}
	r.only(n, "symbol", "name", "unit", "initial", "next", "rate", "equilibrium", "value")
	symbol, initial := r.required(n, "symbol"), r.required(n, "initial")
	if r.err != nil {
		return
	}
	terms := []*node{initial}
	if initial.kind == unstable.Array {
		if terms = initial.children; len(terms) == 0 || len(terms) > 2 || len(terms) == 2 && l.Differential() {
			r.failAt(initial.line, msg.New("labfile.initial-terms"))
			return
		}
	}
	s := lab.Species{Symbol: r.symbol(l, r.string(symbol), symbol.line), Signed: n.key == "sequence", Unit: r.text(n.get("unit")), Initial: r.constant(terms[0])}
	r.symbol(l, s.Symbol+strconv.Itoa(l.First), symbol.line)
	s.Name = cmp.Or(r.text(n.get("name")), msg.Text{FR: s.Symbol})
	for _, term := range terms {
		if v := r.constant(term); v < 0 && !s.Signed {
			r.failAt(initial.line, msg.New("labfile.negative-species", msg.New("lab.negative-population", msg.Raw(initial.key), msg.Num(v))))
		}
	}
	if len(terms) == 2 {
		s.Second = r.symbol(l, s.Symbol+strconv.Itoa(l.First+1), symbol.line)
		l.Parameters = append(l.Parameters, lab.Parameter{Symbol: s.Second, Label: msg.Lookup("sheet.second-term"), Value: r.constant(terms[1])})
	}
	l.Species = append(l.Species, s)
}

// rowNames lists what any expression of a row may use beside the columns.
func rowNames(l *lab.Lab) []string { return append(l.ParameterSymbols(), expr.Rank, lab.TimeSymbol) }

func shifted(symbols []string, shifts ...int) []string {
	var names []string
	for _, symbol := range symbols {
		for _, shift := range shifts {
			names = append(names, expr.Shifted(symbol, shift))
		}
	}
	return names
}

func (r *reader) rule(l *lab.Lab, i int, n *node) {
	key, wrong, advice := "next", "rate", "labfile.needs-h"
	if l.Differential() {
		key, wrong, advice = "rate", "next", "labfile.needs-rate"
	}
	if other := n.get(wrong); other != nil {
		r.failAt(other.line, msg.New(advice, msg.Raw(wrong)))
	}
	s, rule, known := &l.Species[i], r.required(n, key), slices.Concat(l.Symbols(), rowNames(l))
	if s.Second != "" {
		known = append(known, shifted(l.Symbols(), -1)...)
	}
	if !l.Differential() {
		known = append(known, shifted(l.Symbols()[:i], 1)...)
	}
	if s.Written = r.expressionIn(expr.Grammar{Sequences: l.Symbols()}, rule, known); r.err != nil {
		return
	}
	if s.Written.Calls(expr.Term) { // more often a product that lacks its sign
		r.failAt(rule.line, msg.New("labfile.rule-rank", msg.Raw(rule.key)))
	}
	s.Rule, s.Text = s.Written, rule.text
	for _, earlier := range l.Species[:i] {
		if next := expr.Shifted(earlier.Symbol, 1); slices.Contains(s.Rule.Symbols(), next) {
			if earlier.Second != "" && s.Second == "" {
				r.failAt(rule.line, msg.New("labfile.two-terms", msg.Raw(next), msg.Raw(rule.key)))
			}
			s.Rule = s.Rule.With(next, earlier.Rule)
			s.Text = lab.TextOf(s.Rule)
		}
	}
	if strings.Contains(s.Text, "_n") {
		s.Text = lab.TextOf(s.Rule)
	}
	isOwn := func(name string) bool {
		return slices.Contains(l.Symbols(), name) || slices.Contains(l.ParameterSymbols(), name)
	}
	l.General = l.General || s.Rule.Calls(expr.Stepwise...) || s.Rule != s.Written || slices.ContainsFunc(s.Rule.Symbols(), func(name string) bool { return !isOwn(name) })
}

// checkEquilibrium tries the closed form with the file's parameters and with
// others nearby, since it becomes a formula that must follow them.
func (r *reader) checkEquilibrium(l *lab.Lab, line int) {
	moved := l.Settings()[len(l.Species):][:len(l.Parameters)]
	for i := range moved {
		moved[i].Value *= 1 + 1e-3/float64(i+2)
	}
	nearby, _ := l.With(moved...)
	for _, trial := range []*lab.Lab{l, nearby} {
		model, err := trial.Model()
		if err != nil {
			r.failAt(line, msg.Explain(err))
			return
		}
		point, fixed := trial.ClosedForm(), false
		if point != nil {
			_, fixed = model.EquilibriumAt(point)
		}
		switch {
		case fixed:
		case trial == l:
			r.failAt(line, msg.New("labfile.not-an-equilibrium"))
		default:
			r.failAt(line, msg.New("labfile.equilibrium-by-chance"))
		}
	}
}
