package wording

import (
	"regexp"
	"slices"
	"strings"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/msg"
	"tpgen/internal/print/markup"
)

// Piece is a stretch of a passage, for someone who edits it without reading its directives.
// It is ordinary text unless it has Shown or Case.
type Piece struct {
	Source string `json:"source"`
	// Shown is what a directive, or a formula that holds one, prints for the key.
	Shown string `json:"shown,omitempty"`
	// Case numbers, from 1, the pieces that hold a condition and the words that it leaves out.
	// The passage stays valid without all those of one number.
	Case  int    `json:"case,omitempty"`
	Other string `json:"other,omitempty"` // those words
}

// Cutter returns a function that cuts a passage into pieces, whose sources add up to it. What has a mistake stays text.
func Cutter(k *key.Key, lang msg.Lang) func(lab.Passage) []Piece {
	f := &filler{facts: newFacts(k), formulas: k.Formulas(lang), lang: lang}
	return func(p lab.Passage) []Piece {
		f.standard, f.cells = p.Standard, nil
		source := strings.TrimSpace(p.In(lang))
		c := &cutter{filler: f, rest: source, pieces: []Piece{}}
		for c.rest != "" {
			if !c.next() {
				return []Piece{{Source: source}}
			}
		}
		if len(c.open) > 0 {
			return []Piece{{Source: source}}
		}
		return c.pieces
	}
}

type cutter struct {
	*filler
	rest    string
	open    []branch
	cases   int
	printed string // the text so far, without its values
	pieces  []Piece
}

var (
	formulaSpan = regexp.MustCompile(`(?s)^(?:\$\$.*?\$\$|\$(?:\\.|[^$\\])+\$)`)
	textSpan    = regexp.MustCompile(`(?s)^(?:\\.|.)[^@$\\]*`)
)

func (c *cutter) take(size int) string {
	taken := c.rest[:size]
	c.rest = c.rest[size:]
	return taken
}

// last returns the last piece, or an empty one.
func (c *cutter) last() *Piece {
	if len(c.pieces) == 0 {
		return &Piece{}
	}
	return &c.pieces[len(c.pieces)-1]
}

// next reads a formula, a directive or some text, and reports whether the conditions make sense so far.
func (c *cutter) next() bool {
	hidden := slices.ContainsFunc(c.open, func(b branch) bool { return !b.printing })
	if span := formulaSpan.FindString(c.rest); strings.Contains(span, "@") && !hidden && !markup.InMath(c.printed) && c.value(span) {
		return true
	}
	if c.rest[0] != '@' {
		c.text(c.take(len(textSpan.FindString(c.rest))), hidden)
		return true
	}
	name, args, rest, err := cutDirective(c.rest)
	switch source := c.rest[:len(c.rest)-len(rest)]; {
	case err != nil:
		return false
	case name == "if" || name == "elif" || name == "else" || name == "end":
		c.mark(name, len(source))
		c.open, err = c.branch(c.open, name, strings.Join(args, ";"))
	case hidden:
		c.last().Source += c.take(len(source))
		c.last().Other += "…"
	case !c.value(source):
		c.text(c.take(len(source)), false)
	}
	return err == nil
}

func (c *cutter) text(text string, hidden bool) {
	if hidden {
		c.last().Source += text
		c.last().Other += strings.ReplaceAll(text, "$", "")
		return
	}
	if last := c.last(); last.Source == "" || last.Shown != "" || last.Case > 0 {
		c.pieces = append(c.pieces, Piece{})
	}
	c.last().Source += text
	c.printed += text
}

// mark takes a directive that chooses words, with the space that [filler.expand] drops after it.
func (c *cutter) mark(name string, size int) {
	if c.last().Case == 0 {
		if len(c.open) == 0 {
			c.cases++
		}
		c.pieces = append(c.pieces, Piece{Case: c.cases})
	}
	if strings.HasSuffix(c.printed, "\n") && strings.HasPrefix(c.rest[size:], "\n") {
		size++
	}
	if name == "else" && strings.HasPrefix(c.rest[size:], " ") {
		size++
	}
	c.last().Source += c.take(size)
}

// value takes source as one piece, if it can be printed.
func (c *cutter) value(source string) bool {
	text, err := c.expand(source)
	if err != nil {
		return false
	}
	blocks, err := markup.Parse(text, c.lang)
	if err != nil {
		return false
	}
	var shown []string
	for _, b := range blocks {
		if id := map[markup.Kind]string{markup.Table: "editor.a-table", markup.Figures: "editor.a-figure", markup.Code: "editor.a-program"}[b.Kind]; id != "" {
			shown = append(shown, c.lang.T(id))
		} else {
			shown = append(shown, markup.Plain(b.Spans))
		}
	}
	if shown == nil {
		shown = []string{"…"}
	}
	c.pieces = append(c.pieces, Piece{Source: c.take(len(source)), Shown: strings.Join(shown, " ")})
	c.printed += "…"
	return true
}
