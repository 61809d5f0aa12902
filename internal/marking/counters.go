package marking

import (
	"math"
	"slices"

	"tpgen/internal/lab"
	"tpgen/internal/lab/layout"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

// givenCounters returns the first cells of the step and time columns, for a table in its given place.
func (c *copyOf) givenCounters() []ref {
	for _, f := range c.forms {
		if len(c.table) > 0 && c.place.first[0] == f.terms[0] && f.terms[0].Col-f.initial[0].Col == layout.Of(c.lab).Term(0, 0).Col {
			if !c.lab.HasClock() {
				return []ref{shift(f.terms[0], 0, -1)}
			}
			return []ref{shift(f.terms[0], 0, -2), shift(f.terms[0], 0, -1)}
		}
	}
	return nil
}

// rank is the value of n after that many steps.
func (c *copyOf) rank(steps int) float64 { return float64(c.lab.First + steps) }

// markCounters judges those columns, for a share of the table's credit. An empty cell costs what a
// wrong one does, or erasing it would pay. A right column anywhere beside the table will do.
func (c *copyOf) markCounters() verdict {
	if c.forms == nil { // in a sheet made from nothing, any column may count anything
		return judged(1)
	}
	w := c.place.way
	wants := []func(n int) float64{c.rank, c.key.Time}[:1+count(c.lab.HasClock())]
	isRight := func(lane, rank int) bool { return lane >= 0 && c.miscounted(lane, wants[rank]) == nil }
	if offset := c.rankOffset(); offset != 0 {
		at := c.beside(w.lane(c.place.first[0]) - len(wants))[0][0]
		return judged(creditCounter, c.finding(WrongFormula, at, "finding.first-rank", shown(c.run.Value(at)), msg.Int(c.lab.First)))
	}
	// They are expected just before the table, wherever it is.
	first := w.lane(slices.MinFunc(c.place.first, func(a, b ref) int { return w.lane(a) - w.lane(b) })) - len(wants)
	for rank, want := range wants {
		other := len(wants) - 1 - rank
		if isRight(first+rank, rank) || slices.ContainsFunc(c.columns, func(col column) bool {
			lane := w.lane(col.top)
			return col.way == w && col.top.Sheet == c.sheet() && isRight(lane, rank) && (lane != first+other || !isRight(lane, other))
		}) {
			continue
		}
		f := c.finding(ShortTable, c.place.first[0], []string{"finding.no-ranks", "finding.no-times"}[rank])
		if lane := first + rank; c.givenCounters() != nil || c.triesToCount(lane) && (isRight(first+other, other) || !isRight(lane, other)) {
			f = c.counterFault(rank, lane, want)
		}
		repeatsN := rank == 1 && wants[0](0) == want(0) && wants[0](1) == want(1)
		switch optional := repeatsN || c.lab.Edition == lab.FirstEdition; {
		case !optional:
			return judged(creditCounter, f)
		case f.Code != ShortTable: // it may be left out, so a wrong one is only pointed out
			return judged(1, f)
		}
	}
	return judged(1)
}

// rankOffset is 1 or −1 if the column of ranks is that much out from top to bottom, in a lab where ranks are asked for. Otherwise it is 0.
func (c *copyOf) rankOffset() float64 {
	asks := slices.ContainsFunc(c.lab.Answers, func(d lab.Derived) bool { return d.Value.Calls(expr.First, expr.Last, expr.Term) })
	if !asks || c.forms == nil || len(c.table) < 2 || c.ahead || c.table[0][0] != c.place.first[0] {
		return 0
	}
	lane := c.place.way.lane(c.place.first[0]) - 1 - count(c.lab.HasClock())
	if lane < 0 || c.miscounted(lane, c.rank) != nil {
		return 0
	}
	first, _ := number(c.run.Value(c.beside(lane)[0][0]))
	return math.Round(first - c.rank(0))
}

// triesToCount reports whether a lane beside the table holds numbers that are neither inputs nor computed from it.
func (c *copyOf) triesToCount(lane int) bool {
	if lane < 0 {
		return false
	}
	cells := c.beside(lane)
	return !slices.ContainsFunc(cells[1:min(4, len(cells))], func(row []ref) bool {
		return !c.holdsWork(row[0]) || c.isInput(row[0]) || c.isHelper(c.table, row[0])
	})
}

// counterFault explains the first faulty cell of the column of steps, of rank 0, or of the time.
func (c *copyOf) counterFault(rank, lane int, want func(n int) float64) Finding {
	n := c.miscounted(lane, want)[0]
	at := c.beside(lane)[n][0]
	if c.isBlank(at) {
		return c.finding(ShortTable, at, []string{"finding.no-rank", "finding.no-time"}[rank], short(want(n)))
	}
	if f, ok := c.brokenFill(c.table, c.place.way.along(at, count(n == 0))); ok {
		return f
	}
	if rank == 0 {
		return c.finding(WrongFormula, at, "finding.rank", shown(c.run.Value(at)), short(want(n)))
	}
	return c.finding(WrongFormula, at, "finding.time", shown(c.run.Value(at)), short(want(n)), msg.Num(expr.Round(want(1)-want(0), 8)))
}

// miscounted lists the steps at which a column beside the table does not hold
// what is wanted. The whole column may count from one step earlier or later.
func (c *copyOf) miscounted(lane int, want func(n int) float64) []int {
	var fewest []int
	w, gap := c.place.way, want(1)-want(0)
	for _, offset := range []float64{0, -gap, gap} {
		var wrong []int
		for n := count(c.table[0][0] != c.place.first[0]); n < len(c.table); n++ {
			v, _ := number(c.run.Value(w.aside(c.table[n][0], lane-w.lane(c.table[n][0]))))
			// Half a step allows for a time rounded for display.
			if !(math.Abs(v-want(n)-offset) < gap/2) {
				wrong = append(wrong, n)
			}
		}
		if wrong == nil {
			return nil
		}
		if fewest == nil || len(wrong) < len(fewest)/2 {
			fewest = wrong
		}
	}
	return fewest
}

// isCounter reports whether a column goes up in equal steps, like n or the year.
func (c *copyOf) isCounter(col column) bool {
	values := make([]float64, min(col.length, 5))
	for n := range values {
		values[n], _ = number(c.run.Value(col.at(n)))
	}
	// A population may grow almost evenly for a few steps, but not exactly.
	return len(values) > 2 && isTime(values) && near(values[2]-values[1], values[1]-values[0], values[2])
}

// isTime reports whether values go up in equal steps.
func isTime(values []float64) bool {
	for n := 1; n < len(values); n++ {
		if gap := values[1] - values[0]; !(gap > 0 && math.Abs(values[n]-values[n-1]-gap) <= 0.01*gap) {
			return false
		}
	}
	return len(values) > 1
}
