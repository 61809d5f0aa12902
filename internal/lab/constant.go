package lab

import (
	"math"

	"tpgen/internal/maths/expr"
)

// ConstantNames are the numbers that [ParseConstant] knows by name.
var ConstantNames = []string{"pi", "π", "e"}

// ParseConstant reads what [ParseNumber] does, or a calculation such as sqrt(2) or pi/4.
func ParseConstant(text string) (float64, bool) {
	if v, ok := ParseNumber(text); ok {
		return v, true
	}
	tree, err := expr.Parse(text)
	if err != nil {
		return 0, false
	}
	v := tree.Eval(ConstantNames, []float64{math.Pi, math.Pi, math.E})
	return expr.Round(v, 15), expr.Finite(v)
}
