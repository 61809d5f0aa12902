package key

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tpgen/internal/lab"
	"tpgen/internal/maths/expr"
)

// shaken returns the table from a start that differs in its last digit, and the first step at
// which that shows in the third, or 0. Chaos does this: what follows depends on how a formula is typed.
func (k *Key) shaken() (terms [][]float64, from int) {
	if !k.Lab.General || slices.ContainsFunc(k.Lab.Species, func(s lab.Species) bool { return s.Rule.Calls(expr.Stepwise...) }) {
		return nil, 0
	}
	start, size := floats.ScaleTo(make([]float64, len(k.Terms[0])), 1+1e-15, k.Terms[0]), 0.0
	terms = k.Model.Terms(start, k.Steps())
	for n, row := range terms {
		if size = max(size, floats.Norm(k.Terms[n], math.Inf(1))); floats.Distance(row, k.Terms[n], math.Inf(1)) > 1e-3*size {
			return terms, n
		}
	}
	return nil, 0
}

// dropNoise withdraws the answers that rounding errors decide.
func (k *Key) dropNoise() {
	terms, from := k.shaken()
	if k.noisy = from; from == 0 {
		return
	}
	for j, other := range newTable(k.Lab, terms).answerAll() {
		if a := &k.Answers[j]; math.Abs(other.Value-a.Value) > 1e-3*math.Abs(a.Value) {
			*a = Answer{Value: math.NaN()}
		}
	}
}

// withoutNoise is the table of a long run, in which each derived column stops, past that many rows, where the last digits
// of the terms come to decide it. A remainder or a difference of huge terms would otherwise seem to settle at 0.
func withoutNoise(l *lab.Lab, terms [][]float64, rows int) *table {
	t := newTable(l, terms)
	if l.Columns == nil {
		return t
	}
	nudged := make([][]float64, len(terms))
	for n, row := range terms {
		nudged[n] = slices.Clone(row)
		for i := range row {
			nudged[n][i] *= 1 + 4e-16*float64((n+2*i)%3-1)
		}
	}
	other := newTable(l, nudged)
	for _, d := range l.Columns {
		values, size, lost := t.columns[d.Symbol], 0.0, false
		for n, v := range values {
			if !math.IsNaN(v) {
				size = max(size, math.Abs(v))
			}
			if lost = lost || n >= rows && math.Abs(other.columns[d.Symbol][n]-v) > 1e-4*size; lost {
				values[n] = math.NaN()
			}
		}
	}
	return t
}
