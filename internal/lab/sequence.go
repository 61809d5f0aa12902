package lab

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats/scalar"

	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

// TimeSymbol is the name of the time in an expression.
const TimeSymbol = "t"

// Derived is a column computed on each row from the sequences, or an answer computed from the whole table.
type Derived struct {
	Symbol     string
	Name, Unit msg.Text
	Value      *expr.Node
}

func symbolsOf(all []Derived) []string {
	return column(all, func(d Derived) string { return d.Symbol })
}

// IsMoney reports whether it is an amount, which is given to the cent.
func (d Derived) IsMoney() bool {
	return slices.Contains([]string{"€", "$", "£", "euros"}, d.Unit.FR)
}

// ColumnSymbols lists the species' symbols, then the derived columns'.
func (l *Lab) ColumnSymbols() []string { return append(l.Symbols(), symbolsOf(l.Columns)...) }

// Column describes a species or, from i = their number, a derived column. A species has no Value.
func (l *Lab) Column(i int) Derived {
	if i >= len(l.Species) {
		return l.Columns[i-len(l.Species)]
	}
	return Derived{Symbol: l.Species[i].Symbol, Name: l.Species[i].Name, Unit: l.Species[i].Unit}
}

// AnswerSymbols lists the answers' symbols.
func (l *Lab) AnswerSymbols() []string { return symbolsOf(l.Answers) }

// Count is the number of steps in the table.
func (l *Lab) Count() int { return l.Steps - l.First }

// TimeAt is the time that many steps after the first rank.
func (l *Lab) TimeAt(steps int) float64 {
	if l.Time.Start == 0 {
		steps += l.First
	}
	return l.Time.Start + float64(float64(steps)*cmp.Or(l.H, 1))
}

// HasClock reports whether the table has a column for the time. A lab of sequences has none that would only repeat n.
func (l *Lab) HasClock() bool { return !l.General || l.Differential() || l.Time.Start != 0 }

// Neutral reports whether the lab is not all about populations, and must not speak of them.
func (l *Lab) Neutral() bool {
	return slices.ContainsFunc(l.Species, func(s Species) bool { return s.Signed })
}

// SecondOrder reports whether some second term is given rather than computed.
func (l *Lab) SecondOrder() bool {
	return slices.ContainsFunc(l.Species, func(s Species) bool { return s.Second != "" })
}

// IsExplicit reports whether every sequence is given by a formula.
func (l *Lab) IsExplicit() bool {
	return !slices.ContainsFunc(l.Species, func(s Species) bool { return s.Explicit == nil })
}

// InitialName is the name of the setting that holds species i's first term: x0, or u1 if the first rank is 1.
func (l *Lab) InitialName(i int) string { return l.Species[i].Symbol + strconv.Itoa(l.First) }

// Subscript writes a rank in small digits.
func Subscript(rank int) string {
	return strings.Map(func(r rune) rune { return r - '0' + '₀' }, strconv.Itoa(rank))
}

// Called is the name of a column or an answer, or "" if it adds nothing to the symbol, as "Suite u" does.
func Called(name msg.Text, symbol string, lang msg.Lang) string {
	text := name.In(lang)
	bare := strings.Trim(strings.TrimPrefix(strings.TrimPrefix(strings.ToLower(text), "suite "), "sequence "), "()")
	if bare == strings.ToLower(symbol) || bare == strings.ToLower(symbol)+"_n" {
		return ""
	}
	return text
}

// WithUnit puts a unit, if there is one, in brackets after a text.
func WithUnit(text, unit string) string {
	if unit == "" {
		return text
	}
	return text + " (" + unit + ")"
}

// IsGiven reports whether species i's term, that many steps after the first, is a datum.
func (l *Lab) IsGiven(steps, i int) bool {
	return steps == 0 && l.Species[i].Explicit == nil || steps == 1 && l.Species[i].Second != ""
}

// NamesTime reports whether t is the time, and not the symbol of something that the lab defines.
func (l *Lab) NamesTime() bool {
	return !slices.Contains(slices.Concat(l.ColumnSymbols(), l.ParameterSymbols(), l.AnswerSymbols()), TimeSymbol)
}

// AtRow returns an expression of the rank and the time, that many steps after the first rank.
func (l *Lab) AtRow(tree *expr.Node, steps int) *expr.Node {
	if l.NamesTime() {
		tree = tree.With(TimeSymbol, expr.Num(l.TimeAt(steps)))
	}
	return tree.With(expr.Rank, expr.Num(float64(l.First+steps)))
}

// FirstTerm is the first term of a sequence that is given by a formula. It is not finite if the formula is undefined there.
func (l *Lab) FirstTerm(explicit *expr.Node) float64 {
	return l.AtRow(l.Bind(explicit), 0).Eval(nil, nil)
}

// followFormulas works out the first terms of the explicit sequences again, from the numbers that l has taken
// since it was a clone of before. A setting may repeat such a term, but not choose it.
func (l *Lab) followFormulas(before *Lab) error {
	for i := range l.Species {
		s := &l.Species[i]
		if s.Explicit == nil {
			continue
		}
		first := l.FirstTerm(s.Explicit)
		is := func(v float64) bool { return scalar.EqualWithinAbsOrRel(s.Initial, v, 0, 1e-12) }
		if !expr.Finite(first) {
			return msg.New("lab.undefined-first", msg.Raw(s.Symbol), msg.Int(l.First))
		} else if !is(first) && !is(before.Species[i].Initial) {
			return msg.New("lab.explicit-first", msg.Raw(l.InitialName(i)))
		}
		s.Initial = first
	}
	return nil
}

// replaceCoefficient gives another value to a number typed in the expressions. l is a fresh clone.
func (l *Lab) replaceCoefficient(s Setting) {
	replace := func(tree *expr.Node) *expr.Node {
		return tree.Replace(func(n *expr.Node) *expr.Node {
			if n.Op == expr.Number && n.Name == s.Name {
				return &expr.Node{Op: expr.Number, Name: s.Name, Value: s.Value}
			}
			return nil
		})
	}
	l.Coefficients, l.Columns, l.Answers = slices.Clone(l.Coefficients), slices.Clone(l.Columns), slices.Clone(l.Answers)
	l.Coefficients[slices.IndexFunc(l.Coefficients, func(c Setting) bool { return c.Name == s.Name })] = s
	for i := range l.Species {
		own := &l.Species[i]
		own.Rule, own.Written = replace(own.Rule), replace(own.Written)
		if own.Text, own.Equilibrium = TextOf(own.Rule), nil; own.Explicit != nil {
			own.Explicit = replace(own.Explicit)
		}
	}
	for _, all := range [][]Derived{l.Columns, l.Answers} {
		for i := range all {
			all[i].Value = replace(all[i].Value)
		}
	}
}

// TextOf writes a rule so that it reads back as it is.
func TextOf(rule *expr.Node) string {
	return strings.ReplaceAll(rule.Formula(func(symbol string) string { return symbol }), ",", ";")
}

// Linked reports whether some rule uses another species than its own.
func (l *Lab) Linked() bool {
	return slices.ContainsFunc(l.Species, func(s Species) bool {
		return slices.ContainsFunc(s.Rule.Symbols(), func(name string) bool {
			symbol, _ := expr.Unshift(name)
			return symbol != s.Symbol && slices.Contains(l.Symbols(), symbol)
		})
	})
}
