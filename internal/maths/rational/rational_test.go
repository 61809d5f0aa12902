package rational_test

import (
	"math"
	"slices"
	"testing"

	"tpgen/internal/maths/expr"
	"tpgen/internal/maths/rational"
)

func of(t *testing.T, source string) *rational.Function {
	t.Helper()
	tree, err := expr.Parse(source)
	if err != nil {
		t.Fatal(err)
	}
	return rational.Of(tree, "x")
}

func text(tree *expr.Node) string { return tree.Formula(func(name string) string { return name }) }

func TestQuotientsAreReducedAndFactorised(t *testing.T) {
	for source, want := range map[string]string{
		"1 - 1/(x - 1)":                     "(x-2)/(x-1)",
		"0.5*(1 - 2/x^2)":                   "(x^2-2)/(2*x^2)",
		"1/(x + 1)^2 - 1/x^2":               "(-2*x-1)/(x^2*(x+1)^2)",
		"(x^2 - 1)/(2*x + 2)":               "0.5*x-0.5",
		"(3*x + 4)/(x + 3) - (3*x+1)/(x+2)": "5/((x+2)*(x+3))",
		"x/(x^2 + 1)^2":                     "x/(x^2+1)^2",
		"x/3 - x*(1/3)":                     "0",
	} {
		if got := text(of(t, source).Node()); got != want {
			t.Errorf("%s is %s, want %s", source, got, want)
		}
	}
}

func TestWhatIsNoQuotientOfPolynomials(t *testing.T) {
	for _, source := range []string{"sqrt(x)", "x^0.5", "2^x", "x + y", "sqrt(2)*x", "1/(x - x)", "x^400"} {
		if f := of(t, source); f != nil {
			t.Errorf("%s is taken for %s", source, text(f.Node()))
		}
	}
}

func TestZerosAndLimits(t *testing.T) {
	f := of(t, "(x - 1)^2*(x^2 - 2)*(x^2 + 1)/(3*x^6 - 3*x^5)")
	near := func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }
	if got := f.Turns(); !slices.EqualFunc(got, []float64{-math.Sqrt2, 0, 1, math.Sqrt2}, near) {
		t.Errorf("the sign may change at %v", got)
	}
	for source, want := range map[string]float64{"(3*x + 1)/(4*x - 1)": 0.75, "x/(x^2 + 1)": 0, "5*x - x^2": math.Inf(-1)} {
		f := of(t, source)
		if at := []float64{7}; f.Limit() != want || !near(f.Dominated().Eval([]string{"x"}, at), f.Node().Eval([]string{"x"}, at)) {
			t.Errorf("%s is %s and tends to %v, want %v", source, text(f.Dominated()), f.Limit(), want)
		}
	}
}
