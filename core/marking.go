package core

import (
	"cmp"
	"fmt"
	"strings"
)

// A Marking is all that one ballot says. Ballots that say the same have equal
// markings, so a single mark, or a ranking of one, is always a plain vote.
type Marking struct {
	Vote  Vote
	Marks Marks // where Vote is [Marked]
}

// Marks are the marks or the ranks on one ballot, in a compact form of this package's own.
type Marks string

// MarkingName writes a marking as line mode and session files do. For every marking
// that CheckMarking accepts, ParseMarking reads the result back as it was.
func (e *Election) MarkingName(m Marking) string { return e.VoteName(m.Vote) }

// ParseMarking reads what one ballot says, by names or by keys.
func (e *Election) ParseMarking(text string) (Marking, error) {
	v, ok := e.ParseVote(text)
	if !ok {
		return Marking{}, fmt.Errorf("%.60q is not a vote; give a candidate's key or name, blank or spoiled", strings.TrimSpace(text))
	}
	return Marking{Vote: v}, nil
}

// CheckMarking refuses a marking that no ballot of the election can have.
func (e *Election) CheckMarking(m Marking) error {
	if m.Vote < Spoiled || int(m.Vote) >= len(e.Candidates) || m.Marks != "" {
		return fmt.Errorf("there is no candidate number %d", m.Vote+1)
	}
	return nil
}

// Compare orders markings as they are listed: single votes in ballot-paper order,
// then ballots with several marks, then blank and spoiled.
func (m Marking) Compare(other Marking) int {
	place := func(v Vote) int {
		switch {
		case v == Marked:
			return MaxCandidates
		case v < 0:
			return MaxCandidates - int(v)
		}
		return int(v)
	}
	return cmp.Or(cmp.Compare(place(m.Vote), place(other.Vote)), cmp.Compare(m.Marks, other.Marks))
}
