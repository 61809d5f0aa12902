package workbook

import (
	"strconv"
)

// hints takes the student of a guided workbook through the table.
func (b *builder) hints() []string {
	terms := func(n int) string { return area(b.Term(n, 0), b.Term(n, b.size-1)).A1() }
	hints, from := []string{b.lang.T("sheet.hint-rank", b.N(1).A1())}, 1
	if b.lab.HasClock() {
		hints[0] = b.lang.T("sheet.hint-count", b.N(1).A1(), b.Time(0).A1())
	}
	stages := area(b.Stage(0, 0, 0), b.Stage(0, 3, b.size-1))
	switch {
	case b.givesSlopes():
		given, left := area(stages.From, b.Stage(0, givenStages-1, b.size-1)), area(b.Stage(0, givenStages, 0), stages.To)
		hints = append(hints, b.lang.T("sheet.hint-slopes-left", given.A1(), left.A1(), terms(1)))
	case b.lab.Stages() > 0:
		hints = append(hints, b.lang.T("sheet.hint-stages", stages.A1(), terms(1)))
	case b.lab.SecondOrder():
		hints, from = append(hints, b.lang.T("sheet.hint-second", terms(1), terms(2))), 2
	case b.lab.IsExplicit():
		hints = append(hints, b.lang.T("sheet.hint-explicit", terms(1)))
	default:
		hints = append(hints, b.lang.T("sheet.hint-rule", terms(1)))
	}
	switch {
	case len(b.lab.Parameters) > 0 && !b.lab.SecondOrder():
		hints = append(hints, b.lang.T("sheet.hint-dollar", b.Parameter(0).Fixed()))
	case b.lab.Differential():
		hints = append(hints, b.lang.T("sheet.hint-dollar", b.StepSize().Fixed()))
	default:
		hints = append(hints, b.lang.T("sheet.hint-typed"))
	}
	// A spreadsheet cannot fill down two blocks at once.
	filled, lastRow := area(b.N(from), b.Term(from, b.size-1)).A1(), strconv.Itoa(b.N(b.key.Steps()).Row+1)
	if b.lab.Stages() > 0 {
		hints = append(hints, b.lang.T("sheet.hint-fill-twice", stages.A1(), filled, lastRow))
	} else {
		hints = append(hints, b.lang.T("sheet.hint-fill", filled, lastRow))
	}
	if b.hasEquilibrium {
		hints = append(hints, b.lang.T("sheet.hint-equilibrium", area(b.Equilibrium(0), b.Equilibrium(b.size-1)).A1()))
	}
	return hints
}
