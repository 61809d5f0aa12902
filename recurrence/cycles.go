package recurrence

import "math"

// Peak is a local maximum of a sequence.
type Peak struct {
	N     int
	Value float64
}

// Peaks returns the local maxima of one species in terms. The first and last
// terms never count, since what lies beyond them is unknown; nor does a ripple
// of the size of rounding errors. A flat top counts once, at its first term.
func Peaks(terms [][]float64, species int) []Peak {
	if len(terms) == 0 {
		return nil
	}
	var peaks []Peak
	rising := false
	turn := Peak{Value: terms[0][species]} // the highest or lowest term since the last change of direction
	for n, term := range terms {
		v := term[species]
		ripple := 1e-10 * math.Abs(turn.Value)
		switch {
		case v > turn.Value+ripple:
			rising, turn = true, Peak{n, v}
		case v < turn.Value-ripple:
			if rising {
				peaks = append(peaks, turn)
			}
			rising, turn = false, Peak{n, v}
		}
	}
	return peaks
}

// Period returns the mean number of steps between successive peaks, or 0 if
// there are fewer than two.
func Period(peaks []Peak) float64 {
	if len(peaks) < 2 {
		return 0
	}
	return float64(peaks[len(peaks)-1].N-peaks[0].N) / float64(len(peaks)-1)
}

// Lag returns the mean number of steps from a peak of the leader to the next
// peak of the follower, and false if no such pair exists.
func Lag(leader, follower []Peak) (float64, bool) {
	total, pairs := 0, 0
	for i, peak := range leader {
		for len(follower) > 0 && follower[0].N < peak.N {
			follower = follower[1:]
		}
		if len(follower) > 0 && (i+1 == len(leader) || follower[0].N < leader[i+1].N) {
			total += follower[0].N - peak.N
			pairs++
		}
	}
	if pairs == 0 {
		return 0, false
	}
	return float64(total) / float64(pairs), true
}
