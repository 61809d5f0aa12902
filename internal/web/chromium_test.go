package web_test

import (
	"context"
	"encoding/base64"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"

	"tpgen/internal/msg"
	"tpgen/internal/testkit/labtest"
	"tpgen/internal/testkit/programs"
	"tpgen/internal/web"
)

// tab is the page, open in headless Chromium on a small laptop's screen.
type tab struct {
	testing.TB
	ctx       context.Context
	server    *httptest.Server
	address   string // of the page
	downloads string
}

// openTab opens the page that the program serves.
func openTab(t testing.TB) *tab {
	t.Helper()
	b := newTab(t, web.Handler(msg.French), "/")
	b.visit()
	return b
}

func (b *tab) visit() {
	b.Helper()
	b.do(chromedp.Navigate(b.address))
	b.sees("#gallery", "Lièvres et lynx")
	b.sees("#gallery h3", "Terminale, mathématiques expertes")
}

// newTab starts a browser with a new profile, and a server that has the page at path.
func newTab(t testing.TB, server http.Handler, path string) *tab {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(programs.Require(t, "chromium", "apt-get install chromium")), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.WSURLReadTimeout(time.Minute))
	// Back must rebuild the page from what it kept. One brought back whole would prove nothing, and never fires a load event.
	options = append(options, chromedp.Flag("disable-back-forward-cache", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // Chromium does not start as root without it
	}
	b := &tab{TB: t, server: httptest.NewServer(server), downloads: t.TempDir()}
	b.address = b.server.URL + path
	t.Cleanup(b.server.Close)
	ctx, cancel := context.WithTimeout(context.WithoutCancel(t.Context()), 5*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	b.ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	b.do(chromedp.EmulateViewport(1280, 720))
	labtest.Must(chromedp.CallBrowser(b.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: b.downloads}))
	return b
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.Fatal(err)
	}
}

func (b *tab) click(selector string) {
	b.Helper()
	b.do(chromedp.Click(chromedp.CSS(selector)))
}

// write replaces what a field holds, with the keyboard.
func (b *tab) write(selector, text string) {
	b.Helper()
	b.until(fmt.Sprintf(`(e => (e.focus(), e.select ? e.select() : getSelection().selectAllChildren(e), true))(document.querySelector(%q))`, selector))
	b.do(chromedp.KeyEvent(text))
}

func (b *tab) choose(selector string, paths ...string) {
	b.Helper()
	b.do(chromedp.SetUploadFiles(chromedp.CSS(selector), paths))
}

// drop drops files on a zone.
func (b *tab) drop(selector string, paths ...string) {
	b.Helper()
	var files []string
	for _, path := range paths {
		files = append(files, fmt.Sprintf(`new File([Uint8Array.from(atob(%q), c => c.charCodeAt(0))], %q)`, base64.StdEncoding.EncodeToString(labtest.Must(os.ReadFile(path))), filepath.Base(path)))
	}
	b.until(fmt.Sprintf(`(d => ([%s].forEach(f => d.items.add(f)),
		document.querySelector(%q).dispatchEvent(new DragEvent("drop", {dataTransfer: d})), true))(new DataTransfer())`, strings.Join(files, ","), selector))
}

// until waits for a JavaScript condition.
func (b *tab) until(condition string) {
	b.Helper()
	if _, err := chromedp.Run(b.ctx, chromedp.Poll[bool]("Boolean("+condition+")", chromedp.WithPollingInterval(20*time.Millisecond), chromedp.WithPollingTimeout(90*time.Second))); err != nil {
		text, _ := chromedp.Run(b.ctx, chromedp.Evaluate[string]("document.body.innerText"))
		b.Fatalf("waiting for %s: %v\nThe page says:\n%s", condition, err, text)
	}
}

// sees waits for a visible element to hold text, whatever its kind of spaces.
func (b *tab) sees(selector, text string) {
	b.Helper()
	b.until(fmt.Sprintf(`[...document.querySelectorAll(%q)].some(e => e.checkVisibility() && e.textContent.replace(/\s+/g, " ").includes(%q))`, selector, text))
}

// download waits for a file to arrive, and returns its path.
func (b *tab) download(name string) string {
	b.Helper()
	path := filepath.Join(b.downloads, name)
	for b.ctx.Err() == nil {
		if info, err := os.Stat(path); err == nil && info.Size() > 0 {
			return path
		}
		time.Sleep(20 * time.Millisecond)
	}
	b.Fatalf("%s was not downloaded", name)
	return ""
}

// look checks that nothing overflows the screen sideways and that every control
// has a name. It saves a screenshot if TPGEN_SCREENSHOTS names a folder.
func (b *tab) look(name string) {
	b.Helper()
	b.until(`document.fonts.status === "loaded" && document.documentElement.scrollWidth <= innerWidth`)
	b.until(`[...document.querySelectorAll("button, input, select, textarea, a")].every(e => !e.checkVisibility() || e.labels?.[0]?.textContent.trim() || e.ariaLabel || e.textContent)`)
	if dir := os.Getenv("TPGEN_SCREENSHOTS"); dir != "" {
		labtest.Check(os.WriteFile(filepath.Join(dir, name+".png"), labtest.Must(chromedp.Run(b.ctx, chromedp.CaptureScreenshot())), 0o666))
	}
}
