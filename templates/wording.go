package templates

import (
	"tpgen/internal/lab"
	"tpgen/internal/msg"
)

var wordingKeys = []string{"level", "duration", "syllabus", "intro", "question", "part"}

func (r *reader) passage(n *node) lab.Passage {
	if n == nil {
		return lab.Passage{}
	}
	return lab.Passage{Text: r.text(n), File: r.path, Line: n.line}
}

func (r *reader) wording(root *node) lab.Wording {
	w := lab.Wording{
		Level: r.text(root.get("level")), Duration: r.text(root.get("duration")), Syllabus: r.text(root.get("syllabus")),
		Parts: []lab.Part{{Intro: r.passage(root.get("intro")), Questions: r.questions(root.get("question"), "step")}},
	}
	for _, n := range r.list(root.get("part")) {
		r.only(n, "title", "intro", "when", "question")
		w.Parts = append(w.Parts, lab.Part{
			Title: r.text(r.required(n, "title")), Intro: r.passage(n.get("intro")), When: r.passage(n.get("when")),
			Questions: r.questions(n.get("question"), "step"),
		})
	}
	return w
}

func (r *reader) questions(list *node, nested ...string) []lab.Question {
	const most = 26 // steps are lettered
	var questions []lab.Question
	for _, n := range r.list(list) {
		r.only(n, append([]string{"text", "answer", "mistakes", "when", "points", "marks"}, nested...)...)
		questions = append(questions, lab.Question{
			Text: r.passage(r.required(n, "text")), Answer: r.passage(n.get("answer")), Mistakes: r.passage(n.get("mistakes")),
			When: r.passage(n.get("when")), Points: r.points(n.get("points")), Marks: r.weights(n.get("marks")), Steps: r.questions(n.get("step")),
		})
	}
	if len(questions) > most {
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

func (r *reader) weights(table *node) []lab.Weight {
	var names []string
	var weights []lab.Weight
	for _, c := range lab.Criteria {
		names = append(names, string(c))
		if n := table.get(string(c)); n != nil {
			weights = append(weights, lab.Weight{Criterion: c, Points: r.points(n)})
		}
	}
	r.only(table, names...)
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
	r.only(n, "label", "source", "times", "counts")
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
}
