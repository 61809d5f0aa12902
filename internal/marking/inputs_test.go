package marking_test

import (
	"testing"
)

func TestTypedInputsCostWhereTheTableMustFollowThem(t *testing.T) {
	for _, c := range []struct {
		name            string
		filled          []string
		findings, loses string
	}{
		{"the step", []string{"F3", "=F2+0.04*F2*($B$10*E2-$B$9)"}, "typed-coefficient F3", "table"},
		{"in a helper", []string{"Z2", "=0.05*F2", "E3", "=E2+$B$12*E2*($B$7-Z2)"}, "typed-coefficient Z2", "table"},
		{"a number without a cell", []string{"E3", "=E2*(1+$B$12*($B$7-$B$8*F2))"}, "", ""},
		{"read indirectly", []string{"E3", "=E2+$B$12*E2*($B$7-OFFSET($B$7,1,0)*F2)"}, "", ""},
	} {
		filled, k := byEuler()
		check(t, c.name, filled.Fill(62, c.filled...), k, c.findings, c.loses)
	}
}
