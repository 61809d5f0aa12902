// Package verify recomputes a generated workbook and compares it with the key.
//
// It reads the file and runs its formulas with the code that marks students'
// copies, and never looks at a stored result. From the writer it takes nothing
// but the layout.
package verify

import (
	"slices"

	"tpgen/internal/class/manifest"
	"tpgen/internal/lab"
	"tpgen/internal/lab/first"
	"tpgen/internal/lab/key"
	"tpgen/internal/lab/layout"
	"tpgen/internal/lab/stamp"
	"tpgen/internal/msg"
	"tpgen/internal/spreadsheet"
	"tpgen/internal/spreadsheet/calc"
	"tpgen/templates"
)

// Report describes a workbook that agrees with the key.
type Report struct {
	Role    stamp.Role
	Cells   int      // how many were compared
	Changed []string // the inputs that are no longer those it was generated with
}

// File verifies the workbook at path. Its lab is l if not nil, else the one in
// the batch's manifest, else the built-in one that the workbook names. The
// error names the first cell that differs.
func File(path string, l *lab.Lab) (Report, error) {
	book, err := spreadsheet.Open(path)
	if err != nil {
		return Report{}, spreadsheet.Cause(err)
	}
	m, ok := stamp.Read(book)
	if !ok {
		m, ok = stamp.Printed(book, candidates(path, l))
	}
	switch {
	case !ok:
		return Report{}, msg.New("verify.no-stamp")
	case m.Format > stamp.Format:
		return Report{}, msg.New("batch.newer", msg.Raw(path))
	case l == nil:
		if l, err = labOf(path, m); err != nil {
			return Report{}, err
		}
	}
	if l, err = m.Apply(l); err != nil {
		return Report{}, err
	}
	w := &workbook{book: book, stamp: m, plan: layout.Of(l), sheets: map[layout.Sheet]int{}}
	return w.verify(l)
}

// candidates lists the labs that a workbook without a stamp may come from.
func candidates(path string, given *lab.Lab) []*lab.Lab {
	if record, ok := manifest.Beside(path); ok && given == nil {
		given, _ = record.Load()
	}
	if given != nil {
		return []*lab.Lab{given}
	}
	var labs []*lab.Lab
	for _, name := range templates.Names() {
		if l, err := templates.Load(name); err == nil {
			labs = append(labs, l)
		}
	}
	return labs
}

func labOf(path string, m stamp.Stamp) (*lab.Lab, error) {
	if record, ok := manifest.Beside(path); ok && record.Lab.Name == m.Lab {
		return record.Load()
	}
	if !slices.Contains(templates.Names(), m.Lab) || m.Edition == lab.FirstEdition && !first.Has(m.Lab) {
		return nil, msg.New("verify.no-lab", msg.Raw(m.Lab))
	}
	return templates.Load(m.Lab)
}

// workbook is a file being verified.
type workbook struct {
	book   *spreadsheet.Book
	stamp  stamp.Stamp
	plan   layout.Plan
	sheets map[layout.Sheet]int
	// original is the key it was generated from, which fixes its sheets and the length of its tables.
	original *key.Key
}

func (w *workbook) ref(c layout.Cell) spreadsheet.Ref {
	return spreadsheet.Ref{Sheet: w.sheets[c.Sheet], Row: c.Row, Col: c.Col}
}

func (w *workbook) address(c layout.Cell) msg.Raw {
	return msg.Raw(w.book.Sheets[w.sheets[c.Sheet]].Name + "!" + c.A1())
}

func (w *workbook) findSheets() error {
	needed := []layout.Sheet{layout.Main}
	if w.stamp.Role == stamp.Teacher {
		needed = append(needed, layout.Check)
		if !w.original.Lab.General {
			needed = append(needed, layout.Starts)
		}
		if w.original.Linear != nil {
			needed = append(needed, layout.Linear)
		}
		if w.original.HasField() {
			needed = append(needed, layout.Field)
		}
	}
	for _, sheet := range needed {
		title := layout.FormulasOf(w.original.Lab, w.stamp.Lang).Title(sheet)
		index, ok := w.book.SheetIndex(title)
		if anchor, named := w.book.Name(layout.Anchor(sheet)); named {
			index, ok = anchor.Sheet, true
		}
		if !ok {
			return msg.New("verify.no-sheet", msg.Raw(title))
		}
		w.sheets[sheet] = index
	}
	return nil
}

// verify compares the workbook as it stands, then with other initial
// populations, then with other parameters: a number pasted over a formula
// only shows when an input moves.
func (w *workbook) verify(l *lab.Lab) (Report, error) {
	report := Report{Role: w.stamp.Role}
	var err error
	if w.original, err = key.New(l); err != nil {
		return report, err
	}
	if err := w.findSheets(); err != nil {
		return report, err
	}
	current, inputs, run := l.Inputs(), w.plan.Inputs(), calc.New(w.book)
	for i, s := range current {
		v := run.Value(w.ref(inputs[i]))
		if v.Kind != spreadsheet.Number {
			return report, msg.New("verify.input", w.address(inputs[i]))
		}
		if v.Num != s.Value {
			current[i].Value, report.Changed = v.Num, append(report.Changed, s.Name)
		}
	}
	size := len(l.Species)
	for trial, moved := range [][2]int{{0, 0}, {0, size}, {size, len(current)}} {
		settings, run := slices.Clone(current), calc.New(w.book)
		for i := moved[0]; i < moved[1]; i++ {
			if i < size && l.Species[i].Explicit != nil { // its first term is no input
				continue
			}
			settings[i].Value *= 1 + 1e-3/float64(i+2)
			run.Set(w.ref(inputs[i]), settings[i].Value)
		}
		other, err := l.With(settings...)
		if err != nil {
			return report, err
		}
		k, err := key.New(other)
		if err != nil {
			return report, err
		}
		c := &comparison{workbook: w, key: k, run: run, moved: trial > 0}
		if c.all(); c.err != nil {
			return report, c.err
		}
		report.Cells = max(report.Cells, c.cells)
	}
	return report, nil
}

// In says in lang that the workbook agrees.
func (r Report) In(lang msg.Lang) string {
	id := "verify.student-agrees"
	if r.Role == stamp.Teacher {
		id = "verify.agrees"
	}
	text := lang.T(id, lang.Number(float64(r.Cells)))
	if len(r.Changed) > 0 {
		text += " " + lang.T("verify.changed", lang.List(r.Changed))
	}
	return text
}
