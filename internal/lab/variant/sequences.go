package variant

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"slices"
	"sync"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/lab/nature"
	"tpgen/internal/lab/wording"
	"tpgen/internal/maths/expr"
)

// drawsPerWidth is how many draws a student makes before numbers may stray further.
const drawsPerWidth = 400

// sequences draws the variants of an exercise on sequences, the numbers typed in its rules included.
type sequences struct {
	lab   *lab.Lab
	model *profile
	// These are in the order of the lab's settings.
	names  []string
	own    []float64
	roles  []role
	pinned []bool

	// changes is how the lab's own numbers alter the questions of its file.
	changes func() wording.Changes
	stated  stated
	links   []link
	// ranges gives, for each width, what is drawn. A [variants] table is the same at all widths.
	ranges   []func() []lab.Range
	verdicts sync.Map // by draw, a function that returns its variant, nil if unfair
}

// isSequences reports whether a lab is an exercise on sequences, rather than the study of an equilibrium.
func isSequences(l *lab.Lab) bool {
	if l.General {
		return true
	}
	if l.Variants.Ranges == nil {
		return l.Columns != nil || l.Answers != nil
	}
	return (l.Columns != nil || l.Answers != nil) && !namesEquilibrium(l) && l.Species[0].Equilibrium == nil
}

func newSequences(l, original *lab.Lab, fixed []string) (*sequences, error) {
	model, err := newProfile(l)
	if err != nil {
		return nil, err
	}
	s := &sequences{lab: l, model: model, roles: rolesOf(l)}
	s.changes = sync.OnceValue(func() wording.Changes {
		k, _ := key.New(l) // it has a profile, so it has a key
		return changesOf(k)
	})
	var fractions stated
	if s.chooses() {
		s.stated, fractions = statedIn(original), fractionsIn(l)
	}
	for i, setting := range l.Settings() {
		s.names, s.own = append(s.names, setting.Name), append(s.own, setting.Value)
		s.pinned = append(s.pinned, slices.Contains(fixed, setting.Name) || s.stated.has(setting.Value) || s.roles[i] != firstTerm && fractions.has(setting.Value))
	}
	if s.statesATerm() {
		for i, r := range s.roles {
			s.pinned[i] = s.pinned[i] || r != bound
		}
	}
	s.findLinks()
	for _, w := range widths {
		s.ranges = append(s.ranges, sync.OnceValue(func() []lab.Range { return s.rangesAt(w) }))
	}
	return s, nil
}

// statesATerm reports whether the lab's text gives one of the first computed terms, which every number of the rules leads to.
func (s *sequences) statesATerm() bool {
	told := func(v float64) bool {
		// A lone digit may be anything, and a setting is stated for its own sake.
		return s.stated.has(v) && (math.Abs(v) >= 10 || fractional(v)) && !slices.ContainsFunc(s.own, func(own float64) bool { return same(own, math.Abs(v)) })
	}
	terms := s.model.key.Terms
	return slices.ContainsFunc(slices.Concat(terms[1:min(len(terms), 4)]...), told)
}

// chooses reports whether the lab file leaves the ranges to tpgen.
func (s *sequences) chooses() bool { return s.lab.Variants.Ranges == nil }

func (s *sequences) settings(values []float64) []lab.Setting {
	settings := make([]lab.Setting, len(values))
	for i, v := range values {
		settings[i] = lab.Setting{Name: s.names[i], Value: v}
	}
	return settings
}

// with returns the lab with those values, or nil if it cannot take them.
func (s *sequences) with(values []float64) *lab.Lab {
	l, _ := s.lab.With(s.settings(values)...)
	return l
}

func (s *sequences) profileOf(values []float64) *profile {
	l := s.with(values)
	if l == nil {
		return nil
	}
	p, _ := newProfile(l) // nil if there is no first step
	return p
}

// complete fills in the values that follow from the others, and returns the variant's profile or nil.
func (s *sequences) complete(values []float64) *profile {
	for _, l := range s.links {
		v, own := expr.Round(l.value(values), 12), s.own[l.target]
		flips := sign(v) != sign(own) && (s.chooses() || s.roles[l.target] != firstTerm)
		if !expr.Finite(v) || flips || s.pinned[l.target] && !same(v, own) || s.chooses() && fractional(v) && !fractional(own) && own != 1 {
			return nil
		}
		values[l.target] = v
	}
	return s.profileOf(values)
}

func (s *sequences) rangesAt(w width) []lab.Range {
	if !s.chooses() {
		// First terms come last, since their bounds may use the parameters.
		var others, starts []lab.Range
		for _, r := range s.lab.Variants.Ranges {
			if i := slices.Index(s.names, r.Name); !s.pinned[i] && i < len(s.lab.Species) {
				starts = append(starts, r)
			} else if !s.pinned[i] {
				others = append(others, r)
			}
		}
		return append(others, starts...)
	}
	var ranges []lab.Range
	for i, name := range s.names {
		if !s.isFree(i) {
			continue
		}
		if values := s.candidates(i, w); len(values) > 0 {
			if !slices.Contains(values, s.own[i]) && (len(values) < w.values || digits(s.own[i]) <= 2) {
				values = append(values, s.own[i])
			}
			ranges = append(ranges, lab.Range{Name: name, Values: values})
		}
	}
	return ranges
}

// candidates lists the values that setting i may take.
func (s *sequences) candidates(i int, w width) []float64 {
	switch own := s.own[i]; {
	case s.roles[i] == firstTerm:
		return s.starts(i, w)
	case own == 0:
	case s.roles[i] == bound:
		w.values = w.values/2 + 1
		return w.amounts(own)
	case s.roles[i] == coefficient:
		// A value is left out if, on its own, it changes the model: most numbers that must not move are found so.
		return slices.DeleteFunc(w.coefficients(own), func(v float64) bool {
			values := slices.Clone(s.own)
			values[i] = v
			for _, l := range s.links {
				values[l.target] = expr.Round(l.value(values), 12)
			}
			p := s.profileOf(values)
			return p == nil || !s.keepsTotal(p) || !s.model.sameShape(p)
		})
	}
	return nil
}

// starts lists the values of a first term. Zero often means "nothing yet", so it moves last, and only where it is a mere number.
func (s *sequences) starts(i int, w width) []float64 {
	l, own := s.lab, s.own[i]
	shared := i < len(l.Species) && s.model.ceiling(i) == 1
	switch {
	case own == 1 && shared, i < len(l.Species) && startsASum(l, i):
	case own != 0:
		return w.amounts(own)
	case w.movesZero && shared && s.model.study.Kind == nature.Stochastic:
		return multiples(0, 0.5, 0.05)
	case w.movesZero && len(l.Species) == 1 && !l.Differential() && l.Species[0].Unit.FR == "":
		return multiples(0, w.reach, 1)
	}
	return nil
}

// startsASum reports whether species i adds up a formula of n, of which its first term is the first, as 1 is in 1 + 1/2 + … + 1/n.
func startsASum(l *lab.Lab, i int) bool {
	own := l.Species[i]
	rule := l.Bind(own.Rule)
	from := func(u float64) float64 {
		return rule.Eval([]string{own.Symbol, expr.Rank}, []float64{u, float64(l.First - 1)})
	}
	return slices.Contains(rule.Symbols(), expr.Rank) && own.Initial != 0 && same(from(0), own.Initial) && same(from(7), own.Initial+7)
}

func (s *sequences) keepsTotal(p *profile) bool { return !s.lab.KeepsTotal() || p.key.Lab.KeepsTotal() }

// keepsStated reports whether the limits and the answers that the lab's text gives away are the variant's too.
func (s *sequences) keepsStated(p *profile) bool {
	keeps := func(own, v float64) bool { return !s.stated.has(own) || same(own, v) }
	return slices.EqualFunc(s.model.levels(), p.levels(), keeps) &&
		slices.EqualFunc(s.model.answered().Answers, p.answered().Answers, func(own, a key.Answer) bool { return keeps(own.Value, a.Value) })
}

// judge returns the variant that a draw leads to, or nil if it is not fair.
func (s *sequences) judge(values []float64) ([]lab.Setting, error) {
	p := s.complete(values)
	if p == nil || !s.model.allows(p) || !s.keepsTotal(p) || s.chooses() && !s.model.resembles(p) {
		return nil, nil
	}
	if !keepsAnswers(s.model.answered(), p.answered()) || s.chooses() && (!s.model.similarAnswers(p) || !s.keepsStated(p)) {
		return nil, nil
	}
	l, require := s.with(values), s.lab.Variants.Require
	if require.Empty() && !s.chooses() { // nothing is left to ask of its key
		return l.Settings(), nil
	}
	k, err := key.New(l)
	if err != nil {
		return nil, err
	}
	if !require.Empty() {
		if holds, err := wording.Holds(k, require); !holds {
			return nil, err
		}
	}
	if s.chooses() && !reflect.DeepEqual(changesOf(k), s.changes()) { // everyone gets the same questions
		return nil, nil
	}
	return l.Settings(), nil
}

// changesOf leaves a mistake in the wording to be reported when the papers are made.
func changesOf(k *key.Key) wording.Changes {
	changes, _ := wording.ChangesOf(k)
	return changes
}

func (s *sequences) next(ctx context.Context, t *turn, taken func([]lab.Setting) bool) ([]lab.Setting, error) {
	for ; t.draws < drawsPerWidth*len(widths) && ctx.Err() == nil; t.draws++ {
		values := slices.Clone(s.own)
		// Where coefficients seldom suit one another, as in a matrix with a round growth rate, the first terms still can.
		startsOnly := s.chooses() && t.draws%drawsPerWidth >= drawsPerWidth/2
		for _, r := range s.ranges[t.draws/drawsPerWidth]() {
			if startsOnly && s.roles[slices.Index(s.names, r.Name)] == coefficient {
				continue
			}
			v, ok := pick(r, t.source, s.names, values)
			if !ok {
				v = math.NaN()
			}
			values[slices.Index(s.names, r.Name)] = v
		}
		verdict, _ := s.verdicts.LoadOrStore(fmt.Sprint(values), sync.OnceValues(func() ([]lab.Setting, error) { return s.judge(values) }))
		variant, err := verdict.(func() ([]lab.Setting, error))()
		if t.spare == nil {
			t.spare = variant
		}
		if err != nil || variant != nil && !taken(variant) {
			return slices.Clone(variant), err
		}
	}
	if !s.chooses() || ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if t.spare == nil {
		return s.lab.Settings(), nil
	}
	return slices.Clone(t.spare), nil
}
