package lab

import "testing"

func TestParseNumber(t *testing.T) {
	for text, want := range map[string]float64{
		"0.05": 0.05, "0,05": 0.05, "5%": 0.05, " 5\u00a0% ": 0.05, "−3 %": -0.03, "7%": 0.07, "1,1%": 0.011,
		"1\u202f200": 1200, "2e-4": 0.0002, ",5": 0.5, "3/20": 0.15, "+4": 4,
	} {
		if got, ok := ParseNumber(text); !ok || got != want {
			t.Errorf("ParseNumber(%q) = %v, %v; want %v", text, got, ok, want)
		}
	}
	for _, text := range []string{"", "abc", "NaN", "Inf", "1e999", "0x10", "1_0", "1,000.5", "1 2", "5%%", "1/0", "1/2/3", "-"} {
		if got, ok := ParseNumber(text); ok {
			t.Errorf("ParseNumber(%q) = %v, want a refusal", text, got)
		}
	}
}
