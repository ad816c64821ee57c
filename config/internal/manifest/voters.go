package manifest

import (
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/config/internal/account"
	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
)

// A manifest's rows are either boxes of ballots or single voters. This file advises where that is open.

// A Reading is one way in which a manifest could be meant.
type Reading struct {
	Meaning string   // a clause that starts in lower case: `each row is one voter with one vote`
	Keys    []string // the keys to add for it, in TOML: `count = 1`
}

// A ReadingError refuses a manifest that does not say how many ballots each row stands for.
type ReadingError struct {
	error
	Readings []Reading // the likeliest first
}

func (e ReadingError) Unwrap() error { return e.error }

const (
	oneBallot    = "count = 1"
	mostReadings = 3 // columns that are offered
)

var (
	boxWords   = lexicon.NewVocabulary("batch batches box boxes tray bag bundle container")
	paperWords = slices.Concat(lexicon.BallotWords, lexicon.NewVocabulary("envelope sheet slip bulletin stimmzettel"))
	voterWords = lexicon.NewVocabulary("voter member shareholder delegate owner holder proprietor surname")
)

// listsBoxes and listsVoters report what the headings say that a row is. Both can be false.
func (m *reader) listsBoxes() bool {
	return m.Column(lexicon.BatchField) >= 0 && boxWords.HasAny(tabular.Words(m.Heading(m.Column(lexicon.BatchField))))
}

func (m *reader) listsVoters() bool {
	return !m.listsBoxes() && slices.ContainsFunc(m.Filled(), func(column int) bool {
		// "Members" and "Registered voters" are figures about a place.
		return lexicon.HoldsAddresses(m.File, column) || voterWords.HasAny(tabular.Words(m.Heading(column))) && (!m.IsNumeric(column) || lexicon.IsIdentifier(m.File, column))
	})
}

func (m *reader) speaksOfPapers(column int) bool {
	return paperWords.HasAny(tabular.Words(m.Heading(column)))
}

// missingCount refuses a manifest with no column of ballots, and offers each reading that fits it.
func (m *reader) missingCount() error {
	readings := m.readingsWithoutCount()
	err := m.Missing(lexicon.CountField)
	for _, r := range readings {
		err = m.Offering(fmt.Errorf("%w%s if %s", err, m.Or(r.Keys...), r.Meaning))
	}
	return ReadingError{err, readings}
}

// readingsWithoutCount returns the readings that fit the headings and figures, the likeliest first.
func (m *reader) readingsWithoutCount() []Reading {
	figures := lexicon.UnusedFigures(m.File)
	offered := slices.DeleteFunc(slices.Clone(figures), func(column int) bool { return !m.speaksOfPapers(column) && !lexicon.SuggestsShare(m.File, column) })
	if len(offered) == 0 {
		offered = slices.DeleteFunc(slices.Clone(figures), func(column int) bool { return lexicon.SerialStart(m.File, column) >= 0 })
	}
	slices.Reverse(offered) // a count usually follows the columns that name its row
	offered = offered[:min(len(offered), mostReadings)]

	asBoxes, isLikelier := m.readingsAsBoxes(offered)
	asVoters := m.readingsAsVoters(offered, figures)
	readings := slices.Concat(asVoters, asBoxes)
	if isLikelier {
		readings = slices.Concat(asBoxes, asVoters)
	}
	if m.Column(lexicon.BatchField) >= 0 {
		return readings
	}
	names := lexicon.MostVaried(m.File, slices.DeleteFunc(m.Unused(), func(column int) bool { return slices.Contains(figures, column) }))
	if names == nil {
		return readings
	}
	for i := range readings {
		readings[i].Keys = append(readings[i].Keys, tabular.Setting(lexicon.BatchField, m.Reference(names[0])))
	}
	// In a list of bare names, nothing tells a heading from the first voter.
	if len(figures) == 0 && len(readings) == 1 && len(m.Unused()) == len(m.Filled()) && m.HeaderRow() > 0 && !m.hasHeaderKey {
		first := spell.Quote(m.Heading(names[0]))
		whole := Reading{readings[0].Meaning + ", starting with " + first, []string{oneBallot, "header = 0", tabular.Setting(lexicon.BatchField, tabular.Letter(names[0]))}}
		readings[0].Meaning += ", below the heading " + first
		readings = append(readings, whole)
	}
	return readings
}

// readingsAsBoxes offers a column as the number of ballots. Beside a person's name, the column's
// heading must say that it counts something.
func (m *reader) readingsAsBoxes(columns []int) (readings []Reading, isLikelier bool) {
	batch, isVoters := m.Column(lexicon.BatchField), m.listsVoters()
	isLikelier = !isVoters && batch >= 0 && (m.listsBoxes() || lexicon.KindOf(m.Heading(batch)).IsPlace())
	isOpen := isLikelier || batch < 0
	for _, column := range columns {
		words := tabular.Words(m.Heading(column))
		isPapers, isVotes := m.speaksOfPapers(column), slices.Equal(words, []string{"votes"})
		isQuantity := lexicon.QuantityWords.HasAny(words) && !lexicon.SuggestsShare(m.File, column)
		if m.HoldsWholes(column) && (isPapers || !isVoters && (isVotes || isQuantity || isOpen && !lexicon.SuggestsShare(m.File, column))) {
			readings = append(readings, Reading{"each row is a box, with its number of ballots under " + spell.Quote(m.Heading(column)), []string{tabular.Setting(lexicon.CountField, m.Reference(column))}})
			isLikelier = isLikelier || isPapers || isQuantity
		}
	}
	return readings, isLikelier
}

// readingsAsVoters offers each of some columns as the weight, and equal votes with all figures ignored.
func (m *reader) readingsAsVoters(columns, figures []int) (readings []Reading) {
	const weighted = "each row is one voter, whose ballot has the weight under "
	if weight := m.Column(lexicon.WeightField); weight >= 0 {
		return []Reading{{weighted + spell.Quote(m.Heading(weight)), []string{oneBallot}}}
	}
	if m.listsBoxes() {
		return nil
	}
	shares := 0
	for _, column := range columns {
		if !m.speaksOfPapers(column) {
			readings = append(readings, Reading{weighted + spell.Quote(m.Heading(column)), []string{oneBallot, tabular.Setting(lexicon.WeightField, m.Reference(column))}})
			shares += account.OneIf(lexicon.SuggestsShare(m.File, column))
		}
	}
	even := Reading{"each row is one voter with one vote", []string{oneBallot}}
	if len(figures) > 0 {
		even.Keys = append(even.Keys, m.Ignoring(figures...))
	}
	return slices.Insert(readings, shares, even)
}

// checkWeights warns of columns that may hold weights, and of a count that may be none.
func (m *reader) checkWeights() {
	const few = 5 // a row with fewer ballots may be a voter with some proxies
	small := 0
	for _, b := range m.batches {
		small += account.OneIf(b.Count < few)
	}
	columns := lexicon.UnreadWeights(m.File, !m.keys.HasWeight && (2*small > len(m.batches) || m.listsVoters()))
	lexicon.WarnOfWeights(m.File, columns)
	if len(columns) > 0 && m.Column(lexicon.WeightField) < 0 {
		for _, column := range columns[:min(len(columns), mostReadings)] {
			m.readings = append(m.readings, Reading{"each ballot has the weight under " + spell.Quote(m.Heading(column)), []string{tabular.Setting(lexicon.WeightField, m.Reference(column))}})
		}
		// The likeliest reading comes first.
		at := len(m.readings) * account.OneIf(lexicon.SuggestsShare(m.File, columns[0]))
		m.readings = slices.Insert(m.readings, at, Reading{"each ballot is one vote", []string{m.Ignoring(columns...)}})
	}

	count := m.Column(lexicon.CountField)
	if !m.keys.HasCount || count < 0 || m.speaksOfPapers(count) || m.listsBoxes() {
		return
	}
	heading, ballots := spell.Quote(m.Heading(count)), account.Plural(m.totals.Sum, "ballot")
	switch {
	case lexicon.IsIdentifier(m.File, count):
		m.Warnf(0, "the figures under %s were read as numbers of ballots, which makes %s, but they seem to name the rows; check them%s if each row is one voter",
			heading, ballots, m.Or(oneBallot))
	case lexicon.SuggestsShare(m.File, count) && m.Column(lexicon.WeightField) < 0:
		m.Warnf(0, "the figures under %s were read as numbers of ballots, which makes %s; check that there are so many papers%s if each row is one voter",
			heading, ballots, m.Or(oneBallot, tabular.Setting(lexicon.WeightField, m.Reference(count))))
	}
}

// warnOfLostVoter looks above the header of a list of voters for a row that is as wide as the
// header. Such a list need hold no number, so a voter's row can be taken for its header.
func (m *reader) warnOfLostVoter() {
	isWide := func(o tabular.Omission) bool {
		return o.Reason == tabular.AboveHeader && len(o.Cells()) >= max(len(m.Header().Cells()), 2)
	}
	if i := slices.IndexFunc(m.Omitted, isWide); i >= 0 && m.summedColumn() < 0 && !m.hasHeaderKey {
		row := m.Omitted[i].Number
		m.Warnf(m.HeaderRow(), "the row was taken for the header, and row %d for a title; if either is a voter, give the right row as the key header", row)
	}
}
