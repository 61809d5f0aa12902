package key

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"tpgen/internal/expr"
	"tpgen/internal/lab"
	"tpgen/recurrence"
)

// Linear is the model linearised at the equilibrium under study.
type Linear struct {
	recurrence.Equilibrium
	Terms [][]float64 // the equilibrium plus AⁿU₀
	Gaps  [][]float64 // AⁿU₀
	// Powers holds Aⁿ, row by row.
	Powers [][]float64
}

// Studied returns the equilibrium that a lab is about, if it has one.
func Studied(l *lab.Lab) (recurrence.Equilibrium, bool) {
	model, err := l.Model()
	if err != nil {
		return recurrence.Equilibrium{}, false
	}
	return (&Key{Lab: l, Model: model, Terms: [][]float64{l.Initial()}}).studied()
}

// studied picks the equilibrium that the lab is about: the closed form if the
// file gives one, else the positive equilibrium nearest the start.
func (k *Key) studied() (recurrence.Equilibrium, bool) {
	if k.Lab.Species[0].Equilibrium != nil {
		if k.Point = k.Lab.ClosedForm(); k.Point == nil || !positive(k.Point) {
			return recurrence.Equilibrium{}, false
		}
		return k.Model.EquilibriumAt(k.Point)
	}
	var best recurrence.Equilibrium
	k.Equilibria = k.Model.Equilibria()
	for _, e := range k.Equilibria {
		if e.Isolated && positive(e.Point) &&
			(k.Point == nil || floats.Distance(e.Point, k.Terms[0], 2) < floats.Distance(k.Point, k.Terms[0], 2)) {
			best, k.Point = e, e.Point
		}
	}
	return best, k.Point != nil
}

func (k *Key) listEquilibria() {
	if k.Equilibria == nil {
		k.Equilibria = k.Model.Equilibria()
	}
	if k.Linear == nil {
		return
	}
	e := k.Linear.Equilibrium
	// The closed form is exact, and may lie beyond the reach of the search.
	at := slices.IndexFunc(k.Equilibria, func(found recurrence.Equilibrium) bool {
		return floats.EqualApprox(found.Point, e.Point, 1e-7)
	})
	if at < 0 {
		k.Equilibria = append(k.Equilibria, e)
	} else {
		k.Equilibria[at] = e
	}
}

func (k *Key) linearise() {
	e, ok := k.studied()
	if !ok || e.Eigenvalues == nil {
		return
	}
	origin := e
	origin.Point = make([]float64, len(e.Point))
	start := floats.SubTo(make([]float64, len(e.Point)), k.Terms[0], e.Point)
	linear := &Linear{Equilibrium: e, Terms: e.Linear(k.Terms[0], k.Steps()), Gaps: origin.Linear(start, k.Steps())}
	power, next := recurrence.Power(e.Matrix, 0), &mat.Dense{}
	for n := range linear.Terms {
		entries := power.RawMatrix().Data
		if !expr.Finite(entries...) {
			linear.Terms, linear.Gaps = linear.Terms[:n], linear.Gaps[:n]
			break
		}
		linear.Powers = append(linear.Powers, slices.Clone(entries))
		next.Mul(e.Matrix, power)
		power, next = next, power
	}
	k.Linear = linear
}
