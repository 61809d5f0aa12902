package main

import (
	"cmp"
	"fmt"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"tpgen/internal/batch"
	"tpgen/internal/marker"
)

func (t *terminal) generate() *cli.Command {
	return t.command("generate", t.runGenerate, t.labFlags(t.text("out"), t.text("level"), t.toggle("force"))...)
}

func (t *terminal) runGenerate(c *cli.Context) error {
	l, err := loadLab(c)
	if err != nil {
		return err
	}
	request := batch.Request{
		Lab: l, Lang: t.documents, Level: cmp.Or(marker.Role(c.String("level")), marker.Blank),
		Dir: cmp.Or(c.String("out"), "tp-"+l.Name), Force: c.Bool("force"),
	}
	if request.Level != marker.Blank && request.Level != marker.Guided {
		return badChoice("level", c.String("level"), string(marker.Blank), string(marker.Guided))
	}
	result, err := batch.Generate(c.Context, request)
	if err != nil {
		return err
	}
	t.warn(result.Warnings)
	for _, name := range result.Manifest.Files {
		fmt.Fprintln(t.out, filepath.Join(request.Dir, name))
	}
	return nil
}
