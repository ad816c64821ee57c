// Package report writes the record of a count that gets signed, as text, JSON, CSV
// or one HTML page, and a ranked count's ballots as BLT. All are drawn from one [Report].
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
	Format   string `json:"format"`
	Practice bool   `json:"practice"`
	Title    string `json:"title"`
	Date     string `json:"date,omitempty"`
	Place    string `json:"place,omitempty"`
	Officer  string `json:"officer,omitempty"`
	result
	Voters   *protocol.Voters `json:"voters,omitempty"`
	Contests []contest        `json:"contests,omitempty"`
	Cost     cost             `json:"cost"`
	Strategy string           `json:"strategy"`
	Started  time.Time        `json:"started"`
	Ended    time.Time        `json:"ended"`
	Events   int              `json:"events"`
	TornLine int              `json:"torn_line,omitempty"`
	Seal     string           `json:"seal"`
	Hash     string           `json:"hash"`
	Shifts   []shift          `json:"clerks"`
	Changes  []change         `json:"changes"`
	Batches  []batch          `json:"batches"`
	Tables   []work           `json:"tables,omitzero"`
	Bundles  []bundle         `json:"bundles,omitzero"`
	Second   *secondCounts    `json:"second_counts,omitempty"`
	Version  string           `json:"ballotroom_version"`

	// BLTContest names the contest for [Report.BLT], where several are ranked.
	BLTContest string `json:"-"`

	log *sessions.Log
}

const formatName = "ballotroom-report"

// ballots reconciles ballots: Opened + SetAside + Unopened = Total.
type ballots struct {
	Opened   int64 `json:"opened"`
	SetAside int64 `json:"set_aside"`
	Unopened int64 `json:"unopened"`
	Total    int64 `json:"total"`
	Listed   int64 `json:"listed"`          // the total before any resize
	UpTo     bool  `json:"up_to,omitempty"` // Unopened and Total are only the most that there can be
}

func reconcile(b core.Ballots, listed int64) ballots {
	return ballots{b.Opened, b.Aside, b.Available(), b.Size, listed, b.UpTo()}
}

// New reports on a session that stands at its last event. The report names version
// as that of the program that wrote it.
func New(session *sessions.Replay, version string) *Report {
	h, s, records := session.Header(), session.Status(), session.Records()
	r := &Report{
		Format: formatName, Practice: h.Practice != nil, Title: s.Election.Title, result: resultOf(session.Log, s, wholePaper),
		Date: s.Election.Date, Place: s.Election.Place, Officer: s.Election.Officer, Voters: protocol.VotersOf(s),
		Cost: costOf(session.Log), Strategy: h.Strategy, Started: h.Started, Ended: h.Started,
		Events: len(records), TornLine: session.TornLine(), Seal: wording.Seal(session.Seal()), Hash: session.Seal(),
		Shifts: shiftsOf(session.Log), Changes: changesOf(session.Log), Version: version, log: session.Log,
	}
	if r.Batches = r.batches; len(records) > 0 {
		r.Ended = records[len(records)-1].Time
	}
	for i, status := range s.Contests {
		result := resultOf(session.Log, status, i)
		r.Contests = append(r.Contests, contest{status.Election.Title, result, result.batches})
	}
	if s.Bundled {
		r.Tables, r.Bundles, r.Second = workOf(session.Log), bundlesOf(session.Log), secondCountsOf(session.Log)
	}
	return r
}

// JSON writes the report as one object on one line.
func (r *Report) JSON(w io.Writer) error { return json.NewEncoder(w).Encode(r) }
