package marking

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"tpgen/internal/lab"
	"tpgen/internal/maths/expr"
)

// around returns two states near this one, with no round number for a wrong
// formula to be right by luck. Each keeps the totals that the laws weigh, so
// that r = 1000 − s − i is as right as the rule that it replaces.
func around(state []float64, laws [][]float64) [][]float64 {
	starts := [][]float64{slices.Clone(state), slices.Clone(state)}
	sizes := make([]float64, len(state))
	for i, v := range state {
		size := math.Abs(v)
		if sizes[i] = size; size == 0 {
			size = math.Max(slices.Max(state), 1) / 10
			sizes[i] = size / 1000
		}
		starts[0][i] += size * (0.031713 + 0.023119*float64(i))
		starts[1][i] += size * (0.011317 - 0.052711*float64((i+1)%2))
		if v == 0 {
			starts[1][i] = math.Abs(starts[1][i])
		}
	}
	if len(laws) == 0 || len(laws) >= len(state) {
		return starts
	}
	// Take back the excess with the least change in proportion to each population.
	weighed := mat.NewDense(len(laws), len(state), nil)
	for row, law := range laws {
		weighed.SetRow(row, floats.MulTo(make([]float64, len(law)), law, sizes))
	}
	for _, start := range starts {
		excess := mat.NewVecDense(len(laws), nil)
		for row, law := range laws {
			excess.SetVec(row, floats.Dot(law, start)-floats.Dot(law, state))
		}
		var change mat.VecDense
		if change.SolveVec(weighed, excess) == nil {
			floats.Sub(start, floats.MulTo(make([]float64, len(sizes)), sizes, change.RawVector().Data))
		}
	}
	return starts
}

// conserved returns the weights of the totals that the model never changes.
// The plain sum also counts if only the lab's own start keeps it, as with
// frequencies that add up to 1.
func (c *copyOf) conserved() [][]float64 {
	if c.size < 2 || !c.key.Model.Autonomous() {
		return nil
	}
	first := c.key.Terms[0]
	changes, scale := mat.NewDense(2*c.size, c.size, nil), math.Max(slices.Max(first), 1)
	for row := range 2 * c.size {
		state := slices.Clone(first)
		for i, v := range state {
			state[i] = math.Max(v, scale*1e-3) * (1 + 0.4*math.Sin(float64((row+1)*(row+3)*(i+2))))
		}
		change := floats.SubTo(state, step(c.key.Model, state), state)
		if !expr.Finite(change...) {
			return nil
		}
		changes.SetRow(row, change)
	}
	var svd mat.SVD
	var directions mat.Dense
	var laws [][]float64
	if svd.Factorize(changes, mat.SVDThin) {
		svd.VTo(&directions)
		for rank := svd.Rank(1e-11); rank < c.size; rank++ {
			laws = append(laws, mat.Col(nil, rank, &directions))
		}
	}
	moves := !slices.Equal(first, c.key.Terms[1])
	if laws == nil && moves && !slices.ContainsFunc(c.key.Terms, func(term []float64) bool { return !near(floats.Sum(term), floats.Sum(first), 0) }) {
		laws = [][]float64{slices.Repeat([]float64{1}, c.size)}
	}
	return laws
}

// wholeStarts is around for a rule that jumps, from whole numbers. On any others, two right ways to test for an even number differ.
func wholeStarts(state []float64, laws [][]float64) [][]float64 {
	starts := around(state, laws)
	for rank, start := range starts {
		for i, v := range state {
			if start[i] = math.Round(start[i]); start[i] == v && laws == nil {
				start[i] += float64(1 + 2*rank + i)
			}
		}
	}
	return starts
}

// otherStarts returns the two starts, beside the lab's own, that a table is run from.
func (c *copyOf) otherStarts() [][]float64 {
	first := c.key.Terms[0]
	jumps := slices.ContainsFunc(c.lab.Species, func(s lab.Species) bool { return s.Rule.Calls(expr.Stepwise...) })
	starts := around(first, c.laws)
	if jumps && !slices.ContainsFunc(first, func(v float64) bool { return v != math.Trunc(v) }) {
		starts = wholeStarts(first, c.laws)
	}
	for i, s := range c.lab.Species {
		if s.Explicit != nil { // it has no other first term, so a recurrence that gives it is right too
			starts[0][i], starts[1][i] = first[i], first[i]
		}
	}
	return starts
}
