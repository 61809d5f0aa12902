package editor

import (
	"regexp"
	"strings"

	"tpgen/internal/msg"
)

var (
	dots       = regexp.MustCompile(`(?:…|⋯|\.\.\.|\\[lc]?dots)(?: ?\+ ?(.+))?`)
	rootInWord = regexp.MustCompile(`racine(?: carrée)? (?:de |d')(.+)`)
	shortRoot  = regexp.MustCompile(`√ ?((?:[\d.,]+ ?|[\d.,]*\pL_?(?:n|\(n\))?)[-+].+)`)
	bareNext   = regexp.MustCompile(`(\pL)_?n\+1(?:$|[^\d.,%])`)
	tightSign  = regexp.MustCompile(`([\pL\d)]) ?([-+]) ?`)
)

// doubt refuses a formula whose notation tpgen knows but does not read, and notes one that could be read in another way.
func (w *writer) doubt(d definition) {
	field := d.field + ".formula"
	if m := dots.FindStringSubmatch(d.right); m != nil {
		term, symbol, sum := m[1], w.free("u v w z"), d.symbol
		if !strings.Contains(term, "n") || rankedTerm.MatchString(term) {
			term = "1/n"
		}
		if sum == "" || !d.indexed || symbol == "" {
			symbol, sum = "u", "S"
		}
		w.fail(field, msg.New("editor.dots", msg.Raw(symbol), msg.Raw(term), msg.Raw(sum)))
	} else if m := rootInWord.FindStringSubmatch(d.right); m != nil {
		w.fail(field, msg.New("editor.root-brackets", w.radicand(m[1])))
	} else if m := shortRoot.FindStringSubmatch(d.right); m != nil && letters.MatchString(m[1]) && strings.Count(m[1], "(") == strings.Count(m[1], ")") {
		w.doubts[field] = msg.New("editor.short-root", w.radicand(m[1]))
	} else if m := bareNext.FindStringSubmatch(d.right); m != nil && strings.HasPrefix(d.field, "columns.") && w.rows[m[1]].indexed {
		w.doubts[field] = msg.New("editor.bare-next", msg.Raw(m[1]))
	}
}

// radicand writes what may have been meant to go under a root, as the form shows formulas.
func (w *writer) radicand(text string) msg.Raw {
	text = translate(equation{right: text}, false, w.sequences, w.constants)
	if !strings.Contains(text, "(n") { // a rank keeps its sign tight
		text = tightSign.ReplaceAllString(text, "$1 $2 ")
	}
	return msg.Raw(w.shown(text, w.sequences))
}
