package editor

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"tpgen/internal/lab"
	"tpgen/internal/msg"
)

// Class is the number of students for whom a lab should have different papers.
const Class = 35

var (
	directive    = regexp.MustCompile(`@[a-z]*\([^)]*\)`)
	addedPercent = regexp.MustCompile(`\(n\) ?[-+] ?([\d.,]+%) ?(?:$|[-+)])`)
	bareTime     = regexp.MustCompile(`(?:^|[^\pL\d_])t(?:$|[^\pL\d_])`)
	deduction    = regexp.MustCompile(`^(?:En déduire|Que peut-on en déduire|Hence|Deduce)`)
	typedNumber  = regexp.MustCompile(`\b(?:\d{1,3}(?: \d{3})+\b|\d+)(?:[.,]\d+)?(?: ?%)?`)
)

// advice points out, by field, what in a valid lab may not do what the teacher expects.
func (w *writer) advice(l *lab.Lab) map[string]msg.Message {
	all := map[string]msg.Message{}
	check := func(field string, text *string) {
		if text == nil {
			return
		}
		for _, typed := range typedNumber.FindAllString(plain(directive.ReplaceAllString(*text, "")), -1) {
			if d, drawn := w.drawnAs(l, typed); drawn {
				d.percent = strings.HasSuffix(typed, "%")
				all[field] = msg.New("editor.typed-number", msg.Raw(typed), msg.Raw(d.directive()), msg.Raw(d.label))
				return
			}
		}
	}
	if w.form.Intro != w.was.Intro {
		check("intro", &w.form.Intro)
	}
	for _, c := range w.form.Questions {
		check("questions."+c.ID+".text", c.Text)
		check("questions."+c.ID+".answer", c.Answer)
	}
	for i, r := range w.form.Rules {
		if field := rowName("rules", i) + ".initial"; strings.TrimSpace(r.Initial) != "" && slices.Contains(w.unneeded, field) {
			all[field] = msg.New("editor.initial-unneeded")
		}
		if w.hasOwnQuestions() && r.Origin != "" && !slices.ContainsFunc(w.was.Rules, func(was Row) bool { return was.Formula == r.Formula }) {
			all[rowName("rules", i)+".formula"] = msg.New("editor.reread")
		}
	}
	if len(dataOf(l, w.lang))+len(l.Coefficients) == 0 {
		all["rules.0.formula"] = msg.New("editor.nothing-varies")
	} else if count := combinations(l); count < Class {
		all[variants] = msg.New("editor.few-variants", msg.Int(int(count)))
	}
	for _, name := range w.changed {
		if field := w.fieldOf(l, name); field != "" && l.Variants.Ranges == nil {
			all[field] = msg.New("editor.drawn-near")
		}
	}
	for _, r := range l.Variants.Ranges {
		if field := w.fieldOf(l, r.Name); field != "" && len(r.Values) == 1 && slices.Contains(l.Settings(), lab.Setting{Name: r.Name, Value: r.Values[0]}) {
			all[field] = msg.New("editor.pinned")
		}
	}
	for field, reading := range w.readings {
		if m := addedPercent.FindStringSubmatch(reading); m != nil {
			all[field] = msg.New("editor.added-percent", msg.Raw(m[1]))
		} else if !l.Differential() && !l.Time.Given && bareTime.MatchString(reading) && !slices.Contains(slices.Concat(w.sequences, w.constants), lab.TimeSymbol) {
			all[field] = msg.New("editor.time")
		}
	}
	w.adviseFormerNames(l, all)
	maps.Copy(all, w.doubts)
	return all
}

// adviseFormerNames points out the teacher's own texts that still call a sequence by its former name.
func (w *writer) adviseFormerNames(l *lab.Lab, all map[string]msg.Message) {
	check := func(field string, passages ...lab.Passage) {
		for _, p := range passages {
			if former := w.formerIn(p.In(w.lang)); former != "" && !p.Standard {
				all[field] = msg.New("editor.former-name", msg.Raw(former), msg.Raw(w.form.Former[former]))
			}
		}
	}
	check("intro", l.Words().Parts[0].Intro)
	for rank, part := range l.Words().Parts[1:] {
		check(rowName("titles", rank+1), part.Intro)
	}
	eachQuestion(l, func(q lab.Question) {
		if !q.Skipped {
			check("questions."+w.idOf(q.Place), q.Text, q.Answer)
		}
	})
}

// adviseOrphans points out the questions that draw on the one before, which is left out.
func adviseOrphans(out Outcome) {
	var before Question
	for _, part := range out.Parts {
		for _, q := range part.Questions {
			if before.Skipped && q.Label != "" && deduction.MatchString(q.Printed) {
				out.Advice["questions."+q.ID] = msg.New("editor.orphan")
			}
			before = q
		}
	}
}

// fieldOf returns the field of a first term or of a parameter, or "".
func (w *writer) fieldOf(l *lab.Lab, setting string) string {
	for i, s := range l.Species {
		if l.InitialName(i) == setting {
			return w.rows[s.Symbol].field + ".initial"
		}
	}
	if d, ok := w.rows[setting]; ok {
		return d.field + ".formula"
	}
	return ""
}

// drawnAs returns the first term or the parameter that has a typed value. Small whole numbers are more often ranks.
func (w *writer) drawnAs(l *lab.Lab, typed string) (datum, bool) {
	v, ok := lab.ParseNumber(typed)
	for _, d := range dataOf(l, w.lang) {
		if ok && len(typed) > 1 && d.Value == v {
			return d, true
		}
	}
	return datum{}, false
}
