// Package nature recognises the models of the lycée's syllabus, and works out
// what it asks of each: closed forms, auxiliary sequences and the steps of a proof.
//
// What it returns as proved is an identity, checked away from the table's own
// values. What holds only along the table is kept apart, as observed.
package nature

import (
	"math"
	"slices"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/maths/expr"
)

// Kind is a family of models.
type Kind string

// The kinds.
const (
	Other       Kind = "other"
	Arithmetic  Kind = "arithmetic"
	Geometric   Kind = "geometric"
	Affine      Kind = "arithmetico_geometric"
	Drifting    Kind = "drifting"  // u(n+1) = a u + b n + c
	Inductive   Kind = "inductive" // a rule that uses n, and leads to a quotient of polynomials in n
	Explicit    Kind = "explicit"  // any other formula for u(n)
	Iterated    Kind = "iterated"  // u(n+1) = f(u), for any other smooth f
	SecondOrder Kind = "second_order"
	Coupled     Kind = "coupled" // U(n+1) = A U + B
	Stochastic  Kind = "stochastic"
	LinearRate  Kind = "linear_rate" // y' = a y + b
)

// Kinds lists them.
var Kinds = []Kind{Other, Arithmetic, Geometric, Affine, Drifting, Inductive, Explicit, Iterated, SecondOrder, Coupled, Stochastic, LinearRate}

// Study is what is known of a lab with its numbers.
type Study struct {
	Kind Kind
	// Progressions holds, for each species and then each column, its nature, or nil.
	Progressions []*Progression
	// Auxiliary leads to the closed form of a single sequence. It is one of Progressions if the lab has a column for it.
	Auxiliary *Progression
	// Closed gives each species in terms of n, or of t. It is nil if that is out of reach.
	Closed []*expr.Node
	// Totals holds, for each column that is a running sum, its closed form, or nil.
	Totals []*Total
	// Courses holds, for each species and then each running sum, its variation and its limit, or nil.
	Courses []*Course
	// Forms holds, for each sequence that Linear does not describe, its closed form as a line plus a power, or nil.
	Forms []*Linear
	// Thresholds holds, for each answer, how to find it by calculation, or nil.
	Thresholds []*Threshold
	// Ratios holds, for each column, its limit if it is a ratio that the Roots settle, or NaN.
	Ratios []float64

	Linear    *Linear    // for Geometric, Affine, Drifting, LinearRate, and an Explicit one of that form
	Induction *Induction // for Inductive
	Squeeze   *Squeeze   // for some that are Explicit
	Function  *Function  // for a single sequence u(n+1) = f(u); for y' = f(y), only the equation of its constant solutions
	Roots     *Roots     // for SecondOrder, and for two coupled sequences
	System    *System    // for Coupled and Stochastic
}

// studier holds the lab being studied.
type studier struct {
	*key.Key
	lab     *lab.Lab
	symbols []string
	rules   []*expr.Node // with the lab's numbers
}

// Of studies a key.
func Of(k *key.Key) *Study {
	s := studier{Key: k, lab: k.Lab, symbols: k.Lab.Symbols()}
	for _, species := range k.Lab.Species {
		s.rules = append(s.rules, k.Lab.Bind(species.Rule))
	}
	width := len(k.Lab.ColumnSymbols())
	study := &Study{
		Kind: Other, Progressions: make([]*Progression, width), Courses: make([]*Course, width), Forms: make([]*Linear, len(s.symbols)),
		Thresholds: make([]*Threshold, len(k.Lab.Answers)),
		Totals:     make([]*Total, len(k.Lab.Columns)), Ratios: slices.Repeat([]float64{math.NaN()}, len(k.Lab.Columns)),
	}
	if k.Lab.Differential() {
		s.rate(study)
		return study
	}
	for i := range study.Progressions {
		study.Progressions[i] = s.progression(i)
	}
	switch {
	case k.Lab.SecondOrder():
		s.secondOrder(study)
	case len(s.symbols) == 1 && k.Lab.IsExplicit():
		s.explicit(study)
	case len(s.symbols) == 1:
		s.single(study)
	case k.Lab.Linked():
		s.coupled(study)
	}
	for i := range s.symbols {
		closed := s.closed(i, study)
		if study.Courses[i] = courseOf(closed, k.Lab.First); closed != nil && study.Linear == nil {
			study.Forms[i] = s.linearOf(closed)
		}
	}
	for j := range study.Totals {
		study.Ratios[j] = s.ratioLimit(j, study)
		if study.Totals[j] = s.total(j, study); study.Totals[j] != nil {
			study.Courses[len(s.symbols)+j] = courseOf(study.Totals[j].Closed, k.Lab.First)
		}
	}
	for j := range study.Thresholds {
		study.Thresholds[j] = s.threshold(j, study)
	}
	return study
}

// closed gives species i in terms of n, or nil.
func (s studier) closed(i int, study *Study) *expr.Node {
	if study.Closed != nil {
		return study.Closed[i]
	} else if p := study.Progressions[i]; p != nil {
		return p.Closed
	}
	return s.formula(i)
}

// affine returns the coefficients of tree in the variables, then its constant, if it is of degree one at most.
func affine(tree *expr.Node, variables ...string) ([]float64, bool) {
	p, ok := tree.Expand(variables)
	if !ok || p.Degree() > 1 {
		return nil, false
	}
	coefficients := make([]float64, len(variables)+1)
	for _, m := range p {
		if i := slices.Index(m.Powers[:], 1); i >= 0 {
			coefficients[i] = m.Coefficient
		} else {
			coefficients[len(variables)] = m.Coefficient
		}
	}
	return coefficients, true
}

// tidy removes the rounding errors of a result computed from numbers of the size of scale.
func tidy(v, scale float64) float64 {
	if math.Abs(v) <= 1e-11*math.Abs(scale) {
		return 0
	}
	if short := expr.Round(v, 7); math.Abs(short-v) <= 1e-12*max(math.Abs(v), math.Abs(scale)) {
		return short
	}
	return v
}
