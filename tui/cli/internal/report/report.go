// Package report writes the record of a count that gets signed, as text, JSON, CSV
// or one HTML page. All four are drawn from one [Report].
package report

import (
	"encoding/json"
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
	Full     bool              `json:"full_count"`
	votes
	Before   *votes    `json:"counted_before,omitempty"`
	Ballots  ballots   `json:"ballots"`
	Cost     cost      `json:"cost"`
	Strategy string    `json:"strategy"`
	Started  time.Time `json:"started"`
	Ended    time.Time `json:"ended"`
	Events   int       `json:"events"`
	TornLine int       `json:"torn_line,omitempty"`
	Seal     string    `json:"seal"`
	Hash     string    `json:"hash"`
	Shifts   []shift   `json:"clerks"`
	Changes  []change  `json:"changes"`
	Batches  []batch   `json:"batches"`
	Version  string    `json:"ballotroom_version"`

	status sessions.Status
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

type cost struct {
	Spent float64 `json:"spent"`
	Saved float64 `json:"saved"`
	Full  float64 `json:"full"`
	Unit  string  `json:"unit"`
}

// New reports on a session that stands at its last event. The report names version
// as that of the program that wrote it.
func New(session *sessions.Replay, version string) *Report {
	h, s := session.Header(), session.Status()
	e, shifts := h.Election, shiftsOf(session.Log)
	r := &Report{
		Format: formatName, Practice: h.Practice != nil, Title: e.Title, Rule: wording.Rule(e),
		Result: wording.Unfinished, Full: s.Ballots.Unopened() == 0,
		votes: votesOf(e, s.Tally.Votes, s.Tally.Blank, s.Tally.Spoiled), Before: countedBefore(e),
		Cost:     cost{Spent: protocol.Cost(s.Spent), Full: protocol.Cost(s.FullCost), Unit: e.CostUnit},
		Strategy: h.Strategy, Started: h.Started, Ended: shifts[len(shifts)-1].To,
		Events: len(session.Records()), TornLine: session.TornLine(), Seal: wording.Seal(session.Seal()), Hash: session.Seal(),
		Shifts: shifts, Changes: changesOf(session.Log), Batches: batchesOf(session.Log),
		Version: version, status: s,
	}
	var listed int64
	var unspent float64
	for i, b := range e.Batches {
		listed += b.Count
		unspent += float64(session.Count().Batch(i).Unopened()) * b.Cost
	}
	r.Ballots = reconcile(s.Ballots, listed)
	if s.Outcome != nil { // until then, nothing has been saved
		r.Outcome = protocol.OutcomeOf(e, *s.Outcome)
		r.Result, r.Proof, r.Cost.Saved = wording.Outcome(e, *s.Outcome), wording.Proof(s), protocol.Cost(unspent)
	}
	return r
}

// JSON writes the report as one object on one line.
func (r *Report) JSON(w io.Writer) error { return json.NewEncoder(w).Encode(r) }
