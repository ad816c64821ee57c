// Package report writes the record of a count that gets signed, as text, JSON, CSV
// or one HTML page, and a ranked count's ballots as BLT. All are drawn from one [Report].
package report

import (
	"encoding/json"
	"fmt"
	"io"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/protocol"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A Report is what a session amounts to. Its JSON fields are laid out in
// docs/report.md; they may be added to, but never changed.
type Report struct {
	Format   string            `json:"format"`
	Practice bool              `json:"practice"`
	Title    string            `json:"title"`
	Rule     string            `json:"rule"`
	Outcome  *protocol.Outcome `json:"outcome"`
	Result   string            `json:"result"`
	Proof    string            `json:"proof,omitempty"`
	Survives *int64            `json:"survives,omitempty"`
	Caveats  []string          `json:"warnings,omitempty"`
	Elected  []string          `json:"elected,omitzero"`
	Full     bool              `json:"full_count"`
	votes
	Unit     *protocol.Unit     `json:"unit,omitempty"`
	Before   *votes             `json:"counted_before,omitempty"`
	Rounds   []protocol.Tallies `json:"rounds,omitzero"`
	Ballots  ballots            `json:"ballots"`
	Cost     cost               `json:"cost"`
	Strategy string             `json:"strategy"`
	Started  time.Time          `json:"started"`
	Ended    time.Time          `json:"ended"`
	Events   int                `json:"events"`
	TornLine int                `json:"torn_line,omitempty"`
	Seal     string             `json:"seal"`
	Hash     string             `json:"hash"`
	Shifts   []shift            `json:"clerks"`
	Changes  []change           `json:"changes"`
	Batches  []batch            `json:"batches"`
	Tables   []work             `json:"tables,omitzero"`
	Bundles  []bundle           `json:"bundles,omitzero"`
	Second   *secondCounts      `json:"second_counts,omitempty"`
	Version  string             `json:"ballotroom_version"`

	log    *sessions.Log
	status sessions.Status
	rounds []core.Round
}

const formatName = "ballotroom-report"

// ballots reconciles ballots: Opened + SetAside + Unopened = Total.
type ballots struct {
	Opened   int64 `json:"opened"`
	SetAside int64 `json:"set_aside"`
	Unopened int64 `json:"unopened"`
	Total    int64 `json:"total"`
	Listed   int64 `json:"listed"` // the total before any resize
}

func reconcile(b core.Ballots, listed int64) ballots {
	return ballots{b.Opened, b.Aside, b.Available(), b.Size, listed}
}

// New reports on a session that stands at its last event. The report names version
// as that of the program that wrote it.
func New(session *sessions.Replay, version string) (*Report, error) {
	h, s, records := session.Header(), session.Status(), session.Records()
	e := s.Election
	batches, err := batchesOf(session.Log)
	if err != nil {
		return nil, fmt.Errorf("cannot add up the batches: %w", err)
	}
	r := &Report{
		Format: formatName, Practice: h.Practice != nil, Title: e.Title, Rule: wording.Rule(e),
		Result: wording.Unfinished, Full: s.Ballots.Unopened() == 0,
		votes: votesOf(e, s.Tally.Votes, s.Tally.Blank, s.Tally.Spoiled), Unit: protocol.UnitOf(e), Before: countedBefore(e),
		Cost: costOf(session.Log), Strategy: h.Strategy, Started: h.Started, Ended: h.Started,
		Events: len(records), TornLine: session.TornLine(), Seal: wording.Seal(session.Seal()), Hash: session.Seal(),
		Shifts: shiftsOf(session.Log), Changes: changesOf(session.Log), Batches: batches,
		Version: version, log: session.Log, status: s, rounds: session.Count().Rounds(),
	}
	if len(records) > 0 {
		r.Ended = records[len(records)-1].Time
	}
	var listed int64
	for _, b := range e.Batches {
		listed += b.Count
	}
	r.Ballots = reconcile(s.Ballots, listed)
	if s.Outcome != nil {
		r.Outcome, r.Survives = protocol.OutcomeOf(e, *s.Outcome), &s.Survives
		r.Result, r.Proof, r.Caveats = wording.Outcome(e, *s.Outcome), wording.Proof(s), wording.Caveats(s)
	}
	if e.Rule.SeatCount() > 1 {
		r.Elected = wording.VoteNames(e, core.Elected(s.Standings))
	}
	if e.Rule.HasRounds() {
		r.Rounds = roundTallies(e, r.rounds)
	}
	if s.Bundled {
		r.Tables, r.Bundles, r.Second = workOf(session.Log), bundlesOf(session.Log), secondCountsOf(session.Log)
	}
	return r, nil
}

// JSON writes the report as one object on one line.
func (r *Report) JSON(w io.Writer) error { return json.NewEncoder(w).Encode(r) }
