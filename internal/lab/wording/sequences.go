package wording

import (
	"math"
	"slices"
	"strings"
	"sync"

	"gonum.org/v1/gonum/floats"

	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/lab/listing"
	"tpgen/internal/lab/nature"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

// auxiliary is the prefix of the auxiliary sequence that tpgen brings in when the lab has none.
const auxiliary = "aux"

func (f *facts) flag(name string, holds func() bool) {
	f.named[name] = func() float64 { return truth(holds()) }
}

// tree names an expression for @show. As a condition, the name says whether there is one.
func (f *facts) tree(name string, tree func() *expr.Node) {
	f.trees[name] = tree
	f.flag(name, func() bool { return tree() != nil })
}

// field names a number of a part of the study, which may be absent.
func field[T any](f *facts, name string, part func() *T, value func(*T) float64) {
	f.named[name] = func() float64 {
		if part() == nil {
			return undefined
		}
		return value(part())
	}
}

// treeField is field for an expression.
func treeField[T any](f *facts, name string, part func() *T, tree func(*T) *expr.Node) {
	f.tree(name, func() *expr.Node {
		if part() == nil {
			return nil
		}
		return tree(part())
	})
}

// addSequences names what the syllabus asks about sequences.
func (f *facts) addSequences() {
	k, l := f.key, f.lab
	f.trees, f.study = map[string]func() *expr.Node{}, sync.OnceValue(func() *nature.Study { return nature.Of(k) })
	f.set("first", float64(l.First))
	f.tree("count", func() *expr.Node {
		return expr.Apply(expr.Sub, expr.Sym(expr.Rank), expr.Num(float64(l.First-1))).Simplify()
	})
	f.set("clock", truth(l.HasClock()))
	f.set("timed", truth(l.Time.Given))
	f.set("autonomous", truth(k.Model.Autonomous()))
	f.set("total", expr.Tidy(floats.Sum(k.Terms[0]), 0))
	f.flag("linked", l.Linked)
	f.flag("two_axes", func() bool { _, right := k.AxisTitles(msg.French); return right != "" })
	f.flag("one_cycle", f.hasOneCycle)
	f.named["returns"] = func() float64 {
		steps := slices.IndexFunc(k.Terms[1:min(len(k.Terms), 7)], func(row []float64) bool { return floats.EqualApprox(row, k.Terms[0], 1e-13) }) + 1
		return when(k.Model.Autonomous() && steps > 1, float64(steps))
	}
	f.flag("stops_at_once", func() bool {
		return k.Model.Autonomous() && k.Steps() > 1 && floats.EqualApprox(k.Terms[1], k.Terms[2], 1e-14) && !floats.EqualApprox(k.Terms[0], k.Terms[1], 1e-3)
	})
	f.flag("total_kept", l.KeepsTotal)
	for _, kind := range nature.Kinds {
		f.flag("is_"+string(kind), func() bool { return f.study().Kind == kind })
	}
	for i, symbol := range l.ColumnSymbols() {
		f.addColumn(i, symbol)
		f.addCourse(i, symbol)
		f.addProgression(symbol, func() *nature.Progression { return f.study().Progressions[i] })
	}
	f.addProgression(auxiliary, func() *nature.Progression { return f.progression(auxiliary) })
	for i, symbol := range l.Symbols() {
		f.addClosedForm(i, symbol)
	}
	for j, d := range l.Columns {
		f.addTotal(j, d)
	}
	f.addForms()
	f.addAnswers()
}

// progression returns that of a column, or the auxiliary one unless it is a column's.
func (f *facts) progression(symbol string) *nature.Progression {
	s := f.study()
	if i := slices.Index(f.lab.ColumnSymbols(), symbol); i >= 0 {
		return s.Progressions[i]
	} else if slices.Contains(s.Progressions, s.Auxiliary) {
		return nil
	}
	return s.Auxiliary
}

// trend is 1 if values never fall by more than rounding, −1 if they never rise, and 0 if they do both or neither.
func trend(values []float64) float64 {
	var rises, falls bool
	for n := 1; n < len(values); n++ {
		noise := 1e-11 * max(math.Abs(values[n]), math.Abs(values[0]))
		rises, falls = rises || values[n] > values[n-1]+noise, falls || values[n] < values[n-1]-noise
	}
	return truth(rises) - truth(falls)
}

func same(a, b, scale float64) bool { return math.Abs(a-b) <= 1e-11*scale }

// settling is the step at which values jump to one that they keep, if they do. A slow approach is no such jump.
func settling(values []float64) float64 {
	scale := floats.Norm(values, math.Inf(1))
	n := len(values) - 1
	for n > 0 && same(values[n-1], values[n], scale) {
		n--
	}
	return when(n > 0 && n < len(values)-2 && math.Abs(values[n]-values[n-1]) > 1e-4*scale, float64(n))
}

// summit is the step until which values rise, if they only fall after it.
func summit(values []float64) float64 {
	if len(values) == 0 {
		return undefined
	}
	n := floats.MaxIdx(values)
	return when(trend(values[:n+1]) > 0 && trend(values[n:]) < 0, float64(n))
}

// cycle is the number of steps after which the last values come back, twice over.
func cycle(values []float64) float64 {
	for period := 2; 3*period <= len(values); period++ {
		tail := values[len(values)-3*period:]
		if floats.EqualApprox(tail[period:], tail[:2*period], 1e-4*(floats.Max(tail)-floats.Min(tail))) {
			return float64(period)
		}
	}
	return undefined
}

// hasOneCycle reports whether a sequence that jumps comes to its own last term from every whole start up to 100.
func (f *facts) hasOneCycle() bool {
	last := f.key.Terms[f.key.Steps()]
	if len(last) > 1 || !f.key.Model.Autonomous() || !f.lab.Species[0].Rule.Calls(expr.Stepwise...) {
		return false
	}
	for start := 1.0; start <= 100; start++ {
		if !slices.Contains(key.Column(f.key.Model.Terms([]float64{start}, 200), 0), last[0]) {
			return false
		}
	}
	return true
}

func (f *facts) addColumn(i int, symbol string) {
	k, d := f.key, f.lab.Column(i)
	values := sync.OnceValue(func() []float64 {
		if j := i - len(f.lab.Species); j >= 0 {
			return k.Columns[j]
		}
		return key.Column(k.Terms, i)
	})
	defined := func() []float64 {
		from, to := key.Defined(values())
		return values()[from:to]
	}
	limit := sync.OnceValue(func() float64 { return f.limit(i) })
	if d.Value != nil {
		f.series[symbol] = values
		f.named[symbol+"_from"] = func() float64 {
			from, to := key.Defined(values())
			return when(from < to, float64(f.lab.First+from))
		}
	}
	f.describe(symbol, d)
	f.named[symbol+"_final"] = func() float64 { return slices.Concat([]float64{undefined}, defined())[len(defined())] }
	f.named[symbol+"_trend"] = func() float64 { return trend(defined()) }
	f.flag(symbol+"_still", func() bool {
		return len(defined()) > 0 && trend([]float64{slices.Min(defined()), slices.Max(defined())}) == 0
	})
	f.named[symbol+"_tends"] = func() float64 { return when(expr.Finite(limit()), limit()) }
	f.flag(symbol+"_converges", func() bool { return expr.Finite(limit()) })
	f.flag(symbol+"_exact", func() bool { return key.IsExactLimit(limit()) })
	f.flag(symbol+"_limit_asked", func() bool {
		return slices.ContainsFunc(f.lab.Answers, func(a lab.Derived) bool {
			return a.Value.IsCall(expr.Limit) && a.Value.Args[0].Name == symbol && !math.IsNaN(k.Limit(symbol))
		})
	})
	f.flag(symbol+"_runs_out", func() bool { return d.IsMoney() && math.IsInf(limit(), -1) })
	f.flag(symbol+"_round", func() bool { return expr.Finite(limit()) && limit() == expr.Round(limit(), 5) })
	from := func() int { from, _ := key.Defined(values()); return f.lab.First + from }
	f.named[symbol+"_settles"] = func() float64 { return float64(from()) + settling(defined()) }
	f.named[symbol+"_summit"] = func() float64 { return float64(from()) + summit(defined()) }
	f.named[symbol+"_valley"] = func() float64 {
		return float64(from()) + summit(floats.ScaleTo(make([]float64, len(defined())), -1, defined()))
	}
	f.named[symbol+"_period"] = func() float64 { return when(math.IsNaN(limit()), cycle(defined())) }
	f.flag(symbol+"_diverges", func() bool { return math.IsInf(limit(), 0) })
	f.flag(symbol+"_near", func() bool {
		v := defined()
		return len(v) > 0 && math.Abs(v[len(v)-1]-limit()) <= 0.1*(slices.Max(v)-slices.Min(v))
	})
}

// limit is where a species or a column goes: by its closed form if that tells, or else as far terms suggest.
func (f *facts) limit(i int) float64 {
	if course := f.study().Courses[i]; course != nil {
		return course.Limit
	} else if squeeze := f.study().Squeeze; squeeze != nil && i == 0 {
		return squeeze.Limit
	} else if j := i - len(f.lab.Species); j >= 0 && !math.IsNaN(f.study().Ratios[j]) {
		return f.study().Ratios[j]
	} else if j >= 0 && f.study().Totals[j] != nil && !math.IsNaN(f.study().Totals[j].Limit) {
		return f.study().Totals[j].Limit
	}
	return f.key.Limit(f.lab.Column(i).Symbol)
}

func (f *facts) describe(symbol string, d lab.Derived) {
	f.set(symbol+"_named", truth(lab.Called(d.Name, d.Symbol, msg.French) != ""))
	f.set(symbol+"_unit", truth(!d.Unit.Empty()))
	f.set(symbol+"_degrees", truth(strings.HasPrefix(d.Unit.FR, "°")))
	f.set(symbol+"_money", truth(d.IsMoney()))
}

func (f *facts) addAnswers() {
	exercise := sync.OnceValues(func() (listing.Exercise, bool) { return listing.Function(f.key, msg.English) })
	f.flag("python", func() bool { _, ok := exercise(); return ok })
	f.flag("python_threshold", func() bool { e, ok := exercise(); return ok && e.Answer >= 0 })
	f.flag("python_last", func() bool {
		e, ok := exercise()
		return ok && e.Answer >= 0 && f.lab.Answers[e.Answer].Value.Name == expr.Last
	})
	f.flag("python_sum", func() bool { e, _ := exercise(); return e.Sum != "" })
	for _, d := range f.lab.Columns {
		f.flag(d.Symbol+"_by_python", func() bool { e, _ := exercise(); return e.Sum == d.Symbol })
	}
	for j, d := range f.lab.Answers {
		a := f.key.Answers[j]
		f.describe(d.Symbol, d)
		f.set(d.Symbol+"_value", when(expr.Finite(a.Value), a.Value))
		f.set(d.Symbol+"_exists", truth(a.Exists()))
		f.set(d.Symbol+"_beyond", float64(a.Reach))
		f.set(d.Symbol+"_is_limit", truth(d.Value.Calls(expr.Limit)))
		f.set(d.Symbol+"_is_rank", truth(d.Value.IsCall(expr.First, expr.Last)))
		f.set(d.Symbol+"_is_last", truth(d.Value.IsCall(expr.Last)))
		f.set(d.Symbol+"_is_plain", truth(isPlain(d.Value)))
		f.set(d.Symbol+"_whole", truth(a.Value == math.Trunc(a.Value)))
		f.flag(d.Symbol+"_by_python", func() bool { e, ok := exercise(); return ok && e.Answer == j })
		f.addLogarithm(d)
		threshold := func() *nature.Threshold { return f.study().Thresholds[j] }
		treeField(f, d.Symbol+"_closed_test", threshold, func(t *nature.Threshold) *expr.Node { return t.Test })
		treeField(f, d.Symbol+"_equation", threshold, func(t *nature.Threshold) *expr.Node { return t.Equation })
		field(f, d.Symbol+"_root", threshold, func(t *nature.Threshold) float64 { return t.Root })
	}
}

// isPlain reports whether an answer is one aggregate, which words can ask for.
func isPlain(tree *expr.Node) bool {
	return tree.IsCall(expr.Aggregates...)
}

// addLogarithm names what solving a threshold such as first(u > 2200) needs, if the closed form is a level plus a power.
func (f *facts) addLogarithm(d lab.Derived) {
	bound := func() float64 {
		form := f.study().Linear
		if !d.Value.IsCall(expr.First) || form == nil || form.Slope != 0 {
			return undefined
		}
		ratio := form.Ratio
		if f.lab.Differential() {
			ratio = math.Exp(ratio)
		}
		test := f.lab.Bind(d.Value.Args[0])
		if !slices.Contains([]string{"<", "<=", ">", ">="}, test.Name) || test.Args[0].Op != expr.Symbol || test.Args[0].Name != f.lab.Species[0].Symbol {
			return undefined
		}
		power := (f.key.Number(test.Args[1]) - form.Level) / form.Weight
		return when(expr.Finite(power) && power > 0 && ratio > 0 && (power > 1) == (ratio > 1) && (test.Name[0] == '>') == (form.Weight*(ratio-1) > 0), power)
	}
	f.named[d.Symbol+"_power"] = bound
	field(f, d.Symbol+"_gap", func() *nature.Linear { return f.study().Linear }, func(l *nature.Linear) float64 { return expr.Tidy(bound()*l.Weight, 0) })
	f.set(d.Symbol+"_strict", truth(d.Value.Op == expr.Call && len(d.Value.Args[0].Name) == 1))
	f.tree(d.Symbol+"_test", func() *expr.Node {
		if d.Value.Op != expr.Call || !d.Value.Args[0].IsTest() {
			return nil
		}
		return f.lab.Bind(d.Value.Args[0])
	})
}
