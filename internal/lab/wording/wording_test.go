package wording_test

import (
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/lab/wording"
	"tpgen/internal/msg"
	"tpgen/internal/print/markup"
	"tpgen/internal/testkit/labtest"
)

// fill returns, in plain French, a passage filled from the key.
func fill(k *key.Key, text string) (string, error) {
	l, other := *k.Lab, *k
	l.Wording = lab.Wording{Parts: []lab.Part{{Intro: lab.Passage{Text: msg.Text{FR: text}, File: "lab.toml", Line: 7}}}}
	other.Lab = &l
	parts, err := wording.Fill(&other, msg.French, wording.Statement)
	var lines []string
	for _, b := range parts[0].Intro {
		lines = append(lines, strings.Join(strings.Fields(markup.Plain(b.Spans)), " "))
	}
	return strings.Join(lines, "\n"), err
}

func TestDirectives(t *testing.T) {
	k := labtest.Key("hare-lynx")
	for text, want := range map[string]string{
		"@(x_1) @(y_2) @(x_last; 2) @(T1*3) @percent(T2)": "200 51,005 220,64 0,15 −3 %",
		"$1 + @(T2)$, $@(T2)^2$, $@(A11) X$, $@(-A11) X$": "1 + (−0,03), (−0,03)², X, −X",
		"$x @eq(1/3; 2)$ et $y @eq(y_star)$, $0.5$":       "x ≈ 0,33 et y = 50, 0,5",
		"@math(next_y)": "yₙ − 0,03 yₙ + 0,0002 xₙ yₙ",
		"@expand(next_x; y = 0) ; @symbolic(eq_x)":         "1,05 xₙ ; −T₂/b",
		"@math(-(x+1)^2 - (y - 2)/(2*x) * 3)":              "−(xₙ + 1)² − 3 × (yₙ − 2)/(2 xₙ)",
		"@matrix @point(x_star; y_star)":                   "(1 −0,15 ; 0,01 1) (150; 50)",
		"@cell(y_last) @column(x_0) @formula(y_star)":      "F502 E =$B$7/$B$9",
		"@if(widens and not closes)a@elif(1)b@else c@end.": "a.",
		"@if(negative > 3)@(negative)@else jamais@end":     "jamais",
		"a\n@if(T1 < 0 or T1 = 5%)\nb\n@end\nc\n\nd":       "a b c\nd",
		"@exact(280/3; 0) @exact(0.25) @exact(pi)":         "(280/3; 0) 0,25 3,14159",
		"a\n@if(0)b@end\nc":                                "a c",
		`x* et y*, **gras** à 3 \$ \@ l'école : oui`:       "x* et y*, gras à 3 $ @ l’école : oui",
	} {
		if got, err := fill(k, text); err != nil || got != want {
			t.Errorf("%q gives %q, %v\nwant %q", text, got, err, want)
		}
	}
}

func TestClosingSpiral(t *testing.T) {
	source := strings.NewReplacer("x + T1*x -", "x + T1*x*(1 - x/1000) -", `"T1/a"`, `"T1*(1 + T2/b/1000)/a"`).Replace(labtest.Lab("hare-lynx").Source)
	if got, _ := fill(labtest.Must(key.New(labtest.Parse(source))), "@(closes) @(widens) @(y_star)"); got != "1 0 42,5" {
		t.Errorf("got %q", got)
	}
}

func TestMistakesNameTheirPlace(t *testing.T) {
	k := labtest.Key("hare-lynx")
	for text, want := range map[string]string{
		"@(x_stra)":             `Did you mean "x_star"?`,
		"@if(0)@(perod)@end":    `Did you mean "period"?`,
		"@matrx":                `Did you mean "matrix"?`,
		"@(negative)":           "does not exist for these values",
		"@if(1) a":              "has no @end",
		"@end":                  "no matching @if",
		"@if(1 < 2 < 3)@end":    "one comparison at a time",
		"@(1 +":                 "never closed",
		"costs 3 $":             "never closed",
		`$\farc{1}{2}$`:         `Did you mean "frac"?`,
		`$x^{2$`:                "never closed",
		`$x}$`:                  "check the braces",
		"@figure(phaze)":        `Did you mean "phase"?`,
		"@cell(period)":         "has no cell",
		"@math(next_x; z = 0)":  "not of the form",
		"@point":                "between 1 and 9 arguments",
		"@name(z) @sheet(nope)": `"z" does not fit`,
	} {
		if _, err := fill(k, text); err == nil || !strings.HasPrefix(err.Error(), "lab.toml, line 7: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v\nwant %q", text, err, want)
		}
	}
}

// Whatever is set, no built-in passage may ask for a result that does not exist.
func TestBuiltInWordingCopesWithAnyNumbers(t *testing.T) {
	for _, name := range append(labtest.Every(), labtest.Exercises()...) {
		t.Run(filepath.Base(name), func(t *testing.T) {
			t.Parallel()
			fillWithAnyNumbers(t, name)
		})
	}
}

func fillWithAnyNumbers(t *testing.T, name string) {
	r := rand.New(rand.NewPCG(1, 2))
	base := labtest.Lab(name)
	for range labtest.Size(80, 10) {
		settings := base.Settings()
		for i := range settings {
			factors := []float64{1, 1, 1, 1, 1, 1, 0, 0.1, 0.7, 1.5, 30, -1}
			if i < len(base.Species) && base.Species[i].Explicit != nil {
				factors = factors[:1]
			} else if i < len(base.Species) {
				factors = factors[:len(factors)-1]
			}
			if i == len(base.Species)+len(base.Parameters) {
				factors = []float64{1, 1, 0.1, 10} // the step
			}
			settings[i].Value *= factors[r.IntN(len(factors))]
		}
		l := labtest.Must(labtest.Must(base.With(settings...)).WithSteps(base.First + []int{1, 2, 40, 500, 500}[r.IntN(5)]))
		if l.Differential() && r.IntN(3) == 0 {
			l = l.OtherMethod()
		}
		k, err := key.New(l)
		if err != nil {
			continue
		}
		for _, lang := range []msg.Lang{msg.French, msg.English} {
			if _, err := wording.Fill(k, lang, wording.Answers); err != nil {
				t.Fatalf("%s with %v, %d steps, %s: %v", name, settings, l.Steps, l.Method, err)
			}
		}
	}
}

func FuzzPassage(f *testing.F) {
	f.Add(`@if(widens)$\frac{@(T1)}{x_n^2}$ *a* | b |@else @table(values)@end`)
	k := labtest.Key("hare-lynx", "steps=20")
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := fill(k, text); err != nil && !strings.HasPrefix(err.Error(), "lab.toml, line 7") {
			t.Errorf("an error without its place: %v", err)
		}
	})
}

// A cell has no fraction bar to show where a denominator ends.
func TestMathematicsInACellCannotBeMisread(t *testing.T) {
	k := labtest.Key("hare-lynx")
	for text, want := range map[string]string{
		`$V_n + \frac{h}{2} k_1$`:                  "Vₙ + (h/2)k₁",
		`$\frac{h}{6} (k_1 + k_2)$`:                "(h/6)(k₁ + k₂)",
		`$\frac{1}{T} \int_0^T x(t)$`:              "(1/T) ∫[0 → T] x(t)",
		`$\frac{a}{b} - f, \frac{1}{\frac{a}{b}}$`: "a/b − f, 1/(a/b)",
		`$g \ln x$`: "g ln x",
	} {
		if got, err := fill(k, text); err != nil || got != want {
			t.Errorf("%q gives %q, %v\nwant %q", text, got, err, want)
		}
	}
}
