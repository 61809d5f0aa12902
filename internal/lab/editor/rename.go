package editor

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"tpgen/internal/lab/tomltext"
)

// renaming gives the new name of each sequence, column or parameter that had another, if nothing has that one now.
type renaming struct {
	to      map[string]string
	defined map[string]definition
}

var (
	identifier = regexp.MustCompile(`\pL[\pL\d_]*`)
	arguments  = regexp.MustCompile(`(@[a-z]*)(\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))`)
	termName   = regexp.MustCompile(`\pL+(_?\(? ?\d+ ?\)? ?=|[₀-₉]+ ?=)`)
)

// renamed returns the file and the form with the new names in all that is not prose or a formula of the form.
func renamed(source string, f Form) (string, Form) {
	w := newWriter(source, f)
	if w.refuseExcess(); w.problems != nil {
		return source, f
	}
	w.allDefinitions()
	r := renaming{map[string]string{}, w.rows}
	now := map[string]string{}
	for symbol, d := range w.rows {
		if d.Symbol != "" && symbol != "" && !strings.HasPrefix(d.field, "answers.") {
			now[d.Symbol], r.to[d.Symbol] = symbol, symbol
		}
	}
	for former, symbol := range f.Former {
		r.to[former] = cmp.Or(r.to[former], now[symbol])
	}
	maps.DeleteFunc(r.to, func(former, symbol string) bool { return symbol == "" || w.rows[former].field != "" })
	if f.Former = r.to; len(r.to) == 0 {
		return source, f
	}
	d := tomltext.New(r.passage(source))
	r.conditions(d, nil)
	return d.String(), r.form(f)
}

// name renames a symbol, or a name that is made from a sequence's, such as u0 or u_star.
func (r renaming) name(name string) string {
	if _, isDefined := r.defined[name]; isDefined || r.to[name] != "" {
		return cmp.Or(r.to[name], name)
	}
	parts := strings.Split(name, "_")
	for i, part := range parts {
		stem := part
		if r.to[stem] == "" {
			stem = strings.TrimRight(part, "0123456789")
		}
		if r.isSequence(stem) {
			parts[i] = r.to[stem] + part[len(stem):]
		}
	}
	return strings.Join(parts, "_")
}

func (r renaming) isSequence(former string) bool {
	return r.to[former] != "" && !strings.HasPrefix(r.defined[r.to[former]].field, "parameters.")
}

func (r renaming) expression(text string) string {
	return identifier.ReplaceAllStringFunc(text, r.name)
}

// passage renames within the directives of a text.
func (r renaming) passage(text string) string {
	return arguments.ReplaceAllStringFunc(text, func(directive string) string {
		m := arguments.FindStringSubmatch(directive)
		return m[1] + r.expression(m[2])
	})
}

// conditions renames in the conditions and the bounds that lie under a table of the file.
func (r renaming) conditions(d *tomltext.Document, table path) {
	for _, at := range d.Children(table) {
		if text := d.Text(at); !slices.Contains([]string{"when", condition, "from", "to"}, at[len(at)-1]) {
			r.conditions(d, at)
		} else if now := r.expression(text); now != text {
			d.Set(at, tomltext.String(now))
		}
	}
}

func (r renaming) form(f Form) Form {
	f.Intro, f.Questions, f.Rules = r.passage(f.Intro), slices.Clone(f.Questions), slices.Clone(f.Rules)
	for i := range f.Questions {
		for _, text := range []**string{&f.Questions[i].Text, &f.Questions[i].Answer} {
			if *text != nil {
				*text = new(r.passage(**text))
			}
		}
	}
	for i, row := range f.Rules {
		f.Rules[i].Initial = termName.ReplaceAllStringFunc(row.Initial, r.expression)
	}
	typed := f.Variants
	f.Variants = map[string]string{}
	for name, text := range typed {
		if name == condition {
			text = r.expression(text)
		} else if m := interval.FindStringSubmatchIndex(text); m != nil { // its own words stay
			text = text[:m[2]] + r.expression(text[m[2]:m[3]]) + text[m[3]:m[4]] + r.expression(text[m[4]:m[5]]) + text[m[5]:]
		}
		if _, isTyped := typed[r.name(name)]; !isTyped || r.name(name) == name {
			f.Variants[r.name(name)] = text
		}
	}
	return f
}

// named returns the form with the symbol that each row now defines.
func (w *writer) named() *Form {
	f := w.form
	for list, rows := range map[string]*[]Row{"rules": &f.Rules, "parameters": &f.Parameters, "columns": &f.Columns} {
		*rows = slices.Clone(*rows)
		for symbol, d := range w.rows {
			for i := range *rows {
				if d.field == rowName(list, i) {
					(*rows)[i].Symbol = symbol
				}
			}
		}
	}
	return &f
}

// formerIn returns the former name of a sequence that a text still writes a term of, or "".
func (w *writer) formerIn(text string) string {
	text = plain(arguments.ReplaceAllString(text, " "))
	r := renaming{w.form.Former, w.rows}
	for _, former := range slices.Sorted(maps.Keys(r.to)) {
		// "un" is a term only before a sign.
		if r.isSequence(former) && regexp.MustCompile(`(?:^|[^\pL\\])`+regexp.QuoteMeta(former)+`(?:[_\d]|\([nt\d]|n ?[-+=<>≤≥)])`).MatchString(text) {
			return former
		}
	}
	return ""
}
