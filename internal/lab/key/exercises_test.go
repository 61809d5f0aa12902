package key_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
	"tpgen/internal/testkit/labtest"
	"tpgen/internal/testkit/reference"
)

func TestSequencesHaveTheirReferenceValues(t *testing.T) {
	all := reference.LoadSequences(t)
	if len(all) != 40 {
		t.Fatalf("%d labs have reference values, want 28 published exercises, 6 of our own and 6 built-in labs", len(all))
	}
	for name, want := range all {
		k := labtest.Key(labtest.Exercise(name))
		check := func(what string, got, want float64) {
			if !(math.Abs(got-want) <= 1e-9*math.Abs(want)) {
				t.Errorf("%s: %s is %v, want %v", name, what, got, want)
			}
		}
		for symbol, terms := range want.Terms {
			for rank, value := range terms {
				check("a term of "+symbol, k.Number(expr.Fn(expr.Term, expr.Sym(symbol), expr.Num(float64(rank)))), value)
			}
		}
		for j, symbol := range k.Lab.AnswerSymbols() {
			check(symbol, k.Answers[j].Value, want.Answers[symbol])
		}
	}
}

func sequence(steps int, rule, answer string) *key.Key {
	return labtest.Must(key.New(labtest.Parse(fmt.Sprintf(
		"format = 1\ntitle = 'T'\nfirst = 2\nsteps = %d\n[[sequence]]\nsymbol = 'u'\ninitial = 0.3\nnext = '%s'\n[[answer]]\nsymbol = 'A'\nvalue = '%s'", steps, rule, answer))))
}

func TestALimitIsNotAFarTerm(t *testing.T) {
	if got := sequence(40, "(2*(n+1) + (-1)^(n+1))/n", "limit(u)").Answers[0].Value; got != 2 {
		t.Errorf("the limit is %v, want 2", got)
	}
}

func TestSlowSequencesHaveTheirLimitOrNone(t *testing.T) {
	// From u(2) = 0.3, a sum of 1/n^p tends to 0.3 + ζ(p) − 1 − 2^−p.
	for rule, want := range map[string]float64{
		"u + 1/(n+1)^1.25": 0.3 + 4.59511182584294 - 1 - math.Pow(2, -1.25), "u + 1/(n+1)^2": 0.3 + math.Pi*math.Pi/6 - 1.25,
		"u + 1/(n+1)": math.Inf(1), "u - 1/sqrt(n)": math.Inf(-1), "ln(n)/n": 0, "sin(u)": 0, "(3*n + 1)/(17*n + 2)": 3.0 / 17,
	} {
		if got := sequence(40, rule, "limit(u)").Answers[0].Value; got != want && !(math.Abs(got-want) < 1e-5*math.Abs(want) && expr.Finite(want)) {
			t.Errorf("%s tends to %v, want %v", rule, got, want)
		}
	}
	for _, rule := range []string{"u + 1/(n+1)^1.01", "1/ln(n)"} {
		if a := sequence(40, rule, "limit(u)").Answers[0]; a.Exists() {
			t.Errorf("%s is too slow to tell, yet tends to %v", rule, a.Value)
		}
	}
}

func TestAnExplicitFirstTermFollowsTheFormula(t *testing.T) {
	l := labtest.Lab(labtest.Exercise("cooling"))
	if warmer := labtest.Must(l.With(lab.Setting{Name: "80", Value: 70})); warmer.Initial()[0] != 90 {
		t.Errorf("20 + 70 × 0.9⁰ is %v", warmer.Initial())
	}
	if _, err := l.With(lab.Setting{Name: "T0", Value: 70}); err == nil || !strings.Contains(msg.Explain(err).In(msg.English), "follows from") {
		t.Errorf("setting the first term gives %v", err)
	}
}

func TestAColumnOfHugeTermsHasNoFalseLimit(t *testing.T) {
	k := labtest.Must(key.New(labtest.Parse(`format = 1
title = "T"
steps = 12
sequence = [{ symbol = "u", initial = 14, next = "5*u - 6" }]
column = [{ symbol = "r", value = "mod(u; 4)" }, { symbol = "d", value = "u - 1.5 - 12.5*5^n + 7" }]`)))
	if r, d := k.Limit("r"), k.Limit("d"); !math.IsNaN(r) || d != 7 {
		t.Errorf("2, 0, 2, 0… tends to %v, and the constant 7 to %v", r, d)
	}
}

func TestRoundingNoiseIsNoAnswer(t *testing.T) {
	late, early := sequence(100, "3.9*u*(1 - u)", "u(100)"), sequence(100, "3.9*u*(1 - u)", "u(10)")
	if late.Answers[0].Exists() || !early.Answers[0].Exists() || !strings.Contains(early.Warnings[0].In(msg.English), "rounding errors") {
		t.Errorf("u(100) is %v and u(10) is %v, with %v", late.Answers, early.Answers, early.Warnings)
	}
}

func TestALabWithNoWordingMayHaveAllItsColumnsAndAnswers(t *testing.T) {
	source := "format = 1\ntitle = 'T'\nsteps = 9\n[[sequence]]\nsymbol = 'u'\ninitial = 3\nnext = '2*u'\n"
	for i := range 8 {
		source += fmt.Sprintf("[[column]]\nsymbol = '%c'\nvalue = 'u + %d'\n[[answer]]\nsymbol = '%c'\nvalue = 'u(%d)'\n", 'a'+i, i, 'A'+i, i)
	}
	if k := labtest.Must(key.New(labtest.Parse(source))); k.Columns[7][1] != 13 || k.Answers[7].Value != 384 {
		t.Errorf("the last column is %v and the last answer %v", k.Columns[7], k.Answers[7])
	}
}

func TestOfACurveOfEquilibriaTheOneReachedIsKept(t *testing.T) {
	source := strings.ReplaceAll(labtest.Lab(labtest.Exercise("genotypes")).Source, "[[sequence]]", "[[species]]")
	k := labtest.Must(key.New(labtest.Parse(source)))
	if all := k.Equilibria(); !k.Reached() || len(all) != 1 || !reference.Near(all[0].Point, []float64{0.25, 0.5, 0.25}, 1e-12) {
		t.Errorf("reached: %v, among %d equilibria", k.Reached(), len(all))
	}
}
