package marking

import (
	"regexp"
	"slices"
	"strings"

	"tpgen/internal/lab/layout"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg/fold"
	"tpgen/internal/spreadsheet"
)

// givenOrFound returns the generated workbook's groups of cells for a result
// that the student filled in, or else the one where they put it, or nil.
func (c *copyOf) givenOrFound(given [][]ref, find func(acceptable [][]float64) []ref, acceptable [][]float64) [][]ref {
	given = slices.DeleteFunc(given, func(cells []ref) bool { return cells == nil })
	filled := slices.DeleteFunc(slices.Clone(given), func(cells []ref) bool {
		return !slices.ContainsFunc(cells, func(at ref) bool { return !c.isBlank(at) })
	})
	if len(filled) > 0 {
		return filled
	}
	// Beside the workbook's own labels are its inputs: there, only a right answer is taken for one.
	if found := find(acceptable); found != nil && !slices.ContainsFunc(found, c.isInput) && (len(given) == 0 || c.wrong(c.read(found), acceptable) == nil) {
		return [][]ref{found}
	}
	return nil
}

// labels yields the cells whose text matches.
func (c *copyOf) labels(matches func(text string) bool) []ref {
	var found []ref
	for _, sheet := range c.ownSheets() {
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
		if slices.ContainsFunc(cells, c.table.holds) || !expr.Finite(s.values...) || slices.ContainsFunc(cells, c.isProse) {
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
	for _, sheet := range c.ownSheets() {
		for at := range sheet.Cells() {
			inLongColumn := slices.ContainsFunc(c.columns, func(col column) bool {
				return col.length > 40 && col.holds(at)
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

var starredName = regexp.MustCompile(`^\s*\pL+\s?\*\s*[=:]?\s*$`)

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
	// The student may use letters of their own, such as S* and R*.
	if starred := c.labels(starredName.MatchString); len(starred) == c.size {
		below, beside := make([]ref, c.size), make([]ref, c.size)
		for i, at := range starred {
			below[i], beside[i] = shift(at, 1, 0), shift(at, 0, 1)
		}
		unlabelled = append(unlabelled, below, beside)
	}
	for _, at := range c.labels(func(text string) bool { return strings.Contains(fold.Text(text), "equilib") }) {
		unlabelled = append(unlabelled, append([]ref{at}, block(ref{Sheet: -1}, 1, c.size-1)...)) // the label holds the answer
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
