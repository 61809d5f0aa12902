package web_test

import (
	"bytes"
	"maps"
	"slices"
	"strings"
	"testing"

	"tpgen/internal/class/batch"
	"tpgen/internal/web"
)

// withCrew makes three variants alone, then with one helper of two, and wants the same answer. It returns what the helper made.
func withCrew(t *testing.T, lab ...[3]string) (answer []byte, helped []string) {
	t.Helper()
	generate := func(crew web.Crew) []byte {
		r := post("generate", append(lab, [3]string{"audience", "", "variants"}, [3]string{"variants", "", "3"})...)
		var out bytes.Buffer
		web.Answer(t.Context(), &out, web.Request{Method: r.Method, Path: r.URL.Path, ContentType: r.Header.Get("Content-Type"), Body: r.Body, Crew: crew})
		return progressLines.ReplaceAll(out.Bytes(), nil)
	}
	alone := generate(web.Crew{})
	if !bytes.HasPrefix(alone, []byte(`{"result":`)) {
		t.Fatalf("%.300s", alone)
	}
	delivered := map[string][]byte{}
	together := generate(web.Crew{Leader: &batch.Leader{
		// The other helper never delivers, which leaves its files to the leader.
		Summon: func(variants []byte) {
			generate(web.Crew{Helper: &batch.Helper{Rank: 1, Count: 2, Variants: variants, Deliver: func(name string, data []byte) { delivered[name] = data }}})
			helped = slices.Sorted(maps.Keys(delivered))
		},
		Collect: func(name string) []byte {
			defer delete(delivered, name)
			return delivered[name]
		},
	}})
	if !bytes.Equal(together, alone) || len(delivered) > 0 {
		t.Errorf("the batch differs, or %d files were not collected", len(delivered))
	}
	return alone, helped
}

func TestACrewMakesTheSameBatch(t *testing.T) {
	_, helped := withCrew(t, [3]string{"lab", "", "hare-lynx"}, [3]string{"set:-steps", "", "300"})
	if want := []string{"eleves/tp-02.xlsx", "professeur/corriges/tp-02.json", "professeur/corriges/tp-02.pdf", "professeur/corriges/tp-02.xlsx"}; !slices.Equal(helped, want) {
		t.Errorf("the helper made %q, want %q", helped, want)
	}
}

func TestAHelperLeavesAFileThatWarnsToTheLeader(t *testing.T) {
	if testing.Short() {
		t.Skip("it makes two batches")
	}
	answer, helped := withCrew(t, [3]string{"file", "courbes.toml", strings.Replace(curved, "Saumons", "鮭", 1)})
	if !bytes.Contains(answer, []byte("U+9BAD")) || len(helped) != 3 || slices.Contains(helped, "professeur/corriges/tp-02.pdf") {
		t.Errorf("the helper made %q, and the answer is %.300s", helped, answer)
	}
}
