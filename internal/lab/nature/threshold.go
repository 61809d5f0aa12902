package nature

import (
	"slices"

	"tpgen/internal/maths/expr"
	"tpgen/internal/maths/rational"
)

// Threshold finds a rank by calculation: Test is the answer's, with a closed form in it, and its two
// sides are equal where Equation is zero. Root is the only such point from the first rank on.
type Threshold struct {
	Test, Equation *expr.Node
	Root           float64
}

// threshold returns that of answer j if it comes down to an equation of degree one or two, and otherwise nil.
func (s studier) threshold(j int, study *Study) *Threshold {
	tree := s.lab.Bind(s.lab.Answers[j].Value)
	if !tree.IsCall(expr.First, expr.Last) || !slices.Contains([]string{"<", "<=", ">", ">="}, tree.Args[0].Name) {
		return nil
	}
	test := tree.Args[0]
	for k, total := range study.Totals {
		if total != nil {
			test = test.With(s.lab.Columns[k].Symbol, total.Closed)
		}
	}
	if test = s.closedOf(test, study); test == nil {
		return nil
	}
	gap := rational.Of(expr.Apply(expr.Sub, test.Args...), expr.Rank)
	if gap == nil {
		return nil
	}
	turns := slices.DeleteFunc(gap.Turns(), func(v float64) bool { return v < float64(s.lab.First) })
	if degree, _ := gap.Degrees(); degree > 2 || len(turns) != 1 || !slices.Contains(gap.Zeros(), turns[0]) || !gap.ChangesSignAt(turns[0]) {
		return nil
	}
	// The test must hold after that point for a first rank, and before it for a last one.
	if holdsAfter := test.Eval([]string{expr.Rank}, []float64{turns[0] + 1}) == 1; holdsAfter != (tree.Name == expr.First) {
		return nil
	}
	return &Threshold{test, gap.Numerator(), turns[0]}
}
