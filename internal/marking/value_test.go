package marking

import (
	"math"
	"testing"

	"tpgen/internal/msg"
	"tpgen/internal/spreadsheet"
)

func TestAnAnswerInWordsIsReadIfItHoldsOneNumber(t *testing.T) {
	read := func(text string) float64 { return answer(spreadsheet.Value{Kind: spreadsheet.Text, Text: text}) }
	for text, want := range map[string]float64{
		"947,44 €": 947.44, "n = 25": 25, "25 mois": 25, "≈ 12,5": 12.5, "1 250": 1250, "1\u202f250,5 €": 1250.5, "$1,250.50": 1250.5,
		"au bout de 67 ans": 67, "le 32e jour": 32, "12,5 m": 12.5, "−3 °C": -3, "environ 250 €/mois": 250, "u0 vaut 8": 8,
		"0,25 soit 25 %": 0.25, "vers 1/4": 0.25, "40 mensualités (3 ans et 4 mois)": 40, "la suite tend vers 8000.": 8000,
	} {
		if got := read(text); got != want {
			t.Errorf("%q is read as %v", text, got)
		}
	}
	for _, text := range []string{
		"31 ou 32", "n = 31 ou n = 32", "31 (ou 32)", "entre 30 et 35", "3 ans et 4 mois", "moins de 32", "n > 31", "racine de 2", "√2", "1 - a", "2a", "u32", "?",
	} {
		if got := read(text); !math.IsNaN(got) {
			t.Errorf("%q is read as %v", text, got)
		}
	}
}

func TestNoSentenceOpposesNumbersThatPrintTheSame(t *testing.T) {
	c := &copyOf{book: &spreadsheet.Book{Sheets: []*spreadsheet.Sheet{{}}}}
	for pair, want := range map[[2]float64]string{
		{1.0 / 3, 0.5}:             "A1 holds 0.33333333 instead of 0.5. Go over the calculation again.",
		{177.385721, 177.385724}:   "A1 holds 177.385721 instead of 177.385724. Go over the calculation again.",
		{1.0000001e13, 1e13}:       "A1 holds 1.0000001\u00a0×\u00a010¹³ instead of 1\u00a0×\u00a010¹³. Go over the calculation again.",
		{177.3857212, 177.3857212}: "A1 does not do the expected calculation. Compare its formula with the statement.",
	} {
		if got := c.finding(WrongFormula, ref{}, "finding.other-value", short(pair[0]), short(pair[1])).Message.In(msg.English); got != want {
			t.Errorf("%v: %s", pair, got)
		}
	}
}
