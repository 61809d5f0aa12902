package marking

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/msg"
	"tpgen/internal/spreadsheet"
	"tpgen/internal/spreadsheet/calc"
)

type ref = spreadsheet.Ref

func shift(r ref, rows, cols int) ref {
	return ref{Sheet: r.Sheet, Row: r.Row + rows, Col: r.Col + cols}
}

// override is a number forced into a cell.
type override struct {
	at    ref
	value float64
}

// copyOf is a workbook being marked, and what has been learnt of it.
type copyOf struct {
	book     *spreadsheet.Book
	key      *key.Key
	lab      *lab.Lab
	size     int        // the number of species
	restored []override // parameters put back to the lab's values, in every run
	run      *calc.Run  // as handed in; then, once the table is marked, from the lab's start
	columns  []column
	// laws weigh the totals that the model conserves, and starts are the lab's and two others that keep them.
	laws, starts [][]float64

	forms        []form
	linearForms  []linearForm
	countsSheets []int

	// The attempt being marked.
	place   place
	table   table
	initial []*ref // the cell that holds each initial population, nil if there is none
	linked  []bool // whether the table starts from it
	ahead   bool   // the row of n = 0 already holds the first step

	derived []table // the cells of each derived column, nil if it was not found
	cuts    []int   // the longest table that each partial chart would show whole

	// The student's own earlier results, given which later ones may be right.
	believed    *lab.Lab      // the model their table follows
	misreadings []lab.Setting // the parameters that it takes with another value
	equilibrium []float64
	matrix      []float64
	answered    []ref // the cells of those results
	trivial     bool  // one of them leaves nothing to linearise
	uncentred   bool  // so would the equilibrium, read with zeros for its empty cells
}

func newCopy(book *spreadsheet.Book, k *key.Key) *copyOf {
	c := &copyOf{book: book, key: k, lab: k.Lab, believed: k.Lab, size: len(k.Lab.Species), run: calc.New(book)}
	c.laws = c.conserved()
	c.starts = append([][]float64{k.Terms[0]}, c.otherStarts()...)
	c.findForms()
	return c
}

func (c *copyOf) newRun() *calc.Run {
	run := calc.New(c.book)
	for _, o := range c.restored {
		run.Set(o.at, o.value)
	}
	return run
}

// start returns a run from other initial populations. With force, a first row
// that is not linked to them takes them all the same.
func (c *copyOf) start(state []float64, force bool) *calc.Run {
	run := c.newRun()
	for i, v := range state {
		if c.initial[i] != nil {
			run.Set(*c.initial[i], v)
		}
		for _, f := range c.forms { // the linearisation may read another sheet's
			if !c.book.Cell(f.initial[i]).IsFormula() {
				run.Set(f.initial[i], v)
			}
		}
		if force && !c.linked[i] && len(c.table) > 0 {
			run.Set(c.table[0][i], v)
		}
	}
	return run
}

// given is a number that the statement gives, and its cell in a generated workbook.
type given struct {
	lab.Parameter
	at ref
}

// givenIn lists the parameters, and the step, that have a cell in a form.
func (c *copyOf) givenIn(f form) []given {
	var all []given
	for rank, at := range f.parameters {
		all = append(all, given{c.lab.Parameters[rank], at})
	}
	if len(f.step) > 0 && c.lab.Differential() {
		all = append(all, given{lab.Parameter{Symbol: lab.StepSymbol, Value: c.lab.H}, f.step[0]})
	}
	return all
}

// changedParameters lists the parameters, and the step, whose cells no longer hold the lab's values.
func (c *copyOf) changedParameters() []given {
	var all []given
	for _, f := range c.forms {
		all = append(all, c.givenIn(f)...)
	}
	run := calc.New(c.book)
	return slices.DeleteFunc(all, func(g given) bool {
		v, _ := number(run.Value(g.at))
		return near(v, g.Value, 0)
	})
}

// handedInParameters returns the values in the parameter cells nearest the table, or nil.
func (c *copyOf) handedInParameters() []float64 {
	if len(c.forms) == 0 {
		return nil
	}
	var values []float64
	run := calc.New(c.book)
	for _, at := range c.formsFrom(c.sheet())[0].parameters {
		v, _ := number(run.Value(at))
		values = append(values, v)
	}
	return values
}

// sheet is the table's.
func (c *copyOf) sheet() int {
	if len(c.place.first) == 0 {
		return 0
	}
	return c.place.first[0].Sheet
}

func (c *copyOf) restore(changed []given) []Finding {
	var notes []Finding
	for _, g := range changed {
		c.restored = append(c.restored, override{g.at, g.Value})
		note := c.finding(WrongCoefficient, g.at, "finding.parameter-changed", msg.Raw(g.Symbol), msg.Func(g.Show))
		note.Criterion = lab.Table
		notes = append(notes, note)
	}
	c.run = c.newRun()
	return notes
}

// finding makes a finding about a cell, which is the first argument of its message.
func (c *copyOf) finding(code Code, at ref, id string, args ...msg.Phrase) Finding {
	name := c.book.Sheets[at.Sheet].Name
	where := msg.Phrase(msg.Raw(at.A1()))
	if len(c.book.Sheets) > 1 {
		where = msg.New("finding.on-sheet", where, msg.Raw(name))
	}
	message := msg.New(id, slices.Concat([]msg.Phrase{where}, args)...)
	if !tellApart(message.Args) {
		message = msg.New("finding.unexplained", where)
	}
	return Finding{Code: code, Sheet: name, Cell: at.A1(), Content: Content(c.book, at), Message: message}
}

func (c *copyOf) review(at ref, v spreadsheet.Value) verdict {
	return verdict{state: ToReview, findings: []Finding{c.finding(UnsupportedFormula, at, "finding.unsupported", msg.Raw(v.Text))}}
}

func (c *copyOf) isBlank(at ref) bool {
	cell := c.book.Cell(at)
	return !cell.IsFormula() && blank(cell.Value)
}

// name is a species' name, for the middle of a sentence.
func (c *copyOf) name(i int) msg.Phrase {
	return msg.Func(func(lang msg.Lang) string { return msg.Lower(c.lab.Species[i].Name.In(lang)) })
}

// tolerance is the relative gap that rounding can explain. The classic slip
// moves a row by about 1e-5.
const tolerance = 1e-9

// near reports whether got is want, for a result computed from numbers of the size of scale.
func near(got, want, scale float64) bool {
	return math.Abs(got-want) <= tolerance*max(math.Abs(want), math.Abs(scale))+1e-300
}

// scaleOf is the size of what species i's next value is computed from. A species
// that is nearly gone still carries the rounding errors of the others.
func scaleOf(state []float64, i int) float64 {
	return max(math.Abs(state[i]), 1e-5*floats.Norm(state, math.Inf(1)))
}
