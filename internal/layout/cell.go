package layout

import "strconv"

// Sheet is one of a workbook's sheets. Its value ends the identifier of its title.
type Sheet string

// The sheets. A student's workbook has Main, Linear, Counts and Questions.
const (
	Main      Sheet = "main"
	Linear    Sheet = "linear"
	Starts    Sheet = "starts"
	Check     Sheet = "check"
	Powers    Sheet = "powers"
	Questions Sheet = "questions"
	Field     Sheet = "field"
	Counts    Sheet = "counts"
)

// Cell is a place in a workbook, counted from zero.
type Cell struct {
	Sheet    Sheet
	Row, Col int
}

// Offset returns the cell that many rows down and columns to the right.
func (c Cell) Offset(rows, cols int) Cell { return Cell{c.Sheet, c.Row + rows, c.Col + cols} }

// Letters returns the cell's column as a spreadsheet heads it.
func (c Cell) Letters() string {
	const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	letter := alphabet[c.Col%26 : c.Col%26+1]
	if c.Col < 26 {
		return letter
	}
	return Cell{Col: c.Col/26 - 1}.Letters() + letter
}

// A1 returns a relative reference: B7.
func (c Cell) A1() string { return c.Letters() + strconv.Itoa(c.Row+1) }

// Fixed returns an absolute reference: $B$7.
func (c Cell) Fixed() string { return "$" + c.Letters() + "$" + strconv.Itoa(c.Row+1) }
