package labfile

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"tpgen/internal/files/textfile"
	"tpgen/internal/lab"
	"tpgen/internal/msg"
)

// amendKeys change the standard questions without writing them out, so that they still follow the model.
var amendKeys = []string{"standard", "added"}

// Repair returns a lab file as valid TOML, with the lines that [Parse] would mend mended.
// With an error, it returns the text as typed, if there is one.
func Repair(path string, data []byte) (string, error) {
	if len(data) > MaxSize {
		return "", msg.New("file.too-large", msg.Raw(path), msg.Int(MaxSize>>20))
	}
	text, ok := textfile.Decode(data)
	if !ok {
		return "", msg.New("labfile.not-text", msg.Raw(path))
	}
	r := &reader{path: path}
	return cmp.Or(r.valid(text), text), r.err
}

// amend takes note of the file's [standard.NAME] tables and of where its own questions are.
func (r *reader) amend(l *lab.Lab, root *node) {
	r.amendments, r.places = root.get("standard"), map[*node]string{}
	r.place("", root)
	if added := root.get("added"); added != nil && len(r.list(root.get("part")))+len(r.list(root.get("question"))) > 0 {
		r.failAt(added.line, msg.New("labfile.added-to-own"))
	}
	if !r.is(r.amendments, unstable.Table, "labfile.want-table") {
		return
	}
	var names []string
	for _, set := range []Set{r.questionBank.Populations, r.questionBank.Sequences} {
		names = slices.AppendSeq(names, maps.Values(namesIn(r.standard(l, set))))
	}
	slices.Sort(names)
	for _, n := range r.amendments.children {
		if partName.MatchString(n.key) {
			r.only(n, "title")
			continue
		}
		if !slices.Contains(names, n.key) && n.key != unnamed {
			r.failAt(n.line, msg.New("labfile.no-such-question", msg.Raw(n.key), msg.Suggest(n.key, names)))
		}
		r.only(n, slices.DeleteFunc(slices.Clone(questionKeys), func(key string) bool { return key == "use" })...)
	}
}

var partName = regexp.MustCompile(`^part-[1-9]$`)

// retitle gives the parts that tpgen wrote the titles of the [standard.part-N] tables.
func (r *reader) retitle(parts []lab.Part) {
	for rank := range parts {
		own := r.amendments.get("part-" + strconv.Itoa(rank)).get("title")
		title, was := r.text(own), parts[rank].Title
		if own != nil && own.kind != unstable.Table {
			title.EN = title.FR
		}
		if !title.Empty() {
			parts[rank].Title = msg.Text{FR: cmp.Or(title.FR, was.In(msg.French)), EN: cmp.Or(title.EN, was.In(msg.English))}
		}
	}
}

// namesIn names the questions of a standard set. Their steps are NAME-a, NAME-b…
func namesIn(library *node) map[*node]string {
	names := map[*node]string{}
	if usable := library.get("standard"); usable != nil {
		for _, question := range usable.children {
			names[question] = question.key
			if steps := question.get("step"); steps != nil {
				for rank, step := range steps.children {
					names[step] = question.key + "-" + string(rune('a'+rank))
				}
			}
		}
	}
	return names
}

// unnamed stands for the question that opens a standard statement, where it uses no other.
const unnamed = "opening"

func (r *reader) place(prefix string, table *node) {
	for _, key := range []string{"part", "question", "step", "added"} {
		if list := table.get(key); list != nil {
			for rank, n := range list.children {
				r.places[n] = prefix + key + "." + strconv.Itoa(rank)
				r.place(r.places[n]+".", n)
			}
		}
	}
}

// formerAsk sets aside a standard request, which does not end another text.
const formerAsk = "former ask"

// amended returns a question with the file's changes to it, and its [lab.Question.Place].
func (r *reader) amended(n *node) (*node, string) {
	if n.standard == "" {
		return n, r.places[n]
	}
	name, merged := cmp.Or(r.string(n.get("use")), unnamed), *n
	if n.key == "step" {
		name = cmp.Or(namesIn(r.library[n.standard])[n], name)
	}
	if changes := r.amendments.get(name); changes != nil {
		merged.children = slices.Concat(changes.children, n.children)
		if at := slices.Index(merged.children, n.get("ask")); at >= 0 && changes.get("text") != nil {
			former := *merged.children[at]
			former.key, merged.children[at] = formerAsk, &former
		}
	}
	return &merged, "standard." + name
}

// reworded reads a question's text or answer. Where the file rewords a standard one in
// one language, the other keeps the standard words. A language given as spaces says nothing.
func (r *reader) reworded(l *lab.Lab, question *node, key string) lab.Passage {
	own := question.get(key)
	p := r.passage(own)
	if own == nil || own.kind != unstable.Table || own.standard != "" || r.err != nil {
		return p
	}
	var kept msg.Text
	if at := slices.IndexFunc(question.children, func(n *node) bool { return n.key == key && n.standard != "" }); at >= 0 {
		kept = r.text(question.children[at])
	}
	var ask msg.Text // the standard request, which went with the standard text
	if key == "text" && question.get("ask") == nil {
		if ask = r.text(question.get(formerAsk)); ask.Empty() && question.get("use") != nil {
			ask = r.text((&node{kind: unstable.Table, children: r.used(l, question)}).get("ask"))
		}
	}
	for lang, text := range map[msg.Lang]*string{msg.French: &p.FR, msg.English: &p.EN} {
		if given := own.get(string(lang)); *text == "" && given != nil && given.text != "" {
			*text = " "
		} else if *text == "" {
			*text = strings.TrimSpace(kept.In(lang) + "\n" + ask.In(lang))
		}
	}
	return p
}

// withAdded puts each [[added]] question at the end of its standard part: the last one, if it names none.
func (r *reader) withAdded(l *lab.Lab, parts []lab.Part, added *node) []lab.Part {
	const most = 26
	for _, n := range r.list(added) {
		if r.err != nil {
			break
		}
		rank, question := len(parts), *n
		if part := n.get("part"); part != nil {
			rank = min(rank, r.integer(part, 1, most))
		}
		question.children = slices.DeleteFunc(slices.Clone(n.children), func(c *node) bool { return c.key == "part" })
		r.places[&question] = r.places[n]
		list := &node{kind: unstable.Array, children: []*node{&question}}
		parts[rank-1].Questions = append(parts[rank-1].Questions, r.questions(l, list, "step")...)
	}
	return parts
}

// hasOwnWords reports whether a file adds a question to the standard ones, or rewords one.
func hasOwnWords(root *node) bool {
	own := root.get("added") != nil
	root.get("standard").walk(func(n *node) { own = own || n.key == "text" || n.key == "answer" })
	return own
}
