package wording

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
	"tpgen/internal/print/markup"
)

type directive struct {
	least, most int // arguments
	print       func(f *filler, args []string) (output, error)
}

const many = 9

var directives = map[string]directive{
	"":            {1, 2, (*filler).printNumber},
	"eq":          {1, 2, (*filler).printEquals},
	"percent":     {1, 2, (*filler).printPercent},
	"point":       {1, many, (*filler).printPoint},
	"name":        {1, 1, (*filler).printName},
	"peaks":       {1, 1, (*filler).printPeaks},
	"kind":        {0, 0, (*filler).printKind},
	"eigenvalues": {0, 0, (*filler).printEigenvalues},
	"matrix":      {0, 0, (*filler).printMatrix},
	"jacobian":    {0, 0, (*filler).printJacobian},
	"nullcline":   {1, 1, (*filler).printNullcline},
	"vector":      {1, many, (*filler).printVector},
	"term":        {1, 2, (*filler).printTerm},
	"data":        {0, 1, (*filler).printData},
	"unit":        {0, 1, (*filler).printUnit},
	"digits":      {2, 2, (*filler).printDigits},
	"duration":    {1, 2, (*filler).printDuration},
	"exact":       {1, many, (*filler).printExact},
	"at":          {2, 3, (*filler).printAt},
	"percapita":   {1, 1, (*filler).printPerCapita},
	"show":        {1, 1, (*filler).printTree},
	"chain":       {1, many, (*filler).printChain},
	"base":        {1, 1, (*filler).printBase},
	"quotient":    {2, 2, (*filler).printQuotient},
	"equals":      {1, 1, (*filler).printExactEquals},
	"limit":       {1, 1, (*filler).printLimit},
	"proof":       {2, 2, (*filler).printProof},
	"solutions":   {0, 0, (*filler).printSolutions},
	"worked":      {2, 2, (*filler).printWorked},
	"request":     {1, 1, (*filler).printRequest},
	"reading":     {1, 1, (*filler).printReading},
	"result":      {1, 1, (*filler).printResult},
	"formulas":    {1, 1, (*filler).printFormulas},
	"state":       {1, 2, (*filler).printState},
	"python":      {1, 1, (*filler).printPython},
	"math":        {1, many, (*filler).printMath},
	"expand":      {1, many, (*filler).printExpanded},
	"symbolic":    {1, many, (*filler).printSymbolic},
	"system":      {0, 1, (*filler).printSystem},
	"cell":        {1, 1, (*filler).printCell},
	"column":      {1, 1, (*filler).printColumn},
	"row":         {1, 1, (*filler).printRow},
	"formula":     {1, 1, (*filler).printFormula},
	"sheet":       {1, 1, (*filler).printSheet},
	"table":       {1, 1, (*filler).printTable},
	"figure":      {1, 3, (*filler).printFigures},
}

// A number is printed in full if it has at most exactDigits, and else rounded.
const (
	exactDigits   = 9
	roundedDigits = 6
)

func (f *filler) spell(v float64) (text string, exact bool) {
	if exact = expr.Round(v, exactDigits) == expr.Tidy(v, 0); exact {
		return f.lang.Number(v), math.Abs(v) < 1e12
	}
	return f.lang.Digits(v, roundedDigits), false
}

func computed(digits string) output { return output{text: digits, math: `\num{` + digits + `}`} }

func (f *filler) tex(v float64) string {
	digits, _ := f.spell(v)
	return computed(digits).math
}

// rounded computes args[0], to the number of decimals in args[1] if there is one.
func (f *filler) rounded(args []string, factor float64) (digits string, exact bool, err error) {
	v, err := f.compute(args[0])
	if err != nil {
		return "", false, err
	}
	digits, exact = f.spell(v * factor)
	if len(args) == 1 {
		return digits, exact, nil
	}
	decimals, err := strconv.Atoi(args[1])
	if err != nil || decimals < 0 || decimals > 12 {
		return "", false, msg.New("labfile.want-integer", msg.Raw(args[1]), msg.Int(0), msg.Int(12))
	}
	if fixed := f.lang.Fixed(v*factor, decimals); !exact || len(fixed) < len(digits) {
		return fixed, false, nil
	}
	return digits, true, nil
}

func (f *filler) printNumber(args []string) (output, error) {
	digits, _, err := f.rounded(args, 1)
	return computed(digits), err
}

func (f *filler) printEquals(args []string) (output, error) {
	digits, exact, err := f.rounded(args, 1)
	if exact {
		return output{math: "=" + computed(digits).math}, err
	}
	return output{math: `\approx ` + computed(digits).math}, err
}

func (f *filler) printPercent(args []string) (output, error) {
	digits, _, err := f.rounded(args, 100)
	return computed(digits + strings.TrimPrefix(f.lang.Percent(0), "0")), err
}

// printDigits rounds to significant digits, for a result whose size is not known beforehand.
func (f *filler) printDigits(args []string) (output, error) {
	digits, err := strconv.Atoi(args[1])
	if err != nil || digits < 1 || digits > 12 {
		return output{}, msg.New("labfile.want-integer", msg.Raw(args[1]), msg.Int(1), msg.Int(12))
	}
	v, err := f.compute(args[0])
	if err != nil {
		return output{}, err
	}
	return computed(f.lang.Digits(v, digits)), nil
}

// printAt prints the term of a series whose rank is computed, to four digits or to those asked for.
func (f *filler) printAt(args []string) (output, error) {
	rank, err := f.compute(args[1])
	if err == nil && (rank < 0 || rank > math.MaxInt32) {
		err = errUndefined
	}
	if err != nil {
		return output{}, err
	}
	return f.printDigits([]string{fmt.Sprintf("%s_%.0f", args[0], rank), append(args, "4")[2]})
}

// printUnit prints the unit of time, or that of a column or an answer.
func (f *filler) printUnit(args []string) (output, error) {
	if len(args) == 0 {
		return output{text: markup.Escape(f.lab.Time.Unit.In(f.lang))}, nil
	}
	d, err := f.described(args[0])
	return output{text: markup.Escape(d.Unit.In(f.lang))}, err
}

func (f *filler) coordinates(args []string) ([]float64, error) {
	point := make([]float64, len(args))
	for i, arg := range args {
		var err error
		if point[i], err = f.compute(arg); err != nil {
			return nil, err
		}
	}
	return point, nil
}

func (f *filler) printPoint(args []string) (output, error) {
	point, err := f.coordinates(args)
	return output{math: f.point(point)}, err
}

func (f *filler) point(point []float64) string {
	parts := make([]string, len(point))
	for i, v := range point {
		parts[i] = f.tex(v)
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return "(" + strings.Join(parts, `\sep `) + ")"
}

// choice returns the rank of arg among choices.
func choice(arg string, choices ...string) (int, error) {
	i := slices.Index(choices, arg)
	if i < 0 {
		return 0, msg.New("wording.unknown-choice", msg.Raw(arg), msg.Suggest(arg, choices))
	}
	return i, nil
}

func (f *filler) name(i int) string { return markup.Escape(f.lab.Species[i].Name.In(f.lang)) }

func (f *filler) printName(args []string) (output, error) {
	d, err := f.described(args[0])
	return output{text: msg.Lower(markup.Escape(d.Name.In(f.lang)))}, err
}

// printPeaks lists when a species peaks, and how high.
func (f *filler) printPeaks(args []string) (output, error) {
	i, err := choice(args[0], f.lab.Symbols()...)
	if err != nil {
		return output{}, err
	}
	var items []string
	for _, peak := range summits(f.key.Meaningful(f.key.Terms), i) {
		date := fmt.Sprintf("$n=%d$", f.lab.First+peak.N)
		if f.lab.Differential() {
			date = `$t\approx ` + computed(f.lang.Digits(f.key.Time(peak.N), 4)).math + "$"
		}
		items = append(items, date+" ("+f.lang.Digits(peak.Value, 4)+")")
	}
	const most = 4
	switch {
	case items == nil:
		return output{}, errUndefined
	case len(items) > most:
		return output{text: strings.Join(items[:most], ", ") + "…"}, nil
	}
	return output{text: f.lang.List(items)}, nil
}
