package recurrence

// Method is a scheme that turns a differential system into a recurrence.
type Method string

// The methods.
const (
	Euler Method = "euler"
	RK4   Method = "rk4" // the classical Runge–Kutta method of order 4
)

// Rules returns the value of each rule at state: the next state of a
// recurrence, or the derivatives of a differential system.
func (m *Model) Rules(state []float64) []float64 {
	m.checkLength(state)
	values := make([]float64, len(state))
	m.apply(values, state)
	return values
}

func (m *Model) apply(values, state []float64) {
	for i, rule := range m.rules {
		values[i] = rule(state)
	}
}

// Stages returns the four slopes that RK4 takes from state.
func (m *Model) Stages(state []float64) [4][]float64 {
	m.checkLength(state)
	s := m.newStepper()
	s.findSlopes(state, m.h)
	return s.slopes
}

// stepper holds the working space of a scheme.
//
// Its products are converted to float64 so that no processor fuses them with
// the addition that follows: a spreadsheet rounds each.
type stepper struct {
	*Model
	slopes [4][]float64
	trial  []float64
}

func (m *Model) newStepper() *stepper {
	size := len(m.rules)
	space := make([]float64, 5*size)
	s := &stepper{Model: m, trial: space[4*size:]}
	for stage := range s.slopes {
		s.slopes[stage] = space[stage*size : (stage+1)*size : (stage+1)*size]
	}
	return s
}

func (s *stepper) findSlopes(state []float64, h float64) {
	s.apply(s.slopes[0], state)
	for stage, reach := range [...]float64{h / 2, h / 2, h} {
		for i, v := range state {
			s.trial[i] = v + float64(reach*s.slopes[stage][i])
		}
		s.apply(s.slopes[stage+1], s.trial)
	}
}

// rk4 takes one step of size h. next may be state.
func (s *stepper) rk4(next, state []float64, h float64) {
	s.findSlopes(state, h)
	k := s.slopes
	for i, v := range state {
		next[i] = v + float64(h/6*(k[0][i]+float64(2*k[1][i])+float64(2*k[2][i])+k[3][i]))
	}
}

// step returns the function that takes one step of the model.
func (m *Model) step() func(next, state []float64) {
	switch {
	case m.h == 0:
		return m.apply
	case m.method == Euler:
		return func(next, state []float64) {
			m.apply(next, state)
			for i, v := range state {
				next[i] = v + float64(m.h*next[i])
			}
		}
	}
	s := m.newStepper()
	return func(next, state []float64) { s.rk4(next, state, m.h) }
}
