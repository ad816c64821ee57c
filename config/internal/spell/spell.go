// Package spell recognises a misspelt name, and words the next step for it.
package spell

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"github.com/ballotroom/ballotroom/core"
)

// Nearest returns the known name that word is probably a slip for: one that a few
// edits turn it into or, failing that, one that starts the same. Among equals it
// takes the first.
func Nearest(word string, known []string) (string, bool) {
	word = core.Fold(word)
	length := utf8.RuneCountInString(word)
	if length > core.MaxTextLength {
		return "", false
	}
	best, fewest := -1, min((length+2)/3, length-1, 3)+1
	for i, name := range known {
		if len(name) > utf8.UTFMax*core.MaxTextLength {
			continue
		}
		name = core.Fold(name)
		edits := 1
		if !swapped(word, name) {
			edits = levenshtein.ComputeDistance(word, name)
		}
		if edits < fewest {
			best, fewest = i, edits
		}
	}
	if best >= 0 {
		return known[best], true
	}
	for _, name := range known {
		folded := core.Fold(name)
		if min(length, len(folded)) >= 3 && (strings.HasPrefix(folded, word) || strings.HasPrefix(word, folded)) {
			return name, true
		}
	}
	return "", false
}

// swapped reports whether a and b differ only in the order of two neighbours, the
// commonest slip in typing, which edit distance counts as two.
func swapped(a, b string) bool {
	if len(a) != len(b) {
		return false
	}
	for i := 0; i+1 < len(a); i++ {
		if a[i] != b[i] {
			return a[i] == b[i+1] && a[i+1] == b[i] && a[i+2:] == b[i+2:]
		}
	}
	return false
}

// Hint returns the next step for a word that is not among the known names.
func Hint(word string, known []string) string {
	if name, ok := Nearest(word, known); ok {
		return fmt.Sprintf("did you mean %q?", name)
	}
	return "choose from " + List(known, 15)
}

// List quotes the first few names, and says how many more there are.
func List(names []string, most int) string {
	quoted := slices.Clone(names)
	for i := range min(most, len(names)) {
		quoted[i] = Quote(names[i])
	}
	return Join(quoted, most)
}

// Join is [List] without the quotes.
func Join(items []string, most int) string {
	list := strings.Join(items[:min(most, len(items))], ", ")
	if len(items) > most {
		list += fmt.Sprintf(" and %d more", len(items)-most)
	}
	return list
}

// Quote returns text from a file as a message should show it: quoted, safe for a
// terminal, and cut short if it is long.
func Quote(text string) string {
	const most = 60
	if utf8.RuneCountInString(text) > most {
		return fmt.Sprintf("%.*q...", most, text)
	}
	return strconv.Quote(text)
}

// MostListed is the most names or rows in one warning.
const MostListed = 20
