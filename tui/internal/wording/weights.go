package wording

import (
	"strings"

	"github.com/ballotroom/ballotroom/core"
)

// Weight writes a weight or a tally exactly, in the election's own unit: "1,200", "0.4",
// "38.75%" or "87/1000".
func Weight(e *core.Election, n int64) string { return weight(e.Unit, n, 0) }

// Tally is [Weight] for a column of figures, in which every figure has the same number of decimals.
func Tally(e *core.Election, n int64) string { return weight(e.Unit, n, e.Unit.Places()) }

func weight(u core.Unit, n int64, places int) string {
	switch u.Notation {
	case "":
		return Number(n)
	case core.Fraction:
		return u.Format(n)
	}
	text := u.Format(n)
	figure := strings.TrimSuffix(text, "%")
	whole, decimals, _ := strings.Cut(figure, ".")
	if decimals += strings.Repeat("0", max(places-len(decimals), 0)); decimals != "" {
		decimals = "." + decimals
	}
	return grouped(whole) + decimals + text[len(figure):]
}

// Weighed is [Count] for a weight: "1 vote", "0.4 votes". A percentage goes without its noun.
func Weighed(e *core.Election, n int64, noun string) string {
	switch {
	case e.Unit.Notation == core.Percent:
		return Weight(e, n)
	case n == e.Unit.One() && e.Unit.Notation != core.Fraction:
		return Count(1, noun)
	}
	return Weight(e, n) + " " + noun + "s"
}
