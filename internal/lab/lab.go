package lab

import (
	"slices"
	"strings"

	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
	"tpgen/recurrence"
)

// MaxSteps is the longest table. Older spreadsheets draw at most 32,000 points
// in a series, and a teacher's workbook is already 15 MB at this length.
const MaxSteps = 20000

// Lab is a lab with one choice of numbers. It is not modified once built.
type Lab struct {
	Name     string // a built-in name, or the file's name without its extension
	Source   string // the text of the lab file
	Title    msg.Text
	Quantity msg.Text // what populations are counted in; it titles the charts' vertical axis
	// The table goes from rank First to rank Steps.
	First, Steps int
	Time         Time
	// A positive H makes the rules derivatives, followed in steps of H by Method.
	H                float64
	Method           recurrence.Method
	Study            Study
	Parameters       []Parameter
	Species          []Species
	Columns, Answers []Derived
	// Coefficients are the numbers typed in the expressions, named as the lab file
	// has them, such as "0.9". A file that uses none of what came after the first release has none.
	Coefficients []Setting
	// General is set if the lab has a sequence, starts at another rank than 0, or has a rule that jumps or
	// uses more than the current state. The study of equilibria and other starts is then left out.
	General bool
	// Individuals is true when populations count animals, so that less than one is absurd.
	Individuals   bool
	Wording       Wording
	StandardTable bool // see [Wording.HasStandardTable]; it outlasts the wording, which a stored batch replaces
	Variants      Variants
	Observations  *Observations // nil if the lab has none

	Filed   Numbers // as the lab file has them
	BuiltIn bool
	Edition Edition
	Guided  bool // students get the charts and the table's first row, so neither is asked for
}

// Time says what a step is.
type Time struct {
	Label msg.Text // heads the time column
	Unit  msg.Text // plural: "années"
	Start float64  // the time at the first rank; if 0, the time is the rank times the step
	Given bool     // the lab file speaks of time
}

// Parameter is a coefficient of the model.
type Parameter struct {
	Symbol  string
	Label   msg.Text
	Value   float64
	Percent bool
}

// Species is one population or, if it is Signed, any sequence.
type Species struct {
	Signed bool
	Unit   msg.Text
	// Second is the parameter that holds its second term, if its rule does not give it.
	Second string
	// Written is the rule as students read it, which may use the next term of an earlier species.
	Written *expr.Node
	// Explicit, if not nil, is its term of rank n in terms of n. Initial and Rule then follow from it.
	Explicit *expr.Node
	Symbol   string
	Name     msg.Text
	Initial  float64
	Text     string     // the rule as typed
	Rule     *expr.Node // the value at the next step, or the derivative
	// Equilibrium is its coordinate at the equilibrium under study, in terms of
	// the parameters. It is nil for every species or for none.
	Equilibrium *expr.Node
}

func column[T, V any](items []T, field func(T) V) []V {
	values := make([]V, len(items))
	for i, item := range items {
		values[i] = field(item)
	}
	return values
}

// Symbols lists the species' symbols.
func (l *Lab) Symbols() []string {
	return column(l.Species, func(s Species) string { return s.Symbol })
}

// Initial lists the initial populations.
func (l *Lab) Initial() []float64 {
	return column(l.Species, func(s Species) float64 { return s.Initial })
}

// ParameterSymbols lists the parameters' symbols.
func (l *Lab) ParameterSymbols() []string {
	return column(l.Parameters, func(p Parameter) string { return p.Symbol })
}

// ParameterValues lists the parameters' values.
func (l *Lab) ParameterValues() []float64 {
	return column(l.Parameters, func(p Parameter) float64 { return p.Value })
}

// Bind returns n with the parameters replaced by their values.
func (l *Lab) Bind(n *expr.Node) *expr.Node { return n.Bind(l.ParameterSymbols(), l.ParameterValues()) }

// ClosedForm evaluates the equilibrium that the lab file states. It returns nil
// if the file states none, or if it is undefined for these parameters.
func (l *Lab) ClosedForm() []float64 {
	if l.Species[0].Equilibrium == nil {
		return nil
	}
	point := column(l.Species, func(s Species) float64 { return expr.Tidy(l.Bind(s.Equilibrium).Eval(nil, nil), 0) })
	if !expr.Finite(point...) {
		return nil
	}
	return point
}

// Model compiles the lab's equations.
func (l *Lab) Model() (*recurrence.Model, error) { return recurrence.New(l.Definition()) }

// Definition states the lab's equations.
func (l *Lab) Definition() recurrence.Definition {
	def := recurrence.Definition{H: l.H, Method: l.Method, First: l.First, Start: l.TimeAt(0), Parameters: make(map[string]float64, len(l.Parameters))}
	for _, p := range l.Parameters {
		def.Parameters[p.Symbol] = p.Value
	}
	for _, s := range l.Species {
		species := recurrence.Species{Symbol: s.Symbol, Rule: s.Text}
		if s.Second != "" {
			species.Second = new(def.Parameters[s.Second])
		}
		def.Species = append(def.Species, species)
	}
	return def
}

func (l *Lab) clone() *Lab {
	other := *l
	other.Parameters, other.Species = slices.Clone(l.Parameters), slices.Clone(l.Species)
	return &other
}

// Show writes the parameter's value, as a percentage if the lab file does.
func (p Parameter) Show(lang msg.Lang) string {
	if p.Percent {
		return lang.Percent(p.Value)
	}
	return lang.Number(p.Value)
}

// GapSymbol names a species' gap to the equilibrium: X for x and s for S, or Δx if one such name is not free.
func (l *Lab) GapSymbol(i int) string {
	// A, U, n and t are the matrix, the vector of gaps, the step and the time.
	taken := slices.Concat(l.Symbols(), l.ParameterSymbols(), []string{"A", "U", "n", "t", StepSymbol})
	for _, symbol := range l.Symbols() {
		other := strings.ToUpper(symbol)
		if other == symbol {
			other = strings.ToLower(symbol)
		}
		if slices.Contains(taken, other) {
			return "Δ" + l.Species[i].Symbol
		}
		taken = append(taken, other)
	}
	return taken[len(taken)-len(l.Species)+i]
}
