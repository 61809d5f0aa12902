package wording

import (
	"math"

	"tpgen/internal/lab"
	"tpgen/internal/maths/expr"
)

// given typesets a first term or a parameter as its digits, unless they do not end and it is a number such as 1/3, √2, π/4 or e − 1.
func (f *filler) given(v float64, digits string) string {
	if _, ends := f.spell(v); !ends && f.lab.Edition != lab.FirstEdition {
		if tree, ok := expr.Exact(v); ok && tree.Op != expr.Number {
			return f.timeless(tree)
		}
		for parts := 1.0; parts <= 12; parts++ {
			if times := expr.Round(math.Abs(v)*parts/math.Pi, 13); times == math.Round(times) && times < 100 {
				return f.fractionOfPi(math.Copysign(times, v), parts)
			}
		}
		for _, part := range []*expr.Node{expr.Fn("exp", expr.Num(1)), expr.Fn("exp", expr.Num(-1)), expr.Fn("ln", expr.Num(2))} {
			if rest := v - part.Eval(nil, nil); math.Abs(rest-math.Round(rest)) < 1e-13 { // e − 1, as integrals begin
				return f.timeless(part) + map[bool]string{true: "+", false: "-"}[rest > 0] + f.tex(math.Abs(math.Round(rest)))
			} else if rest := v + part.Eval(nil, nil); math.Abs(rest-math.Round(rest)) < 1e-13 && rest > 0 {
				return f.tex(math.Round(rest)) + "-" + f.timeless(part)
			}
		}
	}
	return computed(digits).math
}

func (f *filler) fractionOfPi(times, parts float64) string {
	text := `\pi `
	if math.Abs(times) != 1 {
		text = f.tex(math.Abs(times)) + text
	}
	if parts != 1 {
		text = `\frac{` + text + "}{" + f.tex(parts) + "}"
	}
	if times < 0 {
		return "-" + text
	}
	return text
}
