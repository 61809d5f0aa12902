package editor

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"tpgen/internal/lab"
	"tpgen/internal/maths/expr"
)

// board turns mathematics as it is written on the board into an expression of
// a lab file: it puts in the signs of products, and reads ranks in any notation.
// What it does not understand it copies, for the lab's reader to explain.
type board struct {
	sequences []string // the symbols that have a rank
	constants []string
	isRule    bool
	defines   equation

	rest    string
	out     strings.Builder
	operand bool  // what was last written ends an operand
	depth   int   // of brackets
	bars    int   // the absolute values that are open
	wraps   []int // the depth inside each bracket that the end of the next operand closes
}

// translate returns the right side of an equation. A rule is moved to give the term of rank n + 1.
func translate(e equation, isRule bool, sequences, constants []string) string {
	b := &board{sequences: sequences, constants: constants, isRule: isRule, defines: e, rest: e.right}
	for b.rest != "" {
		b.next()
	}
	return strings.NewReplacer(" * ", "*", " *", "*", "* ", "*").Replace(strings.TrimSpace(b.out.String()))
}

// offset is what every rank moves by.
func (b *board) offset() int {
	if b.isRule && b.defines.indexed {
		return 1 - b.defines.shift
	}
	return 0
}

var (
	numberToken  = regexp.MustCompile(`^(?:\d{1,3}(?: \d{3})+\b|\d+|\.\d+)(?:[.,]\d+)?(?:[eE]-\d+|[eE]\d+)?(?: ?%)?`)
	wordToken    = regexp.MustCompile(`^\pL[\pL\d_]*`)
	exponential  = regexp.MustCompile(`^e ?\^ ?`)
	bracketRank  = regexp.MustCompile(`^_? ?\( ?(?:n ?([-+] ?\d)?|t) ?\)`)
	bareRank     = regexp.MustCompile(`^_?n`)
	bareShift    = regexp.MustCompile(`^([-+]\d)(?:$|[^\d.,%])`)
	fixedRank    = regexp.MustCompile(`^_?(\d+)`)
	operandStart = regexp.MustCompile(`^ ?[\pL\d(√]`)
	loneOperand  = regexp.MustCompile(`^ (?:\d+(?:[.,]\d+)?|\pL(?:_?n|_?\(n\))?) ?(?:$|[-+)])`) // "ln 2", but not "ln 2n" or "cos π/4"
	otherLetters = regexp.MustCompile(`[^\PLn]`)
)

func (b *board) take(size int) string {
	taken := b.rest[:size]
	b.rest = b.rest[size:]
	return taken
}

// begin writes the start of an operand, as a factor if one has just ended.
func (b *board) begin(text string) {
	if b.operand {
		before := strings.TrimRight(b.out.String(), " ")
		b.out.Reset()
		b.out.WriteString(before + "*")
	}
	b.sign(text)
}

func (b *board) sign(text string) {
	b.out.WriteString(text)
	b.operand = false
}

// end notes that an operand is complete.
func (b *board) end() {
	b.operand = true
	for len(b.wraps) > 0 && b.wraps[len(b.wraps)-1] == b.depth {
		b.out.WriteByte(')')
		b.wraps, b.depth = b.wraps[:len(b.wraps)-1], b.depth-1
	}
}

func (b *board) atom(text string) {
	b.begin(text)
	b.end()
}

// apply writes a function of the next operand, which may have no brackets.
func (b *board) apply(function string) {
	if b.begin(function); !strings.HasPrefix(b.rest, "(") {
		b.sign("(")
		b.depth++
		b.wraps = append(b.wraps, b.depth)
	}
}

func (b *board) next() {
	if number := numberToken.FindString(b.rest); number != "" {
		b.number(b.take(len(number)))
		return
	}
	if w := wordToken.FindString(b.rest); w != "" {
		b.word(w)
		return
	}
	r, size := utf8.DecodeRuneInString(b.rest)
	switch text := b.take(size); r {
	case ' ', '²', '³':
		b.out.WriteString(text)
	case '(', '[':
		b.begin("(")
		b.depth++
	case ')', ']':
		b.sign(")")
		b.depth--
		b.end()
	case '|':
		b.bar()
	case ':':
		b.sign("/")
	case '√':
		b.apply("sqrt")
	case '\\':
		b.command()
	case '×', '·', '⋅':
		b.sign("*")
	default:
		b.sign(text)
	}
}

// bar opens or closes an absolute value.
func (b *board) bar() {
	if b.bars == 0 || !b.operand {
		b.begin("abs(")
		b.bars, b.depth = b.bars+1, b.depth+1
		return
	}
	b.sign(")")
	b.bars, b.depth = b.bars-1, b.depth-1
	b.end()
}

// command reads what follows a backslash of TeX, whose braces are by now brackets.
func (b *board) command() {
	name := wordToken.FindString(b.rest)
	top, rest := cutGroup(b.rest[len(name):])
	switch bottom, rest := cutGroup(rest); {
	case (name == "frac" || name == "dfrac") && bottom != "":
		b.rest = "(" + top + "/" + bottom + ")" + rest
	case name == "" || !isFunction(name):
		b.sign(`\`)
	}
}

// cutGroup returns the brackets that start a text, if any, and what follows them.
func cutGroup(text string) (group, rest string) {
	for i, depth := 0, 0; i < len(text) && text[0] == '('; i++ {
		switch text[i] {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth == 0 {
			return text[:i+1], text[i+1:]
		}
	}
	return "", text
}

func (b *board) number(text string) {
	if text = strings.ReplaceAll(text, " ", ""); !twoArguments.MatchString(b.defines.right) && !strings.Contains(b.defines.right, "mod") {
		text = strings.ReplaceAll(text, ",", ".")
	}
	if b.operand { // "2 3" and "u(n)2" are slips, not products
		text = " " + text
	}
	b.sign(text)
	b.end()
}

func (b *board) word(w string) {
	known := slices.Contains(b.constants, w) || slices.Contains(b.sequences, w)
	switch lower := strings.ToLower(w); {
	case !known && slices.Contains([]string{"and", "or", "et", "ou"}, lower):
		b.sign(b.take(len(w)))
	case !known && lower == "x" && b.operand && operandStart.MatchString(b.rest[1:]): // typed for ×
		b.take(len(w))
		b.sign("*")
	case !known && slices.Contains([]string{"ln", "exp", "sin", "cos"}, w) && loneOperand.MatchString(b.rest[len(w):]):
		b.take(len(w) + 1)
		b.apply(w)
	case !b.factor(w):
		b.begin(b.take(len(w)))
		b.take(len(bracketRank.FindString(b.rest))) // w(n) is an unknown sequence rather than an unknown function
		if !strings.HasPrefix(b.rest, "(") {
			b.end()
		}
	}
}

// factor writes the first name of a word made only of known names, such as "aun", and reports whether it is one.
func (b *board) factor(w string) bool {
	after := b.rest[len(w):]
	head := b.head(w, after)
	switch symbol := b.sequence(head); {
	case head == "":
		return false
	case slices.Contains(b.constants, head):
		b.atom(b.take(len(head)))
	case symbol != "":
		b.take(len(head))
		b.term(symbol)
	case head == expr.Rank && b.offset() != 0:
		b.take(len(head))
		b.atom(strings.TrimPrefix(expr.Shifted("u", b.offset()), "u"))
	case head == expr.Rank, head == lab.TimeSymbol:
		b.atom(b.take(len(head)))
	case head == "e":
		b.take(len(exponential.FindString(b.rest)))
		b.apply("exp")
	case head == "x" && b.operand:
		b.take(len(head))
		b.sign("*")
	default:
		b.begin(b.take(len(head)))
	}
	return true
}

// head returns the longest name that starts w and leaves only names, or "". after is what follows w.
func (b *board) head(w, after string) string {
	const longest = 24 // beyond it, the search would take too long
	if w == "e" && exponential.MatchString(w+after) || strings.HasPrefix(strings.TrimSpace(after), "(") && isFunction(w) {
		return w
	}
	for size := len(w); size > 0 && len(w) <= longest; size-- {
		head, tail := w[:size], w[size:]
		tails := []string{tail}
		switch {
		case slices.Contains(b.constants, head), head == expr.Rank, head == lab.TimeSymbol && b.sequence(head) == "":
		case b.sequence(head) != "":
			tails = append(tails, strings.TrimPrefix(tail, "_"), tail[len(bareRank.FindString(tail)):], tail[len(fixedRank.FindString(tail)):])
		case head == "x" && tail != "" && b.operand:
			if numberToken.MatchString(tail) {
				return head
			}
		default:
			continue
		}
		if slices.ContainsFunc(slices.Compact(slices.Sorted(slices.Values(tails))), func(rest string) bool { return rest == "" || b.head(rest, after) != "" }) {
			return head
		}
	}
	return ""
}

// sequence returns the sequence that a name stands for, U for u included, or "".
func (b *board) sequence(name string) string {
	if slices.Contains(b.sequences, name) {
		return name
	}
	if at := slices.IndexFunc(b.sequences, func(s string) bool { return strings.EqualFold(s, name) }); at >= 0 && name != expr.Rank && name != lab.TimeSymbol {
		return b.sequences[at]
	}
	return ""
}

func isFunction(name string) bool {
	_, err := expr.Grammar{Aggregates: true}.Parse(name + "(1)")
	syntax := (*expr.SyntaxError)(nil)
	return !errors.As(err, &syntax) || syntax.Fault != expr.UnknownFunction
}

// term writes a term of a sequence whose symbol has just been read.
func (b *board) term(symbol string) {
	shift := 0
	if m := bracketRank.FindStringSubmatch(b.rest); m != nil {
		b.take(len(m[0]))
		shift, _ = strconv.Atoi(strings.ReplaceAll(m[1], " ", ""))
	} else if rank := bareRank.FindString(b.rest); rank != "" {
		b.take(len(rank))
		shift = b.bareShift()
	} else if m := fixedRank.FindStringSubmatch(b.rest); m != nil {
		b.take(len(m[0]))
		b.atom(symbol + "(" + m[1] + ")")
		return
	} else if b.opensRank() {
		b.rest = strings.TrimPrefix(b.rest, "_")
		b.begin(symbol)
		return
	}
	b.atom(expr.Shifted(symbol, shift+b.offset()))
}

// bareShift reads the end of a rank without brackets. In "un+2 = un+1 + un" it is
// one, and in "un+1 = 2un+1" it is not: only a term that the rule needs counts.
func (b *board) bareShift() int {
	m := bareShift.FindStringSubmatch(b.rest)
	if m == nil || !b.isRule || !b.defines.bare {
		return 0
	}
	shift, _ := strconv.Atoi(m[1])
	if own := b.defines.shift; shift == 0 || shift >= own || shift < own-2 || shift < 0 && own > 0 {
		return 0
	}
	b.take(len(m[1]))
	return shift
}

// opensRank tells u(12) from the product u(1 - u).
func (b *board) opensRank() bool {
	inside, _, _ := strings.Cut(b.rest, ")")
	switch {
	case strings.HasPrefix(inside, "_("):
		return true
	case !strings.HasPrefix(inside, "("):
		return false
	case b.isRule:
		return !otherLetters.MatchString(inside)
	}
	return !slices.ContainsFunc(word.FindAllString(inside, -1), func(w string) bool {
		return b.sequence(strings.TrimRight(strings.TrimSuffix(w, "n"), "_( ")) != ""
	})
}
