package labfile

import (
	"slices"
	"strings"
	"sync"
	"text/template"

	"tpgen/internal/lab"
	"tpgen/internal/maths/expr"
)

// Standard holds the questions that suit any model, in two sets. A lab file picks some
// with "use", and one with no question of its own gets those of the set that suits it.
type Standard struct {
	Populations Set
	Sequences   Set // the zero value in the first release
}

// Set is one file of standard questions.
type Set struct {
	name     string
	template func() *template.Template
}

// NewSet takes the text of such a file, which is parsed when first needed.
func NewSet(name, source string) Set {
	return Set{name, sync.OnceValue(func() *template.Template {
		return template.Must(template.New("").Delims("<<", ">>").Parse(source))
	})}
}

// standardSpecies is a species, a column or an answer as the standard questions loop over it.
type standardSpecies struct {
	S, Gap       string // its symbol, and its gap's
	Facts        string // the prefix of its results' names
	Term         string // its general term, in mathematics
	Differential bool
	Explicit     bool
	Dated        bool // it is an answer whose rank stands for a date
	Early        bool // it is the limit of a sequence, which a column may give away
	rank         int
	ofCount      int
}

// Between returns what goes before this species in a list whose items it parts.
func (s standardSpecies) Between(separator string) string {
	if s.rank == 0 {
		return ""
	}
	return separator
}

// Of returns the species with the results of that prefix.
func (s standardSpecies) Of(facts string) standardSpecies {
	s.Facts = facts
	return s
}

// And is Between for prose: a comma, or the word before the last item.
func (s standardSpecies) And(word string) string {
	if s.rank == s.ofCount-1 {
		return s.Between(" " + word + " ")
	}
	return s.Between(", ")
}

// standardLab is a lab as the standard questions see it.
type standardLab struct {
	All, Columns, Answers             []standardSpecies
	First, Second, Last               standardSpecies
	Auxiliaries                       []standardSpecies // the columns, then the auxiliary sequence that tpgen may bring in
	Count, Order                      int
	Parameters, Neutral, Differential bool
	Explicit                          bool // every sequence is given by a formula
	taken                             []string
	first                             int
}

// Rank is the rank that all these steps lead to from the first.
func (l standardLab) Rank(steps ...int) int {
	rank := l.first
	for _, step := range steps {
		rank += step
	}
	return rank
}

// Terms lists the species, then the columns.
func (l standardLab) Terms() []standardSpecies { return slices.Concat(l.All, l.Columns) }

// IsColumn reports whether a symbol is a derived column's.
func (l standardLab) IsColumn(symbol string) bool {
	return slices.ContainsFunc(l.Columns, func(s standardSpecies) bool { return s.S == symbol })
}

// Free returns the first of the letters that the lab does not use.
func (l standardLab) Free(letters string) string {
	for _, letter := range strings.Fields(letters) {
		if !slices.Contains(l.taken, letter) {
			return letter
		}
	}
	return letters[:1] + "'"
}

func describe(l *lab.Lab) standardLab {
	list := func(symbols []string) (all []standardSpecies) {
		for i, symbol := range symbols {
			all = append(all, standardSpecies{S: symbol, Facts: symbol, Term: "@term(" + symbol + ")", Differential: l.Differential(), rank: i, ofCount: len(symbols)})
		}
		return all
	}
	d := standardLab{
		All: list(l.Symbols()), Columns: list(l.ColumnSymbols()[len(l.Species):]), Answers: list(l.AnswerSymbols()),
		Count: len(l.Species), Neutral: l.Neutral(), Differential: l.Differential(), Explicit: l.IsExplicit(), Order: 1, first: l.First,
		taken: slices.Concat(l.ColumnSymbols(), l.AnswerSymbols(), l.ParameterSymbols()),
	}
	d.Parameters = slices.ContainsFunc(l.Parameters, func(p lab.Parameter) bool {
		return !slices.ContainsFunc(l.Species, func(s lab.Species) bool { return s.Second == p.Symbol })
	})
	for i := range d.All {
		d.All[i].Gap, d.All[i].Explicit = l.GapSymbol(i), l.Species[i].Explicit != nil
	}
	for j := range d.Columns { // a column is a sequence, even beside a function
		d.Columns[j].Differential = false
	}
	for j, a := range l.Answers {
		d.Answers[j].Early = a.Value.IsCall(expr.Limit) && slices.Contains(l.Symbols(), a.Value.Args[0].Name)
		d.Answers[j].Dated = l.Time.Start != 0 && !l.Differential() && (a.Value.Name == expr.First || a.Value.Name == expr.Last)
	}
	if l.SecondOrder() {
		d.Order = 2
	}
	d.First, d.Second, d.Last = d.All[0], d.All[min(1, d.Count-1)], d.All[d.Count-1]
	letter := d.Free("v w z y")
	d.Auxiliaries = append(slices.Clone(d.Columns), standardSpecies{S: letter, Term: letter + "_n", Facts: "aux"})
	return d
}

// standard returns a set of standard questions, written out for the lab.
func (r *reader) standard(l *lab.Lab, set Set) *node {
	if r.library[set.name] != nil || r.err != nil || set.template == nil {
		return r.library[set.name]
	}
	var text strings.Builder
	r.err = set.template().Execute(&text, describe(l))
	r.library[set.name] = r.document(text.String())
	r.library[set.name].walk(func(n *node) { n.standard = set.name })
	return r.library[set.name]
}

// suitsSequences reports whether the syllabus has more to ask of a lab than the study of populations has.
func (r *reader) suitsSequences(l *lab.Lab) bool {
	studied := l.Study.Starts != nil || l.Study.Integral != nil || l.Study.Comparison != nil || l.AsksForFit()
	return r.questionBank.Sequences.template != nil && !studied && (l.General || len(l.Species) == 1 || !l.Differential() && (l.Affine() || l.KeepsTotal()))
}

func (n *node) walk(visit func(*node)) {
	if n == nil {
		return
	}
	visit(n)
	for _, child := range n.children {
		child.walk(visit)
	}
}

// completed returns a question with what it lacks taken from the standard one it uses, if any.
func (r *reader) completed(l *lab.Lab, n *node) *node {
	if n.get("use") == nil || r.err != nil {
		return n
	}
	merged, standard := *n, r.used(l, n)
	if n.get("text") != nil { // the standard request does not end another text
		standard = slices.DeleteFunc(slices.Clone(standard), func(n *node) bool { return n.key == "ask" })
	}
	merged.children = slices.Concat(n.children, standard)
	return &merged
}

// used returns the keys of the standard question that n uses. Both sets have some of the same name.
func (r *reader) used(l *lab.Lab, n *node) []*node {
	sets := []Set{r.questionBank.Populations, r.questionBank.Sequences}
	if l.General || n.standard != "" && n.standard == sets[1].name {
		slices.Reverse(sets)
	}
	var names []string
	for _, set := range sets {
		library := r.standard(l, set).get("standard")
		if question := library.get(r.string(n.get("use"))); question != nil {
			return question.children
		}
		if library != nil {
			for _, question := range library.children {
				names = append(names, question.key)
			}
		}
	}
	if r.err == nil {
		r.choice(n.get("use"), names...)
	}
	return nil
}

// reweigh gives a lab's criteria the points of its top-level marks. If its questions give the
// workbook no points at all, or leave a column or an answer out, it gets a closing part that asks for them.
func (r *reader) reweigh(l *lab.Lab, w *lab.Wording, marks *node) {
	var asked []lab.Criterion
	var visit func(questions []lab.Question)
	weights := r.weights(l, marks)
	visit = func(questions []lab.Question) {
		for _, q := range questions {
			for i, own := range q.Marks {
				if at := slices.IndexFunc(weights, func(w lab.Weight) bool { return w.Criterion == own.Criterion }); at >= 0 {
					q.Marks[i] = weights[at]
				}
				asked = append(asked, own.Criterion)
			}
			visit(q.Steps)
		}
	}
	for _, part := range w.Parts {
		visit(part.Questions)
	}
	if closing := r.closing(l, asked); len(closing.Questions) > 0 {
		w.Parts = append(w.Parts, closing)
		visit(closing.Questions)
	}
}

func (r *reader) closing(l *lab.Lab, asked []lab.Criterion) (closing lab.Part) {
	add := func(set Set, needed func(c lab.Criterion) bool) {
		for _, part := range r.parts(l, r.standard(l, set).get("closing")) {
			closing.Title = part.Title
			closing.Questions = append(closing.Questions, slices.DeleteFunc(part.Questions, func(q lab.Question) bool {
				return len(q.Marks) == 0 || !needed(q.Marks[0].Criterion)
			})...)
		}
	}
	if asked == nil && !l.General {
		add(r.questionBank.Populations, func(lab.Criterion) bool { return true })
	}
	if l.General || l.Columns != nil || l.Answers != nil {
		add(r.questionBank.Sequences, func(c lab.Criterion) bool {
			return !slices.Contains(asked, c) && (!slices.Contains(lab.Criteria, c) || asked == nil && l.General)
		})
	}
	return closing
}
