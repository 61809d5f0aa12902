package web_test

import (
	"archive/zip"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"tpgen/internal/testkit/labtest"
	"tpgen/internal/testkit/programs"
	"tpgen/templates"
)

func entry(name string) string { return "[id='edit:" + name + "']" }
func notes(name string) string { return "[id='notes:" + name + "']" }

// press works a control with the keyboard.
func (b *tab) press(selector, key string) {
	b.Helper()
	b.until(fmt.Sprintf(`(e => (e?.focus(), e && e === document.activeElement))(document.querySelector(%q))`, selector))
	b.do(chromedp.KeyEvent(key))
}

func (b *tab) holds(selector, value string) {
	b.Helper()
	b.until(fmt.Sprintf(`(e => e?.value ?? e?.textContent)(document.querySelector(%q)) === %q`, selector, value))
}

func (b *tab) focused(selector string) {
	b.Helper()
	b.until(fmt.Sprintf(`document.activeElement.matches(%q)`, selector))
}

func TestFromTextbookToBatch(t *testing.T)     { fromTextbookToBatch(t, openTab(t)) }
func TestSiteFromTextbookToBatch(t *testing.T) { fromTextbookToBatch(t, openSite(t)) }

func fromTextbookToBatch(t *testing.T, b *tab) {
	b.look("editor-gallery")
	b.press("#edit-new", kb.Enter)
	b.sees(notes("rules.0.formula"), "par exemple")
	b.look("editor-empty")
	b.do(chromedp.KeyEvent("u(n+1) = 0,9w(n) + 250\t1 000\tAbonnés"))
	b.sees(notes("rules.0.formula")+" .error", "« w » n’est pas défini")
	b.press("#edit-go", kb.Enter)
	b.focused(entry("rules.0.formula"))
	b.look("editor-mistake")
	b.write(entry("rules.0.formula"), "u(n+1) = 0,9u(n) + 250")
	b.sees("#edit-pages svg", "calculer")
	b.write(entry("title"), "Les <b>abonnés")
	b.press("#edit-add-columns", kb.Enter)
	b.do(chromedp.KeyEvent("vn = un - 2500"))
	b.press("#edit-add-answers", kb.Enter)
	b.do(chromedp.KeyEvent("N = premier(un > 2000)"))
	b.sees("#edit-facts", "N : 11")
	b.sees("#edit-total", "Total : 20")
	b.until(`(scrollTo(0, 0), true)`)
	b.look("editor-model")

	b.press(entry("questions.standard.python.ticked"), " ")
	b.sees(".question.left-out", "Python")
	b.sees("#edit-total", "Total : 20")
	b.write(entry("questions.standard.first-terms.points"), "x")
	b.sees(notes("questions.standard.first-terms.points"), "n’est pas un nombre")
	b.write(entry("questions.standard.first-terms.points"), "7")
	b.sees("#edit-pages svg", "7 pts")
	b.press(".question summary", kb.Enter)
	b.write(entry("questions.standard.first-terms.text"), "Combien coûte 5 $ ?")
	b.sees(notes("questions.standard.first-terms.text")+" .error", "$")
	b.write(entry("questions.standard.first-terms.text"), "Partant de @(u0), calculer $u_1$ <img src=x>.")
	b.sees(".question .tick", "<img src=x>")
	b.press(".part .add", kb.Enter)
	b.focused(entry("questions.new.1.text"))
	b.do(chromedp.KeyEvent("Interpréter le nombre 250.\tLes nouveaux abonnés."))
	b.until(`document.querySelector("#edit-pages svg")?.textContent.replace(/\s/g, "").includes("Interpréterlenombre250")`)
	b.until(`document.getElementById("edit:file").value.includes("Les nouveaux abonnés.")`)
	b.until(`!document.querySelector("#editor img, #editor h2 b")`)
	b.look("editor-questions")

	b.until(`(BeforeUnloadEvent.prototype.preventDefault = () => {})`) // as if the teacher agreed
	b.do(chromedp.Reload())
	b.holds(entry("questions.new.1.text"), "Interpréter le nombre 250.")
	b.click("#edit-save")
	saved := b.download("les-b-abonnes.toml")
	if l := labtest.Must(templates.Load(saved)); l.Species[0].Text != "0.9*u + 250" || l.Species[0].Initial != 1000 {
		t.Errorf("the file holds %+v", l.Species[0])
	}

	b.click("#edit-go")
	b.sees("#lab-title", "Les <b>abonnés")
	b.look("editor-handout")
	b.click("#for-class")
	b.write("#names", "Zoé Lefèvre\rLéo Martin\rInès Decours")
	b.click("#generate")
	b.sees("#generated", "Graine du tirage")
	files := labtest.Must(zip.OpenReader(b.download("tp-les-b-abonnes.zip")))
	defer files.Close()
	if got := labtest.Must(fs.Glob(files, "*/eleves/*.xlsx")); len(got) != 3 {
		t.Errorf("the batch has the workbooks %q", got)
	}

	b.click("#change-lab")
	b.choose("#edit-open", saved)
	b.holds(entry("rules.0.formula"), "u(n+1) = 0,9*u(n) + 250")
	b.holds(entry("questions.standard.first-terms.points"), "7")
	b.holds(entry("questions.added.0.answer"), "Les nouveaux abonnés.")
	b.press(entry("questions.standard.python.ticked"), " ")
	b.sees("#edit-pages svg", "Python")
}

func TestRewordWithTagsAndChooseWhatVaries(t *testing.T) {
	b := openTab(t)
	b.press("#edit-new", kb.Enter)
	b.focused(entry("rules.0.formula"))
	b.do(chromedp.KeyEvent("u_n = 1/n^2"))
	b.sees(notes("first"), "n ≥ 1")
	b.until(`!document.getElementById("edit:rules.0.initial").checkVisibility()`)
	b.write(entry("rules.0.formula"), "0,8u_n + 50")
	b.sees(notes("rules.0.initial"), "premier terme")
	b.write(entry("rules.0.initial"), "1000")

	text := entry("questions.standard.first-terms.text")
	b.press(".question summary", kb.Enter)
	b.holds(text, "Sans le tableur, calculer u₁ et u₂.")
	b.press(text, kb.End)
	b.do(chromedp.KeyEvent(kb.Backspace + " en partant de "))
	b.click(".worded:focus-within .tools .tag")
	b.do(chromedp.KeyEvent(" abonnés.\rJustifier."))
	b.sees(".question .tick", "u₂ en partant de 1000 abonnés. Justifier.")
	b.look("editor-tags")

	b.write(entry("titles.1"), "Pour commencer")
	b.press("#edit-variants summary", kb.Enter)
	b.write(entry("variants.u0"), "de 800 à 1200")
	b.sees(notes("variants.u0"), "pas")
	b.do(chromedp.KeyEvent(", pas 100"))
	b.sees(notes("variants"), "5 au plus")
	b.look("editor-variants")
	b.click("#language")
	b.sees(".question .tick", "Work out u₁ and u₂ without the spreadsheet.")
	b.holds(entry("titles.1"), "The first terms")
	b.holds(entry("variants.u0"), "from 800 to 1200, step 100")
	b.click("#edit-save")
	saved := string(labtest.Must(os.ReadFile(b.download("mon-tp.toml"))))
	for _, want := range []string{"@term(u; 1) et @term(u; 2) en partant de @(u0) abonnés.\nJustifier.", `title.fr = "Pour commencer"`} {
		if !strings.Contains(saved, want) {
			t.Errorf("%s is not in:\n%s", want, saved)
		}
	}
}

func TestEditABuiltInLabInBothLanguages(t *testing.T) {
	b := openTab(t)
	b.click("#gallery [name=hare-lynx]")
	b.sees("#facts", "(150 ; 50)")
	b.write("#fields [name=T1]", "6")
	b.click("#edit-this")
	b.holds(entry("parameters.0.formula"), "T1 = 6 %")
	b.write(entry("title"), "Au Canada")
	b.until(`document.querySelector("#edit-pages svg")?.textContent.replace(/\s/g, "").includes("AuCanadaTerminale")`)
	b.look("editor-built-in")
	b.write(entry("rules.0.formula"), "x(n+1) = x(n) + 2T1 x(n) - a x(n)y(n)")
	b.sees(notes("rules.0.equilibrium"), "ne convient pas")
	b.write(entry("rules.1.equilibrium"), "2T1/a")
	b.sees("#edit-facts", "(150 ; 120)")
	b.click("#language")
	b.holds(entry("title"), "Hares and lynx: a predator–prey model")
	b.sees(".question", "Describe from the chart")
	b.press(entry("questions.part.0.question.0.ticked"), " ")
	b.sees(".question.left-out", "With no lynx")
	b.look("editor-english")
	b.click("#edit-save")
	text := string(labtest.Must(os.ReadFile(b.download("hares-and-lynx-a-predator-prey-model.toml"))))
	for _, want := range []string{`title.fr = "Au Canada"`, `next = "x + 2*T1*x - a*x*y"`, "skip = true", "[observations]"} {
		if !strings.Contains(text, want) {
			t.Errorf("the file lacks %s", want)
		}
	}
}

func TestMendAFileOnThePage(t *testing.T) {
	const lab = "format = 1\ntitle = \"Thé\"\nsteps = 30\nh = 0,5 # minutes\n[[sequence]]\nsymbol = \"y\"\ninitial = 90\nrate = \"-0.2*y + 4"
	b := openTab(t)
	b.choose("#edit-open", programs.Save(t, "the.toml", []byte(lab)))
	b.sees(notes("file"), "ligne 8")
	b.look("editor-broken")
	b.until(`(e => (e.setSelectionRange(e.value.length, e.value.length), true))(document.activeElement)`)
	b.do(chromedp.KeyEvent(`"`))
	b.holds(entry("rules.0.formula"), "y' = -0,2*y + 4")
	b.holds(entry("h"), "0,5")
	b.sees("#edit-pages svg", "Thé")
	b.do(chromedp.EmulateViewport(420, 800))
	b.look("editor-narrow")
}

func TestADraftIsNotLostAndABatchReopens(t *testing.T) {
	const guarded = `!dispatchEvent(new Event("beforeunload", {cancelable: true}))`
	b := openTab(t)
	b.choose("#edit-open", programs.Save(t, "photos.zip", make([]byte, 9<<20)))
	b.sees("#lab-error", "Donnez le fichier .toml")
	b.press("#edit-new", kb.Enter)
	b.focused(entry("rules.0.formula"))
	b.until("!" + guarded)
	b.do(chromedp.KeyEvent("u(n+1) = 0,5u(n) + 3\t10"))
	b.sees("#edit-pages svg", "calculer")
	b.click("#edit-go")
	b.sees("#lab-title", "Mon TP")
	b.write("#fields [name=u0]", "12")
	b.click("#generate")
	batch := b.download("tp-mon-tp.zip")
	b.until(guarded)

	b.click("#change-lab")
	b.until(`(window.confirm = (text) => ((window.asked = text), false))`)
	b.click("#edit-new")
	b.until(`window.asked?.includes("perdu")`)
	b.click("#edit-resume")
	b.holds(entry("rules.0.formula"), "u(n+1) = 0,5u(n) + 3")

	b.click("#edit-back")
	b.until(`(window.confirm = () => true)`)
	b.choose("#edit-open", batch)
	b.holds(entry("rules.0.formula"), "u(n+1) = 0,5*u(n) + 3")
	b.holds(entry("rules.0.initial"), "12")
}

func TestTheEditorSaysWhatWillHappen(t *testing.T) {
	b := openTab(t)
	b.press("#edit-new", kb.Enter)
	b.focused(entry("rules.0.formula"))
	b.do(chromedp.KeyEvent("un+1 = 0,5un + 3\tu1=10"))
	b.until(`document.getElementById("edit:first").placeholder === "1"`)
	b.press(".part .add", kb.Enter)
	b.focused(entry("questions.new.1.text"))
	b.do(chromedp.KeyEvent("Comparer u2 et @term(u; 3)."))
	b.sees(".question .tick", "u2 et u₃")
	b.write(entry("rules.0.formula"), "an+1 = 0,5an + 3")
	b.holds(entry("rules.0.initial"), "a1=10")
	b.holds(entry("questions.new.1.text"), "Comparer u2 et a₃.")
	b.sees(notes("questions.new.1"), "maintenant a")

	b.press(entry("questions.standard.auxiliary.ticked"), " ")
	b.sees(notes("questions.standard.closed-form"), "décochée")
	b.write(entry("questions.standard.closed-form.points"), "9")
	b.sees("#edit-total.warning", "et non 20")
	b.look("editor-total")

	// Numbers written in the title stay the same for everyone.
	b.write(entry("title"), "De 10, fois 0,5, plus 3")
	b.sees("#edit-variety", "classe de 35")
	b.look("editor-variety")
}

func TestChangeANumberOfABuiltInLab(t *testing.T) {
	b := openTab(t)
	b.click("#gallery [name=managed-forest]")
	b.sees("#lab-title", "forêt")
	b.click("#edit-this")
	b.holds(entry("parameters.0.formula"), "p = 5 %")
	b.write(entry("parameters.0.formula"), "p = 6 %")
	b.sees(notes("parameters.0.formula"), "Tous les élèves auront cette valeur")
	b.holds(entry("variants.p"), "6 %")
	b.look("editor-pinned")
	b.write(entry("parameters.1.formula"), "b = 600")
	b.write(entry("parameters.2.formula"), "s = 8000")
	b.sees("#edit-variety", "35") // only the 9 values of u0 are left
}
