package lab

import (
	"math"
	"slices"

	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
	"tpgen/recurrence"
)

// StepSymbol is the name of a differential system's step.
const StepSymbol = "h"

// Study is what a lab looks at beside its own run. Every field is optional.
type Study struct {
	// Starts are other initial populations, in terms of the parameters and of x_star.
	Starts     [][]*expr.Node
	Integral   *expr.Node // a quantity that the solutions of a differential system keep constant
	Comparison *Comparison
	Trials     []Trial
}

// Trial is a run that a question has students make, by typing other numbers.
type Trial struct {
	Name    string
	Changes []Change
}

// Comparison is the same model in other circumstances, such as before a treatment.
type Comparison struct {
	Own, Other msg.Text // the names of the two situations
	Changes    []Change
}

// Change gives a setting another value, in terms of the lab's own.
type Change struct {
	Parameter int // its rank among the parameters; initial populations come before, below 0
	Value     *expr.Node
}

// Differential reports whether the rules are derivatives.
func (l *Lab) Differential() bool { return l.H > 0 }

// Stages is the number of slopes per species that a step of the table shows.
func (l *Lab) Stages() int {
	if l.Method == recurrence.RK4 {
		return 4
	}
	return 0
}

// WithMethod returns a differential lab followed by that method.
func (l *Lab) WithMethod(method recurrence.Method) (*Lab, error) {
	if !l.Differential() {
		return nil, msg.New("lab.no-method", msg.Raw(l.Name))
	}
	other := l.clone()
	other.Method = method
	return other, nil
}

// OtherMethod returns a differential lab followed by the method that is not its own.
func (l *Lab) OtherMethod() *Lab {
	other := l.clone()
	if other.Method = recurrence.Euler; l.Method == recurrence.Euler {
		other.Method = recurrence.RK4
	}
	return other
}

// MethodName names a differential lab's method.
func (l *Lab) MethodName() msg.Message { return msg.New("word.method-" + string(l.Method)) }

// Compared returns the lab in the other circumstances of its comparison, or nil.
func (l *Lab) Compared() *Lab {
	if l.Study.Comparison == nil {
		return nil
	}
	other := l.clone()
	other.Study = Study{}
	for _, c := range l.Study.Comparison.Changes {
		other.Parameters[c.Parameter].Value = expr.Tidy(l.Bind(c.Value).Eval(nil, nil), l.Parameters[c.Parameter].Value)
	}
	return other
}

// StarSymbols names the coordinates of the equilibrium in a lab file's expressions.
func (l *Lab) StarSymbols() []string {
	return column(l.Species, func(s Species) string { return s.Symbol + "_star" })
}

// Affine reports whether every rule is of degree one at most, so that the
// linearised model is the model itself.
func (l *Lab) Affine() bool {
	return !slices.ContainsFunc(l.Species, func(s Species) bool {
		p, ok := l.Bind(s.Rule).Expand(l.Symbols())
		return !ok || p.Degree() > 1
	})
}

// Change is what species i gains in a step, or per unit of time, with the lab's numbers.
func (l *Lab) Change(i int) *expr.Node {
	rule := l.Bind(l.Species[i].Rule)
	if l.Differential() {
		return rule
	}
	return expr.Apply(expr.Sub, rule, expr.Sym(l.Species[i].Symbol))
}

// AsksForFit reports whether students adjust parameters to observations.
func (l *Lab) AsksForFit() bool { return l.Observations != nil && l.Observations.Fit != nil }

// ShowStep writes h, as a fraction if its decimals would never end.
func (l *Lab) ShowStep(lang msg.Lang) string {
	if exact, _ := expr.Fraction(l.H); exact.Op == expr.Div {
		return lang.Number(exact.Args[0].Value) + "/" + lang.Number(exact.Args[1].Value)
	}
	if parts := math.Round(1 / l.H); l.H != expr.Round(l.H, 9) && math.Abs(parts*l.H-1) < 1e-12 {
		return "1/" + lang.Number(parts)
	}
	return lang.Number(l.H)
}

// TimeAxis titles a chart's time axis: the step number, or a differential system's time.
func (l *Lab) TimeAxis(lang msg.Lang) string {
	switch {
	case !l.HasClock() && !l.Time.Given:
		return "n"
	case !l.Differential():
		return "n (" + l.Time.Unit.In(lang) + ")"
	case l.Time.Start != 0:
		return l.Time.Label.In(lang)
	}
	if l.Neutral() && !l.Time.Given {
		return TimeSymbol
	}
	return "t (" + l.Time.Unit.In(lang) + ")"
}
