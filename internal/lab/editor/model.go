package editor

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tpgen/internal/lab/tomltext"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

// definition is a row of the form that is not blank.
type definition struct {
	Row
	equation
	field string
	was   Row // as the file has it
}

func (d definition) rewritten() bool { return d.Formula != d.was.Formula }

// trailingTerm matches the end of "2u(n) + 3 et u0 = 1".
var trailingTerm = regexp.MustCompile(`(?:[;,]| et| and| avec| with) ?\pL_?\(?\d+\)? ?=[^()]*$`)

func (w *writer) definitions(list string, rows, were []Row, split func(string) equation, example string) []definition {
	var all []definition
	for i, r := range rows {
		d := definition{Row: r, equation: split(r.Formula), field: rowName(list, i)}
		if at := slices.IndexFunc(were, func(was Row) bool { return was.Origin == r.Origin }); at >= 0 {
			d.was = were[at]
		}
		if d.Origin = d.was.Origin; r.isBlank() {
			continue
		}
		switch advice := msg.New("editor.write-like", msg.Lookup(example)); {
		case d.right == "":
			w.require(d.field+".formula", "", advice)
		case d.symbol == "" && !strings.Contains(plain(d.Formula), "="):
			w.require(d.field+".formula", "", msg.New("editor.no-equals", advice))
		case list == "rules" && trailingTerm.MatchString(d.right):
			w.fail(d.field+".formula", msg.New("editor.initial-apart"))
		case d.symbol == "" && list == "rules" && strings.Contains(d.right, "'"):
			w.fail(d.field+".formula", msg.New("editor.isolate"))
		case d.symbol == "":
			w.fail(d.field+".formula", advice)
		case list == "columns" && (d.shift != 0 || d.derivative):
			w.fail(d.field+".formula", msg.New("editor.column-rank", msg.Raw(d.symbol)))
		case slices.Contains(w.sequences, d.symbol) || slices.Contains(w.constants, d.symbol):
			w.fail(d.field+".formula", msg.New("editor.symbol-taken", msg.Raw(d.symbol)))
			continue
		}
		w.rows[d.symbol] = d
		if all = append(all, d); list == "rules" || list == "columns" {
			w.sequences = append(w.sequences, d.symbol)
		} else {
			w.constants = append(w.constants, d.symbol)
		}
	}
	return all
}

func (w *writer) allDefinitions() (rules, parameters, columns, answers []definition) {
	rules = w.definitions("rules", w.form.Rules, w.was.Rules, w.splitRule, "editor.example-rule")
	parameters = w.definitions("parameters", w.form.Parameters, w.was.Parameters, splitConstant, "editor.example-parameter")
	columns = w.definitions("columns", w.form.Columns, w.was.Columns, w.splitColumn, "editor.example-column")
	answers = w.definitions("answers", w.form.Answers, w.was.Answers, w.splitAnswer, "editor.example-answer")
	return rules, parameters, columns, answers
}

func (w *writer) model() {
	rules, parameters, columns, answers := w.allDefinitions()
	if len(rules) == 0 {
		w.require("rules.0.formula", "", msg.New("editor.write-like", msg.Lookup("editor.example-rule")))
	}
	w.parameters(parameters)
	w.rules(rules)
	w.followNumbers(rules, parameters)
	for _, list := range []struct {
		key  string
		rows []definition
	}{{"column", columns}, {"answer", answers}} {
		for i, at := range w.tables(w.Children(path{list.key}), list.key, list.rows) {
			w.define(at, "value", list.rows[i], false)
		}
	}
}

// tables removes the tables that no row comes from, adds one to a list for each new row, and returns each row's.
func (w *writer) tables(present []path, list string, rows []definition) []path {
	isKept := func(p path) bool {
		return slices.ContainsFunc(rows, func(d definition) bool { return d.Origin == p.String() })
	}
	for _, p := range slices.Backward(present) {
		if !isKept(p) {
			w.Delete(p)
		}
	}
	moved, counts := map[string]path{}, map[string]int{}
	for _, p := range present {
		if isKept(p) {
			moved[p.String()] = p[:1].At(counts[p[0]])
			counts[p[0]]++
		}
	}
	var all []path
	for _, d := range rows {
		if d.Origin == "" {
			all = append(all, w.Append(path{list}))
		} else {
			all = append(all, moved[d.Origin])
		}
	}
	return all
}

// define writes what sequences, columns and answers have in common.
func (w *writer) define(at path, key string, d definition, isRule bool) {
	formula := d.field + ".formula"
	w.note(formula, at)
	w.plainText(formula, at.To("symbol"), d.symbol)
	w.text(d.field+".name", at.To("name"), d.Name)
	w.text(d.field+".unit", at.To("unit"), d.Unit)
	if isRule {
		w.initial(at.To("initial"), d)
	}
	if w.note(formula, at.To(key)); d.rewritten() {
		w.doubt(d)
		w.plainText(formula, at.To(key), translate(d.equation, isRule, w.sequences, w.constants))
		w.readings[formula] = w.reading(at, key, d)
	}
}

// reading says how a formula was understood.
func (w *writer) reading(at path, key string, d definition) string {
	left, ranked := d.symbol, w.sequences
	switch {
	case key == "next":
		left = expr.Shifted(left, 1)
	case key == "rate":
		left, ranked = left+"'", nil
	case at[0] != "answer":
		left += "(n)"
	}
	return left + " = " + strings.ReplaceAll(w.onBoard(at.To(key), ranked), "*", " × ")
}

func (w *writer) rules(rules []definition) {
	list, other := "sequence", "species"
	if w.form.Populations {
		list, other = other, list
	}
	w.scheme(rules)
	var all []path
	if w.form.Populations == w.was.Populations {
		all = w.tables(w.file.sequences(), list, rules)
	} else {
		w.tables(w.file.sequences(), other, rules)
		w.Rename(path{other}, list)
		all = w.file.sequences()
	}
	for i, d := range rules[:min(len(rules), len(all))] {
		at := all[i]
		key := w.ruleKey(at, d)
		for _, other := range []string{"next", "rate", "value"} {
			if !w.Has(at.To(key)) {
				w.Rename(at.To(other), key)
			} else if other != key && d.rewritten() {
				w.Delete(at.To(other))
			}
		}
		if key == "value" {
			w.dropInitial(at.To("initial"), d)
		} else if i > 0 && d.indexed && d.shift == 0 {
			w.require(d.field+".initial", d.Initial, msg.New("editor.maybe-column"))
		}
		w.define(at, key, d, key != "value")
		if w.note(d.field+".equilibrium", at.To("equilibrium")); d.Equilibrium == d.was.Equilibrium {
			continue
		}
		if text := translate(equation{right: plain(d.Equilibrium)}, false, nil, w.constants); text == "" {
			w.Delete(at.To("equilibrium"))
		} else {
			w.Set(at.To("equilibrium"), tomltext.String(text))
		}
	}
}

// ruleKey returns the key that holds a rule: "value" if it gives u(n) from no other term.
func (w *writer) ruleKey(at path, d definition) string {
	isTerm := func(name string) bool { return slices.Contains(w.sequences, strings.TrimRight(name, "( ")) }
	switch {
	case d.derivative:
		return "rate"
	case !d.rewritten() && w.isExplicit(at),
		d.indexed && d.shift == 0 && !slices.ContainsFunc(word.FindAllString(translate(d.equation, true, w.sequences, w.constants), -1), isTerm):
		return "value"
	}
	return "next"
}

// dropInitial removes the first term of a sequence that its formula now gives.
func (w *writer) dropInitial(at path, d definition) {
	w.unneeded = append(w.unneeded, d.field+".initial")
	if w.note(d.field+".initial", at); d.rewritten() || d.Initial != d.was.Initial {
		w.Delete(at)
	}
}

// scheme writes the step and the method if the rules give derivatives, and otherwise removes them.
func (w *writer) scheme(rules []definition) {
	for _, d := range rules {
		if d.symbol != "" && d.derivative != rules[0].derivative {
			w.fail(d.field+".formula", msg.New("editor.mixed"))
		}
	}
	if len(rules) == 0 || !rules[0].derivative {
		w.Delete(path{"h"})
		w.Delete(path{"method"})
		return
	}
	w.require("h", w.form.H, msg.New("editor.no-step"))
	w.value("h", path{"h"}, w.form.H)
	if w.form.Method != w.was.Method || w.was.H == "" {
		w.plainText("method", path{"method"}, w.form.Method)
	}
}

func (w *writer) initial(at path, d definition) {
	name := d.field + ".initial"
	if strings.Contains(translate(d.equation, true, w.sequences, w.constants), expr.Shifted(d.symbol, -1)) {
		w.require(name, d.Initial, msg.New("editor.no-initials"))
	} else {
		w.require(name, d.Initial, msg.New("editor.no-initial"))
	}
	if w.note(name, at); d.Initial == d.was.Initial {
		return
	}
	terms, _ := firstTerms(d.Initial)
	var literals []string
	for _, term := range terms {
		literals = append(literals, string(w.constant(name, term)))
	}
	if text := strings.Join(literals, ", "); len(terms) > 1 {
		w.Set(at, tomltext.Literal("["+text+"]"))
	} else {
		w.Set(at, tomltext.Literal(text))
	}
}

// parameters writes them, and has the ranges of their variants follow those that are renamed or removed.
func (w *writer) parameters(rows []definition) {
	table, tables := path{"parameters"}, []path{{"parameters"}, {"variants"}}
	rename := func(from, to string) {
		for _, t := range tables {
			w.Rename(t.To(from), to)
		}
	}
	// Through a passing name, since two parameters may swap theirs.
	passing := map[int]string{}
	for _, p := range w.Children(table) {
		switch at := slices.IndexFunc(rows, func(d definition) bool { return d.Origin == p.String() }); {
		case at < 0:
			w.Delete(p)
			w.Delete(path{"variants", p[1]})
		case rows[at].rewritten() && rows[at].symbol != p[1]:
			passing[at] = "-" + strconv.Itoa(at)
			rename(p[1], passing[at])
		}
	}
	for i, d := range rows {
		at := table.To(cmp.Or(d.symbol, "_"+strconv.Itoa(i)))
		if passing[i] != "" {
			rename(passing[i], at[1])
		}
		w.Open(table)
		if strings.TrimSpace(d.Name) != "" && w.Children(at) == nil {
			w.Set(at, "{ value = "+w.constant(d.field+".formula", d.right)+" }")
		}
		if w.note(d.field+".formula", at); d.rewritten() {
			w.Set(w.valueOf(at), w.constant(d.field+".formula", d.right))
		}
		w.note(d.field+".formula", w.valueOf(at))
		w.text(d.field+".name", at.To("label"), d.Name)
	}
}
