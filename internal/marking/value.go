package marking

import (
	"cmp"
	"math"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/lab/layout"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
	"tpgen/internal/spreadsheet"
	"tpgen/internal/spreadsheet/calc"
)

func blank(v spreadsheet.Value) bool {
	return v.Kind == spreadsheet.Blank || v.Kind == spreadsheet.Text && strings.TrimSpace(v.Text) == ""
}

// number reads a number, even one typed as text. It is NaN for anything else.
func number(v spreadsheet.Value) (float64, bool) {
	if v.Kind == spreadsheet.Number {
		return v.Num, true
	}
	if v.Kind == spreadsheet.Text {
		if x, ok := calc.ParseNumber(v.Text); ok {
			return x, true
		}
	}
	return math.NaN(), false
}

var (
	// statedNumber matches "x* = 150", "≈ 42,9" and "150 lièvres".
	statedNumber = regexp.MustCompile(`^(?:.*[=≈:])?([^\pL=≈:]+?)(?:\s*\pL{2,}[\pL\s]*)?\.?$`)
	// wordOrNumber splits a sentence. A digit that follows a letter is part of a name, as in u0.
	wordOrNumber = regexp.MustCompile(`\pL[\pL\pN_*]*(?:[-/]\pL{2,})*|\p{Sc}/\pL+|[-−+]?\d+(?:\pZ\d{3}\b|[.,]\d+)*(?:\pZ?/\pZ?\d+|\pZ?%)?(?:[a-df-z]\b)?|[^\s\pZ\p{Sc}°.,:;!'’()=≈≃~→]`)
	// qualifier matches the words after which a number is no longer the answer.
	qualifier = regexp.MustCompile(`(?i)(^|\PL)(ou|or|pas|not|moins|minus|less|plus|more|avant|before|après|after|racine|root|sqrt|ln|log|exp|pi|π|fois|times|mille|thousand)($|\PL)`)
	hedge     = regexp.MustCompile(`(?i)\d.*\s(ou|or)\s.*\d`)
	gloss     = regexp.MustCompile(`\pZ\(.*\)\.?$`)
)

// plainAnswer is number for a cell that states a result, with its name before it or its unit after.
func plainAnswer(v spreadsheet.Value) float64 {
	if x, ok := number(v); ok || v.Kind != spreadsheet.Text {
		return x
	}
	text := strings.TrimSpace(v.Text)
	if m := statedNumber.FindStringSubmatch(text); m != nil && !hedge.MatchString(text) {
		if x, ok := lab.ParseNumber(m[1]); ok {
			return x
		}
	}
	return math.NaN()
}

// isProse reports whether only a sentence gives a cell's number. Outside an answer's own cell, it may be about anything.
func (c *copyOf) isProse(at ref) bool {
	v := c.run.Value(at)
	return math.IsNaN(plainAnswer(v)) && !math.IsNaN(answer(v))
}

// answer is plainAnswer, or the one number of a short sentence.
func answer(v spreadsheet.Value) float64 {
	if x := plainAnswer(v); !math.IsNaN(x) || v.Kind != spreadsheet.Text {
		return x
	}
	text := strings.TrimSpace(v.Text)
	if len(text) > 80 || qualifier.MatchString(text) {
		return math.NaN()
	}
	if x := onlyNumber(gloss.ReplaceAllString(text, "")); !math.IsNaN(x) {
		return x
	}
	return onlyNumber(text)
}

// onlyNumber reads words and units around one number, which may be repeated. It is NaN for anything else.
func onlyNumber(text string) float64 {
	found := math.NaN()
	for _, part := range wordOrNumber.FindAllString(text, -1) {
		if first, _ := utf8.DecodeRuneInString(part); unicode.In(first, unicode.L, unicode.Sc) {
			continue
		}
		x, ok := calc.ParseNumber(part)
		if !ok {
			x, ok = lab.ParseNumber(part)
		}
		if !ok || !math.IsNaN(found) && !near(x, found, 0) {
			return math.NaN()
		}
		found = x
	}
	return found
}

var (
	digitRun   = regexp.MustCompile(`\d+(?:[.,]\d+)?`)
	bracketed  = regexp.MustCompile(`[(\[{](.*\d.*)[)\]}]`)
	separators = []*regexp.Regexp{regexp.MustCompile(`;|\n|\s(et|and)\s|,\s`), regexp.MustCompile(`[;,\n]`), regexp.MustCompile(`[;\s]+`)}
	brackets   = strings.NewReplacer("(", "", ")", "", "[", "", "]", "", "{", "", "}", "")
)

// tuple reads count results stated in one cell, such as "(150 ; 50)" or "x* = 150 et y* = 50". It is nil for anything else.
func tuple(v spreadsheet.Value, count int) []float64 {
	if _, single := number(v); single || v.Kind != spreadsheet.Text {
		return nil
	}
	text := v.Text
	if inside := bracketed.FindString(text[strings.LastIndex(text, "=")+1:]); inside != "" {
		text = inside
	}
	for _, separator := range separators {
		var values []float64
		for _, part := range separator.Split(strings.TrimSpace(brackets.Replace(text)), -1) {
			values = append(values, plainAnswer(spreadsheet.Value{Kind: spreadsheet.Text, Text: part}))
		}
		if len(values) == count && expr.Finite(values...) {
			return values
		}
	}
	return nil
}

// states reports whether got is want, to within what a numerical search leaves,
// or, when want has no short decimal form, want rounded or cut to three digits or more.
func states(got, want float64) bool {
	if near(got, want, 1e-3) || math.Abs(got-want) <= 1e-5*cmp.Or(math.Abs(want), 0.1) {
		return true
	}
	if want == 0 || expr.Round(want, 5) == expr.Tidy(want, 0) {
		return false
	}
	for digits := 3; digits < 10; digits++ {
		unit := math.Pow(10, math.Floor(math.Log10(math.Abs(want)))-float64(digits-1))
		if near(got, expr.Round(want, digits), 0) || near(got, math.Trunc(want/unit)*unit, 0) {
			return true
		}
	}
	return false
}

// shown is a value as a message quotes it.
func shown(v spreadsheet.Value) msg.Phrase {
	switch {
	case v.Kind == spreadsheet.Number:
		return short(v.Num)
	case blank(v):
		return msg.New("verify.blank")
	}
	text := []rune(v.String())
	return msg.New("finding.quoted", msg.Raw(text[:min(len(text), 30)]))
}

func short(v float64) msg.Phrase { return figure{v, 8} }

// figure is a number in a message, with its significant digits.
type figure struct {
	value  float64
	digits int
}

func (f figure) In(lang msg.Lang) string {
	if size := math.Abs(f.value); f.digits > 8 && size != 0 && expr.Finite(size) && (size < 1e-7 || size >= 1e12) {
		return lang.Scientific(f.value, f.digits)
	}
	return key.Answer{Value: f.value}.In(lang, f.digits)
}

// tellApart gives the first two figures of a message, which it opposes, the
// digits that they need to differ. It is false if none will do.
func tellApart(args []msg.Phrase) bool {
	for i := 1; i < len(args); i++ {
		got, isFigure := args[i-1].(figure)
		want, opposed := args[i].(figure)
		if !isFigure || !opposed {
			continue
		}
		for ; got.digits <= 15; got.digits, want.digits = got.digits+1, want.digits+1 {
			if got.In(msg.English) != want.In(msg.English) {
				args[i-1], args[i] = got, want
				return true
			}
		}
		return false
	}
	return true
}

// Content is a cell as it was typed, or nil if it is empty.
func Content(book *spreadsheet.Book, at spreadsheet.Ref) msg.Phrase {
	switch cell := book.Cell(at); {
	case cell.IsFormula():
		formula := strings.TrimPrefix(book.FormulaText(at), "=")
		return msg.Func(func(lang msg.Lang) string { return layout.Typed(formula, lang) })
	case cell.Value.Kind == spreadsheet.Number:
		return short(cell.Value.Num)
	case blank(cell.Value):
		return nil
	default:
		return msg.Raw(cell.Value.String())
	}
}
