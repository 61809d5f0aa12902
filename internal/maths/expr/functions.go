package expr

import (
	"cmp"
	"maps"
	"math"
	"slices"
)

// function is a function of one variable.
type function struct {
	sheet string // its name in a stored spreadsheet formula
	eval  func(float64) float64
	slope func(u *Node) *Node
}

var functions = map[string]function{
	"exp":   {"EXP", Exp, func(u *Node) *Node { return call("exp", u) }},
	"ln":    {"LN", math.Log, func(u *Node) *Node { return div(Num(1), u) }},
	"log10": {"LOG10", math.Log10, func(u *Node) *Node { return div(Num(1), mul(u, call("ln", Num(10)))) }},
	"sqrt":  {"SQRT", math.Sqrt, func(u *Node) *Node { return div(Num(1), mul(Num(2), call("sqrt", u))) }},
	"abs":   {"ABS", math.Abs, func(u *Node) *Node { return Apply(Select, Num(0), u, Num(1), Num(-1)) }},
	"sin":   {"SIN", math.Sin, func(u *Node) *Node { return call("cos", u) }},
	"cos":   {"COS", math.Cos, func(u *Node) *Node { return neg(call("sin", u)) }},
	"tan":   {"TAN", math.Tan, func(u *Node) *Node { return add(Num(1), pow(call("tan", u), Num(2))) }},
	"atan":  {"ATAN", math.Atan, func(u *Node) *Node { return div(Num(1), add(Num(1), pow(u, Num(2)))) }},
	// A spreadsheet takes a number that is whole to 15 digits for whole.
	"floor": {"INT", func(x float64) float64 { return math.Floor(asShown(x)) }, flat},
	"ceil":  {"", func(x float64) float64 { return math.Ceil(asShown(x)) }, flat},
	"tanh":  {"TANH", Tanh, func(u *Node) *Node { return sub(Num(1), pow(call("tanh", u), Num(2))) }},
}

func flat(*Node) *Node { return Num(0) }

// asShown drops the digits beyond the fifteen that a spreadsheet compares.
func asShown(x float64) float64 {
	if x == math.Trunc(x) {
		return x
	}
	return Round(x, 15)
}

// pairs are the functions of two variables.
var pairs = map[string]func(x, y float64) float64{
	"min": math.Min,
	"max": math.Max,
	"mod": func(x, y float64) float64 {
		if math.Abs(x) >= 1<<53 { // its last digits are lost
			return math.NaN()
		}
		return x - float64(y*math.Floor(asShown(x/y)))
	},
	"round": func(x, digits float64) float64 {
		scale := math.Pow(10, math.Trunc(digits))
		return math.Round(asShown(x*scale)) / scale
	},
	"<":   comparing(func(order int) bool { return order < 0 }),
	"<=":  comparing(func(order int) bool { return order <= 0 }),
	">":   comparing(func(order int) bool { return order > 0 }),
	">=":  comparing(func(order int) bool { return order >= 0 }),
	"=":   comparing(func(order int) bool { return order == 0 }),
	"<>":  comparing(func(order int) bool { return order != 0 }),
	"and": func(x, y float64) float64 { return min(x, y) },
	"or":  func(x, y float64) float64 { return max(x, y) },
}

func comparing(holds func(order int) bool) func(x, y float64) float64 {
	return func(x, y float64) float64 {
		if math.Abs(x-y) < 1e-14*math.Abs(x) {
			x, y = asShown(x), asShown(y)
		}
		if holds(cmp.Compare(x, y)) {
			return 1
		}
		return 0
	}
}

// Stepwise lists the functions that jump, so that a rule with one has no slope to speak of.
var Stepwise = []string{"if", "mod", "floor", "ceil", "round"}

// Functions lists the names that any expression may call.
func Functions() []string {
	return append(slices.Sorted(maps.Keys(functions)), "if", "max", "min", "mod", "round")
}
