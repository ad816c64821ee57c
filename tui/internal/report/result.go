package report

import (
	"iter"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/protocol"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A result is the verdict and the figures of the whole count, or of one of its contests.
type result struct {
	Rule    string            `json:"rule"`
	Outcome *protocol.Outcome `json:"outcome"`
	*protocol.Calling
	Result   string   `json:"result"`
	Proof    string   `json:"proof,omitempty"`
	Survives *int64   `json:"survives,omitempty"`
	Caveats  []string `json:"warnings,omitempty"`
	Elected  []string `json:"elected,omitzero"`
	Full     bool     `json:"full_count"`
	votes
	Unit   *protocol.Unit     `json:"unit,omitempty"`
	Before *votes             `json:"counted_before,omitempty"`
	Rounds []protocol.Tallies `json:"rounds,omitzero"`
	*stages
	Ballots ballots `json:"ballots"`

	status  sessions.Status
	contest int // its index in the election, or wholePaper
	rounds  []core.Round
	batches []batch
}

const wholePaper = -1

// A contest is one of several on the paper.
type contest struct {
	Name string `json:"name"`
	result
	Batches []batch `json:"batches"` // those whose papers have the contest
}

func resultOf(log *sessions.Log, s sessions.Status, contest int) result {
	e := s.Election
	r := result{
		Rule: wording.Rule(e), Result: wording.Unfinished, Full: s.Ballots.Unopened() == 0,
		votes: votesOf(e, s.Tally.Votes, s.Tally.Blank, s.Tally.Spoiled), Unit: protocol.UnitOf(e), Before: countedBefore(e),
		status: s, contest: contest, rounds: s.Runoff, stages: stagesOf(e, s.Transfers),
	}
	r.batches = r.batchesOf(log)
	var listed int64
	for _, b := range e.Batches {
		listed += b.Count
	}
	r.Ballots = reconcile(s.Ballots, listed)
	if s.Outcome != nil {
		r.Outcome, r.Survives = protocol.OutcomeOf(e, *s.Outcome), &s.Survives
		r.Result, r.Proof, r.Caveats = wording.Outcome(e, *s.Outcome), wording.Proof(s), wording.Caveats(s)
	}
	if whole := log.Header().Election; whole.Sampled() {
		if r.Calling = protocol.ContestCalling(s); contest == wholePaper {
			r.Calling = protocol.CallingOf(s)
		}
		if s.Called() {
			r.Result = wording.AtRisk(whole.Risk)
		}
		if s.Call != nil && s.Outcome == nil {
			r.Result = wording.CallAtRisk(whole.Risk, e, *s.Call)
		}
	}
	if e.Rule.SeatCount() > 1 {
		r.Elected = wording.VoteNames(e, core.Elected(s.Standings))
	}
	if e.Rule.Kind == core.Ranked {
		r.Rounds = roundTallies(e, r.rounds)
	}
	return r
}

// results returns the result of each contest. A count of one contest has only its own.
func (r *Report) results() (all []*result) {
	for i := range r.Contests {
		all = append(all, &r.Contests[i].result)
	}
	if all == nil {
		return []*result{&r.result}
	}
	return all
}

// titled puts the name of the contest, if it is one of several, before a title.
func (r *result) titled(title string) string {
	if r.contest == wholePaper {
		return title
	}
	return r.status.Election.Title + ": " + title
}

// piles yields what the entries that stand say in this contest, each with the index of its batch.
func (r *result) piles(log *sessions.Log) iter.Seq2[int, sessions.Pile] {
	return func(yield func(int, sessions.Pile) bool) {
		for _, entry := range log.Entries() {
			for _, p := range entry.Piles {
				if r.contest != wholePaper {
					p = sessions.PileOf(p.Marking().Part(r.contest), p.N)
				}
				if r.status.Election.Batches[entry.Batch].Count > 0 && !yield(entry.Batch, p) {
					return
				}
			}
		}
	}
}
