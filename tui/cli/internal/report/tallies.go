package report

import (
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/protocol"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// votes are weights, as in the status line.
type votes struct {
	Tallies protocol.Tallies `json:"tallies"`
	Blank   int64            `json:"blank"`
	Spoiled int64            `json:"spoiled"`
}

// votesOf copies the tallies, which may be nil for none.
func votesOf(e *core.Election, tallies []int64, blank, spoiled int64) votes {
	v := votes{protocol.Tallies{Candidates: e.Candidates, Votes: make([]int64, len(e.Candidates))}, blank, spoiled}
	copy(v.Tallies.Votes, tallies)
	return v
}

func (v *votes) of(vote core.Vote) *int64 {
	switch vote {
	case core.Blank:
		return &v.Blank
	case core.Spoiled:
		return &v.Spoiled
	}
	return &v.Tallies.Votes[vote]
}

// countedBefore returns the votes known before the count began, or nil if none were.
func countedBefore(e *core.Election) *votes {
	before := votesOf(e, e.Counted.Votes, e.Counted.Blank, e.Counted.Spoiled)
	for _, v := range wording.Votes(e) {
		if *before.of(v) > 0 {
			return &before
		}
	}
	return nil
}

type batch struct {
	Name     string  `json:"name"`
	Location string  `json:"location,omitempty"`
	Weight   int64   `json:"weight"`
	Late     bool    `json:"late,omitempty"`
	Ballots  ballots `json:"ballots"`
	votes
}

func (b *batch) untouched() bool {
	return !b.Late && b.Ballots.Unopened == b.Ballots.Listed && b.Ballots.Total == b.Ballots.Listed
}

// batchesOf adds up the entries that stand, as corrected and moved, batch by batch. The
// rule says what a ballot adds to the tallies, so each batch is put through a count of
// its own ballots alone.
func batchesOf(log *sessions.Log) ([]batch, error) {
	e := log.Count().Election()
	alone, err := core.NewCount(&core.Election{
		Candidates: e.Candidates, Rule: e.Rule,
		Batches: []core.Batch{{Name: "any", Count: max(log.Count().Ballots().Opened, 1), Weight: 1}},
	})
	if err != nil {
		return nil, err
	}
	steps := make([][]core.Step, len(e.Batches))
	for _, entry := range log.Entries() {
		for _, p := range entry.Piles {
			steps[entry.Batch] = append(steps[entry.Batch], core.Opening(0, p.Marking(), p.N))
		}
	}
	batches, all := make([]batch, len(e.Batches)), wording.Votes(e)
	for i, b := range e.Batches {
		batches[i] = batch{b.Name, b.Location, b.Weight, i >= len(log.Header().Election.Batches), reconcile(log.Count().Batch(i), b.Count), votesOf(e, nil, 0, 0)}
		if err := alone.Apply(steps[i]...); err != nil {
			return nil, err
		}
		for _, v := range all {
			*batches[i].of(v) = alone.Tally().Of(v) * b.Weight
		}
		alone.Revert(steps[i]...)
	}
	return batches, nil
}
