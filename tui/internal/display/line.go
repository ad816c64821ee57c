package display

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// Line returns a line that starts in the first column, as the terminal should get it.
func (p Profile) Line(line string) string {
	if p.ASCII {
		line = toASCII(line)
	}
	// Where a style changes, a name has ended, so the styles are removed last.
	line = anchorColumns(line)
	if !p.Colour {
		line = WithoutStyles(line)
	}
	return line
}

// WithoutStyles returns text without its colour, bold and reverse.
func WithoutStyles(text string) string {
	if !strings.Contains(text, "\x1b") {
		return text
	}
	var plain strings.Builder
	plain.Grow(len(text))
	for glyph := range style.Glyphs(text) {
		if !style.IsEscape(glyph) || !strings.HasSuffix(glyph, "m") {
			plain.WriteString(glyph)
		}
	}
	return plain.String()
}

// anchorColumns makes what follows text of disputed width start in the right
// column. The text's cells are erased first, in case the terminal fills fewer, and
// the cursor is then sent to where the widest reading ends.
func anchorColumns(line string) string {
	var anchored strings.Builder
	at, column, copied := 0, 0, 0
	for glyph, width := range style.Glyphs(line) {
		if at >= copied && !style.HasAgreedWidth(glyph) {
			phrase := firstPhrase(line[at:])
			cells := style.Width(phrase)
			anchored.WriteString(line[copied:at])
			anchored.WriteString(ansi.EraseCharacter(cells) + phrase + ansi.CursorHorizontalAbsolute(column+cells+1))
			copied = at + len(phrase)
		}
		at, column = at+len(glyph), column+width
	}
	if copied == 0 {
		return line
	}
	return anchored.String() + line[copied:]
}

// firstPhrase returns the text up to where a column could begin: a change of style,
// a border or a bar, or a space that no word follows. Moving the cursor any sooner
// would open a gap inside a name or a sentence.
func firstPhrase(text string) string {
	end := 0
	for glyph := range style.Glyphs(text) {
		rest := text[end+len(glyph):]
		isBorder := glyph >= "─" && glyph <= "▟"
		if end > 0 && (style.IsEscape(glyph) || isBorder || glyph == " " && (rest == "" || rest[0] == ' ' || style.IsEscape(rest))) {
			break
		}
		end += len(glyph)
	}
	return text[:end]
}
