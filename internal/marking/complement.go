package marking

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// complemented lists the columns that column i is computed from, if it reads its own row alone, as r = 1000 − s − i does.
func (t *trial) complemented(i int) (columns []int) {
	last := t.cells[t.length(i)-1]
	for _, read := range t.inputsOf(t.cells, last[i]) {
		if j := slices.Index(last, read); j >= 0 {
			columns = append(columns, j)
		} else if t.cells.holds(read) && !slices.Contains(t.cells[0], read) {
			return nil
		}
	}
	return columns
}

// complementShare is what such a column keeps of its credit: it is no more work than the best of those that it is computed from.
func (t *trial) complementShare(i int) float64 {
	columns, share := t.complemented(i), 0.0
	for _, j := range columns {
		length := t.length(j)
		at := t.cells[min(2, length-1)][j]
		switch {
		case length == 1, len(t.inputsOf(t.cells, at)) < 2 && !t.computes(at), !t.book.Cell(at).IsFormula() && t.isTyped(length-1, j):
		case length < t.length(i):
			share = max(share, creditUpTo(length-1, t.key.Steps()))
		default:
			return 1
		}
	}
	if columns == nil {
		return 1
	}
	return share
}

// staleComplement recognises a column taken from the conserved total, less the others on the row above.
func (t *trial) staleComplement(e evidence, i int) (diagnosis, bool) {
	if e.run == nil || !t.lab.KeepsTotal() {
		return diagnosis{}, false
	}
	total := floats.Sum(t.key.Terms[0])
	if slices.ContainsFunc(e.samples, func(s sample) bool { return !near(s.got, total-floats.Sum(s.before)+s.before[i], total) }) ||
		!slices.ContainsFunc(t.inputsOf(t.cells, t.cells[e.length-1][i]), func(read ref) bool { return read != t.cells[e.length-2][i] && t.cells.holds(read) }) {
		return diagnosis{}, false
	}
	return only(creditSlip, t.finding(WrongFormula, t.cells[1][i], "finding.stale-complement")), true
}
