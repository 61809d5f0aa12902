package recurrence_test

import (
	"fmt"
	"log"

	"tpgen/recurrence"
)

func hareLynx() *recurrence.Model {
	model, err := recurrence.New(recurrence.Definition{
		Species: []recurrence.Species{
			{Symbol: "x", Rule: "x + T1*x - a*x*y"},
			{Symbol: "y", Rule: "y + T2*y + b*x*y"},
		},
		Parameters: map[string]float64{"T1": 0.05, "T2": -0.03, "a": 0.001, "b": 0.0002},
	})
	if err != nil {
		log.Fatal(err)
	}
	return model
}

func ExampleModel_Terms() {
	terms := hareLynx().Terms([]float64{200, 50}, 500)
	fmt.Printf("%.3f\n%.6f\n", terms[2], terms[500])
	// Output:
	// [199.900 51.005]
	// [220.640754 56.078906]
}

func ExampleModel_Equilibria() {
	for _, e := range hareLynx().Equilibria() {
		fmt.Printf("%v %s %.4f\n", e.Point, e.Kind, e.Eigenvalues)
	}
	// Output:
	// [0 0] saddle [(1.0500+0.0000i) (0.9700+0.0000i)]
	// [150 50] unstable-focus [(1.0000+0.0387i) (1.0000-0.0387i)]
}

func ExampleEquilibrium_Gap() {
	e, _ := hareLynx().EquilibriumAt([]float64{150, 50})
	fmt.Println(e.Matrix.RawRowView(0), e.Matrix.RawRowView(1))
	fmt.Printf("%.6f\n", e.Gap([]float64{200, 50}, 500))
	fmt.Printf("%.2f\n", e.PseudoPeriod())
	// Output:
	// [1 -0.15] [0.01 1]
	// [63.626491 9.096507]
	// 162.31
}

func ExamplePeaks() {
	terms := hareLynx().Terms([]float64{200, 50}, 500)
	hares, lynx := recurrence.Peaks(terms, 0), recurrence.Peaks(terms, 1)
	for _, peak := range hares {
		fmt.Printf("%d %.1f\n", peak.N, peak.Value)
	}
	lag, _ := recurrence.Lag(hares, lynx)
	fmt.Println(recurrence.Period(hares), lag)
	// Output:
	// 164 207.2
	// 328 215.5
	// 493 225.2
	// 164.5 35.5
}
