package wording

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"tpgen/internal/lab/key"
	"tpgen/internal/lab/layout"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
	"tpgen/internal/print/markup"
)

// tables make rows of markup, the header first, or nil when the key has nothing to show.
var tables = map[string]func(*filler) [][]string{
	"values":          (*filler).valueTable,
	"linear":          (*filler).linearTable,
	"formulas":        (*filler).formulaTable,
	"linear-formulas": (*filler).linearFormulaTable,
	"euler-formulas":  (*filler).eulerFormulaTable,
	"equilibria":      (*filler).equilibriumTable,
	"errors":          (*filler).errorTable,
	"steps":           (*filler).stepTable,
	"comparison":      (*filler).comparisonTable,
	"starts":          (*filler).startTable,
}

func (f *filler) printTable(args []string) (output, error) {
	columns := f.lab.ColumnSymbols()[len(f.lab.Species):]
	if _, err := choice(args[0], append(slices.Sorted(maps.Keys(tables)), columns...)...); err != nil {
		return output{}, err
	}
	if j := slices.Index(columns, args[0]); j >= 0 {
		return tableOf(f.columnTable(j))
	}
	return tableOf(tables[args[0]](f))
}

func tableOf(rows [][]string) (output, error) {
	if rows == nil {
		return output{}, errUndefined
	}
	text := "\n\n"
	for _, row := range rows {
		text += "| " + strings.Join(row, " | ") + " |\n"
	}
	return output{text: text + "\n"}, nil
}

// sampled is the row of a few terms of species i.
func (f *filler) sampled(title string, terms [][]float64, i int) []string {
	row := []string{title}
	for _, n := range f.key.SampleSteps() {
		switch {
		case n >= len(terms) || math.IsNaN(terms[n][i]):
			row = append(row, "–")
		case f.lab.General || i >= len(f.lab.Species):
			row = append(row, f.readable(terms[n][i]))
		case terms[n][i] != 0 && math.Abs(terms[n][i]) < 1e-3:
			row = append(row, f.lang.Digits(terms[n][i], 2))
		default:
			row = append(row, f.lang.Fixed(terms[n][i], f.decimals()))
		}
	}
	return row
}

// decimals is enough to see the populations change.
func (f *filler) decimals() int {
	if slices.Min(f.key.Terms[0]) < 20 {
		return 4
	}
	return 3
}

func (f *filler) sampleHeader() [][]string {
	header := []string{"$n$"}
	for _, n := range f.key.SampleSteps() {
		header = append(header, strconv.Itoa(f.lab.First+n))
	}
	return [][]string{header}
}

func (f *filler) valueTable() [][]string {
	rows := f.sampleHeader()
	if f.lab.Differential() {
		rows = append(rows, []string{"$t_n$"})
		for _, n := range f.key.SampleSteps() {
			rows[1] = append(rows[1], f.lang.Digits(f.key.Time(n), 7))
		}
	}
	for i, s := range f.lab.Species {
		rows = append(rows, f.sampled("$"+term(s.Symbol, "n")+"$", f.key.Terms, i))
	}
	return rows
}

// columnTable gives a few values of a derived column.
func (f *filler) columnTable(j int) [][]string {
	rows := make([][]float64, len(f.key.Terms))
	for _, n := range f.key.SampleSteps() {
		rows[n] = f.key.Row(n)
		// A column such as u/(1 − u) loses its digits as u settles, which its closed form does not.
		if i := len(f.lab.Species) + j; !math.IsNaN(rows[n][i]) && f.study().Progressions[i] != nil && f.study().Progressions[i].Proved {
			rows[n][i] = f.study().Progressions[i].Closed.Eval([]string{expr.Rank}, []float64{float64(f.lab.First + n)})
		}
	}
	return append(f.sampleHeader(), f.sampled("$"+term(f.lab.Columns[j].Symbol, "n")+"$", rows, len(f.lab.Species)+j))
}

func (f *filler) linearTable() [][]string {
	if !f.key.HasLinearTable() {
		return nil
	}
	rows := f.sampleHeader()
	for i, s := range f.lab.Species {
		rows = append(rows, f.sampled("$"+term(s.Symbol, "n")+"$", f.key.Terms, i),
			f.sampled("$"+letter(s.Symbol)+"^*+"+term(f.lab.GapSymbol(i), "n")+"$", f.key.Linear.Terms, i))
	}
	return rows
}

// formulaRows lists formulas to type once, then those to fill down.
func (f *filler) formulaRows(once, filled []place, lastRow layout.Cell) [][]string {
	rows := [][]string{{f.lang.T("paper.cell"), f.lang.T("paper.formula"), f.lang.T("paper.fill")}}
	for i, p := range slices.Concat(once, filled) {
		fill := ""
		if i >= len(once) {
			fill = f.lang.T("paper.fill-to", layout.Cell{Row: lastRow.Row, Col: p.cell.Col}.A1())
		}
		rows = append(rows, []string{p.cell.A1(), f.code(p.formula), fill})
	}
	return rows
}

func (f *filler) formulaTable() [][]string {
	w := f.formulas
	var once []place
	filled := []place{{w.N(1), w.Count(w.N(1))}}
	if f.lab.HasClock() {
		filled = append(filled, place{w.Time(0), w.TimeAt(0)})
	}
	for col := range f.lab.Stages() * len(f.lab.Species) {
		stage, i := col/len(f.lab.Species), col%len(f.lab.Species)
		filled = append(filled, place{w.Stage(0, stage, i), w.Slope(w.Term(0, 0), w.Stage(0, 0, 0), stage, i)})
	}
	for i := range f.lab.Species {
		n := 0
		for ; f.lab.IsGiven(n, i); n++ {
			once = append(once, place{w.Term(n, i), w.TermAt(n, i)})
		}
		filled = append(filled, place{w.Term(n, i), w.TermAt(n, i)})
	}
	return f.formulaRows(once, filled, w.N(f.key.Steps()))
}

// eulerFormulaTable puts Euler's method in free columns, beside a table by RK4.
func (f *filler) eulerFormulaTable() [][]string {
	if f.lab.Stages() == 0 {
		return nil
	}
	w, first := f.formulas.With(f.lab.OtherMethod(), nil), f.formulas.Free(0, f.lab.Stages(), 0)
	var once, filled []place
	for i := range f.lab.Species {
		once, filled = append(once, place{first.Offset(0, i), w.TermAt(0, i)}), append(filled, place{first.Offset(1, i), w.Step(first, first, i)})
	}
	return f.formulaRows(once, filled, w.N(f.key.Steps()))
}

func (f *filler) linearFormulaTable() [][]string {
	if !f.key.HasLinearTable() {
		return nil
	}
	w := f.formulas
	var firsts, starts, gaps, terms []place
	for i := range f.lab.Species {
		firsts, starts = append(firsts, place{w.FirstGap(i), w.FirstGapAt(i)}), append(starts, place{w.Gap(0, i), w.GapAt(0, i)})
		gaps, terms = append(gaps, place{w.Gap(1, i), w.GapAt(1, i)}), append(terms, place{w.LinearTerm(0, i), w.LinearTermAt(0, i)})
	}
	return f.formulaRows(slices.Concat(firsts, starts), slices.Concat([]place{{w.LinearN(1), w.Count(w.LinearN(1))}}, gaps, terms), w.N(f.key.Steps()))
}

func (f *filler) startTable() [][]string {
	header := []string{f.lang.T("sheet.start")}
	for i := range f.lab.Species {
		header = append(header, f.name(i))
	}
	rows, turning := [][]string{append(header, f.lang.T("paper.cycle"))}, false
	runs := append(f.key.Starts(), key.Run{Terms: f.key.Terms})
	// By the range of the first species: the nearest to an equilibrium comes first.
	width := func(r key.Run) float64 {
		values := key.Column(f.key.Meaningful(r.Terms), 0)
		return slices.Max(values) - slices.Min(values)
	}
	slices.SortStableFunc(runs, func(a, b key.Run) int { return cmp.Compare(width(a), width(b)) })
	for _, run := range runs {
		terms := run.Terms
		row := []string{"$" + f.point(terms[0]) + "$"}
		for i := range f.lab.Species {
			values := key.Column(f.key.Meaningful(terms), i)
			row = append(row, f.lang.T("paper.range", f.lang.Digits(slices.Min(values), 3), f.lang.Digits(slices.Max(values), 3)))
		}
		cycle := "–"
		if steps := f.key.Spiral(terms).Cycle; steps > 0 {
			cycle, turning = f.lang.Digits(steps, 4), true
		}
		rows = append(rows, append(row, cycle))
	}
	for i := 0; i < len(rows) && !turning; i++ {
		rows[i] = rows[i][:len(header)]
	}
	return rows
}

func (f *filler) equilibriumTable() [][]string {
	rows := [][]string{{f.lang.T("sheet.centre"), f.lang.T("paper.eigenvalues"), f.lang.T("paper.nature")}}
	for _, family := range f.key.Families() {
		e := family.Equilibrium
		row := []string{"$" + f.point(e.Point) + "$", key.Eigenvalues(f.lang, e, 4), key.Nature(f.lang, e)}
		if family.Coordinates != nil {
			var parts []string
			for _, coordinate := range family.Coordinates {
				parts = append(parts, f.timeless(coordinate))
			}
			if row[0], row[2] = "$("+strings.Join(parts, `\sep `)+")$", f.lang.T("key.family"); !f.lab.Affine() {
				row[1] = "–" // they change from one to the next
			}
		}
		rows = append(rows, row)
	}
	if len(rows) == 1 {
		return nil
	}
	return rows
}

// errorTable sets each scheme against the accurate solution.
func (f *filler) errorTable() [][]string {
	a := f.key.Accuracy()
	if a == nil {
		return nil
	}
	end := func(terms [][]float64) string {
		if len(terms) < len(f.key.Terms) {
			return "–"
		}
		return strings.ReplaceAll(f.lang.Point(terms[f.key.Steps()], 6), " ", "\u00a0")
	}
	rows := [][]string{{f.lang.T("paper.method"), f.lang.T("paper.last-values"), f.lang.T("paper.largest-error")}}
	for _, s := range a.Schemes {
		row := []string{f.lang.T("word.method-" + string(s.Method)), end(s.Terms), f.lang.Digits(s.Error, 2)}
		if s.Integral != nil {
			row, rows[0] = append(row, f.lang.Digits(s.Drift(), 2)), append(rows[0][:3], f.lang.T("paper.drift"))
		}
		rows = append(rows, row)
	}
	return append(rows, []string{f.lang.T("chart.solution"), end(a.Solution)})
}

func (f *filler) comparisonTable() [][]string {
	if f.key.Compared() == nil {
		return nil
	}
	c := f.lab.Study.Comparison
	rows := [][]string{{f.lang.T("paper.situation"), f.lang.T("sheet.centre"), f.lang.T("paper.means"), f.lang.T("paper.period")}}
	for rank, k := range []*key.Key{f.key, f.key.Compared()} {
		row := []string{markup.Escape([]msg.Text{c.Own, c.Other}[rank].In(f.lang)), "–", "–", "–"}
		if k.Linear != nil {
			row[1] = f.lang.Point(k.Point, 5)
		}
		if a := k.Accuracy(); a != nil && a.Cycle != nil {
			row[2], row[3] = f.lang.Point(a.Cycle.Means, 5), f.lang.Digits(a.Cycle.Period, 4)
		}
		rows = append(rows, row)
	}
	if rows[1][2] == "–" && rows[2][2] == "–" {
		return [][]string{rows[0][:2], rows[1][:2], rows[2][:2]}
	}
	return rows
}

// Highlights returns a variant's numbers and the results a teacher checks at a
// glance: headings in markup, and values in plain text.
func Highlights(k *key.Key, lang msg.Lang) (headings, values []string) {
	add := func(math, value string) { headings, values = append(headings, "$"+math+"$"), append(values, value) }
	l := k.Lab
	for _, s := range l.Species {
		add(term(s.Symbol, strconv.Itoa(l.First)), lang.Number(s.Initial))
	}
	for _, p := range l.Parameters {
		add(letter(p.Symbol), p.Show(lang))
	}
	for i, s := range l.Species {
		if l.Coefficients != nil && k.Steps() > 1 { // a typed coefficient may differ, and has no letter
			add(term(s.Symbol, strconv.Itoa(l.First+2)), lang.Digits(k.Terms[2][i], 7))
		}
	}
	if k.Linear != nil && !l.Words().Rounded {
		for i, s := range l.Species {
			add(letter(s.Symbol)+"^*", lang.Digits(k.Point[i], 5))
		}
		for entry, v := range k.Linear.Matrix.RawMatrix().Data {
			if size := len(l.Species); size <= 2 {
				add(fmt.Sprintf("A_{%d%d}", entry/size+1, entry%size+1), lang.Digits(v, 4))
			}
		}
	}
	for i, s := range l.Species {
		last := k.Terms[k.Steps()][i]
		if value := lang.Fixed(last, 2); s.Signed && math.Abs(last) < 100 {
			add(term(s.Symbol, strconv.Itoa(k.Last())), lang.Digits(last, 5))
		} else {
			add(term(s.Symbol, strconv.Itoa(k.Last())), value)
		}
	}
	for j, d := range l.Answers {
		add(letter(d.Symbol), k.Answers[j].In(lang, 7))
	}
	return headings, values
}
