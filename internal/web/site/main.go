//go:build js && wasm

package main

import (
	"bufio"
	"context"
	"io"
	"runtime/debug"
	"syscall/js"
	"time"

	"tpgen/internal/web"
)

func main() {
	// As in the program, collecting less often saves time, up to where fresh pages cost more.
	debug.SetGCPercent(200)
	debug.SetMemoryLimit(320 << 20)
	js.Global().Set("answer", js.FuncOf(func(_ js.Value, args []js.Value) any {
		go answer(args[0], args[1]) // a function called from JavaScript must not block
		return nil
	}))
	select {}
}

// answer is called by worker.js. It is never interrupted: to cancel, the page ends the worker.
func answer(request, out js.Value) {
	text := func(field string) string { return request.Get(field).String() }
	body := request.Get("body")
	w := &writer{Writer: bufio.NewWriterSize(sender{out}, 64<<10)}
	web.Answer(context.Background(), w, web.Request{
		Method: text("method"), Path: text("path"), Lang: text("lang"), ContentType: text("type"),
		Length: int64(body.Length()), Body: &reader{body}, Crew: crewOf(request, out),
	})
	_ = w.Writer.Flush() // a sender never fails
	out.Call("end")
}

// crewOf gives this worker its part: a helper's if the request has a rank, the leader's if it only has helpers.
func crewOf(request, out js.Value) web.Crew {
	helpers, rank := request.Get("helpers").Int(), request.Get("rank")
	switch {
	case helpers == 0:
		return web.Crew{}
	case !rank.IsUndefined():
		return web.Crew{Helper: &web.Helper{
			Rank: rank.Int(), Count: helpers, Variants: toGo(request.Get("variants")),
			Deliver: func(name string, data []byte) { out.Call("deliver", name, toJS(data)) },
		}}
	}
	return web.Crew{Leader: &web.Leader{
		Summon:  func(variants []byte) { out.Call("summon", toJS(variants)) },
		Collect: func(name string) []byte { return toGo(await(out.Call("collect", name))) },
	}}
}

// await waits for a promise that cannot fail. Only then does the worker take in messages.
func await(promise js.Value) js.Value {
	settled := make(chan js.Value, 1)
	then := js.FuncOf(func(_ js.Value, args []js.Value) any {
		settled <- args[0]
		return nil
	})
	defer then.Release()
	promise.Call("then", then)
	return <-settled
}

// reader reads a Uint8Array piece by piece, to spare the module's memory a second copy of an upload.
type reader struct{ rest js.Value }

func (r *reader) Read(into []byte) (int, error) {
	if r.rest.Length() == 0 {
		return 0, io.EOF
	}
	n := js.CopyBytesToGo(into, r.rest)
	r.rest = r.rest.Call("subarray", n)
	return n, nil
}

// progressPause spares the page from drawing its bar at every file, on a core that the workers need.
const progressPause = 200 * time.Millisecond

// writer gathers small writes.
type writer struct {
	*bufio.Writer
	flushed time.Time
}

// Flush is called after each line of progress.
func (w *writer) Flush() {
	if time.Since(w.flushed) >= progressPause {
		_, w.flushed = w.Writer.Flush(), time.Now()
	}
}

type sender struct{ out js.Value }

func (s sender) Write(data []byte) (int, error) {
	s.out.Call("write", toJS(data))
	return len(data), nil
}

func toGo(chunk js.Value) []byte {
	if chunk.IsUndefined() {
		return nil
	}
	data := make([]byte, chunk.Length())
	js.CopyBytesToGo(data, chunk)
	return data
}

func toJS(data []byte) js.Value {
	chunk := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(chunk, data)
	return chunk
}
