package marking

import (
	"maps"
	"slices"

	"tpgen/internal/lab/layout"
	"tpgen/internal/msg"
	"tpgen/internal/spreadsheet"
)

// form is the cells that tpgen laid out on the main sheet, or on a duplicate of
// it. A field is nil if the student deleted its cells.
type form struct {
	initial, parameters, step []ref
	equilibrium               []ref
	answers                   map[int]ref // by their rank in the lab
	terms                     []ref       // the first row of the table
	slopes                    []ref       // RK4's on that row, stage by stage
}

// linearForm is the same for the linearisation sheet.
type linearForm struct {
	matrix []ref
	heads  []ref // of the linearised populations; the gaps stand on their left
}

// named returns, row by row, the cells of one of the generated workbook's
// defined names, or nil if it is absent or no longer has that shape.
func named(book *spreadsheet.Book, name string, rows, cols int) []ref {
	area, ok := book.Name(name)
	if height, width := area.Size(); !ok || height < rows || width < cols {
		return nil
	}
	// A row or column inserted in the middle stretches the name: its ends still hold.
	place := func(i, count, first, last int) int {
		if i == count-1 {
			return last
		}
		return first + i
	}
	var cells []ref
	for i := range rows {
		for j := range cols {
			cells = append(cells, ref{Sheet: area.Sheet, Row: place(i, rows, area.Row1, area.Row2), Col: place(j, cols, area.Col1, area.Col2)})
		}
	}
	return cells
}

// findForms locates the generated cells by their defined names, then by their
// labels, which alone follow them onto a duplicated sheet.
func (c *copyOf) findForms() {
	if initial := named(c.book, layout.InitialName, 1, c.size); initial != nil {
		c.forms = []form{{
			initial: initial, parameters: named(c.book, layout.ParametersName, len(c.lab.Parameters), 1),
			step: named(c.book, layout.StepName, 1, 1), equilibrium: named(c.book, layout.EquilibriumName, 1, c.size),
			answers: map[int]ref{},
		}}
		maps.Insert(c.forms[0].answers, slices.All(named(c.book, layout.AnswersName, len(c.lab.Answers), 1)))
	}
	if f := (linearForm{named(c.book, layout.MatrixName, c.size, c.size), named(c.book, layout.LinearName, 1, c.size)}); f.matrix != nil || f.heads != nil {
		c.linearForms = []linearForm{f}
	}
	if counts, ok := c.book.Name(layout.Anchor(layout.Counts)); ok {
		c.countsSheets = []int{counts.Sheet}
	}
	index := layout.IndexOf(c.book)
	for _, lang := range []msg.Lang{msg.French, msg.English} {
		c.addLabelledForms(index, layout.FormulasOf(c.lab, lang), lang)
	}
	plan := layout.Of(c.lab)
	for rank := range c.forms {
		f := &c.forms[rank]
		if f.terms == nil {
			f.terms = block(shift(f.initial[0], 0, plan.Term(0, 0).Col), 1, c.size)
		}
	}
}

func (c *copyOf) addLabelledForms(index layout.Index, plan layout.Formulas, lang msg.Lang) {
	// under returns the cells that many rows under count labels, or nil unless all are found.
	under := func(from ref, count int, label func(i int) string) []ref {
		cells := make([]ref, count)
		for i := range cells {
			at, ok := index.Near(label(i), from)
			if !ok {
				return nil
			}
			cells[i] = shift(at, 1, 0)
		}
		return cells
	}
	for _, inputs := range plan.InputsIn(index) {
		rank := slices.IndexFunc(c.forms, func(f form) bool { return f.initial[0] == inputs[0] })
		if rank < 0 {
			rank, c.forms = len(c.forms), append(c.forms, form{initial: inputs[:c.size], answers: map[int]ref{}})
		}
		f, corner, parameters := &c.forms[rank], shift(inputs[0], -1, 0), c.size+len(c.lab.Parameters)
		f.parameters, f.step = inputs[c.size:parameters], inputs[parameters:]
		if f.equilibrium == nil {
			f.equilibrium = under(corner, c.size, plan.EquilibriumLabel)
		}
		for j := range c.lab.Answers {
			if at, ok := index.Near(plan.AnswerLabel(j), corner); ok {
				f.answers[j] = shift(at, 0, 1)
			}
		}
		f.terms = under(corner, c.size, plan.TermLabel)
		f.slopes = under(corner, c.lab.Stages()*c.size, func(i int) string { return plan.StageLabel(i/c.size, i%c.size) })
	}
	for _, title := range index.Find(lang.T("sheet.matrix")) {
		f := linearForm{matrix: block(shift(title, 1, 0), c.size, c.size)}
		for _, at := range under(title, c.size, plan.LinearLabel) {
			f.heads = append(f.heads, shift(at, -1, 0))
		}
		// A student's own "Matrice A" has neither these headings nor a sheet that tpgen laid out.
		laidOut := f.heads != nil || title == ref{Sheet: title.Sheet} && c.forms != nil
		if laidOut && !slices.ContainsFunc(c.linearForms, func(known linearForm) bool { return slices.Concat(known.matrix, known.heads)[0].Sheet == title.Sheet }) {
			c.linearForms = append(c.linearForms, f)
		}
	}
	if c.lab.AsksForFit() {
		for _, at := range index.Find(lang.T("sheet.squares")) {
			if !slices.ContainsFunc(c.forms, func(f form) bool { return f.initial[0].Sheet == at.Sheet }) {
				c.countsSheets = append(c.countsSheets, at.Sheet)
			}
		}
	}
}

// formsFrom lists the forms, those of a sheet first.
func (c *copyOf) formsFrom(sheet int) []form {
	forms := slices.Clone(c.forms)
	slices.SortStableFunc(forms, func(a, b form) int { return count(b.initial[0].Sheet == sheet) - count(a.initial[0].Sheet == sheet) })
	return forms
}

// inPlace reports whether a cell is where a form puts the first term of species i.
func (c *copyOf) inPlace(at ref, i int) bool {
	return slices.ContainsFunc(c.forms, func(f form) bool { return f.terms[i] == at })
}

// isInput reports whether a cell is one that the generated workbook gives.
func (c *copyOf) isInput(at ref) bool {
	return slices.ContainsFunc(c.forms, func(f form) bool {
		return slices.Contains(f.initial, at) || slices.Contains(f.parameters, at) || slices.Contains(f.step, at)
	})
}

// inSlopes reports whether a cell is under one of the headings of RK4's slopes.
func (c *copyOf) inSlopes(at ref) bool {
	return slices.ContainsFunc(c.forms, func(f form) bool {
		return slices.ContainsFunc(f.slopes, func(top ref) bool { return top.Sheet == at.Sheet && top.Col == at.Col })
	})
}

func (c *copyOf) inLinearTable(at ref) bool {
	return slices.ContainsFunc(c.linearForms, func(f linearForm) bool {
		return f.heads != nil && at.Sheet == f.heads[0].Sheet && at.Col >= f.heads[0].Col-c.size && at.Col <= f.heads[c.size-1].Col
	})
}

// ownSheets lists the sheets that may hold the student's work: that of the observations is handed out ready-made.
func (c *copyOf) ownSheets() []*spreadsheet.Sheet {
	var sheets []*spreadsheet.Sheet
	for rank, sheet := range c.book.Sheets {
		if !slices.Contains(c.countsSheets, rank) {
			sheets = append(sheets, sheet)
		}
	}
	return sheets
}
