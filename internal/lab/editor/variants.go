package editor

import (
	"cmp"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"tpgen/internal/lab"
	"tpgen/internal/lab/tomltext"
	"tpgen/internal/msg"
)

// Range is an entry of the file's [variants], or a number that could have one.
type Range struct {
	Name  string `json:"name"`  // as a setting; "require" for the condition on every draw
	Label string `json:"label"` // u₀ = 1000
	Text  string `json:"text"`  // "from 800 to 1200, step 50" or "0.8; 0.9"; empty if the file has none
}

const (
	variants  = "variants"
	condition = "require"
)

var interval = regexp.MustCompile(`(?i)^(?:(?:de|from|entre|between) )?(.+?) (?:à|to|et|and) (.+?)(?:[,;]? (?:(?:par |avec un )?pas(?: de)?|par|(?:in )?steps?(?: of)?|by) (.+))?$`)

func (w *writer) variants() {
	table := path{variants}
	for _, name := range slices.Sorted(maps.Keys(w.form.Variants)) {
		at, text := table.To(name), strings.TrimSpace(w.form.Variants[name])
		if text == "" {
			w.Delete(at)
			continue
		}
		if value, ok := w.rangeOf(name, text); !ok {
			w.require(variants+"."+name, "", msg.New("editor.range-step"))
		} else if text != w.rangeAt(at) {
			w.Open(table)
			w.Set(at, value)
		}
	}
	if len(w.form.Variants) > 0 && w.Children(table) == nil {
		w.Delete(table)
	}
	for _, at := range w.Children(table) {
		w.note(at.String(), at)
	}
}

// followNumbers keeps each first term's range under its name, and gives everyone the numbers that were changed:
// their ranges were made for the former values.
func (w *writer) followNumbers(rules, parameters []definition) {
	for _, d := range rules {
		if d.Origin == "" || d.symbol == "" {
			continue
		}
		name := d.symbol + cmp.Or(w.Text(path{"first"}), "0")
		if former := split(d.was.Formula).symbol + cmp.Or(w.was.First, "0"); !w.Has(path{variants, name}) {
			w.Rename(path{variants, former}, name)
		}
		was, _ := firstTerms(d.was.Initial)
		now, _ := firstTerms(d.Initial)
		w.pin(name, was[0], now[0])
	}
	for _, d := range parameters {
		if d.Origin != "" {
			w.pin(d.symbol, splitConstant(d.was.Formula).right, d.right)
		}
	}
	// With nothing left to draw, no class could be served.
	varies := func(at path) bool { return len(w.Children(at)) > 1 }
	isTyped := slices.ContainsFunc(slices.Collect(maps.Values(w.form.Variants)), func(text string) bool { return strings.TrimSpace(text) != "" })
	if w.pinned && !isTyped && !slices.ContainsFunc(w.Children(path{variants}), varies) {
		w.Delete(path{variants})
		w.doubts[variants] = msg.New("editor.ranges-dropped")
	}
}

// pin narrows the range of a number to its new value, unless the form gives it a range.
func (w *writer) pin(name, was, now string) {
	at, now := path{variants, name}, strings.Trim(now, " €")
	before, _ := lab.ParseNumber(was)
	after, isNumber := lab.ParseNumber(now)
	if now == "" || now == was || isNumber && after == before {
		return
	}
	w.changed = append(w.changed, name)
	if _, typed := w.form.Variants[name]; typed || !w.Has(at) {
		return
	}
	if w.pinned = true; isNumber {
		w.Set(at, "["+numberLiteral(now)+"]")
	} else {
		w.Delete(at) // a list cannot hold a calculation
	}
}

// rangeOf returns what was typed as the file holds it. It is false for an interval with no step.
func (w *writer) rangeOf(name, text string) (tomltext.Literal, bool) {
	if name == condition {
		return tomltext.String(text), true
	}
	m := interval.FindStringSubmatch(plain(text))
	if m == nil {
		var values []string
		for _, value := range termSeparator.Split(strings.Trim(plain(text), "[]; "), -1) {
			values = append(values, string(numberLiteral(strings.Trim(value, " €"))))
		}
		return tomltext.Literal("[" + strings.Join(values, ", ") + "]"), true
	}
	known := slices.Clone(w.constants)
	for _, symbol := range w.sequences {
		known = append(known, symbol+"_star")
	}
	bound := func(text string) tomltext.Literal {
		return numberLiteral(translate(equation{right: strings.Trim(text, " €")}, false, nil, known))
	}
	return "{ from = " + bound(m[1]) + ", to = " + bound(m[2]) + ", step = " + numberLiteral(strings.Trim(m[3], " €")) + " }", m[3] != ""
}

// rangeAt returns an entry of [variants] as the form shows it.
func (d file) rangeAt(at path) string {
	if d.Has(at.To("from")) {
		return d.lang.T("editor.range", d.onBoard(at.To("from"), nil), d.onBoard(at.To("to"), nil), d.number(at.To("step")))
	}
	var values []string
	for _, value := range d.Children(at) {
		values = append(values, d.number(value))
	}
	return d.Text(at) + strings.Join(values, " ; ")
}

// ranges lists the numbers of a lab that may vary, then the other entries of [variants]. l is nil while the file has a mistake.
func (w *writer) ranges(l *lab.Lab) []Range {
	all := []Range{}
	add := func(name, label string) {
		if !slices.ContainsFunc(all, func(r Range) bool { return r.Name == name }) {
			all = append(all, Range{name, label, w.rangeAt(path{variants, name})})
		}
	}
	if l != nil {
		for _, d := range dataOf(l, w.lang) {
			add(d.Name, d.label)
		}
		for _, c := range l.Coefficients {
			add(c.Name, w.lang.T("editor.coefficient", w.lang.Number(c.Value)))
		}
	}
	for _, at := range w.Children(path{variants}) {
		if at[1] == condition {
			add(condition, w.lang.T("editor.condition"))
		}
		add(at[1], at[1])
	}
	return all
}

// datum is a first term or a parameter.
type datum struct {
	lab.Setting
	label   string
	percent bool
}

func dataOf(l *lab.Lab, lang msg.Lang) []datum {
	var all []datum
	for i, s := range l.Species {
		if s.Explicit == nil {
			all = append(all, datum{Setting: l.Inputs()[i], label: s.Symbol + lab.Subscript(l.First) + " = " + lang.Number(s.Initial)})
		}
	}
	for _, p := range l.Parameters {
		all = append(all, datum{lab.Setting{Name: p.Symbol, Value: p.Value}, p.Symbol + " = " + p.Show(lang), p.Percent})
	}
	return all
}

// combinations is the most variants that a lab's ranges can give: infinity if they do not say.
func combinations(l *lab.Lab) float64 {
	if l.Variants.Ranges == nil {
		return math.Inf(1)
	}
	count := 1.0
	for _, r := range l.Variants.Ranges {
		if r.Values != nil {
			count *= float64(len(r.Values))
			continue
		}
		from, to := r.From.Eval(nil, nil)/r.Step, r.To.Eval(nil, nil)/r.Step
		if math.IsNaN(from + to) {
			return math.Inf(1)
		}
		count *= math.Floor(max(from, to)+1e-9) - math.Ceil(min(from, to)-1e-9) + 1
	}
	return count
}
