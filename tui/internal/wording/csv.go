package wording

import (
	"encoding/csv"
	"strings"
	"unicode"
)

// CSV writes rows for a spreadsheet. It starts with a byte-order mark if any text is
// beyond ASCII, or Excel would read the names in its local code page.
func CSV(rows [][]string) (string, error) {
	var text strings.Builder
	if err := csv.NewWriter(&text).WriteAll(rows); err != nil {
		return "", err
	}
	if strings.ContainsFunc(text.String(), func(r rune) bool { return r > unicode.MaxASCII }) {
		return "\uFEFF" + text.String(), nil
	}
	return text.String(), nil
}
