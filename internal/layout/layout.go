// Package layout decides where things are in a lab's workbooks. The writer,
// the statement, verification and marking all ask it.
//
// Workbooks already handed out depend on these places: a change to one needs a
// new marker format.
package layout

import (
	"tpgen/internal/lab"
	"tpgen/internal/msg"
)

// Defined names, which follow their cells when someone inserts rows or renames a sheet.
const (
	InitialName     = "tp_initial"
	EquilibriumName = "tp_equilibrium"
	ParametersName  = "tp_parameters"
	MatrixName      = "tp_matrix"
	LinearName      = "tp_linear" // the headers of the linearised populations
)

// Title returns the name on the sheet's tab.
func (s Sheet) Title(lang msg.Lang) string { return lang.T("sheet.tab-" + string(s)) }

// Anchor is the defined name of the sheet's cell A1.
func (s Sheet) Anchor() string { return "tp_sheet_" + string(s) }

// Plan places one lab. In its methods, i and j count species, and n steps.
type Plan struct {
	size, parameters int
}

// Of returns the plan of a lab.
func Of(l *lab.Lab) Plan { return Plan{size: len(l.Species), parameters: len(l.Parameters)} }

// Initial is an initial population, under its label.
func (p Plan) Initial(i int) Cell { return Cell{Main, 1, i} }

// Equilibrium is a coordinate of the equilibrium, under its label.
func (p Plan) Equilibrium(i int) Cell { return Cell{Main, 4, i} }

// Parameter is the value of the parameter of that rank, right of its label.
func (p Plan) Parameter(rank int) Cell { return Cell{Main, 6 + rank, 1} }

// TimeStart is the time at n = 0, in a lab where it is not 0.
func (p Plan) TimeStart() Cell { return p.Parameter(p.parameters + 1) }

// Notes is the first free cell under the inputs.
func (p Plan) Notes() Cell { return p.TimeStart().Offset(2, -1) }

// Inputs lists the cells of a lab's settings, in their order.
func (p Plan) Inputs() []Cell {
	var cells []Cell
	for i := range p.size {
		cells = append(cells, p.Initial(i))
	}
	for rank := range p.parameters {
		cells = append(cells, p.Parameter(rank))
	}
	return cells
}

// N is the step number in the main table. Row −1 of any table is its header.
func (p Plan) N(n int) Cell { return Cell{Main, n + 1, max(p.size, 2)} }

// Time is the time at step n.
func (p Plan) Time(n int) Cell { return p.N(n).Offset(0, 1) }

// Term is a population at step n.
func (p Plan) Term(n, i int) Cell { return p.N(n).Offset(0, 2+i) }

// Charts is the top left corner of the main sheet's first chart.
func (p Plan) Charts() Cell { return p.Term(0, p.size+1) }

// Matrix is an entry of A.
func (p Plan) Matrix(i, j int) Cell { return Cell{Linear, 1 + i, j} }

// FirstGap is a coordinate of U₀, right of A.
func (p Plan) FirstGap(i int) Cell { return p.Matrix(i, p.size) }

// Centre repeats a coordinate of the equilibrium, right of U₀.
func (p Plan) Centre(i int) Cell { return p.Matrix(i, p.size+1) }

// AnyN is where the teacher types a step.
func (p Plan) AnyN() Cell { return p.Centre(p.size + 1) }

// AnyPower is an entry of Aⁿ for that step.
func (p Plan) AnyPower(i, j int) Cell { return p.Matrix(p.size+3+i, j) }

// AnyGap is a coordinate of AⁿU₀ for that step.
func (p Plan) AnyGap(i int) Cell { return p.AnyPower(i, p.size) }

// AnyTerm is a linearised population for that step.
func (p Plan) AnyTerm(i int) Cell { return p.AnyPower(i, p.size+1) }

// LinearN is the step number in the linearised table.
func (p Plan) LinearN(n int) Cell { return Cell{Linear, n + 1, p.size + 3} }

// Gap is a coordinate of Uₙ.
func (p Plan) Gap(n, i int) Cell { return p.LinearN(n).Offset(0, 1+i) }

// LinearTerm is a linearised population.
func (p Plan) LinearTerm(n, i int) Cell { return p.Gap(n, p.size+i) }

// LinearError is a linearised population less the exact one.
func (p Plan) LinearError(n, i int) Cell { return p.Gap(n, 2*p.size+i) }

// Power is an entry of Aⁿ.
func (p Plan) Power(n, i, j int) Cell { return p.Gap(n, (3+i)*p.size+j) }

// PowerBits is the number of binary digits of the step typed in AnyN, and of
// squarings on the Powers sheet.
const PowerBits = 30

// Exponent is the exponent reached after that many squarings.
func (p Plan) Exponent(stage int) Cell { return Cell{Powers, stage + 1, 0} }

// Square is an entry of the square of the previous stage's power.
func (p Plan) Square(stage, i, j int) Cell { return p.Exponent(stage).Offset(0, 1+i*p.size+j) }

// Raised is an entry of A to the stage's exponent.
func (p Plan) Raised(stage, i, j int) Cell { return p.Square(stage, p.size+i, j) }

// Start is an initial population of one of the compared runs; run 0 is the main sheet's.
func (p Plan) Start(run, i int) Cell { return Cell{Starts, 1 + run, 1 + i} }

// Legend is the name of a run on the charts.
func (p Plan) Legend(run int) Cell { return p.Start(run, p.size) }

// StartsN is the step number in the table of compared runs.
func (p Plan) StartsN(n int) Cell { return Cell{Starts, n + 1, p.size + 3} }

// RunTerm is a population in run 1 or later.
func (p Plan) RunTerm(run, n, i int) Cell { return p.StartsN(n).Offset(0, 1+(run-1)*p.size+i) }

// Verdict is the sentence that sums up the checking sheet.
func (p Plan) Verdict() Cell { return Cell{Check, 1, 0} }

// CheckItem is tpgen's value for an input, then an equilibrium coordinate, then
// an entry of A. The live value and the state follow on its right.
func (p Plan) CheckItem(rank int) Cell { return Cell{Check, 6 + rank, 1} }

// CheckN is the step number in the checking table.
func (p Plan) CheckN(n int) Cell { return Cell{Check, n + 1, 5} }

// CheckState says whether the row of step n agrees.
func (p Plan) CheckState(n int) Cell { return p.CheckN(n).Offset(0, 1) }

// CheckTerm is tpgen's value for a population, with the live one on its right.
// Linearised populations follow the exact ones, from i = the number of species.
func (p Plan) CheckTerm(n, i int) Cell { return p.CheckN(n).Offset(0, 2+2*i) }
