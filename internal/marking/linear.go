package marking

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"tpgen/internal/calc"
	"tpgen/internal/expr"
	"tpgen/internal/layout"
	"tpgen/internal/spreadsheet"
	"tpgen/recurrence"
)

// linearRuns lists the linearised tables that earn the points: the right one,
// and those that follow from the student's own matrix, equilibrium and start.
// The student's own comes last.
func (c *copyOf) linearRuns() [][][]float64 {
	matrices, starts := [][]float64{c.key.Linear.Matrix.RawMatrix().Data}, [][]float64{c.key.Terms[0]}
	if c.matrix != nil && !floats.EqualApprox(c.matrix, matrices[0], 1e-12) {
		matrices = append(matrices, c.matrix)
	}
	// U₀ may have been typed in while another start was being tried.
	if handedIn := c.handedInStart(); handedIn != nil && !slices.Equal(handedIn, starts[0]) {
		starts = slices.Insert(starts, 0, handedIn)
	}
	var runs [][][]float64
	for _, start := range starts {
		for _, centre := range c.centres() {
			for _, entries := range matrices {
				e := recurrence.Equilibrium{Point: centre, Matrix: mat.NewDense(c.size, c.size, entries)}
				runs = append(runs, e.Linear(start, c.key.Steps()))
			}
		}
	}
	return runs
}

// agreement counts the steps for which the cells from top downwards give species i of terms.
func (c *copyOf) agreement(top ref, terms [][]float64, i int) int {
	scale := 0.0
	for n, term := range terms {
		scale = max(scale, math.Abs(term[i]))
		got, _ := number(c.run.Value(shift(top, n, 0)))
		// A wrong matrix may lead far enough for rounding to show; by then the method is plain.
		if scale > 1e12 {
			return len(c.key.Terms)
		}
		if !(math.Abs(got-term[i]) <= 1e-7*scale) {
			return n
		}
	}
	return len(terms)
}

// findLinear returns the tops of columns that hold a whole acceptable table, wherever they are.
func (c *copyOf) findLinear(runs [][][]float64) []ref {
	for _, terms := range runs {
		var tops []ref
		for i := range c.size {
			if at := slices.IndexFunc(c.columns, func(col column) bool {
				return !c.table.holds(col.top) && c.book.Cell(shift(col.top, col.length/2, 0)).IsFormula() && c.agreement(col.top, terms, i) == len(c.key.Terms)
			}); at >= 0 {
				tops = append(tops, c.columns[at].top)
			}
		}
		if len(tops) == c.size {
			return tops
		}
	}
	return nil
}

func (c *copyOf) markLinear() verdict {
	runs := c.linearRuns()
	if c.findLinear(runs) != nil {
		return judged(1)
	}
	heads := named(c.book, layout.LinearName, 1, c.size)
	if heads == nil {
		return verdict{state: ToTeacher}
	}
	terms := c.tableFrom(block(shift(heads[0], 1, 0), 1, c.size))
	gaps := c.tableFrom(block(shift(heads[0], 1, -c.size), 1, c.size))
	if len(terms) < 2 && len(gaps) < 2 {
		return verdict{state: Empty}
	}
	centre := c.centres()[len(c.centres())-1]
	v := judged(1)
	switch {
	case len(gaps) > 1 && c.isStepwise(gaps):
		v = c.judgeLinear(gaps, make([]float64, c.size))
	case len(terms) > 1 && (c.isStepwise(terms) || len(gaps) < 2 && !c.book.Cell(terms[1][0]).IsFormula()):
		v = c.judgeLinear(terms, centre)
	}
	if v.state != Judged || v.findings != nil {
		return v
	}
	return c.firstDifference(gaps, terms, runs[len(runs)-1], centre)
}

// isStepwise reports whether a table is typed in or computed from its own rows, rather than from Aⁿ or n.
func (c *copyOf) isStepwise(t table) bool {
	last := t[len(t)-1][0]
	return !c.book.Cell(last).IsFormula() ||
		slices.ContainsFunc(calc.Precedents(c.book, last), func(p calc.Precedent) bool { return t.holds(p.Range.First()) })
}

// judgeLinear tries a table as the recurrence centre + A·(row − centre), with the student's own A.
func (c *copyOf) judgeLinear(cells table, centre []float64) verdict {
	var best verdict
	for _, entries := range [][]float64{c.matrix, c.key.Linear.Matrix.RawMatrix().Data} {
		if entries == nil {
			continue
		}
		rules := c.lab
		for i := range c.size {
			rule := expr.Num(centre[i])
			for j, symbol := range c.lab.Symbols() {
				gap := expr.Apply(expr.Sub, expr.Sym(symbol), expr.Num(centre[j]))
				rule = expr.Apply(expr.Add, rule, expr.Apply(expr.Mul, expr.Num(entries[i*c.size+j]), gap))
			}
			rules = rules.WithRule(i, rule.Simplify())
		}
		model, err := rules.Model()
		if err != nil {
			continue
		}
		first := floats.AddTo(make([]float64, c.size), centre, c.key.Linear.Gaps[0])
		t := &trial{copyOf: c, cells: cells, rules: rules, model: model, starts: append(around(first), first), from: func(start []float64) *calc.Run {
			run := c.start(c.key.Terms[0], false)
			for i, v := range start {
				run.Set(cells[0][i], v)
			}
			return run
		}}
		if v := t.judge(); best.state == "" || v.credit > best.credit {
			best = v
		}
	}
	return best
}

// firstDifference names the first cell that is not the student's own linearised
// value, in a table whose steps are right: its start or its populations are not.
func (c *copyOf) firstDifference(gaps, terms table, want [][]float64, centre []float64) verdict {
	credit := 0.0
	if len(gaps) > 1 && c.isStepwise(gaps) || len(terms) > 1 && c.isStepwise(terms) {
		credit = creditSlip
	}
	for n, term := range want {
		for rank := range 2 * c.size {
			i, at, expected := rank%c.size, shift(gaps[0][0], n, rank), term[rank%c.size]
			if rank < c.size {
				if expected -= centre[i]; len(gaps) < 2 {
					continue
				}
			}
			v := c.run.Value(at)
			switch got, _ := number(v); {
			case math.Abs(got-expected) <= 1e-7*max(math.Abs(term[i]), math.Abs(centre[i]), math.Abs(c.key.Terms[0][i])):
			case v.Kind == spreadsheet.Unsupported:
				return c.review(at, v)
			case blank(v):
				return judged(max(credit, creditSlip*float64(n)/float64(len(want))), c.finding(ShortTable, at, "finding.linear-blank"))
			default:
				if f, ok := c.misplacedDollar(terms, at); ok && n > 0 && rank >= c.size {
					return judged(credit, f)
				}
				return judged(credit, c.finding(WrongFormula, at, "finding.linear-value", shown(v), short(expr.Tidy(expected, term[i]))))
			}
		}
	}
	// Every value is right, yet some column is not made of formulas.
	for _, at := range terms[len(terms)/2] {
		if !c.book.Cell(at).IsFormula() {
			return judged(credit, c.finding(PastedValues, ref{Sheet: at.Sheet, Row: terms[0][0].Row, Col: at.Col}, "finding.pasted"))
		}
	}
	return judged(1)
}
