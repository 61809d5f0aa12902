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
