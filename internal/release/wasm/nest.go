package wasm

import "slices"

// part is a step, or a loop that starts with that step.
type part struct {
	head  *step
	steps []*step // all, at any depth
	loop  []*part // nil for a single step
}

// nest orders steps so that a jump only goes back to the head of a loop that it is in.
// The loops are the strongly connected components (Tarjan), nested in turn without
// the jumps to their head, which is nil for a whole function.
func nest(steps []*step, head *step) (parts []*part) {
	const unseen, placed = -1, 1 << 30
	rank := map[*step]int{} // in the stack
	for _, s := range steps {
		rank[s] = unseen
	}
	var stack []*step
	var visit func(*step) int
	visit = func(s *step) (lowest int) {
		own := len(stack)
		rank[s], lowest, stack = own, placed, append(stack, s)
		for _, target := range s.targets() {
			reached, inside := rank[target]
			if !inside || target == head {
				continue
			}
			if reached == unseen {
				reached = visit(target)
			}
			lowest = min(lowest, reached)
		}
		if lowest < own {
			return lowest
		}
		p := &part{head: s, steps: slices.Clone(stack[own:])}
		for _, member := range p.steps {
			rank[member] = placed
		}
		if lowest == own {
			p.loop = nest(p.steps, s)
		}
		parts, stack = append(parts, p), stack[:own]
		return placed
	}
	for _, s := range steps {
		if rank[s] == unseen {
			visit(s)
		}
	}
	slices.Reverse(parts)
	return parts
}

// tableSideEntries finds the jumps into the middle of a loop, which WebAssembly has no way to write.
func (f function) tableSideEntries(parts []*part) {
	owner := map[*step]*part{}
	for _, p := range parts {
		for _, s := range p.steps {
			owner[s] = p
		}
	}
	for _, p := range parts {
		for _, s := range p.steps {
			for _, target := range s.targets() {
				if into := owner[target]; into != nil && into != p && target != into.head {
					target.tabled = true
				}
			}
		}
		f.tableSideEntries(p.loop)
	}
}

// hasTable reports whether the part can be entered elsewhere than at its head.
func (p *part) hasTable() bool {
	return slices.ContainsFunc(p.steps[1:], func(s *step) bool { return s.tabled })
}
