package config

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/table"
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

const (
	oneBallot    = "count = 1"
	mostReadings = 3 // columns that are offered
)

var (
	boxWords   = newVocabulary("batch batches box boxes tray bag bundle container")
	paperWords = slices.Concat(ballotWords, newVocabulary("envelope sheet slip bulletin stimmzettel"))
	voterWords = newVocabulary("voter member shareholder delegate owner holder proprietor surname")
)

// listsBoxes and listsVoters report what the headings say that a row is. Both can be false.
func (m *manifest) listsBoxes() bool {
	return m.Column(batchField) >= 0 && boxWords.hasAny(table.Words(m.Heading(m.Column(batchField))))
}

func (m *manifest) listsVoters() bool {
	return !m.listsBoxes() && slices.ContainsFunc(m.Filled(), func(column int) bool {
		// "Members" and "Registered voters" are figures about a place.
		return holdsAddresses(m.Table, column) || voterWords.hasAny(table.Words(m.Heading(column))) && (!m.IsNumeric(column) || isIdentifier(m.Table, column))
	})
}

func (m *manifest) speaksOfPapers(column int) bool {
	return paperWords.hasAny(table.Words(m.Heading(column)))
}

// missingCount refuses a manifest with no column of ballots, and offers each reading that fits it.
func (m *manifest) missingCount() error {
	readings := m.readingsWithoutCount()
	message := m.Missing(countField).Error()
	for _, r := range readings {
		message += m.Or(r.Keys...) + " if " + r.Meaning
	}
	return ReadingError{errors.New(message), readings}
}

func (m *manifest) readingsWithoutCount() []Reading {
	figures := unusedFigures(m.Table)
	offered := slices.DeleteFunc(slices.Clone(figures), func(column int) bool { return !m.speaksOfPapers(column) && !suggestsShare(m.Table, column) })
	if len(offered) == 0 {
		offered = slices.DeleteFunc(slices.Clone(figures), func(column int) bool { return serialStart(m.Table, column) >= 0 })
	}
	slices.Reverse(offered) // a count usually follows the columns that name its row
	offered = offered[:min(len(offered), mostReadings)]

	var counts, weights []Reading
	isBoxes, isVoters, hasWeight := m.listsBoxes(), m.listsVoters(), m.Column(weightField) >= 0
	isCountLikelier := !isVoters && m.Column(batchField) >= 0 && kindOf(m.Heading(m.Column(batchField))).isPlace()
	for _, column := range offered {
		heading, words := spell.Quote(m.Heading(column)), table.Words(m.Heading(column))
		isPapers, isShare := m.speaksOfPapers(column), suggestsShare(m.Table, column) && !slices.Equal(words, []string{"votes"})
		if m.HoldsWholes(column) && (isPapers || !isVoters && !isShare) {
			counts = append(counts, Reading{"each row is a box, with its number of ballots under " + heading, []string{table.Setting(countField, m.Reference(column))}})
			isCountLikelier = isCountLikelier || isPapers || quantityWords.hasAny(words)
		}
		if !isPapers && !isBoxes && !hasWeight {
			weights = append(weights, Reading{"each row is one voter, whose ballot has the weight under " + heading, []string{oneBallot, table.Setting(weightField, m.Reference(column))}})
		}
	}
	switch {
	case hasWeight:
		weights = []Reading{{"each row is one voter, whose ballot has the weight under " + spell.Quote(m.Heading(m.Column(weightField))), []string{oneBallot}}}
	case !isBoxes:
		even := Reading{"each row is one voter with one vote", []string{oneBallot}}
		if len(figures) > 0 {
			even.Keys = append(even.Keys, m.Ignoring(figures...))
		}
		weights = append(weights, even)
	}
	readings := slices.Concat(weights, counts)
	if isCountLikelier {
		readings = slices.Concat(counts, weights)
	}
	if m.Column(batchField) < 0 {
		names := mostVaried(m.Table, slices.DeleteFunc(m.Unused(), func(column int) bool { return slices.Contains(figures, column) }))
		for i := range readings[:len(readings)*len(names)] {
			readings[i].Keys = append(readings[i].Keys, table.Setting(batchField, m.Reference(names[0])))
		}
	}
	return readings
}

// checkWeights warns of columns that may hold weights, and of a count that may be none.
func (m *manifest) checkWeights() {
	const few = 5 // a row with fewer ballots may be a voter with some proxies
	small := 0
	for _, b := range m.batches {
		small += oneIf(b.Count < few)
	}
	columns := unreadWeights(m.Table, !m.hasWeightKey && (2*small > len(m.batches) || m.listsVoters()))
	warnOfWeights(m.Table, columns)
	if len(columns) > 0 && m.Column(weightField) < 0 {
		for _, column := range columns[:min(len(columns), mostReadings)] {
			m.readings = append(m.readings, Reading{"each ballot has the weight under " + spell.Quote(m.Heading(column)), []string{table.Setting(weightField, m.Reference(column))}})
		}
		// The likeliest reading comes first.
		at := len(m.readings) * oneIf(suggestsShare(m.Table, columns[0]))
		m.readings = slices.Insert(m.readings, at, Reading{"each ballot is one vote", []string{m.Ignoring(columns...)}})
	}

	count := m.Column(countField)
	if !m.hasCountKey || count < 0 || m.speaksOfPapers(count) || m.listsBoxes() {
		return
	}
	made := fmt.Sprintf("the figures under %s were read as numbers of ballots, which makes %s", spell.Quote(m.Heading(count)), plural(m.totals.sum, "ballot"))
	switch {
	case isIdentifier(m.Table, count):
		m.Warnf(0, "%s, but they seem to name the rows; check them%s if each row is one voter", made, m.Or(oneBallot))
	case suggestsShare(m.Table, count) && m.Column(weightField) < 0:
		m.Warnf(0, "%s; check that there are so many papers%s if each row is one voter", made, m.Or(oneBallot, table.Setting(weightField, m.Reference(count))))
	}
}

// warnOfLostVoter looks above the header of a list of voters for a row that is as wide as the
// header. Such a list need hold no number, so a voter's row can be taken for its header.
func (m *manifest) warnOfLostVoter() {
	isWide := func(o table.Omission) bool {
		return o.Reason == table.AboveHeader && len(o.Cells()) >= max(len(m.Header().Cells()), 2)
	}
	if i := slices.IndexFunc(m.Omitted, isWide); i >= 0 && m.figureColumn() < 0 && !m.hasHeaderKey {
		row := m.Omitted[i].Number
		m.Warnf(m.HeaderRow(), "the row was taken for the header, and row %d for a title; if either is a voter, give the right row as the key header", row)
	}
}
