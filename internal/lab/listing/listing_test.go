package listing_test

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tpgen/internal/lab/listing"
	"tpgen/internal/msg"
	"tpgen/internal/testkit/labtest"
	"tpgen/internal/testkit/programs"
	"tpgen/internal/testkit/reference"
)

func numbers(text string) (all []float64) {
	for field := range strings.FieldsSeq(strings.NewReplacer("(", "", ")", "", ",", "", "None", "NaN").Replace(text)) {
		all = append(all, labtest.Must(strconv.ParseFloat(field, 64)))
	}
	return all
}

func TestProgramsPrintTheKey(t *testing.T) {
	for _, name := range append(labtest.Exercises(), labtest.Every()...) {
		k := labtest.Key(name)
		lines := strings.Split(strings.TrimSpace(programs.Python(t, listing.Program(k, msg.French))), "\n")
		if len(lines) != 1+len(k.Terms)+len(k.Answers) {
			t.Fatalf("%s: %d lines", name, len(lines))
		}
		for _, n := range []int{0, 2, k.Steps()} {
			want := slices.Concat([]float64{float64(k.Lab.First + n)}, k.Terms[n])
			got := numbers(lines[1+n])
			for j := 0; j < len(k.Columns) && !math.IsNaN(k.Columns[j][n]); j++ {
				want = append(want, k.Columns[j][n])
			}
			if !reference.Near(got[:len(want)], want, 1e-8) {
				t.Errorf("%s: Python prints %v, want %v", name, got, want)
			}
		}
		for j, line := range lines[1+len(k.Terms):] {
			if _, value, _ := strings.Cut(line, "="); !reference.Near(numbers(value), []float64{k.Answers[j].Value}, 1e-4) {
				t.Errorf("%s: Python prints %s, want %v", name, line, k.Answers[j].Value)
			}
		}
	}
}

func TestFunctionsReturnTheReferenceValues(t *testing.T) {
	for name, known := range reference.LoadSequences(t) {
		k := labtest.Key(labtest.Exercise(name))
		e, ok := listing.Function(k, msg.English)
		if !ok || !strings.Contains(e.Gapped, "...") || strings.Count(e.Gapped, "\n") != strings.Count(e.Whole, "\n") {
			t.Fatalf("%s: no exercise:\n%s", name, e.Gapped)
		}
		call, want := fmt.Sprintf("term(%d)", 2), []float64{}
		for _, symbol := range k.Lab.Symbols() {
			want = append(want, known.Terms[symbol][2])
		}
		if e.Sum != "" {
			call, want = "total(3)", []float64{known.Terms[e.Sum][3]}
		} else if e.Answer >= 0 {
			call, want = "threshold()", []float64{known.Answers[k.Lab.Answers[e.Answer].Symbol]}
		}
		if got := numbers(programs.Python(t, e.Whole+"print("+call+")")); !reference.Near(got, want, 1e-9) {
			t.Errorf("%s: %s is %v, want %v", name, call, got, want)
		}
	}
}
