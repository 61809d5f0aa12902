package workbook

import (
	"tpgen/internal/layout"
	"tpgen/internal/xlsx"
)

const (
	chartWidth   = 570
	chartHeight  = 400
	chartRows    = 21 // the rows and columns of default size that a chart covers
	chartColumns = 9
	ink          = "1A1A1A"
)

// Okabe and Ito's colours, which colour-blind readers tell apart, each with its
// own pattern for greyscale.
var curves = []xlsx.Series{
	{Colour: "0072B2", Line: xlsx.Solid, Weight: 1.75},
	{Colour: "D55E00", Line: xlsx.Dashed, Weight: 1.75},
	{Colour: "009E73", Line: xlsx.Dotted, Weight: 2},
	{Colour: "CC79A7", Line: xlsx.DashDot, Weight: 1.75},
}

// column points at count cells, from first downwards.
func (b *builder) column(first layout.Cell, count int) xlsx.Data {
	return xlsx.Data{Sheet: b.sheets[first.Sheet], Area: area(first, first.Offset(count-1, 0))}
}

func (b *builder) curve(look int, name string, x, y layout.Cell, count int) xlsx.Series {
	s := curves[look%len(curves)]
	s.Name, s.X, s.Y = name, b.column(x, count), b.column(y, count)
	return s
}

func (b *builder) place(c xlsx.Chart) {
	c.Width, c.Height = chartWidth, max(c.Height, chartHeight)
	c.Title = b.lang.Polish(c.Title)
	b.sheets[c.At.Sheet].Charts = append(b.sheets[c.At.Sheet].Charts, c)
}

func (b *builder) addCharts() {
	b.place(b.timeChart())
	at := b.Charts()
	for i := range b.size {
		for j := i + 1; j < b.size; j++ {
			at = at.Offset(chartRows, 0)
			b.place(b.phaseChart(at, i, j))
		}
	}
	b.printTo(at.Offset(chartRows, chartColumns))
	if b.key.Linear != nil {
		b.place(b.linearChart())
	}
	if b.teacher() {
		b.place(b.startsChart())
	}
}

func (b *builder) againstTime(at layout.Cell, title string) xlsx.Chart {
	return xlsx.Chart{
		At: at, Title: title, XMax: float64(b.key.Steps()),
		XTitle: b.lang.T("chart.steps", b.lab.Time.Unit.In(b.lang)), YTitle: b.lang.T("chart.population"),
	}
}

func (b *builder) timeChart() xlsx.Chart {
	c := b.againstTime(b.Charts(), b.lang.T("chart.time"))
	for i := range b.size {
		c.Series = append(c.Series, b.curve(i, b.speciesName(i), b.N(0), b.Term(0, i), len(b.key.Terms)))
	}
	return c
}

// point marks one state in the plane of species i and j. In the teacher's
// workbook its name, with its coordinates, comes from that run's legend.
func (b *builder) point(name string, run int, state layout.Cell, i, j int) xlsx.Series {
	s := xlsx.Series{Name: name, X: b.column(state.Offset(0, i), 1), Y: b.column(state.Offset(0, j), 1), Colour: ink, Marker: xlsx.Circle}
	if b.teacher() {
		s.NameFrom = b.column(b.Legend(run), 1)
	}
	return s
}

func (b *builder) withEquilibrium(series []xlsx.Series, i, j int) []xlsx.Series {
	if b.teacher() && b.key.Linear == nil {
		return series
	}
	s := b.point(b.lang.T("sheet.centre"), len(b.key.Orbits)+1, b.Equilibrium(0), i, j)
	s.Marker, s.Colour, s.Labelled = xlsx.Diamond, "D55E00", true
	return append(series, s)
}

func (b *builder) phaseChart(at layout.Cell, i, j int) xlsx.Chart {
	return xlsx.Chart{
		At: at, Title: b.lang.T("chart.phase"), XTitle: b.speciesName(i), YTitle: b.speciesName(j),
		Series: b.withEquilibrium([]xlsx.Series{
			b.curve(0, b.lang.T("chart.trajectory"), b.Term(0, i), b.Term(0, j), len(b.key.Terms)),
			b.point(b.lang.T("sheet.start"), 0, b.Initial(0), i, j),
		}, i, j),
	}
}

func (b *builder) linearChart() xlsx.Chart {
	c := b.againstTime(b.AnyPower(b.size+1, 0), b.lang.T("chart.linear"))
	for i := range b.size {
		exact := b.curve(i, b.speciesName(i), b.N(0), b.Term(0, i), len(b.key.Terms))
		linear := b.curve(i, b.lang.T("word.linearised", b.speciesName(i)), b.LinearN(0), b.LinearTerm(0, i), len(b.key.Linear.Terms))
		exact.Line, exact.Weight = xlsx.Solid, 1+float64((i+1)%2)
		linear.Line, linear.Colour, linear.Weight = curves[1+i%3].Line, ink, 1.25
		c.Series = append(c.Series, exact, linear)
	}
	if !b.teacher() {
		c.At = c.At.Offset(2, 0) // under the hints
	}
	return c
}

// startsChart compares the runs in the phase plane, or against time for a single species.
func (b *builder) startsChart() xlsx.Chart {
	c := b.againstTime(b.Start(len(b.key.Orbits)+3, -1), b.lang.T("chart.starts"))
	c.Height = chartHeight + 40
	var starts []xlsx.Series
	for run := range len(b.key.Orbits) + 1 {
		first, count := b.Term(0, 0), len(b.key.Terms)
		if run > 0 {
			first, count = b.RunTerm(run, 0, 0), len(b.key.Orbits[run-1].Terms)
		}
		s := b.curve(run, "", b.StartsN(0), first, count)
		if b.size > 1 {
			s = b.curve(run, "", first, first.Offset(0, 1), count)
			start := b.point("", run, b.Start(run, 0), 0, 1)
			start.Colour, start.Unlisted = s.Colour, true
			starts = append(starts, start)
		}
		s.NameFrom = b.column(b.Legend(run), 1)
		c.Series = append(c.Series, s)
	}
	if b.size > 1 {
		c.XMax, c.XTitle, c.YTitle = 0, b.speciesName(0), b.speciesName(1)
		c.Series = b.withEquilibrium(c.Series, 0, 1)
		if last := &c.Series[len(c.Series)-1]; last.Labelled {
			last.Labelled, last.Colour = false, ink // a label would cover the inner orbit
		}
		c.Series = append(c.Series, starts...)
	}
	return c
}
