package report

import (
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/protocol"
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
	t := e.CountedTally()
	before := votesOf(e, t.Votes, t.Blank, t.Spoiled)
	for _, v := range e.Options() {
		if *before.of(v) > 0 {
			return &before
		}
	}
	return nil
}

type batch struct {
	Name     string   `json:"name"`
	Location string   `json:"location,omitempty"`
	Weight   int64    `json:"weight"`
	Late     bool     `json:"late,omitempty"`
	Contests []string `json:"contests,omitempty"` // on its papers
	Ballots  ballots  `json:"ballots"`
	votes
}

func (b *batch) untouched() bool {
	return !b.Late && b.Ballots.Unopened == b.Ballots.Listed && b.Ballots.Total == b.Ballots.Listed
}

// batchesOf adds up the entries that stand, as corrected and moved, batch by batch.
func (r *result) batchesOf(log *sessions.Log) (batches []batch) {
	e := r.status.Election
	tallies := make([]core.Tally, len(e.Batches))
	for i, p := range r.piles(log) {
		if tallies[i].Votes == nil {
			tallies[i].Votes = make([]int64, len(e.Candidates))
		}
		e.AddTo(&tallies[i], p.Marking(), p.N*e.Batches[i].Weight)
	}
	for i, b := range e.Batches {
		if t := tallies[i]; b.Count > 0 { // otherwise its papers omit the contest
			batches = append(batches, batch{
				b.Name, b.Location, b.Weight, i >= len(log.Header().Election.Batches), e.ContestNames(e.ContestsIn(i)),
				reconcile(log.Count().Batch(i), b.Count), votesOf(e, t.Votes, t.Blank, t.Spoiled),
			})
		}
	}
	return batches
}
