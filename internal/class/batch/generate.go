// Package batch writes all the files of a lab, for everyone alike or for each
// student of a class.
package batch

import (
	"context"
	"path"
	"slices"
	"sync"

	"tpgen/internal/class/manifest"
	"tpgen/internal/class/roster"
	"tpgen/internal/files/output"
	"tpgen/internal/lab"
	"tpgen/internal/lab/stamp"
	"tpgen/internal/msg"
	"tpgen/internal/print/paper"
	"tpgen/internal/print/typeset"
)

// Request says what to generate.
type Request struct {
	Lab   *lab.Lab
	Lang  msg.Lang
	Level stamp.Role
	// A class is a list of students, or else a number of variants.
	Class    roster.List
	Variants int
	Seed     string   // if empty, the earlier batch's, or else the lab's name
	Fixed    []string // the settings that keep the lab's value in every variant
	// Earlier is the batch that this one replaces, if any. Its students keep
	// their variants, or else a warning says why not. See [Reopen].
	Earlier *manifest.Manifest

	drawn map[string][]lab.Setting // the variants that a leader has drawn already
}

// Batch is files ready to be made.
type Batch struct {
	Manifest *manifest.Manifest
	Files    []output.File

	request  Request
	sets     []*set // one for each student, or one for all
	mu       sync.Mutex
	warnings []msg.Message
	digests  map[string]string // of the files made so far
}

// Plan draws the variants and lists the files.
func Plan(ctx context.Context, r Request) (*Batch, error) {
	b, err := list(ctx, r)
	if err == nil {
		err = b.complete(ctx)
	}
	if err != nil {
		return nil, err
	}
	return b, nil
}

// list draws the variants and lists the files, but for the manifest.
func list(ctx context.Context, r Request) (*Batch, error) {
	r.Lab = r.Lab.HandedOut(r.Lab.Edition, r.Level == stamp.Guided)
	b := &Batch{request: r, digests: map[string]string{}, Manifest: &manifest.Manifest{
		Format: manifest.Format, Edition: r.Lab.Edition, Lang: r.Lang, Level: r.Level, Steps: r.Lab.Steps, Settings: r.Lab.Settings(), Method: r.Lab.Method,
		Lab: manifest.LabFile{Name: r.Lab.Name, Source: r.Lab.Source},
	}}
	students, teacher := r.Lang.T("name.student-folder"), manifest.TeacherFolder(r.Lang)
	if len(r.Class.Students) == 0 && r.Variants == 0 {
		b.addSet(r.Lab, lab.Owner{}, path.Join(students, r.Lang.T("name.lab")), path.Join(teacher, r.Lang.T("name.key")))
	} else if err := b.addClass(ctx, students, teacher); err != nil {
		return nil, err
	}
	return b, nil
}

// complete adds the manifest, and what it needs.
func (b *Batch) complete(ctx context.Context) error {
	for i, f := range b.Files {
		b.Files[i].Make = func() ([]byte, error) {
			data, err := f.Make()
			b.noteDigest(f.Name, data)
			return data, err
		}
	}
	b.Files = append(b.Files, output.File{Name: manifestName(b.request.Lang), Make: b.record, Last: true})
	b.Manifest.Files = slices.Sorted(slices.Values(output.Names(b.Files)))
	if err := output.Each(ctx, len(b.sets), nil, func(i int) error { return b.sets[i].readQuestions() }); err != nil {
		return err
	}
	b.warn(slices.Concat(b.questionChanges(), b.commonAnswers(), b.changes()))
	return nil
}

// Generate writes a batch, whole or not at all. With Force, it replaces the one
// already there, but no file that was changed since or that tpgen did not write.
func Generate(ctx context.Context, r Request, to output.Destination) (*Batch, error) {
	var recovered []msg.Message
	if to.Warn == nil {
		to.Warn = func(warnings []msg.Message) { recovered = append(recovered, warnings...) }
	}
	var earlier stored
	if to.Force {
		var err error
		if earlier, err = find(ctx, to, r.Lang); err != nil {
			return nil, err
		}
		if earlier.Manifest != nil {
			r.Earlier = earlier.Manifest
		}
	}
	b, err := Plan(ctx, r)
	if err != nil {
		return nil, err
	}
	if to.Force {
		to.Outdated = earlier.files()
		to.Spare = func() ([]string, error) { return b.spare(ctx, earlier) }
	}
	err = to.Write(ctx, b.Files)
	b.warn(recovered)
	return b, err
}

// Warnings returns what came up while the batch was planned and its files were made, each once.
func (b *Batch) Warnings() []msg.Message {
	b.mu.Lock()
	defer b.mu.Unlock()
	return slices.Clone(b.warnings)
}

func (b *Batch) warn(warnings []msg.Message) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, w := range warnings {
		if !slices.ContainsFunc(b.warnings, func(known msg.Message) bool { return known.Error() == w.Error() }) {
			b.warnings = append(b.warnings, w)
		}
	}
}

// about says whose variant the warnings concern, unless they hold for the whole class.
func about(owner lab.Owner, warnings []msg.Message) []msg.Message {
	warnings = slices.Clone(warnings)
	for i, w := range warnings {
		if owner.Variant != "" && w.ID != "key.no-equilibrium" {
			warnings[i] = msg.New("batch.about", owner, w)
		}
	}
	return warnings
}

func (b *Batch) add(name string, build func() ([]byte, error)) {
	b.Files = append(b.Files, output.File{Name: name, Make: build})
}

func (b *Batch) noteDigest(name string, data []byte) {
	digest := output.Digest(data)
	b.mu.Lock()
	defer b.mu.Unlock()
	b.digests[name] = digest
}

func (b *Batch) pdf(d *paper.Document, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	return b.print(d).Bytes()
}

func (b *Batch) print(d *paper.Document) *typeset.PDF {
	pdf, warnings := d.Print()
	b.warn(warnings)
	return pdf
}
