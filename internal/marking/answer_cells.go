package marking

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"tpgen/internal/lab/key"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
	"tpgen/internal/msg/fold"
	"tpgen/internal/spreadsheet"
)

var infinity = regexp.MustCompile(`(?i)^(?:.*=)?\s*(\+|-|−|plus|moins|minus)?\s*(?:∞|oo|l['’ ]?infini|inf(?:ini|inie|inity)?)\.?$`)

// answerOrInfinity is answer for a cell that may hold a limit.
func answerOrInfinity(v spreadsheet.Value) float64 {
	m := infinity.FindStringSubmatch(strings.TrimSpace(v.Text))
	switch {
	case v.Kind != spreadsheet.Text || m == nil:
		return answer(v)
	case slices.Contains([]string{"", "+", "plus"}, strings.ToLower(m[1])):
		return math.Inf(1)
	}
	return math.Inf(-1)
}

// gives reports whether got is want, or want rounded or cut with three digits at least. A whole number must be given whole.
func gives(got, want float64) bool {
	return got == want || expr.Finite(got, want) && (near(got, want, 1e-3) || roundsTo(got, want, 3))
}

// roundsTo reports whether got is want rounded, or cut after its units, with that many significant digits at least.
func roundsTo(got, want float64, digits int) bool {
	for decimals := -12.0; decimals < 12; decimals++ {
		unit := math.Pow(10, -decimals)
		if math.Abs(want) < math.Pow10(digits-1)*unit || decimals < 0 && want == math.Trunc(want) {
			continue
		}
		if near(got, math.Round(want/unit)*unit, 0) || decimals >= 0 && near(got, math.Trunc(want/unit)*unit, 0) {
			return true
		}
	}
	return false
}

// answerCells lists where answer j may be: the cells that the workbook gives for it or, failing those, next to its name.
func (c *copyOf) answerCells(j int) (cells []ref, given bool) {
	for _, f := range c.formsFrom(c.sheet()) {
		if at, ok := f.answers[j]; ok && !c.isBlank(at) {
			cells = append(cells, at)
		}
	}
	if cells != nil {
		return cells, true
	}
	d := c.lab.Answers[j]
	symbol := regexp.MustCompile(`^\s*` + regexp.QuoteMeta(d.Symbol) + `\s*([=:≈]|$)`)
	for _, at := range c.labels(func(text string) bool { return symbol.MatchString(text) || Names(fold.Words(text), d.Name) }) {
		cells = append(cells, shift(at, 0, 1), shift(at, 1, 0))
		if strings.ContainsAny(c.book.Cell(at).Value.Text, "=≈") {
			cells = append(cells, at)
		}
	}
	return slices.DeleteFunc(cells, func(at ref) bool { return c.isBlank(at) || c.isInput(at) || c.table.holds(at) || c.isProse(at) }), false
}

// markAnswer gives full marks to what the question reads from the lab's table or, if the student did some work, from theirs.
func (c *copyOf) markAnswer(j int, own func() []work) verdict {
	cells, given := c.answerCells(j)
	for _, at := range cells {
		v := c.run.Value(at)
		got, right := answerOrInfinity(v), work{key: c.key, terms: c.key.Terms}
		var findings []Finding
		switch want := c.key.Answers[j].Value; {
		case c.yields(right, j, got):
			if d := c.lab.Answers[j]; d.IsMoney() && !d.Value.Calls(expr.Limit) && math.Abs(got-want) > 0.0101 {
				c.answered = append(slices.Clip(c.answered), at)
				return judged(creditDetail, c.finding(Rounded, at, "finding.no-cents", shown(v), c.rightAnswer(j)))
			}
		case c.lab.Answers[j].Value.IsCall(expr.First, expr.Last) && c.rankOffset() != 0 && got == want+c.rankOffset():
			findings = []Finding{c.finding(CarriedError, at, "finding.carried", shown(v), c.rightAnswer(j))}
		case c.follows(own(), j, got):
			findings = []Finding{c.finding(CarriedError, at, "finding.carried", shown(v), c.rightAnswer(j))}
		case own() != nil && c.book.Cell(at).IsFormula() && c.yields(right, j, answerOrInfinity(c.putRight().Value(at))):
			findings = []Finding{c.finding(CarriedError, at, "finding.carried-formula")}
		default:
			continue
		}
		c.answered = append(slices.Clip(c.answered), at)
		return judged(1, findings...)
	}
	if !given {
		return c.absent("finding.no-answer", 1, msg.Raw(c.lab.Answers[j].Symbol))
	}
	c.answered = append(slices.Clip(c.answered), cells[0])
	return c.explainAnswer(j, cells[0], own())
}

// rightAnswer writes answer j as it was asked for.
func (c *copyOf) rightAnswer(j int) msg.Phrase {
	v := c.key.Answers[j].Value
	if c.lab.Answers[j].IsMoney() && expr.Finite(v) && v != math.Trunc(v) {
		return msg.Func(func(lang msg.Lang) string { return lang.Fixed(v, 2) })
	}
	return short(v)
}

// answersBefore lists what the student gave for the answers before j, with NaN for none.
func (c *copyOf) answersBefore(j int) []float64 {
	given := slices.Repeat([]float64{math.NaN()}, j)
	for i := range given {
		if cells, _ := c.answerCells(i); len(cells) > 0 {
			given[i] = answerOrInfinity(c.run.Value(cells[0]))
		}
	}
	return given
}

func (c *copyOf) explainAnswer(j int, at ref, own []work) verdict {
	v, a := c.run.Value(at), c.key.Answers[j]
	got, right := answerOrInfinity(v), c.rightAnswer(j)
	isRank := c.lab.Answers[j].Value.IsCall(expr.First, expr.Last)
	switch row := int(a.Value) - c.lab.First; {
	case v.Kind == spreadsheet.Text && strings.Trim(v.Text, "?.…-– ") == "":
		return undone("finding.no-answer", msg.Raw(c.lab.Answers[j].Symbol))
	case v.Kind == spreadsheet.Unsupported, v.Kind == spreadsheet.Text && math.IsNaN(got) && (math.IsInf(a.Value, 0) || strings.ContainsAny(v.Text, "0123456789")):
		return c.review(at, v)
	case v.Kind == spreadsheet.Circular:
		return judged(0, c.finding(CircularReference, at, "finding.circular"))
	case isRank && c.lab.Time.Start != 0 && near(got, c.lab.TimeAt(row), 0):
		return judged(creditDetail, c.finding(WrongFormula, at, "finding.date-for-rank", right))
	case isRank && math.Abs(got-a.Value) == 1:
		return judged(creditSlip, c.finding(WrongFormula, at, "finding.next-to-rank", shown(v), right))
	case isRank && row < len(c.table) && got == float64(c.table[row][0].Row+1):
		return judged(creditSlip, c.finding(WrongFormula, at, "finding.row-for-rank", right))
	case isRank && math.Abs(got-a.Value) < 1:
		return judged(creditSlip, c.finding(WrongFormula, at, "finding.whole-rank", shown(v), right))
	case isRank && got == math.Trunc(got) && (c.follows(own, j, got-1) || c.follows(own, j, got+1)):
		return judged(creditSlip, c.finding(WrongFormula, at, "finding.next-to-own-rank", shown(v), right))
	case !isRank && got != 0 && expr.Finite(got, a.Value) && roundsTo(got, a.Value, 2):
		return judged(creditDetail, c.finding(Rounded, at, "finding.few-digits", shown(v), right))
	}
	if other := slices.IndexFunc(c.key.Answers, func(b key.Answer) bool { return gives(got, b.Value) }); other >= 0 {
		return judged(0, c.finding(WrongFormula, at, "finding.other-answer", shown(v), right, msg.Raw(c.lab.Answers[other].Symbol)))
	}
	if tree := c.lab.Answers[j].Value; tree.IsCall(expr.Limit) && gives(got, c.key.Along(tree.Args[0])[c.key.Steps()]) {
		return judged(0, c.finding(WrongFormula, at, "finding.last-for-limit", shown(v), right))
	}
	return judged(0, c.finding(WrongFormula, at, "finding.other-value", shown(v), right))
}
