package marking

import (
	"cmp"
	"math"
	"slices"

	"tpgen/internal/lab/key"
	"tpgen/internal/maths/expr"
	"tpgen/internal/spreadsheet/calc"
)

// probe is one step of a table, run from a state of tpgen's choosing.
type probe struct {
	*trial
	n      int
	state  []float64
	forced []override
}

func (t *trial) probe(n int, state []float64, column int) probe {
	p := probe{trial: t, n: n, state: state}
	for j, v := range step(t.model, state) {
		p.forced = append(p.forced, override{t.cells[n-1][j], state[j]})
		if j != column {
			p.forced = append(p.forced, override{t.cells[n][j], v})
		}
	}
	return p
}

func (p probe) with(forced ...override) probe {
	p.forced = slices.Concat(p.forced, forced)
	return p
}

func (p probe) newRun() *calc.Run {
	run := p.from(p.state)
	for _, o := range p.forced {
		run.Set(o.at, o.value)
	}
	return run
}

func (p probe) value(at ref) float64 {
	v, _ := number(p.newRun().Value(at))
	return v
}

// helpersOf lists the helper cells that a cell reads directly, in the order of the sheet.
func (t *trial) helpersOf(at ref) []ref {
	helpers := slices.DeleteFunc(t.reads(at), func(read ref) bool { return !t.isHelper(t.cells, read) })
	slices.SortFunc(helpers, func(a, b ref) int { return cmp.Or(a.Sheet-b.Sheet, a.Row-b.Row, a.Col-b.Col) })
	return helpers
}

// culprit follows a cell that should give want back through its helpers. A
// helper is at fault if its value is no part of the right calculation, and one
// that is puts the cell right.
func (p probe) culprit(at ref, want float64, parts []float64) ref {
	for _, helper := range p.helpersOf(at) {
		own := p.value(helper)
		if slices.ContainsFunc(parts, func(v float64) bool { return near(own, v, 0) }) {
			continue
		}
		run := p.newRun()
		for _, v := range parts {
			run.Set(helper, v)
			if got, _ := number(run.Value(at)); near(got, want, 0) && expr.Finite(own) {
				return p.culprit(helper, v, parts)
			}
		}
	}
	return at
}

// partsOf lists what a student may put in a helper column on the way to
// species i's rule at a state: any of its terms, or of their factors, alone or together.
func (t *trial) partsOf(i int, state []float64) []float64 {
	value := func(n *expr.Node) float64 { return t.rules.Bind(n).Eval(t.rules.Symbols(), state) }
	var parts []float64
	t.rules.Species[i].Rule.Walk(func(n *expr.Node) {
		parts = append(parts, value(n))
		if n.Op != expr.Mul && n.Op != expr.Add && n.Op != expr.Sub {
			return
		}
		product := n.Op == expr.Mul
		operands := flatten(n, product)
		for set := 1; set < 1<<min(len(operands), 5); set++ {
			total := float64(count(product))
			for rank, operand := range operands {
				if set&(1<<rank) != 0 && product {
					total *= value(operand)
				} else if set&(1<<rank) != 0 {
					total += value(operand)
				}
			}
			parts = append(parts, total)
		}
	})
	for j := range t.lab.Columns { // the rule may be computed from a derived column
		parts = append(parts, key.DeriveColumn(t.lab, [][]float64{state}, nil, j)...)
	}
	var all []float64
	for _, v := range parts {
		for _, form := range []float64{v, v * t.rules.H, v / state[i], v * state[i]} {
			if form != 0 && expr.Finite(form) {
				all = append(all, math.Abs(form), -math.Abs(form))
			}
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// flatten lists the factors of a product, or the signed terms of a sum.
func flatten(n *expr.Node, product bool) []*expr.Node {
	switch {
	case product && n.Op == expr.Mul, !product && n.Op == expr.Add:
		return append(flatten(n.Args[0], product), flatten(n.Args[1], product)...)
	case !product && n.Op == expr.Sub:
		return append(flatten(n.Args[0], product), expr.Apply(expr.Neg, n.Args[1]))
	}
	return []*expr.Node{n}
}

// firstWrongCell is the cell of step n in column i, or the helper that spoils it.
func (t *trial) firstWrongCell(n, i int) ref {
	at, state := t.cells[n][i], t.starts[1]
	if t.helpersOf(at) == nil || !t.model.Autonomous() {
		return at
	}
	return t.probe(n, state, i).culprit(at, step(t.model, state)[i], t.partsOf(i, state))
}
