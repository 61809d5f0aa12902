package worksheets

import (
	"math"
	"strconv"

	"tpgen/internal/lab"
	"tpgen/internal/lab/layout"
	"tpgen/internal/lab/wording"
	"tpgen/internal/print/typeset"
)

const heading, input, toFill = 0xDCE4EE, 0xFFF4C2, 0xE6F3EA

// picturedCell is a cell in the picture of the main sheet.
type picturedCell struct {
	at   layout.Cell
	text string
	face typeset.Face
	fill typeset.Colour
}

// pictured lists the labels, the inputs and the cells to fill in of a student's main sheet.
func (s *sheet) pictured() []picturedCell {
	l, w := s.key.Lab, layout.FormulasOf(s.key.Lab, s.Lang)
	cells := []picturedCell{
		{w.N(-1), "n", typeset.Bold, heading},
	}
	if l.HasClock() {
		cells = append(cells, picturedCell{w.Time(-1), l.Time.Label.In(s.Lang), typeset.Bold, heading})
	}
	for j := range l.Columns {
		cells = append(cells, picturedCell{w.Term(-1, len(l.Species)+j), w.TermLabel(len(l.Species) + j), typeset.Bold, heading})
	}
	for j, d := range l.Answers {
		if wording.SchemeOf(s.parts).Asks(lab.AnswerCriterion(d.Symbol)) {
			cells = append(cells, picturedCell{w.Answer(j).Offset(0, -1), w.AnswerLabel(j), typeset.Roman, typeset.White}, picturedCell{w.Answer(j), "…", typeset.Roman, toFill})
		}
	}
	for n := range min(3, s.key.Steps()) {
		cells = append(cells, picturedCell{w.N(n), strconv.Itoa(l.First + n), typeset.Italic, typeset.White})
		for at := w.N(n).Offset(0, 1); at != w.Term(n, len(l.ColumnSymbols())); at.Col++ {
			if i := at.Col - w.Term(n, 0).Col; i < 0 || !math.IsNaN(s.key.Row(n)[i]) {
				cells = append(cells, picturedCell{at, "…", typeset.Roman, typeset.White})
			}
		}
	}
	for i, species := range l.Species {
		first := picturedCell{w.Initial(i), s.Lang.Number(species.Initial), typeset.Roman, input}
		if species.Explicit != nil {
			first.text, first.fill = s.Lang.Digits(species.Initial, 6), typeset.White
		}
		cells = append(cells,
			picturedCell{w.Initial(i).Offset(-1, 0), w.InitialLabel(i), typeset.Bold, heading},
			first,
			picturedCell{w.Term(-1, i), w.TermLabel(i), typeset.Bold, heading})
		if wording.AsksEquilibrium(l, s.parts) {
			cells = append(cells,
				picturedCell{w.Equilibrium(i).Offset(-1, 0), w.EquilibriumLabel(i), typeset.Bold, heading},
				picturedCell{w.Equilibrium(i), "…", typeset.Roman, toFill})
		}
	}
	for rank, p := range l.Parameters {
		cells = append(cells, picturedCell{w.Parameter(rank).Offset(0, -1), w.ParameterLabel(rank), typeset.Roman, typeset.White},
			picturedCell{w.Parameter(rank), p.Show(s.Lang), typeset.Roman, input})
	}
	if l.Differential() {
		cells = append(cells, picturedCell{w.StepSize().Offset(0, -1), w.StepLabel(), typeset.Roman, typeset.White},
			picturedCell{w.StepSize(), l.ShowStep(s.Lang), typeset.Roman, input})
	}
	if l.AsksForFit() {
		cells = append(cells, picturedCell{w.SumOfSquares().Offset(0, -1), s.Lang.T("sheet.sum-of-squares"), typeset.Roman, typeset.White},
			picturedCell{w.SumOfSquares(), "…", typeset.Roman, typeset.White})
	}
	if l.Time.Start != 0 {
		cells = append(cells, picturedCell{w.TimeStart().Offset(0, -1), w.TimeStartLabel(), typeset.Roman, typeset.White},
			picturedCell{w.TimeStart(), s.Lang.Number(l.Time.Start), typeset.Roman, input})
	}
	return cells
}

// sheetPicture draws the top of the main sheet and, below it, the columns of RK4's slopes.
func (s *sheet) sheetPicture(width float64) *typeset.Box {
	main, l := s.grid(s.pictured(), 0, width), s.key.Lab
	if l.Stages() == 0 {
		return main
	}
	w := layout.FormulasOf(l, s.Lang)
	var slopes []picturedCell
	for stage := range l.Stages() {
		for i := range l.Species {
			slopes = append(slopes, picturedCell{w.Stage(-1, stage, i), w.StageLabel(stage, i), typeset.Bold, heading}, picturedCell{w.Stage(0, stage, i), "…", typeset.Roman, typeset.White})
		}
	}
	return typeset.Stack(typeset.Centre(main, width), &typeset.Box{Height: 5}, typeset.Centre(s.grid(slopes, w.Stage(0, 0, 0).Col, width), width))
}

// grid draws cells from that column on, with their row numbers and column letters.
func (s *sheet) grid(cells []picturedCell, first int, width float64) *typeset.Box {
	const rowHeight, gutter, padding = 11.5, 16, 10
	style := typeset.Style{Size: 8.5}
	for i := range cells {
		cells[i].at.Col -= first
	}
	var widths []float64
	rows := 0
	for i, c := range cells {
		cells[i].text = s.Lang.Polish(c.text)
		for len(widths) <= c.at.Col {
			widths = append(widths, 28)
		}
		widths[c.at.Col], rows = max(widths[c.at.Col], style.In(c.face).Text(cells[i].text).Width+padding), max(rows, c.at.Row+1)
	}
	edges := []float64{0, gutter}
	for _, w := range widths {
		edges = append(edges, edges[len(edges)-1]+w)
	}
	scale := min(1, width/edges[len(edges)-1])
	b := &typeset.Box{Width: edges[len(edges)-1] * scale, Depth: float64(rows+1) * rowHeight}
	put := func(c picturedCell) {
		x, y, w := edges[c.at.Col+1]*scale, float64(c.at.Row+1)*rowHeight, (edges[c.at.Col+2]-edges[c.at.Col+1])*scale
		b.Shade(x, y, w, rowHeight, c.fill)
		b.Put(x, y+8.5, typeset.Centre(style.In(c.face).Scaled(max(scale, 0.8)).Fitted(c.text, w-2), w))
	}
	const margin = 0xE8E8E8
	for col := range widths {
		at := layout.Cell{Row: -1, Col: col}
		put(picturedCell{at, at.Offset(0, first).Letters(), typeset.Roman, margin})
	}
	for row := range rows {
		put(picturedCell{layout.Cell{Row: row, Col: -1}, strconv.Itoa(row + 1), typeset.Roman, margin})
	}
	for _, c := range cells {
		put(c)
	}
	for _, x := range edges {
		b.Line(typeset.Point{X: x * scale}, typeset.Point{X: x * scale, Y: b.Depth}, 0.3, typeset.Rule)
	}
	for row := range rows + 2 {
		y := float64(row) * rowHeight
		b.Line(typeset.Point{Y: y}, typeset.Point{X: b.Width, Y: y}, 0.3, typeset.Rule)
	}
	return b
}
