package lexicon

import (
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/tabular"
)

// A vocabulary is a set of folded words. A word is in it with or without a final s.
type Vocabulary []string

func NewVocabulary(words string) Vocabulary { return strings.Fields(words) }

func (v Vocabulary) Has(word string) bool {
	return slices.Contains(v, word) || slices.Contains(v, strings.TrimSuffix(word, "s"))
}

func (v Vocabulary) HasAny(words []string) bool { return slices.ContainsFunc(words, v.Has) }

func (v Vocabulary) HasAll(words []string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return !v.Has(word) })
}

var (
	labelWords    = NewVocabulary("name id identifier number no nr num label code title description of the")
	BallotWords   = NewVocabulary("ballot card paper")
	QuantityWords = NewVocabulary("number no nr num n count total quantity qty amount")
	linkWords     = NewVocabulary("of in per the each this batch box")
	// handledWords say that ballots were counted. Any other word, such as "rejected",
	// may mean only some of them.
	handledWords = NewVocabulary("cast scanned counted tabulated voted processed sheet")
)

// FitsCount takes any heading that says "how many ballots" and nothing else.
func FitsCount(words []string) tabular.Fit {
	noun := slices.IndexFunc(words, BallotWords.Has)
	if noun < 0 || !slices.Concat(BallotWords, QuantityWords, linkWords, handledWords).HasAll(words) {
		return tabular.NoFit
	}
	// "Ballot" and "Card no." name one ballot; "# of ballot" and "Card count" count them.
	isPlural := slices.ContainsFunc(words, func(word string) bool { return BallotWords.Has(word) && strings.HasSuffix(word, "s") })
	isCounted := QuantityWords.HasAny(words[:noun]) || slices.ContainsFunc(words, func(word string) bool { return QuantityWords.Has(word) && !labelWords.Has(word) && word != "n" })
	switch {
	case !isPlural && !isCounted:
		return tabular.NoFit
	case handledWords.HasAny(words):
		return tabular.LooseFit
	}
	return tabular.CloseFit
}

// FitsLabel takes a heading that has one of the nouns, and otherwise only words such
// as "name" and those of company.
func FitsLabel(nouns, company string) func([]string) tabular.Fit {
	main := NewVocabulary(nouns)
	all := slices.Concat(main, labelWords, NewVocabulary(company))
	return func(words []string) tabular.Fit {
		// "Number of batches" is a count of them.
		if main.HasAny(words) && all.HasAll(words) && !(len(words) > 2 && QuantityWords.Has(words[0]) && words[1] == "of") {
			return tabular.LooseFit
		}
		return tabular.NoFit
	}
}

// fitsLocation takes any heading with the word, since a wrong location changes no figure.
func fitsLocation(words []string) tabular.Fit {
	if NewVocabulary("location").HasAny(words) && !slices.ContainsFunc(words, func(word string) bool { return WithoutDigits(word) == "" }) {
		return tabular.LooseFit
	}
	return fitsStorage(words)
}

var fitsStorage = FitsLabel("container shelf storage", "ballot batch box bag bin")

var fitsPlace = FitsLabel("precinct poll polling station ward town district constituency county", "place electoral election")

// A ColumnKind is what the heading of a column in a table of results says it holds.
// The kinds of place come first, from the smallest to the largest.
type ColumnKind int

const (
	PrecinctColumn ColumnKind = iota + 1
	WardColumn
	TownColumn
	DistrictColumn
	CountyColumn
	StateColumn
	TimeColumn   // which election a row is from
	MethodColumn // how the votes were cast
	LabelColumn  // who they were cast for
	FigureColumn
	UnknownColumn
)

func (k ColumnKind) IsPlace() bool { return k <= StateColumn }

// columnKinds is searched in order, so that "Election district" is a place and
// "Election day votes" is a figure.
var columnKinds = []struct {
	kind  ColumnKind
	words Vocabulary
}{
	{FigureColumn, NewVocabulary("votes voters ballots totalvotes candidatevotes total percent pct share registered electorate electors turnout reporting absentee provisional early mail day")},
	{PrecinctColumn, NewVocabulary("precinct poll polling station batch box tabulator scanner ed vtd")},
	{WardColumn, NewVocabulary("ward")},
	{TownColumn, NewVocabulary("town township city municipality village borough jurisdiction locality")},
	{DistrictColumn, NewVocabulary("district constituency riding seat division")},
	{CountyColumn, NewVocabulary("county parish")},
	{StateColumn, NewVocabulary("state province region country")},
	{TimeColumn, NewVocabulary("year date election stage round special runoff")},
	{MethodColumn, NewVocabulary("mode method type group")},
	{LabelColumn, NewVocabulary("candidate party choice option writein write")},
}

func KindOf(heading string) ColumnKind {
	words := tabular.Words(heading)
	switch strings.Join(words, " ") {
	case "pct", "reporting unit", "election district", "polling district":
		return PrecinctColumn
	}
	for _, k := range columnKinds {
		if k.words.HasAny(words) {
			return k.kind
		}
	}
	return UnknownColumn
}
