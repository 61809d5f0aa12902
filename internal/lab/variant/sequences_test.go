package variant_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"tpgen/internal/lab"
	"tpgen/internal/lab/variant"
	"tpgen/internal/testkit/labtest"
)

func sequence(symbol, initial, next string) string {
	return fmt.Sprintf("[[sequence]]\nsymbol = %q\nname = \"Suite\"\ninitial = %s\nnext = %q\n", symbol, initial, next)
}

func column(symbol, value string) string {
	return fmt.Sprintf("[[column]]\nsymbol = %q\nvalue = %q\n", symbol, value)
}

func answer(symbol, value string) string {
	return fmt.Sprintf("[[answer]]\nsymbol = %q\nvalue = %q\n", symbol, value)
}

func exercise(parts ...string) *lab.Lab {
	return labtest.Parse("format = 1\ntitle = \"T\"\nsteps = 30\n" + strings.Join(parts, ""))
}

// numbers holds a variant's settings by name. A typed number is named by its value in the lab file.
type numbers map[string]float64

func classOf(t *testing.T, l *lab.Lab, fixed ...string) (class []numbers, distinct bool) {
	t.Helper()
	variants, err := labtest.Must(variant.New(l, l, fixed, "seed")).Draw(t.Context(), students(35), nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, settings := range variants {
		v := numbers{}
		for _, s := range settings {
			v[s.Name] = s.Value
		}
		class = append(class, v)
	}
	return class, variant.Repeats(variants) == nil
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(1, math.Abs(b)) }

func whole(values ...float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return !near(v, math.Round(v)) })
}

func proportions(values ...float64) bool { return slices.Min(values) >= 0 && slices.Max(values) <= 1 }

// inside reports whether a u + b, from u, first passes a test between ranks 2 and 30.
func inside(u, a, b float64, test func(float64) bool) bool {
	for n := 0; n <= 30; n, u = n+1, a*u+b {
		if test(u) {
			return n >= 2
		}
	}
	return false
}

var subscribers = sequence("u", "1000", "0.9*u + 250") + column("v", "u - 2500") + answer("N", "first(u > 2200)")

func subscribersHold(v numbers) bool {
	return near(v["2500"], v["250"]/(1-v["0.9"])) && v["u0"] < v["2500"] && inside(v["u0"], v["0.9"], v["250"], func(u float64) bool { return u > v["2200"] })
}

// The promises are checked with arithmetic of the test's own, not with the key.
func TestSequencesHaveSensibleVariants(t *testing.T) {
	labtest.Slow(t)
	for name, c := range map[string]struct {
		source string
		varies string // it takes at least four values in the class
		holds  func(v numbers) bool
	}{
		"arithmetic": {"first = 1\n" + sequence("u", "130", "u + 52") + answer("N", "first(u > 1000)"), "52", func(v numbers) bool {
			rank := 2 + math.Floor((v["1000"]-v["u1"])/v["52"])
			return whole(v["u1"]/10, v["52"]) && v["52"] > 0 && rank >= 3 && rank <= 30
		}},
		"doubling": {sequence("u", "7000", "1.03*u") + answer("N", "first(u >= 14000)"), "1.03", func(v numbers) bool {
			return whole(v["u0"]/100) && v["14000"] == 2*v["u0"] && v["1.03"] > 1 && math.Pow(v["1.03"], 30) >= 2
		}},
		"arithmetico-geometric": {subscribers, "2500", func(v numbers) bool {
			return subscribersHold(v) && whole(v["u0"]/10, v["250"], v["2500"]/100, 100*v["0.9"])
		}},
		"negative start": {sequence("u", "-18", "0.8*u + 4") + answer("N", "first(u > 0)"), "u0", func(v numbers) bool {
			return v["u0"] < 0 && whole(v["u0"], v["4"]/(1-v["0.8"])) && inside(v["u0"], v["0.8"], v["4"], func(u float64) bool { return u > 0 })
		}},
		"zero start": {sequence("u", "0", "0.75*u + 60"), "60", func(v numbers) bool {
			return v["u0"] == 0 && v["0.75"] < 1 && whole(v["60"]/(1-v["0.75"]))
		}},
		"loan": {sequence("u", "6000", "1.015*u - 300") + column("S", "sum(0.015*u)") + answer("N", "first(u <= 0)"), "1.015", func(v numbers) bool {
			return near(v["1.015"], 1+v["0.015"]) && whole(v["u0"]/100, v["300"]/v["0.015"]) && inside(v["u0"], v["1.015"], -v["300"], func(u float64) bool { return u <= 0 })
		}},
		"homographic": {sequence("u", "1", "4*u/(u + 4)") + column("v", "4/u"), "4", func(v numbers) bool {
			return whole(v["u0"], v["4"]) && v["u0"] > 0 && v["4"] > 0
		}},
		"square root": {sequence("u", "10", "sqrt(u + 6)") + answer("L", "limit(u)"), "u0", func(v numbers) bool {
			limit := (1 + math.Sqrt(1+4*v["6"])) / 2
			return whole(v["u0"], limit) && v["u0"] > limit
		}},
		"Fibonacci": {sequence("u", "[1, 1]", "u + u(n-1)") + column("q", "u/u(n-1)"), "u1", func(v numbers) bool {
			return whole(v["u0"], v["u1"]) && v["u0"] > 0 && v["u1"] >= v["u0"]
		}},
		"coupled": {sequence("u", "16", "(3*u + 2*v)/5") + sequence("v", "5", "(u + v)/2") + column("c", "5*u + 4*v"), "u0", func(v numbers) bool {
			return whole(v["u0"], v["v0"]) && v["u0"] > v["v0"] && v["3"] == 3 && v["2"] == 2 && v["5"] == 5 && v["4"] == 4
		}},
		"two states": {sequence("a", "1", "0.9*a + 0.15*b") + sequence("b", "0", "0.1*a + 0.85*b"), "0.9", func(v numbers) bool {
			return near(v["a0"]+v["b0"], 1) && near(v["0.9"]+v["0.1"], 1) && near(v["0.15"]+v["0.85"], 1) &&
				proportions(v["a0"], v["b0"], v["0.9"], v["0.1"], v["0.15"], v["0.85"]) && whole(1000*v["0.15"]/(v["0.15"]+v["0.1"]))
		}},
		"three states": {
			sequence("x", "0.5", "0.5*x + 0.5*y + 0.1*z") + sequence("y", "0.3", "0.4*x + 0.3*y + 0.2*z") + sequence("z", "0.2", "0.1*x + 0.2*y + 0.7*z"), "0.7",
			func(v numbers) bool {
				return near(v["x0"]+v["y0"]+v["z0"], 1) && near(v["0.5"]+v["0.4"]+v["0.1"], 1) && near(v["0.5"]+v["0.3"]+v["0.2"], 1) && near(v["0.1"]+v["0.2"]+v["0.7"], 1) &&
					proportions(v["x0"], v["y0"], v["z0"], v["0.1"], v["0.2"], v["0.3"], v["0.4"], v["0.5"], v["0.7"])
			},
		},
		"Hardy–Weinberg": {
			sequence("p", "0.6", "(p + q/2)^2") + sequence("q", "0.1", "2*(p + q/2)*(r + q/2)") + sequence("r", "0.3", "(r + q/2)^2"), "p0",
			func(v numbers) bool {
				return near(v["p0"]+v["q0"]+v["r0"], 1) && proportions(v["p0"], v["q0"], v["r0"]) && v["2"] == 2
			},
		},
		"epidemic": {
			sequence("S", "990", "S - 0.8*S*I/1000") + sequence("I", "10", "I + 0.8*S*I/1000 - 0.25*I") + sequence("R", "0", "R + 0.25*I"), "0.8",
			func(v numbers) bool {
				return v["S0"]+v["I0"] == 1000 && v["1000"] == 1000 && v["R0"] == 0 && whole(v["I0"]) && v["0.8"]*v["S0"]/1000 > v["0.25"]
			},
		},
		"Euler": {"h = 0.02\nmethod = \"euler\"\n" + strings.Replace(sequence("y", "225", "150 - 6*y"), "next", "rate", 1), "150", func(v numbers) bool {
			return v["h"] == 0.02 && whole(v["y0"], v["150"]/v["6"]) && v["y0"] > v["150"]/v["6"]
		}},
		"ranges of its own": {subscribers + "[variants]\nu0 = { from = 500, to = 1500, step = 100 }\n\"0.9\" = [0.8, 0.9]\n\"250\" = [250, 300, 450, 500]\n", "2500", func(v numbers) bool {
			return subscribersHold(v) && v["2200"] == 2200
		}},
	} {
		t.Run(name, func(t *testing.T) {
			class, distinct := classOf(t, exercise(c.source))
			seen := map[float64]bool{}
			for _, v := range class {
				if seen[v[c.varies]] = true; !c.holds(v) {
					t.Errorf("drew %v", v)
				}
			}
			if !distinct || len(seen) < 4 {
				t.Errorf("distinct: %v; %s takes the values %v", distinct, c.varies, seen)
			}
		})
	}
}

func TestStatedNumbersStay(t *testing.T) {
	labtest.Slow(t)
	for text, held := range map[string][]string{
		"Chaque année, 10 % partent.":           {"0.9"},
		`Il y a $1\,000$ abonnés.`:              {"u0"},
		"Montrer que la limite est 2 500.":      {"2500"},
		"Dépasse-t-on 2200 ?":                   {"2200"},
		"Calculer $u_{250}$ et @(1000 + 0*u0).": nil,
	} {
		l := exercise("intro = '''"+text+"'''\n", subscribers)
		class, _ := classOf(t, l)
		for _, s := range l.Settings() {
			moves := slices.ContainsFunc(class, func(v numbers) bool { return v[s.Name] != s.Value })
			if moves == slices.Contains(held, s.Name) {
				t.Errorf("%s: %s moves: %v", text, s.Name, moves)
			}
		}
		if i := slices.IndexFunc(class, func(v numbers) bool { return !subscribersHold(v) }); i >= 0 {
			t.Errorf("%s: drew %v", text, class[i])
		}
	}
}

func TestAStatedTermStays(t *testing.T) {
	labtest.Slow(t)
	class, _ := classOf(t, exercise("intro = 'Vérifier que $u_1 = 1150$.'\n", subscribers))
	for _, v := range class {
		if !near(v["0.9"]*v["u0"]+v["250"], 1150) {
			t.Errorf("drew %v", v)
		}
	}
}

func TestTooFewVariantsAreShared(t *testing.T) {
	// The limit follows from the two fixed numbers, and there are few round starts under it.
	class, distinct := classOf(t, exercise(sequence("u", "1", "0.5*u + 3"), column("v", "u - 6")), "0.5", "3")
	starts := map[float64]bool{}
	for _, v := range class {
		if starts[v["u0"]] = true; v["0.5"] != 0.5 || v["3"] != 3 || v["6"] != 6 || !whole(v["u0"]) || v["u0"] >= 6 {
			t.Errorf("drew %v", v)
		}
	}
	if distinct || len(starts) < 3 {
		t.Errorf("distinct: %v, with the starts %v", distinct, starts)
	}
}

func TestASumKeepsItsFirstTerm(t *testing.T) {
	class, _ := classOf(t, labtest.Parse("format = 1\ntitle = 'T'\nfirst = 1\nsteps = 20\n"+sequence("S", "1", "S + 1/(n+1)")))
	for _, v := range class {
		if v["S1"] != 1 {
			t.Fatalf("1 + 1/2 + … + 1/n starts at %v", v["S1"])
		}
	}
}

func TestPopulationsKeepAnyConservedTotal(t *testing.T) {
	for _, starts := range [][2]string{{"300", "450"}, {"0.3", "0.7"}} {
		source := sequence("a", starts[0], "0.9*a + 0.2*b") + sequence("b", starts[1], "0.1*a + 0.8*b")
		l := exercise(strings.ReplaceAll(source, "[[sequence]]", "[[species]]"))
		class, _ := classOf(t, l)
		for _, v := range class {
			if !near(v["a0"]+v["b0"], l.Initial()[0]+l.Initial()[1]) {
				t.Errorf("from %v: drew %v", starts, v)
			}
		}
	}
}
