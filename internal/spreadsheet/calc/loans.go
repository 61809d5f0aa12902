package calc

import "math"

// loanFunctions each solve for one unknown of pv·(1 + rate)ⁿ + pmt·annuity + fv = 0.
// Their last argument, if not 0, puts the payments at the start of each period.
func loanFunctions() map[string]function {
	return map[string]function{
		"FV": onNumbers(3, func(x []float64) value {
			return number(-x[3]*math.Pow(1+x[0], x[1]) - x[2]*annuity(x[0], x[1], x[4]))
		}, 0, 0),
		"PMT": onNumbers(3, func(x []float64) value {
			return number(-(x[2]*math.Pow(1+x[0], x[1]) + x[3]) / annuity(x[0], x[1], x[4]))
		}, 0, 0),
		"NPER": onNumbers(3, periods, 0, 0),
	}
}

// annuity is what n payments of 1 are worth at the end of the last period.
func annuity(rate, n, early float64) float64 {
	if rate == 0 {
		return n
	}
	return (1 + rate*math.Abs(sign(early))) * (math.Pow(1+rate, n) - 1) / rate
}

func periods(x []float64) value {
	rate, present, future := x[0], x[2], x[3]
	payment := x[1] * annuity(rate, 1, x[4])
	if rate == 0 {
		return number(-(present + future) / payment)
	}
	return number(math.Log((payment-future*rate)/(payment+present*rate)) / math.Log1p(rate))
}
