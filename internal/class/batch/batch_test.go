package batch_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tpgen/internal/class/batch"
	"tpgen/internal/class/manifest"
	"tpgen/internal/class/roster"
	"tpgen/internal/files/output"
	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/lab/stamp"
	"tpgen/internal/msg"
	"tpgen/internal/testkit/labtest"
	"tpgen/internal/testkit/reference"
	"tpgen/templates"
)

// BenchmarkClass is the one to profile; internal/testkit/benchmark holds the targets.
func BenchmarkClass(b *testing.B) {
	request := batch.Request{Lab: labtest.Lab("hare-lynx"), Lang: msg.French, Level: stamp.Blank, Variants: 35}
	for b.Loop() {
		labtest.Must(batch.Generate(b.Context(), request, output.Destination{Dir: b.TempDir()}))
	}
}

// All the names in these tests are invented.

func generate(t *testing.T, dir string, l *lab.Lab, names string) *manifest.Manifest {
	t.Helper()
	request := batch.Request{Lab: l, Lang: msg.French, Level: stamp.Blank, Class: labtest.Must(roster.Parse([]byte(names), nil))}
	labtest.Must(batch.Generate(t.Context(), request, output.Destination{Dir: dir, Force: true}))
	return labtest.Must(manifest.Open(dir))
}

func TestTheManifestListsTheFilesAndThePoints(t *testing.T) {
	dir := t.TempDir()
	generate(t, dir, labtest.Lab("hare-lynx", "steps=20"), "Ada PAGE\nCy WU")
	m := generate(t, dir, labtest.Lab("hare-lynx", "steps=20"), "Ada PAGE")
	var found []string
	labtest.Check(fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if !entry.IsDir() {
			found = append(found, name)
		}
		return err
	}))
	want := []string{"eleves/Ada PAGE.pdf", "eleves/Ada PAGE.xlsx", "professeur/corriges/Ada PAGE.json", "professeur/corriges/Ada PAGE.pdf",
		"professeur/corriges/Ada PAGE.xlsx", "professeur/enonces.pdf", "professeur/manifest.json", "professeur/recapitulatif.pdf"}
	if !slices.Equal(found, want) || !slices.Equal(m.Files, want) {
		t.Errorf("on disk %q\nlisted %q", found, m.Files)
	}
	at := slices.IndexFunc(m.Scheme, func(q manifest.Question) bool { return q.Label == "III.2a" })
	if at < 0 || m.Scheme[at].Marks[lab.Table] != 3 {
		t.Errorf("scheme %v", m.Scheme)
	}
}

func TestAStudentWithOtherQuestionsHasTheirOwnScheme(t *testing.T) {
	l := labtest.Parse(`format = 1
title = "T"
steps = 10
question = [{ use = "table" }, { text = "Big?", points = 2, when = "u0 > 150" }]
variants = { u0 = [100, 200] }
[[species]]
symbol = "u"
name = "U"
initial = 100
next = "1.01*u"`)
	m := generate(t, t.TempDir(), l, "Ada PAGE\nCy WU")
	for _, s := range m.Students {
		scheme := labtest.Must(manifest.SchemeOf(labtest.Must(key.New(labtest.Must(s.Of(labtest.Must(m.Load())))))))
		if want := map[float64]int{100: 1, 200: 2}[s.Settings[0].Value]; len(scheme) != want {
			t.Errorf("with %v: %v", s.Settings, scheme)
		}
	}
}

func TestABatchOfTheFirstReleaseKeepsItsVariants(t *testing.T) {
	labtest.Slow(t)
	for _, fixture := range []string{reference.Path("format-1"), reference.Path("format-1", "standard")} {
		dir, stored := t.TempDir(), labtest.Must(manifest.Open(fixture))
		labtest.Check(os.CopyFS(filepath.Join(dir, "professeur"), os.DirFS(filepath.Join(fixture, "professeur"))))
		l := labtest.Must(labtest.Must(templates.Parse(stored.Lab.Name+".toml", []byte(stored.Lab.Source))).WithSteps(stored.Steps))
		names := "Al NEW"
		for _, s := range stored.Students {
			names += "\n" + s.Name
		}
		if got := generate(t, dir, l, names).Students[1:]; !reflect.DeepEqual(got, stored.Students) {
			t.Errorf("got %v, want %v", got, stored.Students)
		}
	}
}

func TestAnAnswerCommonToTheClassIsToldOf(t *testing.T) {
	r := smallRequest("Ada\nBob\nCyd\nDan\nEve")
	// Whatever the start, it takes seven steps to double at 11 % each.
	r.Lab = labtest.Parse(`format = 1
title = "T"
steps = 9
sequence = [{ symbol = "u", initial = 100, next = "1.11*u" }]
answer = [{ symbol = "N", value = "first(u > 2*u(0))" }, { symbol = "A", value = "u(3)" }]
variants = { u0 = { from = 100, to = 900, step = 10 } }`)
	if got := said(labtest.Must(batch.Plan(t.Context(), r)).Warnings(), "batch.common-answer"); !strings.HasPrefix(got, "answer N is 7 for every") || strings.Contains(got, "answer A") {
		t.Errorf("the warnings are %q", got)
	}
}
