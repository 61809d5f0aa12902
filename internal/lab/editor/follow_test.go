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
	f.Parameters[1].Formula, f.Parameters[2].Formula = "b = 500", "s = 4000"
	out = apply(t, source, f)
	onEveryPaper(out, lab.Setting{Name: "b", Value: 500}, lab.Setting{Name: "s", Value: 4000})
	advises(t, out, "require", "removed")
	advises(t, out, "variants", "1 at most")

	f.Variants["b"] = "480 ; 500"
	if out = apply(t, source, f); !strings.Contains(out.Source, "b = [480, 500]") {
		t.Errorf("the range that was typed is not in:\n%s", out.Source)
	}
}
