package protocol

import (
	"bytes"
	"cmp"
	"encoding/json"
	"strconv"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A Status is the JSON status line. Fields may be added, but never changed.
type Status struct {
	Next         *Next       `json:"next"`
	Phase        core.Phase  `json:"phase"`
	*Race                    // nil while tallies are hidden
	Contests     []Contest   `json:"contests,omitempty"`
	Opened       int64       `json:"opened"`
	Unopened     int64       `json:"unopened"` // set aside included
	SetAside     int64       `json:"set_aside"`
	UpTo         bool        `json:"up_to,omitempty"` // Unopened is only the most that there can be
	Voters       *Voters     `json:"voters,omitempty"`
	Empty        []string    `json:"reported_empty,omitempty"`
	Entries      int         `json:"entries"`
	Cost         float64     `json:"cost"`
	Survives     *int64      `json:"survives,omitempty"`
	Outcome      *Outcome    `json:"outcome"`
	*Calling                 // nil unless the election has a risk
	Entry        int         `json:"entry,omitempty"`
	Disputes     int         `json:"disputes,omitempty"`
	InDoubt      int64       `json:"in_doubt,omitempty"`
	Warnings     []string    `json:"warnings,omitempty"`
	TooManySlips bool        `json:"too_many_slips,omitempty"`
	SameClerk    int         `json:"same_clerk,omitempty"`
	Table        string      `json:"table,omitempty"`
	TakenBack    []TakenBack `json:"taken_back,omitempty"`
	Round        int         `json:"round,omitempty"`
	Clerk        string      `json:"clerk,omitempty"`
	Copy         *Copy       `json:"copy,omitempty"`
	Practice     bool        `json:"practice,omitempty"`
	Error        string      `json:"error,omitempty"`
}

// A Race is the part of a status that tells who is ahead.
type Race struct {
	Tallies   Tallies  `json:"tallies"`
	Blank     int64    `json:"blank"`
	Spoiled   int64    `json:"spoiled"`
	Unit      *Unit    `json:"unit,omitempty"`
	Viable    []string `json:"viable"`
	Elected   []string `json:"elected"`
	Withdrawn []string `json:"withdrawn,omitempty"`
	Tied      []string `json:"tied,omitempty"` // those whom a lot can name
}

// Voters squares the papers with the voters.
type Voters struct {
	Entitled   int64    `json:"entitled,omitempty"`
	SignedIn   int64    `json:"signed_in,omitempty"`
	Turnout    *float64 `json:"turnout,omitempty"` // from 0 to 1
	Quorum     int64    `json:"quorum,omitempty"`
	Quorate    *bool    `json:"quorate,omitempty"` // left out while it is open
	Difference int64    `json:"difference"`
	Reason     string   `json:"reason,omitempty"`
	Matters    bool     `json:"could_change_result,omitempty"`
}

// VotersOf returns nil where the election says nothing of its voters.
func VotersOf(s sessions.Status) *Voters {
	given := s.Election.Voters
	if given == (core.Voters{}) {
		return nil
	}
	v := &Voters{
		Entitled: given.Entitled, SignedIn: given.SignedIn, Quorum: given.QuorumNeeds(),
		Difference: s.Difference.Papers, Reason: s.Explanation, Matters: s.Difference.Matters,
	}
	if given.Entitled > 0 && (given.SignedIn > 0 || !s.Ballots.UpTo()) {
		v.Turnout = new(float64(cmp.Or(given.SignedIn, s.Ballots.Size)) / float64(given.Entitled))
	}
	if v.Quorum > 0 && s.Quorum != core.QuorumOpen {
		v.Quorate = new(s.Quorum == core.QuorumMet)
	}
	return v
}

// A Contest is one of several on a paper.
type Contest struct {
	Name     string     `json:"name"`
	Phase    core.Phase `json:"phase"`
	*Race               // nil while tallies are hidden
	Opened   int64      `json:"opened"` // of the papers that have this contest
	Unopened int64      `json:"unopened"`
	Survives *int64     `json:"survives,omitempty"`
	Outcome  *Outcome   `json:"outcome"`
	*Calling
}

// ContestsOf returns the contests of a status, or nil if it is of one contest.
func ContestsOf(s sessions.Status) (contests []Contest) {
	for _, c := range s.Contests {
		contest := Contest{Name: c.Election.Title, Phase: c.Phase, Race: raceOf(c), Opened: c.Ballots.Opened, Unopened: c.Ballots.Unopened()}
		if c.Outcome != nil {
			contest.Outcome, contest.Survives = OutcomeOf(c.Election, *c.Outcome), &c.Survives
		}
		if s.Sample != nil {
			contest.Calling = ContestCalling(c)
		}
		contests = append(contests, contest)
	}
	return contests
}

func raceOf(s sessions.Status) *Race {
	e := s.Election
	race := &Race{
		Tallies: Tallies{e.Candidates, s.Tally.Votes}, Blank: s.Tally.Blank, Spoiled: s.Tally.Spoiled, Unit: UnitOf(e),
		Viable: []string{}, Elected: wording.VoteNames(e, core.Elected(s.Standings)),
		Withdrawn: wording.VoteNames(e, e.Rule.Withdrawn.List()), Tied: wording.VoteNames(e, s.Tied),
	}
	for v, standing := range s.Standings {
		if standing.Viable() {
			race.Viable = append(race.Viable, e.Candidates[v].Name)
		}
	}
	return race
}

// A Unit says that each weight and tally beside it is to be divided by Scale.
type Unit struct {
	Scale    int64         `json:"scale"`
	Notation core.Notation `json:"notation"`
}

// UnitOf returns nil where the election's weights are whole numbers.
func UnitOf(e *core.Election) *Unit {
	if e.Unit == (core.Unit{}) {
		return nil
	}
	return &Unit{e.Unit.Scale, e.Unit.Notation}
}

// Hidden is the phase of a status without its Race.
const Hidden core.Phase = "hidden"

// Hide leaves out the race, unless there is a verdict.
func (s *Status) Hide() {
	if s.Outcome == nil {
		if s.Race, s.Phase, s.Round = nil, Hidden, 0; s.Calling != nil {
			s.Sample.Nearness = nil
		}
		for i := range s.Contests {
			if c := &s.Contests[i]; c.Outcome == nil {
				c.Race, c.Phase = nil, Hidden
			}
		}
	}
}

// Next is the ballot to open.
type Next struct {
	Batch      string   `json:"batch"`
	Number     int64    `json:"number"`
	Bundle     int      `json:"bundle,omitempty"`
	BundleSize int64    `json:"bundle_size,omitempty"`
	Place      int64    `json:"place,omitempty"`
	Second     bool     `json:"second,omitempty"`
	Again      bool     `json:"again,omitempty"`
	Recheck    bool     `json:"recheck,omitempty"`
	Contests   []string `json:"contests,omitempty"` // on the paper, where the election has several
	UpTo       bool     `json:"up_to,omitempty"`    // the box may prove empty
	Differs    []string `json:"differs,omitempty"`  // with Again, those in which the last reading differed
	Draw       int      `json:"draw,omitempty"`
	Skip       *int64   `json:"skip,omitempty"`     // at the first ballot of a drawn bundle
	Replaces   int      `json:"replaces,omitempty"` // with Skip
}

// A TakenBack is paper that the supervisor has taken from the table, which may still hold it.
type TakenBack struct {
	Bundle   int    `json:"bundle"`
	Batch    string `json:"batch"`
	Unopened int64  `json:"unopened"`
	Voided   bool   `json:"voided,omitempty"`
	Text     string `json:"text"`
}

// A Copy says how far behind the second copy of the session file is.
type Copy struct {
	File   string `json:"file"`
	Behind int    `json:"behind"`
	Error  string `json:"error,omitempty"`
}

// An Outcome is the verdict.
type Outcome struct {
	Kind       core.OutcomeKind `json:"kind"`
	Candidates []string         `json:"candidates"`
	Through    []string         `json:"through,omitempty"`
	Lots       []string         `json:"lots,omitempty"`
}

// OutcomeOf returns an outcome as JSON gives it.
func OutcomeOf(e *core.Election, o core.Outcome) *Outcome {
	return &Outcome{Kind: o.Kind, Candidates: wording.VoteNames(e, o.Candidates), Through: wording.VoteNames(e, o.Through), Lots: wording.VoteNames(e, o.Lots)}
}

// Tallies is a JSON object of votes by name, in ballot-paper order.
type Tallies struct {
	Candidates []core.Candidate
	Votes      []int64
}

// MarshalJSON implements [json.Marshaler].
func (t Tallies) MarshalJSON() ([]byte, error) {
	figures := make(Figures, len(t.Votes))
	for i, votes := range t.Votes {
		figures[i] = Figure{t.Candidates[i].Name, strconv.FormatInt(votes, 10)}
	}
	return figures.MarshalJSON()
}

// Figures is a JSON object of numbers by name, which keeps its order.
type Figures []Figure

// A Figure is a name, and a number as JSON writes it.
type Figure struct{ Name, Number string }

// MarshalJSON implements [json.Marshaler].
func (f Figures) MarshalJSON() ([]byte, error) {
	members := make([][]byte, len(f))
	for i, figure := range f {
		name, err := json.Marshal(figure.Name)
		if err != nil {
			return nil, err
		}
		members[i] = append(append(name, ':'), figure.Number...)
	}
	return append(append([]byte{'{'}, bytes.Join(members, []byte{','})...), '}'), nil
}

// StatusOf returns the status line for a moment of the session with that header.
func StatusOf(h sessions.Header, s sessions.Status) Status {
	e := s.Election
	line := Status{
		Phase: s.Phase, Opened: s.Ballots.Opened, Unopened: s.Ballots.Unopened(), SetAside: s.Ballots.Aside,
		Entries: s.Entries, Cost: Cost(s.Spent), Disputes: s.Disputes, Table: s.Table, Round: s.Round, Clerk: s.Clerk, Practice: h.Practice != nil,
		InDoubt: s.InDoubt, Warnings: wording.Caveats(s), TooManySlips: s.Slips.TooMany, SameClerk: s.SameClerk,
		Race: raceOf(s), Contests: ContestsOf(s), UpTo: s.Ballots.UpTo(), Voters: VotersOf(s), Calling: CallingOf(s),
	}
	for _, report := range s.Reports {
		line.Empty = append(line.Empty, e.Batches[report.Batch].Name)
	}
	if b := s.Next; b != nil {
		line.Next = &Next{
			e.Batches[b.Batch].Name, b.Number, b.Bundle, b.BundleSize, b.Place, b.Second, b.Again, b.Recheck, e.ContestNames(s.Asked()), b.UpTo, e.ContestNames(b.Differs), b.Draw, nil, 0,
		}
		if b.CountOff {
			line.Next.Skip, line.Next.Replaces = &b.Skip, b.Replaces
		}
	}
	if c := s.Copy; c != nil {
		if line.Copy = (&Copy{File: c.Path, Behind: c.Behind}); c.Err != nil {
			line.Copy.Error = c.Err.Error()
		}
	}
	for _, t := range s.TakenBack {
		line.TakenBack = append(line.TakenBack, TakenBack{t.Bundle, e.Batches[t.Batch].Name, t.Unopened, t.Voided, wording.TakenBack(e, t)})
	}
	if s.Outcome != nil {
		line.Outcome, line.Survives = OutcomeOf(e, *s.Outcome), &s.Survives
	}
	return line
}

// Cost rounds away binary noise, so that three ballots at 0.1 cost 0.3.
func Cost(cost float64) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(cost, 'g', 14, 64), 64)
	if err != nil {
		return cost
	}
	return rounded
}
