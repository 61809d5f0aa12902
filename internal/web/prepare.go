package web

import (
	"cmp"
	"errors"
	"strconv"
	"strings"

	"tpgen/internal/class/batch"
	"tpgen/internal/class/manifest"
	"tpgen/internal/class/roster"
	"tpgen/internal/files/output"
	"tpgen/internal/lab/key"
	"tpgen/internal/lab/stamp"
	"tpgen/internal/msg"
	"tpgen/internal/print/typeset"
	"tpgen/worksheets"
)

// request is the batch to make: an earlier one's choices or the form's, for the form's class.
func (x *exchange) request() (batch.Request, error) {
	r, err := x.choices()
	if err != nil {
		return r, err
	}
	switch x.text("audience") {
	case "class":
		r.Class, err = x.classList()
	case "variants":
		if r.Variants, _ = strconv.Atoi(x.text("variants")); r.Variants < 1 || r.Variants > roster.MaxStudents {
			err = msg.New("web.variants", msg.Int(roster.MaxStudents))
		}
	}
	return r, err
}

func (x *exchange) choices() (batch.Request, error) {
	if earlier, err := x.batch(); err != nil {
		return batch.Request{}, err
	} else if earlier != nil {
		return batch.Reopen(earlier, nil)
	}
	f, err := x.usable()
	if err != nil {
		return batch.Request{}, err
	}
	documents, ok := msg.ParseLang(x.text("documents"))
	r := batch.Request{Lab: f.lab, Lang: documents, Level: stamp.Blank, Seed: strings.TrimSpace(x.text("seed"))}
	if !ok {
		r.Lang = x.lang
	}
	if stamp.Role(x.text("level")) == stamp.Guided {
		r.Level = stamp.Guided
	}
	for _, s := range f.changed {
		if s.Name != stepsField {
			r.Fixed = append(r.Fixed, s.Name)
		}
	}
	return r, nil
}

// advise rewords a batch's error to suit the page.
func (x *exchange) advise(r batch.Request, err error) error {
	if m := (msg.Message{}); errors.As(err, &m) && m.ID == "batch.too-few-variants" && len(r.Fixed) > 0 {
		return msg.New("web.too-few-variants", m.Args[0], msg.Raw(x.lang.List(r.Fixed)))
	}
	return err
}

// statement gives the pages of the first student's statement.
func statement(x *exchange) error {
	r, err := x.request()
	if err != nil {
		return err
	}
	b, err := batch.Plan(x.Context(), r)
	if err != nil {
		return x.advise(r, err)
	}
	first := append(b.Manifest.Students, manifest.Student{})[0]
	l, err := r.Lab.With(first.Settings...)
	if err != nil {
		return err
	}
	k, err := key.New(l)
	if err != nil {
		return err
	}
	document, err := worksheets.Statement(k, r.Lang, first.Owner)
	if err != nil {
		return err
	}
	var pages []string
	for _, page := range document.Pages {
		pages = append(pages, typeset.PageBox(page).SVG())
	}
	return reply(x, pages)
}

type generateReply struct {
	Name     string   `json:"name"`
	Seed     string   `json:"seed,omitempty"`
	Warnings []string `json:"warnings"`
	Kept     string   `json:"kept,omitempty"` // of a batch that was reopened
}

// generate answers with the batch, as a zip after the result.
func generate(x *exchange) error {
	r, err := x.request()
	if err != nil {
		return err
	}
	if x.crew.Helper != nil {
		return x.crew.Helper.Make(x.Context(), r)
	}
	b, contents, err := x.makeBatch(r)
	if err != nil {
		return x.advise(r, err)
	}
	name := output.NameSet{}.Take("tp-" + cmp.Or(r.Lab.Name, "tpgen"))
	out := generateReply{Name: name + ".zip", Seed: b.Manifest.Seed, Warnings: x.polished(b.Warnings())}
	if r.Earlier != nil {
		out.Kept = x.lang.Polish(b.Kept().In(x.lang))
	}
	if err := reply(x, out); err != nil {
		return err
	}
	return output.WriteZip(x.w, b.Files, contents, name)
}

func (x *exchange) makeBatch(r batch.Request) (*batch.Batch, [][]byte, error) {
	if x.crew.Leader != nil {
		return x.crew.Leader.Make(x.Context(), r, x.progress)
	}
	b, err := batch.Plan(x.Context(), r)
	if err != nil {
		return nil, nil, err
	}
	contents, err := output.Contents(x.Context(), b.Files, x.progress)
	return b, contents, err
}
