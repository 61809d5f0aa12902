package marking

import (
	"slices"

	"tpgen/internal/spreadsheet/calc"
)

// isExplicit reports whether a column of the main table is one formula of n and the inputs, filled down.
func (t *trial) isExplicit(i, length int) bool {
	if length < 4 || len(t.table) < 2 || t.cells[1][i] != t.table[1][i] {
		return false
	}
	w, at := t.place.way, t.cells[2][i]
	f := t.book.Cell(at).Formula
	if f == nil || f != t.book.Cell(t.cells[length-1][i]).Formula || slices.ContainsFunc(f.Functions(), func(name string) bool {
		return !slices.Contains([]string{"POWER", "EXP", "LN", "SQRT"}, name)
	}) {
		return false
	}
	moving := slices.DeleteFunc(calc.Precedents(t.book, at), w.fixes)
	return len(moving) > 0 && !slices.ContainsFunc(t.reads(at), t.cells.holds) && !slices.ContainsFunc(moving, func(p calc.Precedent) bool {
		return p.Range.Sheet != at.Sheet || t.miscounted(w.lane(p.Range.First()), t.rank) != nil
	})
}

// diagnoseExplicit recognises the right general term with its numbers typed in, or taken at the next or the previous rank.
func (t *trial) diagnoseExplicit(e evidence, i int, frozen bool) (diagnosis, bool) {
	rows, at := t.cells[:e.length].values(t.from(t.starts[0])), t.cells[1][i]
	isAhead := func(steps int) bool {
		for n := 1; n < len(rows)-1; n++ {
			if !near(rows[n][i], t.key.Terms[n+steps][i], scaleOf(t.key.Terms[n], i)) {
				return false
			}
		}
		return true
	}
	fixed := t.finding(NotLinked, at, "finding.explicit-fixed")
	switch {
	case isAhead(0):
		return only(creditSlip, fixed), frozen
	case isAhead(1) || isAhead(-1):
		d := only(creditSlip, t.finding(WrongFormula, at, "finding.column-shifted", short(rows[1][i]), short(t.key.Terms[1][i])))
		if frozen {
			d = d.and(creditSlip, fixed)
		}
		return d, true
	}
	return only(0, t.finding(WrongFormula, at, "finding.rank-only")), frozen
}
