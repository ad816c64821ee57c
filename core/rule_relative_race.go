package core

import (
	"slices"
)

// This file holds the relative rule's view of a count under way: standings and proofs.

// standingsForOneSeat gives the standings of a plain rule with no misread votes, in
// linear time.
func standingsForOneSeat(dst []Standing, t *Tally) []Standing {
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

func (r relativeRule) standings(dst []Standing, p *position) []Standing {
	if p.misread == 0 && r.plain() && len(p.Votes) > 1 {
		return standingsForOneSeat(dst, &p.Tally)
	}
	order := r.byVotes(nil, &p.Tally)
	for v := range Vote(len(p.Votes)) {
		s := Standing{Prospect: r.prospect(p, v, order), Line: p.Votes[v] + p.Unopened + 1}
		switch {
		case s.Prospect == Won:
			s.Line = p.Votes[v]
		case s.Prospect == CanWin && r.Electable(v):
			s.Line = r.line(*p, v, order)
		}
		dst = append(dst, s)
	}
	return dst
}

// elected reports whether v is sure of a seat. The write-ins may be for any number of
// names, so v must also be sure to beat their pool.
func (r relativeRule) elected(p *position, v Vote, order []Vote) bool {
	return r.holdsPlace(p, v, order, 0) && (!r.hasPool() || p.lead(v, r.WriteIn) > 0 || r.poolStaysEmpty(p))
}

// poolStaysEmpty reports whether the pool of write-ins has no vote, and can get none.
func (r *Rule) poolStaysEmpty(p *position) bool { return p.Votes[r.WriteIn]+p.Unopened+p.misread == 0 }

// prospect does not let the pool of write-ins put anyone out, since it may fall apart
// when it is sorted.
func (r relativeRule) prospect(p *position, v Vote, order []Vote) Prospect {
	if !r.runs(v) {
		return Out
	}
	var ahead, notBehind int
	for _, rival := range order {
		if lead := p.lead(rival, v); rival != v && lead >= 0 {
			if notBehind++; lead > 0 {
				ahead++
			}
		}
	}
	switch seats := r.SeatCount(); {
	case ahead >= seats:
		return Out
	case r.IsWriteIn(v):
		if r.poolStaysEmpty(p) {
			return Out
		}
	case notBehind >= seats:
		return CanTie
	case r.elected(p, v, order):
		return Won
	}
	return CanWin
}

// line returns the tally at which v is elected if the next ballots mark them alone, or
// one out of reach if all the unopened ballots would not do it.
func (r relativeRule) line(p position, v Vote, order []Vote) int64 {
	votes, unopened := p.Votes[v], p.Unopened
	p.Votes = slices.Clone(p.Votes)
	grains := leastThat(unopened/p.grain, func(grains int64) bool {
		p.Votes[v], p.Unopened = votes+grains*p.grain, unopened-grains*p.grain
		return r.elected(&p, v, order)
	})
	return votes + min(grains*p.grain, unopened+1)
}

// maxProofs bounds the ways of filling several seats that get a proof.
const maxProofs = 64

func (r relativeRule) proofs(p *position) []Proof {
	order, seats := r.byVotes(nil, &p.Tally), r.SeatCount()
	var sure, open []Vote
	for _, v := range order {
		switch r.prospect(p, v, order) {
		case Won:
			sure = append(sure, v)
		case CanWin:
			open = append(open, v)
		}
	}
	var proofs []Proof
	var fill func(winners, from []Vote)
	fill = func(winners, from []Vote) {
		if len(winners) == seats {
			proofs = append(proofs, r.ProofOfSeats(p.Tally, winners))
			return
		}
		for i := 0; len(from)-i >= seats-len(winners) && (seats == 1 || len(proofs) < maxProofs); i++ {
			fill(append(winners, from[i]), from[i+1:])
		}
	}
	fill(sure, open)
	slices.SortFunc(proofs, func(a, b Proof) int { return slices.Compare(a.Outcome.Candidates, b.Outcome.Candidates) })
	if r.hasPool() && r.prospect(p, r.WriteIn, order) != Out {
		pool := Proof{Outcome: Outcome{Kind: WriteIns}}
		by := 1 - min(p.Votes[r.WriteIn], 1) // a tie is enough, unless the pool could stay empty
		for _, rival := range order[min(seats-1, len(order)):] {
			pool.Conditions = appendLead(pool.Conditions, &p.Tally, r.WriteIn, rival, by)
		}
		if len(order) < seats {
			pool.Conditions = []Condition{{Need: 1, For: r.WriteIn, Against: Blank, ForGain: 1}}
		}
		proofs = append(proofs[:min(len(proofs), maxProofs-1)], pool)
	}
	return proofs
}

// ProofOfSeats returns the proof that the given candidates take the seats, or the places in a run-off.
// Under the relative rule that is a condition for each of them and each rival who could still catch them.
func (r Rule) ProofOfSeats(t Tally, winners []Vote) Proof {
	if r.HasThreshold() && r.Runoff != 0 {
		return withRunoff{absoluteRule{&r}, topOf(&r, r.Runoff)}.proofOf(&t, winners)
	} else if r.HasThreshold() {
		return seatsByShare{absoluteRule{&r}, topOf(&r, r.SeatCount())}.proofOf(&t, winners)
	}
	proof := Proof{Outcome: Outcome{Kind: Winner, Candidates: slices.Sorted(slices.Values(winners))}}
	for _, winner := range proof.Outcome.Candidates {
		for rival := range Vote(len(t.Votes)) {
			if r.runs(rival) && !slices.Contains(winners, rival) {
				proof.Conditions = appendLead(proof.Conditions, &t, winner, rival, 1)
			}
		}
	}
	return proof
}

// appendLead appends the condition that v ends so many votes ahead of the rival, unless
// it is met.
func appendLead(dst []Condition, t *Tally, v, rival Vote, by int64) []Condition {
	need := t.Votes[rival] + t.Unopened + by - t.Votes[v]
	if need <= 0 {
		return dst
	}
	return append(dst, Condition{Need: float64(need), For: v, Against: rival, ForGain: 2, OtherGain: 1, BlankGain: 1})
}
