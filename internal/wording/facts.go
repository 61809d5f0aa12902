package wording

import (
	"fmt"
	"maps"
	"math"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"
	"sync"

	"tpgen/internal/expr"
	"tpgen/internal/key"
	"tpgen/internal/lab"
	"tpgen/internal/msg"
	"tpgen/internal/suggest"
	"tpgen/recurrence"
)

// facts gives a name to each result of a key. A result that does not exist
// for this key is NaN; a yes or no is 1 or 0.
type facts struct {
	key    *key.Key
	lab    *lab.Lab
	named  map[string]float64
	series map[string]func() []float64 // x_3 is the value of rank 3 in the series x, and x_last its last
}

var undefined = math.NaN()

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func when(exists bool, v float64) float64 {
	if exists {
		return v
	}
	return undefined
}

func newFacts(k *key.Key) *facts {
	f := &facts{key: k, lab: k.Lab, named: map[string]float64{}, series: map[string]func() []float64{}}
	f.named["steps"], f.named["species"] = float64(k.Steps()), float64(len(k.Lab.Species))
	f.named["pi"] = math.Pi
	f.addRun("", k.Terms)
	f.addRun("near_", k.Orbits[0].Terms)
	f.addRun("far_", k.Orbits[1].Terms)
	f.addLinear()
	slip := sync.OnceValue(k.Sequential)
	for i, s := range k.Lab.Species {
		f.series[s.Symbol+"_slip"] = func() []float64 { return f.whole(slip(), i) }
	}
	for _, s := range k.Lab.Settings() {
		f.named[s.Name] = s.Value
	}
	return f
}

// whole returns a species' column, with undefined values where it stops short of the table.
func (f *facts) whole(terms [][]float64, i int) []float64 {
	return append(key.Column(terms, i), slices.Repeat([]float64{undefined}, len(f.key.Terms)-len(terms))...)
}

// addRun names what a reader sees on the charts of one run.
func (f *facts) addRun(prefix string, all [][]float64) {
	set := func(name string, v float64) { f.named[prefix+name] = v }
	terms, spiral, negative := key.Meaningful(all), f.key.Spiral(all), key.FirstNegative(all)
	set("constant", truth(key.Constant(terms)))
	set("negative", when(negative >= 0, float64(negative)))
	set("turns", math.Abs(spiral.Turns))
	set("anticlockwise", truth(spiral.Turns > 0))
	set("growth", when(spiral.Cycle > 0, spiral.Growth))
	set("cycle", when(spiral.Cycle > 0, spiral.Cycle))
	set("widens", truth(spiral.Trend() > 0))
	set("closes", truth(spiral.Trend() < 0))
	var peaks [][]recurrence.Peak
	for i, s := range f.lab.Species {
		values := key.Column(terms, i)
		peaks = append(peaks, recurrence.Peaks(terms, i))
		set(s.Symbol+"0", values[0])
		set(s.Symbol+"_min", slices.Min(values))
		set(s.Symbol+"_max", slices.Max(values))
		set(s.Symbol+"_peaks", float64(len(peaks[i])))
		set(s.Symbol+"_rises", truth(slices.IsSorted(values) && values[0] < values[len(values)-1]))
		tops := []float64{undefined} // ranks start at 1
		for _, peak := range peaks[i] {
			tops = append(tops, peak.Value)
		}
		f.series[prefix+s.Symbol] = func() []float64 { return f.whole(all, i) }
		f.series[prefix+s.Symbol+"_top"] = func() []float64 { return tops }
		slices.Reverse(values)
		set(s.Symbol+"_falls", truth(slices.IsSorted(values) && values[0] < values[len(values)-1]))
	}
	period := recurrence.Period(peaks[0])
	set("period", when(period > 0, period))
	lag, lags := recurrence.Lag(peaks[0], peaks[min(1, len(peaks)-1)])
	set("lag", when(lags && len(peaks) > 1, lag))
}

func (f *facts) addLinear() {
	linear, size := f.key.Linear, len(f.lab.Species)
	exists := linear != nil
	f.named["equilibrium"] = truth(exists)
	if !exists {
		linear = &key.Linear{}
	}
	exact := exists
	set := func(name string, value func() float64) {
		if f.named[name] = undefined; exists {
			f.named[name] = value()
		}
	}
	given := func(v float64) float64 {
		exact = exact && expr.Round(v, exactDigits) == expr.Tidy(v, 0)
		return v
	}
	set("modulus", func() float64 { return cmplx.Abs(linear.Eigenvalues[0]) })
	set("pseudo_period", func() float64 { return when(linear.PseudoPeriod() > 0, linear.PseudoPeriod()) })
	for i, s := range f.lab.Species {
		if f.named[s.Symbol+"_star"] = undefined; f.key.Point != nil {
			f.named[s.Symbol+"_star"] = given(f.key.Point[i])
		}
		set(f.lab.GapSymbol(i)+"0", func() float64 { return expr.Tidy(linear.Gaps[0][i], linear.Point[i]) })
		set(s.Symbol+"_error", func() (largest float64) {
			for n, term := range linear.Terms[:min(len(linear.Terms), len(key.Meaningful(f.key.Terms)))] {
				largest = max(largest, math.Abs(term[i]-f.key.Terms[n][i]))
			}
			return largest
		})
		f.series[s.Symbol+"_lin"] = func() []float64 { return f.whole(linear.Terms, i) }
		f.series[f.lab.GapSymbol(i)] = func() []float64 { return f.whole(linear.Gaps, i) }
		for j := range size {
			set(fmt.Sprintf("A%d%d", i+1, j+1), func() float64 { return given(linear.Matrix.At(i, j)) })
		}
	}
	f.named["exact"] = truth(exact)
}

// value returns the result called name, and whether there is such a name.
func (f *facts) value(name string) (float64, bool) {
	if v, ok := f.named[name]; ok {
		return v, true
	}
	base, rank, ok := cutRank(name)
	if !ok || f.series[base] == nil {
		return 0, false
	}
	values := f.series[base]()
	if rank == last {
		rank = len(values) - 1
	}
	if rank >= len(values) {
		return undefined, true
	}
	return values[rank], true
}

const last = -1

// cutRank splits x_lin_3 into x_lin and 3.
func cutRank(name string) (base string, rank int, ok bool) {
	at := strings.LastIndexByte(name, '_')
	if at < 0 {
		return "", 0, false
	}
	if name[at+1:] == "last" {
		return name[:at], last, true
	}
	rank, err := strconv.Atoi(name[at+1:])
	return name[:at], rank, err == nil
}

func (f *facts) unknown(name string) error {
	names := slices.Sorted(maps.Keys(f.named))
	for _, base := range slices.Sorted(maps.Keys(f.series)) {
		names = append(names, base+"_1", base+"_last")
	}
	if near, ok := suggest.Nearest(name, names); ok {
		return msg.New("wording.misspelt-name", msg.Raw(name), msg.Raw(near))
	}
	return msg.New("wording.unknown-name", msg.Raw(name))
}
