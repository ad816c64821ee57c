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
	Ballots  ballots `json:"ballots"`
	votes
}

func (b *batch) untouched() bool {
	return b.Ballots.Unopened == b.Ballots.Listed && b.Ballots.Total == b.Ballots.Listed
}

// batchesOf adds up the entries that stand, as corrected, batch by batch.
func batchesOf(log *sessions.Log) []batch {
	e := log.Header().Election
	batches := make([]batch, len(e.Batches))
	for i, b := range e.Batches {
		batches[i] = batch{b.Name, b.Location, b.Weight, reconcile(log.Count().Batch(i), b.Count), votesOf(e, nil, 0, 0)}
	}
	for _, entry := range log.Entries() {
		i, _ := log.FindBatch(entry.Record.Batch)
		for _, p := range entry.Piles {
			*batches[i].of(p.Vote) += p.N * batches[i].Weight
		}
	}
	return batches
}
