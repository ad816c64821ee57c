package core

// A Prospect is the best that can still happen to a candidate.
type Prospect int

// Prospects, from worst to best.
const (
	Out    Prospect = iota // can neither win nor tie for first
	CanTie                 // can tie for first at best; relative rule only
	CanWin
	Won
)

// A Standing is one candidate's position in the race.
type Standing struct {
	Prospect Prospect
	// Line is the tally at which the candidate has won, if the next votes are all
	// theirs. Under the relative rule it differs between candidates.
	Line int64
}

// Viable reports whether the candidate can still win or tie for first.
func (s Standing) Viable() bool { return s.Prospect != Out }

// Standings appends each candidate's standing to dst and returns the result.
func (r Rule) Standings(dst []Standing, t Tally) []Standing {
	if r.Kind == Absolute {
		needed := r.Needed(t)
		for v, n := range t.Votes {
			s := Standing{Line: needed}
			if !r.IsMotion || Vote(v) == r.Motion {
				s.Prospect = prospect(n, t.Unopened, needed)
			}
			dst = append(dst, s)
		}
		return dst
	}
	first, second := t.Leaders()
	for v, n := range t.Votes {
		rival := t.Votes[first]
		if Vote(v) == first {
			rival = t.Votes[second]
		}
		s := Standing{Line: (n+rival+t.Unopened)/2 + 1}
		if s.Prospect = prospect(n, t.Unopened, s.Line); n+t.Unopened == rival {
			s.Prospect = CanTie
		}
		dst = append(dst, s)
	}
	return dst
}

func prospect(votes, unopened, line int64) Prospect {
	switch {
	case votes >= line:
		return Won
	case votes+unopened >= line:
		return CanWin
	}
	return Out
}

// A Phase is the stage that a count has reached.
type Phase string

// The phases, in the order a count usually meets them.
const (
	Narrowing  Phase = "narrowing"    // more than two candidates are viable
	HeadToHead Phase = "head-to-head" // two can still win outright
	Confirming Phase = "confirming"   // one can
	Blocked    Phase = "blocked"      // undecided, and only set-aside ballots remain
	Decided    Phase = "decided"
)

// Phase returns the stage that the count has reached.
func (c *Count) Phase() Phase {
	if c.Decided() {
		return Decided
	}
	if c.total.Available() == 0 {
		return Blocked
	}
	var viable, canWin int
	for _, s := range c.election.Rule.Standings(make([]Standing, 0, MaxCandidates), c.tally) {
		if s.Viable() {
			viable++
		}
		if s.Prospect == CanWin {
			canWin++
		}
	}
	switch {
	case viable > 2:
		return Narrowing
	case canWin == 2:
		return HeadToHead
	}
	return Confirming
}
