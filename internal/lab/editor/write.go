package editor

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tpgen/internal/lab"
	"tpgen/internal/lab/tomltext"
	"tpgen/internal/lab/wording"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

// writer puts a form into a file.
type writer struct {
	file
	form, was Form
	fields    []field           // where each field of the form went
	added     map[string]string // the ID of each new question, by its place
	problems  []Problem
	changed   []string // the file's first terms and parameters that have a new value
	pinned    bool     // a number that was changed lost its range
	unneeded  []string // the first terms of explicit sequences, by field
	// The symbols that formulas may use.
	sequences, constants []string
	cut                  func(lab.Passage) []wording.Piece // once the lab has a key
	readings             map[string]string
	doubts               map[string]msg.Message // by field
	rows                 map[string]definition  // by symbol
}

type field struct {
	name string
	at   path
}

// Write returns the file that [Read] filled a form from, with the form's changes.
func Write(source string, f Form) string { return write(source, f).String() }

func newWriter(source string, f Form) *writer {
	return &writer{file: file{tomltext.New(source), f.Lang}, form: f, was: Read(source, f.Lang), added: map[string]string{}, readings: map[string]string{}, rows: map[string]definition{}, doubts: map[string]msg.Message{}}
}

func write(source string, f Form) *writer {
	source, f = renamed(source, f)
	w := newWriter(source, f)
	if w.refuseExcess(); w.problems != nil {
		return w
	}
	if !w.Has(path{"format"}) {
		w.Set(path{"format"}, "1")
	}
	// These come before the method, which says which version of them the form showed.
	w.text("level", w.versioned(nil, "level"), f.Level)
	w.text("duration", w.versioned(nil, "duration"), f.Duration)
	w.text("intro", w.versioned(nil, "intro"), f.Intro)
	w.text("title", path{"title"}, cmp.Or(strings.TrimSpace(f.Title), w.lang.T("editor.untitled")))
	w.require("steps", f.Steps, msg.New("editor.no-steps"))
	w.value("steps", path{"steps"}, f.Steps)
	w.value("first", path{"first"}, w.firstRank())
	if f.TimeLabel+f.TimeUnit+f.TimeStart != "" {
		w.Open(path{"time"})
	}
	w.text("timeLabel", path{"time", "label"}, f.TimeLabel)
	w.text("timeUnit", path{"time", "unit"}, f.TimeUnit)
	w.value("timeStart", path{"time", "start"}, f.TimeStart)
	w.model()
	w.variants()
	w.questions()
	w.titles()
	return w
}

// refuseExcess bounds the work, far above what a lab may hold.
func (w *writer) refuseExcess() {
	const mostRows, mostQuestions, longest = 100, 500, 2000
	rows := w.form.rows()
	if len(rows) > mostRows || len(w.form.Questions)+len(w.form.Marks)+len(w.form.Titles)+len(w.form.Variants)+len(w.form.Former) > mostQuestions || slices.ContainsFunc(rows, func(r Row) bool { return len(r.Formula) > longest }) {
		w.fail("", msg.New("editor.too-much"))
	}
}

func (w *writer) fail(field string, cause msg.Message) {
	w.problems = append(w.problems, Problem{Field: field, Cause: cause})
}

// require notes a field that is still to be filled in.
func (w *writer) require(field, text string, advice msg.Message) {
	if strings.TrimSpace(text) == "" {
		w.problems = append(w.problems, Problem{Field: field, Cause: advice, Unfilled: true})
	}
}

func (w *writer) note(name string, at path) { w.fields = append(w.fields, field{name, at}) }

// text writes wording. The other language's is kept.
func (w *writer) text(name string, at path, text string) {
	w.note(name, at)
	switch text = strings.TrimSpace(text); {
	case text == w.wording(at):
	case text == "":
		w.Delete(at)
	case w.Children(at) != nil:
		w.Set(at.To(string(w.lang)), tomltext.String(text))
	default:
		w.Set(at, tomltext.String(text))
	}
}

// value writes a number, or removes it.
func (w *writer) value(name string, at path, text string) {
	w.note(name, at)
	switch text = strings.TrimSpace(text); text {
	case "":
		w.Delete(at)
	case w.number(at):
	default:
		w.Set(at, numberLiteral(text))
	}
}

// plainText writes a symbol or an expression.
func (w *writer) plainText(name string, at path, text string) {
	if w.note(name, at); text != w.Text(at) || !w.Has(at) {
		w.Set(at, tomltext.String(text))
	}
}

var tomlNumber = regexp.MustCompile(`^-?(0|[1-9]\d{0,14})([.,]\d+)?$`)

// numberLiteral leaves to the lab's reader, as a string, what TOML does not take for a number.
func numberLiteral(text string) tomltext.Literal {
	if tomlNumber.MatchString(text) {
		return tomltext.Literal(strings.ReplaceAll(text, ",", "."))
	}
	return tomltext.String(text)
}

// constant returns a first term or a parameter as the file holds it. For a calculation, it says what that comes to.
func (w *writer) constant(field, text string) tomltext.Literal {
	text = strings.Trim(text, " €")
	if _, isNumber := lab.ParseNumber(text); isNumber {
		return numberLiteral(text)
	}
	calculation := translate(equation{right: text}, false, nil, lab.ConstantNames)
	v, ok := lab.ParseConstant(calculation)
	if !ok {
		return numberLiteral(text)
	}
	if expr.Round(v, 6) != v {
		w.readings[field] = text + " ≈ " + w.lang.Digits(v, 6)
	} else {
		w.readings[field] = text + " = " + w.lang.Number(v)
	}
	return tomltext.String(calculation)
}

// firstRank is the form's, unless a first term says its own, as in "u1 = 5".
func (w *writer) firstRank() string {
	first := strings.TrimSpace(w.form.First)
	for i, r := range w.form.Rules {
		switch _, rank := firstTerms(r.Initial); {
		case rank < 0 || first == strconv.Itoa(rank):
		case first == "" && i == 0:
			if rank > 0 {
				first = strconv.Itoa(rank)
			}
		case first != "" || rank > 0:
			w.fail(rowName("rules", i)+".initial", msg.New("editor.other-first", msg.Int(rank), msg.Raw(cmp.Or(first, "0"))))
		}
	}
	return first
}

func rowName(list string, rank int) string { return list + "." + strconv.Itoa(rank) }
