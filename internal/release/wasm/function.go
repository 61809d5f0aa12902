package wasm

import "slices"

// Go compiles a function to numbered steps, inside a loop that starts with a table:
//
//	global.get SP, local.set 1
//	block                  left to switch goroutines; only if there are calls
//	  loop                 only if there are jumps
//	    block … block      one for each step
//	      local.get 0, br_table
//	    end, step 0, end, step 1 … end, last step
//	  end
//	  unreachable
//	end, i32.const 1
//
// Local 0, the counter, tells where a goroutine resumes. But every jump also sets
// it and goes round through the table, which is slow to run and slower to optimise.
const (
	counter       = 0
	firstRegister = 2 // among the locals
)

type function struct {
	prologue []instruction
	steps    []*step
	byCount  []*step // the table
}

// step is code that is only entered at its start.
type step struct {
	code  []exit
	next  *step // that it runs into, if any
	count int   // the highest value of the counter that leads here
	// tabled tells that the step must still be reached through the counter.
	tabled bool
}

// exit is an instruction, and where it leads if that is out of its step.
type exit struct {
	instruction
	depth   int // in the step's own blocks
	jump    *step
	unwinds bool
}

// parseFunction fails if the code has another shape.
func parseFunction(code []instruction) (f function, ok bool) {
	skip := func(op byte, arg int) bool {
		found := len(code) > 0 && code[0].is(op, arg)
		if found {
			code = code[1:]
		}
		return found
	}
	f.prologue = code[:min(2, len(code))]
	if !skip(opGlobalGet, 0) || !skip(opLocalSet, 1) {
		return f, false
	}
	calls := len(code) > 3 && code[len(code)-2].is(opI32Const, 1) && skip(opBlock, noResult)
	jumps := skip(opLoop, noResult)
	for skip(opBlock, noResult) {
		f.steps = append(f.steps, &step{})
	}
	if len(f.steps) == 0 || !skip(opLocalGet, counter) || code[0].op != opBrTable || code[1].op != opEnd {
		return f, false
	}
	for count, rank := range append(code[0].table, code[0].arg) {
		f.byCount, f.steps[rank].count = append(f.byCount, f.steps[rank]), count
	}
	code = code[2:]
	for rank, s := range f.steps {
		loop, unwind := -1, -1 // their labels, seen from this step
		outside := len(f.steps) - 1 - rank
		if jumps {
			loop, outside = outside, outside+1
		}
		if calls {
			unwind = outside
		}
		if code, ok = f.parseStep(s, code, loop, unwind); !ok {
			return f, false
		}
	}
	f.link()
	return f, true
}

// parseStep reads up to the end of the step, and returns what follows.
func (f function) parseStep(s *step, code []instruction, loop, unwind int) (rest []instruction, ok bool) {
	depth := 0
	for i, in := range code {
		e := exit{instruction: in, depth: depth}
		switch label := in.arg - depth; in.op {
		case opBlock, opLoop, opIf:
			depth++
		case opEnd:
			if depth--; depth < 0 {
				return code[i+1:], true
			}
		case opBrTable:
			return nil, false
		case opBr, opBrIf:
			switch {
			case label < 0:
			case label == unwind:
				e.unwinds = true
			case label == loop && in.op == opBr && i >= 2 && code[i-2].op == opI32Const && code[i-1].is(opLocalSet, counter):
				s.code, e.jump = s.code[:len(s.code)-2], f.byCount[min(code[i-2].arg, len(f.byCount)-1)]
			default:
				return nil, false
			}
		}
		s.code = append(s.code, e)
	}
	return nil, false
}

// link finds what each step runs into, and where a goroutine can resume: at the
// start, after a call, and at the bare call that runs what was deferred, after a recovery.
func (f function) link() {
	f.steps[0].tabled = true
	for rank, s := range f.steps[:len(f.steps)-1] {
		last := exit{instruction: instruction{op: opNop}}
		if len(s.code) > 0 {
			last = s.code[len(s.code)-1]
		}
		if last.op != opBr && last.op != opReturn && last.op != opUnreachable {
			s.next = f.steps[rank+1]
		}
		if last.unwinds {
			f.steps[rank+1].tabled = true
			s.tabled = s.tabled || !slices.ContainsFunc(s.code, func(e exit) bool { return e.op == opLocalGet && e.arg >= firstRegister })
		}
	}
}

// targets lists the steps that can follow, next last.
func (s *step) targets() (all []*step) {
	for _, e := range s.code {
		if e.jump != nil {
			all = append(all, e.jump)
		}
	}
	if s.next != nil {
		all = append(all, s.next)
	}
	return all
}
