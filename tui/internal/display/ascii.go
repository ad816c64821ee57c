package display

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// standIns gives a character the ASCII one that takes its place.
var standIns = func() map[rune]rune {
	table := map[rune]rune{}
	for _, row := range [][2]string{
		{"─━═┄│┃║", "-==.|||"},
		{"▏▎▍░▀▄", `|||."m`},
		{"✓✗●○◆▸►◄▲▼←→↑↓", "*x*o*>><^v<>^v"},
		{"·•…−–—×÷≥≤≈⁄‘’“”„«»\u00a0\u202f\u2800", `-*~---x/><~/''"""<>   `},
		{"æðđħıłøœßþ", "addhiloost"},
		{"αβγδεζηθικλμνξοπρσςτυφχψω", "avgdezitiklmnxoprsstyfhpo"},
		{"абвгґдђеєжзиіјклљмнњопрстћуфхцчџшщъыьэюя", "abvggddeezziijkllmnnoprstcufhccdss'y'eua"},
	} {
		for i, r := range []rune(row[0]) {
			table[r] = rune(row[1][i])
		}
	}
	return table
}()

// toASCII replaces each glyph by ASCII of the same width, so the layout stands.
func toASCII(line string) string {
	var ascii strings.Builder
	ascii.Grow(len(line))
	for glyph, width := range style.Glyphs(line) {
		if len(glyph) == 1 && glyph[0] < utf8.RuneSelf || style.IsEscape(glyph) {
			ascii.WriteString(glyph)
		} else if width > 0 {
			ascii.WriteRune(standIn(glyph))
			ascii.WriteString(style.Spaces(width - 1))
		}
	}
	return ascii.String()
}

// standIn drops a letter's accents, and returns ? for what has no likeness in ASCII.
func standIn(glyph string) rune {
	r, _ := utf8.DecodeRuneInString(glyph)
	switch like, listed := standIns[r]; {
	case listed:
		return like
	case r >= '─' && r <= '╿': // the corners and joints of boxes
		return '+'
	case r >= '▀' && r <= '▟': // blocks
		return '#'
	case r > '\u2800' && r <= '⣿': // the dots of a chart
		return '*'
	}
	r, _ = utf8.DecodeRuneInString(norm.NFKD.String(glyph))
	switch like, listed := standIns[unicode.ToLower(r)]; {
	case r < utf8.RuneSelf && !unicode.Is(unicode.No, []rune(glyph)[0]): // ⅔ is not 2
		return r
	case listed && unicode.IsUpper(r):
		return unicode.ToUpper(like)
	case listed:
		return like
	}
	return '?'
}
