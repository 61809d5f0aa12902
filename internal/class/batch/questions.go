package batch

import (
	"cmp"
	"slices"

	"tpgen/internal/class/manifest"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

// questionChanges says which of the lab file's questions the batch's numbers take
// away or bring, and for whom unless it is the same for all.
func (b *Batch) questionChanges() []msg.Message {
	students := b.Manifest.Students
	if len(students) == 0 {
		students = []manifest.Student{{}}
	}
	var warnings []msg.Message
	whose := map[string][]string{}
	for i, s := range b.sets {
		for _, w := range s.changes {
			if whose[w.Error()] == nil {
				warnings = append(warnings, w)
			}
			whose[w.Error()] = append(whose[w.Error()], cmp.Or(students[i].Name, students[i].File))
		}
	}
	for i, w := range warnings {
		if names := whose[w.Error()]; len(names) < len(students) {
			warnings[i] = msg.New("batch.about", some(names), w)
		}
	}
	return warnings
}

// commonAnswers names the answers that a whole class could copy from one another. A limit often is the same by nature.
func (b *Batch) commonAnswers() (warnings []msg.Message) {
	const class = 5
	for j, d := range b.request.Lab.Answers {
		a := b.sets[0].answers[j]
		if len(b.sets) >= class && a.Exists() && !d.Value.Calls(expr.Limit) && !slices.ContainsFunc(b.sets, func(s *set) bool { return s.answers[j].Value != a.Value }) {
			warnings = append(warnings, msg.New("batch.common-answer", msg.Raw(d.Symbol), msg.Num(expr.Round(a.Value, 8))))
		}
	}
	return warnings
}
