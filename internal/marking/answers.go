package marking

import (
	"math"
	"slices"
	"strings"

	"tpgen/internal/lab/key"
	"tpgen/internal/maths/expr"
	"tpgen/internal/spreadsheet"
)

// stated is the results that a student gave in a group of cells.
type stated struct {
	cells  []ref
	values []float64 // NaN where there is no number
}

func (c *copyOf) read(cells []ref) stated {
	s := stated{cells: cells, values: make([]float64, len(cells))}
	for i, at := range cells {
		s.values[i] = answer(c.run.Value(at))
	}
	// One cell may hold them all: (150 ; 50).
	if filled := slices.DeleteFunc(slices.Clone(cells), c.isBlank); len(filled) == 1 && len(cells) > 1 {
		if values := tuple(c.run.Value(filled[0]), len(cells)); values != nil {
			return stated{slices.Repeat(filled, len(cells)), values}
		}
	}
	return s
}

// wrong lists the cells that match none of the acceptable lists. Empty cells
// that were read as zeros, as a matrix's are, pass only if all the others are right.
func (c *copyOf) wrong(s stated, acceptable [][]float64) []int {
	var ranks, blanks []int
	for i, got := range s.values {
		if c.isBlank(s.cells[i]) {
			blanks = append(blanks, i)
		}
		if !slices.ContainsFunc(acceptable, func(want []float64) bool { return states(got, want[i]) }) {
			ranks = append(ranks, i)
		}
	}
	for _, i := range blanks {
		if ranks != nil && !slices.Contains(ranks, i) {
			ranks = append(ranks, i)
		}
	}
	return ranks
}

// grade marks a group of cells. reordered is the right answer in the order that students mix up.
func (c *copyOf) grade(s stated, acceptable [][]float64, reordered []float64, mixedUp string) verdict {
	wrong := c.wrong(s, acceptable)
	for _, i := range wrong {
		switch v := c.run.Value(s.cells[i]); {
		case v.Kind == spreadsheet.Unsupported, v.Kind == spreadsheet.Text && math.IsNaN(s.values[i]) && strings.ContainsAny(v.Text, "0123456789/"):
			return c.review(s.cells[i], v)
		case v.Kind == spreadsheet.Circular:
			return judged(0, c.finding(CircularReference, s.cells[i], "finding.circular"))
		}
	}
	if len(wrong) == 0 {
		return judged(1)
	}
	i, credit := wrong[0], 1-float64(len(wrong))/float64(len(s.cells))
	switch at, want := s.cells[i], acceptable[0][i]; {
	case c.wrong(s, [][]float64{reordered}) == nil:
		return judged(creditSlip, c.finding(WrongFormula, at, mixedUp))
	case states(-s.values[i], want):
		return judged(credit, c.finding(WrongSign, at, "finding.opposite", short(s.values[i]), short(want)))
	default:
		return judged(credit, c.finding(WrongFormula, at, "finding.other-value", shown(c.run.Value(at)), short(want)))
	}
}

// withCarried adds a remark on the first result that keeps its points only because it follows from an earlier slip.
func (c *copyOf) withCarried(v verdict, s stated, acceptable [][]float64) verdict {
	charged := c.wrong(s, acceptable)
	for i, want := range acceptable[0] {
		if v.state == Judged && !slices.Contains(charged, i) && !states(s.values[i], want) {
			v.findings = append(v.findings, c.finding(CarriedError, s.cells[i], "finding.carried", short(s.values[i]), short(want)))
			break
		}
	}
	return v
}

// bestAnswer grades each group of cells where a result may stand, and keeps the best.
func (c *copyOf) bestAnswer(groups [][]ref, grade func(stated) verdict) (best verdict, values []float64) {
	var cells []ref
	for _, group := range groups {
		s := c.read(group)
		if v := grade(s); cells == nil || v.credit > best.credit && (best.state != ToReview || v.credit == 1) {
			best, values, cells = v, s.values, group
		}
	}
	c.answered = append(slices.Clip(c.answered), cells...)
	return best, values
}

func (c *copyOf) markEquilibrium() verdict {
	acceptable := [][]float64{c.key.Point}
	var given [][]ref
	for _, f := range c.formsFrom(c.sheet()) {
		given = append(given, f.equilibrium)
	}
	// The search for the student's own equilibrium is slow, and needless if they gave the lab's.
	if c.believed != c.lab && (given == nil || given[0] == nil || c.wrong(c.read(given[0]), acceptable) != nil) {
		if e, ok := key.Studied(c.believed); ok && !c.isTrivialCentre(e.Point) {
			acceptable = append(acceptable, e.Point)
		}
	}
	groups := c.givenOrFound(given, c.findEquilibrium, acceptable)
	if groups == nil {
		v := c.absent("finding.no-equilibrium", c.size)
		c.uncentred = v.state == Empty && c.isTrivialCentre(make([]float64, c.size))
		return v
	}
	reversed := slices.Clone(c.key.Point)
	slices.Reverse(reversed)
	v, values := c.bestAnswer(groups, func(s stated) verdict {
		v := c.withCarried(c.grade(s, acceptable, reversed, "finding.swapped"), s, acceptable)
		// In a wrong answer, a link to the initial population is right only by chance.
		for i, at := range s.cells {
			if v.credit < 1 && c.isLinkToStart(at, i) && states(s.values[i], c.key.Point[i]) {
				v.credit = max(0, v.credit-1/float64(len(s.cells)))
			}
		}
		return v
	})
	if expr.Finite(values...) {
		c.equilibrium, c.trivial = values, c.isTrivialCentre(values)
		return v
	}
	for i, at := range c.answered[len(c.answered)-c.size:] {
		if c.isBlank(at) {
			values[i] = 0
		}
	}
	c.uncentred = c.isTrivialCentre(values)
	return v
}

func (c *copyOf) isLinkToStart(at ref, i int) bool {
	return i < len(c.initial) && c.initial[i] != nil && slices.Equal(c.reads(at), []ref{*c.initial[i]})
}

// isTrivialCentre reports whether a wrong equilibrium is made of zeros and initial populations, which anyone can name.
func (c *copyOf) isTrivialCentre(point []float64) bool {
	for i, v := range point {
		if v != 0 && !states(v, c.key.Terms[0][i]) {
			return false
		}
	}
	return !slices.EqualFunc(point, c.key.Point, states)
}

// centres lists the equilibrium, then the student's own if it is another that leaves work to do.
func (c *copyOf) centres() [][]float64 {
	if c.equilibrium == nil || slices.Equal(c.equilibrium, c.key.Point) || c.isTrivialCentre(c.equilibrium) {
		return [][]float64{c.key.Point}
	}
	return [][]float64{c.key.Point, c.equilibrium}
}

// isTrivialMatrix reports whether a wrong matrix only keeps or erases each gap, as the identity does.
func (c *copyOf) isTrivialMatrix(entries []float64) bool {
	for rank, v := range entries {
		if onDiagonal := rank%(c.size+1) == 0; v != 0 && (v != 1 || !onDiagonal) {
			return false
		}
	}
	return !slices.Equal(entries, c.key.Linear.Matrix.RawMatrix().Data)
}

func (c *copyOf) markMatrix() verdict {
	right := c.key.Linear.Matrix.RawMatrix().Data
	acceptable := [][]float64{right}
	believed, err := c.believed.Model()
	for _, centre := range c.centres() {
		acceptable = append(acceptable, c.key.Model.Jacobian(centre).RawMatrix().Data)
		if err == nil {
			acceptable = append(acceptable, believed.Jacobian(centre).RawMatrix().Data)
		}
	}
	var given [][]ref
	for _, f := range c.linearForms {
		given = append(given, f.matrix)
	}
	groups := c.givenOrFound(given, c.findMatrix, acceptable)
	if groups == nil {
		return c.absent("finding.no-matrix", len(right))
	}
	transposed := make([]float64, len(right))
	for i := range right {
		transposed[i] = right[i%c.size*c.size+i/c.size]
	}
	v, values := c.bestAnswer(groups, func(s stated) verdict {
		for i, at := range s.cells {
			if c.isBlank(at) {
				s.values[i] = 0
			}
		}
		v := c.withCarried(c.grade(s, acceptable, transposed, "finding.transposed"), s, acceptable)
		// An entry in error is worth no more than an empty one.
		entries := slices.Clone(s.values)
		for i, at := range s.cells {
			if c.run.Value(at).Kind == spreadsheet.Error {
				entries[i] = 0
			}
		}
		if c.isTrivialMatrix(entries) {
			v = judged(0, c.finding(WrongFormula, s.cells[0], "finding.trivial-matrix"))
		}
		return v
	})
	if c.isTrivialMatrix(values) {
		c.trivial = true
	} else if v.state == Judged && expr.Finite(values...) && (v.credit == 1 || !slices.ContainsFunc(c.answered[len(c.answered)-len(right):], c.isBlank)) {
		// Nothing follows from an unfinished matrix.
		c.matrix = values
	}
	return v
}
