package wording

import (
	"math"

	"tpgen/internal/lab"
	"tpgen/internal/maths/expr"
)

// given typesets a first term or a parameter as its digits, unless they do not end and it is a number such as 1/3, √2 or π/4.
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
