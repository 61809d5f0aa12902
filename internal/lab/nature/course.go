package nature

import (
	"math"

	"tpgen/internal/maths/expr"
	"tpgen/internal/maths/rational"
)

// Course is the variation and the limit of a sequence whose closed form is a quotient of polynomials in n.
type Course struct {
	// Next is the term of rank n + 1, and Difference what it adds. That keeps the sign Way from rank From on, where no factor is zero.
	Next, Difference *expr.Node
	Way              float64
	From             int
	// Dominated is the closed form with its highest powers taken out, or nil if the limit needs no such step.
	Dominated *expr.Node
	Limit     float64
}

// courseOf studies a closed form from that rank on. It is nil unless that is a quotient of polynomials, and no straight line.
func courseOf(closed *expr.Node, from int) *Course {
	if closed == nil {
		return nil
	}
	next := shifted(closed, 1)
	form, difference := rational.Of(closed, expr.Rank), rational.Of(expr.Apply(expr.Sub, next, closed), expr.Rank)
	if form == nil || difference == nil {
		return nil
	}
	top, bottom := form.Degrees()
	if top < 2 && bottom == 0 {
		return nil
	}
	c := &Course{
		Next: rational.Of(next, expr.Rank).Node(), Difference: difference.Node(), Way: math.Copysign(1, difference.Lead()),
		From: from, Limit: form.Limit(),
	}
	for _, turn := range difference.Turns() {
		c.From = max(c.From, int(math.Floor(turn))+1)
	}
	if top > 0 {
		c.Dominated = form.Dominated()
	}
	return c
}
