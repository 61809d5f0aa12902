package editor

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/lab/wording"
	"tpgen/internal/msg"
)

// Problem is what keeps a form from being a lab.
type Problem struct {
	Field    string // empty if the form has none for it
	Line     int    // in the file, for one with no field; 0 if it has no place at all
	Unfilled bool   // nothing is wrong yet: the field is still to be filled in
	Cause    msg.Phrase
}

// Outcome is what a form gives.
type Outcome struct {
	Source   string // the lab file, even if it has problems
	Problems []Problem
	Readings map[string]string      // how each formula that was typed is understood, by field
	Unneeded []string               // the fields that count for nothing
	Ranges   []Range                // only those of the file, unless there is a Key
	Advice   map[string]msg.Message // by field; most of it needs a Key
	// The rest is there if the model can be computed.
	Key     *key.Key
	Form    *Form // to go on from: it has followed the symbols that were renamed
	Parts   []Part
	Scheme  wording.Scheme
	Intro   []wording.Piece
	Inserts []Insert
}

// Parser reads a lab file, with the standard questions.
type Parser func(path string, data []byte) (*lab.Lab, error)

// Apply writes a form into the file that [Read] filled it from, and checks the result, answers included.
func Apply(name, source string, f Form, parse Parser) Outcome {
	w := write(source, f)
	out := Outcome{Source: w.String(), Problems: w.problems, Readings: w.readings, Unneeded: w.unneeded, Ranges: w.ranges(nil), Advice: w.doubts}
	if slices.ContainsFunc(w.problems, func(p Problem) bool {
		return !p.Unfilled || !strings.HasSuffix(p.Field, ".initial") && !strings.HasPrefix(p.Field, variants)
	}) {
		return out
	}
	l, err := parse(name, []byte(w.String()))
	for err != nil && w.dropStale(name, err) {
		l, err = parse(name, []byte(w.String()))
	}
	if err != nil && w.startsTooSoon(name, err) {
		f.First = "1" // as for 1/n
		later := Apply(name, source, f, parse)
		later.Readings["first"] = "n ≥ 1"
		if later.Form != nil {
			later.Form.First = ""
		}
		return later
	}
	out.Source = w.String()
	if err != nil {
		if len(out.Problems) == 0 {
			out.Problems = []Problem{w.locate(name, err)}
		}
		return out
	}
	if out.Key, err = key.New(l); err != nil {
		out.Problems = []Problem{{Field: "rules.0.formula", Cause: msg.New("editor.no-next")}}
		return out
	}
	asked, err := wording.Fill(out.Key, w.lang, wording.Answers)
	w.cut = wording.Cutter(out.Key, w.lang)
	out.Intro, out.Inserts = w.cut(l.Words().Parts[0].Intro), w.inserts(l)
	out.Parts, out.Scheme = w.list(out.Key, asked), wording.SchemeOf(asked)
	out.Advice, out.Ranges = w.advice(l), w.ranges(l)
	out.Form = w.named()
	adviseOrphans(out)
	holds := true
	if w.noteWording(l); err == nil {
		holds, err = wording.Holds(out.Key, l.Variants.Require)
	}
	if _, typed := f.Variants[condition]; err == nil && !holds && w.pinned && !typed && !l.Variants.Require.Empty() {
		return withoutCondition(name, source, f, parse)
	}
	if err != nil {
		out.Problems = []Problem{w.locate(name, err)}
	} else if out.Scheme.Workbook == 0 {
		out.Problems = []Problem{{Field: "questions", Cause: msg.New("editor.no-points")}}
	}
	return out
}

// withoutCondition is Apply for new numbers that do not meet the file's condition on each draw, which might then refuse them all.
func withoutCondition(name, source string, f Form, parse Parser) Outcome {
	typed := f.Variants
	f.Variants = map[string]string{condition: ""}
	maps.Copy(f.Variants, typed)
	out := Apply(name, source, f, parse)
	if out.Form != nil {
		delete(out.Form.Variants, condition)
	}
	out.Advice[condition] = msg.New("editor.condition-dropped")
	return out
}

// startsTooSoon reports whether the error comes from a first rank that nobody chose and that no first term depends on.
func (w *writer) startsTooSoon(name string, err error) bool {
	_, cause := lineOf(name, err)
	m, _ := cause.(msg.Message)
	return m.ID == "lab.undefined-first" && w.form.First == "" && !w.Has(path{"first"}) && len(w.unneeded) == len(w.file.sequences())
}

// lineOf returns the line of the file called name that an error is about, or 0, and its cause.
func lineOf(name string, err error) (int, msg.Phrase) {
	if m := (msg.Message{}); errors.As(err, &m) && m.ID == "labfile.at" {
		if line, ok := m.Args[1].(msg.Int); ok && m.Args[0].In(msg.English) == name {
			return int(line), m.Args[2]
		}
	}
	return 0, msg.Explain(err)
}

// ProblemOf places an error in the file called name on its line.
func ProblemOf(name string, err error) Problem {
	line, cause := lineOf(name, err)
	return Problem{Line: line, Cause: cause}
}

// dropStale removes the change to a question, or the points of a criterion, that went with a symbol
// the lab no longer has. It reports whether that was the error.
func (w *writer) dropStale(name string, err error) bool {
	line, cause := lineOf(name, err)
	m, _ := cause.(msg.Message)
	var at path
	switch m.ID {
	case "labfile.no-such-question":
		at = path{standard, m.Args[0].In(w.lang)}
	case "labfile.unknown-key":
		at = w.versioned(nil, "marks").To(m.Args[0].In(w.lang))
	default:
		return false
	}
	// A key of the file as it came is a slip, unless the model was changed.
	same := slices.Equal(slices.Concat(w.form.Rules, w.form.Columns, w.form.Answers), slices.Concat(w.was.Rules, w.was.Columns, w.was.Answers))
	if w.Line(at) != line || same && len(w.form.Questions)+len(w.form.Marks) == 0 {
		return false
	}
	before := w.String()
	w.Delete(at)
	return w.String() != before
}

// noteWording gives fields to the questions that the form did not change, which a change of model may have broken.
func (w *writer) noteWording(l *lab.Lab) {
	eachQuestion(l, func(q lab.Question) {
		for _, key := range []string{"text", "answer"} {
			w.note("questions."+w.idOf(q.Place)+"."+key, w.versioned(strings.Split(q.Place, "."), key))
		}
	})
}

// eachQuestion visits a lab's questions and their steps.
func eachQuestion(l *lab.Lab, work func(lab.Question)) {
	var visit func(questions []lab.Question)
	visit = func(questions []lab.Question) {
		for _, q := range questions {
			work(q)
			visit(q.Steps)
		}
	}
	for _, part := range l.Words().Parts {
		visit(part.Questions)
	}
}

// locate finds the field that an error is about, and words it for the form.
func (w *writer) locate(name string, err error) Problem {
	p := ProblemOf(name, err)
	m, _ := p.Cause.(msg.Message)
	for _, f := range w.fields {
		// An inline table has several fields on one line: the one that the message names wins.
		named := slices.ContainsFunc(m.Args, func(arg msg.Phrase) bool { return arg.In(w.lang) == f.at[len(f.at)-1] })
		if p.Line > 0 && w.Line(f.at) == p.Line && (p.Field == "" || named) {
			p.Field = f.name
		}
	}
	if p.Field == "" {
		return p
	}
	switch m.ID {
	case "labfile.expression":
		p.Cause = m.Args[2]
		if cause, _ := p.Cause.(msg.Message); cause.ID == "expression.unknown-function" && cause.Args[0].In(w.lang) == "f" && strings.HasPrefix(p.Field, "rules.") {
			p.Cause = msg.New("editor.give-function")
		}
	case "labfile.unknown-symbol":
		p.Cause = msg.New("editor.unknown-symbol", m.Args[0])
	case "labfile.want-integer":
		p.Cause = msg.New("editor.want-integer", m.Args[1], m.Args[2])
	case "labfile.want-points":
		p.Cause = msg.New("editor.want-points")
	case "lab.not-a-number":
		if p.Cause = msg.New("editor.not-a-number", m.Args[1]); strings.HasSuffix(p.Field, ".initial") || strings.HasPrefix(p.Field, "parameters.") {
			p.Cause = msg.New("editor.not-a-constant", m.Args[1])
		}
	case "labfile.two-terms", "labfile.initial-terms":
		p.Field, p.Cause = p.Field[:strings.LastIndexByte(p.Field, '.')]+".initial", msg.New("editor.two-terms")
	case "labfile.unknown-key":
		if p.Field == variants+"."+m.Args[0].In(w.lang) {
			p.Cause = msg.New("editor.range-stale")
		}
	case "labfile.range":
		p.Cause = msg.New("editor.range-step")
	case "lab.undefined-first":
		p.Cause = msg.New("editor.undefined-first", m.Args[1])
	case "labfile.explicit":
		p.Cause = msg.New("editor.explicit-population")
	case "labfile.negative-species":
		p.Cause = msg.New("editor.negative")
	case "labfile.not-an-equilibrium", "labfile.equilibrium-by-chance", "labfile.missing-key":
		if m.ID != "labfile.missing-key" || m.Args[0].In(w.lang) == "equilibrium" {
			p.Cause = msg.New("editor.equilibrium")
		}
	}
	return p
}
