package core

import "slices"

// A Prospect is the best that can still happen to a candidate.
type Prospect int

// Prospects, from worst to best. The pool of write-ins is Out or CanWin, never Won.
const (
	Out    Prospect = iota // can neither take a seat nor tie for one
	CanTie                 // can tie for a seat at best; not for the one seat of an absolute rule
	CanWin
	Won // is sure of a seat
)

// A Standing is one candidate's position in the race.
type Standing struct {
	Prospect Prospect
	// Line is the tally at which the candidate has won, if the next votes are all
	// theirs. Under the relative rule it differs between candidates. It can be out of
	// reach of one who can win: through a second count, or the sorting of write-ins.
	Line int64
}

// Viable reports whether the candidate can still take a seat or a place in a run-off, or tie for one.
func (s Standing) Viable() bool { return s.Prospect != Out }

func prospect(votes, unopened, line int64) Prospect {
	switch {
	case votes >= line:
		return Won
	case votes+unopened >= line:
		return CanWin
	}
	return Out
}

// Standings appends each candidate's standing to dst and returns the result. Nobody is
// Won or Out until that would survive the election's [Miscount], whatever the ballots in
// doubt say.
func (c *Count) Standings(dst []Standing) []Standing {
	firm, from := c.Firm(), len(dst)
	dst = firm.method.standings(dst, firm.withMiscount())
	for v, votes := range c.at.Votes {
		s := &dst[from+v]
		s.Line += votes - firm.at.Votes[v] // votes in doubt do not count towards the line
		if c.quorum == QuorumMissed {
			s.Prospect = Out
		} else if c.quorum == QuorumOpen {
			s.Prospect = min(s.Prospect, CanWin)
		}
	}
	if len(c.at.lots) > 0 && c.election.Rule.Kind != STV { // whose own standings follow its lots
		if o, _ := c.Outcome(); o.Lots != nil {
			o.afterLots(dst[from:], c.at.Votes)
		}
	}
	return dst
}

// afterLots gives the standings of a verdict that lots have helped to decide.
func (o *Outcome) afterLots(standings []Standing, votes []int64) {
	named := map[OutcomeKind]Prospect{Winner: Won, Tie: CanTie, FurtherRound: CanWin}[o.Kind]
	for v := range Vote(len(standings)) {
		s := &standings[v]
		switch s.Prospect = Out; {
		case slices.Contains(o.Candidates, v):
			s.Prospect = named
		case slices.Contains(o.Elected, v):
			s.Prospect = Won
		case slices.Contains(o.Through, v):
			s.Prospect = CanWin
		}
		if s.Prospect == Won {
			s.Line = votes[v]
		}
	}
}

// Elected returns the candidates who are sure of a seat, in ballot-paper order.
func Elected(standings []Standing) []Vote {
	var elected []Vote
	for v, s := range standings {
		if s.Prospect == Won {
			elected = append(elected, Vote(v))
		}
	}
	return elected
}

// A Phase is the stage that a count has reached.
type Phase string

// The phases, in the order a count usually meets them. Candidates who are elected
// already do not count towards the first three.
const (
	Narrowing  Phase = "narrowing"    // more than two candidates are viable
	HeadToHead Phase = "head-to-head" // two can still win outright
	Confirming Phase = "confirming"   // one can, or only the quorum is open
	Blocked    Phase = "blocked"      // there is no apparent verdict, and only set-aside ballots remain
	Checking   Phase = "checking"     // the apparent verdict would not yet survive the miscount, or the ballots in doubt
	Decided    Phase = "decided"
)

// Phase returns the stage that the count has reached.
func (c *Count) Phase() Phase {
	switch {
	case c.contests != nil:
		return c.paperPhase()
	case c.Decided():
		return Decided
	case c.apparent():
		return Checking
	case c.total.Available() == 0:
		return Blocked
	case c.quorum == QuorumOpen && c.Settled():
		return Confirming
	}
	var canTie, canWin int
	for _, s := range c.Standings(make([]Standing, 0, len(c.at.Votes))) {
		switch s.Prospect {
		case CanTie:
			canTie++
		case CanWin:
			canWin++
		}
	}
	switch {
	case canTie+canWin > 2:
		return Narrowing
	case canWin == 2:
		return HeadToHead
	}
	return Confirming
}
