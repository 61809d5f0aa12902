package nature_test

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"testing"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/lab/nature"
	"tpgen/internal/maths/expr"
	"tpgen/internal/testkit/labtest"
	"tpgen/internal/testkit/reference"
)

func TestKindsAreRecognised(t *testing.T) {
	for kind, names := range map[nature.Kind]string{
		nature.Arithmetic:  "drilling boiler",
		nature.Geometric:   "marathon doubling",
		nature.Affine:      "subscribers bamboo remote-work solar-panels reintroduction negative-ratio credit loan managed-forest",
		nature.Drifting:    "drifting",
		nature.Iterated:    "island logarithm homographic logistic square-root unbounded",
		nature.Explicit:    "telescoping cooling",
		nature.SecondOrder: "fibonacci",
		nature.Coupled:     "adjacent buzzards integers fish-farm voles two-ages illness",
		nature.Stochastic:  "three-brands bike-share",
		nature.LinearRate:  "bread",
		nature.Other:       "genotypes fall epidemic malthus",
	} {
		for name := range strings.FieldsSeq(names) {
			if got := nature.Of(labtest.Key(labtest.Exercise(name))).Kind; got != kind {
				t.Errorf("%s is %s, want %s", name, got, kind)
			}
		}
	}
}

func TestClosedFormsGiveTheReferenceTerms(t *testing.T) {
	without := strings.Fields("island logarithm logistic fish-farm three-brands genotypes fall epidemic hardy-weinberg malthus unbounded")
	for name, want := range reference.LoadSequences(t) {
		k := labtest.Key(labtest.Exercise(name))
		closed := nature.Of(k).Closed
		if (closed == nil) != slices.Contains(without, name) {
			t.Errorf("%s: closed forms %v", name, closed)
		}
		if k.Lab.Differential() {
			continue
		}
		for i, tree := range closed {
			for rank, term := range want.Terms[k.Lab.Species[i].Symbol] {
				if got := tree.Eval([]string{expr.Rank}, []float64{float64(rank)}); !(math.Abs(got-term) <= 1e-9*math.Abs(term)) {
					t.Errorf("%s: the closed form gives %v at rank %d, want %v", name, got, rank, term)
				}
			}
		}
	}
}

// The frequency of an allele is constant only while the proportions add up to 1, which no line of algebra on the rules shows.
func TestWhatHoldsOnlyAlongTheTableIsNotProved(t *testing.T) {
	if p := nature.Of(labtest.Key("hardy-weinberg")).Progressions[3]; p == nil || !p.Constant() || p.Proved {
		t.Errorf("the allele's frequency is %+v", p)
	}
	if p := nature.Of(labtest.Key(labtest.Exercise("homographic"))).Progressions[1]; p == nil || p.Ratio != 1 || p.Geometric || !p.Proved {
		t.Errorf("4/u is %+v", p)
	}
}

func TestSumsOfPowersHaveAClosedForm(t *testing.T) {
	for rule, want := range map[string]float64{"u + 2*n + 1": 100, "u + (n+1)^2": 385, "u + n + 1": 55} {
		l := labtest.Parse("format = 1\ntitle = 'T'\nfirst = 1\nsteps = 5\n[[sequence]]\nsymbol = 'u'\ninitial = 1\nnext = '" + rule + "'")
		closed := nature.Of(labtest.Must(key.New(l))).Closed
		if closed == nil || math.Abs(closed[0].Eval([]string{expr.Rank}, []float64{10})-want) > 1e-9 {
			t.Errorf("%s: the closed form is %v, want %v at rank 10", rule, closed, want)
		}
	}
}

func study(rest string) *nature.Study {
	k := labtest.Must(key.New(labtest.Parse("format = 1\ntitle = 'T'\nfirst = 1\nsteps = 12\n[[sequence]]\nsymbol = 'u'\n" + rest)))
	return nature.Of(k)
}

func text(tree *expr.Node) string {
	if tree == nil {
		return ""
	}
	exact, _ := tree.Exactly()
	return lab.TextOf(exact)
}

func TestRunningSumsHaveTheirClosedForm(t *testing.T) {
	for _, c := range []struct {
		sequence, summed string
		tenth            float64 // the sum up to rank 10
	}{
		{"value = 'n^3'", "u", 3025}, {"value = '1/(n*(n+1))'", "u", 10.0 / 11}, {"value = '2*n - 1'", "u", 100},
		{"initial = 1\nnext = '2*u + 1'", "u", 2036}, {"initial = 1\nnext = '2*u'", "3*u", 3069}, {"initial = 1\nnext = 'u + 1'", "u^2", 385},
		{"value = '2^n + n'", "u", 2101},
	} {
		s := study(c.sequence + "\n[[column]]\nsymbol = 'S'\nvalue = 'sum(" + c.summed + ")'")
		if s.Totals[0] == nil {
			t.Fatalf("%s: no closed form", c.sequence)
		}
		forms := []*expr.Node{s.Totals[0].Closed, cmp.Or(s.Totals[0].Formula, s.Totals[0].Closed)}
		for _, form := range forms {
			if got := form.Eval([]string{expr.Rank}, []float64{10}); math.Abs(got-c.tenth) > 1e-9 {
				t.Errorf("%s: %s is %v at rank 10, want %v", c.sequence, text(form), got, c.tenth)
			}
		}
	}
	if s := study("value = '1/n^2'\n[[column]]\nsymbol = 'S'\nvalue = 'sum(u)'"); s.Totals[0] != nil {
		t.Errorf("the sum of 1/n² is taken for %s", text(s.Totals[0].Closed))
	}
}

func TestEveryStepOfAProofIsTheNextTerm(t *testing.T) {
	for _, name := range strings.Fields("halving-gaps square-root cooling adjacent homographic drifting") {
		k := labtest.Key(labtest.Exercise(name))
		for j, p := range nature.Of(k).Progressions[len(k.Lab.Species):] {
			if p == nil || !p.Proved {
				t.Fatalf("%s: column %d is not proved", name, j)
			}
			for _, step := range p.Steps {
				if got, want := k.Along(step)[1], k.Columns[j][2]; !(math.Abs(got-want) < 1e-9) {
					t.Errorf("%s: %s is %v, want %v", name, text(step), got, want)
				}
			}
		}
	}
}

func TestFunctionsAreStudiedAsOnTheBoard(t *testing.T) {
	for _, c := range []struct{ start, rule, slope, equation, gap string }{
		{"3", "(u + 2/u)/2", "(x^2-2)/(2*x^2)", "x^2-2", ""},
		{"10", "u - ln(u - 1)", "(x-2)/(x-1)", "LN(x-1)", ""},
		{"0", "sqrt(2*u + 3)", "1/SQRT(2*x+3)", "x^2-2*x-3", ""},
		{"1", "u*exp(-u)", "(-x+1)*EXP(-x)", "x*(EXP(-x)-1)", ""},
		{"2", "u^2 - u + 1", "2*x-1", "x^2-2*x+1", "x^2-2*x+1"},
	} {
		s := study("initial = " + c.start + "\nnext = '" + c.rule + "'")
		if f := s.Function; text(f.Slope) != c.slope || text(f.Equation) != c.equation || text(f.Gap) != c.gap {
			t.Errorf("%s: f′ is %s, f(x) = x gives %s, and f(x) − x is %s", c.rule, text(f.Slope), text(f.Equation), text(f.Gap))
		}
	}
}

func TestAQuotientOfPolynomialsVariesFromARank(t *testing.T) {
	for formula, want := range map[string]nature.Course{
		"n^2 - 10*n":          {Way: 1, From: 5, Limit: math.Inf(1)},
		"(3*n + 1)/(2*n - 7)": {Way: -1, From: 4, Limit: 1.5},
		"1 - 1/n":             {Way: 1, From: 1, Limit: 1},
	} {
		s := study("value = '" + formula + "'")
		if got := s.Courses[0]; got == nil || got.Way != want.Way || got.From != want.From || got.Limit != want.Limit {
			t.Errorf("%s: %+v", formula, got)
		}
	}
}

func TestWhatSwingsIsSqueezed(t *testing.T) {
	for formula, want := range map[string][2]string{
		"(2*n + cos(n))/(n + 1)": {"(2*n-1)/(n+1)", "(2*n+1)/(n+1)"},
		"1 - (-1)^n/n":           {"(n-1)/n", "(n+1)/n"},
		"sin(n) + 1/n":           {},
		"sin(n)^2/n":             {},
	} {
		var got [2]string
		if s := study("value = '" + formula + "'").Squeeze; s != nil {
			got = [2]string{text(s.Lower), text(s.Upper)}
		}
		if got != want {
			t.Errorf("%s lies between %q, want %q", formula, got, want)
		}
	}
}
