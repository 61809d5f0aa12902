package workbook

import (
	"slices"
	"strconv"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/lab/layout"
	"tpgen/internal/lab/stamp"
	"tpgen/internal/spreadsheet/xlsx"
)

func (b *builder) mainSheet(owner lab.Owner) {
	s := b.addSheet(layout.Main)
	b.inputs()
	if b.hasEquilibrium {
		b.equilibrium()
	}
	b.header(b.N(-1), "n", 7)
	if b.lab.HasClock() {
		b.header(b.Time(-1), b.lab.Time.Label.In(b.lang), 8)
	}
	for i := range b.size {
		b.header(b.Term(-1, i), b.TermLabel(i), 12)
	}
	s.Widen(b.Charts().Offset(0, -1), 2)
	looks := b.columnLooks()
	filled := len(b.key.Terms)
	if b.role == stamp.Blank {
		filled = 0
	} else if !b.teacher() {
		filled = 1
	}
	if b.ranks(b.N(0), filled); b.lab.HasClock() {
		s.FillDown(b.Time(0), filled, b.TimeAt, b.key.Time, centred)
	}
	for i := range b.size {
		formula := func(n int) string { return b.TermAt(n, i) }
		if !b.teacher() { // a guided row must not give an explicit formula away
			formula = func(int) string { return b.Initial(i).A1() }
		}
		s.FillDown(b.Term(0, i), filled, formula, entries(b.key.Terms, i), looks[i])
	}
	for n := filled; n < len(b.key.Terms); n++ {
		s.Blank(b.N(n), centred)
		s.Blank(b.Time(n), centred)
		for i := range b.size {
			s.Blank(b.Term(n, i), looks[i])
		}
	}
	b.derivedColumns(looks[b.size:])
	b.answers()
	b.mainStages()
	b.mainNotes(owner)
	b.printMainTo(0)
}

// printMainTo prints the main sheet down to a row, as far right as the charts or a student's slopes.
func (b *builder) printMainTo(row int) {
	last := layout.Cell{Sheet: layout.Main, Row: row, Col: b.Charts().Col + layout.ChartColumns - 1}
	if !b.teacher() {
		last.Col += b.lab.Stages() * b.size
	}
	b.printTo(last)
}

func (b *builder) mainStages() {
	terms := b.key.Terms
	if !b.teacher() {
		terms = terms[:1]
	}
	b.stages(key.Run{Lab: b.lab, Model: b.key.Model, Terms: terms}, b.Formulas, b.Term(0, 0), b.Stage(0, 0, 0), "")
	for col := 0; col < b.lab.Stages()*b.size && !b.teacher(); col++ {
		b.sheets[layout.Main].Blank(b.Stage(0, 0, col), fourDecimals)
	}
	if !b.givesSlopes() {
		return
	}
	slopes := b.key.Model.Stages(terms[0])
	for col := range givenStages * b.size {
		stage, i := col/b.size, col%b.size
		b.sheets[layout.Main].Formula(b.Stage(0, stage, i), b.Slope(b.Term(0, 0), b.Stage(0, 0, 0), stage, i), slopes[stage][i], fourDecimals)
	}
}

// A guided workbook has the first row's k₁ and k₂, as a pattern for the other slopes.
const givenStages = 2

func (b *builder) givesSlopes() bool { return b.lab.Guided && b.lab.Stages() > 0 }

// stages heads the columns of RK4's slopes, if the run has any, and fills them for every step but its last.
func (b *builder) stages(run key.Run, formulas layout.Formulas, state, first layout.Cell, suffix string) {
	var slopes [][4][]float64
	for n := 0; n < len(run.Terms)-1 && run.Lab.Stages() > 0; n++ {
		slopes = append(slopes, run.Model.StagesAt(n, run.Terms[n]))
	}
	for col := range run.Lab.Stages() * b.size {
		stage, i := col/b.size, col%b.size
		b.header(first.Offset(-1, col), b.StageLabel(stage, i)+suffix, 11)
		b.sheets[first.Sheet].FillDown(first.Offset(0, col), len(slopes), func(n int) string {
			return formulas.Slope(state.Offset(n, 0), first.Offset(n, 0), stage, i)
		}, func(n int) float64 { return slopes[n][stage][i] }, fourDecimals)
	}
}

func (b *builder) inputs() {
	for i, species := range b.lab.Species {
		b.header(b.Initial(i).Offset(-1, 0), b.InitialLabel(i), 18)
		switch {
		case species.Explicit != nil:
			b.sheets[layout.Main].Formula(b.Initial(i), b.InitialAt(i), species.Initial, result)
		case species.Signed:
			b.input(b.Initial(i), species.Initial, editable, -inputLimit, "sheet.want-number")
		default:
			b.input(b.Initial(i), species.Initial, editable, 0, "sheet.want-population")
		}
	}
	b.sheets[layout.Main].Widen(b.Parameter(0), 18)
	b.sheets[layout.Main].Widen(b.Initial(0), 30)
	b.define(layout.InitialName, area(b.Initial(0), b.Initial(b.size-1)))
	for rank, p := range b.lab.Parameters {
		look := editable
		if p.Percent {
			look = percentage
		}
		b.label(b.Parameter(rank).Offset(0, -1), b.ParameterLabel(rank))
		b.input(b.Parameter(rank), p.Value, look, -inputLimit, "sheet.want-number")
	}
	if count := len(b.lab.Parameters); count > 0 {
		b.define(layout.ParametersName, area(b.Parameter(0), b.Parameter(count-1)))
	}
	if b.lab.Differential() {
		b.label(b.StepSize().Offset(0, -1), b.StepLabel())
		b.input(b.StepSize(), b.lab.H, editable, 1e-12, "sheet.want-positive")
		b.define(layout.StepName, xlsx.One(b.StepSize()))
	}
	if b.lab.Time.Start != 0 {
		b.label(b.TimeStart().Offset(0, -1), b.TimeStartLabel())
		b.input(b.TimeStart(), b.lab.Time.Start, editable, -inputLimit, "sheet.want-number")
	}
}

func (b *builder) equilibrium() {
	b.define(layout.EquilibriumName, area(b.Equilibrium(0), b.Equilibrium(b.size-1)))
	s, none := b.sheets[layout.Main], b.lang.T("word.none")
	for i, species := range b.lab.Species {
		at, formula := b.Equilibrium(i), b.EquilibriumAt(i)
		label := b.EquilibriumLabel(i)
		if formula == "" && b.teacher() && b.key.Point != nil {
			label = b.lang.T("sheet.fixed-equilibrium", species.Symbol)
		}
		b.header(at.Offset(-1, 0), label, 0)
		switch {
		case !b.teacher():
			s.Blank(at, toFill)
		case b.key.Point != nil && (b.key.Linear != nil || slices.Min(b.key.Point) >= 0):
			s.Formula(at, formula, b.key.Point[i], result)
		case formula == "":
			s.Text(at, none, result)
		default:
			// One coordinate is undefined or negative, so there is no point at all until a parameter changes.
			all := b.EquilibriumAt(0)
			for j := 1; j < b.size; j++ {
				all += "," + b.EquilibriumAt(j)
			}
			s.TextFormula(at, "IF(IFERROR(MIN("+all+")<0,TRUE),"+quoted(none)+","+formula+")", none, result)
		}
	}
}

func (b *builder) mainNotes(owner lab.Owner) {
	notes := []string{b.lang.T("sheet.teacher-note")}
	if b.teacher() {
		if b.hasEquilibrium && b.key.Point != nil && b.EquilibriumAt(0) == "" {
			notes = append(notes, b.lang.T("sheet.fixed-note"))
		}
		notes = append(notes, b.fixedAnswerNotes()...)
		for _, warning := range b.key.Warnings {
			notes = append(notes, warning.In(b.lang))
		}
	} else {
		id := "sheet.student-note"
		if !b.hasEquilibrium && !b.hasAnswers() {
			id = "sheet.student-note-table"
		}
		notes = []string{b.lang.T(id, b.N(0).Letters(), b.Term(0, b.size+len(b.lab.Columns)-1).Letters(), strconv.Itoa(b.key.Last()), strconv.Itoa(b.lab.First))}
	}
	if b.lab.Stages() > 0 {
		notes = append(notes, b.lang.T("sheet.stages-note", b.Stage(0, 0, 0).Letters(), b.Stage(0, 3, b.size-1).Letters()))
	}
	if b.role == stamp.Guided {
		for rank, hint := range b.hints() {
			notes = append(notes, strconv.Itoa(rank+1)+". "+hint)
		}
	}
	at := b.Notes()
	if owner != (lab.Owner{}) {
		b.sheets[layout.Main].Text(at, owner.In(b.lang), ownerLook)
		b.sheets[layout.Main].Merge(area(at, at.Offset(1, 1)))
		at = at.Offset(3, 0)
	}
	b.nextNote = at
	for _, text := range notes {
		b.mainNote(text)
	}
}

// mainNote adds a paragraph under the inputs.
func (b *builder) mainNote(text string) {
	b.nextNote = b.note(b.nextNote, b.N(0).Col-1, text).Offset(1, 0)
}

var stampLook = &xlsx.Style{Colour: "767B83", Size: 8, Wrap: true, Top: true, Align: "left"}

// stamp repeats the stamp under the notes, for the programs that drop a workbook's properties.
func (b *builder) stamp(m stamp.Stamp) {
	b.paragraph(b.nextNote, b.N(0).Col-1, b.lang.Polish(b.lang.T("sheet.stamp"))+" "+m.Line(), stampLook)
}
