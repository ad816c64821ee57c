package style

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// BannerRows is the height of a banner at its larger size, and that of the font in dots.
const BannerRows = 5

// font has the rows of each capital, digit and sign, with | between the rows.
var font = map[rune]string{
	'A': " ## |#  #|####|#  #|#  #", 'B': "### |#  #|### |#  #|### ", 'C': " ###|#   |#   |#   | ###", 'D': "### |#  #|#  #|#  #|### ",
	'E': "###|#  |## |#  |###", 'F': "###|#  |## |#  |#  ", 'G': " ###|#   |# ##|#  #| ## ", 'H': "#  #|#  #|####|#  #|#  #",
	'I': "###| # | # | # |###", 'J': "  #|  #|  #|# #| # ", 'K': "#  #|# # |##  |# # |#  #", 'L': "#  |#  |#  |#  |###",
	'M': "#   #|## ##|# # #|#   #|#   #", 'N': "#  #|## #|# ##|#  #|#  #", 'O': " ## |#  #|#  #|#  #| ## ", 'P': "### |#  #|### |#   |#   ",
	'Q': " ## |#  #|#  #|# # | # #", 'R': "### |#  #|### |# # |#  #", 'S': " ###|#   | ## |   #|### ", 'T': "###| # | # | # | # ",
	'U': "#  #|#  #|#  #|#  #| ## ", 'V': "#   #|#   #| # # | # # |  #  ", 'W': "#   #|#   #|# # #|## ##|#   #", 'X': "# #|# #| # |# #|# #",
	'Y': "# #|# #| # | # | # ", 'Z': "###|  #| # |#  |###",
	'0': "###|# #|# #|# #|###", '1': " # |## | # | # |###", '2': "###|  #|###|#  |###", '3': "###|  #| ##|  #|###", '4': "# #|# #|###|  #|  #",
	'5': "###|#  |###|  #|###", '6': "###|#  |###|# #|###", '7': "###|  #|  #|  #|  #", '8': "###|# #|###|# #|###", '9': "###|# #|###|  #|###",
	' ': " | | | | ", '-': "  |  |##|  |  ", '+': "   | # |###| # |   ", '>': "#  | # |  #| # |#  ", '.': " | | | |#", ',': " | | |#|#",
	'\'': "#|#| | | ", '’': "#|#| | | ", '(': " #|# |# |# | #", ')': "# | #| #| #|# ", '/': "  #|  #| # |#  |#  ",
	'#': " # # |#####| # # |#####| # # ", '…': "     |     |     |     |# # #",
}

// The large size draws a dot as two cells. The small size draws a dot and the dot below it as one cell.
var (
	doubled = strings.NewReplacer("#", "██", " ", "  ")
	halves  = map[[2]byte]string{{' ', ' '}: " ", {'#', ' '}: "▀", {' ', '#'}: "▄", {'#', '#'}: "█"}
)

// Banner sets a text in capitals that can be read across a table, without its accents. The large size is
// [BannerRows] high, and the small one has half of its height and width. Banner returns nil if the font
// lacks a character.
func Banner(text string, large bool) []string {
	dots := make([]string, BannerRows, BannerRows+1)
	for _, r := range norm.NFD.String(strings.ToUpper(text)) {
		glyph, known := font[r]
		if unicode.Is(unicode.Mn, r) {
			continue
		} else if !known {
			return nil
		}
		for i, row := range strings.Split(glyph, "|") {
			dots[i] += row + " "
		}
	}
	if large {
		return Each(func(row ...string) string { return doubled.Replace(row[0]) }, dots)
	}
	dots = append(dots, Spaces(len(dots[0])))
	lines := make([]string, len(dots)/2)
	for i := range lines {
		for x := range len(dots[0]) {
			lines[i] += halves[[2]byte{dots[2*i][x], dots[2*i+1][x]}]
		}
	}
	return lines
}
