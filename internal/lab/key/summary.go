package key

import (
	"fmt"
	"io"
	"math"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"tpgen/internal/lab"
	"tpgen/internal/lab/layout"
	"tpgen/internal/msg"
	"tpgen/recurrence"
)

// SampleSteps picks the values of n for a short table: the first ones, a few
// round ones, and the last.
func (k *Key) SampleSteps() []int {
	var steps []int
	for _, n := range []int{0, 1, 2, 3, 10, 50, 100, 250, 500, 1000, 5000} {
		if n >= 10 { // a round rank
			n -= k.Lab.First
		}
		if n < k.Steps() && (steps == nil || n > steps[len(steps)-1]) {
			steps = append(steps, n)
		}
	}
	if len(steps) > 8 {
		steps = slices.Delete(steps, 5, len(steps)-3)
	}
	return append(steps, k.Steps())
}

// WriteSummary writes the key's main results for a person to read.
func (k *Key) WriteSummary(w io.Writer, lang msg.Lang) error {
	var b strings.Builder
	fmt.Fprintf(&b, "%s\n\n%s\n", k.Lab.Title.In(lang), lang.T("key.model"))
	rule := "key.rule"
	if k.Lab.Differential() {
		rule = "key.rate"
	}
	for _, s := range k.Lab.Species {
		line := lang.T(rule, s.Name.In(lang), s.Symbol, s.Text, lang.Number(s.Initial), strconv.Itoa(k.Lab.First))
		if s.Explicit != nil {
			line = lang.T("key.explicit", s.Name.In(lang), s.Symbol, lab.TextOf(s.Explicit), strconv.Itoa(k.Lab.First))
		}
		fmt.Fprintf(&b, "  %s\n", line)
	}
	for _, p := range k.Lab.Parameters {
		fmt.Fprintf(&b, "  %s = %s\n", p.Symbol, p.Show(lang))
	}
	k.summariseEquilibria(&b, lang)
	k.summariseAnswers(&b, lang)
	k.summariseLinear(&b, lang)
	k.summariseCycles(&b, lang)
	k.summariseAccuracy(&b, lang)
	k.summariseTerms(&b, lang)
	_, err := io.WriteString(w, b.String())
	return err
}

func (k *Key) summariseEquilibria(b *strings.Builder, lang msg.Lang) {
	if k.Lab.General {
		return
	}
	fmt.Fprintf(b, "\n%s\n", lang.T("key.equilibria"))
	for _, f := range k.Families() {
		fmt.Fprintf(b, "  %s\n", describe(lang, f))
	}
	if len(k.Equilibria()) == 0 {
		fmt.Fprintf(b, "  %s\n", lang.T("word.none"))
	}
}

func (k *Key) summariseAnswers(b *strings.Builder, lang msg.Lang) {
	for j, d := range k.Lab.Answers {
		if j == 0 {
			fmt.Fprintf(b, "\n%s\n", lang.T("key.answers"))
		}
		fmt.Fprintf(b, "  %s\n", lang.T("word.colon", d.Name.In(lang), strings.TrimSpace(d.Symbol+" = "+k.Answers[j].In(lang, 10)+" "+d.Unit.In(lang))))
	}
}

// Nature says what kind of equilibrium e is.
func Nature(lang msg.Lang, e recurrence.Equilibrium) string {
	if !e.Isolated {
		return lang.T("key.not-isolated")
	}
	if e.Kind == recurrence.Degenerate && e.Unstable() {
		return lang.T("key.unstable")
	}
	return lang.T("kind." + string(e.Kind))
}

// Eigenvalues lists the eigenvalues of e, a conjugate pair as one with ±.
func Eigenvalues(lang msg.Lang, e recurrence.Equilibrium, digits int) string {
	var items []string
	for _, v := range e.Eigenvalues {
		text := lang.Digits(real(v), digits)
		imaginary := lang.Digits(imag(v), digits) + "i"
		if imaginary == "1i" {
			imaginary = "i"
		}
		switch {
		case imag(v) < 0:
			continue
		case imag(v) > 0 && real(v) == 0:
			text = "±" + imaginary
		case imag(v) > 0:
			text += "\u00a0±\u00a0" + imaginary
		}
		items = append(items, text)
	}
	if items == nil {
		return "–"
	}
	if last := len(items) - 1; last > 1 {
		items = []string{strings.Join(items[:last], lang.Separator()), items[last]}
	}
	return lang.List(items)
}

func describe(lang msg.Lang, f Family) string {
	if f.Coordinates == nil {
		return lang.T("key.eigenvalues", lang.Point(f.Point, 7)+"  "+Nature(lang, f.Equilibrium), Eigenvalues(lang, f.Equilibrium, 6))
	}
	var parts []string
	for _, coordinate := range f.Coordinates {
		parts = append(parts, strings.TrimPrefix(layout.Typed(coordinate.Formula(func(symbol string) string { return symbol }), lang), "="))
	}
	return "(" + strings.Join(parts, lang.Separator()) + ")  " + lang.T("key.family")
}

func (k *Key) summariseLinear(b *strings.Builder, lang msg.Lang) {
	if k.Linear == nil {
		return
	}
	fmt.Fprintf(b, "\n%s\n", lang.T("key.linear", lang.Point(k.Point, 7)))
	table := tabwriter.NewWriter(b, 0, 0, 2, ' ', tabwriter.AlignRight)
	name := "A = ["
	for _, row := range Rows(k.Linear.Matrix) {
		fmt.Fprint(table, name, "\t")
		for _, v := range row {
			fmt.Fprint(table, lang.Digits(v, 7), "\t")
		}
		fmt.Fprintln(table, " ]")
		name = "["
	}
	_ = table.Flush() // a strings.Builder never fails
	if period := k.Linear.PseudoPeriod(); period > 0 && k.Lab.Differential() {
		fmt.Fprintf(b, "  %s\n", lang.T("key.small-period", lang.Digits(period, 6), k.Lab.Time.Unit.In(lang)))
	} else if period > 0 {
		modulus := lang.Digits(cmplx.Abs(k.Linear.Eigenvalues[0]), 7)
		fmt.Fprintf(b, "  %s\n", lang.T("key.pseudo-period", modulus, lang.Fixed(period, 2), k.Lab.Time.Unit.In(lang)))
	}
}

func (k *Key) summariseCycles(b *strings.Builder, lang msg.Lang) {
	heading := "\n" + lang.T("key.peaks") + "\n"
	for i, peaks := range k.Peaks {
		if len(peaks) == 0 {
			continue
		}
		var items []string
		for _, peak := range peaks[:min(len(peaks), 5)] {
			items = append(items, fmt.Sprintf("n = %d (%s)", k.Lab.First+peak.N, lang.Digits(peak.Value, 4)))
		}
		if len(peaks) > len(items) {
			items = append(items, "…")
		}
		fmt.Fprintf(b, "%s  %s\n", heading, lang.T("word.colon", k.Lab.Species[i].Name.In(lang), strings.Join(items, ", ")))
		heading = ""
	}
	unit := k.Lab.Time.Unit.In(lang)
	if period := recurrence.Period(k.Peaks[0]); period > 0 {
		fmt.Fprintf(b, "  %s\n", lang.T("key.period", lang.Digits(k.Span(period), 4), unit))
	}
	if len(k.Peaks) < 2 {
		return
	}
	if lag, ok := recurrence.Lag(k.Peaks[0], k.Peaks[1]); ok {
		fmt.Fprintf(b, "  %s\n", lang.T("key.lag", k.Lab.Species[1].Name.In(lang), lang.Digits(k.Span(lag), 4), unit))
	}
}

func (k *Key) summariseAccuracy(b *strings.Builder, lang msg.Lang) {
	a := k.Accuracy()
	if a == nil {
		return
	}
	fmt.Fprintf(b, "\n%s\n", lang.T("key.scheme", k.Lab.MethodName().In(lang), lang.Number(k.Lab.H)))
	if a.Cycle != nil {
		fmt.Fprintf(b, "  %s\n", lang.T("key.cycle", lang.Digits(a.Cycle.Period, 6), k.Lab.Time.Unit.In(lang), lang.Point(a.Cycle.Means, 6)))
	}
	for _, s := range a.Schemes {
		text := lang.T("key.error", lang.T("word.method-"+string(s.Method)), lang.Digits(s.Error, 3))
		if s.Integral != nil {
			text = lang.T("key.drift", text, lang.Digits(s.Drift(), 3))
		}
		fmt.Fprintf(b, "  %s\n", text)
	}
}

func (k *Key) summariseTerms(b *strings.Builder, lang msg.Lang) {
	table := tabwriter.NewWriter(b, 0, 0, 3, ' ', tabwriter.AlignRight)
	row := func(cells []string) { fmt.Fprintln(table, strings.Join(cells, "\t")+"\t") }
	header := []string{"n"}
	for _, s := range k.Lab.Species {
		header = append(header, s.Name.In(lang))
	}
	for _, d := range k.Lab.Columns {
		header = append(header, d.Name.In(lang))
	}
	for _, s := range k.Lab.Species {
		if k.HasLinearTable() {
			header = append(header, lang.T("word.linearised", s.Name.In(lang)))
		}
	}
	b.WriteByte('\n')
	row(header)
	for _, n := range k.SampleSteps() {
		values := k.Row(n)
		if k.Linear != nil && n < len(k.Linear.Terms) {
			values = slices.Concat(values, k.Linear.Terms[n])
		}
		cells := []string{strconv.Itoa(k.Lab.First + n)}
		for _, v := range values {
			if math.IsNaN(v) {
				cells = append(cells, "–")
			} else {
				cells = append(cells, lang.Fixed(v, 6))
			}
		}
		row(cells)
	}
	_ = table.Flush() // a strings.Builder never fails
}
