package core

import "slices"

// seatsByShare fills seats with those who meet a threshold, the highest first if too many do. The
// threshold's base is papers, so it is the same however many marks a paper has.
//
// Anyone level with a candidate who meets the threshold meets it too. So the test has two
// independent halves: absoluteRule says who is sure to meet the threshold and who cannot, and the
// relative rule says who is sure to have the most votes.
type seatsByShare struct {
	absoluteRule
	top relativeRule
}

// topOf returns the relative rule that picks so many from the ballots of an absolute rule.
func topOf(r *Rule, places int) relativeRule {
	top := *r
	top.Kind, top.Seats, top.Marks, top.Runoff = Relative, places, r.markLimit(), 0
	return relativeRule{&top}
}

func (r seatsByShare) clone() method                            { return r }
func (r seatsByShare) credit(t *Tally, m Marking, weight int64) { r.top.credit(t, m, weight) }
func (r seatsByShare) exact(misread, weighted bool) bool        { return r.top.exact(misread, weighted) }

// passing returns those of the order, which is by votes, who meet the threshold as the tally stands.
func (r seatsByShare) passing(t *Tally, order []Vote) []Vote {
	needed := r.needed(t, 0)
	if n := slices.IndexFunc(order, func(v Vote) bool { return t.Votes[v] < needed }); n >= 0 {
		return order[:n]
	}
	return order
}

// mustSortWriteIns reports whether the pool is sure to meet the threshold, and to hold or tie for a seat.
func (r seatsByShare) mustSortWriteIns(p *position, order []Vote) bool {
	return r.hasPool() && r.isSafe(p, r.WriteIn) && r.top.mustSortWriteIns(p, order)
}

func (r seatsByShare) decided(p *position) bool {
	order := r.top.byVotes(nil, &p.Tally)
	if p.Unopened+p.misread == 0 || r.mustSortWriteIns(p, order) {
		return true
	}
	passing := r.passing(&p.Tally, order)
	if slices.ContainsFunc(passing[:min(len(passing), r.SeatCount())], func(v Vote) bool { return !r.isSafe(p, v) }) {
		return false
	}
	if len(passing) >= r.SeatCount() {
		return r.top.seatsAreClear(p)
	}
	canMeet := func(v Vote) bool { return r.canMeet(p, v) }
	return !slices.ContainsFunc(order[len(passing):], canMeet) && !(r.hasPool() && canMeet(r.WriteIn))
}

func (r seatsByShare) outcome(p *position) Outcome {
	order := r.top.byVotes(nil, &p.Tally)
	switch passing := r.passing(&p.Tally, order); {
	case r.mustSortWriteIns(p, order):
		return Outcome{Kind: WriteIns}
	case len(passing) >= r.SeatCount():
		return r.top.outcome(p)
	default:
		return r.shortOfSeats(passing)
	}
}

// shortOfSeats returns the outcome if those who meet the threshold are fewer than the seats.
func (r seatsByShare) shortOfSeats(passing []Vote) Outcome {
	if r.SeatCount() == 1 {
		return Outcome{Kind: NoMajority}
	}
	return Outcome{Kind: SeatsOpen, Candidates: SetOf(passing...).List()}
}

func (r seatsByShare) standings(dst []Standing, p *position) []Standing {
	from := len(dst)
	dst = r.top.standings(dst, p)
	for v := range Vote(len(p.Votes)) {
		s := &dst[from+int(v)]
		switch s.Line = max(s.Line, r.safeLine(p, v)); {
		case !r.canMeet(p, v):
			s.Prospect = Out
		case s.Prospect == Won && !r.isSafe(p, v):
			s.Prospect = CanWin
		}
	}
	return dst
}

// proofs gives the ways of filling every seat that are nearest to the tally, and for each smaller
// number the proof that just so many of the leaders meet the threshold.
func (r seatsByShare) proofs(p *position) (proofs []Proof) {
	order := r.top.byVotes(nil, &p.Tally)
	for n := len(r.passing(&p.Tally, order)); n < r.SeatCount() && n <= len(order); n++ {
		proofs = append(proofs, r.proofOf(&p.Tally, order[:n]))
	}
	if len(order) == r.SeatCount() {
		return append(proofs, r.proofOf(&p.Tally, order))
	}
	for _, proof := range r.top.proofs(p) {
		if len(proof.Outcome.Candidates) == r.SeatCount() {
			proofs = append(proofs, r.proofOf(&p.Tally, proof.Outcome.Candidates))
		}
	}
	return proofs
}

// proofOf returns the proof that the given candidates, and no others, are elected.
func (r seatsByShare) proofOf(t *Tally, winners []Vote) Proof {
	proof := Proof{Outcome: r.shortOfSeats(winners)}
	if len(winners) == r.SeatCount() {
		proof = r.top.ProofOfSeats(*t, winners)
	}
	for v := range Vote(len(t.Votes)) {
		switch meets, misses := r.meetsOrMisses(t, v, r.needed(t, 0)); {
		case slices.Contains(winners, v):
			proof.Conditions = appendUnmet(proof.Conditions, meets)
		case len(winners) < r.SeatCount() && r.contends(v):
			proof.Conditions = appendUnmet(proof.Conditions, misses)
		}
	}
	return proof
}

func appendUnmet(dst []Condition, c Condition) []Condition {
	if c.Need > 0 {
		dst = append(dst, c)
	}
	return dst
}

func (r seatsByShare) grounds(t *Tally, o Outcome) Grounds {
	if o.Kind != SeatsOpen && o.Kind != NoMajority {
		g := r.top.grounds(t, o)
		if g.Argument == Unopposed || g.Argument == LeadsRival && t.Votes[g.Rival]+t.Unopened < r.needed(t, 0) {
			g.Argument, g.Rival = MeetsLine, Blank
		}
		return g
	}
	g := Grounds{Argument: MissesLine, Candidate: Blank, Rival: Blank} // about the best of those who are not elected
	for v := range Vote(len(t.Votes)) {
		if r.contends(v) && !slices.Contains(o.Candidates, v) && (g.Candidate == Blank || t.Votes[v] > t.Votes[g.Candidate]) {
			g.Candidate = v
		}
	}
	if g.Candidate == Blank {
		order := r.top.byVotes(nil, t)
		g.Argument, g.Candidate = MeetsLine, order[len(order)-1]
	}
	return g
}
