package calc

import (
	"maps"
	"math"
	"slices"

	"tpgen/internal/spreadsheet"
	"tpgen/internal/spreadsheet/formula"
)

// function is a spreadsheet function. It evaluates each argument at most once.
type function struct {
	least, most int // numbers of arguments
	eval        func(*Run, *formula.Call) operand
}

// many is the most arguments a function takes.
const many = 255

var functions = map[string]function{}

// The tables cannot initialise the variable, because their functions look it up.
func init() {
	for _, table := range []map[string]function{
		mathFunctions(), roundingFunctions(), logicalFunctions(), informationFunctions(), textFunctions(),
		aggregateFunctions(), conditionalFunctions(), lookupFunctions(), referenceFunctions(), matrixFunctions(),
		complexFunctions(), loanFunctions(),
	} {
		maps.Copy(functions, table)
	}
}

// Functions returns the names of the functions that a Run evaluates, sorted.
func Functions() []string { return slices.Sorted(maps.Keys(functions)) }

func (r *Run) call(c *formula.Call) operand {
	f, ok := functions[c.Name]
	switch {
	case !ok:
		return single(r.unsupported(c.Name))
	case len(c.Args) < f.least || len(c.Args) > f.most:
		return single(r.unsupported(c.Name + " with these arguments"))
	}
	return f.eval(r, c)
}

// each evaluates arguments to single values or arrays.
func (r *Run) each(args []formula.Node) []operand {
	operands := make([]operand, len(args))
	for i, arg := range args {
		operands[i] = r.values(arg)
	}
	return operands
}

// onValues makes a function of single values, which applies to arrays element by element.
func onValues(least, most int, f func(*Run, []value) value) function {
	return function{least, most, func(r *Run, c *formula.Call) operand {
		return r.lift(func(args []value) value { return f(r, args) }, r.each(c.Args)...)
	}}
}

// onNumbers is like onValues for a function of numbers, of which those beyond
// the first least have defaults.
func onNumbers(least int, f func(x []float64) value, defaults ...float64) function {
	most := least + len(defaults)
	return onValues(least, most, func(r *Run, args []value) value {
		x := append(make([]float64, least, most), defaults...)
		for i, arg := range args {
			if arg = r.toNumber(arg); failed(arg) {
				return arg
			}
			x[i] = arg.Num
		}
		return f(x)
	})
}

// whole truncates x to an integer small enough to add to any index.
func whole(x float64) int { return int(max(-1<<28, min(math.Trunc(snap(x)), 1<<28))) }

// integers evaluates arguments that must be single numbers. Those absent or
// left empty take their defaults. The value is a failure, or blank.
func (r *Run) integers(args []formula.Node, defaults ...int) ([]int, value) {
	for i, arg := range args {
		if isMissing(arg) {
			continue
		}
		v := r.toNumber(r.one(arg))
		if failed(v) {
			return nil, v
		}
		defaults[i] = whole(v.Num)
	}
	return defaults, value{}
}

// one evaluates an argument over which this package does not spread its function.
func (r *Run) one(arg formula.Node) value {
	x := r.values(arg)
	if g := x.array; g != nil && (g.rows > 1 || g.cols > 1) {
		return r.unsupported("array where one value is expected")
	}
	return r.element(x, 0, 0)
}

func isMissing(arg formula.Node) bool {
	_, missing := arg.(*formula.Missing)
	return missing
}

func isNumber(v value) bool { return v.Kind == spreadsheet.Number }

// orError returns the failure that x is, or else fallback.
func orError(x operand, fallback value) operand {
	if failed(x.value) {
		return x
	}
	return single(fallback)
}
