package editor_test

import (
	"slices"
	"strings"
	"testing"

	"tpgen/internal/lab"
	"tpgen/internal/lab/editor"
	"tpgen/internal/lab/variant"
	"tpgen/internal/msg"
	"tpgen/internal/testkit/labtest"
	"tpgen/templates"
)

func advises(t *testing.T, out editor.Outcome, field, says string) {
	t.Helper()
	if advice, given := out.Advice[field]; given != (says != "") || given && !strings.Contains(advice.Error(), says) {
		t.Errorf("want %q at %s, got %v", says, field, out.Advice)
	}
}

func TestAChangedNumberReachesThePapers(t *testing.T) {
	skipIfShort(t)
	source := labtest.Must(templates.Load("managed-forest")).Source
	onEveryPaper := func(out editor.Outcome, want ...lab.Setting) {
		t.Helper()
		drawer := labtest.Must(variant.New(out.Key.Lab, out.Key.Lab, nil, "seed"))
		for _, paper := range labtest.Must(drawer.Draw(t.Context(), []string{"a", "b", "c"}, nil)) {
			if slices.ContainsFunc(want, func(s lab.Setting) bool { return !slices.Contains(paper, s) }) {
				t.Errorf("a paper has %v, from:\n%s", paper, out.Source)
			}
		}
	}
	f := editor.Read(source, msg.French)
	f.Parameters[0].Formula, f.Parameters[1].Formula, f.Rules[0].Initial = "p = 4,5 %", "b=400", "u0 = 3 100"
	out := apply(t, source, f)
	onEveryPaper(out, lab.Setting{Name: "p", Value: 0.045}, lab.Setting{Name: "u0", Value: 3100})
	advises(t, out, "parameters.0.formula", "student will have")
	advises(t, out, "rules.0.initial", "student will have")
	advises(t, out, "parameters.1.formula", "")
	advises(t, out, "require", "")

	// The target is reached in 3 years, where the file asks for 10 at least.
	f.Parameters[2].Formula = "s = 3800"
	out = apply(t, source, f)
	onEveryPaper(out, lab.Setting{Name: "s", Value: 3800})
	advises(t, out, "require", "removed")
	advises(t, out, "variants", "11 at most")

	f.Parameters[1].Formula = "b = 500"
	if out = apply(t, source, f); strings.Contains(out.Source, "[variants]") {
		t.Errorf("nothing is left to draw in:\n%s", out.Source)
	}
	onEveryPaper(out)
	advises(t, out, "variants", "close to yours")
	advises(t, out, "parameters.1.formula", "close to this one")

	f.Variants["b"] = "480 ; 500"
	if out = apply(t, source, f); !strings.Contains(out.Source, "b = [480, 500]") {
		t.Errorf("the range that was typed is not in:\n%s", out.Source)
	}
}

func TestANewNameIsFollowedInADraft(t *testing.T) {
	skipIfShort(t)
	blank, f := editor.Blank(msg.French), typed("un+1 = 0,5un + 3", "u0=10")
	f.Variants = map[string]string{"u0": "de 8 à 80, pas 1", "require": "u_last > 0"}
	for i, text := range []string{"Calculer u1.", "A-t-on $u_n > 6$ ?", "Donner un terme après @term(u; 1), qui suit @(u0)."} {
		f.Questions = append(f.Questions, editor.Change{ID: "new." + string(rune('1'+i)), Text: &text})
	}
	f = *apply(t, blank, f).Form
	for _, name := range []string{"c", "w"} {
		f.Rules[0].Formula = name + "(n+1) = 0,5" + name + "(n) + 3"
		out := apply(t, blank, f)
		advises(t, out, "questions.new.1", "u, which is now called "+name)
		advises(t, out, "questions.new.2", "u, which is now called "+name)
		advises(t, out, "questions.new.3", "")
		for _, want := range []string{name + "0 = { from = 8,", name + "_last > 0", "@term(" + name + "; 1), qui suit @(" + name + "0)"} {
			if !strings.Contains(out.Source, want) {
				t.Errorf("%s is not in:\n%s", want, out.Source)
			}
		}
		if f = *out.Form; f.Rules[0].Initial != name+"0=10" {
			t.Errorf("the first term is %s", f.Rules[0].Initial)
		}
	}
}

func TestANewNameIsFollowedInAFile(t *testing.T) {
	skipIfShort(t)
	source := labtest.Must(templates.Load("managed-forest")).Source
	f := editor.Read(source, msg.French)
	f.Rules[0].Formula, f.Parameters[2].Formula = "a(n+1) = (1 - p)a(n) + b", "k = 7000"
	f.Answers[0].Formula, f.Answers[1].Formula = "N = premier(a(n) > k)", "L = lim a(n)"
	out := apply(t, source, f)
	for _, want := range []string{"a0 = { from = 2000,", "k < 0.95*L_value", "A forest has @(a0) trees", "dépassera @(k) arbres", "$@term(a; 0) = @(a0)$"} {
		if !strings.Contains(out.Source, want) {
			t.Errorf("%s is not in:\n%s", want, out.Source)
		}
	}
	if again := apply(t, source, *out.Form).Source; again != out.Source {
		t.Errorf("the next change gives:\n%s", again)
	}
}

func TestADeductionFromAnUntickedQuestionIsPointedOut(t *testing.T) {
	skipIfShort(t)
	for _, lang := range []msg.Lang{msg.French, msg.English} {
		f := typed("u(n+1) = u(n)/2 + 3", "10")
		f.Lang = lang
		advises(t, apply(t, editor.Blank(f.Lang), f), "questions.standard.closed-form", "")
		f.Questions = []editor.Change{{ID: "standard.auxiliary", Skipped: new(true)}}
		advises(t, apply(t, editor.Blank(f.Lang), f), "questions.standard.closed-form", "unticked")
	}
}
