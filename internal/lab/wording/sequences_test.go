package wording_test

import (
	"strings"
	"testing"

	"tpgen/internal/msg"
	"tpgen/internal/testkit/labtest"
)

// The expected results were worked out on paper.
func TestSequenceCorrectionsShowTheirWorking(t *testing.T) {
	for _, c := range []struct{ lab, says, unsaid string }{
		{"subscribers", "On multiplie chaque membre par 0.9 > 0, puis on ajoute 250", "serait-elle constante"},
		{"subscribers", "traduit une baisse de 10", "grandeur"},
		{"bamboo", "se stabilise autour de 20 m", "Interpréter, dans ce contexte"},
		{"credit", "Le second membre vaut environ 23.96", "Déterminer la limite"},
		{"solar-panels", "= 10636.824", "/125"},
		{"island", "ce qui correspond à 2031", "désigne"},
		{"logarithm", "(x - 2)/(x - 1). Sur cet intervalle, x ≥ 2", "à la main"},
		{"telescoping", "On conjecture que Sₙ = n/(n + 1)", "n + 1 + 1"},
		{"unbounded", "Si elle était majorée", "On admet"},
		{"halving-gaps", "géométrique, de raison 0.5 et de premier terme 1", "environ"},
		{"square-root", "a pour solutions 0 et 4", "environ"},
		{"illness", "b₁₀ ≈ 0.16378", "0.95 × 0.95"},
		{"integers", "quotient des coefficients de 4ⁿ", "On admet"},
		{"genotypes", "= (pₙ + qₙ + rₙ)²", "Que peut-on conjecturer"},
		{"bike-share", "est géométrique, et en déduire gₙ", "Démontrer par récurrence"},
		{"drilling", "26 n² + 104 n - 116610 = 0, dont la seule solution supérieure ou égale à 1 est n = 65", "Conjecturer la limite"},
		{"two-ages", "A² = (0.34375 0.39375; 0.46875 0.71875)", "grandeur"},
		{"logistic", "Pour chacun de ces premiers termes, la suite semble tendre vers 200", "Elle semble croissante s'il"},
		{"bread", "h = 1/600", "h = 0.01666"},
	} {
		text := strings.Join(strings.Fields(whole(labtest.Key(labtest.Exercise(c.lab)), msg.French)), " ")
		if !strings.Contains(text, c.says) || strings.Contains(text, c.unsaid) {
			t.Errorf("%s: want %q without %q in\n%s", c.lab, c.says, c.unsaid, text)
		}
	}
}
