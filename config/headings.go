package config

import (
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/table"
)

// A vocabulary is a set of folded words. A word is in it with or without a final s.
type vocabulary []string

func newVocabulary(words string) vocabulary { return strings.Fields(words) }

func (v vocabulary) has(word string) bool {
	return slices.Contains(v, word) || slices.Contains(v, strings.TrimSuffix(word, "s"))
}

func (v vocabulary) hasAny(words []string) bool { return slices.ContainsFunc(words, v.has) }

func (v vocabulary) hasAll(words []string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return !v.has(word) })
}

var (
	labelWords    = newVocabulary("name id identifier number no nr num label code title description of the")
	ballotWords   = newVocabulary("ballot card paper")
	quantityWords = newVocabulary("number no nr num n count total quantity qty amount")
	linkWords     = newVocabulary("of in per the each this batch box")
	// handledWords say that ballots were counted. Any other word, such as "rejected",
	// may mean only some of them.
	handledWords = newVocabulary("cast scanned counted tabulated voted processed sheet")
)

// fitsCount takes any heading that says "how many ballots" and nothing else.
func fitsCount(words []string) table.Fit {
	noun := slices.IndexFunc(words, ballotWords.has)
	if noun < 0 || !slices.Concat(ballotWords, quantityWords, linkWords, handledWords).hasAll(words) {
		return table.NoFit
	}
	// "Ballot" and "Card no." name one ballot; "# of ballot" and "Card count" count them.
	isPlural := slices.ContainsFunc(words, func(word string) bool { return ballotWords.has(word) && strings.HasSuffix(word, "s") })
	isCounted := quantityWords.hasAny(words[:noun]) || slices.ContainsFunc(words, func(word string) bool { return quantityWords.has(word) && !labelWords.has(word) && word != "n" })
	switch {
	case !isPlural && !isCounted:
		return table.NoFit
	case handledWords.hasAny(words):
		return table.LooseFit
	}
	return table.CloseFit
}

// fitsLabel takes a heading that has one of the nouns, and otherwise only words such
// as "name" and those of company.
func fitsLabel(nouns, company string) func([]string) table.Fit {
	main := newVocabulary(nouns)
	all := slices.Concat(main, labelWords, newVocabulary(company))
	return func(words []string) table.Fit {
		// "Number of batches" is a count of them.
		if main.hasAny(words) && all.hasAll(words) && !(len(words) > 2 && quantityWords.has(words[0]) && words[1] == "of") {
			return table.LooseFit
		}
		return table.NoFit
	}
}

// fitsLocation takes any heading with the word, since a wrong location changes no figure.
func fitsLocation(words []string) table.Fit {
	if newVocabulary("location").hasAny(words) && !slices.ContainsFunc(words, func(word string) bool { return withoutDigits(word) == "" }) {
		return table.LooseFit
	}
	return fitsStorage(words)
}

var fitsStorage = fitsLabel("container shelf storage", "ballot batch box bag bin")

var fitsPlace = fitsLabel("precinct poll polling station ward town district constituency county", "place electoral election")

// A columnKind is what the heading of a column in a table of results says it holds.
// The kinds of place come first, from the smallest to the largest.
type columnKind int

const (
	precinctColumn columnKind = iota + 1
	wardColumn
	townColumn
	districtColumn
	countyColumn
	stateColumn
	timeColumn   // which election a row is from
	methodColumn // how the votes were cast
	labelColumn  // who they were cast for
	figureColumn
	unknownColumn
)

func (k columnKind) isPlace() bool { return k <= stateColumn }

// columnKinds is searched in order, so that "Election district" is a place and
// "Election day votes" is a figure.
var columnKinds = []struct {
	kind  columnKind
	words vocabulary
}{
	{figureColumn, newVocabulary("votes voters ballots totalvotes candidatevotes total percent pct share registered electorate electors turnout reporting absentee provisional early mail day")},
	{precinctColumn, newVocabulary("precinct poll polling station batch box tabulator scanner ed vtd")},
	{wardColumn, newVocabulary("ward")},
	{townColumn, newVocabulary("town township city municipality village borough jurisdiction locality")},
	{districtColumn, newVocabulary("district constituency riding seat division")},
	{countyColumn, newVocabulary("county parish")},
	{stateColumn, newVocabulary("state province region country")},
	{timeColumn, newVocabulary("year date election stage round special runoff")},
	{methodColumn, newVocabulary("mode method type group")},
	{labelColumn, newVocabulary("candidate party choice option writein write")},
}

func kindOf(heading string) columnKind {
	words := table.Words(heading)
	switch strings.Join(words, " ") {
	case "pct", "reporting unit", "election district", "polling district":
		return precinctColumn
	}
	for _, k := range columnKinds {
		if k.words.hasAny(words) {
			return k.kind
		}
	}
	return unknownColumn
}
