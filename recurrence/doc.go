// Package recurrence computes population models given as coupled sequences.
//
// A model states each population at step n+1 as an expression of all the
// populations at step n:
//
//	x(n+1) = x + T1*x - a*x*y
//	y(n+1) = y + T2*y + b*x*y
//
// [New] compiles it. [Model.Terms] gives the sequences and [Model.Equilibria]
// the constant ones. Near an equilibrium, the gap U to it follows U(n+1) = A·U(n),
// where A is the exact Jacobian matrix; [Equilibrium.Linear] gives the
// populations that this predicts, and [Power] gives Aⁿ. [Peaks], [Period] and
// [Lag] describe an oscillation.
//
// A model may also state each population's derivative. Its terms are then those
// of Euler's or Runge and Kutta's scheme, [Model.Solution] gives the accurate
// values and [Model.Cycle] the period. [Fit] estimates parameters from counts.
//
// Expressions take + - * / ^ with the precedence of mathematics, and the
// functions exp, ln, log10, sqrt, abs, sin, cos, tan, atan, tanh, min and max.
// A state lists one value per species, in the order of the definition. A state
// of any other length is a programming error and panics.
package recurrence
