package workbook

import (
	"math"
	"strconv"
	"strings"

	"tpgen/internal/layout"
)

// startsSheet runs the model from other initial populations.
func (b *builder) startsSheet() {
	s := b.addSheet(layout.Starts)
	b.header(b.Start(-1, -1), b.lang.T("sheet.run"), 26)
	b.header(b.Legend(-1), b.lang.T("sheet.legend"), 14+7*float64(b.size))
	b.header(b.StartsN(-1), "n", 7)
	s.Widen(b.StartsN(0).Offset(0, -1), 2)
	b.label(b.Start(0, -1), b.lang.T("sheet.main-run", layout.Main.Title(b.lang)))
	for i, species := range b.lab.Species {
		b.header(b.Start(-1, i), b.speciesName(i)+" "+species.Symbol+"₀", 13)
		b.link(b.Start(0, i), b.Initial(i), species.Initial, result)
	}
	b.legend(0, b.lang.T("sheet.start"), b.key.Terms[0])
	for n := range b.key.Terms {
		b.count(b.StartsN(n), n)
	}
	for rank, orbit := range b.key.Orbits {
		b.otherRun(rank+1, orbit.Terms)
	}
	runs := len(b.key.Orbits) + 1
	if b.key.Linear != nil {
		b.label(b.Start(runs, -1), b.lang.T("sheet.centre"))
		for i, v := range b.key.Point {
			b.link(b.Start(runs, i), b.Equilibrium(i), v, result)
		}
		b.legend(runs, b.lang.T("sheet.centre"), b.key.Point)
	}
	b.printTo(b.RunTerm(runs-1, 0, b.size-1))
}

func (b *builder) otherRun(run int, terms [][]float64) {
	s, look, name := b.sheets[layout.Starts], b.population(), strconv.Itoa(run+1)
	b.label(b.Start(run, -1), b.lang.T("sheet.other-run", name))
	for i, v := range terms[0] {
		b.input(b.Start(run, i), v, editable, true)
		b.header(b.RunTerm(run, -1, i), b.lang.T("sheet.run-column", b.speciesName(i), name), 12)
		b.link(b.RunTerm(run, 0, i), b.Start(run, i), v, look)
		for n := 1; n < len(terms); n++ {
			s.Formula(b.RunTerm(run, n, i), b.Step(b.RunTerm(run, n-1, 0), i), terms[n][i], look)
		}
	}
	b.legend(run, b.lang.T("sheet.start"), terms[0])
}

// legend writes a run's name with its coordinates, as a formula so that the charts follow the inputs.
func (b *builder) legend(run int, name string, point []float64) {
	formulas, texts := make([]string, b.size), make([]string, b.size)
	for i, v := range point {
		formulas[i], texts[i] = "ROUND("+b.Start(run, i).A1()+",3)", b.lang.Plain(v)
		if math.Abs(v) < 1e12 {
			texts[i] = b.lang.Plain(math.Round(v*1000) / 1000)
		}
	}
	separator := b.lang.Separator()
	formula := quoted(name+" (") + "&" + strings.Join(formulas, "&"+quoted(separator)+"&") + `&")"`
	b.sheets[layout.Starts].TextFormula(b.Legend(run), formula, name+" ("+strings.Join(texts, separator)+")", result)
}
