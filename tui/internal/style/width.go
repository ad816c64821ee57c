package style

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// Terminals disagree on the width of some text. One gives a Hindi syllable or a
// joined emoji the width of a single character; another adds up the widths of its
// parts. Everything here measures the widest reading, so that no terminal needs
// more room than it was given.

// Width returns the cells that a line takes, at most.
func Width(line string) int {
	total := 0
	for _, width := range Glyphs(line) {
		total += width
	}
	return total
}

// Glyphs yields the pieces of a line that cannot be split, each with its width: a
// character with its marks, or an escape sequence, which has none.
func Glyphs(line string) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		for rest := line; rest != ""; {
			size, width := firstGlyph(rest)
			if !yield(rest[:size], width) {
				return
			}
			rest = rest[size:]
		}
	}
}

func firstGlyph(text string) (size, width int) {
	switch c := text[0]; {
	case strings.HasPrefix(text, "\x1b["):
		for size = 2; size < len(text) && text[size] < '@'; {
			size++
		}
		return min(size+1, len(text)), 0
	case c < ' ' || c == ansi.DEL:
		return 1, 0
	case c < utf8.RuneSelf && (len(text) == 1 || text[1] < utf8.RuneSelf):
		return 1, 1
	}
	r, size := utf8.DecodeRuneInString(text)
	if next, _ := utf8.DecodeRuneInString(text[size:]); isOneCell(r) && (size == len(text) || isOneCell(next)) {
		return size, 1
	}
	cluster, joined := ansi.FirstGraphemeCluster(text, ansi.GraphemeWidth)
	apart := 0
	for _, r := range cluster {
		apart += runeWidth(r)
	}
	return len(cluster), max(joined, apart)
}

// runeWidth is the most that a terminal gives a code point by itself.
func runeWidth(r rune) int {
	const softHyphen = '\u00ad'
	switch {
	case r != softHyphen && unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	case r >= '\U0001F1E6' && r <= '\U0001FAFF': // emoji, skin tones and the halves of flags
		return 2
	}
	return max(ansi.StringWidth(string(r)), 1)
}

// IsEscape reports whether a piece from [Glyphs] is an escape sequence.
func IsEscape(glyph string) bool { return glyph[0] == ansi.ESC }

// HasAgreedWidth reports whether all terminals give a piece from [Glyphs] one width.
func HasAgreedWidth(glyph string) bool {
	r, size := utf8.DecodeRuneInString(glyph)
	return IsEscape(glyph) || size == len(glyph) && isOneCell(r)
}

// isOneCell is true of Latin, Greek and Cyrillic letters, and of the signs that
// screens are drawn with.
func isOneCell(r rune) bool {
	switch {
	case r < 0x300:
		return r != '\u00ad'
	case r < 0x2010:
		return r >= 0x370 && r <= 0x482 || r >= 0x48a && r <= 0x52f
	}
	return r <= 0x2027 || r >= '←' && r <= '−' || r >= '─' && r <= '●' || r >= '\u2800' && r <= '⣿' || r == '✓' || r == '✗'
}

// cut returns the glyphs that lie wholly from one cell up to another, and all the
// escape sequences, so that styles still end. The mark stands where the end was cut.
func cut(line string, from, to int, mark string) string {
	var kept strings.Builder
	at := 0
	for glyph, width := range Glyphs(line) {
		switch {
		case IsEscape(glyph), at >= from && at+width <= to:
			kept.WriteString(glyph)
		case at+width > to:
			kept.WriteString(mark)
			mark = ""
		}
		at += width
	}
	return kept.String()
}
