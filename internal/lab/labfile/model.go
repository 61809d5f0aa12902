package labfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"tpgen/internal/lab"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

const (
	maxSpecies    = 4
	maxParameters = 24
)

var modelKeys = []string{"format", "title", "steps", "h", "method", "individuals", "quantity", "time", "parameters", "species", "observations", "variants",
	"first", "sequence", "column", "answer"}

func (r *reader) lab(root *node) *lab.Lab {
	if n := root.get("format"); r.number(n) > format {
		r.failAt(n.line, msg.New("labfile.newer", msg.Raw(n.text)))
	}
	r.only(root, slices.Concat(modelKeys, studyKeys, wordingKeys, amendKeys)...)
	r.integer(r.required(root, "format"), 1, format)
	l := &lab.Lab{
		Title:       r.text(r.required(root, "title")),
		Steps:       r.integer(r.required(root, "steps"), 1, lab.MaxSteps),
		Quantity:    cmp.Or(r.text(root.get("quantity")), msg.Lookup("chart.population")),
		Individuals: r.bool(root.get("individuals")),
		Edition:     lab.CurrentEdition,
	}
	l.First = r.integer(root.get("first"), 0, max(l.Steps-1, 0))
	r.scheme(l, root)
	r.time(l, root.get("time"))
	r.parameters(l, root.get("parameters"))
	r.species(l, root)
	r.derived(l, root)
	r.observations(l, root.get("observations"))
	r.variants(l, root.get("variants"))
	r.study(l, root)
	r.wording(l, root)
	l.StandardTable = l.Wording.HasStandardTable()
	l.Filed = lab.Numbers{Set: l.Settings(), Steps: l.Steps}
	return l
}

func (r *reader) time(l *lab.Lab, n *node) {
	r.only(n, "label", "unit", "start")
	unit := msg.Lookup("word.steps")
	if l.Differential() {
		unit = msg.Lookup("word.time-units")
	}
	unit = cmp.Or(r.text(n.get("unit")), unit)
	l.Time = lab.Time{
		Label: cmp.Or(r.text(n.get("label")), msg.Lookup("word.time")),
		Unit:  msg.Text{FR: plural(unit.FR), EN: plural(unit.EN)},
		Start: r.number(n.get("start")),
		Given: n != nil,
	}
}

var unitsOfTime = strings.Fields(`an année trimestre semaine jour heure minute seconde génération year month week day hour second generation`)

// plural mends a usual unit of time that was typed in the singular.
func plural(unit string) string {
	if slices.Contains(unitsOfTime, unit) {
		return unit + "s"
	}
	return unit
}

// symbol checks a name that the lab is about to define.
func (r *reader) symbol(l *lab.Lab, name string, line int) string {
	taken := slices.Concat(l.ParameterSymbols(), l.ColumnSymbols(), l.AnswerSymbols())
	if l.Differential() {
		taken = append(taken, lab.StepSymbol)
	}
	for i := range l.Species {
		taken = append(taken, l.InitialName(i))
	}
	switch {
	case !expr.IsName(name):
		r.failAt(line, msg.New("labfile.bad-symbol", msg.Raw(name)))
	case slices.Contains(taken, name):
		r.failAt(line, msg.New("labfile.symbol-taken", msg.Raw(name)))
	}
	return name
}

func (r *reader) parameters(l *lab.Lab, table *node) {
	if !r.is(table, unstable.Table, "labfile.want-table") {
		return
	}
	if len(table.children) > maxParameters {
		r.failAt(table.line, msg.New("labfile.count", msg.Raw(table.key), msg.Int(maxParameters)))
		return
	}
	for _, n := range table.children {
		p := lab.Parameter{Symbol: r.symbol(l, n.key, n.line)}
		value := n
		if n.kind == unstable.Table {
			r.only(n, "value", "label")
			value, p.Label = r.required(n, "value"), r.text(n.get("label"))
		}
		p.Value, p.Percent = r.constant(value), value != nil && strings.Contains(value.text, "%")
		l.Parameters = append(l.Parameters, p)
	}
}
