package layout

import (
	"slices"
	"strconv"
	"strings"

	"tpgen/internal/lab"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

// Formulas writes the formulas that a student is expected to type, as stored
// in a file and without the "=". The teacher's workbook holds them and the
// correction prints them.
type Formulas struct {
	Plan
	lab        *lab.Lab
	lang       msg.Lang
	symbols    []string
	parameters []string
	prefixes   map[Sheet]string
	moved      map[int]Cell
	defined    func(tree *expr.Node) (from, to int)
}

// FormulasOf returns a lab's formulas, for sheets titled in lang.
func FormulasOf(l *lab.Lab, lang msg.Lang) Formulas {
	f := Formulas{Plan: Of(l), lab: l, lang: lang, symbols: l.Symbols(), parameters: l.ParameterSymbols(), prefixes: map[Sheet]string{}}
	for _, sheet := range []Sheet{Main, Linear, Starts, Check, Powers, Field, Counts} {
		// Titles are single words that cannot be taken for a cell, so they need no quotes.
		f.prefixes[sheet] = f.Title(sheet) + "!"
	}
	return f
}

// Title returns the name on a sheet's tab, in the lab's words.
func (f Formulas) Title(s Sheet) string {
	if s == Main && f.lab.Neutral() {
		return f.lang.T("sheet.tab-terms")
	}
	return Title(s, f.lang)
}

// Ref returns a relative reference to c, as written on the sheet from.
func (f Formulas) Ref(from Sheet, c Cell) string { return f.prefix(from, c) + c.A1() }

// Abs returns an absolute reference to c, as written on the sheet from.
func (f Formulas) Abs(from Sheet, c Cell) string { return f.prefix(from, c) + c.Fixed() }

func (f Formulas) prefix(from Sheet, c Cell) string {
	if c.Sheet == from {
		return ""
	}
	return f.prefixes[c.Sheet]
}

// Expression writes e on the sheet from, with species(i) for each species.
func (f Formulas) Expression(from Sheet, e *expr.Node, species func(i int) string) string {
	return e.Formula(func(symbol string) string {
		if i := slices.Index(f.symbols, symbol); i >= 0 {
			return species(i)
		}
		rank := slices.Index(f.parameters, symbol)
		if cell, ok := f.moved[rank]; ok {
			return f.Abs(from, cell)
		}
		return f.Abs(from, f.Parameter(rank))
	})
}

// Count is the formula of a step number after the first.
func (f Formulas) Count(c Cell) string { return c.Offset(-1, 0).A1() + "+1" }

// TimeAt is the formula of the time at step n.
func (f Formulas) TimeAt(n int) string {
	formula := f.N(n).A1()
	if f.lab.First != 0 && f.lab.Time.Start != 0 {
		formula = "(" + formula + "-" + strconv.Itoa(f.lab.First) + ")"
	}
	if f.lab.Differential() {
		formula += "*" + f.StepSize().Fixed()
	}
	if f.lab.Time.Start != 0 {
		formula = f.TimeStart().Fixed() + "+" + formula
	}
	return formula
}

// With returns the formulas of another run: l gives its method, and moved the
// cells of the parameters that are not the main sheet's, by rank.
func (f Formulas) With(l *lab.Lab, moved map[int]Cell) Formulas {
	f.lab, f.moved = l, moved
	return f
}

// TermAt is the formula of a population in the main table.
func (f Formulas) TermAt(n, i int) string {
	if formula := f.lab.Species[i].Explicit; formula != nil {
		return f.write(formula, func(name string) string { return f.cellOf(name, n).A1() }, nil)
	}
	if n == 0 {
		return f.Initial(i).A1()
	}
	if f.lab.IsGiven(n, i) {
		return f.Parameter(slices.Index(f.parameters, f.lab.Species[i].Second)).A1()
	}
	return f.Step(f.Term(n-1, 0), f.Stage(n-1, 0, 0), i)
}

// InitialAt is the formula of an explicit sequence's first term, or "" if that is a mere number.
func (f Formulas) InitialAt(i int) string {
	formula := f.lab.Species[i].Explicit
	if formula == nil || f.lab.AtRow(formula, 0).Symbols() == nil {
		return ""
	}
	return f.Expression(Main, f.lab.AtRow(formula, 0), nil)
}

// Step is the formula of species i one step after the row of populations that
// starts at previous, and whose RK4 slopes start at stages.
func (f Formulas) Step(previous, stages Cell, i int) string {
	h, own := f.Abs(previous.Sheet, f.StepSize()), previous.Offset(0, i).A1()
	if f.lab.Stages() > 0 {
		slope := func(stage int) string { return stages.Offset(0, stage*f.size+i).A1() }
		return own + "+" + h + "/6*(" + slope(0) + "+2*" + slope(1) + "+2*" + slope(2) + "+" + slope(3) + ")"
	}
	rule := f.Slope(previous, stages, 0, i)
	if f.lab.Differential() {
		return own + "+" + h + "*(" + rule + ")"
	}
	return rule
}

// Slope is the formula of species i's rule at one of RK4's stages. Stage 0 is at the populations themselves.
func (f Formulas) Slope(state, stages Cell, stage, i int) string {
	reach := f.Abs(state.Sheet, f.StepSize())
	if stage < 3 {
		reach += "/2"
	}
	return f.lab.Species[i].Written.Formula(func(name string) string {
		symbol, shift := expr.Unshift(name)
		j, row := slices.Index(f.symbols, symbol), state.Row-f.N(0).Row
		switch {
		case slices.Contains(f.parameters, name):
			return f.Expression(state.Sheet, expr.Sym(name), nil)
		case j >= 0 && stage == 0:
			return state.Offset(shift, j).A1()
		case j >= 0:
			return "(" + state.Offset(0, j).A1() + "+" + reach + "*" + stages.Offset(0, (stage-1)*f.size+j).A1() + ")"
		case name == lab.TimeSymbol && stage > 0:
			return "(" + f.Time(row).A1() + "+" + reach + ")"
		}
		return f.cellOf(name, row).A1()
	})
}

// EquilibriumAt is the formula of an equilibrium coordinate, "" without a closed form.
func (f Formulas) EquilibriumAt(i int) string {
	if f.lab.Species[i].Equilibrium == nil {
		return ""
	}
	return f.Expression(Main, f.lab.Species[i].Equilibrium, nil)
}

// MatrixAt is the formula of an entry of A.
func (f Formulas) MatrixAt(i, j int) string {
	slope := f.lab.Species[i].Rule.Derivative(f.symbols[j])
	return f.Expression(Linear, slope, func(s int) string { return f.Abs(Linear, f.Equilibrium(s)) })
}

// FirstGapAt is the formula of a coordinate of U₀.
func (f Formulas) FirstGapAt(i int) string {
	return f.Ref(Linear, f.Initial(i)) + "-" + f.Ref(Linear, f.Equilibrium(i))
}

// GapAt is the formula of a coordinate of Uₙ.
func (f Formulas) GapAt(n, i int) string {
	if n == 0 {
		return f.FirstGap(i).A1()
	}
	return f.Dot(func(j int) (string, string) { return f.Matrix(i, j).Fixed(), f.Gap(n-1, j).A1() })
}

// LinearTermAt is the formula of a linearised population.
func (f Formulas) LinearTermAt(n, i int) string {
	return f.Abs(Linear, f.Equilibrium(i)) + "+" + f.Gap(n, i).A1()
}

// Dot writes a sum of one product per species.
func (f Formulas) Dot(factors func(j int) (left, right string)) string {
	products := make([]string, f.size)
	for j := range products {
		left, right := factors(j)
		products[j] = left + "*" + right
	}
	return strings.Join(products, "+")
}
