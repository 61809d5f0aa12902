package editor_test

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tpgen/internal/lab"
	"tpgen/internal/lab/editor"
	"tpgen/internal/lab/key"
	"tpgen/internal/lab/labfile"
	"tpgen/internal/lab/tomltext"
	"tpgen/internal/lab/wording"
	"tpgen/internal/msg"
	"tpgen/internal/testkit/labtest"
	"tpgen/templates"
)

// sources returns every built-in lab, exercise and starter.
func sources() map[string]string {
	all := map[string]string{"starter": labtest.Must(templates.Starter("", "fr"))}
	for _, name := range labtest.BuiltIn() {
		all[name] = labtest.Must(templates.Load(name)).Source
	}
	for _, path := range labtest.Exercises() {
		all[filepath.Base(path)] = string(labtest.Must(os.ReadFile(path)))
	}
	for name, source := range all {
		all[name] = labtest.Must(labfile.Repair(name, []byte(source)))
	}
	return all
}

func apply(t *testing.T, source string, f editor.Form) editor.Outcome {
	t.Helper()
	out := editor.Apply("tp.toml", source, f, templates.Parse)
	for _, p := range out.Problems {
		t.Fatalf("field %q, line %d: %s", p.Field, p.Line, p.Cause.In(msg.English))
	}
	return out
}

func skipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("it fills many labs")
	}
}

func questionsOf(out editor.Outcome) (all []editor.Question) {
	for _, part := range out.Parts {
		all = append(all, part.Questions...)
	}
	return all
}

func TestAnUntouchedFormLeavesTheFileAsItIs(t *testing.T) {
	for name, source := range sources() {
		for _, lang := range []msg.Lang{msg.French, msg.English} {
			if got := editor.Write(source, editor.Read(source, lang)); got != source {
				t.Errorf("%s, in %s, became:\n%s", name, lang, got)
			}
		}
	}
}

func TestEveryModelCanBeTypedAsItIsShown(t *testing.T) {
	for name, source := range sources() {
		t.Run(name, func(t *testing.T) {
			f := editor.Read(source, msg.French)
			want := apply(t, source, f).Key
			for _, row := range [][]editor.Row{f.Rules, f.Parameters, f.Columns, f.Answers} {
				for i := range row {
					row[i].Origin = ""
				}
			}
			f.Intro = ""
			got := apply(t, editor.Blank(msg.French), f).Key
			for i, s := range want.Lab.Species {
				if other := got.Lab.Species[i]; !reflect.DeepEqual(other.Rule.Symbols(), s.Rule.Symbols()) {
					t.Errorf("%s became %s", s.Text, other.Text)
				}
			}
			if !reflect.DeepEqual(got.Terms, want.Terms) || len(got.Answers) != len(want.Answers) {
				t.Errorf("the terms differ:\n%s", got.Lab.Source)
			}
		})
	}
}

func TestEveryQuestionCanBeChangedAndReopened(t *testing.T) {
	for name, source := range sources() {
		t.Run(name, func(t *testing.T) {
			f := editor.Read(source, msg.French)
			before := apply(t, source, f)
			questions := questionsOf(before)
			f.Title, f.Rounded = "Un \"titre\"", new(false)
			for i, q := range questions {
				f.Questions = append(f.Questions, editor.Change{ID: q.ID, Points: new("2,5"), Text: new(`Que vaut $\frac{1}{2}$ ?`), Skipped: new(i == len(questions)-1)})
				for _, m := range q.Marks {
					f.Marks[string(m.Criterion)] = "7"
				}
			}
			f.Questions = append(f.Questions, editor.Change{ID: "new.1", Part: before.Parts[0].Rank, Text: new("Pourquoi ?"), Points: new("2,5")})
			saved := apply(t, source, f).Source

			reopened := apply(t, saved, editor.Read(saved, msg.French))
			after := questionsOf(reopened)
			if len(after) != len(questions)+1 || after[len(before.Parts[0].Questions)].Text != "Pourquoi ?" {
				t.Fatalf("%d questions became %d", len(questions), len(after))
			}
			for i, q := range after {
				left := i == len(after)-1 && len(before.Parts) > 1
				if q.Points != "2,5" || q.Skipped != left || (q.Label == "") != left || !strings.HasPrefix(q.Printed, "Que vaut") && q.Text != "Pourquoi ?" ||
					slices.ContainsFunc(q.Marks, func(m editor.Mark) bool { return m.Points != "7" }) {
					t.Errorf("question %d is %+v", i, q)
				}
			}
			for line := range strings.Lines(source) {
				if (strings.HasPrefix(line, "#") || strings.HasPrefix(line, "[") || strings.Contains(line, ".en = ")) && !strings.Contains(saved, line) {
					t.Errorf("lost: %s", line)
				}
			}
		})
	}
}

func typed(rule, initial string) editor.Form {
	f := editor.Read(editor.Blank(msg.French), msg.French)
	f.Rules, f.H = []editor.Row{{Formula: rule, Initial: initial}}, "0,1"
	f.Parameters = []editor.Row{{Formula: "a = 0,5"}, {Formula: "gain = 5 %", Name: "gain"}}
	return f
}

func TestRewordingLeavesTheOtherLanguage(t *testing.T) {
	skipIfShort(t)
	for name, source := range sources() {
		for lang, other := range map[msg.Lang]msg.Lang{msg.French: msg.English, msg.English: msg.French} {
			t.Run(name+" "+string(lang), func(t *testing.T) {
				before := apply(t, source, editor.Read(source, other))
				f := editor.Read(source, lang)
				for _, q := range questionsOf(before) {
					f.Questions = append(f.Questions, editor.Change{ID: q.ID, Text: new("Autre."), Answer: new("")})
				}
				reworded := apply(t, source, f)
				after := questionsOf(apply(t, reworded.Source, editor.Read(reworded.Source, other)))
				for i, q := range questionsOf(before) {
					if own := questionsOf(reworded)[i]; own.Text != "Autre." || own.Answer != "" {
						t.Errorf("%s is not reworded: %q, %q", q.ID, own.Text, own.Answer)
					}
					// A teacher's own passage may be one text for both languages.
					isSingle := func(key string) bool {
						at, file := tomltext.Path(strings.Split(q.ID, ".")), tomltext.New(source)
						return !file.Has(at.To("use")) && (file.Text(at.To(key))+file.Text(at.To("euler", key)) != "")
					}
					if after[i].Printed != q.Printed && !isSingle("text") || after[i].Answer != q.Answer && !isSingle("answer") {
						t.Errorf("%s went from %q, %q to %q, %q", q.ID, q.Printed, q.Answer, after[i].Printed, after[i].Answer)
					}
				}
			})
		}
	}
}

func TestPassagesAreShownWithoutDirectives(t *testing.T) {
	skipIfShort(t)
	for name, source := range sources() {
		t.Run(name, func(t *testing.T) {
			f := editor.Read(source, msg.French)
			before := questionsOf(apply(t, source, f))
			unconditional := func(text string, pieces []wording.Piece) *string {
				var whole, kept string
				for _, p := range pieces {
					if whole += p.Source; p.Case == 0 {
						kept += p.Source
					}
					if p.Case == 0 && strings.Contains(cmp.Or(p.Shown, p.Source), "@") {
						t.Errorf("the teacher reads %+v", p)
					}
				}
				if whole != text {
					t.Errorf("%q became %q", text, whole)
				}
				return &kept
			}
			for _, q := range before {
				f.Questions = append(f.Questions, editor.Change{ID: q.ID, Text: unconditional(q.Text, q.TextPieces), Answer: unconditional(q.Answer, q.AnswerPieces)})
			}
			for i, q := range questionsOf(apply(t, source, f)) {
				if q.Printed != before[i].Printed {
					t.Errorf("without its conditions, %q became %q", before[i].Printed, q.Printed)
				}
			}
		})
	}
}

func TestEveryPartCanBeRetitled(t *testing.T) {
	for _, source := range []string{sources()["hare-lynx"], editor.Write(editor.Blank(msg.French), typed("u(n+1) = 2u(n)", "1"))} {
		english := apply(t, source, editor.Read(source, msg.English)).Parts
		f := editor.Read(source, msg.French)
		for _, part := range english {
			f.Titles[part.Rank] = fmt.Sprint("Partie ", part.Rank)
		}
		out := apply(t, source, f)
		for i, part := range apply(t, out.Source, editor.Read(out.Source, msg.English)).Parts {
			if french := out.Parts[i].Title; part.Rank > 0 && french != f.Titles[part.Rank] || part.Title != english[i].Title {
				t.Errorf("part %d is called %q and %q", part.Rank, french, part.Title)
			}
		}
	}
}

func TestEveryRangeCanBeTypedAsItIsShown(t *testing.T) {
	skipIfShort(t)
	describe := func(out editor.Outcome) string {
		text := out.Key.Lab.Variants.Require.FR
		for _, r := range out.Key.Lab.Variants.Ranges {
			if text += fmt.Sprint(" ", r.Name, r.Values, r.Step); r.Values == nil {
				text += lab.TextOf(r.From) + " " + lab.TextOf(r.To)
			}
		}
		return text
	}
	for _, name := range []string{"hare-lynx", "loan", "sardine-logistic"} {
		source := labtest.Must(templates.Load(name)).Source
		for _, lang := range []msg.Lang{msg.French, msg.English} {
			f := editor.Read(source, lang)
			before := apply(t, source, f)
			for _, r := range before.Ranges {
				f.Variants[r.Name] = ""
			}
			emptied := editor.Write(source, f)
			for _, r := range before.Ranges {
				f.Variants[r.Name] = r.Text
			}
			if got := describe(apply(t, emptied, f)); got != describe(before) || strings.Contains(emptied, "[variants]") {
				t.Errorf("%s: %s became %s", name, describe(before), got)
			}
		}
	}
}

func TestRangesOfANewLab(t *testing.T) {
	f := typed("u(n+1) = 0,9u(n) + 250", "1000")
	f.Variants = map[string]string{"u0": "entre 800 et 1 200 par pas de 100", "0.9": "0,8 ; 0,85"}
	out := apply(t, editor.Blank(msg.French), f)
	if !strings.Contains(out.Source, "u0 = { from = 800, to = 1200, step = 100 }") || !strings.Contains(out.Source, `"0.9" = [0.8, 0.85]`) ||
		!strings.Contains(out.Advice["variants"].Error(), "10 at most") {
		t.Errorf("the advice is %v for:\n%s", out.Advice, out.Source)
	}
}

func TestRulesAsOnTheBoard(t *testing.T) {
	labtest.Slow(t)
	for want, rules := range map[string][]string{
		`next = "0.9*u + 250"`: {
			"u(n+1) = 0,9u(n) + 250", "u_{n+1}=0.9u_n + 250", "uₙ₊₁ = 0,9 × uₙ + 250", "un+1 = 0,9Un + 250.", "u (n + 1) = 0,9 u + 250",
			"0,9u_n + 250", "0,9uₙ + 250", "0,9un + 250", "f(x) = 0,9x + 250", "f : x ↦ 0,9x + 250",
			"u(n) = 0,9u(n−1) + 250", "un = 0,9un-1 + 250", "u(n+1)\u00a0=\u202f0,9 x u(n) + 250", "u(n+1) = 0,9xu(n) + 250", `$u_{n+1} = 0{,}9 \times u_n + 250$`,
		},
		`value = "2*cos(n)"`:            {"2cos(n)"},
		`next = "a*C + n"`:              {"aC_n + n", "a C(n) + n"},
		`next = "2*u²"`:                 {"2u²"},
		`next = "3*u - 2*n"`:            {"3uₙ − 2n"},
		`next = "a*u*exp(-u)"`:          {"f(x) = ax exp(-x)", "g(x) = axe^(-x)"},
		`next = "2*abs(u - abs(n-3))"`:  {"u(n+1) = 2|u(n) - |n-3||"},
		`next = "u / 3 + ln(2)"`:        {"u(n+1) = u(n) : 3 + ln 2"},
		`next = "racine(2+u)"`:          {"u(n+1) = racine de (2+un)", "racine carrée de(2+un)"},
		`next = "2*u+1"`:                {"un+1 = 2un+1"},
		`next = "2*u-1"`:                {"u_n+1 = 2u_n-1"},
		`next = "u + u(n-1)"`:           {"u(n+2) = u(n+1) + u(n)", "un+2 = un+1 + un", "u(n) = u(n-1) + u(n-2)"},
		`next = "u + 2*(n+1)"`:          {"u(n) = u(n-1) + 2n"},
		`next = "a*u*(1 - u)"`:          {"u(n+1) = a u(n)(1 - u(n))", "un+1 = aun(1 - un)", "u(n+1) = au[1 - u]"},
		`next = "gain*u + 1500"`:        {"u(n+1) = gain u(n) + 1 500"},
		`next = "u*exp(-u)"`:            {"u(n+1) = u(n)e^(-u(n))", "u_{n+1} = u_n e^{-u_n}", "un+1 = une^-un"},
		`next = "2*sqrt(u) + 1"`:        {"u(n+1) = 2√u(n) + 1", "u(n+1) = 2√(u(n)) + 1"},
		`next = "n*ln(u² + 2)"`:         {"u(n+1) = nln(u(n)² + 2)"},
		`next = "((3*u)/(sqrt(u)+4))"`:  {`u_{n+1} = \frac{3u_n}{\sqrt{u_n}+4}`},
		`next = "(1/2)*u"`:              {"u(n+1) = ½u(n)"},
		`next = "max(0,1-u)"`:           {"u(n+1) = max(0,1-u(n))"},
		`next = "si(u>1 et n<3; 1; 2)"`: {"u(n+1) = si(un>1 et n<3; 1; 2)"},
		`rate = "-0.2*y + t"`:           {"y' = −0,2y + t", "y’(t) = -0,2y(t) + t", "dy/dt = -0.2 y + t"},
	} {
		for _, rule := range rules {
			initial := "1"
			if strings.Contains(want, "n-1") {
				initial = "u0 = 1 et u1 = 1"
			}
			t.Run(rule, func(t *testing.T) {
				if got := apply(t, editor.Blank(msg.French), typed(rule, initial)).Source; !strings.Contains(got, want) {
					t.Errorf("want %s in:\n%s", want, got)
				}
			})
		}
	}
}

// The sequence is 16, 8, 4, 2, 1…
func TestColumnsAndAnswersAsInATextbook(t *testing.T) {
	skipIfShort(t)
	for _, c := range []struct {
		column, answer, symbol string
		want                   float64
	}{
		{"", "u_n < 3", "N", 3},
		{"", "u_n <= 4", "N", 2},
		{"", "p = le plus petit entier n tel que uₙ ≤ 1", "p", 4},
		{"", "u_2", "A", 4},
		{"v_n = u_n + 7", "lim v_n", "L", 7},
		{"v_n = u_n + 7", `l = \lim_{n \to +\infty} v_n`, "l", 7},
		{"N_n = u_n + 7", "N_n < 10", "A", 3},
		{"S_n = u_0 + u_1 + … + u_n", "S_2", "A", 28},
		{"Sn = u1 + u2 + ... + un", "S(2)", "A", 12},
		{"S_n = Σ u_k", "S₃", "A", 30},
		{`S_n = \sum_{k=1}^{n} u_k`, "S_3", "A", 14},
	} {
		t.Run(c.column+" "+c.answer, func(t *testing.T) {
			f := typed("u_n/2", "16")
			f.Columns, f.Answers = []editor.Row{{Formula: c.column}}, []editor.Row{{Formula: c.answer}}
			if k := apply(t, editor.Blank(msg.French), f).Key; k.Lab.Answers[0].Symbol != c.symbol || math.Abs(k.Answers[0].Value-c.want) > 1e-9 {
				t.Errorf("got %v from:\n%s", k.Answers[0].Value, k.Lab.Source)
			}
		})
	}
}

func TestAFirstTermOrAParameterMayBeACalculation(t *testing.T) {
	skipIfShort(t)
	for text, c := range map[string]struct {
		value   float64
		printed string
	}{
		"√2": {math.Sqrt2, `\sqrt{`}, "(1+√5)/2": {math.Phi, `\sqrt{`}, "1/3": {1. / 3, `\frac{`}, "π/4": {math.Pi / 4, `\pi`}, "−2pi": {-2 * math.Pi, `\pi`},
		"e": {math.E, "{e}"}, "ln 2": {math.Ln2, "ln"}, "2 × 10^2": {200, "200"}, "300 €": {300, "300"},
	} {
		t.Run(text, func(t *testing.T) {
			f := typed("u(n+1) = u(n) + a", "u0 = "+text)
			f.Parameters = []editor.Row{{Formula: "a = " + text}}
			saved := apply(t, editor.Blank(msg.French), f).Source
			k := apply(t, saved, editor.Read(saved, msg.French)).Key
			if got := k.Terms[1][0]; math.Abs(got/c.value-2) > 1e-13 {
				t.Errorf("u1 is %v in:\n%s", got, saved)
			}
			if data := wording.Data(k, msg.French); strings.Count(data, c.printed) != 2 {
				t.Errorf("the statement gives %s", data)
			}
		})
	}
}

func TestAnExplicitSequence(t *testing.T) {
	skipIfShort(t)
	for _, rule := range []string{"u_n = 1/n²", "uₙ = 1/n^2", "1/n²"} {
		f := typed(rule, "")
		f.Columns = []editor.Row{{Formula: "t_n = n u_n"}, {Formula: "w_n = 6t_n"}}
		saved := apply(t, editor.Blank(msg.French), f).Source
		f = editor.Read(saved, msg.French)
		out := apply(t, saved, f)
		if k := out.Key; out.Source != saved || !strings.HasPrefix(f.Rules[0].Formula, "u(n) = 1/n") || k.Lab.First != 1 || k.Terms[1][0] != 0.25 || k.Columns[1][1] != 3 {
			t.Errorf("%s became:\n%s", rule, out.Source)
		}

		f.Rules[0].Formula, f.Rules[0].Initial = "u_n = 2u_{n-1}", "5"
		saved = apply(t, saved, f).Source
		f = editor.Read(saved, msg.French)
		f.Rules[0].Formula = "u_n = 3n"
		f.Rules = append(f.Rules, editor.Row{Formula: "s(n+1) = s(n) + u(n)", Initial: "0"})
		if got := apply(t, saved, f).Key.Terms[2]; !slices.Equal(got, []float64{9, 9}) {
			t.Errorf("the terms of rank 3 are %v", got)
		}
	}
}

func TestALabWithNoNumberToDrawIsPointedOut(t *testing.T) {
	for rule, want := range map[string]bool{"u(n) = 1/n²": true, "u(n) = 3/n²": false} {
		f := typed(rule, "")
		f.Parameters = nil
		if _, got := apply(t, editor.Blank(msg.French), f).Advice["rules.0.formula"]; got != want {
			t.Errorf("%s: advice is %v", rule, got)
		}
	}
}

func TestARuleThatMayBeMisreadIsPointedOut(t *testing.T) {
	for rule, says := range map[string]string{"u(n+1) = u(n) + 5 %": "1.05u(n)", "C(n+1) = (1+t)C(n)": "rate", "u(n+1) = u(n) + 5 % u(n)": "", "y' = t - y": "",
		"un+1 = √2+un": "√(2 + u(n))?", "un+1 = √un+2": "√(u(n) + 2)?", "un+1 = (√5-1)un": "", "un+1 = √(2+un)": "", "un+1 = 2√un + 1": "",
	} {
		advice, given := apply(t, editor.Blank(msg.French), typed(rule, "1")).Advice["rules.0.formula"]
		if given != (says != "") || given && !strings.Contains(advice.Error(), says) {
			t.Errorf("%s: the advice is %v", rule, advice)
		}
	}
}

// The sequence is 1, 1, 2, 3, 5, and the column is read at rank 3.
func TestTheNextTermInAColumn(t *testing.T) {
	skipIfShort(t)
	const bare, bracketed = "Fn+2 = Fn+1 + Fn", "F(n+2) = F(n+1) + F(n)"
	for _, c := range []struct {
		rule, column, says string
		want               float64
	}{
		{bare, "qn = Fn+1/Fn", "", 5. / 3},
		{bracketed, "dn = Fn+1 - Fn", "", 2},
		{bracketed, "qn = Fn+1/Fn", "write F(n+1)", 3 + 1./3},
		{bare, "qn = (Fn-1)/(Fn+1)", "write F(n+1)", 0.5},
		{bare, "qn = Fn + 1/Fn", "", 3 + 1./3},
	} {
		f := typed(c.rule, "1 ; 1")
		f.Columns = []editor.Row{{Formula: c.column}}
		out := apply(t, editor.Blank(msg.French), f)
		if advises(t, out, "columns.0.formula", c.says); math.Abs(out.Key.Columns[0][3]-c.want) > 1e-12 {
			t.Errorf("%s gives %v", c.column, out.Key.Columns[0])
		}
	}
}

func TestAMistakeIsAtItsField(t *testing.T) {
	for _, c := range []struct {
		change      func(f *editor.Form)
		field, says string
	}{
		{func(f *editor.Form) { f.Rules[0].Formula = "u(n+1) = 2u(n) +" }, "rules.0.formula", ""},
		{func(f *editor.Form) { f.Rules[0].Formula = "u(n+1) = 2 3u" }, "rules.0.formula", ""},
		{func(f *editor.Form) { f.Rules[0].Formula = "u(n+1) = 2x + 1" }, "rules.0.formula", "“x” is not defined"},
		{func(f *editor.Form) { f.Rules[0].Formula = "u(n+1) = 2w(n)" }, "rules.0.formula", "“w” is not defined"},
		{func(f *editor.Form) { f.Rules[0].Formula = "u(n+1) = u(n)2" }, "rules.0.formula", ""},
		{func(f *editor.Form) { f.Rules[0].Formula = "u(n+1) = u(2n)" }, "rules.0.formula", ""},
		{func(f *editor.Form) { f.Rules[0].Formula = "2u = 4" }, "rules.0.formula", "for instance"},
		{func(f *editor.Form) { f.Rules[0].Formula = "u(n+1) = q u(n)" }, "rules.0.formula", "“q” is not defined"},
		{func(f *editor.Form) { f.Rules[0].Formula = "u(n) = 2u(n)" }, "rules.0.formula", ""},
		{func(f *editor.Form) { f.Rules[0].Formula = "u(n+2) = u(n)" }, "rules.0.initial", "first two"},
		{func(f *editor.Form) { f.Rules[0].Initial = "" }, "rules.0.initial", "first term"},
		{func(f *editor.Form) { f.Rules[0].Initial = "mille" }, "rules.0.initial", "not a number"},
		{func(f *editor.Form) { f.Rules[0].Initial, f.First = "u1 = 3", "0" }, "rules.0.initial", "n = 1"},
		{func(f *editor.Form) { f.Rules[0].Initial, f.Populations = "-3", true }, "rules.0.initial", "negative"},
		{func(f *editor.Form) { f.Rules = append(f.Rules, editor.Row{Formula: "y' = y", Initial: "1"}) }, "rules.1.formula", "not both"},
		{func(f *editor.Form) { f.Rules[0].Formula = "y' + 2y = 4" }, "rules.0.formula", "derivative"},
		{func(f *editor.Form) { f.Rules = append(f.Rules, editor.Row{Formula: "v(n) = u(n) - 3"}) }, "rules.1.initial", "Other columns"},
		{func(f *editor.Form) { f.Rules[0].Formula = "u(n+1)" }, "rules.0.formula", "= sign"},
		{func(f *editor.Form) { f.Rules[0].Formula = "u(n+1) = f(u(n))" }, "rules.0.formula", "f(x) ="},
		{func(f *editor.Form) { f.Rules[0].Formula = "u(n+1) = 2u(n) et u_0 = 2" }, "rules.0.formula", "next field"},
		{func(f *editor.Form) { f.Rules[0].Formula = "u(n+1) = u(n) + 1/n" }, "rules.0.formula", "first n"},
		{func(f *editor.Form) { f.Rules[0].Formula = "u(n+1) = cos u/4" }, "rules.0.formula", ""},
		{func(f *editor.Form) { f.Columns = []editor.Row{{Formula: "S(n) = u0 + u2 + … + un"}} }, "columns.0.formula", ""},
		{func(f *editor.Form) { f.Rules[0].Initial = "√(-2)" }, "rules.0.initial", "not a number"},
		{func(f *editor.Form) { f.Rules[0].Formula, f.First = "u(n) = 1/n", "0" }, "rules.0.formula", "raise the first n"},
		{func(f *editor.Form) { f.Rules[0].Formula, f.Populations = "u(n) = n", true }, "rules.0.formula", "Untick"},
		{func(f *editor.Form) { f.Variants["u0"] = "de 1 à 5" }, "variants.u0", "step"},
		{func(f *editor.Form) { f.Variants["u0"] = "de 1 à 5, pas 0" }, "variants.u0", "step"},
		{func(f *editor.Form) { f.Variants["a"] = "1 ; deux" }, "variants.a", "not a number"},
		{func(f *editor.Form) { f.Variants["0.9"] = "1 ; 2" }, "variants.0.9", "no longer"},
		{func(f *editor.Form) { f.Variants["require"] = "zz > 1" }, "variants.require", "zz"},
		{func(f *editor.Form) { f.Rules[0].Formula = "Sn = 1 + 1/2 + ... + 1/n" }, "rules.0.formula", "u(n) = 1/n, then, under “Other columns”, S(n) = u(1) + … + u(n)"},
		{func(f *editor.Form) { f.Columns = []editor.Row{{Formula: "T_n = 1 + 4 + … + n²"}} }, "columns.0.formula", "v(n) = n², then"},
		{func(f *editor.Form) { f.Rules[0].Formula = "un+1 = racine de 2+un" }, "rules.0.formula", "sqrt(2 + u(n))"},
		{func(f *editor.Form) { f.Rules[0] = editor.Row{Formula: "Fn+2 = Fn+1 + Fn"} }, "rules.0.initial", "first two terms"},
		{func(f *editor.Form) { f.Steps = "2,5" }, "steps", "whole number"},
		{func(f *editor.Form) { f.Parameters[1].Formula = "a = 2" }, "parameters.1.formula", "already"},
		{func(f *editor.Form) { f.Parameters[1].Formula = "b = deux" }, "parameters.1.formula", "not a number"},
		{func(f *editor.Form) { f.Columns = []editor.Row{{}, {Formula: "v(n) = w(n)"}} }, "columns.1.formula", "w"},
		{func(f *editor.Form) { f.Answers = []editor.Row{{Formula: "N = u(n)"}} }, "answers.0.formula", "row"},
		{func(f *editor.Form) { f.Marks["table"] = "-1" }, "marks.table", "points"},
		{func(f *editor.Form) { f.Marks["table"], f.Marks["time-chart"] = "0", "" }, "questions", "no points"},
		{func(f *editor.Form) { f.Intro = "@(zz)" }, "intro", "zz"},
		{func(f *editor.Form) { f.Questions = []editor.Change{{ID: "new.3", Text: new("?"), Answer: new("$x")}} }, "questions.new.3.answer", "$"},
	} {
		f := typed("u(n+1) = 2u(n)", "1")
		c.change(&f)
		out := editor.Apply("tp.toml", editor.Blank(msg.French), f, templates.Parse)
		if len(out.Problems) == 0 || out.Problems[0].Field != c.field || !strings.Contains(out.Problems[0].Cause.In(msg.English), c.says) {
			t.Errorf("want %q at %s, got %+v for:\n%s", c.says, c.field, out.Problems, out.Source)
		}
	}
}

func TestChangedQuestionsStillFollowTheModel(t *testing.T) {
	f := typed("u(n+1) = 0,9u(n) + 250", "u₁ = 1000")
	f.Columns = []editor.Row{{Formula: "v(n) = u(n) - 2500"}}
	f.Questions = []editor.Change{{ID: "standard.column-v", Points: new("3")}, {ID: "standard.first-terms", Skipped: new(true)}, {ID: "standard.cobweb", Skipped: new(true)}}
	f.Marks["column-v"] = "4"
	saved := apply(t, editor.Blank(msg.French), f).Source

	f = editor.Read(saved, msg.French)
	f.Rules[0].Formula, f.Columns[0].Formula, f.Populations = "p(n+1) = 0,9p(n) + 250", "w(n) = p(n) - 2500", true
	f.Parameters[0].Formula, f.Parameters[1].Formula = "gain = 1", "a = 2"
	out := apply(t, saved, f)
	if l := out.Key.Lab; l.First != 1 || l.Species[0].Signed || l.Parameters[1].Symbol != "a" || l.Parameters[1].Label.FR != "gain" {
		t.Errorf("the lab is:\n%s", out.Source)
	}
	questions := questionsOf(out)
	if !questions[0].Skipped || !slices.ContainsFunc(questions, func(q editor.Question) bool { return q.ID == "standard.column-w" }) {
		t.Errorf("the questions are %+v", questions)
	}
	if first := out.Parts[1].Questions[0].Label; first != "II.1" {
		t.Errorf("the part that states the model has gone: the next starts at %s", first)
	}
}

func TestANumberTypedInATextIsPointedOut(t *testing.T) {
	f := typed("u(n+1) = 0,9u(n) + 250", "1000")
	f.Intro = "En 2020, il y a 1\u202f000 abonnés ; il en vient 250 par an."
	f.Questions = []editor.Change{{ID: "new.1", Text: new("Que signifie 5 % ?"), Answer: new("@(1000*gain) au rang 1.")}}
	advice := apply(t, editor.Blank(msg.French), f).Advice
	if len(advice) != 2 || !strings.Contains(advice["intro"].Error(), "@(u0)") || !strings.Contains(advice["questions.new.1.text"].Error(), "@percent(gain)") {
		t.Errorf("the advice is %v", advice)
	}
}

func TestCoefficientsThatWereSetAreWritten(t *testing.T) {
	for name, source := range sources() {
		t.Run(name, func(t *testing.T) {
			was := labtest.Must(templates.Parse(name, []byte(source)))
			if was.Words().Own {
				return
			}
			now := was
			for _, c := range was.Coefficients {
				now = labtest.Must(now.With(templates.Setting{Name: c.Name, Value: c.Value / 2}))
			}
			f := editor.Read(source, msg.French)
			f.SetCoefficients(was, now)
			got, want := apply(t, source, f).Key, labtest.Must(key.New(now))
			if fmt.Sprint(got.Terms, got.Columns) != fmt.Sprint(want.Terms, want.Columns) {
				t.Errorf("the table differs:\n%s", got.Lab.Source)
			}
		})
	}
}
