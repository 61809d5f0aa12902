package listing

import (
	"math"
	"slices"
	"strconv"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

// Exercise is a function for students to complete.
type Exercise struct {
	Whole, Gapped string
	// Answer is the rank, among the lab's, of the threshold that it returns, or −1 if it returns a term.
	Answer int
	// Sum is the symbol of the running sum whose term it returns, if it is not the sequences'.
	Sum  string
	Name string // the function's
}

// Function returns the search for the lab's first threshold that a short loop can find,
// or else the computation of a running sum or of a term. It is false for RK4, which is too long for an exercise.
func Function(k *key.Key, lang msg.Lang) (Exercise, bool) {
	if k.Lab.Stages() > 0 {
		return Exercise{}, false
	}
	e := Exercise{Answer: -1}
	for j, d := range k.Lab.Answers {
		if _, ok := neededColumns(k.Lab, d.Value); ok && k.Answers[j].Exists() && e.Answer < 0 && holdsUntil(k, j) {
			e.Answer = j
		}
	}
	var sum []lab.Derived
	for _, d := range k.Lab.Columns {
		if _, isSum := summed(d.Value); isSum && e.Answer < 0 && e.Sum == "" && !math.IsNaN(k.Along(d.Value)[0]) {
			if columns, ok := neededColumns(k.Lab, expr.Fn(expr.First, expr.Sym(d.Symbol))); ok {
				sum, e.Sum = columns, d.Symbol
			}
		}
	}
	switch {
	case e.Answer >= 0:
		e.Name = lang.T("word.python-threshold")
	case sum != nil:
		e.Name = lang.T("word.python-sum")
	default:
		e.Name = lang.T("word.python-term")
	}
	for text, gapped := range map[*string]bool{&e.Whole: false, &e.Gapped: true} {
		l := &loop{writer: newWriter(k, lang), gapped: gapped}
		l.plain = true
		if e.Answer < 0 {
			l.term(e.Name, sum)
		} else {
			l.threshold(e.Name, k.Lab.Answers[e.Answer].Value)
		}
		*text = l.text()
	}
	return e, true
}

// holdsUntil reports whether answer j, if it is the last rank at which a test holds, comes just before the first at which it fails.
func holdsUntil(k *key.Key, j int) bool {
	tree := k.Lab.Answers[j].Value
	return tree.Name != expr.Last || k.Number(expr.Fn(expr.First, tree.Args[0].Negation())) == k.Answers[j].Value+1
}

// neededColumns lists those that a threshold tests. It is false if one needs more than the current row and a running sum.
func neededColumns(l *lab.Lab, answer *expr.Node) (columns []lab.Derived, ok bool) {
	if !answer.IsCall(expr.First, expr.Last) {
		return nil, false
	}
	test := answer.Args[0]
	names, ok := test.Symbols(), !test.Calls(expr.Aggregates...)
	for _, d := range slices.Backward(l.Columns) {
		if slices.Contains(names, d.Symbol) {
			inside, _ := summed(d.Value)
			columns, names, ok = slices.Insert(columns, 0, d), append(names, inside.Symbols()...), ok && !inside.Calls(expr.Aggregates...)
		}
	}
	known := slices.Concat(l.ColumnSymbols(), l.ParameterSymbols(), []string{expr.Rank, lab.TimeSymbol})
	return columns, ok && !slices.ContainsFunc(names, func(name string) bool { return !slices.Contains(known, name) })
}

// summed returns what a running sum adds, or else tree itself.
func summed(tree *expr.Node) (*expr.Node, bool) {
	if tree.IsCall(expr.Sum) {
		return tree.Args[0], true
	}
	return tree, false
}

// loop writes a function that keeps only the current terms and, for a rule of order 2, the next ones.
type loop struct {
	*writer
	gapped bool
}

func (l *loop) gap(text string) string {
	if l.gapped {
		return "..."
	}
	return text
}

func (l *loop) ahead(symbol string) string {
	return l.free(symbol + "_" + l.lang.T("word.python-next"))
}

func (l *loop) current(tree *expr.Node, rank string) string {
	return l.write(tree, rank, func(symbol string, _ int) string { return variable(symbol) }, nil)
}

func (l *loop) names() string {
	return each(l.lab.Symbols(), func(_ int, symbol string) string { return variable(symbol) })
}

func (l *loop) start() {
	for i, s := range l.lab.Species {
		first := number(s.Initial)
		if fraction, ok := expr.Fraction(s.Initial); ok {
			first = expr.Python{}.Write(fraction)
		} else if s.Explicit != nil {
			first = l.current(s.Explicit, strconv.Itoa(l.lab.First))
		}
		l.add(1, "{} = {}", variable(s.Symbol), first)
		if l.lab.SecondOrder() {
			l.add(1, "{} = {}", l.ahead(s.Symbol), number(l.Terms[1][i]))
		}
	}
}

// advance moves on from the row of that rank. All the terms change at once.
func (l *loop) advance(rank string) {
	if !l.lab.SecondOrder() {
		l.add(2, "{} = {}", l.names(), each(l.lab.Species, func(i int, s lab.Species) string { return l.gap(l.current(l.step(i, s.Rule), rank)) }))
		return
	}
	ahead := each(l.lab.Symbols(), func(_ int, symbol string) string { return l.ahead(symbol) })
	l.add(2, "{}, {} = {}, {}", l.names(), ahead, ahead, each(l.lab.Species, func(_ int, s lab.Species) string {
		return l.gap(l.write(s.Rule, "("+rank+" + 1)", func(symbol string, shift int) string {
			if shift < 0 {
				return variable(symbol)
			}
			return l.ahead(symbol)
		}, nil))
	}))
}

// formulas gives the terms of a rank, in a lab of explicit sequences.
func (l *loop) formulas(rank string) string {
	return each(l.lab.Species, func(_ int, s lab.Species) string { return l.gap(l.current(s.Explicit, rank)) })
}

// term returns the sequences' terms of rank n or, if it is given columns, the last one's.
func (l *loop) term(name string, columns []lab.Derived) {
	n, k, first := l.free("n"), l.free("k"), strconv.Itoa(l.lab.First)
	if l.add(0, "def {}({}):", name, n); l.lab.IsExplicit() && columns == nil {
		l.add(1, "return {}", l.formulas(n))
		return
	}
	l.start()
	l.startColumns(columns, first)
	rank := "(" + k + " + 1)" // of the row being computed
	switch {
	case l.lab.IsExplicit():
		rank = k
		l.add(1, "for {} in range({}, {}):", k, strconv.Itoa(l.lab.First+1), l.gap(n+" + 1"))
		l.add(2, "{} = {}", l.names(), l.formulas(k))
	case l.lab.First == 0:
		l.add(1, "for {} in range({}):", k, l.gap(n))
		l.advance(k)
	default:
		l.add(1, "for {} in range({}, {}):", k, first, l.gap(n))
		l.advance(k)
	}
	if l.advanceColumns(columns, rank); columns != nil {
		l.add(1, "return {}", variable(columns[len(columns)-1].Symbol))
	} else {
		l.add(1, "return {}", l.names())
	}
}

func (l *loop) threshold(name string, answer *expr.Node) {
	n := l.free("n")
	columns, _ := neededColumns(l.lab, answer)
	l.add(0, "def {}():", name)
	l.add(1, "{} = {}", n, strconv.Itoa(l.lab.First))
	l.start()
	l.startColumns(columns, n)
	goesOn, result := answer.Args[0].Negation(), n
	if answer.Name == expr.Last {
		goesOn, result = answer.Args[0], l.gap(n+" - 1")
	}
	l.add(1, "while {}:", l.gap(l.current(goesOn, n)))
	if l.lab.IsExplicit() {
		l.add(2, "{} = {} + 1", n, n)
		l.add(2, "{} = {}", l.names(), l.formulas(n))
	} else {
		l.advance(n)
		l.add(2, "{} = {} + 1", n, n)
	}
	l.advanceColumns(columns, n)
	l.add(1, "return {}", result)
}

func (l *loop) startColumns(columns []lab.Derived, rank string) {
	for _, d := range columns {
		inside, _ := summed(d.Value)
		l.add(1, "{} = {}", variable(d.Symbol), l.current(inside, rank))
	}
}

// advanceColumns brings columns to the row of that rank, which the sequences have reached.
func (l *loop) advanceColumns(columns []lab.Derived, rank string) {
	for _, d := range columns {
		inside, isSum := summed(d.Value)
		if isSum {
			inside = expr.Apply(expr.Add, expr.Sym(d.Symbol), inside)
		}
		l.add(2, "{} = {}", variable(d.Symbol), l.gap(l.current(inside, rank)))
	}
}
