package marking

import (
	"slices"
	"strings"

	"tpgen/internal/lab/layout"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

func (x explainer) rule() *expr.Node { return x.rules.Species[x.column].Rule }

// with returns the rule with one node replaced.
func (x explainer) with(old, replacement *expr.Node) *expr.Node {
	return x.rule().Replace(func(n *expr.Node) *expr.Node {
		if n == old {
			return replacement
		}
		return nil
	})
}

// terms lists what the rule adds or subtracts, at any depth.
func (x explainer) terms() []*expr.Node {
	var terms []*expr.Node
	x.rule().Walk(func(n *expr.Node) {
		if isSum(n) {
			terms = append(terms, slices.DeleteFunc(slices.Clone(n.Args), isSum)...)
		}
	})
	return terms
}

// spelt writes a term with the cells of the row above, as the student would have typed it.
func (x explainer) spelt(term *expr.Node) msg.Phrase {
	return msg.Func(func(lang msg.Lang) string {
		formula := term.Formula(func(symbol string) string {
			own, shift := expr.Unshift(symbol)
			if j := slices.Index(x.rules.Symbols(), own); j >= 0 {
				return x.cells[max(x.samples[0].n-1+shift, 0)][j].A1()
			}
			return symbol
		})
		return strings.TrimPrefix(layout.Typed(formula, lang), "=")
	})
}

func (x explainer) flippedSign() (diagnosis, bool) {
	for _, term := range x.terms() {
		if rule := x.with(term, expr.Apply(expr.Neg, term)); x.fits(x.predictor(rule)) {
			return x.slip(rule, WrongSign, "finding.sign", x.spelt(term))
		}
	}
	return diagnosis{}, false
}

func (x explainer) droppedTerm() (diagnosis, bool) {
	for _, term := range x.terms() {
		if rule := x.with(term, expr.Num(0)); x.fits(x.predictor(rule)) {
			d, _ := x.slip(rule, WrongFormula, "finding.dropped", x.spelt(term))
			d.credit /= 2
			return d, true
		}
	}
	return diagnosis{}, false
}

var ruleRoundings = []string{"floor", "ceil", "round"}

// otherRounding tries a rule that rounds without its rounding, or with another.
func (x explainer) otherRounding() (diagnosis, bool) {
	var asked *expr.Node
	with := func(round func(*expr.Node) *expr.Node) *expr.Node {
		return x.rule().Replace(func(n *expr.Node) *expr.Node {
			if !n.IsCall(ruleRoundings...) {
				return nil
			}
			asked = n
			return round(n.Args[0])
		})
	}
	if rule := with(func(n *expr.Node) *expr.Node { return n }); asked == nil {
		return diagnosis{}, false
	} else if x.fits(x.predictor(rule)) {
		return diagnosis{verdict: judged(creditDetail, x.finding(WrongFormula, x.at, "finding.unrounded", x.spelt(asked))), rule: rule}, true
	}
	others := []expr.Node{{Name: "floor"}, {Name: "ceil"}}
	for digits := range 5 {
		others = append(others, expr.Node{Name: "round", Args: []*expr.Node{expr.Num(float64(digits))}})
	}
	for _, other := range others {
		rule := with(func(n *expr.Node) *expr.Node {
			return &expr.Node{Op: expr.Call, Name: other.Name, Args: append([]*expr.Node{n}, other.Args...)}
		})
		if x.fits(x.predictor(rule)) {
			return diagnosis{verdict: judged(creditDetail, x.finding(WrongFormula, x.at, "finding.other-rounding", x.spelt(asked))), rule: rule}, true
		}
	}
	return diagnosis{}, false
}

// respelt tries the other spellings of each part of the rule.
func (x explainer) respelt(spellings func(*expr.Node) []*expr.Node) (diagnosis, bool) {
	var parts []*expr.Node
	x.rule().Walk(func(n *expr.Node) { parts = append(parts, n) })
	for _, part := range parts {
		for _, other := range spellings(part) {
			if rule := x.with(part, other); x.fits(x.predictor(rule)) {
				return x.slip(rule, WrongFormula, "finding.other-term", x.spelt(part), x.spelt(other))
			}
		}
	}
	return diagnosis{}, false
}

func isSum(n *expr.Node) bool     { return n.Op == expr.Add || n.Op == expr.Sub }
func isProduct(n *expr.Node) bool { return n.Op == expr.Mul || n.Op == expr.Div }

// movedBrackets tries brackets forgotten around a sum, or put around a term that is added after a product or a division.
func (x explainer) movedBrackets() (diagnosis, bool) {
	return x.respelt(func(n *expr.Node) []*expr.Node {
		var all []*expr.Node
		if isSum(n) && n.Args[1].Op == expr.Div {
			fraction := n.Args[1].Args
			all = append(all, expr.Apply(expr.Div, expr.Apply(n.Op, n.Args[0], fraction[0]), fraction[1]))
		}
		if isSum(n) && n.Args[0].Op == expr.Mul {
			factors := n.Args[0].Args
			for side, factor := range factors {
				all = append(all, expr.Apply(expr.Mul, factors[1-side], expr.Apply(n.Op, factor, n.Args[1])))
			}
		}
		for side, factor := range n.Args {
			if n.Op == expr.Mul && isSum(factor) && factor.Args[0].Op == expr.Number && factor.Args[0].Value == 1 { // u + 5 % for (1 + 5 %) u
				all = append(all, expr.Apply(factor.Op, n.Args[1-side], factor.Args[1]))
			}
		}
		if n.Op == expr.Pow && isSum(n.Args[0]) { // p + q/2^2 for (p + q/2)^2
			sum := n.Args[0]
			last := expr.Apply(expr.Pow, sum.Args[1], n.Args[1])
			if factors := sum.Args[1].Args; isProduct(sum.Args[1]) {
				last = expr.Apply(sum.Args[1].Op, factors[0], expr.Apply(expr.Pow, factors[1], n.Args[1]))
			}
			all = append(all, expr.Apply(sum.Op, sum.Args[0], last))
		}
		if isProduct(n) && isSum(n.Args[0]) {
			sum := n.Args[0]
			all = append(all, expr.Apply(sum.Op, sum.Args[0], expr.Apply(n.Op, sum.Args[1], n.Args[1])))
		}
		if isProduct(n) && isSum(n.Args[1]) {
			sum := n.Args[1]
			all = append(all, expr.Apply(sum.Op, expr.Apply(n.Op, n.Args[0], sum.Args[0]), sum.Args[1]))
		}
		return all
	})
}

// changedTerm tries the slips of the hand: another species, a factor left out, another operation.
func (x explainer) changedTerm() (diagnosis, bool) { return x.respelt(x.misspellings) }

func (x explainer) misspellings(n *expr.Node) []*expr.Node {
	if n.Op == expr.Add {
		return []*expr.Node{expr.Apply(expr.Mul, n.Args...)}
	}
	if !isProduct(n) {
		return nil
	}
	left, right, symbols := n.Args[0], n.Args[1], x.rules.Symbols()
	var all []*expr.Node
	for side, operand := range n.Args {
		with := func(other *expr.Node) *expr.Node {
			args := slices.Clone(n.Args)
			args[side] = other
			return expr.Apply(n.Op, args...)
		}
		if operand.Op == expr.Symbol && slices.Contains(symbols, operand.Name) {
			for _, symbol := range symbols {
				all = append(all, with(expr.Sym(symbol)))
			}
			all = append(all, n.Args[1-side])
		}
	}
	for _, op := range []expr.Op{expr.Add, expr.Sub, expr.Mul, expr.Div} {
		all = append(all, expr.Apply(op, left, right))
	}
	return all
}
