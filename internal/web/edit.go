package web

import (
	"encoding/json"
	"errors"
	"slices"
	"strconv"

	"tpgen/internal/lab"
	"tpgen/internal/lab/editor"
	"tpgen/internal/lab/labfile"
	"tpgen/internal/lab/variant"
	"tpgen/internal/lab/wording"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
	"tpgen/internal/print/typeset"
	"tpgen/templates"
	"tpgen/worksheets"
)

const (
	draftName = "tp.toml" // errors are shown without it
	maxDraft  = 8 * labfile.MaxSize
)

// draft is a lab being written: the file it started from, and the form over it.
type draft struct {
	Source string       `json:"source"`
	Form   *editor.Form `json:"form"` // nil if the file is not TOML
}

// openDraft starts from the chosen lab or a batch's, with the numbers that were set, or from nothing.
// A file with a mistake opens too, so that it can be mended.
func openDraft(x *exchange) error {
	source := editor.Blank(x.lang)
	if file, ok := x.upload("file"); ok {
		text, err := labfile.Repair(file.Name, file.Data)
		if err != nil && text == "" {
			return msg.New("editor.want-file", msg.Raw(file.Name))
		} else if err != nil {
			return reply(x, draft{Source: text})
		}
		source = text
	} else if x.has("lab") {
		l, err := x.chosenLab()
		if err != nil {
			return err
		}
		source = l.Source
	}
	if x.has("batch") {
		made, err := x.batchForm()
		if err != nil {
			return err
		}
		source = withSettings(made.original.Source, x.lang, made)
	} else if bench, err := x.form(); err == nil {
		source = withSettings(source, x.lang, bench)
	}
	return reply(x, draft{source, new(editor.Read(source, x.lang))})
}

// batchForm is the lab of a batch, with the numbers that were set for it.
func (x *exchange) batchForm() (*form, error) {
	m, err := x.batch()
	if err != nil {
		return nil, err
	}
	f := &form{}
	if f.original, err = templates.Parse(draftName, []byte(m.Lab.Source)); err != nil {
		return nil, err
	}
	if f.lab, err = m.Load(); err != nil {
		return nil, err
	}
	f.changed = slices.DeleteFunc(f.lab.Settings(), func(s lab.Setting) bool { return slices.Contains(f.original.Settings(), s) })
	f.changed = append(f.changed, lab.Setting{Name: stepsField, Value: float64(f.lab.Steps)})
	return f, nil
}

// withSettings writes what was changed on the bench into a lab's file.
func withSettings(source string, lang msg.Lang, bench *form) string {
	f := editor.Read(source, lang)
	if bench.lab.Differential() {
		f.Method = string(bench.lab.Method)
	}
	for _, s := range bench.changed {
		value := f.Lang.Plain(s.Value)
		if slices.ContainsFunc(bench.lab.Parameters, func(p lab.Parameter) bool { return p.Symbol == s.Name && p.Percent }) {
			value = f.Lang.Plain(expr.Round(100*s.Value, 15)) + " %"
		}
		if f.Set(s.Name, value); s.Name == stepsField {
			f.Steps = value
		}
	}
	f.SetCoefficients(bench.original, bench.lab)
	return editor.Write(source, f)
}

type problem struct {
	Field    string `json:"field"`
	Line     int    `json:"line"`
	Unfilled bool   `json:"unfilled"`
	Text     string `json:"text"`
}

type editReply struct {
	Source   string            `json:"source"`
	Problems []problem         `json:"problems"`
	Readings map[string]string `json:"readings"`
	Unneeded []string          `json:"unneeded"` // fields
	Ranges   []editor.Range    `json:"ranges"`
	Advice   map[string]string `json:"advice"` // by field
	// These are empty while the model cannot be computed.
	Form     *editor.Form    `json:"form"` // once it has followed the symbols that were renamed
	Charts   []picture       `json:"charts"`
	Facts    []string        `json:"facts"`
	Warnings []string        `json:"warnings"`
	Parts    []editor.Part   `json:"parts"`
	Intro    []wording.Piece `json:"intro"`
	Inserts  []editor.Insert `json:"inserts"`
	First    int             `json:"first"` // rank
	Rounded  bool            `json:"rounded"`
	Workbook float64         `json:"workbook"` // points
	Written  float64         `json:"written"`
	Variants bool            `json:"variants"` // the file says how its numbers are drawn
	// The statement or the correction; empty while there is a problem.
	Pages []string `json:"pages"`
}

// edit answers each change to a draft.
func edit(x *exchange) error {
	var d draft
	if json.Unmarshal([]byte(x.text("draft")), &d) != nil {
		return msg.New("web.bad-request")
	}
	source, err := labfile.Repair(draftName, []byte(d.Source))
	if err != nil {
		return reply(x, editReply{Source: d.Source, Problems: x.problems(editor.ProblemOf(draftName, err))})
	}
	if d.Form == nil || d.Form.Lang != msg.French && d.Form.Lang != msg.English {
		return msg.New("web.bad-request")
	}
	result := editor.Apply(draftName, source, *d.Form, templates.Parse)
	out := editReply{Source: result.Source, Problems: x.problems(result.Problems...), Readings: result.Readings, Unneeded: result.Unneeded, Ranges: result.Ranges}
	out.Advice = map[string]string{}
	for field, advice := range result.Advice {
		out.Advice[field] = x.explain(advice)
	}
	k := result.Key
	if k == nil {
		return reply(x, out)
	}
	out.Charts, out.Facts, out.Warnings = x.charts(k), x.facts(k), x.polished(k.Warnings)
	out.Parts, out.Rounded, out.Workbook, out.Written = result.Parts, k.Lab.Words().Rounded, result.Scheme.Workbook, result.Scheme.Written
	out.Form, out.Intro, out.Inserts = result.Form, result.Intro, result.Inserts
	out.First, out.Variants = k.Lab.First, k.Lab.Variants.Ranges != nil
	if len(out.Problems) > 0 {
		return reply(x, out)
	}
	layOut := worksheets.Statement
	if x.text("show") == "correction" {
		layOut = worksheets.Correction
	}
	document, err := layOut(k, d.Form.Lang, lab.Owner{})
	if err != nil {
		out.Problems = x.problems(editor.ProblemOf(draftName, err))
		return reply(x, out)
	}
	for _, page := range document.Pages {
		out.Pages = append(out.Pages, typeset.PageBox(page).SVG())
	}
	return reply(x, out)
}

// variety draws a class's numbers for a lab, and answers with a warning if they do not all differ, or else with "".
func variety(x *exchange) error {
	l, err := x.chosenLab()
	if err != nil {
		return err
	}
	drawer, err := variant.New(l, l, nil, l.Name)
	if err != nil {
		return err
	}
	students := make([]string, editor.Class)
	for i := range students {
		students[i] = strconv.Itoa(i)
	}
	drawn, err := drawer.Draw(x.Context(), students, nil)
	if m := (msg.Message{}); errors.As(err, &m) && m.ID == "batch.too-few-variants" {
		return reply(x, x.explain(msg.New("editor.no-class", msg.Int(editor.Class))))
	} else if err != nil {
		return err
	}
	if repeats := variant.Repeats(drawn); repeats != nil {
		return reply(x, x.explain(msg.New("editor.repeats", repeats[0].Args...)))
	}
	return reply(x, "")
}

func (x *exchange) problems(all ...editor.Problem) []problem {
	out := []problem{}
	for _, p := range all {
		text := x.lang.Polish(p.Cause.In(x.lang))
		if m, ok := p.Cause.(msg.Message); ok {
			text = x.explain(m)
		}
		out = append(out, problem{p.Field, p.Line, p.Unfilled, text})
	}
	return out
}
