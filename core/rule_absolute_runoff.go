package core

import "slices"

// withRunoff is the absolute rule for one seat, with a further round among the best placed if
// nobody wins. The count then goes on until the relative rule is sure who those are.
type withRunoff struct {
	absoluteRule
	top relativeRule
}

func (r withRunoff) clone() method                     { return r }
func (r withRunoff) exact(misread, weighted bool) bool { return r.top.exact(misread, weighted) }

func (r withRunoff) decided(p *position) bool {
	if r.isSafe(p, r.leader(p.Votes)) {
		return true
	}
	for v := range Vote(len(p.Votes)) {
		// The pool is left to the relative rule: with a majority or without, it needs sorting if it has a place.
		if r.Electable(v) && r.canMeet(p, v) {
			return false
		}
	}
	return r.top.decided(p)
}

func (r withRunoff) outcome(p *position) Outcome {
	if o := r.absoluteRule.outcome(p); o.Kind != NoMajority {
		return o
	}
	return asRunoff(r.top.outcome(p))
}

// asRunoff restates the outcome of the relative rule, whose seats are places in the run-off.
func asRunoff(o Outcome) Outcome {
	switch {
	case o.Kind == Tie:
		o.Through, o.Elected = o.Elected, nil
	case o.Kind == Winner && len(o.Candidates) == 1: // a run-off takes two
		return Outcome{Kind: NoMajority}
	case o.Kind == Winner:
		o.Kind = FurtherRound
	}
	return o
}

// standings keeps in the race whoever can still reach the run-off, until someone has won.
func (r withRunoff) standings(dst []Standing, p *position) []Standing {
	from := len(dst)
	dst = r.absoluteRule.standings(dst, p)
	if r.isSafe(p, r.leader(p.Votes)) || !r.hasPool() && r.electable(len(p.Votes)) == 1 {
		return dst
	}
	for v, place := range r.top.standings(nil, p) {
		s := &dst[from+v]
		s.Prospect = max(s.Prospect, min(place.Prospect, CanWin))
	}
	return dst
}

func (r withRunoff) proofs(p *position) []Proof {
	proofs := r.absoluteRule.proofs(p)
	proofs = proofs[:len(proofs)-1] // the last is that nobody wins
	if r.top.decided(p) {
		if places := r.top.outcome(p); places.Kind == WriteIns {
			return append(proofs, r.andNobodyWins(&p.Tally, Proof{Outcome: places}))
		}
		order := r.top.byVotes(nil, &p.Tally)
		return append(proofs, r.proofOf(&p.Tally, order[:min(r.Runoff, len(order))]))
	}
	for _, places := range r.top.proofs(p) {
		proofs = append(proofs, r.andNobodyWins(&p.Tally, places))
	}
	return proofs
}

// proofOf returns the proof that the run-off is among the given candidates.
func (r withRunoff) proofOf(t *Tally, through []Vote) Proof {
	return r.andNobodyWins(t, r.top.ProofOfSeats(*t, through))
}

// andNobodyWins adds to a proof of the places that none of those who have them meets the threshold.
func (r withRunoff) andNobodyWins(t *Tally, places Proof) Proof {
	for v := range Vote(len(t.Votes)) {
		if slices.Contains(places.Outcome.Candidates, v) || places.Outcome.Kind == WriteIns && r.Electable(v) {
			_, misses := r.meetsOrMisses(t, v, r.needed(t, 0))
			places.Conditions = appendUnmet(places.Conditions, misses)
		}
	}
	places.Outcome = asRunoff(places.Outcome)
	return places
}

// grounds gives the facts behind the places in a run-off. That nobody has won is [MissesLine] for
// the leader, and is not repeated.
func (r withRunoff) grounds(t *Tally, o Outcome) Grounds {
	if o.Kind == NoMajority || t.Votes[r.leader(t.Votes)] >= r.needed(t, 0) {
		return r.absoluteRule.grounds(t, o)
	}
	return r.top.grounds(t, o)
}
