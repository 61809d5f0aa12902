package nature

import "tpgen/internal/maths/expr"

// Step is the inductive step of a closed form: the rule with that form put in, the same multiplied out, and the form at n + 1.
type Step struct{ Replaced, Developed, Wanted *expr.Node }

// accumulate recognises u(n+1) = u + P(n), for P of degree one or two, whose sum is known.
func (s studier) accumulate(study *Study) {
	u := s.symbols[0]
	p, ok := expr.Apply(expr.Sub, s.rules[0], expr.Sym(u)).Expand([]string{expr.Rank, u})
	if !ok || p.Degree() > 2 {
		return
	}
	var c [3]float64
	for _, m := range p {
		if m.Powers[1] > 0 {
			return
		}
		c[m.Powers[0]] = m.Coefficient
	}
	// The sums of k² and of k below n are n³/3 − n²/2 + n/6 and n²/2 − n/2.
	to := func(exponent float64) *expr.Node { return expr.Apply(expr.Pow, rank, expr.Num(exponent)) }
	size := s.Terms[0][0]
	total := sum(times(c[2]/3, to(3)), times((c[1]-c[2])/2, to(2)), times(tidy(c[0]-c[1]/2+c[2]/6, c[0]), rank))
	closed, _ := developed(sum(total, expr.Num(tidy(size-total.Eval([]string{expr.Rank}, []float64{float64(s.lab.First)}), size))), expr.Rank)
	step := &Step{Replaced: s.rules[0].With(u, closed), Wanted: closed.With(expr.Rank, expr.Apply(expr.Add, rank, expr.Num(1)))}
	step.Developed, _ = developed(step.Replaced, expr.Rank)
	study.Kind, study.Closed, study.Step = Accumulating, []*expr.Node{closed}, step
}
