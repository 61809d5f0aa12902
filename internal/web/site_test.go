package web_test

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"

	"tpgen/internal/testkit/labtest"
)

// All the names in these tests are invented.

// awaited returns the value of a JavaScript promise.
func awaited[T any](b *tab, promise string) T {
	b.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](promise, chromedp.EvalAwaitPromise))
	if err != nil {
		b.Fatalf("%.300s: %v", promise, err)
	}
	return value
}

// watchRequests returns a function that lists what the page has asked for since, of any server.
func (b *tab) watchRequests() func() []string {
	var mu sync.Mutex
	var asked []string
	events := chromedp.Events(b.ctx, network.RequestWillBeSent)
	go func() {
		for event, err := range events {
			if err != nil {
				return
			}
			mu.Lock()
			if address := event.Request.URL; !strings.HasPrefix(address, "blob:") && !strings.HasPrefix(address, "data:") {
				asked = append(asked, address)
			}
			mu.Unlock()
		}
	}()
	return func() []string {
		mu.Lock()
		defer mu.Unlock()
		return slices.Clone(asked)
	}
}

func TestSiteWeighsAtMost8MB(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the site")
	}
	if size := len(labtest.Must(siteArchive())); size > 8e6 {
		t.Errorf("the archive has %d bytes", size)
	}
	visit := 0 // from a server that compresses nothing
	for name, data := range hosted(t).files {
		if name != "NOTICES.txt" {
			visit += len(data)
		}
	}
	if visit > 8e6 {
		t.Errorf("a first visit downloads %d bytes", visit)
	}
}

func TestSitePreparesAndMarksWithNoRequest(t *testing.T) {
	h := newHost(t, "chromium")
	h.held = make(chan struct{})
	b := newTab(t, h, sitePath)
	fromPage := b.watchRequests()
	b.do(chromedp.Navigate(b.address))
	b.sees("#loading", "Chargement de tpgen")
	b.until(`(bar => bar.position > 0.4 && bar.position <= 0.5)(document.querySelector("#loading progress"))`)
	b.look("loading")
	close(h.held)
	b.sees("#gallery", "Lièvres et lynx")
	loading := h.requests()
	if downloads := strings.Count(strings.Join(loading, " "), "module.bin"); downloads != 1 {
		t.Errorf("the module was downloaded %d times", downloads)
	}
	before := len(fromPage())
	if before == 0 {
		t.Fatal("the page's requests are not seen")
	}

	prepareThenMark(t, b)
	if asked := append(h.requests(), fromPage()[before:]...); len(asked) > 0 {
		t.Errorf("after loading, the site asked for %q", asked)
	}
	// The browser itself would refuse one, from the page or from a worker.
	const attempt = `fetch(%q).then(() => "sent", () => "refused")`
	try := fmt.Sprintf(attempt, b.address)
	inWorker := fmt.Sprintf(`new Promise(ok => new Worker(URL.createObjectURL(new Blob([%q]))).onmessage = ({data}) => ok(data))`, try+".then(postMessage)")
	if got := awaited[string](b, try) + " " + awaited[string](b, inWorker); got != "refused refused" {
		t.Errorf("requests from the page and from a worker are: %s", got)
	}
}

func TestSiteFromCopiesToFinalMarksAndTheNextDay(t *testing.T) { markOverTwoDays(t, openSite) }

func TestSiteOfflineAndUpdated(t *testing.T) {
	h := newHost(t, "chromium")
	b := newTab(t, h, sitePath)
	runs := func(folder string) {
		t.Helper()
		b.visit()
		b.until(fmt.Sprintf(`(files => files.length > 10 && files.every(f => f.includes(%q)))(
			performance.getEntriesByType("resource").map(e => e.name).filter(name => name.startsWith("http")))`, "/"+folder+"/"))
	}
	first := h.folder
	runs(first)
	b.sees("footer", "s’ouvrira aussi sans connexion")

	// An update whose upload is not finished says so, and does not cost the version that is kept.
	h.update("app-next")
	module := h.files["app-next/module.bin"]
	h.change(func() { h.files["app-next/module.bin"] = module[:len(module)/8] })
	b.do(chromedp.Navigate(b.address))
	b.sees("#loading-failed", "n’a pas pu se charger")
	b.look("loading-failed")
	b.until(`!document.querySelector("main").checkVisibility()`)
	if !awaited[bool](b, fmt.Sprintf(`caches.match(%q).then(Boolean)`, first+"/module.bin")) {
		t.Error("the first version was dropped")
	}

	h.change(func() { h.files["app-next/module.bin"] = module })
	runs("app-next")
	if kept := awaited[[]string](b, `caches.keys()`); len(kept) != 1 || !strings.HasSuffix(kept[0], "app-next") {
		t.Errorf("the browser keeps %q", kept)
	}

	b.server.Close()
	runs("app-next")
	b.click("#gallery [name=hare-lynx]")
	b.click("#generate")
	b.download("tp-hare-lynx.zip")
}

func TestSiteAnswersWhileWorkingAndCancels(t *testing.T) {
	h := newHost(t, "chromium")
	b := newTab(t, h, sitePath)
	b.visit()
	h.requests()
	b.click("#gallery [name=hare-lynx]")
	b.click("[name=audience][value=variants]")
	b.write("#variants", "60")
	b.click("#generate")
	const underWay = `(bar => bar.checkVisibility() && bar.position > 0 && bar.position < 1)(document.querySelector("#generate-progress"))`
	b.until(underWay)
	b.look("working")
	b.write("[name=a]", "0,002")
	b.sees("#facts", "(150 ; 25)")
	b.until(underWay)

	b.click(".cancel")
	b.until(`document.querySelector("#generate-progress").hidden && document.activeElement.id === "generate"`)
	b.until(`!document.querySelector("#generate-error").textContent && !document.querySelector("#generated").textContent`)
	b.write("#variants", "2")
	b.click("#generate")
	if made := openZip(t, b.download("tp-hare-lynx.zip")); made.file("tp-02") == nil {
		t.Error("the batch lacks a variant")
	}
	if asked := h.requests(); len(asked) > 0 {
		t.Errorf("starting again asked for %q", asked)
	}
}

func TestSiteRehearsesUnseenAndGivesWay(t *testing.T) {
	b := openSite(t)
	b.until(`(post => Worker.prototype.postMessage = function (message, ...rest) {
		if (message.request?.path === "/api/generate") window.batches = (window.batches ?? 0) + 1;
		post.call(this, message, ...rest);
	})(Worker.prototype.postMessage)`)
	b.click("#gallery [name=hare-lynx]")
	b.until(`window.batches === 1 && document.querySelector("#generate-progress").hidden`)
	b.write("[name=a]", "0,002")
	b.sees("#facts", "(150 ; 25)")
	b.click("#generate")
	if made := openZip(t, b.download("tp-hare-lynx.zip")); made.file("tp") == nil {
		t.Error("the batch is not the one asked for")
	}
}
