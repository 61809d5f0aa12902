package editor

import (
	"cmp"
	"strconv"
	"strings"

	"tpgen/internal/lab"
	"tpgen/internal/maths/expr"
)

// Set gives a first term, a parameter or the step h, named as a lab's settings name them, the text of a value.
func (f *Form) Set(name, value string) {
	if name == "h" && f.H != "" {
		f.H = value
	}
	for i, r := range f.Parameters {
		if symbol, _, _ := strings.Cut(r.Formula, " = "); symbol == name {
			f.Parameters[i].Formula = name + " = " + value
		}
	}
	first, _ := strconv.Atoi(f.First)
	for i, r := range f.Rules {
		terms := strings.Split(r.Initial, " ; ")
		for j := range terms {
			if name == split(r.Formula).symbol+strconv.Itoa(first+j) {
				terms[j] = value
			}
		}
		f.Rules[i].Initial = strings.Join(terms, " ; ")
	}
}

// SetCoefficients rewrites the formulas whose numbers differ between the lab that filled the form and the same one with other settings.
func (f *Form) SetCoefficients(was, now *lab.Lab) {
	set := func(r *Row, was, now *expr.Node) {
		if left, _, _ := strings.Cut(r.Formula, "="); lab.TextOf(was) != lab.TextOf(now) {
			r.Formula = left + "= " + lab.TextOf(now)
		}
	}
	for i, s := range was.Species {
		set(&f.Rules[i], cmp.Or(s.Explicit, s.Written), cmp.Or(now.Species[i].Explicit, now.Species[i].Written))
	}
	for i, d := range was.Columns {
		set(&f.Columns[i], d.Value, now.Columns[i].Value)
	}
	for i, d := range was.Answers {
		set(&f.Answers[i], d.Value, now.Answers[i].Value)
	}
}
