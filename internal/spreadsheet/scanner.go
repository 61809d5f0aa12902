package spreadsheet

import (
	"bytes"
	"errors"
	"io"
	"sync"

	"golang.org/x/text/transform"
)

// scanner is a streaming XML tokeniser that does not allocate. It stands in for
// encoding/xml, which is about twenty times slower on sheet data. It knows names
// by their local part only, and expands no entities but the predefined ones.
//
// The slices it returns are valid until it moves on.
type scanner struct {
	*quota
	source   io.Reader
	buffer   *[bufferSize]byte // borrowed
	data     []byte            // read so far; tokens start at pos
	pos      int
	finished bool // source has no more

	open     []byte // the names of the open elements, end to end
	starts   []int  // where each begins in open
	empty    bool   // the current element closes itself
	local    span   // of the current start tag
	attrs    []attribute
	chars    span // of the current text
	verbatim bool // the text is a CDATA section
	scratch  []byte
}

// span is a place in scanner.data.
type span struct{ from, to int }

type attribute struct{ local, value span }

type token uint8

const (
	noToken token = iota // the end of the document, or a failure
	startTag
	endTag
	charData
	ignored    // a comment, a declaration or a processing instruction
	incomplete // more data is needed
)

const (
	bufferSize    = 32 << 10
	maxTokenSize  = 16 << 20 // flat OpenDocument holds each picture as one text
	maxNesting    = 256
	maxAttributes = 1024
	maxNameSize   = 1024
)

var errMalformed = errors.New("malformed XML")

var buffers = sync.Pool{New: func() any { return new([bufferSize]byte) }}

func newScanner(source io.Reader, q *quota) *scanner {
	s := &scanner{quota: q, source: source, buffer: buffers.Get().(*[bufferSize]byte)}
	s.data = s.buffer[:0]
	s.fill()
	if decoder := decoderFor(s.data); decoder != nil {
		whole := io.MultiReader(bytes.NewReader(bytes.Clone(s.data)), source)
		s.source = transform.NewReader(whole, decoder)
		s.data, s.finished = s.data[:0], false
	}
	return s
}

// release gives back the buffer, after which s must not be used.
func (s *scanner) release() { buffers.Put(s.buffer) }

// fill drops what was scanned and reads more. It reports whether it got any.
func (s *scanner) fill() bool {
	if s.finished || s.err != nil {
		return false
	}
	kept := copy(s.data, s.data[s.pos:])
	if kept >= maxTokenSize {
		s.fail(tooLarge(TextSize))
		return false
	}
	if kept == cap(s.data) {
		s.data = append(make([]byte, 0, 2*kept), s.data...)
	}
	data, size := s.data[:cap(s.data)], kept
	for size < len(data) && !s.finished {
		n, err := s.source.Read(data[size:])
		size += n
		if s.finished = err != nil; s.finished && !errors.Is(err, io.EOF) {
			s.fail(err)
		}
	}
	s.data, s.pos = data[:size], 0
	return s.spendParsed(size-kept) && size > kept
}

func (s *scanner) at(p span) []byte { return s.data[p.from:p.to] }

// depth returns the number of open elements, the current one included.
func (s *scanner) depth() int { return len(s.starts) }

func (s *scanner) pop() {
	last := len(s.starts) - 1
	s.open, s.starts, s.empty = s.open[:s.starts[last]], s.starts[:last], false
}

// next moves to the next tag or text. An element that closes itself gives two tags.
func (s *scanner) next() token {
	if s.empty {
		s.pop()
		return endTag
	}
	for s.err == nil {
		switch t := s.scan(); t {
		case ignored:
		case incomplete:
			if !s.fill() {
				if s.depth() > 0 {
					s.fail(io.ErrUnexpectedEOF)
				}
				return noToken
			}
		case noToken:
			s.fail(errMalformed)
		default:
			return t
		}
	}
	return noToken
}

// scan reads one token from what is in the buffer.
func (s *scanner) scan() token {
	rest := s.data[s.pos:]
	if len(rest) < 2 {
		return incomplete
	}
	if rest[0] != '<' {
		n := bytes.IndexByte(rest, '<')
		if n < 0 {
			return incomplete
		}
		s.chars, s.verbatim = span{s.pos, s.pos + n}, false
		s.pos += n
		return charData
	}
	switch rest[1] {
	case '/':
		return s.scanEndTag()
	case '?':
		return s.scanPast(2, "?>", ignored)
	case '!':
		return s.scanDeclaration(rest)
	}
	return s.scanStartTag()
}

func (s *scanner) scanDeclaration(rest []byte) token {
	switch {
	case bytes.HasPrefix(rest, []byte("<!--")):
		return s.scanPast(4, "-->", ignored)
	case bytes.HasPrefix(rest, []byte("<![CDATA[")):
		return s.scanPast(9, "]]>", charData)
	}
	t := s.scanPast(2, ">", ignored)
	if t == ignored && bytes.ContainsAny(s.at(s.chars), "[<") {
		return noToken // a document type that declares entities
	}
	return t
}

// scanPast reads a token of the given kind from its opening to its closing mark.
func (s *scanner) scanPast(opening int, closing string, kind token) token {
	from := s.pos + opening
	n := bytes.Index(s.data[from:], []byte(closing))
	if n < 0 {
		return incomplete
	}
	s.chars, s.verbatim, s.pos = span{from, from + n}, true, from+n+len(closing)
	return kind
}

func (s *scanner) scanEndTag() token {
	if s.depth() == 0 {
		return noToken
	}
	name := s.open[s.starts[s.depth()-1]:]
	i := skipSpace(s.data, s.pos+2+len(name))
	if i >= len(s.data) {
		return incomplete
	}
	if s.data[i] != '>' || !bytes.HasPrefix(s.data[s.pos+2:], name) {
		return noToken
	}
	s.pos = i + 1
	s.pop()
	return endTag
}

func (s *scanner) scanStartTag() token {
	data := s.data
	s.local, s.attrs = scanName(data, s.pos+1), s.attrs[:0]
	i := skipSpace(data, s.local.to)
	for i < len(data) && data[i] != '>' && data[i] != '/' {
		local := scanName(data, i)
		equals := skipSpace(data, local.to)
		quote := skipSpace(data, equals+1)
		if quote >= len(data) {
			return incomplete
		}
		if data[equals] != '=' || (data[quote] != '"' && data[quote] != '\'') || len(s.attrs) == maxAttributes {
			return noToken
		}
		n := bytes.IndexByte(data[quote+1:], data[quote])
		if n < 0 {
			return incomplete
		}
		s.attrs = append(s.attrs, attribute{local, span{quote + 1, quote + 1 + n}})
		i = skipSpace(data, quote+n+2)
	}
	empty := i < len(data) && data[i] == '/'
	if empty {
		i++
	}
	if i >= len(data) {
		return incomplete
	}
	name := data[s.pos+1 : s.local.to]
	if data[i] != '>' || len(name) == 0 || len(name) > maxNameSize || s.depth() == maxNesting {
		return noToken
	}
	s.starts = append(s.starts, len(s.open))
	s.open = append(s.open, name...)
	s.pos, s.empty = i+1, empty
	return startTag
}

var endsName = [256]bool{' ': true, '\t': true, '\n': true, '\r': true, '>': true, '/': true, '=': true, ':': true}

// scanName returns the local part of the name that starts at data[i].
func scanName(data []byte, i int) span {
	from := i
	for ; i < len(data); i++ {
		if c := data[i]; endsName[c] {
			if c != ':' {
				break
			}
			from = i + 1
		}
	}
	return span{from, i}
}

func skipSpace(data []byte, i int) int {
	for i < len(data) && data[i] <= ' ' {
		i++
	}
	return i
}
