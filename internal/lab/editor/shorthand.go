package editor

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tpgen/internal/maths/expr"
)

// Textbooks leave out the left side of a formula, or say it in words. These functions write it out.

var (
	rankedTerm   = regexp.MustCompile(`(\pL)_(?:n|\( ?n ?\))|(?:^|\PL)(\pL) ?\( ?n ?\)|\b\d*([u-wU-W])n?\b`)
	loneRank     = regexp.MustCompile(`\b\d*n\b`)
	functionLeft = regexp.MustCompile(`^\pL ?(?:\( ?x ?\) ?=|: ?x ?(?:↦|→|->)) ?(.*)$`)
	letters      = regexp.MustCompile(`\pL+`)
)

// splitRule is split for a rule, which may be its right side alone, or the function f of u(n+1) = f(u(n)).
func (w *writer) splitRule(formula string) equation {
	e, text := split(formula), plain(formula)
	if m := functionLeft.FindStringSubmatch(text); m != nil {
		symbol := w.free("u v w z")
		return split(symbol + "(n+1) = " + letters.ReplaceAllStringFunc(m[1], func(word string) string {
			if isFunction(word) {
				return word
			}
			return strings.ReplaceAll(word, "x", symbol+"(n)")
		}))
	}
	// What may be the start of a left side is left to be finished.
	if strings.Contains(text, "=") || split(text+"=").symbol != "" || isUnclosed(text) {
		return e
	}
	terms := rankedTerm.FindAllStringSubmatch(text, -1)
	if terms == nil && loneRank.MatchString(text) {
		return split(w.free("u v w z") + "(n) = " + text)
	}
	for _, m := range terms {
		if symbol := m[1] + m[2] + m[3]; !slices.Contains(w.sequences, symbol) {
			return split(symbol + "(n+1) = " + text)
		}
	}
	return e
}

func isUnclosed(text string) bool { return strings.Count(text, "(") > strings.Count(text, ")") }

var (
	dottedSum = regexp.MustCompile(`^(\pL)_?\(?(\d+)\)? ?\+ ?(?:(\pL)_?\(?(\d+)\)? ?\+ ?)?(?:(\pL)_?\(?(\d+)\)? ?\+ ?)?(?:…|⋯|\.\.\.|\\[lc]?dots) ?\+ ?(\pL)_?\(?n\)?$`)
	sigmaSum  = regexp.MustCompile(`^(?:[Σ∑]|\\sum) ?(?:_\(\pL ?= ?(\d+)\) ?\^\(?n\)? ?)?(\pL)(?:_?\(?[ikn]\)?)?$`)
)

var twoTerms = regexp.MustCompile(`(\pL)_?n\+1( ?([-/]) ?[\d.,]* ?(\pL)_?n\b)`)

// nextTerms puts its brackets to the next term in "un+1 - un" and, if that is how the rule writes it, in "un+1/un".
// Anywhere else, as in "(un-1)/(un+1)", a column's "un+1" is a sum.
func (w *writer) nextTerms(text string) string {
	return twoTerms.ReplaceAllStringFunc(text, func(pair string) string {
		m := twoTerms.FindStringSubmatch(pair)
		if rule := w.rows[m[1]]; m[1] != m[4] || !rule.indexed || m[3] == "/" && (!rule.bare || rule.shift < 1) {
			return pair
		}
		return m[1] + "(n+1)" + m[2]
	})
}

// splitColumn is split for a column, which may be a sum written with dots or with Σ.
func (w *writer) splitColumn(formula string) equation {
	e := split(formula)
	e.right = w.nextTerms(e.right)
	first, _ := strconv.Atoi(w.Text(path{"first"}))
	symbol, from := "", first
	if m := sigmaSum.FindStringSubmatch(e.right); m != nil {
		if symbol = m[2]; m[1] != "" {
			from, _ = strconv.Atoi(m[1])
		}
	} else if m := dottedSum.FindStringSubmatch(e.right); m != nil && m[7] == m[1] {
		symbol = m[1]
		from, _ = strconv.Atoi(m[2])
		for i := 1; i <= 2; i++ {
			if term := m[2*i+1] + m[2*i+2]; term != "" && term != symbol+strconv.Itoa(from+i) {
				return e
			}
		}
	}
	switch sum := w.lang.T("editor.sum") + "(" + symbol + ")"; {
	case symbol == "":
	case from == first:
		e.right = sum
	case from == first+1:
		e.right = sum + " - " + symbol + "(" + strconv.Itoa(first) + ")"
	}
	return e
}

var (
	limitOf   = regexp.MustCompile(`(?i)^\\?lim(?:ite?)?(?:_\([^)]*\) ?| (?:de |of )?)([^(].*)$|^lim ?\((.*)\)$`)
	smallestN = regexp.MustCompile(`(?i)^(?:le |the )?(?:plus petit|premier|smallest|least|first) (?:entier naturel |entier |rang |integer )?(?:n )?(?:tel que|pour lequel|such that|for which) (.*)$`)
)

// splitAnswer is splitConstant for an answer, which may have no name, be a limit without brackets, or be the mere test of a threshold.
func (w *writer) splitAnswer(formula string) equation {
	e, names := splitConstant(formula), "A B C D E F G H"
	parse := func(text string) *expr.Node {
		tree, _ := expr.Grammar{Sequences: w.sequences, Aggregates: true}.Parse(translate(equation{right: text}, false, w.sequences, w.constants))
		return tree // nil for a mistake, which the lab's reader explains
	}
	threshold, tree := w.lang.T("editor.first")+"("+smallestN.ReplaceAllString(e.right, "$1")+")", parse(e.right)
	switch m := limitOf.FindStringSubmatch(e.right); {
	case m != nil:
		e.right, names = w.lang.T("editor.limit")+"("+m[1]+m[2]+")", "L "+names
	case tree == nil && parse(threshold) != nil:
		e.right, names = threshold, "N "+names
	case tree == nil || !tree.Calls(expr.Aggregates...):
		return e
	case tree.Calls(expr.First):
		names = "N " + names
	}
	if e.symbol == "" {
		e.symbol = w.free(names)
	}
	return e
}

// free returns the first of these names that the form does not define.
func (w *writer) free(names string) string {
	taken := slices.Concat(w.sequences, w.constants)
	for _, r := range w.form.rows() {
		taken = append(taken, split(r.Formula).symbol)
	}
	for name := range strings.FieldsSeq(names) {
		if !slices.Contains(taken, name) {
			return name
		}
	}
	return ""
}
