package tabular

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// A numeral is a number as written, with its thousands separators taken out.
type numeral struct {
	whole, fraction string
	mark            byte // '.' or ',' before the fraction, or 0
	// twoWays is set for the likes of 1,250 and 1.250, where the mark could also
	// part the thousands.
	twoWays bool
}

var groupMarks = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", " ", "'", " ")

// parseNumeral reads a number with no sign, in any of the usual conventions.
func parseNumeral(text string) (numeral, bool) {
	if isDigits(text) {
		return numeral{whole: text}, true
	}
	text = groupMarks.Replace(width.Narrow.String(text))
	n := numeral{whole: text}
	if i := strings.LastIndexAny(text, ".,"); i >= 0 && strings.IndexByte(text, text[i]) == i {
		n = numeral{whole: text[:i], fraction: text[i+1:], mark: text[i]}
		if !isDigits(n.fraction) {
			return n, false
		}
		if n.whole == "" {
			n.whole = "0"
		}
		n.twoWays = len(n.fraction) == 3 && len(n.whole) <= 3 && n.whole[0] != '0'
	}
	if i := strings.IndexAny(n.whole, "., "); i >= 0 {
		groups := strings.Split(n.whole, n.whole[i:i+1])
		for j, group := range groups {
			// India parts the higher digits in twos: 1,10,427.
			isLast := j == len(groups)-1
			if len(group) > 3 || group == "" || j > 0 && len(group) < 2 || isLast && len(group) < 3 || j == 0 && group[0] == '0' {
				return n, false
			}
		}
		n.whole = strings.Join(groups, "")
	}
	return n, isDigits(n.whole)
}

func isNumeral(text string) bool {
	_, ok := parseNumeral(strings.TrimSpace(text))
	return ok
}

// cutExponent parts 1.5E-05 into 1.5 and -5.
func cutExponent(text string) (string, int) {
	if i := strings.LastIndexAny(text, "eE"); i > 0 {
		if exponent, err := strconv.Atoi(text[i+1:]); err == nil {
			return text[:i], exponent
		}
	}
	return text, 0
}

func isDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

func isZeros(digits string) bool { return strings.Trim(digits, "0") == "" }

// withoutUnit drops a currency sign or a percent sign.
func withoutUnit(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return r == '%' || unicode.IsSpace(r) || unicode.Is(unicode.Sc, r) })
}
