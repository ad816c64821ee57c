// Package timeline follows how a recorded count went: where it turned, and how the
// tallies rose. It draws both, for a replay.
package timeline

import (
	"cmp"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A TurnKind is a way in which a count can turn. Later kinds matter more.
type TurnKind int

// The kinds of turning point.
const (
	CandidateOut TurnKind = iota
	NewPhase
	Seat
	Correction
	Verdict
)

// A Turn is a turning point.
type Turn struct {
	Position int // events that have happened by then
	Kind     TurnKind
	Text     string // what the event led to, if it does not say so itself
}

// A Story is what is known of a whole session. The zero value knows nothing yet.
type Story struct {
	Turns []Turn

	length int    // events read
	races  []race // one for each contest
}

// A race is what is known of one contest.
type race struct {
	length    int       // events read
	samples   [][]int64 // the tallies after every stride events, from none
	stride    int
	latest    []int64 // the tallies after the last event
	phase     core.Phase
	verdict   string
	standings []core.Standing
}

const mostSamples = 1024

// Read takes in the events that are new, and leaves the replay where it was.
func (s *Story) Read(r *sessions.Replay) {
	defer r.Seek(r.Position())
	if s.races == nil {
		r.Seek(0)
		for _, contest := range r.Count().Contests() {
			s.races = append(s.races, race{stride: 1})
			s.races[len(s.races)-1].observe(contest)
		}
	}
	var standings []core.Standing
	for _, record := range r.Records()[s.length:] {
		s.length++
		r.Seek(s.length)
		var turns []Turn
		for i, contest := range r.Count().Contests() {
			race := &s.races[i]
			standings = append(standings[:0], race.standings...)
			phase, verdict := race.phase, race.verdict
			race.length = s.length
			race.observe(contest)
			if turn, ok := race.turn(contest.Election(), record, phase, verdict, standings); ok {
				if len(s.races) > 1 && turn.Text != "" {
					turn.Text = contest.Election().Title + ": " + turn.Text
				}
				turns = append(turns, turn)
			}
		}
		if turns != nil { // of several contests, the one that turned most is told
			s.Turns = append(s.Turns, slices.MaxFunc(turns, func(a, b Turn) int { return cmp.Compare(a.Kind, b.Kind) }))
		}
	}
}

func (s *race) observe(c *core.Count) {
	s.phase, s.verdict = c.Phase(), ""
	if outcome, ok := c.Outcome(); ok {
		s.verdict = wording.Outcome(c.Election(), outcome)
	}
	s.standings = c.Standings(s.standings[:0])
	s.latest = append(s.latest[:0], c.Tally().Votes...)
	if s.length%s.stride != 0 {
		return
	}
	if s.samples = append(s.samples, slices.Clone(s.latest)); len(s.samples) > mostSamples {
		kept := s.samples[:0]
		for i := 0; i < len(s.samples); i += 2 {
			kept = append(kept, s.samples[i])
		}
		s.samples, s.stride = kept, 2*s.stride
	}
}

// turn compares the moment just observed with the one before it.
func (s *race) turn(e *core.Election, record *sessions.Record, phase core.Phase, verdict string, standings []core.Standing) (Turn, bool) {
	var out, elected []core.Vote
	for v, was := range standings {
		if was.Viable() && !s.standings[v].Viable() {
			out = append(out, core.Vote(v))
		}
		if was.Prospect != core.Won && s.standings[v].Prospect == core.Won {
			elected = append(elected, core.Vote(v))
		}
	}
	turn := Turn{Position: s.length}
	switch {
	case s.verdict != verdict && s.verdict != "" && verdict != "":
		turn.Kind, turn.Text = Verdict, "The result has changed."
	case s.verdict != verdict && s.verdict != "":
		turn.Kind, turn.Text = Verdict, "The verdict is in."
	case s.verdict != verdict:
		turn.Kind, turn.Text = Verdict, "The verdict is withdrawn."
	case isCorrection(record):
		turn.Kind = Correction
	case len(elected) > 0:
		turn.Kind, turn.Text = Seat, "Now sure of a seat: "+wording.Names(e, elected)+"."
	case len(out) == 1:
		turn.Kind, turn.Text = CandidateOut, e.VoteName(out[0])+" is out."
	case len(out) > 1:
		turn.Kind, turn.Text = CandidateOut, wording.Count(len(out), "candidate")+" are out."
	case s.phase != phase:
		turn.Kind, turn.Text = NewPhase, "The phase is now "+string(s.phase)+"."
	default:
		return Turn{}, false
	}
	return turn, true
}

// isCorrection reports whether an event puts right, or in doubt, what was recorded or listed before it.
func isCorrection(r *sessions.Record) bool {
	switch r.Kind {
	case sessions.Correct, sessions.Resize, sessions.Void, sessions.Move, sessions.Add, sessions.Decide:
		return true
	}
	return r.Finding == sessions.Amended || r.Finding == sessions.Disputed || r.Finding == sessions.TotalsDiffer
}

// After returns the first turning point after a position.
func (s *Story) After(position int) (Turn, bool) {
	if at := s.index(position + 1); at < len(s.Turns) {
		return s.Turns[at], true
	}
	return Turn{}, false
}

// Before returns the last turning point before a position.
func (s *Story) Before(position int) (Turn, bool) {
	if at := s.index(position); at > 0 {
		return s.Turns[at-1], true
	}
	return Turn{}, false
}

// index returns the place of the first turn at or after the position.
func (s *Story) index(position int) int {
	at, _ := slices.BinarySearchFunc(s.Turns, position, func(t Turn, position int) int { return t.Position - position })
	return at
}
