package markup_test

import (
	"fmt"
	"slices"
	"testing"

	"tpgen/internal/msg"
	"tpgen/internal/print/markup"
)

func TestBlocks(t *testing.T) {
	blocks, err := markup.Parse("One\nparagraph.\n\n- an item\n  on two lines\n\n| a | $|x|$ |\n|---|---|\n| 1 | 2 |\n!figure time phase\n$$x = 1$$", msg.English)
	if err != nil {
		t.Fatal(err)
	}
	var kinds []markup.Kind
	for _, b := range blocks {
		kinds = append(kinds, b.Kind)
	}
	if want := []markup.Kind{markup.Paragraph, markup.Item, markup.Table, markup.Figures, markup.Display}; !slices.Equal(kinds, want) {
		t.Fatalf("kinds %v, want %v", kinds, want)
	}
	if got := fmt.Sprintln(markup.Plain(blocks[1].Spans), len(blocks[2].Rows), len(blocks[2].Rows[0]), blocks[3].Figures); got != "an item on two lines 2 2 [time phase]\n" {
		t.Errorf("got %q", got)
	}
}

func TestMathematicsAsPlainText(t *testing.T) {
	for source, want := range map[string]string{
		`$S_{N} = \frac{1}{n}.$`: "S(N) = 1/n.",
		`$x_{n+1} = -0.5 x_n^2$`: "xₙ₊₁ = −0,5xₙ²",
		`$\frac{a+b}{c}$`:        "(a + b)/c",
		"**gras** et `=A1*B1`":   "gras et =A1*B1",
	} {
		blocks, err := markup.Parse(source, msg.French)
		if err != nil || markup.Plain(blocks[0].Spans) != want {
			t.Errorf("%s gives %q (%v), want %q", source, markup.Plain(blocks[0].Spans), err, want)
		}
	}
}

func TestEscapedTextStaysText(t *testing.T) {
	for _, text := range []string{"$x$ *a* `b` \\c", "- a", "| a |"} {
		blocks, err := markup.Parse(markup.Escape(text), msg.English)
		if err != nil || blocks[0].Kind != markup.Paragraph || markup.Plain(blocks[0].Spans) != text {
			t.Errorf("%q gives %+v (%v)", text, blocks, err)
		}
	}
}

func TestMistakesAreRefused(t *testing.T) {
	for _, source := range []string{"$x", `$\fracc{1}{2}$`, "$x^{2$"} {
		if _, err := markup.Parse(source, msg.English); err == nil {
			t.Errorf("%s is accepted", source)
		}
	}
}
