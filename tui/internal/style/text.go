package style

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// TextWidth is the widest that running text is set, however wide the window.
const TextWidth = 92

// Widest returns the cells that the longest line takes.
func Widest(lines ...string) int {
	widest := 0
	for _, line := range lines {
		widest = max(widest, Width(line))
	}
	return widest
}

// Clip cuts the end off a line that is too wide.
func Clip(line string, width int) string {
	if Width(line) <= width {
		return line
	}
	if width <= 0 {
		return cut(line, 0, 0, "")
	}
	return cut(line, 0, width-1, "…")
}

// Shorten cuts the middle out of a name that is too wide. Long names tend to
// differ at their ends: "Early voting, tabulator 2, batch 117".
func Shorten(name string, width int) string {
	whole := Width(name)
	if whole <= width || width < 7 {
		return Clip(name, width)
	}
	end := cut(name, whole-width*2/5, whole, "")
	return cut(name, 0, width-Width(end)-1, "…") + end
}

// ShortenAll shortens names that are shown together. Any that would then look alike
// are shown from just before where they differ.
func ShortenAll(names []string, width int) []string {
	short := make([]string, len(names))
	alike := map[string][]int{}
	for i, name := range names {
		if short[i] = Shorten(name, width); short[i] != name {
			alike[short[i]] = append(alike[short[i]], i)
		}
	}
	for _, group := range alike {
		for _, i := range group {
			name, shared := []rune(names[i]), 0
			for _, other := range group {
				if names[other] != names[i] {
					shared = max(shared, sharedStart(name, []rune(names[other])))
				}
			}
			if from := shared - width/4; from > 0 {
				short[i] = Clip("…"+string(name[from:]), width)
			} else if shared > 0 {
				short[i] = Clip(names[i], width)
			}
		}
	}
	return short
}

func sharedStart(a, b []rune) (n int) {
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// Spaces returns n spaces, or none if n is negative.
func Spaces(n int) string { return Repeat(" ", n) }

// Repeat is strings.Repeat for a count that a small window can make negative.
func Repeat(s string, n int) string { return strings.Repeat(s, max(n, 0)) }

// Pad makes a line exactly so wide.
func Pad(line string, width int) string {
	line = Clip(line, width)
	return line + Spaces(width-Width(line))
}

// PadLeft aligns a line to the right.
func PadLeft(line string, width int) string { return Spaces(width-Width(line)) + line }

// Centre puts a line in the middle of the width.
func Centre(line string, width int) string { return Pad(Spaces((width-Width(line))/2)+line, width) }

// Spread puts left and right at the two ends of a line. Left gives way first.
func Spread(left, right string, width int) string {
	if right == "" {
		return Clip(left, width)
	}
	return Pad(left, width-Width(right)-2) + "  " + right
}

// Wrap breaks paragraphs into lines, at spaces where it can.
func Wrap(width int, paragraphs ...string) []string {
	var lines []string
	for _, p := range paragraphs {
		lines = append(lines, wrapParagraph(p, width)...)
	}
	return lines
}

// wrapParagraph lowers the limit until the lines fit, because the library measures
// the narrowest reading.
func wrapParagraph(text string, width int) []string {
	for limit := max(width, 1); ; limit-- {
		lines := strings.Split(ansi.Wrap(text, limit, ""), "\n")
		if limit == 1 || Widest(lines...) <= width {
			return lines
		}
	}
}

// Rows returns exactly n lines, by cutting the end or adding empty ones.
func Rows(lines []string, n int) []string {
	rows := make([]string, max(n, 0))
	copy(rows, lines)
	return rows
}

// Each applies a style, or any other change, to every line.
func Each(change func(...string) string, lines []string) []string {
	changed := make([]string, len(lines))
	for i, line := range lines {
		changed[i] = change(line)
	}
	return changed
}

// Indent moves lines to the right.
func Indent(n int, lines ...string) []string {
	return Each(func(line ...string) string { return Spaces(n) + line[0] }, lines)
}

// Beside joins two columns, of which the left is so wide.
func Beside(left []string, width int, right []string) []string {
	n := max(len(left), len(right))
	lines := Rows(left, n)
	for i, line := range right {
		lines[i] = Pad(lines[i], width) + line
	}
	return lines
}

// Columns lays cells out top to bottom, in so many columns of the given width.
func Columns(cells []string, columns, width int) []string {
	lines := make([]string, (len(cells)+columns-1)/columns)
	for i, cell := range cells {
		lines[i%len(lines)] += Pad(cell, width)
	}
	return lines
}

// Window returns the range of so many rows, out of count, that keeps the cursor
// near its middle.
func Window(cursor, count, rows int) (from, to int) {
	rows = max(rows, 0)
	from = max(min(cursor-rows/2, count-rows), 0)
	return from, min(from+rows, count)
}
