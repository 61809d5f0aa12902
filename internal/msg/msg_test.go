package msg

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func placeholders(text string) []string {
	return slices.Compact(slices.Sorted(slices.Values(regexp.MustCompile(`\{\d\}`).FindAllString(text, -1))))
}

func TestEveryMessageHasBothLanguages(t *testing.T) {
	for id, text := range catalog() {
		if text.FR == "" || text.EN == "" || !slices.Equal(placeholders(text.FR), placeholders(text.EN)) {
			t.Errorf("%s: the languages do not match: %q, %q", id, text.FR, text.EN)
		}
	}
}

// A literal that ends in "." or "-" is the prefix of a family of messages.
func TestCodeAndCatalogueAgree(t *testing.T) {
	var literals []string
	inspect := func(node ast.Node) {
		if literal, ok := node.(*ast.BasicLit); ok && literal.Kind == token.STRING {
			text, _ := strconv.Unquote(literal.Value)
			literals = append(literals, text)
		}
		call, ok := node.(*ast.CallExpr)
		if !ok || len(call.Args) == 0 || call.Ellipsis.IsValid() {
			return
		}
		function, isSelector := call.Fun.(*ast.SelectorExpr)
		literal, isLiteral := call.Args[0].(*ast.BasicLit)
		if !isSelector || !isLiteral {
			return
		}
		owner, _ := function.X.(*ast.Ident)
		if function.Sel.Name == "T" || function.Sel.Name == "New" && owner != nil && owner.Name == "msg" {
			id, _ := strconv.Unquote(literal.Value)
			if text, ok := catalog()[id]; !ok || len(placeholders(text.EN)) != len(call.Args)-1 {
				t.Errorf("%s is given %d arguments; the catalogue has %q", id, len(call.Args)-1, text.EN)
			}
		}
	}
	err := filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		if err == nil {
			for node := range ast.Preorder(file) {
				inspect(node)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	for id := range catalog() {
		if !slices.ContainsFunc(literals, func(s string) bool {
			return s == id || (strings.HasSuffix(s, ".") || strings.HasSuffix(s, "-")) && strings.HasPrefix(id, s)
		}) {
			t.Errorf("%s is never used", id)
		}
	}
}

func TestNumbers(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{French.Number(0.15000000000000002), "0,15"},
		{French.Number(-0.0002), "−0,0002"},
		{French.Number(2100), "2100"},
		{French.Number(1234567.5), "1\u00a0234\u00a0567,5"},
		{English.Number(1234567.5), "1,234,567.5"},
		{French.Fixed(265.625, 2), "265,63"},
		{French.Fixed(-0.001, 2), "0,00"},
		{French.Digits(2.5e-9, 3), "2,5\u00a0×\u00a010⁻⁹"},
		{French.Digits(1234.56, 2), "1235"},
		{French.Percent(-0.03), "−3\u00a0%"},
		{French.Point([]float64{150, 42.5}, 6), "(150\u00a0; 42,5)"},
		{French.Plain(-1234.5), "-1234,5"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestArgumentsAreNotPlaceholders(t *testing.T) {
	if got := English.T("word.and", "{2}", "b"); got != "{2} and b" {
		t.Errorf("got %q", got)
	}
}
