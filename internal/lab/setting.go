package lab

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
	"tpgen/recurrence"
)

// Setting gives a value to a parameter, or to an initial population such as x0.
type Setting struct {
	Name  string  `json:"name"`
	Value float64 `json:"value"`
}

// Settings lists every number that can be set: the initial populations, the
// parameters, a differential system's step, then the typed coefficients.
func (l *Lab) Settings() []Setting { return append(l.Inputs(), l.Coefficients...) }

// Inputs lists the settings that have a cell in the workbook.
func (l *Lab) Inputs() []Setting {
	settings := make([]Setting, 0, len(l.Species)+len(l.Parameters)+1)
	for i, s := range l.Species {
		settings = append(settings, Setting{l.InitialName(i), s.Initial})
	}
	for _, p := range l.Parameters {
		settings = append(settings, Setting{p.Symbol, p.Value})
	}
	if l.Differential() {
		settings = append(settings, Setting{StepSymbol, l.H})
	}
	return settings
}

// ParseSetting reads NAME=VALUE.
func ParseSetting(text string) (Setting, error) {
	name, value, ok := strings.Cut(text, "=")
	if name = strings.TrimSpace(name); !ok || name == "" {
		return Setting{}, msg.New("lab.setting-form", msg.Raw(text))
	}
	v, ok := ParseNumber(value)
	if !ok {
		return Setting{}, msg.New("lab.not-a-number", msg.Raw(name), msg.Raw(value))
	}
	return Setting{strings.NewReplacer("₀", "0", "(0)", "0", "₁", "1", "(1)", "1", ",", ".").Replace(name), v}, nil
}

var decimal = regexp.MustCompile(`^[-+]?(\d{1,3}( \d{3})+|\d*)[.,]?\d*([eE][-+]?\d+)?$`)

// ParseNumber reads a number as people type it: 0.05, 0,05, 5 %, −3, 1 000,
// 2e-4 or 1/3. It keeps 15 significant digits, as a spreadsheet's cell does.
func ParseNumber(text string) (float64, bool) {
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case r == '−' || r == '–':
			return '-'
		}
		return r
	}, text)
	text, divisor, isFraction := strings.Cut(strings.TrimSpace(text), "/")
	text, isPercent := strings.CutSuffix(text, "%")
	text = strings.TrimSpace(text)
	v, err := strconv.ParseFloat(strings.NewReplacer(",", ".", " ", "").Replace(text), 64)
	if isPercent {
		v /= 100
	}
	if isFraction {
		d, ok := ParseNumber(divisor)
		if !ok || strings.Contains(divisor, "/") {
			return 0, false
		}
		v /= d
	}
	return expr.Round(v, 15), err == nil && decimal.MatchString(text) && expr.Finite(v)
}

// With returns the lab with those values changed.
func (l *Lab) With(settings ...Setting) (*Lab, error) {
	names := column(l.Settings(), func(s Setting) string { return s.Name })
	other := l.clone()
	for _, s := range settings {
		switch i := slices.Index(names, s.Name); {
		case i < 0:
			return nil, msg.New("lab.unknown-setting", msg.Raw(s.Name), msg.Suggest(s.Name, names))
		case !expr.Finite(s.Value):
			return nil, msg.New("lab.not-a-number", msg.Raw(s.Name), msg.Raw(fmt.Sprint(s.Value)))
		case i >= len(names)-len(l.Coefficients):
			if s != other.Coefficients[i-len(names)+len(l.Coefficients)] {
				other.replaceCoefficient(s)
			}
		case i == len(l.Species)+len(l.Parameters) && s.Value <= 0:
			return nil, msg.New("lab.step-size", msg.Num(s.Value))
		case i == len(l.Species)+len(l.Parameters):
			other.H = s.Value
		case i >= len(l.Species):
			other.Parameters[i-len(l.Species)].Value = s.Value
		case s.Value < 0 && !l.Species[i].Signed:
			return nil, msg.New("lab.negative-population", msg.Raw(s.Name), msg.Num(s.Value))
		default:
			other.Species[i].Initial = s.Value
		}
	}
	if err := other.followFormulas(l); err != nil {
		return nil, err
	}
	return other, nil
}

// WithSteps returns the lab with a table that ends at rank steps.
func (l *Lab) WithSteps(steps int) (*Lab, error) {
	if steps < 1 || steps > MaxSteps {
		return nil, msg.New("lab.steps", msg.Int(steps), msg.Int(MaxSteps))
	}
	if steps <= l.First {
		return nil, msg.New("lab.before-first", msg.Int(steps), msg.Int(l.First))
	}
	other := l.clone()
	other.Steps = steps
	return other, nil
}

// WithRule returns the lab with another rule for species i, and no closed form for its equilibrium.
func (l *Lab) WithRule(i int, rule *expr.Node) *Lab {
	other := l.clone()
	other.Species[i].Rule, other.Species[i].Written, other.Species[i].Text = rule, rule, TextOf(rule)
	for j := range other.Species {
		other.Species[j].Equilibrium = nil
	}
	return other
}

// Numbers says which of a lab's numbers to change. The zero value changes none.
type Numbers struct {
	Set    []Setting         // initial populations such as x0, parameters, and a differential system's step h
	Steps  int               // the last n of the table
	Method recurrence.Method // for a differential system
}

// Apply returns l with those numbers.
func (n Numbers) Apply(l *Lab) (*Lab, error) {
	if l == nil {
		return nil, msg.New("lab.none")
	}
	l, err := l.With(n.Set...)
	if err == nil && n.Method != "" {
		l, err = l.WithMethod(n.Method)
	}
	if err == nil && n.Steps != 0 {
		l, err = l.WithSteps(n.Steps)
	}
	return l, err
}
