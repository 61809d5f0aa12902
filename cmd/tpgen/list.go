package main

import (
	"fmt"
	"text/tabwriter"

	"github.com/urfave/cli/v2"

	"tpgen/templates"
)

func (t *terminal) list() *cli.Command { return t.command("list", t.runList) }

func (t *terminal) runList(c *cli.Context) error {
	if err := atMost(c, 0); err != nil {
		return err
	}
	table := tabwriter.NewWriter(t.out, 0, 0, 2, ' ', 0)
	for _, name := range templates.Names() {
		l, err := templates.Load(name)
		if err != nil {
			return err
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", name, l.Title.In(t.lang), l.Wording.Level.In(t.lang), l.Wording.Duration.In(t.lang))
	}
	return table.Flush()
}
