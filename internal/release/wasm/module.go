// Package wasm rewrites a module from Go's linker into one that does the same,
// and that a browser downloads, compiles and runs faster.
package wasm

import (
	"encoding/binary"
	"errors"
	"slices"
)

// Codes of WebAssembly's binary format.
const (
	headerSize  = 8
	codeSection = 10
	dataSection = 11
)

var errModule = errors.New("the WebAssembly module is not laid out as Go's linker does")

// Rewrite returns the better module.
func Rewrite(module []byte) ([]byte, error) {
	r := reader{rest: module}
	out := slices.Clone(r.take(headerSize))
	for len(r.rest) > 0 && !r.broken {
		kind, content, ok := r.number(), r.take(r.number()), true
		switch kind {
		case codeSection:
			content, ok = rewriteCode(content)
		case dataSection:
			content, ok = joinData(content)
		}
		if !ok {
			return nil, errModule
		}
		out = appendSized(appendNumber(out, kind), content)
	}
	if r.broken {
		return nil, errModule
	}
	return out, nil
}

func rewriteCode(section []byte) (out []byte, ok bool) {
	r := reader{rest: section}
	count := r.number()
	out = appendNumber(nil, count)
	for range count {
		body := r.take(r.number())
		locals, code, ok := decode(body)
		if !ok {
			return nil, false
		}
		if f, ok := parseFunction(code); ok { // the others have one step, or are in assembly
			body = f.appendTo(slices.Clone(locals))
		}
		out = appendSized(out, body)
	}
	return out, !r.broken && len(r.rest) == 0
}

// joinData rewrites a module's initial memory as one segment. The linker cuts it
// into 100,000 around runs of zeros, and their addresses cost 200 kB once
// compressed, where the zeros cost next to nothing.
func joinData(section []byte) (out []byte, ok bool) {
	r := reader{rest: section}
	var memory []byte
	for range r.number() {
		// An address is signed, but a positive one reads as any other number.
		mode, instruction, address, end, data := r.number(), r.number(), r.number(), r.number(), r.take(r.number())
		if r.broken || mode != 0 || instruction != opI32Const || end != opEnd {
			return nil, false
		}
		memory = append(memory, make([]byte, max(0, address+len(data)-len(memory)))...)
		copy(memory[address:], data)
	}
	head := []byte{1, 0, opI32Const, 0, opEnd} // one segment, in memory 0, at address 0
	return appendSized(head, memory), !r.broken && len(r.rest) == 0
}

func appendNumber(out []byte, n int) []byte { return binary.AppendUvarint(out, uint64(n)) }

func appendSized(out, data []byte) []byte { return append(appendNumber(out, len(data)), data...) }

type reader struct {
	rest   []byte
	broken bool
}

// number reads an unsigned number, or passes over a signed one.
func (r *reader) number() (n int) {
	for shift := 0; !r.broken; shift += 7 {
		b := r.byte()
		if n |= int(b&0x7f) << shift; b < 0x80 {
			break
		}
	}
	return n
}

func (r *reader) byte() byte {
	if data := r.take(1); data != nil {
		return data[0]
	}
	return 0
}

func (r *reader) take(size int) (data []byte) {
	if r.broken = r.broken || size < 0 || size > len(r.rest); !r.broken {
		data, r.rest = r.rest[:size], r.rest[size:]
	}
	return data
}
