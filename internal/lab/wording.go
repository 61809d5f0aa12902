package lab

import (
	"slices"

	"tpgen/internal/msg"
	"tpgen/recurrence"
)

// Wording is what a lab says to students and to the teacher.
type Wording struct {
	Level, Duration, Syllabus msg.Text
	// Parts follow one another; the first has no title and opens the statement.
	Parts []Part
	// Euler, if not nil, replaces it all when a differential system is followed by Euler's method.
	Euler *Wording
	// Former, if not nil, is what the first edition asked of a lab with no question of its own.
	Former *Wording
	// Rounded shares 20 points out between the questions that apply, in proportion to theirs.
	Rounded bool
	Own     bool // the lab file has passages of its own, which may state its numbers
}

// Words returns the wording that goes with the lab's method and edition.
func (l *Lab) Words() Wording {
	w := l.Wording
	if l.Method == recurrence.Euler && w.Euler != nil {
		w = *w.Euler
	}
	if l.Edition == FirstEdition && w.Former != nil {
		w = *w.Former
	}
	return w
}

// AsksForLiveInputs reports whether students were told that the table must follow every input.
func (l *Lab) AsksForLiveInputs() bool { return l.StandardTable && l.Edition != FirstEdition }

// HasStandardTable reports whether the question that asks for the table is in the standard words.
func (w Wording) HasStandardTable() bool {
	var asks func(q Question) bool
	asks = func(q Question) bool {
		return q.Text.Standard && slices.ContainsFunc(q.Marks, func(w Weight) bool { return w.Criterion == Table }) || slices.ContainsFunc(q.Steps, asks)
	}
	return slices.ContainsFunc(w.Parts, func(p Part) bool { return slices.ContainsFunc(p.Questions, asks) })
}

// Passage is marked-up text, with its place for errors.
type Passage struct {
	msg.Text
	File     string
	Line     int
	Standard bool // it is one of tpgen's standard questions
}

// Part is a titled group of questions.
type Part struct {
	Title     msg.Text
	Intro     Passage
	When      Passage // a condition, without which the part is left out
	Questions []Question
}

// KeepsIntro reports whether the part is printed even with no question left: when
// the teacher left them out, its introduction may still state the model.
func (p Part) KeepsIntro() bool {
	return !p.Intro.Empty() && slices.ContainsFunc(p.Questions, func(q Question) bool { return q.Skipped })
}

// Question is a question with its answer, or the lead-in to several steps.
type Question struct {
	Label                  string // as a stored batch numbered it; otherwise empty
	Text, Answer, Mistakes Passage
	Ask                    Passage // ends the text
	Comment                Passage // follows the answer
	When                   Passage
	Points                 float64  // for the written answer
	Marks                  []Weight // for what it asks of the workbook
	Steps                  []Question
	Skipped                bool   // the teacher left it out
	Place                  string // the table of the lab file that changes it, such as "part.0.question.2" or "standard.limit"
}

// Observations are real counts.
type Observations struct {
	Label, Source msg.Text // the quantity counted, and where the counts come from
	Times         []float64
	Counts        [][]float64 // by species
	Fit           []string    // the parameters to adjust to the counts, if that is the exercise
	Guess         []Setting   // their values in the lab file, from which every fit starts
}
