package spreadsheet

import (
	"bytes"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

var declaredEncoding = regexp.MustCompile(`^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)`)

// decoderFor returns what turns the XML document that starts with head into
// UTF-8, or nil if it marks no other encoding.
func decoderFor(head []byte) transform.Transformer {
	if bytes.HasPrefix(head, []byte{0xFF, 0xFE}) || bytes.HasPrefix(head, []byte{0xFE, 0xFF}) {
		return unicode.BOMOverride(transform.Nop)
	}
	// A declaration that reads as ASCII cannot be in UTF-16, whatever it says.
	declared := declaredEncoding.FindSubmatch(head[:min(len(head), 128)])
	if declared == nil || strings.HasPrefix(strings.ToLower(string(declared[1])), "utf") {
		return nil
	}
	if encoding, err := htmlindex.Get(string(declared[1])); err == nil {
		return encoding.NewDecoder()
	}
	return nil
}
