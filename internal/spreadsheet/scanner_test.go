package spreadsheet

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
)

// transcript lists tags and the texts between them.
type transcript struct {
	tokens []string
	text   []byte
}

func (t *transcript) tag(tag string) {
	t.tokens, t.text = append(t.tokens, string(t.text), tag), nil
}

func scanned(document string) ([]string, error) {
	s := newScanner(strings.NewReader(document), new(quota))
	defer s.release()
	var t transcript
	for {
		switch s.next() {
		case noToken:
			return t.tokens, s.err
		case charData:
			t.text = s.appendChars(t.text)
		case endTag:
			t.tag("end")
		case startTag:
			tag := string(s.name())
			for _, a := range s.attrs {
				tag += fmt.Sprintf(" %s=%q", s.at(a.local), s.value(a))
			}
			t.tag(tag)
		}
	}
}

// decoded is scanned by encoding/xml. It fails on what the scanner leaves out
// by design: document types, and names that are not a prefix and a local part.
func decoded(document string) ([]string, error) {
	decoder := xml.NewDecoder(strings.NewReader(document))
	var t transcript
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return t.tokens, nil
		}
		if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case xml.Directive:
			return nil, errors.ErrUnsupported
		case xml.CharData:
			t.text = append(t.text, token...)
		case xml.EndElement:
			t.tag("end")
		case xml.StartElement:
			tag, names := token.Name.Local, token.Name.Local
			for _, a := range token.Attr {
				tag += fmt.Sprintf(" %s=%q", a.Name.Local, a.Value)
				names += a.Name.Local
			}
			if t.tag(tag); strings.Contains(names, ":") {
				return nil, errors.ErrUnsupported
			}
		}
	}
}

const sampleXML = `<?xml version="1.0"?><x:a b = '1 > "0"' y:c="&lt;&#233;&#xE9;"><!-- <b> --><d/>é&amp;<![CDATA[<&amp;]]><e></e ></x:a>`

// FuzzScanner compares the scanner with encoding/xml, with the end of its
// buffer at any place in the document.
func FuzzScanner(f *testing.F) {
	for cut := range len(sampleXML) {
		f.Add(sampleXML, uint8(cut))
	}
	f.Add(`<a b="`+strings.Repeat("c", 3*bufferSize)+`"/>`, uint8(0))
	f.Fuzz(func(t *testing.T, document string, cut uint8) {
		got, err := scanned("<!--" + strings.Repeat(" ", bufferSize-7-int(cut)) + "-->" + document)
		want, errWant := decoded(document)
		// The scanner keeps carriage returns, and has limits of its own.
		if errWant != nil || strings.Contains(document, "\r") || len(want) > maxNesting || len(document) > maxNameSize && err != nil {
			return
		}
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %q, %v\nwant %q", got, err, want)
		}
	})
}

func TestSkipAcrossBuffers(t *testing.T) {
	for padding := bufferSize - 40; padding < bufferSize; padding++ {
		s := newScanner(strings.NewReader("<a><row>"+strings.Repeat(" ", padding)+"<rows></rows></row ><b/></a>"), new(quota))
		s.find(0, "row")
		if s.skip(); !s.child(1) || !s.is("b") {
			t.Fatalf("lost after %d bytes: %v", padding, s.err)
		}
		s.release()
	}
}

func BenchmarkScanner(b *testing.B) {
	document := "<row>" + strings.Repeat(`<c r="E3" s="0" t="n"><f>E2*(1+$B$7)-$B$8*E2*F2</f><v>199.897654321</v></c>`, 6000) + "</row>"
	b.Run("own", func(b *testing.B) {
		for b.Loop() {
			s := newScanner(strings.NewReader(document), new(quota))
			s.finish()
			s.release()
		}
	})
	b.Run("encoding-xml", func(b *testing.B) {
		for b.Loop() {
			decoder := xml.NewDecoder(strings.NewReader(document))
			for err := error(nil); err == nil; {
				_, err = decoder.RawToken()
			}
		}
	})
}
