package markup

import (
	"strings"
	"unicode"
)

// Plain writes spans on one line of ordinary text, for a spreadsheet's cell.
func Plain(spans []Span) string {
	var b strings.Builder
	for _, s := range spans {
		b.WriteString(s.Text + plainMath(s.Math, true))
	}
	return b.String()
}

// IsSign reports whether the atom at i is a + or − that belongs to what follows it.
func IsSign(row []Atom, i int) bool {
	if row[i].Class != Binary {
		return false
	}
	for i > 0 && row[i-1].Class == Space {
		i--
	}
	return i == 0 || row[i-1].Class >= Binary && row[i-1].Class <= Open || row[i-1].Class == Punctuation
}

func plainMath(row []Atom, spaced bool) string {
	var b strings.Builder
	for i, a := range row {
		text := a.plain()
		if a.Class == Fraction && (isFactor(row[i+1:]) || a.Sup != nil) { // h/2k would read as h/(2k)
			text = "(" + text + ")"
		}
		if a.Text == "∫" && a.Sub != nil && a.Sup != nil {
			text += "[" + plainMath(a.Sub, true) + " → " + plainMath(a.Sup, true) + "]"
		} else {
			text += script(a.Sub, subscripts, "") + script(a.Sup, superscripts, "^")
		}
		switch {
		case !spaced:
		case a.Class == Relation, a.Class == Binary && !IsSign(row, i):
			text = " " + text + " "
		case a.Class == Punctuation, a.Class == Operator && i+1 < len(row) && row[i+1].Class != Open:
			text += " "
		}
		if a.Class == Operator && i > 0 && (row[i-1].Class <= Upright || row[i-1].Class == Close || row[i-1].Class >= Group) {
			text = " " + text
		}
		b.WriteString(text)
	}
	return strings.TrimSpace(b.String())
}

// isFactor reports whether a row starts with something that multiplies or divides what is before it.
func isFactor(row []Atom) bool {
	for _, a := range row {
		if a.Class != Space || a.Text == "\u2003" {
			return a.Class <= Operator && a.Text != "." || a.Class == Open || a.Class >= Group || a.Text == "×" || a.Text == "·"
		}
	}
	return false
}

func (a Atom) plain() string {
	rows := func(cellGap, rowGap string) string {
		lines := make([]string, len(a.Rows))
		for i, row := range a.Rows {
			cells := make([]string, len(row))
			for j, cell := range row {
				cells[j] = plainMath(cell, true)
			}
			lines[i] = strings.Join(cells, cellGap)
		}
		return strings.Join(lines, rowGap)
	}
	operand := func(i int) string {
		if row := a.Rows[i][0]; len(row) > 1 || len(row) == 1 && row[0].Class == Fraction {
			return "(" + plainMath(row, true) + ")"
		}
		return plainMath(a.Rows[i][0], true)
	}
	switch a.Class {
	case Fraction:
		return operand(0) + "/" + operand(1)
	case Root:
		return "√" + operand(0)
	case Bar:
		return operand(0) + "\u0304"
	case Matrix:
		return "(" + rows("  ", " ; ") + ")"
	case Group, System, Aligned:
		return rows(" ", "  ;  ") + a.Text
	case Space:
		return strings.Replace(a.Text, "\u2009", " ", 1)
	}
	return a.Text
}

const scriptable = "0123456789+−nk*"

var subscripts, superscripts = []rune("₀₁₂₃₄₅₆₇₈₉₊₋ₙₖ*"), []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵏ*")

func script(row []Atom, small []rune, mark string) string {
	text, whole := plainMath(row, false), true
	converted := strings.Map(func(r rune) rune {
		for i, plain := range []rune(scriptable) {
			if plain == r {
				return small[i]
			}
		}
		whole = whole && unicode.IsSpace(r)
		return -1
	}, text)
	if whole {
		return converted
	}
	return mark + "(" + text + ")"
}
