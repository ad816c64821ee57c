package results

import (
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
)

// Actual returns the ballots that a table gives each batch of the election, and its warnings.
func Actual(path string, e *core.Election) ([]core.Counted, []string, error) {
	candidates := e.CandidateNames()
	v, err := readVoteTable(tabular.Source{Path: path}, candidates, newBatchNames(e.Batches, nil), true)
	if err != nil {
		return nil, nil, err
	}
	if len(v.strangers) > 0 && v.strangers[0].row > 0 {
		s := v.strangers[0]
		return nil, nil, v.Errorf(s.row, "%s is not a candidate; %s", spell.Quote(s.name), spell.Hint(s.name, v.options))
	}
	if err := checkPlaces(v, e.Batches); err != nil {
		return nil, nil, err
	}
	var unread string
	if headings := v.strangerNames(); len(headings) > 0 {
		unread = fmt.Sprintf(" (%s is not a candidate, and was not read)", spell.List(headings, 5))
		v.Warnf(0, "the figures under %s were not read, as no candidate has that name", spell.List(headings, 5))
	}
	batches := make([]core.Counted, len(e.Batches))
	for i, b := range e.Batches {
		p, n := v.byName[core.Fold(b.Name)], len(candidates)
		if p == nil {
			return nil, nil, v.Errorf(0, "there are no votes for the box %s; add a row for each box of the election", spell.Quote(b.Name))
		}
		if sum := sumOf(p.votes); sum != b.Count {
			return nil, nil, v.Errorf(p.row, "the ballots of %s add up to %d%s, but the box holds %d; %s", spell.Quote(p.name), sum, unread, b.Count, wrongSumAdvice(b, sum))
		}
		batches[i] = core.Counted{Votes: p.votes[:n:n], Blank: p.votes[n], Spoiled: p.votes[n+1]}
	}
	for _, totals := range v.totals {
		if err := totals.Check(v.File, ""); err != nil {
			return nil, nil, err
		}
	}
	if absent := v.absent(); len(absent) > 0 {
		v.Warnf(0, "there are no votes for %s", spell.List(absent, 5))
	}
	return batches, v.Warnings, nil
}

// checkPlaces refuses votes from a place that is not a batch.
func checkPlaces(v *voteTable, batches []core.Batch) error {
	i := slices.IndexFunc(v.places, func(p *place) bool { return !v.batches.has(core.Fold(p.name)) && sumOf(p.votes) > 0 })
	if i < 0 {
		return nil
	}
	var unmatched []string
	for _, b := range batches {
		if v.byName[core.Fold(b.Name)] == nil {
			unmatched = append(unmatched, b.Name)
		}
	}
	p, advice := v.places[i], "remove the row, or add the box to the election"
	if len(unmatched) > 0 {
		advice = spell.Hint(p.name, unmatched)
	}
	return v.Errorf(p.row, "%s is not a box of this election; %s", spell.Quote(p.name), advice)
}

func wrongSumAdvice(b core.Batch, sum int64) string {
	switch {
	case sum == b.Count*b.Weight:
		return "give numbers of ballots, not their weight"
	case sum < b.Count:
		return "correct one of them, or add the blank and spoiled ballots"
	}
	return "correct one of them"
}
