package marking_test

import (
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"

	"tpgen/internal/lab/stamp"
	"tpgen/internal/msg"
	"tpgen/internal/spreadsheet"
	"tpgen/internal/testkit/labtest"
	"tpgen/workbook"
)

func TestCopiesOfSequenceLabs(t *testing.T) {
	solutions := map[string]func(*labtest.Copy) *labtest.Copy{
		"drilling": func(c *labtest.Copy) *labtest.Copy {
			return c.Type("C2", "1", "D2", "=A2", "E2", "=D2", "B4", "65").Fill(72, "C3", "=C2+1", "D3", "=D2+52", "E3", "=E2+D3").Chart(excelize.Scatter, "$C$2:$C$72", "$D$2:$D$72")
		},
		"fibonacci": func(c *labtest.Copy) *labtest.Copy {
			return c.Type("C2", "1", "D2", "=A2", "D3", "=B4", "B6", "1.618").Fill(76, "C3", "=C2+1", "D4", "=D2+D3", "E3", "=D3/D2").Chart(excelize.Scatter, "$C$2:$C$76", "$D$2:$D$76")
		},
		"managed-forest": func(c *labtest.Copy) *labtest.Copy {
			return c.Type("C2", "0", "D2", "=A2", "B8", "32", "B9", "8000").Fill(62, "C3", "=C2+1", "D3", "=D2*(1-$B$4)+$B$5").Chart(excelize.Scatter, "$C$2:$C$62", "$D$2:$D$62")
		},
		"credit": func(c *labtest.Copy) *labtest.Copy {
			return c.Type("C2", "0", "D2", "=A2", "B4", "24", "B5", "=300*B4").Fill(26, "C3", "=C2+1", "D3", "=1.015*D2-300").Chart(excelize.Scatter, "$C$2:$C$26", "$D$2:$D$26")
		},
		"cooling": func(c *labtest.Copy) *labtest.Copy {
			return c.Type("C2", "0", "B6", "27").Fill(42, "C3", "=C2+1", "D2", "=20+80*$B$4^C2", "E2", "=D2-20").Chart(excelize.Scatter, "$C$2:$C$42", "$D$2:$D$42")
		},
		"drifting": func(c *labtest.Copy) *labtest.Copy {
			return c.Type("C2", "0", "D2", "=A2").Fill(22, "C3", "=C2+1", "D3", "=0.75*D2+0.25*C2+1", "E2", "=D2-C2").Chart(excelize.Scatter, "$C$2:$C$22", "$D$2:$D$22")
		},
	}
	for _, c := range []struct {
		name, lab       string
		change          []string // cells to fill down, or to type if they are in column B
		findings, loses string
	}{
		{"a running sum", "drilling", nil, "", ""},
		{"SUM from the top", "drilling", []string{"E2", "=SUM($D$2:D2)"}, "", ""},
		{"the sum's closed form", "drilling", []string{"E2", "=C2*($D$2+D2)/2"}, "", ""},
		{"a threshold by formula", "drilling", []string{"B4", `=COUNTIF(E2:E72,"<=116610")`}, "", ""},
		{"a threshold one too far", "drilling", []string{"B4", "66"}, "wrong-formula B4", "answer-N"},
		{"a sum one row late", "drilling", []string{"E3", "=E2+D2"}, "wrong-formula E3", "column-S"},
		{"two terms before", "fibonacci", nil, "", ""},
		{"the golden ratio by formula", "fibonacci", []string{"B6", "=(1+SQRT(5))/2"}, "", ""},
		{"a ratio upside down", "fibonacci", []string{"E3", "=D2/D3"}, "wrong-formula E4", "column-q=0"},
		{"an answer that follows from a wrong one", "credit", []string{"B4", "23"}, "wrong-formula B4, carried-error B5", "answer-N"},
		{"a forest", "managed-forest", nil, "", ""},
		{"a wrong rule that soon settles, and its limit", "managed-forest", []string{"D3", "=D2*$B$4+$B$5", "B9", "=D62"}, "wrong-coefficient D3, carried-error B9", "table"},
		{"a reference that slides onto an answer", "managed-forest", []string{"D3", "=D2*(1-$B$4)+B5", "B9", "=D62"}, "sliding-reference D4, circular-reference B9", "table answer-L=0"},
		{"an explicit formula", "cooling", nil, "", ""},
		{"a recurrence for an explicit formula", "cooling", []string{"D3", "=20+$B$4*(D2-20)"}, "", ""},
		{"an explicit formula that reads the n above", "cooling", []string{"D3", "=20+80*$B$4^C2", "B6", "28"}, "wrong-formula D3, carried-error B6", "table"},
		{"an explicit formula with a product for its power", "cooling", []string{"D2", "=20+80*$B$4*C2", "B6", "0"}, "wrong-formula D4, carried-error B6", "table"},
		{"coefficients typed where the table must follow them", "managed-forest", []string{"D3", "=0.95*D2+400"}, "typed-coefficient D3", "table"},
		{"ranks from 1, and a threshold read from them", "managed-forest", []string{"C2", "=ROW()-1", "B8", "33"}, "wrong-formula C2, carried-error B8", "table"},
		{"two digits of a limit", "fibonacci", []string{"B6", "1.6"}, "rounded B6", "answer-L"},
		{"two answers swapped", "credit", []string{"B4", "7200", "B5", "24"}, "wrong-formula B4, wrong-formula B5", "answer-N=0 answer-T=0"},
		{"a rule that uses n", "drifting", nil, "", ""},
		{"n from the row being filled", "drifting", []string{"D3", "=0.75*D2+0.25*C3+1"}, "sequential-update D3", "table"},
	} {
		k := labtest.Key(labtest.Exercise(c.lab))
		filled := solutions[c.lab](labtest.Open(labtest.Must(workbook.Build(k, stamp.New(k.Lab, stamp.Blank, msg.French)))))
		for pair := range slices.Chunk(c.change, 2) {
			if pair[0][0] == 'B' {
				filled.Type(pair...)
			} else {
				filled.Fill(k.Steps()+2, pair...)
			}
		}
		example{name: c.name, findings: c.findings, loses: c.loses}.check(t, labtest.Must(spreadsheet.Read(filled.Bytes())), k)
	}
}
