package marking

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"tpgen/internal/expr"
	"tpgen/internal/fold"
	"tpgen/internal/key"
	"tpgen/internal/layout"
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
		s.values[i], _ = answer(c.run.Value(at))
	}
	return s
}

// wrong lists the cells that match none of the acceptable lists. An empty cell passes for a zero.
func (c *copyOf) wrong(s stated, acceptable [][]float64) []int {
	var ranks []int
	for i, got := range s.values {
		if c.isBlank(s.cells[i]) {
			got = 0
		}
		if !slices.ContainsFunc(acceptable, func(want []float64) bool { return states(got, want[i]) }) {
			ranks = append(ranks, i)
		}
	}
	return ranks
}

// grade marks a group of cells. reordered is the right answer in the order that students mix up.
func (c *copyOf) grade(s stated, acceptable [][]float64, reordered []float64, mixedUp string) verdict {
	if !slices.ContainsFunc(s.cells, func(at ref) bool { return !c.isBlank(at) }) {
		return verdict{state: Empty}
	}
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

// labels yields the cells whose text matches.
func (c *copyOf) labels(matches func(text string) bool) []ref {
	var found []ref
	for _, sheet := range c.book.Sheets {
		for at, cell := range sheet.Cells() {
			if cell.Value.Kind == spreadsheet.Text && !cell.IsFormula() && len(found) < 20 && len(cell.Value.Text) < 100 && matches(cell.Value.Text) {
				found = append(found, at)
			}
		}
	}
	return found
}

func block(first ref, rows, cols int) []ref {
	cells := make([]ref, rows*cols)
	for i := range cells {
		cells[i] = shift(first, i/cols, i%cols)
	}
	return cells
}

// choose looks for a result in a sheet made from nothing. Any group of cells
// that holds the right answer will do; a wrong one counts only if it is the one
// labelled group that is full of numbers.
func (c *copyOf) choose(labelled, unlabelled [][]ref, acceptable [][]float64) []ref {
	var full [][]ref
	for rank, cells := range slices.Concat(labelled, unlabelled) {
		s := c.read(cells)
		if slices.ContainsFunc(cells, c.table.holds) || !expr.Finite(s.values...) {
			continue
		}
		if c.wrong(s, acceptable) == nil {
			return cells
		}
		if rank < len(labelled) && !slices.ContainsFunc(full, func(other []ref) bool { return slices.Equal(other, cells) }) {
			full = append(full, cells)
		}
	}
	if len(full) == 1 {
		return full[0]
	}
	return nil
}

// places lists the cells where a small block of results may start: outside the long columns.
func (c *copyOf) places() []ref {
	var found []ref
	for _, sheet := range c.book.Sheets {
		for at := range sheet.Cells() {
			inLongColumn := slices.ContainsFunc(c.columns, func(col column) bool {
				return col.length > 40 && col.top.Sheet == at.Sheet && col.top.Col == at.Col && at.Row >= col.top.Row && at.Row < col.top.Row+col.length
			})
			if !inLongColumn {
				if found = append(found, at); len(found) == 500 {
					return found
				}
			}
		}
	}
	return found
}

func (c *copyOf) findEquilibrium(acceptable [][]float64) []ref {
	var labelled, unlabelled [][]ref
	stars := make([][]ref, c.size)
	for i, symbol := range c.lab.Symbols() {
		stars[i] = c.labels(regexp.MustCompile(`(?i)(^|\PL)` + regexp.QuoteMeta(symbol) + `\s?(\*($|[^\pL\d(])|_?[ée]q)`).MatchString)
	}
	if !slices.ContainsFunc(stars, func(found []ref) bool { return found == nil }) {
		for _, side := range [][2]int{{1, 0}, {0, 1}, {0, 0}} {
			cells := make([]ref, c.size)
			for i := range cells {
				cells[i] = shift(stars[i][0], side[0], side[1])
			}
			labelled = append(labelled, cells)
		}
	}
	for _, at := range c.labels(func(text string) bool { return strings.Contains(fold.Text(text), "equilib") }) {
		for _, first := range slices.Concat(block(shift(at, 0, 1), 3, 1), block(shift(at, 1, 0), 2, 1)) {
			unlabelled = append(unlabelled, block(first, 1, c.size), block(first, c.size, 1))
		}
	}
	if first := c.initial[0]; first != nil {
		plan := layout.Of(c.lab)
		unlabelled = append(unlabelled, block(shift(*first, plan.Equilibrium(0).Row-plan.Initial(0).Row, 0), 1, c.size))
	}
	return c.choose(labelled, unlabelled, acceptable)
}

func (c *copyOf) markEquilibrium() verdict {
	acceptable := [][]float64{c.key.Point}
	if c.believed != c.lab {
		if e, ok := key.Studied(c.believed); ok {
			acceptable = append(acceptable, e.Point)
		}
	}
	cells := named(c.book, layout.EquilibriumName, 1, c.size)
	if cells == nil {
		if cells = c.findEquilibrium(acceptable); cells == nil {
			return verdict{state: ToTeacher}
		}
	}
	s := c.read(cells)
	if expr.Finite(s.values...) {
		c.equilibrium = s.values
	}
	reversed := slices.Clone(c.key.Point)
	slices.Reverse(reversed)
	return c.grade(s, acceptable, reversed, "finding.swapped")
}

// centres lists the equilibrium, then the student's own if it is another.
func (c *copyOf) centres() [][]float64 {
	if c.equilibrium == nil || slices.Equal(c.equilibrium, c.key.Point) {
		return [][]float64{c.key.Point}
	}
	return [][]float64{c.key.Point, c.equilibrium}
}

func (c *copyOf) findMatrix(acceptable [][]float64) []ref {
	var labelled, unlabelled [][]ref
	isLabel := regexp.MustCompile(`^\s*(A\s*[=:]|(?i:matri(ce|x))(\s+A)?\s*[=:]?)\s*$`).MatchString
	for _, at := range c.labels(isLabel) {
		labelled = append(labelled, block(shift(at, 1, 0), c.size, c.size), block(shift(at, 0, 1), c.size, c.size))
	}
	for _, at := range c.places() {
		if c.size > 1 {
			unlabelled = append(unlabelled, block(at, c.size, c.size))
		}
	}
	return c.choose(labelled, unlabelled, acceptable)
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
	cells := named(c.book, layout.MatrixName, c.size, c.size)
	if cells == nil {
		if cells = c.findMatrix(acceptable); cells == nil {
			return verdict{state: ToTeacher}
		}
	}
	s, transposed := c.read(cells), make([]float64, len(right))
	for i, at := range cells {
		if transposed[i] = right[i%c.size*c.size+i/c.size]; c.isBlank(at) {
			s.values[i] = 0
		}
	}
	v := c.grade(s, acceptable, transposed, "finding.transposed")
	if v.state == Judged && expr.Finite(s.values...) {
		c.matrix = s.values
	}
	return v
}
