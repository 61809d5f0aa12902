package key

import (
	"math"
	"slices"

	"tpgen/internal/lab"
	"tpgen/internal/maths/expr"
)

// table computes expressions along the rows of one run. An undefined value is NaN.
type table struct {
	lab     *lab.Lab
	rows    int
	columns map[string][]float64 // the species, the derived columns, the rank and the time
	answers map[string]float64
	// further is the same run carried on, for what these rows do not reach. It may be nil.
	further func() *table
	// reach is the last rank that an answer needed beyond these rows, or 0.
	reach int
}

func newTable(l *lab.Lab, terms [][]float64) *table {
	t := &table{lab: l, rows: len(terms), answers: map[string]float64{}}
	ranks, times := make([]float64, t.rows), make([]float64, t.rows)
	for n := range ranks {
		ranks[n], times[n] = float64(l.First+n), l.TimeAt(n)
	}
	t.columns = map[string][]float64{expr.Rank: ranks, lab.TimeSymbol: times}
	for i, s := range l.Species {
		t.columns[s.Symbol] = Column(terms, i)
	}
	for _, d := range l.Columns {
		t.columns[d.Symbol] = t.along(d.Value)
	}
	return t
}

// along computes an expression on every row. A sum runs down to that row; any other aggregate is one number.
func (t *table) along(tree *expr.Node) []float64 {
	var names []string
	var sources [][]float64
	var shifts []int
	use := func(name string, source []float64, shift int) *expr.Node {
		names, sources, shifts = append(names, name), append(sources, source), append(shifts, shift)
		return expr.Sym(name)
	}
	compute := t.lab.Bind(tree).Replace(func(n *expr.Node) *expr.Node {
		symbol, shift := expr.Unshift(n.Name)
		switch v, answered := t.answers[n.Name]; {
		case n.IsCall(expr.Sum):
			return use(string(rune('0'+len(names))), runningSum(t.along(n.Args[0])), 0)
		case n.IsCall(expr.Aggregates...):
			return expr.Num(t.number(n))
		case n.Op == expr.Symbol && answered:
			return expr.Num(v)
		case n.Op == expr.Symbol:
			return use(n.Name, t.columns[symbol], shift)
		}
		return nil
	}).Compile(names)
	values, known := make([]float64, t.rows), make([]float64, len(names))
	for n := range values {
		for i, source := range sources {
			if known[i] = math.NaN(); n+shifts[i] >= 0 && n+shifts[i] < len(source) {
				known[i] = source[n+shifts[i]]
			}
		}
		if values[n] = compute(known); !expr.Finite(values[n]) {
			values[n] = math.NaN()
		}
	}
	return values
}

// runningSum starts at the first value that is defined.
func runningSum(values []float64) []float64 {
	from, _ := Defined(values)
	for n := from + 1; n < len(values); n++ {
		values[n] += values[n-1]
	}
	return values
}

// Defined returns the first run of rows, to excluded, on which values are numbers.
func Defined(values []float64) (from, to int) {
	for from < len(values) && math.IsNaN(values[from]) {
		from++
	}
	for to = from; to < len(values) && !math.IsNaN(values[to]); {
		to++
	}
	return from, to
}

// number computes an expression that has one value for the whole table.
func (t *table) number(tree *expr.Node) float64 {
	return t.lab.Bind(tree).Replace(func(n *expr.Node) *expr.Node {
		if v, answered := t.answers[n.Name]; n.Op == expr.Symbol && answered {
			return expr.Num(v)
		} else if n.IsCall(expr.Aggregates...) {
			return expr.Num(t.aggregate(n))
		}
		return nil
	}).Eval(nil, nil)
}

func (t *table) aggregate(n *expr.Node) float64 {
	if n.Name == expr.Limit {
		return limitOf(t.far().along(n.Args[0]), t.settlesFrom())
	}
	values := t.along(n.Args[0])
	from, to := Defined(values)
	rank := func(row int) float64 { return float64(t.lab.First + row) }
	switch values = values[:to]; {
	case n.Name == expr.Term:
		row := t.number(n.Args[1]) - rank(0)
		if row != math.Trunc(row) || row < 0 || row > farSteps {
			return math.NaN()
		} else if int(row) < t.rows {
			return t.columns[n.Args[0].Name][int(row)]
		}
		return t.reaching(rank(int(row)), t.beyond(n))
	case from == to:
		return math.NaN()
	case n.Name == expr.Sum:
		return runningSum(values)[to-1]
	case n.Name == expr.Largest:
		return slices.Max(values[from:])
	case n.Name == expr.Smallest:
		return slices.Min(values[from:])
	case n.Name == expr.First && slices.Contains(values, 1):
		return rank(slices.Index(values, 1))
	case n.Name == expr.Last && values[to-1] == 0:
		if slices.Reverse(values); !slices.Contains(values, 1) {
			return math.NaN()
		}
		return rank(to - 1 - slices.Index(values, 1))
	}
	found := t.beyond(n)
	return t.reaching(found, found)
}

// far returns the run carried on, with the answers so far. If there is none, it has no row.
func (t *table) far() *table {
	if t.further == nil {
		return &table{lab: t.lab, answers: t.answers}
	}
	far := *t.further()
	far.answers = t.answers
	return &far
}

// beyond computes an aggregate on the run carried on, or gives NaN if there is none.
func (t *table) beyond(n *expr.Node) float64 {
	if t.further == nil {
		return math.NaN()
	}
	return t.far().aggregate(n)
}

func (t *table) reaching(rank, value float64) float64 {
	if !math.IsNaN(value) {
		t.reach = max(t.reach, int(rank), t.lab.First+t.rows)
	}
	return value
}

// settlesFrom is the first row at which a column that stands still will stay so. A rule that uses the rank may yet move it.
func (t *table) settlesFrom() int {
	for _, s := range t.lab.Species {
		if slices.ContainsFunc(t.lab.Bind(s.Rule).Symbols(), func(name string) bool { return name == expr.Rank || name == lab.TimeSymbol && t.lab.NamesTime() }) {
			return t.rows
		}
	}
	return 0
}
