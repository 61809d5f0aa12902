package marking

import (
	"slices"
	"strings"

	"tpgen/internal/msg"
	"tpgen/internal/spreadsheet"
)

// undone is the verdict on work that was asked and is not there.
func undone(id string, args ...msg.Phrase) verdict {
	return verdict{state: Empty, findings: []Finding{{Code: Undone, Message: msg.New(id, args...)}}}
}

// absent is the verdict on a result of that many cells that tpgen did not find.
// In a sheet made from nothing, numbers that serve no known purpose may be it.
func (c *copyOf) absent(id string, cells int, args ...msg.Phrase) verdict {
	if c.forms == nil && c.strayCells() >= cells {
		return verdict{state: ToTeacher}
	}
	return undone(id, args...)
}

// strayCells counts the numbers that are not in the table, a counter or a
// result already found, and that none of those is computed from.
func (c *copyOf) strayCells() int {
	known := slices.Clone(c.answered)
	var counters []column
	for _, col := range c.columns {
		if c.isCounter(col) && col.length > 5 {
			counters, known = append(counters, col), append(known, c.inputsOf(nil, col.at(1))...)
		}
	}
	for _, row := range c.table[:min(3, len(c.table))] {
		for _, at := range row {
			known = append(known, c.inputsOf(c.table, at)...)
		}
	}
	stray := 0
	for _, sheet := range c.ownSheets() {
		for at, cell := range sheet.Cells() {
			switch {
			case c.table.holds(at) || slices.Contains(known, at) || slices.ContainsFunc(counters, func(col column) bool { return col.holds(at) }):
			case slices.ContainsFunc(c.derived, func(t table) bool { return t.holds(at) }):
			case c.holdsWork(at):
				stray++
			case cell.Value.Kind == spreadsheet.Text && strings.ContainsAny(cell.Value.Text, "=(;"):
				stray += len(digitRun.FindAllString(cell.Value.Text, c.size*c.size))
			}
		}
	}
	return stray
}
