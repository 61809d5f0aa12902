package key

import (
	"math"
	"slices"

	"tpgen/internal/maths/expr"
)

// farSteps is how far a table is carried to see where it goes.
const farSteps = 24000

// limitOf tells from a long run of values where they go: to a number, to an infinity, or NaN if
// it cannot tell. They may be taken to have settled from that row on.
func limitOf(values []float64, settled int) float64 {
	from, to := Defined(values)
	values = values[from:to]
	if len(values) < 5 {
		return math.NaN()
	}
	if v, ok := restingValue(values, max(settled-from, 0)); ok {
		return v
	}
	last := len(values) - 1
	tail := slices.Clone(values[last/4:])
	if tail[0] > tail[len(tail)-1] {
		slices.Reverse(tail)
	}
	if !slices.IsSorted(tail) {
		return swingingLimit(values)
	}
	return steadyLimit(values)
}

// steadyLimit deals with values that end up monotonic, from what each doubling of the rank adds to them.
func steadyLimit(values []float64) float64 {
	last := len(values) - 1
	// aitken returns how much a doubling adds, as a share of the one before, and the limit if that share were to last.
	aitken := func(end int) (share, limit float64) {
		a, b, c := values[end/4], values[end/2], values[end]
		share = (c - b) / (b - a)
		return share, c + (c-b)*share/(1-share)
	}
	_, oldest := aitken(last / 4)
	earlier, older := aitken(last / 2)
	share, newest := aitken(last)
	if share > 1 || share > 0.99 && 2*share-earlier > 0.9995 {
		return math.Copysign(math.Inf(1), values[last]-values[last/2])
	}
	// What is left of the error shrinks twice as fast as the gap to the limit.
	refined := func(older, newer float64) float64 { return newer + (newer-older)*share/(2-share) }
	limit, margin := refined(older, newest), min(2*math.Abs(newest-older), math.Abs(values[last]-values[last/2])/10)
	if plain, ok := plainest(limit, max(margin, 1e-12*math.Abs(limit))); ok {
		return plain
	} else if share < 0.8 || math.Abs(limit-refined(oldest, older)) < 1e-5*math.Abs(limit) {
		return limit
	}
	return math.NaN()
}

// IsExactLimit reports whether a limit is a fraction, a root or a short decimal, and so no mere estimate.
func IsExactLimit(v float64) bool {
	exact, ok := expr.Exact(v)
	return ok && expr.Finite(v) && (exact.Op != expr.Number || v == math.Trunc(v) || expr.Round(v, 5) == exact.Value)
}

// restingValue finds the value at which a run stands still, before rounding errors can drive it off again.
func restingValue(values []float64, from int) (float64, bool) {
	const enough = 4
	largest, still := 0.0, 0
	for n := 1; n < len(values); n++ {
		largest = max(largest, math.Abs(values[n-1]))
		if still++; math.Abs(values[n]-values[n-1]) > 2e-15*math.Abs(values[n]) && max(math.Abs(values[n]), math.Abs(values[n-1])) > 1e-14*largest {
			still = 0
		}
		if still >= enough && n >= from {
			if math.Abs(values[n]) <= 1e-12*largest {
				return 0, true
			}
			if exact, ok := expr.Exact(values[n]); ok {
				return exact.Eval(nil, nil), true
			}
			return values[n], true
		}
	}
	return 0, false
}

// swingingLimit deals with values that never become monotonic: they converge if their swings die away, and go
// to an infinity if even the nearest of them recede.
func swingingLimit(values []float64) float64 {
	quarter := len(values) / 4
	early, late := values[quarter:2*quarter], values[3*quarter:]
	width := slices.Max(late) - slices.Min(late)
	switch middle := slices.Min(late) + width/2; {
	case slices.Min(late) > 1.5*math.Abs(slices.Max(early)) && slices.Min(early) > 0:
		return math.Inf(1)
	case slices.Max(late) < -1.5*math.Abs(slices.Min(early)) && slices.Max(early) < 0:
		return math.Inf(-1)
	case width < 1e-9*math.Abs(middle), width < (slices.Max(early)-slices.Min(early))/1.5 && width < 1e-2*(slices.Max(values)-slices.Min(values)):
		drift := math.Abs((slices.Max(early)+slices.Min(early))/2 - middle) // as much again may be left to come
		if plain, ok := plainest(middle, max(width/2+drift, 1e-12*math.Abs(middle))); ok {
			return plain
		}
		return middle
	}
	return math.NaN()
}

// plainest returns the simplest fraction within margin of v. It is false if one would only be there by chance.
func plainest(v, margin float64) (float64, bool) {
	for below := 1.0; below <= 1000 && (below*below*margin < 0.01 || below == 1 && margin < 1e-4*math.Abs(v)); below++ {
		if fraction := math.Round(v*below) / below; math.Abs(fraction-v) <= margin && (below <= 12 || below*below*margin < 1e-3) {
			return fraction + 0, true
		}
	}
	return 0, math.Abs(v) <= margin
}
