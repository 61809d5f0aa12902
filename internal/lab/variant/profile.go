package variant

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/lab/nature"
	"tpgen/internal/maths/expr"
)

// profile is what the questions on a sequence depend on.
type profile struct {
	key      *key.Key // without the answers, as a limit takes long to find
	answered func() *key.Key
	study    *nature.Study
	// levels gives each species' fixed point if the rules are linear and have one, and otherwise its limit.
	levels func() []float64
}

func newProfile(l *lab.Lab) (*profile, error) {
	quick := *l
	quick.General = true // which spares the search for equilibria
	bare := quick
	bare.Answers = nil
	k, err := key.New(&bare)
	if err != nil {
		return nil, err
	}
	p := &profile{key: k, study: nature.Of(k)}
	p.answered = sync.OnceValue(func() *key.Key {
		whole, _ := key.New(&quick) // answers cannot make it fail
		return whole
	})
	p.levels = sync.OnceValue(p.findLevels)
	return p, nil
}

func (p *profile) findLevels() (levels []float64) {
	switch s := p.study; {
	case s.Kind == nature.Arithmetic:
		return nil
	case s.Linear != nil:
		return []float64{s.Linear.Level}
	case s.System != nil && s.System.Fixed != nil:
		return s.System.Fixed
	case s.Roots != nil && s.Roots.Large != 1 && s.Roots.Small != 1:
		return nil // the roots tell where it goes
	case s.Roots != nil && s.Roots.Large == 1 && math.Abs(s.Roots.Small) < 1:
		for _, weights := range s.Roots.Weights {
			levels = append(levels, expr.Round(weights[0], 13))
		}
		return levels
	}
	for _, symbol := range p.key.Lab.Symbols() {
		levels = append(levels, p.key.Limit(symbol))
	}
	return levels
}

func sign(v float64) int { return cmp.Compare(v, 0) }

// sameClass reports whether two limits are both unknown, zero, the same infinity, or finite with one sign.
func sameClass(a, b float64) bool { return sign(a) == sign(b) && expr.Finite(a) == expr.Finite(b) }

// samePowers reports whether the powers of two ratios behave alike.
func samePowers(a, b float64) bool {
	return sign(a) == sign(b) && sign(math.Abs(a)-1) == sign(math.Abs(b)-1)
}

func sameProgression(a, b *nature.Progression) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Geometric == b.Geometric && a.Proved == b.Proved && sign(a.Ratio) == sign(b.Ratio) && (!a.Geometric || samePowers(a.Ratio, b.Ratio))
}

// sameNature reports whether a variant is the same kind of model, with columns of the same nature.
func (p *profile) sameNature(v *profile) bool {
	a, b := p.study, v.study
	switch {
	case a.Kind != b.Kind, (a.Closed == nil) != (b.Closed == nil), (a.Roots == nil) != (b.Roots == nil),
		!slices.EqualFunc(a.Progressions, b.Progressions, sameProgression):
		return false
	case a.Kind == nature.LinearRate:
		return sign(a.Linear.Ratio) == sign(b.Linear.Ratio)
	case a.Linear != nil:
		return samePowers(a.Linear.Ratio, b.Linear.Ratio) && sign(a.Linear.Slope) == sign(b.Linear.Slope)
	case a.Roots != nil:
		return samePowers(a.Roots.Large, b.Roots.Large) && samePowers(a.Roots.Small, b.Roots.Small) &&
			(a.Roots.Large == a.Roots.Small) == (b.Roots.Large == b.Roots.Small)
	}
	return true
}

// sameShape reports whether a variant has the same nature, and limits of the same kind.
func (p *profile) sameShape(v *profile) bool {
	return p.sameNature(v) && slices.EqualFunc(p.levels(), v.levels(), sameClass)
}

// turns lists the signs that values take in turn, beyond their rounding errors. Many changes count as one and the same swing.
func turns(values, noise []float64) (signs []int) {
	for n, v := range values {
		if math.Abs(v) > noise[n] && (signs == nil || signs[len(signs)-1] != sign(v)) {
			if signs = append(signs, sign(v)); len(signs) > 3 {
				return []int{0}
			}
		}
	}
	return signs
}

// course gives the signs of a species or a column, then those of its changes.
func (p *profile) course(i int) (signs, ways []int) {
	terms := p.key.Terms
	values, changes, noise := make([]float64, len(terms)), make([]float64, len(terms)), make([]float64, len(terms))
	for n := range terms {
		values[n] = p.key.Row(n)[i]
		noise[n] = 1e-9 * math.Abs(values[n])
		if i >= len(terms[n]) {
			noise[n] += 1e-13 * floats.Norm(terms[n], 1)
		}
		if n > 0 {
			changes[n] = values[n] - values[n-1]
		}
	}
	return turns(values, noise), turns(changes, noise)
}

// sameCourse reports whether every column has the same sign and the same variation in a variant.
func (p *profile) sameCourse(v *profile) bool {
	for i := range p.study.Progressions {
		signs, ways := p.course(i)
		swings := func(ways []int) bool { return len(ways) > 2 || slices.Equal(ways, []int{0}) }
		if otherSigns, otherWays := v.course(i); !slices.Equal(signs, otherSigns) || !slices.Equal(ways, otherWays) && (!swings(ways) || !swings(otherWays)) {
			return false
		}
	}
	a, b := p.study.Function, v.study.Function
	return a == nil || b != nil && a.Monotone == b.Monotone && (!math.IsNaN(p.levels()[0]) || p.key.LongRun().Repeats == v.key.LongRun().Repeats)
}

// showsLimit reports whether a variant starts about as clear of its limits, and ends about as near.
func (p *profile) showsLimit(v *profile) bool {
	gaps := func(of *profile, i int) (first, left float64) {
		level, start := of.levels()[i], of.key.Terms[0][i]
		return math.Abs(start-level) / max(math.Abs(start), math.Abs(level)), math.Abs((of.key.Terms[of.key.Steps()][i] - level) / (start - level))
	}
	for i := range p.levels() {
		first, left := gaps(p, i)
		if otherFirst, otherLeft := gaps(v, i); otherFirst < first/3 || left < 1 && otherLeft > max(0.1, math.Sqrt(left)) {
			return false
		}
	}
	return true
}
