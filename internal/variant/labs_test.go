package variant_test

import (
	"testing"

	"tpgen/internal/key"
	"tpgen/internal/labtest"
	"tpgen/internal/msg"
	"tpgen/internal/variant"
	"tpgen/internal/wording"
	"tpgen/templates"
)

func TestMinimalLabsHaveVariantsForAClass(t *testing.T) {
	for _, name := range labtest.Every()[len(templates.Names()):] {
		l := labtest.Lab(name)
		if _, err := labtest.Must(variant.New(l, l, nil, "seed")).Draw(t.Context(), students(40), nil); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestEveryLabHasVariantsForSeveralHundred(t *testing.T) {
	for _, name := range templates.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			original := labtest.Key(name)
			want := labtest.Must(wording.Fill(original, msg.French, wording.Numbers))
			variants, err := labtest.Must(variant.New(original.Lab, original.Lab, nil, "seed")).Draw(t.Context(), students(300), nil)
			if err != nil {
				t.Fatal(err)
			}
			for _, v := range variants[:60] {
				k := labtest.Must(key.New(labtest.Must(original.Lab.With(v...))))
				parts, err := wording.Fill(k, msg.French, wording.Answers)
				if got, all := wording.SchemeOf(parts), wording.SchemeOf(want); err != nil || k.Warnings != nil || got.Written != all.Written || got.Workbook != all.Workbook {
					t.Fatalf("%v: %v, warnings %v, scheme %v", v, err, k.Warnings, got)
				}
			}
		})
	}
}
