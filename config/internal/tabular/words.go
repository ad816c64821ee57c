package tabular

import (
	"strings"
	"unicode"

	"github.com/ballotroom/ballotroom/core"
)

var signs = strings.NewReplacer("#", " number ", "%", " percent ")

// Words splits a heading into folded words, at punctuation and where a capital follows
// a small letter. "#OfBallots" gives "number", "of" and "ballots".
func Words(heading string) []string {
	var spaced strings.Builder
	var last rune
	for _, r := range heading {
		if unicode.IsUpper(r) && unicode.IsLower(last) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		last = r
	}
	return strings.FieldsFunc(signs.Replace(core.Fold(spaced.String())), func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark)
	})
}

// squash joins the words of a heading, so that "# of Ballots", "number_of_ballots"
// and "NUMBEROFBALLOTS" are the same.
func squash(heading string) string { return strings.Join(Words(heading), "") }
