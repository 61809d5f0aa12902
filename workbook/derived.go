package workbook

import (
	"math"
	"slices"

	"tpgen/internal/lab"
	"tpgen/internal/lab/layout"
	"tpgen/internal/maths/expr"
	"tpgen/internal/spreadsheet/xlsx"
)

// derivedColumns follow the species. A row on which one is undefined stays empty.
func (b *builder) derivedColumns(looks []*xlsx.Style) {
	s := b.sheets[layout.Main]
	for j, values := range b.key.Columns {
		b.header(b.Term(-1, b.size+j), b.TermLabel(b.size+j), 12)
		for n, v := range values {
			if at := b.Term(n, b.size+j); b.teacher() && !math.IsNaN(v) {
				s.Formula(at, b.ColumnAt(n, j), v, looks[j])
			} else {
				s.Blank(at, looks[j])
			}
		}
	}
}

func (b *builder) showsAnswer(j int) bool {
	return b.teacher() || b.scheme.Asks(lab.AnswerCriterion(b.lab.Answers[j].Symbol))
}

func (b *builder) hasAnswers() bool {
	return slices.ContainsFunc(b.lab.Answers, func(d lab.Derived) bool { return b.scheme.Asks(lab.AnswerCriterion(d.Symbol)) })
}

// liveAnswer is the formula of an answer, or "" if it is not to be found in the table.
func (b *builder) liveAnswer(j int) string {
	if a := b.key.Answers[j]; !expr.Finite(a.Value) || a.Reach > 0 {
		return ""
	}
	return b.AnswerAt(j)
}

func (b *builder) answers() {
	s := b.sheets[layout.Main]
	for j, a := range b.key.Answers {
		if !b.showsAnswer(j) {
			continue
		}
		b.label(b.Answer(j).Offset(0, -1), b.AnswerLabel(j))
		look := result
		if a.Value != expr.Round(a.Value, 8) && math.Abs(a.Value) >= 0.01 && math.Abs(a.Value) < 1e11 {
			look = rounded
		}
		if b.lab.Answers[j].IsMoney() && a.Value != math.Trunc(a.Value) {
			look = cents
		}
		switch formula := b.liveAnswer(j); {
		case !b.teacher():
			s.Blank(b.Answer(j), toFill)
		case !expr.Finite(a.Value):
			s.Text(b.Answer(j), a.In(b.lang, 1), result)
		case formula == "":
			s.Number(b.Answer(j), a.Value, look)
		default:
			s.Formula(b.Answer(j), "IFERROR("+formula+","+quoted(b.lang.T("sheet.no-result"))+")", a.Value, look)
		}
	}
	if count := len(b.key.Answers); count > 0 {
		b.define(layout.AnswersName, area(b.Answer(0), b.Answer(count-1)))
	}
}

func (b *builder) fixedAnswerNotes() []string {
	var notes []string
	for j, a := range b.key.Answers {
		if a.Exists() && b.liveAnswer(j) == "" {
			notes = append(notes, b.lang.T("sheet.fixed-answer", b.lab.Answers[j].Symbol))
		}
	}
	return notes
}
