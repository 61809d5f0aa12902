package msg

import (
	"math"
	"strconv"
	"strings"
)

// Number writes v with the digits it needs, twelve at most, which hides the
// noise of binary arithmetic.
func (l Lang) Number(v float64) string { return l.Digits(v, 12) }

// Digits writes v rounded to that many significant digits, without trailing
// zeros. The whole part is never rounded.
func (l Lang) Digits(v float64, digits int) string {
	size := math.Abs(v)
	if size != 0 && (size < 1e-7 || size >= 1e12) {
		return l.Scientific(v, min(digits, 6))
	}
	decimals := 0
	if size != 0 {
		decimals = max(digits-1-int(math.Floor(math.Log10(size))), 0)
	}
	return l.spell(trimZeros(withDecimals(v, decimals)))
}

// Scientific writes v with a power of ten, and at most that many significant digits.
func (l Lang) Scientific(v float64, digits int) string {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', digits-1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	return l.spell(trimZeros(mantissa)) + "\u00a0×\u00a010" + superscripts.Replace(strconv.Itoa(power))
}

// Fixed writes v with exactly that many decimals.
func (l Lang) Fixed(v float64, decimals int) string {
	if math.Abs(v) >= 1e12 {
		return l.Digits(v, 4)
	}
	return l.spell(withDecimals(v, decimals))
}

// withDecimals rounds a half away from zero, as at school and in a spreadsheet, and not to the even digit.
func withDecimals(v float64, decimals int) string {
	if scaled := v * math.Pow10(decimals); math.Abs(scaled) < 1e9 && math.Abs(math.Abs(scaled-math.Trunc(scaled))-0.5) <= 1e-15*math.Abs(scaled) {
		v = (math.Trunc(scaled) + math.Copysign(1, v)) / math.Pow10(decimals)
	}
	return strconv.FormatFloat(v, 'f', decimals, 64)
}

// Percent writes 0.05 as 5 %.
func (l Lang) Percent(v float64) string {
	if l == French {
		return l.Number(100*v) + "\u00a0%"
	}
	return l.Number(100*v) + "%"
}

// Separator parts the numbers of a list: a semicolon where the comma is decimal.
func (l Lang) Separator() string {
	if l == French {
		return "\u00a0; "
	}
	return ", "
}

// Point writes coordinates in brackets, each to that many significant digits.
func (l Lang) Point(point []float64, digits int) string {
	parts := make([]string, len(point))
	for i, v := range point {
		parts[i] = l.Digits(v, digits)
	}
	return "(" + strings.Join(parts, l.Separator()) + ")"
}

// Plain writes v in full for another program to read: no grouping, an ordinary
// minus sign, and the language's decimal mark.
func (l Lang) Plain(v float64) string {
	text := strconv.FormatFloat(v, 'f', -1, 64)
	if len(text) > 24 {
		text = strconv.FormatFloat(v, 'e', -1, 64)
	}
	if l == French {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

var superscripts = strings.NewReplacer("-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴",
	"5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

func trimZeros(digits string) string {
	if !strings.Contains(digits, ".") {
		return digits
	}
	return strings.TrimSuffix(strings.TrimRight(digits, "0"), ".")
}

// spell gives plain digits their true minus sign, grouping and decimal mark.
func (l Lang) spell(digits string) string {
	digits, negative := strings.CutPrefix(digits, "-")
	whole, fraction, _ := strings.Cut(digits, ".")
	mark, group := ".", ","
	if l == French {
		mark, group = ",", "\u00a0"
	}
	if len(whole) > 4 {
		for i := len(whole) - 3; i > 0; i -= 3 {
			whole = whole[:i] + group + whole[i:]
		}
	}
	if fraction != "" {
		whole += mark + fraction
	}
	if negative && strings.Trim(digits, "0.") != "" {
		return "−" + whole
	}
	return whole
}
