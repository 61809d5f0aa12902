package wasm

import "slices"

// writer writes a function with direct jumps. Tables remain at its start and at the head
// of a loop that has a call in it, but are passed over while the counter is 0.
type writer struct {
	function
	out    []byte
	labels []*part // where each open block leads, from the outermost
}

func (f function) appendTo(out []byte) []byte {
	whole := &part{head: f.steps[0], steps: f.steps, loop: nest(f.steps, nil)}
	f.tableSideEntries(whole.loop)
	w := writer{function: f, out: out}
	for _, in := range f.prologue {
		w.write(in.bytes...)
	}
	w.write(opBlock, noResult)
	w.sequence(whole)
	w.write(opEnd, opI32Const, 1, opEnd)
	return w.out
}

func (w *writer) write(code ...byte) { w.out = append(w.out, code...) }

// sequence writes the parts of a loop or of the function, each after the end of its own block.
func (w *writer) sequence(of *part) {
	for _, p := range slices.Backward(of.loop) {
		w.write(opBlock, noResult)
		w.labels = append(w.labels, p)
	}
	if of.hasTable() {
		w.table(of)
	}
	if label, _ := w.find(of.head); label > 0 {
		w.out = appendNumber(append(w.out, opBr), label)
	}
	for _, p := range of.loop {
		w.write(opEnd)
		w.labels = w.labels[:len(w.labels)-1]
		if p.loop == nil {
			w.step(p.head)
			continue
		}
		w.write(opLoop, noResult)
		w.labels = append(w.labels, p)
		w.sequence(p)
		w.write(opEnd)
		w.labels = w.labels[:len(w.labels)-1]
	}
	w.write(opUnreachable)
}

// table leads to the part that holds the counter's step. Browsers compile these tests faster than a br_table.
func (w *writer) table(of *part) {
	type row struct{ count, label int }
	var rows []row
	for rank, p := range of.loop {
		for _, s := range p.steps {
			if s.tabled {
				rows = append(rows, row{s.count, rank + 1})
			}
		}
	}
	slices.SortFunc(rows, func(a, b row) int { return a.count - b.count })
	w.write(opLocalGet, counter, opIf, noResult)
	for i, r := range rows {
		switch {
		case i == len(rows)-1:
			w.out = appendNumber(append(w.out, opBr), r.label)
		case rows[i+1].label != r.label:
			w.write(opLocalGet, counter)
			w.out = appendNumber(append(appendConstant(w.out, r.count), opI32AtMost, opBrIf), r.label)
		}
	}
	w.write(opEnd)
}

// find returns the innermost label that leads to a part with that step in it.
func (w *writer) find(target *step) (label int, in *part) {
	for i, p := range slices.Backward(w.labels) {
		if slices.Contains(p.steps, target) {
			return len(w.labels) - 1 - i, p
		}
	}
	panic("wasm: a jump leads nowhere")
}

// aim sets the counter if a table lies on the way to the target, and returns the label to go to.
func (w *writer) aim(target *step) (label int) {
	label, p := w.find(target)
	if p.hasTable() {
		count := target.count
		if target == p.head {
			count = 0
		}
		w.out = append(appendConstant(w.out, count), opLocalSet, counter)
	}
	return label
}

func (w *writer) step(s *step) {
	for _, e := range s.code {
		switch {
		case e.unwinds:
			w.out = appendNumber(append(w.out, e.op), e.depth+len(w.labels))
		case e.jump != nil:
			label := w.aim(e.jump)
			w.out = appendNumber(append(w.out, opBr), e.depth+label)
		default:
			w.write(e.bytes...)
		}
	}
	if s.next == nil {
		return
	}
	// Label 0 is reached without a branch, unless it is that of the loop that this step ends.
	if label := w.aim(s.next); label > 0 || slices.Contains(w.labels[len(w.labels)-1].steps, s) {
		w.out = appendNumber(append(w.out, opBr), label)
	}
}
