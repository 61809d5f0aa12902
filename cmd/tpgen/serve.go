package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"tpgen/internal/msg"
	"tpgen/internal/web"
)

func (t *terminal) serve() *cli.Command {
	return t.command("serve", t.runServe, t.text("port"), t.toggle("no-open"))
}

func (t *terminal) runServe(c *cli.Context) error {
	if err := atMost(c, 0); err != nil {
		return err
	}
	const lastPort = 65535
	port := 0
	if c.IsSet("port") {
		var err error
		if port, err = integer(c, "port"); err != nil || port < 0 || port > lastPort {
			return usageError{msg.New("labfile.want-integer", msg.Raw("--port"), msg.Int(0), msg.Int(lastPort))}
		}
	}
	listener, err := web.Listen(c.Context, port)
	if err != nil {
		return err
	}
	url := "http://" + listener.Addr().String() + "/"
	fmt.Fprintln(t.out, url)
	fmt.Fprintln(t.err, t.lang.T("cli.serving"))
	if !c.Bool("no-open") && web.OpenBrowser(url) != nil {
		fmt.Fprintln(t.err, t.lang.T("cli.no-browser"))
	}
	return web.Serve(c.Context, listener, t.documents())
}
