package nature

import (
	"math"
	"slices"

	"tpgen/internal/maths/expr"
	"tpgen/internal/maths/rational"
)

// Induction is a closed form with its inductive step: the rule with that form put in, the same reduced, and the form at n + 1.
type Induction struct {
	Closed, Replaced, Reduced, Wanted *expr.Node
	Guessable                         bool // it is simple enough for students to find in the table
}

// induce guesses a closed form from the first values, which start at that rank, and returns it if the rule for symbol proves it.
func induce(rule *expr.Node, symbol string, values []float64, from int) *Induction {
	for _, guess := range []*expr.Node{polynomialThrough(values, from), homographyAlong(values, from)} {
		if guess == nil {
			continue
		}
		form := rational.Of(guess, expr.Rank)
		if form == nil || slices.ContainsFunc(form.Poles(), func(v float64) bool { return v >= float64(from) }) {
			continue
		}
		closed := form.Factorised()
		step := &Induction{Closed: closed, Replaced: rule.With(symbol, closed), Wanted: shifted(closed, 1)}
		if gap := rational.Of(expr.Apply(expr.Sub, step.Replaced, step.Wanted), expr.Rank); gap != nil && gap.IsZero() {
			step.Reduced = rational.Of(step.Wanted, expr.Rank).Factorised()
			top, bottom := form.Degrees()
			step.Guessable = top <= 2 && bottom <= 1
			return step
		}
	}
	return nil
}

// polynomialThrough is Newton's polynomial of degree 4 at most through the first values, or nil if there are too few.
func polynomialThrough(values []float64, from int) *expr.Node {
	const points = 5
	if len(values) < points {
		return nil
	}
	differences, total, product := slices.Clone(values[:points]), expr.Num(0), expr.Num(1)
	size := max(math.Abs(values[0]), math.Abs(values[points-1]))
	for k := range points {
		total = expr.Apply(expr.Add, total, expr.Apply(expr.Mul, expr.Num(tidy(differences[0], size)), product))
		product = expr.Apply(expr.Div, expr.Apply(expr.Mul, product, since(from+k)), expr.Num(float64(k+1)))
		for i := range points - 1 - k {
			differences[i] = differences[i+1] - differences[i]
		}
	}
	return total
}

func homographyAlong(values []float64, from int) *expr.Node {
	ranks := make([]float64, min(len(values), 6))
	for i := range ranks {
		ranks[i] = float64(from + i)
	}
	if h, ok := homographyThrough(ranks, values[:len(ranks)]); ok {
		return h.of(rank)
	}
	return nil
}
