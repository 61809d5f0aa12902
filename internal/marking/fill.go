package marking

import (
	"slices"

	"tpgen/internal/msg"
	"tpgen/internal/spreadsheet/address"
	"tpgen/internal/spreadsheet/calc"
)

// brokenFill explains a calculation that is right in one row and wrong further
// down. It follows the faulty cell back through its helper columns, to a $
// missing or in excess, a helper that stops early, or one typed over.
func (c *copyOf) brokenFill(cells table, faulty ref) (Finding, bool) {
	w := cells.way()
	stepsLeft := w.rank(cells[len(cells)-1][0]) - w.rank(faulty)
	seen := map[ref]bool{}
	for queue := []ref{faulty}; len(queue) > 0 && len(seen) < 100; queue = queue[1:] {
		at := queue[0]
		// An erased cell hides nothing: it is read as if filled like the next one down.
		erased := 0
		for at == faulty && erased < stepsLeft && c.isBlank(w.along(at, erased)) {
			erased++
		}
		filled := w.along(at, erased)
		if c.book.Cell(filled).Formula != c.book.Cell(w.along(at, -1)).Formula {
			continue
		}
		for _, p := range calc.Precedents(c.book, filled) {
			target := p.Range.First()
			if !w.fixes(p) {
				target = w.along(target, -erased)
			}
			above, below := w.along(target, -1), w.along(target, 1)
			switch {
			case w.fixes(p) && c.isInitial(target) && !cells.holds(target):
				return c.finding(WrongFormula, at, "finding.stuck-on-start", msg.Raw(target.A1())), true
			case w.fixes(p) && (cells.holds(target) || c.isHelper(cells, target)):
				return c.finding(WrongFormula, at, "finding.stuck", msg.Raw(target.A1())), true
			case w.fixes(p) || cells.holds(target) || seen[target]:
			case c.isBlank(target) && c.isBlank(below) && c.isHelper(cells, above):
				return c.finding(ShortTable, target, "finding.helper-short", msg.Raw(at.A1())), true
			case c.isHelper(cells, above) && c.book.Cell(above).Formula == c.book.Cell(below).Formula && c.book.Cell(target).Formula != c.book.Cell(above).Formula:
				return c.finding(EditedCell, target, "finding.edited"), true
			case !blank(c.run.Value(above)) && !c.isHelper(cells, above) && !c.holdsWork(w.along(target, max(stepsLeft-1, 0))):
				return c.finding(SlidingReference, at, "finding.sliding", msg.Raw(target.A1()), msg.Raw(above.A1()), msg.Raw(address.Cell{Row: above.Row, Col: above.Col}.Fixed())), true
			default:
				queue, seen[target] = append(queue, target), true
			}
		}
	}
	return Finding{}, false
}

func (c *copyOf) holdsWork(at ref) bool {
	_, numeric := number(c.book.Cell(at).Value)
	return numeric || c.book.Cell(at).IsFormula()
}

func (c *copyOf) isInitial(at ref) bool {
	return slices.ContainsFunc(c.initial, func(r *ref) bool { return r != nil && *r == at })
}

// isHelper reports whether a cell outside a table is computed from it.
func (c *copyOf) isHelper(cells table, at ref) bool {
	return !cells.holds(at) && slices.ContainsFunc(c.inputsOf(cells, at), cells.holds)
}

// reads lists the cells that a formula reads directly, with at most a few from each range.
func (c *copyOf) reads(at ref) []ref {
	const most = 60
	var cells []ref
	for _, p := range calc.Precedents(c.book, at) {
		area, ok := c.book.Clip(p.Range)
		if !ok {
			area = p.Range
		}
		rows, cols := area.Size()
		for rank := range min(rows*cols, most) {
			if next := shift(area.First(), rank/cols, rank%cols); !slices.Contains(cells, next) {
				cells = append(cells, next)
			}
		}
	}
	return cells
}

// inputsOf lists the typed cells, and the cells of a table, that a cell is computed from, nearest first.
func (c *copyOf) inputsOf(cells table, at ref) []ref {
	var found []ref
	seen := map[ref]bool{at: true}
	for queue := []ref{at}; len(queue) > 0 && len(seen) < 200; queue = queue[1:] {
		for _, next := range c.reads(queue[0]) {
			switch {
			case seen[next]:
			case cells.holds(next):
				found = append(found, next)
			case c.book.Cell(next).IsFormula():
				queue = append(queue, next)
			case c.holdsWork(next):
				found = append(found, next)
			}
			seen[next] = true
		}
	}
	return found
}
