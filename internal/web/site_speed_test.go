package web_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"tpgen/internal/testkit/labtest"
)

// The target is at most 4. Each round opens the site in a new browser, and times the click up to the zip on disk.
// The click comes as soon as the lab shows, or after the time that it takes to fill in the page.
func BenchmarkSiteClassAgainstProgram(b *testing.B) {
	b.Run("at-once", func(b *testing.B) { classAgainstProgram(b, 0) })
	b.Run("after-10s", func(b *testing.B) { classAgainstProgram(b, 10*time.Second) })
}

func classAgainstProgram(b *testing.B, filling time.Duration) {
	program := filepath.Join(b.TempDir(), "tpgen")
	run := func(name string, args ...string) {
		if output, err := exec.CommandContext(b.Context(), name, args...).CombinedOutput(); err != nil {
			b.Fatalf("%v\n%s", err, output)
		}
	}
	run("go", "build", "-o", program, "tpgen/cmd/tpgen")
	newHost(b, "chromium") // builds the site
	var opening, site, native time.Duration
	timed := func(total *time.Duration, work func()) {
		start := time.Now()
		work()
		*total += time.Since(start)
	}
	for b.Loop() {
		timed(&native, func() { run(program, "generate", "--variants", "35", "--out", b.TempDir()) })
		tab := newTab(b, newHost(b, "chromium"), sitePath)
		timed(&opening, tab.visit)
		tab.click("#gallery [name=hare-lynx]")
		tab.click("[name=audience][value=variants]")
		time.Sleep(filling)
		timed(&site, func() {
			tab.click("#generate")
			labtest.Check(os.Remove(tab.download("tp-hare-lynx.zip")))
		})
		labtest.Check(chromedp.Cancel(tab.ctx))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(opening.Seconds()/float64(b.N), "s-to-open")
	b.ReportMetric(site.Seconds()/float64(b.N), "s")
	b.ReportMetric(native.Seconds()/float64(b.N), "s-native")
	b.ReportMetric(float64(site)/float64(native), "x-the-program's-time")
}
