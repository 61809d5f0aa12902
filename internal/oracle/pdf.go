package oracle

import (
	"bytes"
	"os/exec"
	"testing"
)

// PDFText returns a PDF's text as Poppler extracts it, in the order it was
// drawn, with a form feed after each page. A warning from Poppler fails the test.
func PDFText(tb testing.TB, data []byte) string {
	tb.Helper()
	command := exec.CommandContext(tb.Context(), Require(tb, "pdftotext", "apt-get install poppler-utils"), "-raw", "-", "-")
	var warnings bytes.Buffer
	command.Stdin, command.Stderr = bytes.NewReader(data), &warnings
	text, err := command.Output()
	if err != nil || warnings.Len() > 0 {
		tb.Fatalf("pdftotext: %v: %s", err, &warnings)
	}
	return string(text)
}
