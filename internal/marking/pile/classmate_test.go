package pile_test

import (
	"strings"
	"testing"

	"tpgen/internal/class/manifest"
	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/lab/stamp"
	"tpgen/internal/marking/copies"
	"tpgen/internal/marking/pile"
	"tpgen/internal/msg"
	"tpgen/internal/testkit/labtest"
	"tpgen/workbook"
)

func TestAClassmatesNumbersAreLeftToTheTeacher(t *testing.T) {
	labtest.Slow(t)
	settings := func(values ...float64) []lab.Setting {
		all := labtest.Lab("hare-lynx").Settings()
		for i := range all {
			all[i].Value = values[i]
		}
		return all
	}
	l := labtest.Lab("hare-lynx")
	record := &manifest.Manifest{Format: 1, Lang: msg.French, Lab: manifest.LabFile{Name: l.Name, Source: l.Source}, Students: []manifest.Student{
		{Owner: lab.Owner{Name: "Ada PAGE", Variant: "AAAAA"}, Settings: settings(223, 47, 0.042, -0.045, 0.001, 0.00025)},
		{Owner: lab.Owner{Name: "Bo ROY", Variant: "BBBBB"}, Settings: settings(434, 79, 0.051, -0.035, 0.0006, 0.0001)},
	}}
	k := labtest.Must(key.For(l, lab.Numbers{Set: record.Students[0].Settings}))
	own := stamp.New(k.Lab, stamp.Blank, msg.French)
	own.Owner = record.Students[0].Owner
	data := labtest.Must(workbook.Build(k, own))
	for name, c := range map[string]struct {
		change   func(*labtest.Copy)
		borrowed bool
	}{
		"in the formulas":       {func(c *labtest.Copy) { c.Table("=E2*1.051-0.0006*E2*F2", "=F2*0.965+0.0001*E2*F2") }, true},
		"in one column":         {func(c *labtest.Copy) { c.Table(labtest.Hares, "=F2*0.965+0.0001*E2*F2") }, true},
		"in the input cells":    {func(c *labtest.Copy) { c.Type("B7", "0.051", "B8", "-0.035", "B9", "0.0006", "B10", "0.0001") }, true},
		"as the start":          {func(c *labtest.Copy) { c.Type("A2", "434", "B2", "79") }, true},
		"as the equilibrium":    {func(c *labtest.Copy) { c.Type("A5", "350", "B5", "85") }, true},
		"one slip, by accident": {func(c *labtest.Copy) { c.Table(labtest.Hares, "=F2*0.955+0.0001*E2*F2") }, false},
		// At 200 hares, which stand still beside 42 lynx, this rule gives what Bo's does.
		"alike for two steps": {func(c *labtest.Copy) { c.Type("A2", "200", "B2", "42").Table(labtest.Hares, "=F2*(0.925+0.0003*E2)") }, false},
		"another start tried": {func(c *labtest.Copy) { c.Type("A2", "434") }, false},
	} {
		filled := labtest.Open(data).Solve()
		c.change(filled)
		r := gradeUploads(t, pile.Request{Batch: record}, copies.Upload{Name: "tp.xlsx", Data: filled.Bytes()})
		e := r.Entries[0]
		final := e.Status == pile.Marked && !e.Held
		if told := strings.Contains(strings.Join(r.Notices(msg.French), "\n"), "(Bo ROY"); final == c.borrowed || told != c.borrowed {
			t.Errorf("%s: %s, notices %q", name, e.Status, r.Notices(msg.French))
		}
		for _, f := range e.Findings {
			if text := f.Message.In(msg.English); strings.Contains(text, "= 0.051") || strings.Contains(text, "= −0.035") || strings.Contains(text, "value, 434") {
				t.Errorf("%s: the classmate's number passes for the statement's: %q", name, text)
			}
			if text := f.Message.In(msg.French); strings.Contains(text, "ROY") || strings.Contains(text, "BBBBB") {
				t.Errorf("%s: the student reads %q", name, text)
			}
		}
	}
}
