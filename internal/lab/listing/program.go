package listing

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

// program keeps each column in a dictionary, by rank.
type program struct {
	*writer
	n, k string // the names of a rank, and of one within a sum
	last int    // the rank that it computes up to
}

// Program returns a program that prints the key's table, a row to a line, then its answers.
func Program(k *key.Key, lang msg.Lang) string {
	w := newWriter(k, lang)
	p := &program{writer: w, n: w.free("n"), k: w.free("k"), last: k.Last()}
	for j, d := range k.Lab.Answers {
		p.last = max(p.last, k.Answers[j].Reach)
		d.Value.Walk(func(n *expr.Node) { p.last = max(p.last, p.nearLimit(n)) })
	}
	if p.last > k.Last() {
		p.last += 2 // a column may use the terms after its own
	}
	p.comment(k.Lab.Title.In(lang))
	p.terms()
	for j := range k.Lab.Columns {
		p.column(j)
	}
	p.add(0, "")
	p.add(0, `print("n", {})`, each(k.Lab.ColumnSymbols(), func(_ int, symbol string) string { return strconv.Quote(symbol) }))
	p.add(0, "for {} in {}:", p.n, ranks(k.Lab.First, k.Last()+1))
	p.add(1, "print({}, {})", p.n, each(k.Lab.ColumnSymbols(), func(_ int, symbol string) string { return variable(symbol) + ".get(" + p.n + ")" }))
	for j := range k.Lab.Answers {
		p.answer(j)
	}
	return p.text()
}

func ranks(from, to int) string { return "range(" + strconv.Itoa(from) + ", " + strconv.Itoa(to) + ")" }

func (p *program) comment(text string) { p.add(0, "# {}", strings.Join(strings.Fields(text), " ")) }

// nearLimit returns the rank whose term stands for a finite limit, or 0 if n is something else.
func (p *program) nearLimit(n *expr.Node) int {
	if !n.IsCall(expr.Limit) || !expr.Finite(p.Number(n)) {
		return 0
	}
	return p.Nearest(n.Args[0], p.Number(n))
}

func (p *program) at(tree *expr.Node, rank string) string {
	return p.write(tree, rank, func(symbol string, shift int) string {
		switch {
		case shift > 0:
			return variable(symbol) + "[" + rank + " + " + strconv.Itoa(shift) + "]"
		case shift < 0:
			return variable(symbol) + "[" + rank + " - " + strconv.Itoa(-shift) + "]"
		}
		return variable(symbol) + "[" + rank + "]"
	}, func(n *expr.Node) string { return p.whole(n, rank) })
}

// whole writes an aggregate. On a row, which has a rank, a sum stops there.
func (p *program) whole(n *expr.Node, rank string) string {
	inside, k := n.Args[0], p.k+strings.Repeat("_", strings.Count(rank, p.k)*len(rank))
	from, to := key.Defined(p.Along(inside))
	rows := ranks(p.lab.First+from, p.lab.First+to)
	if found := p.Number(n); (n.Name == expr.First || n.Name == expr.Last) && found >= float64(p.Last()) {
		rows = ranks(p.lab.First+from, int(found)+1)
	}
	switch n.Name {
	case expr.Term:
		return variable(inside.Name) + "[" + p.at(n.Args[1], rank) + "]"
	case expr.Limit:
		if limit := p.Number(n); math.IsInf(limit, 0) {
			return `float("` + strings.ToLower(strconv.FormatFloat(limit, 'g', -1, 64)) + `")`
		}
		return "(" + p.at(inside, strconv.Itoa(p.nearLimit(n))) + ")"
	case expr.First, expr.Last:
		return map[string]string{expr.First: "min(", expr.Last: "max("}[n.Name] + k + " for " + k + " in " + rows + " if " + p.at(inside, k) + ")"
	case expr.Sum:
		if rank != "" {
			rows = "range(" + strconv.Itoa(p.lab.First+from) + ", " + rank + " + 1)"
		}
	}
	return cmp.Or(map[string]string{expr.Largest: "max", expr.Smallest: "min"}[n.Name], n.Name) + "(" + p.at(inside, k) + " for " + k + " in " + rows + ")"
}

func (p *program) terms() {
	l := p.lab
	for i, s := range l.Species {
		if l.IsExplicit() {
			p.add(0, "{} = {{}: {} for {} in {}}", variable(s.Symbol), p.n, p.at(s.Explicit, p.n), p.n, ranks(l.First, p.last+1))
			continue
		}
		given := strconv.Itoa(l.First) + ": " + number(s.Initial)
		if l.SecondOrder() {
			given += ", " + strconv.Itoa(l.First+1) + ": " + number(p.Terms[1][i])
		}
		p.add(0, "{} = {{}}", variable(s.Symbol), given)
	}
	if l.IsExplicit() {
		return
	} else if l.Stages() > 0 {
		p.rungeKutta()
		return
	}
	from := l.First
	if l.SecondOrder() {
		from++
	}
	p.add(0, "for {} in {}:", p.n, ranks(from, p.last))
	for i, s := range l.Species {
		p.add(1, "{}[{} + 1] = {}", variable(s.Symbol), p.n, p.at(p.step(i, s.Written), p.n))
	}
}

func (p *program) rungeKutta() {
	l, slopes, h, n := p.lab, p.free(p.lang.T("word.python-slopes")), p.free("h"), p.n
	names := each(l.Symbols(), func(_ int, symbol string) string { return variable(symbol) })
	p.add(0, "{} = {}", h, number(l.H))
	p.add(0, "def {}({}, {}):", slopes, n, names)
	p.add(1, "return [{}]", each(l.Species, func(_ int, s lab.Species) string {
		return p.write(s.Rule, n, func(symbol string, _ int) string { return variable(symbol) }, nil)
	}))
	p.add(0, "for {} in {}:", n, ranks(l.First, p.last))
	slope := func(stage, i int) string { return p.free("k"+strconv.Itoa(stage+1)) + "[" + strconv.Itoa(i) + "]" }
	for stage, ahead := range []string{"", " + 0.5", " + 0.5", " + 1"} {
		p.add(1, "{} = {}({}, {})", p.free("k"+strconv.Itoa(stage+1)), slopes, n+ahead, each(l.Symbols(), func(i int, symbol string) string {
			if term := variable(symbol) + "[" + n + "]"; stage == 0 {
				return term
			} else if stage < 3 {
				return term + " + " + h + "/2*" + slope(stage-1, i)
			}
			return variable(symbol) + "[" + n + "] + " + h + "*" + slope(stage-1, i)
		}))
	}
	for i, symbol := range l.Symbols() {
		p.add(1, "{}[{} + 1] = {}[{}] + {}/6*({} + 2*{} + 2*{} + {})", variable(symbol), n, variable(symbol), n, h, slope(0, i), slope(1, i), slope(2, i), slope(3, i))
	}
}

// column leaves out the rows on which it is undefined.
func (p *program) column(j int) {
	d, name := p.lab.Columns[j], variable(p.lab.Columns[j].Symbol)
	p.add(0, "")
	p.comment(d.Name.In(p.lang))
	p.add(0, name+" = {}")
	p.add(0, "for {} in {}:", p.n, ranks(p.lab.First, p.last+1))
	value := p.at(d.Value, p.n)
	if inside, isSum := summed(d.Value); isSum {
		value = name + ".get(" + p.n + " - 1, 0) + (" + p.at(inside, p.n) + ")"
	}
	if !slices.ContainsFunc(p.Columns[j], math.IsNaN) && p.last == p.Last() {
		p.add(1, "{}[{}] = {}", name, p.n, value)
		return
	}
	p.add(1, "try:")
	p.add(2, "{}[{}] = {}", name, p.n, value)
	p.add(1, "except (KeyError, ArithmeticError, ValueError):")
	p.add(2, "pass")
}

func (p *program) answer(j int) {
	d, value := p.lab.Answers[j], "None"
	p.add(0, "")
	if p.comment(d.Name.In(p.lang)); d.Value.Calls(expr.Limit) {
		p.comment(p.lang.T("word.python-limit"))
	}
	if p.Answers[j].Exists() {
		value = p.at(d.Value, "")
	}
	p.add(0, "{} = {}", variable(d.Symbol), value)
	p.add(0, "print({}, {})", strconv.Quote(d.Symbol+" ="), variable(d.Symbol))
}
