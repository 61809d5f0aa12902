package labfile

import (
	"cmp"
	"slices"
	"strings"

	"tpgen/internal/lab"
	"tpgen/internal/msg"
)

var wordingKeys = []string{"level", "duration", "syllabus", "intro", "question", "part", "marks", "rounded", "euler"}

var questionKeys = []string{"use", "text", "ask", "answer", "comment", "mistakes", "when", "points", "marks", "skip"}

func (r *reader) passage(n *node) lab.Passage {
	if n == nil {
		return lab.Passage{}
	}
	return lab.Passage{Text: r.text(n), File: cmp.Or(n.standard, r.path), Line: n.line, Standard: n.standard != ""}
}

func (r *reader) wording(l *lab.Lab, root *node) {
	if r.err != nil {
		return
	}
	r.amend(l, root)
	if l.Wording = r.version(l, root); l.Differential() {
		r.euler = true
		euler := r.version(l, root)
		l.Wording.Euler = &euler
	}
}

// inVersion returns a table as the version being read has it: for Euler's method, those keys of its "euler" table come first.
func (r *reader) inVersion(l *lab.Lab, n *node, keys ...string) *node {
	own := n.get("euler")
	if own != nil && !l.Differential() {
		r.failAt(own.line, msg.New("labfile.needs-h", msg.Raw(own.key)))
	}
	if r.only(own, keys...); own == nil || !r.euler {
		return n
	}
	merged := *n
	merged.children = slices.Concat(own.children, n.children)
	return &merged
}

func (r *reader) version(l *lab.Lab, root *node) lab.Wording {
	root = r.inVersion(l, root, "level", "duration", "syllabus", "intro", "marks")
	opening := lab.Part{Intro: r.passage(root.get("intro")), Questions: r.questions(l, root.get("question"), "step")}
	w := lab.Wording{
		Level: r.text(root.get("level")), Duration: r.text(root.get("duration")), Syllabus: r.text(root.get("syllabus")),
		Parts: append([]lab.Part{opening}, r.parts(l, root.get("part"))...),
	}
	w.Own, w.Rounded = len(w.Parts) > 1 || opening.Questions != nil || !opening.Intro.Empty() || hasOwnWords(root), r.bool(root.get("rounded"))
	if len(w.Parts) == 1 && opening.Questions == nil {
		set := r.questionBank.Populations
		if r.suitsSequences(l) {
			if !l.General && l.Coefficients == nil {
				former := w
				former.Parts = slices.Concat(w.Parts, r.parts(l, r.standard(l, set).get("part")))
				r.reweigh(l, &former, root.get("marks"))
				w.Former = &former
			}
			set, w.Rounded = r.questionBank.Sequences, w.Rounded || cmp.Or(root.get("marks"), root.get("rounded")) == nil
		}
		w.Parts = append(w.Parts, r.withAdded(l, r.parts(l, r.standard(l, set).get("part")), root.get("added"))...)
	}
	r.reweigh(l, &w, root.get("marks"))
	r.retitle(w.Parts)
	return w
}

func (r *reader) parts(l *lab.Lab, list *node) []lab.Part {
	var parts []lab.Part
	for _, n := range r.list(list) {
		r.only(n, "title", "intro", "when", "question", "euler")
		n = r.inVersion(l, n, "title", "intro", "when")
		parts = append(parts, lab.Part{
			Title: r.text(r.required(n, "title")), Intro: r.passage(n.get("intro")), When: r.passage(n.get("when")),
			Questions: r.questions(l, n.get("question"), "step"),
		})
	}
	return parts
}

func (r *reader) questions(l *lab.Lab, list *node, nested ...string) []lab.Question {
	const most = 26 // steps are lettered
	var questions []lab.Question
	for _, n := range r.list(list) {
		r.only(n, slices.Concat(questionKeys, nested, []string{"euler"})...)
		n, place := r.amended(n)
		n = r.completed(l, r.inVersion(l, n, questionKeys...))
		r.required(n, "text")
		questions = append(questions, lab.Question{
			Text: r.reworded(l, n, "text"), Ask: r.passage(n.get("ask")),
			Answer: r.reworded(l, n, "answer"), Comment: r.passage(n.get("comment")),
			Mistakes: r.passage(n.get("mistakes")), When: r.passage(n.get("when")),
			Points: r.points(n.get("points")), Marks: r.weights(l, n.get("marks")), Steps: r.questions(l, n.get("step")),
			Skipped: r.bool(n.get("skip")), Place: place,
		})
	}
	if len(questions) > most && list.standard == "" { // most of a standard part is left out by its conditions
		r.failAt(list.line, msg.New("labfile.count", msg.Raw(list.key), msg.Int(most)))
	}
	return questions
}

func (r *reader) points(n *node) float64 {
	points := r.number(n)
	if points < 0 || points > 1000 {
		r.failAt(n.line, msg.New("labfile.want-points", msg.Raw(n.key)))
	}
	return points
}

// weights reads points by criterion. A column or an answer may go by its symbol alone.
func (r *reader) weights(l *lab.Lab, table *node) []lab.Weight {
	var names []string
	var weights []lab.Weight
	for _, c := range l.Criteria() {
		short := strings.TrimPrefix(strings.TrimPrefix(string(c), string(lab.ColumnCriterion(""))), string(lab.AnswerCriterion("")))
		names = append(names, string(c), short)
		if n := cmp.Or(table.get(string(c)), table.get(short)); n != nil {
			weights = append(weights, lab.Weight{Criterion: c, Points: r.points(n)})
		}
	}
	r.only(table, slices.Compact(names)...)
	return weights
}

func (r *reader) numbers(list *node) []float64 {
	var values []float64
	for _, n := range r.list(list) {
		values = append(values, r.number(n))
	}
	return values
}

func (r *reader) observations(l *lab.Lab, n *node) {
	if n == nil || r.err != nil {
		return
	}
	r.only(n, "label", "source", "times", "counts", "fit")
	o := &lab.Observations{Label: r.text(n.get("label")), Source: r.text(n.get("source")), Times: r.numbers(r.required(n, "times"))}
	counts := r.required(n, "counts")
	if r.only(counts, l.Symbols()...); r.err != nil {
		return
	}
	for _, symbol := range l.Symbols() {
		values := r.numbers(r.required(counts, symbol))
		if len(values) != len(o.Times) || len(values) < 2 {
			r.failAt(counts.line, msg.New("labfile.observation-count", msg.Raw(symbol), msg.Int(len(values)), msg.Int(len(o.Times))))
		}
		o.Counts = append(o.Counts, values)
	}
	l.Observations = o
	r.fit(l, n.get("fit"))
}
