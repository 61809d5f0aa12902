package web

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"tpgen/internal/lab"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
	"tpgen/recurrence"
	"tpgen/templates"
)

// stepsField names the table's length among the settings. No symbol can have a dash.
const stepsField = "-steps"

// field is a number that the teacher can move.
type field struct {
	Name    string `json:"name"`
	Symbol  string `json:"symbol"`
	Label   string `json:"label"`
	Text    string `json:"text"` // the lab's own value, as it would be typed
	Percent bool   `json:"percent"`
	// The slider, in the unit shown.
	Value float64 `json:"value"`
	Min   float64 `json:"min"`
	Max   float64 `json:"max"`
	Step  float64 `json:"step"`

	Error    string   `json:"error,omitempty"`
	Warnings []string `json:"warnings,omitempty"`
}

// form is a lab with what the teacher typed.
type form struct {
	original, lab *lab.Lab
	fields        []field
	changed       []lab.Setting // the values that differ from the lab file's, the table's length included
	err           error         // the first field's that cannot be used
}

// chosenLab is the uploaded file, or a built-in lab. A name is never taken for a path.
func (x *exchange) chosenLab() (*lab.Lab, error) {
	if file, ok := x.upload("file"); ok {
		return templates.Parse(file.Name, file.Data)
	}
	if name := x.text("lab"); slices.Contains(templates.Names(), name) {
		return templates.Load(name)
	}
	return nil, msg.New("web.no-lab")
}

func (x *exchange) form() (*form, error) {
	l, err := x.chosenLab()
	if err != nil {
		return nil, err
	}
	if method := recurrence.Method(x.text("method")); l.Differential() && (method == recurrence.Euler || method == recurrence.RK4) && method != l.Method {
		l = l.OtherMethod()
	}
	f := &form{original: l, lab: l, fields: fieldsOf(l, x.lang)}
	for i := range f.fields {
		if typed, ok := x.upload("set:" + f.fields[i].Name); ok {
			if err := f.apply(&f.fields[i], string(typed.Data)); err != nil {
				f.fields[i].Error, f.err = x.lang.Polish(msg.Explain(err).In(x.lang)), cmp.Or(f.err, err)
			}
		}
	}
	return f, nil
}

// usable is form for work that needs every field to be right.
func (x *exchange) usable() (*form, error) {
	f, err := x.form()
	if err != nil {
		return nil, err
	}
	return f, f.err
}

func (f *form) apply(to *field, typed string) error {
	v, ok := lab.ParseNumber(typed)
	if !ok {
		return msg.New("lab.not-a-number", msg.Raw(to.Symbol), msg.Raw(typed))
	}
	shown := v
	if to.Percent {
		if !strings.Contains(typed, "%") { // the field has its % sign beside it
			v = expr.Round(v/100, 15)
		}
		shown = expr.Round(100*v, 15)
	}
	l, err := with(f.lab, lab.Setting{Name: to.Name, Value: v})
	if err != nil {
		return err
	}
	if shown != to.Value {
		f.changed = append(f.changed, lab.Setting{Name: to.Name, Value: v})
	}
	f.lab, to.Value = l, shown
	return nil
}

func with(l *lab.Lab, s lab.Setting) (*lab.Lab, error) {
	switch {
	case s.Name != stepsField:
		return l.With(s)
	case s.Value != math.Trunc(s.Value) || math.Abs(s.Value) > math.MaxInt32:
		return nil, msg.New("labfile.want-integer", msg.Raw("n"), msg.Int(1), msg.Int(lab.MaxSteps))
	}
	return l.WithSteps(int(s.Value))
}

func fieldsOf(l *lab.Lab, lang msg.Lang) []field {
	var fields []field
	add := func(name, symbol, label string, value float64, percent bool) {
		if percent {
			value = expr.Round(100*value, 15)
		}
		// The slider goes from zero to about three times the lab's value, in round steps.
		size := cmp.Or(math.Abs(value), 1)
		step := expr.Round(math.Pow(10, math.Floor(math.Log10(size/15))), 1)
		reach := expr.Round(math.Ceil(3*size/step)*step, 12)
		f := field{Name: name, Symbol: symbol, Label: lang.Polish(label), Text: lang.Plain(value), Percent: percent, Value: value, Max: reach, Step: step}
		if value < 0 {
			f.Min, f.Max = -reach, 0
		}
		fields = append(fields, f)
	}
	initial := "web.initial"
	if l.Measured() {
		initial = "web.initial-value"
	}
	for i, s := range l.Species {
		if s.Explicit == nil {
			add(l.InitialName(i), s.Symbol+lab.Subscript(l.First), lang.T(initial, msg.Lower(s.Name.In(lang))), s.Initial, false)
		}
	}
	for _, p := range l.Parameters {
		add(p.Symbol, p.Symbol, p.Label.In(lang), p.Value, p.Percent)
	}
	for _, c := range l.Coefficients {
		if !l.Words().Own { // the lab's own words may state it
			add(c.Name, lang.Number(c.Value), lang.T("web.coefficient"), c.Value, false)
		}
	}
	if l.Differential() {
		add(lab.StepSymbol, lab.StepSymbol, lang.T("web.step"), l.H, false)
		fields[len(fields)-1].Min = fields[len(fields)-1].Step
	}
	return append(fields, field{
		Name: stepsField, Symbol: "n", Label: lang.T("web.steps"), Text: strconv.Itoa(l.Steps), Value: float64(l.Steps),
		Min: 10, Max: float64(min(max(4*l.Steps, 100), lab.MaxSteps)), Step: 10,
	})
}
