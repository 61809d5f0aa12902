package editor

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tpgen/internal/msg"
)

// equation is a formula, cut at its equals sign.
type equation struct {
	symbol     string // empty if it has no left side
	indexed    bool   // the symbol has a rank: u(n+1), u_n
	shift      int    // of that rank, from n
	bare       bool   // the rank has no brackets: u_n+1
	derivative bool
	right      string
}

const name = `(\pL[\pL\d_]*?)`

var (
	bracketedLeft  = regexp.MustCompile(`^` + name + `_?\s*\(\s*n\s*([-+]\s*\d)?\s*\)$`)
	bareLeft       = regexp.MustCompile(`^(\pL\d*|` + name + `_)n\s*([-+]\s*\d)?$`)
	derivativeLeft = regexp.MustCompile(`^(?:` + name + `\s*'\s*(?:\(\s*t\s*\))?|d` + name + `\s*/\s*dt)$`)
	plainLeft      = regexp.MustCompile(`^` + name + `\s*(?:\(\s*t\s*\))?$`)
	rootOfGroup    = regexp.MustCompile(`(racine)(?: carrée)?(?: de)? ?\(`)
	subscripts     = regexp.MustCompile(`[₀-₉ₙ₊₋]+`)

	plainSubscripts = strings.NewReplacer("₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9", "ₙ", "n", "₊", "+", "₋", "-")
	plainSigns      = strings.NewReplacer("{,}", ",", "{", "(", "}", ")", "−", "-", "–", "-", "’", "'", "′", "'", "＝", "=", "$", "", "ⁿ", "^n",
		"½", "(1/2)", "⅓", "(1/3)", "¼", "(1/4)", "¾", "(3/4)",
		`\times`, "*", `\cdot`, "*", `\left`, "", `\right`, "", `\,`, " ", "\u200b", "", "\ufeff", "")
)

// plain rewrites what a word processor or TeX puts in a formula.
func plain(text string) string {
	text = subscripts.ReplaceAllStringFunc(text, func(rank string) string { return "_(" + plainSubscripts.Replace(rank) + ")" })
	return rootOfGroup.ReplaceAllString(strings.Join(strings.Fields(plainSigns.Replace(text)), " "), "$1(")
}

// split reads a formula's left side. One that defines no symbol is left in the right side.
func split(formula string) equation {
	formula = strings.TrimRight(plain(formula), ".,; ")
	left, right, found := strings.Cut(formula, "=")
	left, e := strings.TrimSpace(left), equation{right: strings.TrimSpace(right)}
	rank := func(text string) {
		e.shift, _ = strconv.Atoi(strings.ReplaceAll(text, " ", ""))
		e.indexed = true
	}
	if !found {
		return equation{right: formula}
	} else if m := bracketedLeft.FindStringSubmatch(left); m != nil {
		e.symbol = m[1]
		rank(m[2])
	} else if m := bareLeft.FindStringSubmatch(left); m != nil {
		e.symbol, e.bare = strings.TrimSuffix(m[1], "_"), true
		rank(m[3])
	} else if m := derivativeLeft.FindStringSubmatch(left); m != nil {
		e.symbol, e.derivative = m[1]+m[2], true
	} else if m := plainLeft.FindStringSubmatch(left); m != nil {
		e.symbol = m[1]
	} else {
		e.right = formula
	}
	return e
}

// splitConstant is split for a parameter or an answer, whose name may end in n and has no rank.
func splitConstant(formula string) equation {
	e := split(formula)
	if left, _, _ := strings.Cut(plain(formula), "="); e.indexed || e.derivative {
		e = equation{symbol: strings.TrimSpace(left), right: e.right}
	}
	return e
}

var (
	termSeparator = regexp.MustCompile(`;|, | et | and `)
	namedTerm     = regexp.MustCompile(`^\pL+_?\(? ?(\d+) ?\)? ?= ?(.*)$`)
)

// firstTerms reads "1000", "1 ; 1" or "u0 = 1 et u1 = 1". rank is that of the first, or -1 if it is not said.
func firstTerms(text string) (terms []string, rank int) {
	rank = -1
	for _, term := range termSeparator.Split(strings.Trim(plain(text), "[]; "), -1) {
		term = strings.TrimSpace(term)
		if m := namedTerm.FindStringSubmatch(term); m != nil {
			if term = m[2]; terms == nil {
				rank, _ = strconv.Atoi(m[1])
			}
		}
		terms = append(terms, term)
	}
	return terms, rank
}

var (
	word         = regexp.MustCompile(`\pL[\pL\d_]*(\s*\()?`)
	decimalPoint = regexp.MustCompile(`(\d)\.(\d)`)
)

// onBoard returns an expression of the file as the form shows it, with the rank of each sequence.
func (d file) onBoard(p path, sequences []string) string { return d.shown(d.Text(p), sequences) }

func (d file) shown(text string, sequences []string) string {
	text = word.ReplaceAllStringFunc(text, func(w string) string {
		if slices.Contains(sequences, w) {
			return w + "(n)"
		}
		return w
	})
	if d.lang == msg.French && !strings.Contains(text, ",") && !twoArguments.MatchString(text) {
		return decimalPoint.ReplaceAllString(text, "$1,$2")
	}
	return text
}

// twoArguments matches the functions in which a comma could part arguments.
var twoArguments = regexp.MustCompile(`(?i)(max|min|round|arrondi)\s*\(`)
