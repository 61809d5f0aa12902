package editor

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/lab/tomltext"
	"tpgen/internal/lab/wording"
	"tpgen/internal/msg"
	"tpgen/internal/print/markup"
)

// Part is a part of the statement, as the form lists it.
type Part struct {
	Rank      int        `json:"rank"`
	Title     string     `json:"title"`
	Open      bool       `json:"open"` // a question can be added to it
	Questions []Question `json:"questions"`
}

// Question is one that suits the lab's numbers, ticked or not.
type Question struct {
	ID      string `json:"id"`
	Label   string `json:"label"` // empty if it is left out
	Step    bool   `json:"step"`
	Skipped bool   `json:"skipped"`
	Printed string `json:"printed"` // what students read, without its figures
	// These two are in the markup of a lab file.
	Text   string `json:"text"`
	Answer string `json:"answer"`
	// The same, cut up.
	TextPieces   []wording.Piece `json:"textPieces"`
	AnswerPieces []wording.Piece `json:"answerPieces"`
	Points       string          `json:"points"`
	Marks        []Mark          `json:"marks"`
}

// Mark is what a question asks of the workbook.
type Mark struct {
	Criterion lab.Criterion `json:"criterion"`
	Name      string        `json:"name"`
	Points    string        `json:"points"`
}

const (
	newPrefix = "new."
	standard  = "standard"
)

func (d file) hasOwnQuestions() bool {
	return d.Children(path{"part"}) != nil || d.Children(path{"question"}) != nil
}

func (w *writer) questions() {
	for _, c := range w.form.Questions {
		at := path(strings.Split(c.ID, "."))
		switch {
		case strings.HasPrefix(c.ID, newPrefix):
			at = w.add(c.Part)
			w.added[at.String()] = c.ID
			w.Set(at.To("text"), `""`)
		case at[0] == standard && len(at) == 2:
			if c.Points != nil || c.Text != nil || c.Answer != nil || c.Skipped != nil && *c.Skipped {
				w.Open(at)
			}
		case !w.Has(at):
			continue
		}
		w.change(at, c)
	}
	for _, criterion := range slices.Sorted(maps.Keys(w.form.Marks)) {
		w.points("marks."+criterion, w.versioned(nil, "marks").To(criterion), w.form.Marks[criterion])
	}
	if w.form.Rounded != nil {
		w.Set(path{"rounded"}, tomltext.Literal(strconv.FormatBool(*w.form.Rounded)))
	}
}

func (w *writer) titles() {
	for _, rank := range slices.Sorted(maps.Keys(w.form.Titles)) {
		name, title := rowName("titles", rank), strings.TrimSpace(w.form.Titles[rank])
		switch own, changes := (path{"part"}).At(rank-1), (path{standard, "part-" + strconv.Itoa(rank)}); {
		case title == "" || rank < 1:
		case w.Has(own):
			w.text(name, w.versioned(own, "title"), title)
		default:
			w.Open(changes)
			w.reword(name, changes.To("title"), title, true)
		}
	}
}

// add makes the table of a new question, at the end of a part.
func (w *writer) add(part int) path {
	if !w.hasOwnQuestions() {
		at := w.Append(path{"added"})
		w.Set(at.To("part"), tomltext.Literal(strconv.Itoa(max(part, 1))))
		return at
	}
	if part = min(part, len(w.Children(path{"part"}))); part <= 0 {
		return w.Append(path{"question"})
	}
	return w.Append(path{"part"}.At(part - 1).To("question"))
}

func (w *writer) change(at path, c Change) {
	name := "questions." + c.ID
	for _, passage := range []struct {
		key  string
		text *string
	}{{"text", c.Text}, {"answer", c.Answer}} {
		if passage.text != nil {
			w.reword(name+"."+passage.key, w.versioned(at, passage.key), *passage.text, at[0] == standard || w.Has(w.versioned(at, "use")))
		}
	}
	if c.Points != nil {
		w.points(name+".points", w.versioned(at, "points"), *c.Points)
	}
	if skip := w.versioned(at, "skip"); c.Skipped != nil && *c.Skipped {
		w.Set(skip, "true")
	} else if c.Skipped != nil {
		w.Delete(skip)
	}
}

// reword writes a passage. One that is standard, or that the file has in two languages, changes in the form's alone.
func (w *writer) reword(name string, at path, text string, isStandard bool) {
	if text = strings.TrimSpace(text); isStandard && w.Has(at) && w.Children(at) == nil && text != w.wording(at) {
		both := tomltext.String(cmp.Or(w.Text(at), " "))
		w.Delete(at)
		w.Set(at.To(string(msg.French)), both)
		w.Set(at.To(string(msg.English)), both)
	}
	if w.note(name, at); isStandard && !w.Has(at) || w.Children(at) != nil {
		w.Set(at.To(string(w.lang)), tomltext.String(cmp.Or(text, " "))) // with nothing at all, another text would take its place
	} else if text != w.wording(at) {
		w.Set(at, tomltext.String(text))
	}
}

func (w *writer) points(name string, at path, text string) {
	if strings.TrimSpace(text) == "" {
		text = "0"
	}
	w.value(name, at, text)
}

// withAllQuestions returns k for a lab in which no question is left out.
func withAllQuestions(k *key.Key) *key.Key {
	var ticked func(questions []lab.Question) []lab.Question
	ticked = func(questions []lab.Question) []lab.Question {
		questions = slices.Clone(questions)
		for i := range questions {
			questions[i].Skipped, questions[i].Steps = false, ticked(questions[i].Steps)
		}
		return questions
	}
	whole, l := *k, *k.Lab
	l.Wording = l.Words()
	l.Wording.Euler, l.Wording.Former, l.Wording.Parts = nil, nil, slices.Clone(l.Wording.Parts)
	for i, part := range l.Wording.Parts {
		l.Wording.Parts[i].Questions = ticked(part.Questions)
	}
	whole.Lab = &l
	return &whole
}

// list returns the questions that suit a key. Those that are asked have the label and the points that they are printed with.
func (w *writer) list(k *key.Key, asked []wording.Part) []Part {
	printed := map[string]wording.Question{}
	for _, part := range asked {
		for _, q := range part.Questions {
			source, _ := q.Source(k.Lab)
			printed[source.Place] = q
		}
	}
	all, _ := wording.Fill(withAllQuestions(k), w.lang, wording.Statement) // a fault matters only in those that are asked
	parts := []Part{}
	for _, part := range all {
		if len(part.Questions) == 0 {
			continue
		}
		listed := Part{Title: part.Title}
		for _, q := range part.Questions {
			var source lab.Question
			source, listed.Rank = q.Source(k.Lab)
			if own, ok := printed[source.Place]; ok {
				q = own
			} else {
				q.Label = ""
			}
			listed.Questions = append(listed.Questions, w.question(k.Lab, q, source))
		}
		listed.Open = !w.hasOwnQuestions() || listed.Rank <= len(w.Children(path{"part"}))
		parts = append(parts, listed)
	}
	return parts
}

func (w *writer) question(l *lab.Lab, q wording.Question, source lab.Question) Question {
	listed := Question{
		ID: w.idOf(source.Place), Label: q.Label, Step: q.IsStep(), Skipped: source.Skipped,
		Text: strings.TrimSpace(source.Text.In(w.lang)), Answer: strings.TrimSpace(source.Answer.In(w.lang)), Points: w.lang.Plain(q.Written), Marks: []Mark{},
	}
	if source.Ask.Standard { // it goes once the text is the teacher's
		listed.Text += "\n" + source.Ask.In(w.lang)
	}
	listed.TextPieces = w.cut(lab.Passage{Text: msg.Text{FR: listed.Text}, Standard: source.Text.Standard})
	listed.AnswerPieces = w.cut(source.Answer)
	var lines []string
	for _, block := range q.Text {
		lines = append(lines, markup.Plain(block.Spans))
	}
	listed.Printed = strings.TrimSpace(strings.Join(lines, " "))
	for _, m := range q.Marks {
		listed.Marks = append(listed.Marks, Mark{m.Criterion, l.CriterionName(m.Criterion, w.lang), w.lang.Plain(m.Points)})
	}
	return listed
}

func (w *writer) idOf(place string) string {
	if id, isNew := w.added[place]; isNew {
		return id
	}
	return place
}
