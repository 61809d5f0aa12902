package msg

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

var frenchSpacing = strings.NewReplacer("'", "’", " :", "\u00a0:", " ;", "\u00a0;", " ?", "\u00a0?", " !", "\u00a0!",
	" %", "\u00a0%", "« ", "«\u00a0", " »", "\u00a0»")

// Polish gives typed prose its printed form: curved apostrophes and, in French,
// spaces that keep a line from breaking before a punctuation mark.
func (l Lang) Polish(text string) string {
	if l == French {
		return frenchSpacing.Replace(text)
	}
	return strings.ReplaceAll(text, "'", "’")
}

// List joins items as "a, b and c".
func (l Lang) List(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	last := len(items) - 1
	return l.T("word.and", strings.Join(items[:last], ", "), items[last])
}

// Capitalise returns text with a capital first letter.
func Capitalise(text string) string {
	if text == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}

// Lower returns a name as it reads inside a sentence: "Lièvres" becomes
// "lièvres". An acronym keeps its capitals.
func Lower(name string) string {
	first, size := utf8.DecodeRuneInString(name)
	if second, _ := utf8.DecodeRuneInString(name[size:]); !unicode.IsLower(second) {
		return name
	}
	return string(unicode.ToLower(first)) + name[size:]
}
