package wasm

// The operations that are read or written here.
const (
	opUnreachable  = 0x00
	opNop          = 0x01
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opElse         = 0x05
	opEnd          = 0x0b
	opBr           = 0x0c
	opBrIf         = 0x0d
	opBrTable      = 0x0e
	opReturn       = 0x0f
	opCall         = 0x10
	opCallIndirect = 0x11
	opDrop         = 0x1a
	opSelect       = 0x1b
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opLocalTee     = 0x22
	opGlobalGet    = 0x23
	opGlobalSet    = 0x24
	opFirstAccess  = 0x28 // to memory
	opLastAccess   = 0x3e
	opMemorySize   = 0x3f
	opMemoryGrow   = 0x40
	opI32Const     = 0x41
	opI64Const     = 0x42
	opF32Const     = 0x43
	opF64Const     = 0x44
	opFirstNumeric = 0x45
	opI32AtMost    = 0x4d
	opLastNumeric  = 0xc4
	opExtended     = 0xfc

	// After opExtended.
	lastSaturating = 7
	memoryCopy     = 10
	memoryFill     = 11

	noResult = 0x40 // a block's type
)

type instruction struct {
	op    byte
	arg   int   // the first, if it has any
	table []int // of opBrTable, without its default
	bytes []byte
}

func (in instruction) is(op byte, arg int) bool { return in.op == op && in.arg == arg }

// decode splits a function's body. It fails on any operation that Go does not use.
func decode(body []byte) (locals []byte, code []instruction, ok bool) {
	r := reader{rest: body}
	for range 2 * r.number() { // a count and a type
		r.number()
	}
	locals = body[:len(body)-len(r.rest)]
	for len(r.rest) > 0 && !r.broken {
		code = append(code, r.instruction())
	}
	return locals, code, !r.broken
}

func (r *reader) instruction() instruction {
	start := r.rest
	in := instruction{op: r.byte()}
	switch in.op {
	case opUnreachable, opNop, opElse, opEnd, opReturn, opDrop, opSelect:
	case opBlock, opLoop, opIf, opBr, opBrIf, opCall, opLocalGet, opLocalSet, opLocalTee, opGlobalGet, opGlobalSet,
		opMemorySize, opMemoryGrow, opI32Const, opI64Const:
		in.arg = r.number()
	case opBrTable:
		for range r.number() {
			in.table = append(in.table, r.number())
		}
		in.arg = r.number()
	case opCallIndirect:
		in.arg, _ = r.number(), r.number()
	case opF32Const:
		r.take(4)
	case opF64Const:
		r.take(8)
	case opExtended:
		switch in.arg = r.number(); in.arg {
		case memoryCopy:
			r.take(2)
		case memoryFill:
			r.take(1)
		default:
			r.broken = r.broken || in.arg > lastSaturating
		}
	default:
		if in.op >= opFirstAccess && in.op <= opLastAccess {
			in.arg, _ = r.number(), r.number()
		} else if in.op < opFirstNumeric || in.op > opLastNumeric {
			r.broken = true
		}
	}
	in.bytes = start[:len(start)-len(r.rest)]
	return in
}

// appendConstant pushes a 32-bit number that is not negative.
func appendConstant(out []byte, n int) []byte {
	out = append(out, opI32Const)
	for ; n >= 0x40; n >>= 7 {
		out = append(out, byte(n)|0x80)
	}
	return append(out, byte(n))
}
