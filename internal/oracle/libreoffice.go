package oracle

import (
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Convert opens files in headless LibreOffice, saves each in format ("xlsx",
// "ods", "csv", "pdf") and returns the new paths in the same order. The files'
// base names must differ. Starting LibreOffice takes seconds, so pass all of a
// test's files in one call.
//
// LibreOffice trusts the results stored in a file. To test a formula, store none.
func Convert(tb testing.TB, format string, files ...string) []string {
	tb.Helper()
	soffice := Require(tb, "soffice", "apt-get install libreoffice-calc")
	dir := tb.TempDir()
	// With a profile of its own, this run does not hand its work to another one.
	profile := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(tb.TempDir()), "/")}
	args := []string{"-env:UserInstallation=" + profile.String(), "--headless", "--convert-to", format, "--outdir", dir}
	output, err := exec.CommandContext(tb.Context(), soffice, append(args, files...)...).CombinedOutput()
	if err != nil {
		tb.Fatalf("LibreOffice: %v\n%s", err, output)
	}
	saved := make([]string, len(files))
	for i, file := range files {
		base := filepath.Base(file)
		saved[i] = filepath.Join(dir, strings.TrimSuffix(base, filepath.Ext(base))+"."+format)
		if _, err := os.Stat(saved[i]); err != nil {
			tb.Fatalf("LibreOffice did not convert %s: %v\n%s", file, err, output)
		}
	}
	return saved
}
