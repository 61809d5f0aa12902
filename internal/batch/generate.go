// Package batch writes all the files of a lab, and reads back the manifest that describes them.
package batch

import (
	"bytes"
	"context"
	"encoding/json"
	"path"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"tpgen/internal/key"
	"tpgen/internal/lab"
	"tpgen/internal/marker"
	"tpgen/internal/msg"
	"tpgen/internal/output"
	"tpgen/internal/paper"
	"tpgen/workbook"
	"tpgen/worksheets"
)

// Request says what to generate.
type Request struct {
	Lab   *lab.Lab
	Lang  msg.Lang
	Level marker.Role
	Dir   string
	Force bool
}

// Result is what was generated.
type Result struct {
	Manifest *Manifest
	Warnings []msg.Message

	mu sync.Mutex
}

func (r *Result) pdf(d *paper.Document, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	data, warnings, err := d.PDF()
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, w := range warnings {
		if !slices.ContainsFunc(r.Warnings, func(known msg.Message) bool { return known.Error() == w.Error() }) {
			r.Warnings = append(slices.Clip(r.Warnings), w)
		}
	}
	return data, err
}

// file is a file to write and the way to make it.
type file struct {
	name string
	make func() ([]byte, error)
}

func teacherFolder(lang msg.Lang) string { return lang.T("name.teacher-folder") }

// Generate writes the batch, whole or not at all.
func Generate(ctx context.Context, r Request) (*Result, error) {
	k, err := key.New(r.Lab)
	if err != nil {
		return nil, err
	}
	m := &Manifest{
		Format: Format, Lang: r.Lang, Level: r.Level, Steps: r.Lab.Steps, Settings: r.Lab.Settings(),
		Lab: LabFile{Name: r.Lab.Name, Source: r.Lab.Source},
	}
	student, teacher := path.Join(r.Lang.T("name.student-folder"), r.Lang.T("name.lab")), path.Join(teacherFolder(r.Lang), r.Lang.T("name.key"))
	result := &Result{Manifest: m, Warnings: k.Warnings}
	files := []file{
		{student + ".pdf", func() ([]byte, error) { return result.pdf(worksheets.Statement(k, r.Lang, paper.Owner{})) }},
		{teacher + ".pdf", func() ([]byte, error) { return result.pdf(worksheets.Correction(k, r.Lang, paper.Owner{})) }},
		{student + ".xlsx", func() ([]byte, error) { return workbook.Build(k, marker.New(r.Lab, r.Level, r.Lang)) }},
		{teacher + ".xlsx", func() ([]byte, error) { return workbook.Build(k, marker.New(r.Lab, marker.Teacher, r.Lang)) }},
		{teacher + ".json", func() ([]byte, error) {
			var b bytes.Buffer
			err := k.WriteJSON(&b, r.Lang)
			return b.Bytes(), err
		}},
		{path.Join(teacherFolder(r.Lang), manifestName), func() ([]byte, error) { return json.MarshalIndent(m, "", " ") }},
	}
	for _, f := range files {
		m.Files = append(m.Files, f.name)
	}
	return result, write(ctx, r, m.Files, files)
}

func write(ctx context.Context, r Request, names []string, files []file) error {
	folder, err := output.Begin(r.Dir, r.Force, names)
	if err != nil {
		return err
	}
	defer folder.Close()
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, f := range files {
		group.Go(func() error {
			if err := running.Err(); err != nil {
				return err
			}
			data, err := f.make()
			if err != nil {
				return err
			}
			return folder.Write(f.name, data)
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return folder.Commit(ctx, nil)
}
