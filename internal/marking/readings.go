package marking

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/maths/expr"
	"tpgen/internal/spreadsheet/calc"
)

// work is a whole table from which answers can be read: the lab's, or a student's.
type work struct {
	terms, columns [][]float64 // a nil column is computed from the terms
	key            *key.Key    // of the rule that it follows, which reaches beyond it; nil if that is unknown
	before         []float64   // the earlier answers, if they are the student's rather than the table's
}

// ownWork lists the tables that are the student's: that of the rule which they
// follow, then their own cells, from the lab's start and as they were handed in.
func (c *copyOf) ownWork() []work {
	all := []work{{terms: c.key.Terms, key: c.key}}
	if c.believed != c.lab {
		if k, err := key.New(c.believed); err == nil {
			all = append(all, work{terms: k.Terms, key: k})
		}
	}
	runs := []*calc.Run{c.start(c.key.Terms[0], true)}
	// An erased start is no choice of theirs: nothing follows from it.
	if !slices.ContainsFunc(c.initial, func(at *ref) bool { return at != nil && c.isBlank(*at) }) {
		runs = append(runs, c.newRun())
	}
	for _, run := range runs {
		if w := (work{terms: c.table.numbers(run)}); len(w.terms) == len(c.key.Terms) {
			for _, cells := range c.derived {
				w.columns = append(w.columns, slices.Concat(cells.values(run)...))
			}
			all = append(all, w)
		}
	}
	return all
}

// putRight returns a run with the lab's values in the cells that the student filled, in the table and its derived columns.
func (c *copyOf) putRight() *calc.Run {
	run := c.start(c.key.Terms[0], false)
	set := func(at ref, v float64) {
		if c.holdsWork(at) && expr.Finite(v) {
			run.Set(at, v)
		}
	}
	for n, row := range c.table {
		for i, at := range row {
			set(at, c.key.Terms[n][i])
		}
		for j, cells := range c.derived {
			if cells != nil {
				set(cells[n][0], c.key.Columns[j][n])
			}
		}
	}
	return run
}

// follows reports whether one of the student's tables yields got as answer j, with or without their earlier answers.
func (c *copyOf) follows(own []work, j int, got float64) bool {
	before := c.answersBefore(j)
	return slices.ContainsFunc(own, func(w work) bool {
		return c.yields(w, j, got) || c.yields(work{terms: w.terms, columns: w.columns, before: before}, j, got)
	})
}

// yields reports whether got is a fair reading of answer j in a table.
func (c *copyOf) yields(w work, j int, got float64) bool {
	tree := c.lab.Answers[j].Value
	var want float64
	switch {
	case w.key != nil:
		want = w.key.Answers[j].Value
	case w.before != nil:
		want = key.AnswerAfter(c.lab, w.terms, w.columns, w.before)
	default:
		want = key.Answers(c.lab, w.terms, w.columns)[j].Value
	}
	if gives(got, want) || c.lab.Answers[j].IsMoney() && math.Abs(got-want) < 0.0051 || tree.Calls(expr.Limit) && c.approaches(got, want) {
		return true
	}
	if !tree.IsCall(expr.Limit, expr.First, expr.Last) {
		return false
	}
	// What follows is all that can be asked of a wrong table, or of a limit that no one could guess exactly.
	wrong := !slices.EqualFunc(w.terms[len(w.terms)-1], c.key.Terms[len(c.key.Terms)-1], func(a, b float64) bool { return near(a, b, 0) })
	switch of := tree.Args[0]; {
	case tree.Name == expr.Limit && wrong:
		return c.showsLimit(c.along(w, of), got)
	case tree.Name == expr.Limit && expr.Finite(want) && !key.IsExactLimit(want):
		values := c.along(w, of)
		return len(values) > 0 && (gives(got, values[len(values)-1]) || math.Abs(got-want) <= math.Abs(values[len(values)-1]-want))
	case wrong && of.IsCall("=") && of.Calls(expr.Largest, expr.Smallest):
		return isLevelFrom(got-float64(c.lab.First), c.along(w, of.Args[0]), c.along(w, of.Args[1]))
	}
	return false
}

// along computes an expression down a table, up to the last row of its first run of numbers.
func (c *copyOf) along(w work, tree *expr.Node) []float64 {
	l := *c.lab
	l.Columns = append(slices.Clip(l.Columns), lab.Derived{Value: tree})
	values := key.DeriveColumn(&l, w.terms, w.columns, len(c.lab.Columns))
	_, to := key.Defined(values)
	return values[:to]
}

// approaches reports whether got is a limit as a long table shows it.
func (c *copyOf) approaches(got, limit float64) bool {
	if limit == 0 {
		return math.Abs(got) < 1e-4*math.Abs(c.key.Terms[0][0])
	}
	return expr.Finite(limit) && math.Abs(got-limit) < 1e-3*math.Abs(limit)
}

// showsLimit reports whether a column settles at got, dies out, or runs away to it.
func (c *copyOf) showsLimit(values []float64, got float64) bool {
	if len(values) < 3 {
		return false
	}
	end := values[len(values)-3:]
	last, change := end[2], end[2]-end[1]
	switch {
	case math.IsInf(got, 0):
		return change*got > 0 && change/(end[1]-end[0]) > 1-tolerance
	case c.approaches(last, 0) && c.approaches(got, 0), got == 0 && last*change < 0 && math.Abs(last) < floats.Norm(values, math.Inf(1))/2 && math.Abs(change) > 0.01*math.Abs(last):
		return true
	}
	return math.Abs(change) <= 0.01*math.Abs(last) && gives(got, last)
}

// isLevelFrom reports whether a column stays at its extreme, to three digits, from that row to the end: its peak is any of them.
func isLevelFrom(row float64, column, extreme []float64) bool {
	if row != math.Trunc(row) || row < 0 || row >= float64(len(column)) || len(column) != len(extreme) {
		return false
	}
	return slices.EqualFunc(column[int(row):], extreme[int(row):], func(a, b float64) bool { return math.Abs(a-b) <= 1e-3*math.Abs(b) })
}
