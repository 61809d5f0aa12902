package editor

import (
	"tpgen/internal/lab"
	"tpgen/internal/lab/wording"
	"tpgen/internal/msg"
)

// Insert is something of each student's own that the teacher can put in a text.
type Insert struct {
	Label string        `json:"label"`
	Piece wording.Piece `json:"piece"`
}

// directive is what prints it.
func (d datum) directive() string {
	if d.percent {
		return "@percent(" + d.Name + ")"
	}
	return "@(" + d.Name + ")"
}

func (w *writer) inserts(l *lab.Lab) []Insert {
	all := []Insert{}
	add := func(label, source string) {
		if pieces := w.cut(lab.Passage{Text: msg.Text{FR: source}}); len(pieces) == 1 && pieces[0].Shown != "" {
			all = append(all, Insert{label, pieces[0]})
		}
	}
	for _, d := range dataOf(l, w.lang) {
		add(d.label, d.directive())
	}
	rules := "editor.the-rule"
	if len(l.Species) > 1 {
		rules = "editor.the-rules"
	}
	add(w.lang.T(rules), "$@system(written)$")
	for _, d := range l.Answers {
		add(w.lang.T("editor.value-of", d.Symbol), "@("+d.Symbol+"_value)")
	}
	return all
}
