package core

import (
	"cmp"
	"slices"
)

// relativeRule elects those with the most votes: one candidate by plurality, or several
// by single non-transferable vote, block vote or approval. Nearly all of it rests on
// [position.lead], the least by which one candidate can end ahead of another.
type relativeRule struct{ *Rule }

func startRelative(r *Rule, _ int) method { return relativeRule{r} }

func (relativeRule) record(Marking, int64)    {}
func (relativeRule) confirm(Marking, int64)   {}
func (relativeRule) rounds(*position) []Round { return nil }
func (r relativeRule) clone() method          { return r }

func (r relativeRule) exact(misread, weighted bool) bool {
	return !r.hasPool() && !(misread && weighted)
}

func (relativeRule) credit(t *Tally, m Marking, weight int64) {
	if m.Vote != Marked {
		*t.cell(m.Vote) += weight
		return
	}
	marks := m.Marks.distinct()
	for i := range len(marks) {
		t.Votes[marks[i]] += weight
	}
	t.ExtraMarks += int64(len(marks)-1) * weight
}

// lead returns the least by which a can end ahead of b. The worst misreading gives b
// alone the ballots that marked a and not b, and after those the ones that marked both
// or neither.
func (p *position) lead(a, b Vote) int64 {
	lead := p.Votes[a] - p.Votes[b] - p.Unopened
	if p.misread == 0 {
		return lead
	}
	both := p.onceForBoth(a, b)
	onlyA, onlyB := p.onceFor(a)-both, p.onceFor(b)-both
	return lead - min(p.misread, onlyA) - min(p.misread, p.onceWeight()-onlyB)
}

// byVotes appends the candidates who can be elected, those with the most votes first
// and equals in ballot-paper order.
func (r relativeRule) byVotes(dst []Vote, t *Tally) []Vote {
	for v := range Vote(len(t.Votes)) {
		if r.Electable(v) {
			dst = append(dst, v)
		}
	}
	slices.SortStableFunc(dst, func(a, b Vote) int { return cmp.Compare(t.Votes[b], t.Votes[a]) })
	return dst
}

// leaderIsClear is the whole test for a plain rule with no misread votes.
func leaderIsClear(t *Tally) bool {
	var first, second int64
	for _, n := range t.Votes {
		first, second = max(first, n), max(second, min(first, n))
	}
	return t.Unopened == 0 || len(t.Votes) == 1 || first > second+t.Unopened
}

func (r relativeRule) decided(p *position) bool {
	if p.misread == 0 && r.plain() {
		return leaderIsClear(&p.Tally)
	}
	return p.misread == 0 && p.Unopened == 0 || r.seatsAreClear(p)
}

// seatsAreClear reports whether everyone in a seat is sure to beat everyone who is not, or
// the write-ins are sure to need sorting.
func (r relativeRule) seatsAreClear(p *position) bool {
	order := r.byVotes(make([]Vote, 0, MaxCandidates), &p.Tally)
	if r.mustSortWriteIns(p, order) {
		return true
	}
	seats := r.SeatCount()
	if len(order) < seats && r.hasPool() { // a single write-in would take a seat
		return r.poolStaysEmpty(p)
	}
	for _, winner := range slices.Backward(order[:min(seats, len(order))]) {
		if r.hasPool() && p.lead(winner, r.WriteIn) <= 0 {
			return false
		}
		for _, loser := range order[min(seats, len(order)):] {
			if p.lead(winner, loser) <= 0 {
				return false
			}
		}
	}
	return true
}

// mustSortWriteIns reports whether the pool is sure of a seat or of a tie for one. An
// empty pool has nothing to sort, so it takes no seat and stays out of every tie.
func (r relativeRule) mustSortWriteIns(p *position, order []Vote) bool {
	if !r.hasPool() || p.leastFor(r.WriteIn) == 0 {
		return false
	}
	return r.holdsPlace(p, r.WriteIn, order, 1)
}

// holdsPlace reports whether too few of v's rivals to fill the seats can end with v's
// votes and so many more. Either too few can one by one, or the ballots in doubt do not
// have the marks for all of them at once.
func (r relativeRule) holdsPlace(p *position, v Vote, order []Vote, more int64) bool {
	marks, seats := int64(min(r.markLimit(), len(p.Votes)))*(p.Unopened+p.misread), r.SeatCount()
	target := p.leastFor(v) + more
	for _, rival := range order {
		if rival == v || p.lead(v, rival)+more > 0 {
			continue
		}
		short := max(target-p.Votes[rival], 0)
		if marks -= (short + p.grain - 1) / p.grain * p.grain; marks < 0 {
			return true
		}
		if seats--; seats == 0 {
			return false
		}
	}
	return true
}

func (r relativeRule) outcome(p *position) Outcome {
	order, seats := r.byVotes(nil, &p.Tally), r.SeatCount()
	if r.mustSortWriteIns(p, order) {
		return Outcome{Kind: WriteIns}
	}
	if len(order) <= seats || p.Votes[order[seats-1]] > p.Votes[order[seats]] {
		elected := order[:min(seats, len(order))]
		slices.Sort(elected)
		return Outcome{Kind: Winner, Candidates: slices.Clip(elected)}
	}
	tie, last := Outcome{Kind: Tie}, p.Votes[order[seats-1]]
	slices.Sort(order)
	for _, v := range order {
		switch {
		case p.Votes[v] > last:
			tie.Elected = append(tie.Elected, v)
		case p.Votes[v] == last:
			tie.Candidates = append(tie.Candidates, v)
		}
	}
	return p.fillByLot(tie, seats)
}

func (r relativeRule) grounds(t *Tally, o Outcome) Grounds {
	order := r.byVotes(nil, t)
	seats := min(r.SeatCount(), len(order))
	last, rest := order[seats-1], order[seats:]
	switch {
	case o.Kind == Tie || o.Lots != nil:
		return Grounds{Argument: Level, Candidate: last, Rival: Blank}
	case o.Kind == WriteIns:
		return Grounds{Argument: PoolHoldsSeat, Candidate: r.WriteIn, Rival: last}
	case len(rest) == 0 && (!r.hasPool() || len(order) < r.SeatCount()):
		return Grounds{Argument: Unopposed, Candidate: last, Rival: Blank}
	case len(rest) == 0 || r.hasPool() && t.Votes[r.WriteIn] > t.Votes[rest[0]]:
		return Grounds{Argument: LeadsRival, Candidate: last, Rival: r.WriteIn}
	}
	return Grounds{Argument: LeadsRival, Candidate: last, Rival: rest[0]}
}

func (relativeRule) check(e *Election) *InvalidError { return checkSeats(e) }

func checkSeats(e *Election) *InvalidError {
	switch r, options := &e.Rule, e.runners(); {
	case r.Seats < 0 || r.Seats > MaxCandidates:
		return invalid("seats", "is %d; give from 1 to %d", r.Seats, MaxCandidates)
	case r.Marks < AnyMarks:
		return invalid("marks", `is %d; give 1 or more, or "any"`, r.Marks)
	case r.Marks > options:
		return invalid("marks", `is %d, more than the %d candidates; give fewer, or write "any"`, r.Marks, options)
	}
	return nil
}
