//go:build !js

package main

import (
	"context"
	"os"

	"tpgen/internal/web"
)

// Outside a browser, main prints the page's wording and gallery in the language given.
// The release stores them: they never change, and would take a browser over a second.
func main() {
	web.Answer(context.Background(), os.Stdout, web.Request{Method: "GET", Path: "/api/start", Lang: os.Args[len(os.Args)-1]})
}
