package key

import (
	"math"
	"slices"
	"sync"

	"tpgen/internal/lab"
	"tpgen/internal/lab/layout"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

// Answer is the value of one of the lab's answers.
type Answer struct {
	Value float64 // NaN if there is none; a limit may be infinite
	Reach int     // the rank that it needs, if the table stops before; otherwise 0
}

// Exists reports whether there is something to ask for.
func (a Answer) Exists() bool { return !math.IsNaN(a.Value) }

// In writes the answer to that many significant digits.
func (a Answer) In(lang msg.Lang, digits int) string {
	switch {
	case !a.Exists():
		return lang.T("word.none")
	case math.IsInf(a.Value, 1):
		return "+∞"
	case math.IsInf(a.Value, -1):
		return "−∞"
	}
	return lang.Digits(a.Value, digits)
}

func (k *Key) derive() {
	l := k.Lab
	k.far = sync.OnceValue(func() *table { return withoutNoise(l, k.Model.Terms(k.Terms[0], farSteps), len(k.Terms)) })
	if l.Columns != nil || l.Answers != nil {
		t := k.table()
		for _, d := range l.Columns {
			k.Columns = append(k.Columns, t.columns[d.Symbol])
		}
		k.Answers = t.answerAll()
	}
	k.dropNoise()
}

func (k *Key) table() *table {
	t := newTable(k.Lab, k.Terms)
	t.further = k.far
	for i, a := range k.Answers {
		t.answers[k.Lab.Answers[i].Symbol] = a.Value
	}
	return t
}

func (t *table) answerAll() []Answer {
	var answers []Answer
	for _, d := range t.lab.Answers {
		t.reach = 0
		v := t.number(d.Value)
		if math.IsInf(v, 0) && !d.Value.Calls(expr.Limit) {
			v = math.NaN()
		}
		t.answers[d.Symbol], answers = v, append(answers, Answer{v, t.reach})
	}
	return answers
}

// Row lists the species, then the derived columns, that many steps after the first rank.
func (k *Key) Row(n int) []float64 {
	row := slices.Clone(k.Terms[n])
	for _, column := range k.Columns {
		row = append(row, column[n])
	}
	return row
}

// Along computes an expression of the lab on every row of its table.
func (k *Key) Along(tree *expr.Node) []float64 { return k.table().along(tree) }

// Number computes an expression that has one value for the whole table.
func (k *Key) Number(tree *expr.Node) float64 { return k.table().number(tree) }

// Limit is where a species or a column goes: a number, an infinity, or NaN if tpgen cannot tell.
func (k *Key) Limit(symbol string) float64 {
	far := k.far()
	return limitOf(far.columns[symbol], (&table{lab: k.Lab, rows: len(k.Terms)}).settlesFrom())
}

// Nearest returns the first rank, however far, at which an expression is closest to a value.
func (k *Key) Nearest(tree *expr.Node, value float64) int {
	values := k.table().far().along(tree)
	from, to := Defined(values)
	best := from
	for n := from; n < to; n++ {
		if math.Abs(values[n]-value) < math.Abs(values[best]-value) {
			best = n
		}
	}
	return k.Lab.First + best
}

// ownTable is the table of any terms, such as a student's, with their values for the derived columns that are not nil.
func ownTable(l *lab.Lab, terms, columns [][]float64) *table {
	t := newTable(l, terms)
	for j, values := range columns {
		if values != nil {
			t.columns[l.Columns[j].Symbol] = values
		}
	}
	return t
}

// DeriveColumn computes column j from any terms, and from any values of the columns before it.
func DeriveColumn(l *lab.Lab, terms, before [][]float64, j int) []float64 {
	return ownTable(l, terms, before).along(l.Columns[j].Value)
}

// Answers computes a lab's answers from any terms and columns. Nothing beyond them is known.
func Answers(l *lab.Lab, terms, columns [][]float64) []Answer {
	return ownTable(l, terms, columns).answerAll()
}

// AnswerAfter computes the answer that follows the given ones, from any terms and columns.
func AnswerAfter(l *lab.Lab, terms, columns [][]float64, given []float64) float64 {
	t := ownTable(l, terms, columns)
	for j, v := range given {
		t.answers[l.Answers[j].Symbol] = v
	}
	return t.number(l.Answers[len(given)].Value)
}

// Formulas returns the lab's formulas, for sheets titled in lang.
func (k *Key) Formulas(lang msg.Lang) layout.Formulas {
	t := sync.OnceValue(k.table)
	known := map[*expr.Node][2]int{}
	return layout.FormulasOf(k.Lab, lang).Over(func(tree *expr.Node) (from, to int) {
		rows, ok := known[tree]
		if !ok {
			rows[0], rows[1] = Defined(t().along(tree))
			known[tree] = rows
		}
		return rows[0], rows[1]
	})
}

func (k *Key) answerWarnings() []msg.Message {
	var warnings []msg.Message
	if k.noisy > 0 {
		warnings = append(warnings, msg.New("key.noise", msg.Int(k.Lab.First+k.noisy)))
	}
	for i, a := range k.Answers {
		if symbol := msg.Raw(k.Lab.Answers[i].Symbol); !a.Exists() && k.Lab.Answers[i].Value.Calls(expr.Limit) {
			warnings = append(warnings, msg.New("key.no-limit", symbol))
		} else if !a.Exists() {
			warnings = append(warnings, msg.New("key.no-answer", symbol))
		} else if a.Reach > 0 {
			warnings = append(warnings, msg.New("key.answer-beyond", symbol, msg.Int(k.Last()), msg.Int(a.Reach)))
		}
	}
	return warnings
}
