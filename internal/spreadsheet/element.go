package spreadsheet

import (
	"bytes"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// descendant moves to the next element inside the one open at depth.
func (s *scanner) descendant(depth int) bool {
	for s.depth() >= depth {
		switch s.next() {
		case startTag:
			return true
		case noToken:
			return false
		}
	}
	return false
}

// child moves to the next element directly inside the one open at depth.
func (s *scanner) child(depth int) bool {
	for s.descendant(depth) {
		if s.depth() == depth+1 {
			return true
		}
	}
	return false
}

// find moves to the next element called name inside the one open at depth.
func (s *scanner) find(depth int, name string) bool {
	for s.descendant(depth) {
		if s.is(name) {
			return true
		}
	}
	return false
}

// finish reads to the end of the document, where a zip entry's checksum is verified.
func (s *scanner) finish() {
	for more := true; more; {
		more = s.next() != noToken
	}
}

// skip leaves the current element by searching for its end tag, much faster
// than tokenising. The element must hold no other of the same name.
func (s *scanner) skip() {
	if s.empty {
		s.pop()
		return
	}
	s.scratch = append(append(s.scratch[:0], "</"...), s.open[s.starts[s.depth()-1]:]...)
	for mark := s.scratch; s.err == nil; {
		rest := s.data[s.pos:]
		n := bytes.Index(rest, mark)
		switch {
		case n < 0 || n+len(mark) == len(rest):
			s.pass(max(len(rest)-len(mark), 0))
			if !s.fill() {
				s.fail(io.ErrUnexpectedEOF)
			}
		case endsName[rest[n+len(mark)]]:
			s.pass(n)
			s.next()
			return
		default:
			s.pos += n + len(mark)
		}
	}
}

// pass moves over n bytes, which do not count as parsed.
func (s *scanner) pass(n int) {
	s.pos += n
	s.parsed -= int64(n)
}

// name returns the local name of the element just entered.
func (s *scanner) name() []byte { return s.at(s.local) }

func (s *scanner) is(name string) bool { return string(s.name()) == name }

// attr returns an attribute of the element just entered, or nil. The next call
// may overwrite it.
func (s *scanner) attr(local string) []byte {
	for _, a := range s.attrs {
		if string(s.at(a.local)) == local {
			return s.value(a)
		}
	}
	return nil
}

func (s *scanner) value(a attribute) []byte {
	raw := s.at(a.value)
	if bytes.IndexByte(raw, '&') < 0 {
		return raw
	}
	s.scratch = appendUnescaped(s.scratch[:0], raw)
	return s.scratch
}

// attrText returns an attribute as text to be kept.
func (s *scanner) attrText(local string) string { return s.keep(s.attr(local)) }

// attrInt returns an attribute that is a natural number, or otherwise.
func (s *scanner) attrInt(local string, otherwise int) int { return natural(s.attr(local), otherwise) }

// appendChars appends the current text.
func (s *scanner) appendChars(dst []byte) []byte {
	if len(dst) > maxTokenSize {
		s.fail(tooLarge(TextSize))
		return dst
	}
	if s.verbatim {
		return append(dst, s.at(s.chars)...)
	}
	return appendUnescaped(dst, s.at(s.chars))
}

// appendText appends all the text inside the current element, and leaves it.
func (s *scanner) appendText(dst []byte) []byte {
	for depth := s.depth(); s.depth() >= depth; {
		switch s.next() {
		case charData:
			dst = s.appendChars(dst)
		case noToken:
			return dst
		}
	}
	return dst
}

// content returns the text inside the current element, to be kept.
func (s *scanner) content() string { return s.keep(s.appendText(nil)) }

func appendUnescaped(dst, raw []byte) []byte {
	for {
		i := bytes.IndexByte(raw, '&')
		if i < 0 {
			return append(dst, raw...)
		}
		r, n := entity(raw[i:])
		dst, raw = utf8.AppendRune(append(dst, raw[:i]...), r), raw[i+n:]
	}
}

// entity decodes the entity that starts raw. An unknown one is left as it is.
func entity(raw []byte) (r rune, size int) {
	name, _, ok := bytes.Cut(raw[1:min(len(raw), 32)], []byte(";"))
	if !ok {
		return '&', 1
	}
	size = len(name) + 2
	switch string(name) {
	case "amp":
		return '&', size
	case "lt":
		return '<', size
	case "gt":
		return '>', size
	case "quot":
		return '"', size
	case "apos":
		return '\'', size
	}
	digits, numeric := bytes.CutPrefix(name, []byte("#"))
	digits, hexadecimal := bytes.CutPrefix(digits, []byte("x"))
	base := 10
	if hexadecimal {
		base = 16
	}
	if code, err := strconv.ParseUint(string(digits), base, 21); numeric && err == nil {
		return rune(code), size
	}
	return '&', 1
}

func validText(text []byte) string { return strings.ToValidUTF8(string(text), "\uFFFD") }

// natural parses digits, stopping at a value beyond every limit.
func natural(digits []byte, otherwise int) int {
	if len(digits) == 0 {
		return otherwise
	}
	n := 0
	for _, c := range digits {
		if c < '0' || c > '9' {
			return otherwise
		}
		n = min(n*10+int(c-'0'), 1<<27)
	}
	return n
}

// finite parses a stored number.
func finite(text []byte) (float64, bool) {
	x, err := strconv.ParseFloat(string(bytes.TrimSpace(text)), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, false
	}
	return x, true
}
