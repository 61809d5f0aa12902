package key

import (
	"math"
	"slices"

	"tpgen/internal/expr"
)

// Orbit is the run from one start.
type Orbit struct {
	Terms [][]float64
}

// OtherStarts is how many starts are compared with the lab's own.
const OtherStarts = 2

// orbits runs the model from a start nearer the equilibrium than the lab's and
// from one farther away.
func (k *Key) orbits() []Orbit {
	return []Orbit{k.orbit(0.4, 0.6), k.orbit(2, 1.5, 1.25, 0.8)}
}

// orbit takes the first of the distances, relative to the lab's own start,
// from which no population turns negative.
func (k *Key) orbit(distances ...float64) Orbit {
	var o Orbit
	for _, distance := range distances {
		o.Terms = k.Model.Terms(k.startAt(distance), k.Steps())
		if n, _ := firstBelow(o.Terms, 0); n < 0 && len(o.Terms) == len(k.Terms) {
			break
		}
	}
	return o
}

// startAt scales the gap to the equilibrium on a logarithmic scale, where a
// population cannot turn negative.
func (k *Key) startAt(distance float64) []float64 {
	start := slices.Clone(k.Terms[0])
	if k.Linear == nil || !positive(k.Point) || !positive(start) || slices.Equal(start, k.Point) {
		start[0] = expr.Round(max(start[0], 1)*(1+distance/4), 3)
		if !expr.Finite(start[0]) {
			start[0] = k.Terms[0][0]
		}
		return start
	}
	for i, centre := range k.Point {
		moved := centre * math.Pow(start[i]/centre, distance)
		for digits := 2; digits < 15 && start[i] != centre && expr.Finite(moved); digits++ {
			if short := expr.Round(moved, digits); math.Abs(short-moved) < 0.12*math.Abs(moved-centre) {
				start[i] = short
				break
			}
		}
	}
	return start
}
