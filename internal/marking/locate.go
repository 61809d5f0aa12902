package marking

import (
	"cmp"
	"slices"
	"strings"

	"tpgen/internal/lab/key"
	"tpgen/internal/lab/layout"
	"tpgen/internal/msg"
	"tpgen/internal/msg/fold"
	"tpgen/internal/spreadsheet"
	"tpgen/internal/spreadsheet/calc"
)

// What each clue is worth when deciding which column holds a species.
const (
	clueSteps    = 4.0 // its first rows follow the model
	cluePlace    = 4.0 // it is where the generated workbook puts it
	clueStart    = 3.0 // it starts at the initial population
	clueHeader   = 3.0 // its heading names the species
	clueFormula  = 1.0
	clueLetter   = 1.0 // it is in the column that the statement asks for
	clueTogether = 1.0 // the columns are side by side, in the lab's order
	maxAttempts  = 6
	enoughClues  = 3.0 // per species
	bestPerPlace = 4   // columns kept for each species in a row
)

// found is a possible table, with the worth of its clues.
type found struct {
	place
	score, steps float64 // steps is the part of the score that comes from following the model
}

// findTables lists the places that may hold the table of populations, the
// likeliest first. There is always one, which may be empty.
func (c *copyOf) findTables() []place {
	var all []found
	for _, start := range c.startRows() {
		all = append(all, c.tablesOnRow(start)...)
	}
	slices.SortStableFunc(all, func(a, b found) int { return cmp.Compare(b.score, a.score) })
	var kept []found
	for _, f := range all {
		// Another attempt has columns of its own, unless one was redone beside the others.
		if len(kept) < maxAttempts && !slices.ContainsFunc(kept, func(k found) bool { return k.steps >= f.steps && c.overlap(k.place, f.place) }) {
			kept = append(kept, f)
		}
	}
	var places []place
	for _, f := range kept {
		places = append(places, f.place)
	}
	for _, f := range c.forms {
		given := place{first: f.terms}
		if !slices.ContainsFunc(places, func(p place) bool { return slices.Equal(p.first, f.terms) }) && (places == nil || len(c.tableAt(given)) > 1) {
			places = append(places, given)
		}
	}
	if places == nil {
		return []place{{}}
	}
	return places
}

func (c *copyOf) overlap(a, b place) bool {
	return slices.ContainsFunc(c.columns, func(col column) bool {
		return col.way == a.way && slices.ContainsFunc(a.first, col.holds) && slices.ContainsFunc(b.first, col.holds)
	})
}

// startRows lists the rows where a table may begin, each as an empty run from its first cell.
func (c *copyOf) startRows() []column {
	var rows []column
	add := func(at ref, w way) {
		if row := (column{top: w.aside(at, -w.lane(at)), way: w}); !slices.Contains(rows, row) {
			rows = append(rows, row)
		}
	}
	for _, f := range c.forms {
		add(f.terms[0], down)
	}
	for _, col := range c.columns {
		add(col.top, col.way)
		// With no heading between, the table may follow other numbers.
		for offset := range min(col.length, 15) {
			if v, _ := number(c.run.Value(col.at(offset))); near(v, c.key.Terms[0][0], 0) {
				add(col.at(offset), col.way)
				break
			}
		}
	}
	return rows
}

type candidate struct {
	at    ref
	score float64
}

// candidates lists, for each species, the cells of a row that are likeliest to be its first term.
func (c *copyOf) candidates(start column) [][]candidate {
	options, w := make([][]candidate, c.size), start.way
	for i := range options {
		arithmetic := isTime(key.Column(c.key.Terms[:min(5, len(c.key.Terms))], i)) && c.key.Steps() > 1
		for _, col := range c.columns {
			at := w.aside(start.top, w.lane(col.top))
			if col.way != w || !col.holds(at) || !col.holds(w.along(at, 1)) || c.inLinearTable(at) || c.isInput(w.along(at, 1)) || c.resumes(at, i, w) || c.isAnothers(at, i, w) || c.inSlopes(at) {
				continue
			}
			// On its way, n or the time may pass through the initial value.
			if above := w.along(at, -1); col.holds(above) && !c.inPlace(at, i) && c.isCounter(col) && c.isCounter(column{above, 3, w}) {
				continue
			}
			// A wrong rule may well give equal steps; n and the time start at 0 or 1.
			started := c.key.Terms[0][i] > 1 && near(c.run.Value(at).Num, c.key.Terms[0][i], 0)
			if arithmetic || started || c.inPlace(at, i) || !c.isCounter(column{at, col.length - w.rank(at) + w.rank(col.top), w}) {
				options[i] = append(options[i], candidate{at, c.clues(at, i, w) + min(float64(col.length)/float64(len(c.key.Terms)), 1)/2})
			}
		}
		slices.SortStableFunc(options[i], func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
		options[i] = options[i][:min(len(options[i]), bestPerPlace)]
	}
	// A species that was never filled in, or not with numbers, belongs beside the others.
	leaders := slices.Clone(options)
	for i := range options {
		for j, other := range leaders {
			if len(other) == 0 {
				continue
			}
			if beside := w.aside(other[0].at, i-j); w.lane(beside) >= 0 && !c.holdsWork(w.along(beside, 1)) {
				options[i] = append(slices.Clip(options[i]), candidate{beside, min(1+c.clues(beside, i, w), enoughClues)})
			}
		}
	}
	return options
}

// isAnothers reports whether a column has both the heading and the start of another species than i.
// With two coefficients swapped, it may well follow the rule of species i.
func (c *copyOf) isAnothers(at ref, i int, w way) bool {
	first, v := c.key.Terms[0], c.run.Value(at).Num
	j := slices.Index(first, v)
	if j < 0 || v == first[i] {
		return false
	}
	heading := fold.Words(c.heading(at, w))
	return c.namesSpecies(heading, j) && !c.namesSpecies(heading, i)
}

// tablesOnRow lists the choices of a first term for each species that have enough clues.
func (c *copyOf) tablesOnRow(start column) []found {
	options := c.candidates(start)
	var all []found
	var try func(row []ref, score float64)
	try = func(row []ref, score float64) {
		if len(row) == c.size {
			p := place{slices.Clone(row), start.way}
			if steps := c.stepClues(p); score+steps > enoughClues*float64(c.size)-0.5 {
				all = append(all, found{p, score + steps + clueTogether*float64(count(slices.Equal(row, p.way.row(row[0], c.size)))), steps})
			}
			return
		}
		for _, option := range options[len(row)] {
			if !slices.Contains(row, option.at) {
				try(append(row, option.at), score+option.score)
			}
		}
	}
	try(nil, 0)
	return all
}

func (c *copyOf) clues(at ref, i int, w way) float64 {
	score, next := 0.0, w.along(at, 1)
	v, _ := number(c.run.Value(at))
	if near(v, c.key.Terms[0][i], 0) || slices.ContainsFunc(c.forms, func(f form) bool { return near(v, c.run.Value(f.initial[i]).Num, 0) }) {
		score += clueStart
	}
	if c.inPlace(at, i) && w == down {
		score += cluePlace
	}
	if at.Col == layout.Of(c.lab).Term(0, i).Col && w == down {
		score += clueLetter
	}
	if c.book.Cell(next).IsFormula() {
		score += clueFormula
	}
	if slices.ContainsFunc(calc.Precedents(c.book, next), func(p calc.Precedent) bool { return p.Range.Contains(at) }) {
		score += clueFormula // each row is computed from the one above
	}
	heading := fold.Words(c.heading(at, w))
	if c.namesSpecies(heading, i) {
		score += clueHeader
	}
	if slices.ContainsFunc(heading, func(word string) bool {
		return word == "lin" || strings.HasPrefix(word, "linea") || strings.HasPrefix(word, "approx")
	}) && c.key.HasLinearTable() {
		score -= clueHeader + clueStart
	}
	return score
}

// heading returns the text just above a cell.
func (c *copyOf) heading(at ref, w way) string {
	for up := 1; up <= min(2, w.rank(at)); up++ {
		if v := c.run.Value(w.along(at, -up)); v.Kind == spreadsheet.Text {
			return v.Text
		} else if v.Kind != spreadsheet.Blank {
			break
		}
	}
	return ""
}

func (c *copyOf) namesSpecies(heading []string, i int) bool {
	return isHeadedBy(heading, c.lab.Species[i].Symbol, c.lab.Species[i].Name)
}

func isHeadedBy(heading []string, symbol string, name msg.Text) bool {
	symbol = fold.Text(symbol)
	if joined := strings.Join(heading, ""); joined == symbol || joined == symbol+"n" || joined == symbol+"t" {
		return true
	}
	return Names(heading, name)
}

// Names reports whether folded words hold a name, in either language and number.
func Names(heading []string, text msg.Text) bool {
	for _, lang := range []msg.Lang{msg.French, msg.English} {
		name := strings.TrimSuffix(fold.Text(text.In(lang)), "s")
		if len(name) > 2 && strings.Contains(strings.Join(heading, " "), name) {
			return true
		}
	}
	return false
}

// stepClues rewards each species whose first three steps are the model's.
func (c *copyOf) stepClues(p place) float64 {
	first := p.first
	t := table{first}
	for n := 1; n <= min(3, c.key.Steps()); n++ {
		t = append(t, make([]ref, c.size))
		for i, at := range first {
			t[n][i] = p.way.along(at, n)
		}
	}
	rows, score := t.values(c.run), 0.0
	for i := range first {
		follows := true
		for n := 1; n < len(rows); n++ {
			follows = follows && near(rows[n][i], expected(c.key.Model, rows, n)[i], scaleOf(rows[n-1], i))
		}
		if follows {
			score += clueSteps
		}
	}
	return score
}
