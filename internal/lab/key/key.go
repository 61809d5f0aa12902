// Package key computes a lab's answer key: every number that the workbooks,
// the worksheets and the marking rely on.
package key

import (
	"cmp"
	"slices"
	"sync"

	"tpgen/internal/lab"
	"tpgen/internal/msg"
	"tpgen/recurrence"
)

// Key is the answer key of a lab. All its numbers are finite. It is safe for concurrent use.
type Key struct {
	Lab   *lab.Lab
	Model *recurrence.Model
	// Terms lists the populations from n = 0. After an overflow it is shorter
	// than the lab asks, and so is every table.
	Terms [][]float64
	Peaks [][]recurrence.Peak // by species, before any population turns negative
	// Point is what the equilibrium cells hold, nil if nothing. A closed form
	// can make it negative.
	Point []float64
	// Linear is nil when there is no equilibrium to study.
	Linear *Linear
	// Columns holds each derived column along Terms, with NaN where it is undefined.
	Columns  [][]float64
	Answers  []Answer
	Warnings []msg.Message
	noisy    int // the step from which rounding errors decide the terms, or 0

	// These results take longer, and are computed when first asked for.
	Equilibria func() []recurrence.Equilibrium
	far        func() *table // the table carried much further
	Runs       func() []Run
	LongRun    func() LongRun
	Accuracy   func() *Accuracy // nil for a recurrence
	Compared   func() *Key      // nil unless the lab has a comparison
	Finer      func() *Key      // with a step [Shrink] times smaller; nil for a recurrence
	Fit        func() *Fit      // nil unless the lab asks for one
}

// New computes the key.
func New(l *lab.Lab) (*Key, error) {
	model, err := l.Model()
	if err != nil {
		return nil, err
	}
	k := &Key{Lab: l, Model: model, Terms: model.Terms(l.Initial(), l.Count())}
	if len(k.Terms) < 2 {
		return nil, msg.New("key.no-step")
	}
	for i := range l.Species {
		k.Peaks = append(k.Peaks, recurrence.Peaks(k.Meaningful(k.Terms), i))
	}
	found := sync.OnceValue(model.Equilibria)
	if !l.General {
		k.linearise(found)
	}
	k.derive()
	k.Equilibria = sync.OnceValue(func() []recurrence.Equilibrium { return k.withStudied(k.withoutCurve(found())) })
	k.Runs, k.Accuracy, k.Compared, k.Fit = sync.OnceValue(k.runs), sync.OnceValue(k.accuracy), sync.OnceValue(k.compared), sync.OnceValue(k.fit)
	k.LongRun, k.Finer, k.Warnings = sync.OnceValue(k.longRun), sync.OnceValue(k.finer), k.warnings()
	return k, nil
}

// For computes the key of a lab with other numbers.
func For(l *lab.Lab, numbers lab.Numbers) (*Key, error) {
	l, err := numbers.Apply(l)
	if err != nil {
		return nil, err
	}
	return New(l)
}

// HandedOut returns the key of the same lab, with a guided workbook or a blank one.
func (k *Key) HandedOut(guided bool) *Key {
	other := *k
	other.Lab = k.Lab.HandedOut(k.Lab.Edition, guided)
	return &other
}

// Last is the last rank of the table.
func (k *Key) Last() int { return k.Lab.First + k.Steps() }

// Steps is the number of steps in the table.
func (k *Key) Steps() int { return len(k.Terms) - 1 }

// Span is the time that a number of steps takes.
func (k *Key) Span(steps float64) float64 { return float64(steps * cmp.Or(k.Lab.H, 1)) }

// Time is the time at step n.
func (k *Key) Time(n int) float64 { return k.Lab.TimeAt(n) }

// HasLinearTable reports whether the lab computes AⁿU₀, as a recurrence with an equilibrium does.
func (k *Key) HasLinearTable() bool { return k.Linear != nil && !k.Lab.Differential() }

// HasField reports whether the phase plane has nullclines and a direction field.
func (k *Key) HasField() bool {
	return k.Lab.Differential() && len(k.Lab.Species) == 2 && !k.Lab.General
}

func (k *Key) compared() *Key {
	l := k.Lab.Compared()
	if l == nil {
		return nil
	}
	other, _ := New(l) // without a first step, there is nothing to compare
	return other
}

// Column returns one species' values in terms.
func Column(terms [][]float64, species int) []float64 {
	values := make([]float64, len(terms))
	for n, term := range terms {
		values[n] = term[species]
	}
	return values
}

// firstBelow returns the first n, and the species, at which a population that
// started at bound or more is under it. n is −1 if there is none.
func (k *Key) firstBelow(terms [][]float64, bound float64) (n, species int) {
	for n, term := range terms {
		for i, v := range term {
			if v < bound && terms[0][i] >= bound && !k.Lab.Species[i].Signed {
				return n, i
			}
		}
	}
	return -1, 0
}

// Troubles counts the ways in which the run loses its meaning: a population
// below one individual, and a negative one.
func (k *Key) Troubles() int {
	count := 0
	if n, _ := k.firstBelow(k.Terms, 1); n >= 0 && k.Lab.Individuals {
		count++
	}
	if k.FirstNegative(k.Terms) >= 0 {
		count++
	}
	return count
}

// SchemeFails reports whether the table turns negative where the accurate solution does not: the step is too large.
func (k *Key) SchemeFails() bool {
	n, _ := k.firstBelow(k.Terms, 0)
	if n < 0 || !k.Lab.Differential() {
		return false
	}
	return k.FirstNegative(k.Model.Solution(k.Terms[0], n)) < 0
}

func (k *Key) warnings() []msg.Message {
	var warnings []msg.Message
	if n, i := k.firstBelow(k.Terms, 1); n >= 0 && k.Lab.Individuals && k.Terms[n][i] >= 0 {
		warnings = append(warnings, msg.New("key.below-one", k.Lab.Species[i].Name, msg.Int(k.Lab.First+n)))
	}
	if n, i := k.firstBelow(k.Terms, 0); k.SchemeFails() {
		warnings = append(warnings, msg.New("key.scheme-fails", k.Lab.Species[i].Name, msg.Int(k.Lab.First+n)))
	} else if n >= 0 && !k.Lab.BuiltIn && k.Lab.Affine() {
		warnings = append(warnings, msg.New("key.use-sequence", k.Lab.Species[i].Name, msg.Int(k.Lab.First+n)))
	} else if n >= 0 {
		warnings = append(warnings, msg.New("key.negative", k.Lab.Species[i].Name, msg.Int(k.Lab.First+n)))
	}
	if k.Last() < k.Lab.Steps {
		warnings = append(warnings, msg.New("key.overflow", msg.Int(k.Last()+1), msg.Int(k.Last())))
	}
	warnings = append(warnings, k.answerWarnings()...)
	if k.Lab.AsksForFit() && !k.Covers() {
		last := len(k.Lab.Observations.Times) - 1
		warnings = append(warnings, msg.New("key.short-of-observations", msg.Int(k.Lab.Steps), msg.Int(k.ObservedStep(last))))
	} else if k.Lab.AsksForFit() && k.betweenRows() {
		warnings = append(warnings, msg.New("key.between-rows"))
	}
	switch {
	case k.Linear == nil && !k.Lab.General && !k.Lab.Words().Rounded:
		warnings = append(warnings, msg.New("key.no-equilibrium"))
	case k.HasLinearTable() && len(k.Linear.Terms) < len(k.Terms):
		warnings = append(warnings, msg.New("key.linear-overflow", msg.Int(len(k.Linear.Terms))))
	}
	return warnings
}

func positive(point []float64) bool { return slices.Min(point) > 0 }
