package variant

import (
	"math"
	"regexp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tpgen/internal/lab/key"
	"tpgen/internal/maths/expr"
)

// asRound reports whether v is as easy to write as like: whole, a short decimal or a fraction if like is.
func (p *profile) asRound(v, like float64) bool {
	allowed := max(digits(like), 2)
	if len(p.key.Lab.Species) > 1 { // several limits are seldom all that round
		if allowed = max(allowed, 3); math.Abs(like) < 1 && p.study.System == nil { // such as the square of 0.55
			allowed = max(allowed, 4)
		}
	}
	switch {
	case !expr.Finite(v, like):
		return true
	case !fractional(like):
		return !fractional(v) && digits(v) <= allowed
	case digits(like) <= 5:
		return digits(v) <= allowed
	}
	_, fraction := expr.Fraction(like)
	_, too := expr.Fraction(v)
	return asExact(v, like) && (fraction || !too) // no √9 where the exercise is about √2
}

// asExact reports whether v is a fraction if like is, and has an exact form if like does.
func asExact(v, like float64) bool {
	model, ok := expr.Exact(like)
	if !ok {
		return true
	}
	exact, ok := expr.Exact(v)
	return ok && (!model.IsRational() || exact.IsRational())
}

// staysRound reports whether the limits and closed forms of a variant of the same shape are as easy to write.
func (p *profile) staysRound(v *profile) bool {
	if a, b := p.study.Roots, v.study.Roots; a != nil {
		sameWeights := func(x, y [2]float64) bool {
			return (x[0] == 0) == (y[0] == 0) && (x[1] == 0) == (y[1] == 0) && asExact(y[0], x[0]) && asExact(y[1], x[1])
		}
		if !asExact(b.Large, a.Large) || !slices.EqualFunc(a.Weights, b.Weights, sameWeights) {
			return false
		}
	}
	if a := p.study.Linear; a != nil && !p.asRound(v.study.Linear.Slope, a.Slope) {
		return false
	}
	return slices.EqualFunc(v.levels(), p.levels(), p.asRound)
}

// staysWhole reports whether a variant's terms are whole where all the lab's are, or its first step is for a head count.
func (p *profile) staysWhole(v *profile) bool {
	broken := func(term float64) bool { return fractional(expr.Round(term, 13)) }
	for i := range p.key.Lab.Species {
		own, other := key.Column(p.key.Terms, i), key.Column(v.key.Terms, i)
		if !slices.ContainsFunc(own, broken) && slices.ContainsFunc(other, broken) || own[0] >= 100 && !broken(own[1]) && broken(other[1]) {
			return false
		}
	}
	return true
}

var namesProportion = regexp.MustCompile(`(?i)propor|probab|fr[ée]quenc|fraction|\b(part|share|taux)\b`)

// within reports whether species i stays between 0 and top.
func (p *profile) within(i int, top float64) bool {
	values := key.Column(p.key.Terms, i)
	return slices.Min(values) >= 0 && slices.Max(values) <= top*(1+1e-9)
}

// ceiling is 1 if species i is a proportion, 100 if it is a percentage, and otherwise 0.
func (p *profile) ceiling(i int) float64 {
	l := p.key.Lab
	own := l.Species[i]
	switch {
	case own.Unit.FR == "%" && p.within(i, 100):
		return 100
	case p.within(i, 1) && (len(l.Species) > 1 || fractional(own.Initial) || namesProportion.MatchString(own.Name.FR+" "+l.Quantity.FR)):
		return 1
	}
	return 0
}

// staysWithin reports whether proportions remain so in a variant, and share out no more than a whole if the lab's do.
func (p *profile) staysWithin(v *profile) bool {
	for i := range p.key.Lab.Species {
		if top := p.ceiling(i); top > 0 && !v.within(i, top) {
			return false
		}
	}
	top := p.ceiling(0) * (1 + 1e-9)
	return top == 0 || floats.Sum(p.key.Terms[0]) > top || floats.Sum(v.key.Terms[0]) <= top
}

// hasTie reports whether a term falls on the bound of a test, where rounding could decide the answer.
func hasTie(k *key.Key, answer *expr.Node) bool {
	return anyNode([]*expr.Node{answer}, func(n *expr.Node) bool {
		if !n.IsComparison() {
			return false
		}
		left, right := k.Along(n.Args[0]), k.Along(n.Args[1])
		for row := range left {
			if math.Abs(left[row]-right[row]) <= 1e-9*max(math.Abs(right[row]), math.Abs(left[max(row-1, 0)])) {
				return true
			}
		}
		return false
	})
}

// keepsAnswers reports whether a variant has every answer that the lab has, and its thresholds well inside the table.
func keepsAnswers(model, k *key.Key) bool {
	for i, own := range model.Answers {
		a, tree := k.Answers[i], k.Lab.Answers[i].Value
		early := func(a key.Answer) bool { return a.Value < float64(k.Lab.First+2) }
		switch {
		case !own.Exists():
		case !a.Exists(), expr.Finite(a.Value) != expr.Finite(own.Value), a.Reach > 0 && own.Reach == 0:
			return false
		case tree.IsCall(expr.First, expr.Last):
			if early(a) && !early(own) || hasTie(k, tree) && !hasTie(model, model.Lab.Answers[i].Value) {
				return false
			}
		}
	}
	return true
}

// similarAnswers reports whether a variant's limits are as round, and its thresholds within a factor of two.
func (p *profile) similarAnswers(v *profile) bool {
	first := float64(p.key.Lab.First)
	for i, own := range p.answered().Answers {
		a, tree := v.answered().Answers[i], p.answered().Lab.Answers[i].Value
		switch {
		case !own.Exists() || tree.Op != expr.Call:
		case tree.Name == expr.Limit && !(sameClass(a.Value, own.Value) && p.asRound(a.Value, own.Value)):
			return false
		case tree.Name == expr.First || tree.Name == expr.Last:
			if steps, usual := a.Value-first, own.Value-first; steps < usual/2 || steps > 2*usual+2 {
				return false
			}
		}
	}
	return true
}

// allows reports whether the lab's questions on its table can be asked of a variant at all.
func (p *profile) allows(v *profile) bool {
	return v.key.Steps() >= p.key.Steps() && v.key.Troubles() <= p.key.Troubles() &&
		p.sameNature(v) && p.staysWithin(v) && p.sameCourse(v)
}

// resembles reports whether a variant that is allowed is also about as easy.
func (p *profile) resembles(v *profile) bool {
	return p.staysWhole(v) && p.sameShape(v) && p.staysRound(v) && p.showsLimit(v)
}
