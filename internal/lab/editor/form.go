// Package editor shows a lab file as a form, and writes a form back into the
// file. Only the fields that differ from the file are written, so whatever the
// form does not show stays as it was typed.
package editor

import (
	"cmp"
	"slices"
	"strings"

	"tpgen/internal/lab/tomltext"
	"tpgen/internal/msg"
	"tpgen/recurrence"
)

type path = tomltext.Path

// Form is a lab as the teacher types it. Each field is named by its JSON path, such as "rules.0.formula".
type Form struct {
	Lang msg.Lang `json:"lang"` // of its texts

	Title    string `json:"title"`
	Level    string `json:"level"`
	Duration string `json:"duration"`
	Intro    string `json:"intro"`

	Populations bool   `json:"populations"` // [[species]] rather than [[sequence]]
	First       string `json:"first"`
	Steps       string `json:"steps"`
	H           string `json:"h"` // these two count only if the rules give derivatives
	Method      string `json:"method"`
	TimeLabel   string `json:"timeLabel"`
	TimeUnit    string `json:"timeUnit"`
	TimeStart   string `json:"timeStart"`

	Rules      []Row `json:"rules"`
	Parameters []Row `json:"parameters"`
	Columns    []Row `json:"columns"`
	Answers    []Row `json:"answers"`

	// These hold only what the teacher changed.
	Questions []Change          `json:"questions"`
	Marks     map[string]string `json:"marks"`    // points, by criterion
	Titles    map[int]string    `json:"titles"`   // by the Rank of a [Part]; empty for the one it had
	Variants  map[string]string `json:"variants"` // by the Name of a [Range]
	Rounded   *bool             `json:"rounded"`

	// Former gives, for each symbol that was renamed since the form was read, its name in the last [Outcome].
	Former map[string]string `json:"former"`
}

// Row defines one symbol: a sequence, a parameter, a column or an answer.
type Row struct {
	Origin      string `json:"origin"`  // its place in the file; empty for a new one
	Symbol      string `json:"symbol"`  // what it defined in the last [Outcome] that had a key, or else in the file
	Formula     string `json:"formula"` // as on the board: u(n+1) = 0,9u(n) + 250
	Name        string `json:"name"`
	Unit        string `json:"unit"`
	Initial     string `json:"initial"`     // of a sequence: one term, or two
	Equilibrium string `json:"equilibrium"` // of a sequence
}

func (f Form) rows() []Row { return slices.Concat(f.Rules, f.Parameters, f.Columns, f.Answers) }

func (r Row) isBlank() bool {
	return r.Origin == "" && strings.TrimSpace(r.Formula+r.Name+r.Unit+r.Initial) == ""
}

// Change is what the teacher did to a question. A nil field is left as it is.
type Change struct {
	ID      string  `json:"id"`   // that of a [Question]; any other that starts with "new." adds one
	Part    int     `json:"part"` // of a new one: the Rank of its [Part]
	Skipped *bool   `json:"skipped"`
	Points  *string `json:"points"`
	Text    *string `json:"text"`
	Answer  *string `json:"answer"`
}

// Blank returns the file under an empty form.
func Blank(lang msg.Lang) string {
	return "format = 1\ntitle = " + string(tomltext.String(lang.T("editor.untitled"))) + "\nsteps = 20\n"
}

// file is a lab file, seen in one language.
type file struct {
	*tomltext.Document
	lang msg.Lang
}

// Read fills a form from a lab file, which must be valid TOML but need not be a valid lab.
func Read(source string, lang msg.Lang) Form {
	d := file{tomltext.New(source), lang}
	f := Form{
		Lang: lang, Title: d.wording(path{"title"}),
		Level: d.wording(d.versioned(nil, "level")), Duration: d.wording(d.versioned(nil, "duration")), Intro: d.wording(d.versioned(nil, "intro")),
		Populations: d.Has(path{"species"}) && !d.Has(path{"sequence"}),
		First:       d.number(path{"first"}), Steps: d.number(path{"steps"}), H: d.number(path{"h"}), Method: d.Text(path{"method"}),
		TimeLabel: d.wording(path{"time", "label"}), TimeUnit: d.wording(path{"time", "unit"}), TimeStart: d.number(path{"time", "start"}),
		Rules: []Row{}, Parameters: []Row{}, Columns: []Row{}, Answers: []Row{}, Questions: []Change{}, Marks: map[string]string{},
		Titles: map[int]string{}, Variants: map[string]string{},
	}
	if f.Method == "" { // a new differential lab is for Euler's method, the syllabus's
		if f.Method = string(recurrence.Euler); f.H != "" {
			f.Method = string(recurrence.RK4)
		}
	}
	var symbols []string
	for _, p := range d.sequences() {
		symbols = append(symbols, d.Text(p.To("symbol")))
	}
	for _, p := range d.sequences() {
		f.Rules = append(f.Rules, d.rule(p, symbols))
	}
	for _, p := range d.Children(path{"parameters"}) {
		f.Parameters = append(f.Parameters, Row{Origin: p.String(), Symbol: p[1], Formula: p[1] + " = " + d.number(d.valueOf(p)), Name: d.wording(p.To("label"))})
	}
	for _, p := range d.Children(path{"column"}) {
		symbols = append(symbols, d.Text(p.To("symbol")))
		f.Columns = append(f.Columns, d.row(p, d.Text(p.To("symbol"))+"(n)", d.onBoard(p.To("value"), symbols)))
	}
	for _, p := range d.Children(path{"answer"}) {
		f.Answers = append(f.Answers, d.row(p, d.Text(p.To("symbol")), d.onBoard(p.To("value"), nil)))
	}
	return f
}

// sequences returns the sequences and the species, in the order of the file.
func (d file) sequences() []path {
	all := slices.Concat(d.Children(path{"species"}), d.Children(path{"sequence"}))
	slices.SortStableFunc(all, func(a, b path) int { return d.Line(a) - d.Line(b) })
	return all
}

func (d file) row(p path, left, right string) Row {
	return Row{Origin: p.String(), Symbol: d.Text(p.To("symbol")), Formula: left + " = " + right, Name: d.wording(p.To("name")), Unit: d.wording(p.To("unit"))}
}

func (d file) rule(p path, symbols []string) Row {
	symbol := d.Text(p.To("symbol"))
	r := d.row(p, symbol+"(n+1)", d.onBoard(p.To("next"), symbols))
	if d.Has(p.To("rate")) {
		r = d.row(p, symbol+"'", d.onBoard(p.To("rate"), nil))
	}
	if d.isExplicit(p) {
		r = d.row(p, symbol+"(n)", d.onBoard(p.To("value"), symbols))
	}
	var terms []string
	for _, term := range d.Children(p.To("initial")) {
		terms = append(terms, d.number(term))
	}
	r.Initial, r.Equilibrium = cmp.Or(strings.Join(terms, " ; "), d.number(p.To("initial"))), d.Text(p.To("equilibrium"))
	return r
}

// isExplicit reports whether a sequence is given by a formula in n alone.
func (d file) isExplicit(p path) bool {
	return d.Has(p.To("value")) && !d.Has(p.To("next")) && !d.Has(p.To("rate"))
}

// valueOf returns where a parameter has its value.
func (d file) valueOf(parameter path) path {
	if d.Children(parameter) != nil {
		return parameter.To("value")
	}
	return parameter
}

// versioned returns where a table has a key: in its "euler" table, if that is the one in force.
func (d file) versioned(table path, key string) path {
	if own := table.To("euler", key); d.Text(path{"method"}) == string(recurrence.Euler) && d.Has(own) {
		return own
	}
	return table.To(key)
}

func (d file) wording(p path) string {
	both := msg.Text{FR: d.Text(p.To("fr")), EN: d.Text(p.To("en"))}
	return strings.TrimSpace(cmp.Or(d.Text(p), both.In(d.lang)))
}

func (d file) number(p path) string {
	text := d.Text(p)
	if d.lang == msg.French {
		return strings.ReplaceAll(text, ".", ",")
	}
	return text
}
