package workbook

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"gonum.org/v1/gonum/floats"

	"tpgen/internal/lab/key"
	"tpgen/internal/lab/layout"
	"tpgen/internal/spreadsheet/xlsx"
)

const (
	frame = "BFC5CC"
	// printedRows is how much of a sheet is printed: the inputs, the charts and
	// the table's first rows fit one page.
	printedRows = 44
)

var (
	heading   = &xlsx.Style{Bold: true, Colour: "FFFFFF", Fill: "24476B", Border: "FFFFFF", Align: "center", Wrap: true}
	caption   = &xlsx.Style{Fill: "EEF2F6", Border: frame, Align: "left"}
	editable  = &xlsx.Style{Colour: "0B3FA8", Fill: "FFF4C2", Border: "B59A2E", Align: "center", Bold: true}
	toFill    = &xlsx.Style{Fill: "E6F3EA", Border: "6FA583", Align: "center"}
	result    = &xlsx.Style{Border: frame, Align: "center"}
	centred   = &xlsx.Style{Align: "center"}
	ownerLook = &xlsx.Style{Bold: true, Size: 12, Colour: "24476B", Fill: "EEF2F6", Border: frame, Align: "center", Wrap: true}
	remark    = &xlsx.Style{Colour: "4A4F57", Size: 10, Wrap: true, Top: true, Align: "left"}

	percentage   = editable.Formatted("0.0####%")
	noDecimals   = xlsx.Style{}.Formatted("0")
	anySmall     = xlsx.Style{}.Formatted("[=0]0;[<0.001]0.00E+00;0.0000")
	anyLarge     = &xlsx.Style{} // the spreadsheet's own format never shows ###
	twoDecimals  = xlsx.Style{}.Formatted("0.00")
	fourDecimals = xlsx.Style{}.Formatted("0.0000")
	sixDecimals  = xlsx.Style{}.Formatted("0.000000")
	rounded      = result.Formatted("0.0000")
	cents        = result.Formatted("0.00")
)

// population is the look of the lab's populations: enough decimals to see them change.
func (b *builder) population() *xlsx.Style {
	for _, s := range b.lab.Species {
		if s.Initial < 20 {
			return fourDecimals
		}
	}
	return twoDecimals
}

// columnLooks is the look of each column of the main table, the derived ones included: one that shows every value.
func (b *builder) columnLooks() []*xlsx.Style {
	looks := make([]*xlsx.Style, b.size+len(b.key.Columns))
	for i := range looks {
		var values []float64
		if i < b.size {
			values = key.Column(b.key.Terms, i)
		} else {
			values = slices.DeleteFunc(slices.Clone(b.key.Columns[i-b.size]), math.IsNaN)
		}
		some := func(holds func(size float64) bool) bool {
			return slices.ContainsFunc(values, func(v float64) bool { return holds(math.Abs(v)) })
		}
		whole := !some(func(v float64) bool { return v != math.Trunc(v) })
		switch small := some(func(v float64) bool { return v > 0 && v < 1e-3 }); {
		case some(func(v float64) bool { return v >= 1e15 || v >= 1e12 && !whole }):
			looks[i] = anyLarge
		case whole:
			looks[i] = noDecimals
		case small && !some(func(v float64) bool { return v >= 1e5 }) && slices.Min(values) >= 0:
			looks[i] = anySmall
		case i < b.size && !b.lab.General:
			looks[i] = b.population()
		case some(func(v float64) bool { return v >= 200 }):
			looks[i] = twoDecimals
		default:
			looks[i] = sixDecimals
		}
		if digits := math.Log10(floats.Norm(values, math.Inf(1)) + 1); digits > 6 && looks[i] != anyLarge {
			b.sheets[layout.Main].Widen(b.Term(0, i), digits+7)
		}
	}
	return looks
}

func length(text string) float64 { return float64(utf8.RuneCountInString(text)) }

// A header does not break inside short brackets.
var bracketed = regexp.MustCompile(`\(.{1,12}\)`)

// header heads a column, and widens it to at least width and to fit the text on two lines.
func (b *builder) header(at layout.Cell, text string, width float64) {
	s := b.sheets[at.Sheet]
	text = bracketed.ReplaceAllStringFunc(text, func(part string) string { return strings.ReplaceAll(part, " ", "\u00a0") })
	s.Text(at, b.lang.Polish(text), heading)
	if at.Row > 0 {
		width = max(width, length(text)+2)
	}
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ' ' || r == '\n' }) {
		width = max(width, length(word)+3)
	}
	s.Widen(at, min(max(width, length(text)*0.6+2), 60))
}

// banner heads several columns.
func (b *builder) banner(over xlsx.Area, text string) {
	b.sheets[over.From.Sheet].Text(over.From, b.lang.Polish(text), heading)
	b.sheets[over.From.Sheet].Merge(over)
}

// label names the value on its right.
func (b *builder) label(at layout.Cell, text string) {
	b.sheets[at.Sheet].Text(at, b.lang.Polish(text), caption)
	b.sheets[at.Sheet].Widen(at, min(length(text)*0.9+2, 70))
}

// note writes a paragraph over the columns from at to lastCol, on as many rows
// as it needs, and returns the cell below it. Rows keep their height, because
// the table beside shares them.
func (b *builder) note(at layout.Cell, lastCol int, text string) layout.Cell {
	return b.paragraph(at, lastCol, b.lang.Polish(text), remark)
}

func (b *builder) paragraph(at layout.Cell, lastCol int, text string, look *xlsx.Style) layout.Cell {
	s := b.sheets[at.Sheet]
	over := area(at, layout.Cell{Sheet: at.Sheet, Row: at.Row, Col: lastCol})
	over.To.Row += int(math.Ceil(length(text)/s.Width(over))) - 1
	s.Text(at, text, look)
	s.Merge(over)
	return at.Offset(over.To.Row-at.Row+1, 0)
}

// printTo sets the print area from A1 to a column.
func (b *builder) printTo(last layout.Cell) {
	b.sheets[last.Sheet].PrintArea = area(layout.Cell{}, layout.Cell{Row: max(last.Row, printedRows), Col: last.Col})
}

// printNote prints nothing of a sheet of working but the note that explains it.
func (b *builder) printNote(from, below layout.Cell, lastCol int) {
	b.sheets[from.Sheet].PrintArea = area(layout.Cell{Row: from.Row, Col: from.Col}, layout.Cell{Row: below.Row, Col: lastCol})
}

// quoted writes text as a formula's string constant.
func quoted(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }

func subscript(digit int) string { return string('₀' + rune(digit)) }
