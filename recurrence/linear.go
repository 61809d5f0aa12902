package recurrence

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Power returns Aⁿ for a square matrix A and n ≥ 0.
func Power(a mat.Matrix, n int) *mat.Dense {
	var power mat.Dense
	power.Pow(a, n)
	return &power
}

// Gap returns AⁿU₀, where U₀ is the gap from the equilibrium to initial. Like
// [Equilibrium.Linear], it only has a meaning for a recurrence.
func (e Equilibrium) Gap(initial []float64, n int) []float64 {
	gap := make([]float64, len(initial))
	mat.NewVecDense(len(gap), gap).MulVec(Power(e.Matrix, n), mat.NewVecDense(len(gap), e.gapTo(initial)))
	return gap
}

// Linear returns the populations of the linearised model, the equilibrium plus
// AⁿU₀, from n = 0 to n = steps. Like [Model.Terms], it stops at an overflow.
func (e Equilibrium) Linear(initial []float64, steps int) [][]float64 {
	terms := iterate(e.gapTo(initial), steps, func(next, gap []float64) {
		for i := range next {
			next[i] = floats.Dot(e.Matrix.RawRowView(i), gap)
		}
	})
	for _, term := range terms {
		floats.Add(term, e.Point)
	}
	return terms
}

func (e Equilibrium) gapTo(state []float64) []float64 {
	return floats.SubTo(make([]float64, len(state)), state, e.Point)
}

// PseudoPeriod returns how long one turn around the equilibrium takes close to
// it, in steps or in a differential system's time, or 0 if the populations do not turn.
func (e Equilibrium) PseudoPeriod() float64 {
	for _, value := range e.Eigenvalues {
		if imag(value) > 0 && e.differential {
			return 2 * math.Pi / imag(value)
		}
		if imag(value) > 0 {
			return 2 * math.Pi / cmplx.Phase(value)
		}
	}
	return 0
}
