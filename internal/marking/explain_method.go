package marking

import (
	"gonum.org/v1/gonum/floats"

	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

// otherMethod tries Euler's method where RK4 was asked, and the reverse, then the methods in between.
func (x explainer) otherMethod() (diagnosis, bool) {
	if !x.rules.Differential() {
		return diagnosis{}, false
	}
	other := x.rules.OtherMethod()
	model, err := other.Model()
	if err != nil || !x.fits(func(s sample) float64 { return s.by(model)[x.column] }) {
		return x.twoSlopes()
	}
	return x.slip(nil, WrongFormula, "finding.method", other.MethodName(), x.rules.MethodName())
}

// twoSlopes tries the midpoint method and Heun's, which take a second slope after a share of the step.
func (x explainer) twoSlopes() (diagnosis, bool) {
	i, h := x.column, x.rules.H
	for _, share := range []float64{0.5, 1} {
		if x.fits(func(s sample) float64 {
			first := x.model.Rules(s.before)
			second := x.model.Rules(floats.AddScaledTo(make([]float64, len(first)), s.before, share*h, first))
			return s.before[i] + h*(first[i]+(second[i]-first[i])/(2*share))
		}) {
			return x.slip(nil, WrongFormula, "finding.two-slopes", x.rules.MethodName())
		}
	}
	return diagnosis{}, false
}

// wrongStep tries the slips that concern the step h, and the term that it is added to.
func (x explainer) wrongStep() (diagnosis, bool) {
	if !x.rules.Differential() {
		return diagnosis{}, false
	}
	i, h := x.column, x.rules.H
	change := func(s sample) float64 { return s.by(x.model)[i] - s.before[i] }
	withStep := func(h float64) func(sample) float64 {
		other := *x.rules
		other.H = h
		trial := *x.trial
		trial.rules = &other
		return explainer{trial: &trial, column: i}.predictor(x.rule())
	}
	x.at = x.cells[x.samples[0].n][i] // whatever its helpers hold, h belongs here
	first := x.samples[0]
	own := expr.Round(h*(first.got-first.before[i])/change(first), 3)
	switch {
	case x.fits(func(s sample) float64 { return s.before[i] + change(s)/h }), x.fits(withStep(1)):
		return x.slip(nil, WrongFormula, "finding.no-step", msg.Num(h))
	case x.fits(change):
		return x.slip(nil, WrongFormula, "finding.no-start", msg.Raw(x.cells[first.n-1][i].A1()))
	case x.fits(func(s sample) float64 { return change(s) / h }):
		d, _ := x.slip(nil, WrongFormula, "finding.no-start", msg.Raw(x.cells[first.n-1][i].A1()))
		return d.and(creditSlip, x.finding(WrongFormula, x.at, "finding.no-step", msg.Num(h))), true
	case own > 0 && x.rules.Stages() == 0 && x.fits(withStep(own)):
		return x.slip(nil, WrongCoefficient, "finding.other-step", short(own), short(h))
	}
	for _, term := range x.terms() {
		if x.fits(x.predictor(x.with(term, expr.Apply(expr.Div, term, expr.Num(h))))) {
			return x.slip(nil, WrongFormula, "finding.step-term", x.spelt(term))
		}
	}
	return diagnosis{}, false
}
