// Package maths is the wing of pure calculation. It holds [LeastSquares], and
// its package expr the expression tree from which come a rule's values, its
// derivatives, its spreadsheet formula and its printed form. Its package rational
// reduces and factorises quotients of polynomials.
//
// It knows nothing of languages or files.
package maths
