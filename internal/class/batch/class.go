package batch

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"tpgen/internal/class/manifest"
	"tpgen/internal/files/output"
	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/lab/variant"
	"tpgen/internal/msg/fold"
	"tpgen/internal/print/typeset"
	"tpgen/templates"
	"tpgen/worksheets"
)

func (b *Batch) addClass(ctx context.Context, students, teacher string) error {
	r, m := b.request, b.Manifest
	m.Seed, m.Moodle, m.Fixed = cmp.Or(r.Seed, r.Lab.Name), r.Class.Moodle, slices.Compact(slices.Sorted(slices.Values(r.Fixed)))
	var earlier []manifest.Student
	if e := r.Earlier; e != nil {
		m.Seed = cmp.Or(r.Seed, e.Seed, m.Seed)
		if e.Seed == m.Seed && e.Lab.Name == m.Lab.Name && e.Steps == m.Steps && slices.Equal(e.Settings, m.Settings) && slices.Equal(e.Fixed, m.Fixed) {
			earlier = e.Students
		}
	}
	for _, s := range r.Class.Students {
		m.Students = append(m.Students, manifest.Student{Owner: lab.Owner{Name: s.Name}, ID: s.ID})
	}
	identify(m.Students, earlier)
	b.keepMoodle()
	for n := range r.Variants {
		number := fmt.Sprintf("%02d", n+1)
		m.Students = append(m.Students, manifest.Student{Owner: lab.Owner{Variant: number}, File: r.Lang.T("name.lab") + "-" + number, Draw: "#" + number})
	}
	if err := b.draw(ctx, earlier); err != nil {
		return err
	}
	for _, s := range m.Students {
		l, err := r.Lab.With(s.Settings...)
		if err != nil {
			return err
		}
		b.addSet(l, s.Owner, path.Join(students, s.File), path.Join(teacher, r.Lang.T("name.keys"), s.File))
	}
	b.add(path.Join(teacher, r.Lang.T("name.overview")+".pdf"), b.overview)
	b.add(path.Join(teacher, r.Lang.T("name.statements")+".pdf"), func() ([]byte, error) { return b.statements(ctx) })
	return nil
}

// identify gives each student what their variant follows from, and a file name.
// The first is the words of the name in alphabetical order, so that every
// export of a class gives the same variants, with a rank among namesakes.
func identify(students, earlier []manifest.Student) {
	order := make([]*manifest.Student, len(students))
	for i := range students {
		order[i] = &students[i]
	}
	slices.SortStableFunc(order, func(a, b *manifest.Student) int {
		return cmp.Or(strings.Compare(a.Name, b.Name), strings.Compare(a.ID, b.ID))
	})
	draws, files := map[string]bool{}, output.NameSet{}
	// Identifiers tell namesakes apart, but only one of the two lists may have them.
	for _, loosely := range []bool{false, true} {
		for _, old := range earlier {
			at := slices.IndexFunc(order, func(s *manifest.Student) bool {
				return s.Draw == "" && s.Name == old.Name && (s.ID == old.ID || loosely && (s.ID == "" || old.ID == ""))
			})
			if at >= 0 && !draws[old.Draw] {
				order[at].Draw, order[at].File, draws[old.Draw] = old.Draw, files.Take(old.File), true
			}
		}
	}
	for _, s := range order {
		if s.Draw != "" {
			continue
		}
		words := fold.Name(s.Name)
		s.Draw = words
		for rank := 2; draws[s.Draw]; rank++ {
			s.Draw = words + "#" + strconv.Itoa(rank)
		}
		s.File, draws[s.Draw] = files.Take(s.Name), true
	}
}

func (b *Batch) draw(ctx context.Context, earlier []manifest.Student) error {
	r, m := b.request, b.Manifest
	original, err := templates.Parse(r.Lab.Name+".toml", []byte(r.Lab.Source))
	if err != nil {
		return err
	}
	drawer, err := variant.New(r.Lab, original, m.Fixed, m.Seed)
	if err != nil {
		return err
	}
	kept, draws := map[string][]lab.Setting{}, make([]string, len(m.Students))
	for _, s := range earlier {
		kept[s.Draw] = s.Settings
	}
	maps.Copy(kept, r.drawn)
	for i, s := range m.Students {
		draws[i] = s.Draw
	}
	variants, err := drawer.Draw(ctx, draws, kept)
	b.warn(variant.Repeats(variants))
	for i, settings := range variants {
		s := &m.Students[i]
		s.Settings, s.Variant = settings, cmp.Or(s.Variant, code(m.Seed, s.Draw, settings))
	}
	return err
}

// code names a student's variant with letters and digits that cannot be mistaken for one another.
func code(seed, draw string, settings []lab.Setting) string {
	const alphabet = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"
	sum := sha256.Sum256(fmt.Append(nil, seed, draw, settings))
	letters := make([]byte, 5)
	for i := range letters {
		letters[i] = alphabet[int(sum[i])%len(alphabet)]
	}
	return string(letters)
}

// statements binds everyone's statement, each starting on a fresh sheet when printed on both sides.
func (b *Batch) statements(ctx context.Context) ([]byte, error) {
	lang := b.request.Lang
	pdf := typeset.NewPDF(b.request.Lab.Title.In(lang), string(lang))
	for _, s := range b.sets {
		statement, err := s.statement()
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		if pdf.Bind(statement.Pages()...); len(statement.Pages())%2 == 1 {
			pdf.Add(&typeset.Box{})
		}
	}
	return pdf.Bytes()
}

func (b *Batch) overview() ([]byte, error) {
	return b.pdf(worksheets.Overview(len(b.sets), b.Manifest.Seed, b.request.Lang, func(i int) (*key.Key, lab.Owner, error) {
		k, err := b.sets[i].key(false)
		return k, b.Manifest.Students[i].Owner, err
	}))
}
