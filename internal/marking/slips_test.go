package marking_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/lab/stamp"
	"tpgen/internal/msg"
	"tpgen/internal/spreadsheet"
	"tpgen/internal/testkit/labtest"
	"tpgen/internal/testkit/reference"
	"tpgen/workbook"
)

// write fills a workbook from "cell:content" words. A "v" after the cell fills it down to the lab's last step.
func write(c *labtest.Copy, k *key.Key, cells string) *labtest.Copy {
	for word := range strings.FieldsSeq(cells) {
		at, content, _ := strings.Cut(word, ":")
		if top, down := strings.CutSuffix(at, "v"); down {
			c.Fill(k.Steps()+2, top, content)
		} else {
			c.Type(at, content)
		}
	}
	return c
}

func handedOut(k *key.Key, role stamp.Role) *labtest.Copy {
	return labtest.Open(labtest.Must(workbook.Build(k, stamp.New(k.Lab, role, msg.French))))
}

// checkSays is check, and also looks for a sentence among the findings.
func checkSays(t *testing.T, c *labtest.Copy, k *key.Key, findings, loses, says string) {
	t.Helper()
	check(t, "", c, k, findings, loses)
	var all string
	for _, f := range mark(labtest.Must(spreadsheet.Read(c.Bytes())), k).Findings {
		all += f.Message.In(msg.English) + "\n"
	}
	if !strings.Contains(all, says) {
		t.Errorf("%q is not in\n%s", says, all)
	}
}

func TestSlipsInTheSequenceLabs(t *testing.T) {
	labtest.Slow(t)
	const forest, hardy = "managed-forest", "hardy-weinberg"
	solutions := map[string]string{
		forest:       "C3v:=C2+1 D3v:=D2*(1-$B$4)+$B$5 B8:32 B9:8000",
		"loan":       "C3v:=C2+1 D3v:=D2*(1+$B$4)-$B$5 E3v:=E2+$B$4*D2 B7:40 B8:=E42",
		"malthus":    "C3v:=C2+1 D3v:=D2*(1+$B$4) E3v:=E2+$B$5 B7:36 B8:67",
		"epidemic":   "D3v:=D2+1 E3v:=E2-$B$4*E2*F2 F3v:=F2+$B$4*E2*F2-$B$5*F2 G3v:=G2+$B$5*F2 B7:=MATCH(MAX(F2:F92),F2:F92,0)-1 B8:=MAX(F2:F92)",
		"bike-share": "C3v:=C2+1 D3v:=(1-$B$4)*D2+$B$5*E2 E3v:=$B$4*D2+(1-$B$5)*E2 B7:0.25",
		hardy:        "D3v:=D2+1 H2v:=E2+F2/2 E3v:=H2^2 F3v:=2*H2*(1-H2) G3v:=(1-H2)^2 B4:0.48",
	}
	const level = "F3v:=F2+$B$4*E2*F2 "
	for _, c := range []struct{ name, lab, change, findings, loses, says string }{
		{"a slide onto an answer spoils nothing else", "loan", "D3v:=D2*(1+$B$4)-B5", "sliding-reference D4, carried-error B8", "table", "The formula in B8"},
		{"an answer with its unit", "loan", "B8:947,44€", "", "", ""},
		{"an amount without its cents", "loan", "B8:947", "rounded B8", "answer-C", "instead of 947.44"},
		{"one wrong rate in the table and the sum", "loan", "D3v:=D2*(1+$B$4/100)-$B$5 E3v:=E2+D2*$B$4/100 B7:37 B8:=E39", "wrong-coefficient D3, carried-error E50, carried-error B7, carried-error B8", "table", "repeats the table's mistake about i"},
		{"three significant figures of a peak", "epidemic", "B8:2710", "", "", ""},
		{"a factor left out", hardy, "F3v:=(E2+F2/2)*(G2+F2/2) E3v:=(E2+F2/2)^2 G3v:=(G2+F2/2)^2 B4:0", "wrong-coefficient F3, carried-error B4", "table", "coefficient 2 were missing"},
		{"a question mark", "loan", "B8:?", "undone", "answer-C=0", "is not given"},
		{"a complement of nothing", "bike-share", "D3v: E3v:=1-D3 B7:", "short-table D3, chart-missing, undone", "table=0 time-chart=0 answer-L=0", ""},
		{"a complement of constants", "bike-share", "D3v:=D2 E3v:=1-D3 B7:", "wrong-formula D3, chart-missing, undone", "table=0 time-chart=0 answer-L=0", ""},
		{"a complement of the row above", "epidemic", "G3v:=SUM($A$2:$C$2)-E2-F2", "wrong-formula G3", "table", "the previous step's values"},
		{"a typed constant, repeated", hardy, "H2:0.6 H3v:=H2 E3v:=(E2+F2/2)^2 F3v:=1-E3-G3 G3v:=(G2+F2/2)^2", "pasted-values H2", "column-f=0", ""},
		{"a typed term, repeated", hardy, "E3:0.36 E4v:=E3", "pasted-values E3", "table", ""},
		{"a square without its brackets", hardy, "E3v:=E2+F2/2^2 F3v:=2*(E2+F2/2)*(G2+F2/2) G3v:=(G2+F2/2)^2 B4:", "wrong-formula E3, undone", "table answer-L=0", "belongs"},
		{"a sum one step ahead", "loan", "E3v:=E2+$B$4*D3", "wrong-formula E3, carried-error B8", "column-S", "adds 43.975 to the sum instead of 45: the term added is one step ahead"},
		{"no sum", "loan", "E3v:=$B$4*D2", "wrong-formula E4, carried-error B8", "column-S", "only the last term"},
		{"a sum of something else", "loan", "E3v:=E2+D2", "wrong-formula E3, carried-error B8", "column-S=0", "adds 9000 to the sum instead of 45."},
		{"a sum from the wrong start", "loan", "E2:=D2", "wrong-formula E3, carried-error B8", "column-S", "how the sum starts"},
		{"a sum rounded to cents", "loan", "E3v:=ROUND(E2+$B$4*D2,2)", "rounded E4, carried-error B8", "column-S", ""},
		{"a sum whose start slides", "loan", "E3v:=SUM(D2:D2)*$B$4", "sliding-reference E4, carried-error B8", "column-S", ""},
		{"a sum and no table", "loan", "D3v:", "short-table D3, undone, chart-missing, wrong-formula B8", "table=0 column-S=0 time-chart=0 answer-C=0", "Start with that table"},
		{"the peak of a level column, by formula", "epidemic", level, "wrong-formula F3, carried-error B7, carried-error B8", "table", ""},
		{"the same, read by eye", "epidemic", level + "B7:50", "wrong-formula F3, carried-error B7, carried-error B8", "table", ""},
		{"a rank at which it still climbs", "epidemic", level + "B7:20", "wrong-formula F3, wrong-formula B7, carried-error B8", "table answer-N=0", ""},
		{"the first row dragged down", "epidemic", "E2v:=A2 F2v:=B2 G2v:=C2", "wrong-formula E3, circular-reference F7, wrong-formula G3, chart-missing, circular-reference B7, circular-reference B8", "table=0 time-chart=0 answer-N=0 answer-M=0", ""},
		{"planting before felling", forest, "D3v:=(D2+$B$5)*(1-$B$4) B9:7600", "wrong-formula D3, carried-error B9", "table", "computes (1-p)*(D2+b) where (1-p)*D2+b belongs"},
		{"a coefficient that was never typed", forest, "D3v:=D2*0.95+400*0.9", "wrong-coefficient D3", "table", "amounts to taking 360 where b = 400"},
		{"a rate taken away", forest, "D3v:=D2-5%+400 B9:+inf", "wrong-formula D3, carried-error B9", "table", "computes D2-p where"},
		{"a sign under a rounding", forest, "D3v:=ROUND(D2*(1+$B$4)+$B$5,0) B9:+inf", "wrong-sign D3, rounded D3, carried-error B9", "table", ""},
		{"infinity for a table that settles", forest, "D3v:=D2*0.9+400 B9:+inf", "wrong-coefficient D3, wrong-formula B9", "table answer-L=0", ""},
		{"the last row of a right table is not its limit", forest, "B9:=D62", "wrong-formula B9", "answer-L=0", ""},
		{"nor is it once the start is erased", forest, "B9:=D62 A2:", "changed-start A2, wrong-formula B9", "answer-L=0", ""},
		{"an explicit formula, typed", forest, "D3v:=8000-5000*0.95^C3", "not-linked D3", "table", "explicit formula"},
		{"n for the term", forest, "D3v:=C2*0.95+400", "wrong-formula D3, chart-missing", "table=0 time-chart=0", "depends only on n"},
		{"an explicit formula one step late", "malthus", "D3v:=$A$2*(1+$B$4)^C2", "wrong-formula D3", "table", "one row out"},
		{"simple interest", "malthus", "D3v:=D2+$A$2*$B$4", "wrong-formula D4", "table", "keeps reading the initial value"},
		{"a product for a sum", "malthus", "E3v:=E2*$B$5", "wrong-formula E3", "table", "computes E2*r where E2+r"},
		{"a threshold left as a decimal", "malthus", "B7:=LN(2)/LN(1.02)", "wrong-formula B7", "answer-D", "whole number"},
		{"next to one's own threshold", "malthus", "D3v:=D2*1.2 B7:3", "wrong-coefficient D3, wrong-formula B7", "table answer-D", "your own table"},
		{"the threshold of a short wrong table", "malthus", "D3v:=D2*1.03 D60v: E60v: B7:24", "wrong-coefficient D3, short-table D60, carried-error B7", "table", ""},
		{"swapped coefficients", "bike-share", "D3v:=(1-$B$5)*D2+$B$4*E2 E3v:=$B$5*D2+(1-$B$4)*E2 B7:0.75", "wrong-coefficient D3, wrong-coefficient E3, carried-error B7", "table", "a and b are swapped"},
		{"the limit from a changed start", hardy, "A2:0.1 C2:0.7 B4:0.32", "changed-start A2, changed-start C2, carried-error B4", "", ""},
		{"one wrong column feeds three", hardy, "H2v:=(E2+F2)/2", "wrong-formula H2, wrong-formula H2", "table column-f", ""},
		{"a constant for a column", hardy, "H2v:=0.6 E3v:=(E2+F2/2)^2 F3v:=1-E3-G3 G3v:=(G2+F2/2)^2", "pasted-values H2", "column-f=0", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			k := labtest.Key(c.lab)
			checkSays(t, write(handedOut(k, stamp.Guided), k, solutions[c.lab]+" "+c.change), k, c.findings, c.loses, c.says)
		})
	}
}

func TestAChartOfOneSequenceOutOfThree(t *testing.T) {
	labtest.Slow(t)
	k := labtest.Key("epidemic")
	solved := func() *labtest.Copy {
		return write(handedOut(k, stamp.Blank), k, "D2:0 E2:=A2 F2:=B2 G2:=C2 D3v:=D2+1 E3v:=E2-$B$4*E2*F2 F3v:=F2+$B$4*E2*F2-$B$5*F2 G3v:=G2+$B$5*F2 B7:32 B8:2712")
	}
	checkSays(t, solved().Chart(excelize.Scatter, "$D$2:$D$92", "$F$2:$F$92"), k, "chart-missing", "time-chart", "(susceptible and recovered)")
	checkSays(t, solved().Chart(excelize.Pie, "$D$2:$D$92", "$F$2:$F$92"), k, "chart-type", "time-chart", "A pie chart")
	checkSays(t, solved().Chart(excelize.Scatter, "$E$2:$E$92", "$F$2:$F$92"), k, "wrong-formula", "time-chart", "for its horizontal axis")
}

func TestSlopesAloneAreAnEmptyTable(t *testing.T) {
	k := labtest.Key("lotka-volterra", "steps=60")
	c := write(handedOut(k, stamp.Guided), k, "C3v:=C2+1 Q2v:=$B$7*E2-$B$8*E2*F2 Y2v:=Q2/6")
	if r := mark(labtest.Must(spreadsheet.Read(c.Bytes())), k); r.NeedsReview() || r.Score != 0 {
		t.Errorf("%v", r.Criteria)
	}
}

func sequence(lines string) *key.Key {
	return labtest.Must(key.New(labtest.Parse("format = 1\ntitle = 'Suite'\nsteps = 30\n" + lines)))
}

func TestARuleThatRounds(t *testing.T) {
	labtest.Slow(t)
	for _, c := range []struct{ rule, typed, says string }{
		{"round(1.0025*u + 80, 2)", "=1.0025*D2+80", "rounding that the statement asks for is missing: ROUND("},
		{"floor(0.93*u) + 41", "=0.93*D2+41", "is missing: INT("},
		{"floor(0.93*u) + 41", "=ROUND(0.93*D2,0)+41", "does not round as the statement asks"},
	} {
		k := sequence("[[sequence]]\nsymbol = 'u'\ninitial = 1537\nnext = '" + c.rule + "'")
		filled := write(handedOut(k, stamp.Guided), k, "C3v:=C2+1 D3v:"+c.typed)
		r := mark(labtest.Must(spreadsheet.Read(filled.Bytes())), k)
		if table := r.Criteria[0]; len(r.Findings) != 1 || !strings.Contains(r.Findings[0].Message.In(msg.English), c.says) || table.Score < table.Points/2 || table.Score == table.Points {
			t.Errorf("%s for %s: %v, %v", c.typed, c.rule, table, r.Findings)
		}
	}
}

func TestARuleOfNAloneMakesOneTable(t *testing.T) {
	k := sequence("first = 2\n[[sequence]]\nsymbol = 'u'\ninitial = 5\nnext = '(2*(n+1) + (-1)^(n+1))/n'")
	check(t, "", write(handedOut(k, stamp.Guided), k, "C3v:=C2+1 D2v:=(2*C2+(-1)^C2)/(C2-1)"), k, "not-linked D2", "table")
}

func TestTheStepsOfAMovedTableAreJudged(t *testing.T) {
	labtest.Slow(t)
	k := labtest.Key("managed-forest")
	for steps, findings := range map[string]string{"H2:0 H3v:=H2+1": "", "K2:0 K3v:=K2+1": "", "H2:0 H3v:=H2+2": "wrong-formula H3", "": "short-table I2"} {
		c := write(handedOut(k, stamp.Blank), k, "I2:=A2 I3v:=I2*(1-$B$4)+$B$5 B8:32 B9:8000 "+steps).Chart(excelize.Line, "", "$I$2:$I$62")
		check(t, steps, c, k, findings, map[bool]string{true: "table"}[findings != ""])
	}
}

func TestCuttingAWrongTableDownToItsChartGainsNothing(t *testing.T) {
	labtest.Slow(t)
	k := labtest.Key("managed-forest")
	for _, rule := range []string{"=SQRT(D2)*50", "=D2*0.9+400", "=D2*0.95+400"} {
		c := write(handedOut(k, stamp.Blank), k, "C2:0 D2:=A2 C3v:=C2+1 D3v:"+rule).Chart(excelize.Scatter, "$C$2:$C$20", "$D$2:$D$20")
		var scores []float64
		for _, from := range []string{"D63", "D40", "D23", "D21", "D10"} {
			scores = append(scores, -mark(labtest.Must(spreadsheet.Read(write(c, k, from+"v:").Bytes())), k).Score)
		}
		if !slices.IsSorted(scores) {
			t.Errorf("%s: %v", rule, scores)
		}
	}
}

func TestValuesPastedOnAnotherSheetAreNoExplicitFormula(t *testing.T) {
	k := labtest.Key("managed-forest")
	c := write(handedOut(k, stamp.Guided), k, "C3v:=C2+1 D3v:=Copie!C3 B8:32 B9:8000")
	for n, term := range k.Terms {
		labtest.Check(c.On("Copie").SetCellValue("Copie", "C"+strconv.Itoa(n+2), term[0]))
	}
	if table := mark(labtest.Must(spreadsheet.Read(c.Bytes())), k).Criteria[0]; table.Score != 0 {
		t.Errorf("%v", table)
	}
}

func TestAComplementToARuleOfOneTermIsWorkInEveryEdition(t *testing.T) {
	for _, edition := range []lab.Edition{lab.FirstEdition, lab.CurrentEdition} {
		k := labtest.Must(key.New(labtest.Lab(reference.Path("labs", "markov.toml")).HandedOut(edition, false)))
		// Two columns are wrong and read one cell each; the third rightly completes them.
		c := write(handedOut(k, stamp.Blank), k, "D2:0 D3v:=D2+1 E2v:=D2 F2:=A2 G2:=B2 H2:=C2 F3v:=F2*F2/3 G3v:=G2*G2+0.1 H3v:=1-F3-G3")
		if table := mark(labtest.Must(spreadsheet.Read(c.Bytes())), k).Criteria[0]; table.Score < 0.3*table.Points || table.Score > 0.4*table.Points {
			t.Errorf("edition %d: the table gets %v of %v, want a third", edition, table.Score, table.Points)
		}
	}
}
