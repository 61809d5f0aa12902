package labfile

import (
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"tpgen/internal/lab"
	"tpgen/internal/maths/expr"
	"tpgen/internal/msg"
)

// reader takes typed values out of a lab file's nodes and keeps the first
// error. Its methods accept nil, an absent key, and then return the zero value.
type reader struct {
	path         string
	err          error
	questionBank Standard
	library      map[string]*node // the standard questions, once needed
	euler        bool             // the wording for Euler's method is being read
	amendments   *node            // the changes to the standard questions
	places       map[*node]string // of the file's own questions
}

func (r *reader) failAt(line int, cause msg.Phrase) {
	if r.err == nil {
		r.err = msg.New("labfile.at", msg.Raw(r.path), msg.Int(line), cause)
	}
}

// is reports whether n is present and of that kind; another kind is an error.
func (r *reader) is(n *node, kind unstable.Kind, expected string) bool {
	if n != nil && n.kind != kind {
		r.failAt(n.line, msg.New(expected, msg.Raw(n.key)))
	}
	return n != nil && n.kind == kind
}

// only refuses every key of the table n that is not listed.
func (r *reader) only(n *node, keys ...string) {
	if !r.is(n, unstable.Table, "labfile.want-table") {
		return
	}
	for _, child := range n.children {
		if !slices.Contains(keys, child.key) {
			r.failAt(child.line, msg.New("labfile.unknown-key", msg.Raw(child.key), msg.Suggest(child.key, keys)))
		}
	}
}

func (r *reader) required(n *node, key string) *node {
	child := n.get(key)
	if child == nil {
		r.failAt(n.line, msg.New("labfile.missing-key", msg.Raw(key)))
	}
	return child
}

func (r *reader) list(n *node) []*node {
	if !r.is(n, unstable.Array, "labfile.want-list") {
		return nil
	}
	return n.children
}

func (r *reader) string(n *node) string {
	if !r.is(n, unstable.String, "labfile.want-text") {
		return ""
	}
	return strings.TrimSpace(n.text)
}

func (r *reader) bool(n *node) bool {
	return r.is(n, unstable.Bool, "labfile.want-bool") && n.text == "true"
}

// text reads wording: one string for both languages, or a table with fr and en.
func (r *reader) text(n *node) msg.Text {
	if n == nil || n.kind != unstable.Table {
		return msg.Text{FR: r.string(n)}
	}
	r.only(n, "fr", "en")
	return msg.Text{FR: r.string(n.get("fr")), EN: r.string(n.get("en"))}
}

// number reads a TOML number, or a string such as "5 %" or "0,05".
func (r *reader) number(n *node) float64 {
	if n == nil {
		return 0
	}
	v, ok := lab.ParseNumber(strings.ReplaceAll(n.text, "_", ""))
	if !ok {
		r.failAt(n.line, msg.New("lab.not-a-number", msg.Raw(n.key), msg.Raw(n.text)))
		return 0
	}
	return v
}

// constant is number for a first term or a parameter, which may also be "sqrt(2)" or "pi/4".
func (r *reader) constant(n *node) float64 {
	if n != nil {
		if v, ok := lab.ParseConstant(n.text); ok {
			return v
		}
	}
	return r.number(n)
}

func (r *reader) integer(n *node, least, most int) int {
	v := r.number(n)
	if n != nil && (v != math.Trunc(v) || v < float64(least) || v > float64(most)) {
		r.failAt(n.line, msg.New("labfile.want-integer", msg.Raw(n.key), msg.Int(least), msg.Int(most)))
		return least
	}
	return int(v)
}

// expression reads an expression whose symbols must be among known.
func (r *reader) expression(n *node, known []string) *expr.Node {
	return r.expressionIn(expr.Grammar{}, n, known)
}

func (r *reader) expressionIn(g expr.Grammar, n *node, known []string) *expr.Node {
	if n == nil {
		return nil
	}
	if n.kind != unstable.Integer && n.kind != unstable.Float {
		r.is(n, unstable.String, "labfile.want-text")
	}
	tree, err := g.Parse(n.text)
	if syntax := (*expr.SyntaxError)(nil); errors.As(err, &syntax) {
		cause := lab.ExplainSyntax(syntax)
		if syntax.Fault == expr.UnknownFunction && slices.Contains(known, syntax.Text) {
			cause = msg.New("expression.bare-symbol", msg.Raw(syntax.Text))
		}
		r.failAt(n.line, msg.New("labfile.expression", msg.Raw(n.key), msg.Int(syntax.Column), cause))
		return nil
	}
	for _, name := range tree.Symbols() {
		symbol, shift := expr.Unshift(name)
		switch bare := strings.TrimSuffix(name, "_n"); {
		case slices.Contains(known, name):
		case slices.Contains(g.Sequences, bare) && bare != name:
			tree = tree.With(name, expr.Sym(bare))
		case shift == -1 && n.key == "next":
			r.failAt(n.line, msg.New("labfile.two-terms", msg.Raw(name), msg.Raw(n.key)))
		case shift != 0:
			r.failAt(n.line, msg.New("labfile.shift", msg.Raw(name), msg.Raw(n.key), msg.Raw(symbol)))
		case name == "n" || name == "t":
			r.failAt(n.line, msg.New("labfile.no-time", msg.Raw(name), msg.Raw(n.key)))
		case name == "e" && strings.Contains(strings.ReplaceAll(n.text, " ", ""), "e^"):
			r.failAt(n.line, msg.New("labfile.use-exp", msg.Raw(n.key)))
		default:
			r.failAt(n.line, msg.New("labfile.unknown-symbol", msg.Raw(name), msg.Raw(n.key), msg.Suggest(name, known)))
		}
	}
	return tree
}
