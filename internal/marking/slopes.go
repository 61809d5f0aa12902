package marking

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

const stages = 4

// slopeCells returns the cells of RK4's slopes that lead to step n, by stage
// then species, or nil. They are the four helpers that each population reads,
// or else those under the generated workbook's headings.
func (t *trial) slopeCells(n int) []ref {
	size := len(t.cells[n])
	cells := make([]ref, stages*size)
	for i, at := range t.cells[n] {
		helpers := t.helpersOf(at)
		if len(helpers) == 1 { // the weighted mean has a column of its own
			helpers = t.helpersOf(helpers[0])
		}
		if len(helpers) != stages {
			return t.givenSlopeCells(n)
		}
		for stage, helper := range helpers {
			if slices.Contains(cells, helper) { // another species' slope, read by mistake
				return t.givenSlopeCells(n)
			}
			cells[stage*size+i] = helper
		}
	}
	return cells
}

func (t *trial) givenSlopeCells(n int) []ref {
	for _, f := range t.forms {
		var cells []ref
		for _, at := range f.slopes {
			if at.Row = t.cells[n-1][0].Row; t.isHelper(t.cells, at) {
				cells = append(cells, at)
			}
		}
		if len(cells) == stages*len(t.cells[n]) {
			return cells
		}
	}
	return nil
}

// slopeCheck compares the slopes of one step with RK4's, each given the right earlier ones.
type slopeCheck struct {
	*trial
	n, column int
	cells     []ref
	unit      float64 // 1, or h where the student's slopes are already multiplied by it
}

// at returns the probe from a state with the slopes before a stage put right,
// and the state at which that stage's slope is taken.
func (s slopeCheck) at(state []float64, stage int) (probe, []float64) {
	p, slopes := s.probe(s.n, state, s.column), s.model.Stages(state)
	for rank, cell := range s.cells[:stage*len(state)] {
		p = p.with(override{cell, s.unit * slopes[rank/len(state)][rank%len(state)]})
	}
	if stage == 0 || stage == stages {
		return p, state
	}
	return p, floats.AddScaledTo(make([]float64, len(state)), state, s.rules.H/float64(1+count(stage < stages-1)), slopes[stage-1])
}

// checkSlopes diagnoses column i from its slopes. They carry one species' slip
// into all the others, so a column whose own cells are right is not charged.
// It is false if the slopes are not found, or if the fault lies in their mean.
func (t *trial) checkSlopes(n, i int) (d diagnosis, found, ok bool) {
	if t.rules.Stages() == 0 {
		return d, false, false
	}
	s := slopeCheck{trial: t, n: n, column: i, cells: t.slopeCells(n), unit: 1}
	if s.cells == nil || !t.model.Autonomous() {
		return d, false, false
	}
	state, size := t.starts[1], len(t.cells[n])
	first, _ := s.at(state, 0)
	for j, slope := range t.model.Rules(state) {
		if near(first.value(s.cells[j]), t.rules.H*slope, 0) {
			s.unit = t.rules.H
		}
	}
	for stage := range stages {
		p, trial := s.at(state, stage)
		if want := s.unit * t.model.Rules(trial)[i]; !near(p.value(s.cells[stage*size+i]), want, scaleOf(state, i)) {
			return s.wrongSlope(stage), true, true
		}
	}
	last, _ := s.at(state, stages)
	return diagnosis{verdict: judged(1)}, true, near(last.value(t.cells[n][i]), step(t.model, state)[i], scaleOf(state, i))
}

func (s slopeCheck) wrongSlope(stage int) diagnosis {
	i, state := s.column, s.starts[1]
	at := s.cells[stage*len(state)+i]
	p, trial := s.at(state, stage)
	want := s.unit * s.model.Rules(trial)[i]
	advice := msg.New("finding.slope-" + string(rune('1'+stage)))
	// The state at which the slope is taken may have columns of its own.
	if states := slices.DeleteFunc(s.helpersOf(at), func(h ref) bool { return slices.Contains(s.cells, h) }); stage > 0 && len(states) == len(state) {
		repaired := p
		for j, cell := range states {
			repaired = repaired.with(override{cell, trial[j]})
		}
		for j, cell := range states {
			if !near(p.value(cell), trial[j], 0) && near(repaired.value(at), want, scaleOf(state, i)) {
				return only(creditDetail, s.finding(WrongFormula, cell, "finding.slope-state", advice))
			}
		}
	}
	if !expr.Finite(p.value(at)) {
		return only(0, s.finding(WrongFormula, at, "finding.not-a-number", shown(p.newRun().Value(at))))
	}
	if d, ok := s.explainSlope(stage, p.culprit(at, want, s.partsOf(i, trial))); ok {
		return d
	}
	// With a wrong first slope the model itself is unknown; a later one is a slip in the method.
	return only(creditDetail*float64(count(stage > 0)), s.finding(WrongFormula, at, "finding.slope", advice))
}

// explainSlope looks for the change to the model that gives a slope's values.
func (s slopeCheck) explainSlope(stage int, blamed ref) (diagnosis, bool) {
	// With no step, the model's "next term" is its slope.
	rules, slopes := *s.rules, *s.trial
	rules.H, rules.Method = 0, ""
	model, err := rules.Model()
	if err != nil {
		return diagnosis{}, false
	}
	slopes.rules, slopes.model = &rules, model
	x := explainer{trial: &slopes, column: s.column, at: blamed}
	for _, state := range append(around(s.starts[1], nil), s.starts...) {
		p, trial := s.at(state, stage)
		x.samples = append(x.samples, sample{n: s.n, before: trial, row: trial, got: p.value(s.cells[stage*len(state)+s.column]) / s.unit})
	}
	d, ok := x.first(x.flippedSign, x.droppedTerm, x.movedBrackets, x.changedCoefficient, x.changedTerm)
	if stage > 0 {
		d.rule = nil // the student knows the model, and mistyped it once
	}
	return d, ok
}
