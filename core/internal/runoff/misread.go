package runoff

// choosesMisread reports whether an order must be shown possible with the same misread
// ballots in all its rounds.
func (q *inquiry) choosesMisread() bool {
	return q.Misread > 0 && q.Pool == 0 && q.candidates <= misreadField
}

// A misreading is the search for ballots whose misreading would bring one order about.
// It names candidates by their places in the order, so that c goes out in round c.
//
// Ballots that pass through the same hands are alike. The search keeps a range for how
// many of each such kind are misread, and halves a range until the order is ruled out
// or the numbers are known.
type misreading struct {
	*inquiry
	votes [misreadField][misreadField]int64 // by round and candidate
	kinds []kind
	nodes int
}

type kind struct {
	hands     Set   // those who hold these ballots in some round
	low, high int64 // of the weight that is misread
}

// misreadingAllows reports whether some misreading brings the order about, or the
// limit was reached.
func (q *inquiry) misreadingAllows(o order) bool {
	// The first two tests only save time: they find real cases, which the last would not deny.
	if trusting := (inquiry{index: q.index, budget: q.Unopened}); trusting.affords(o) {
		return true
	}
	m := newMisreading(q, o)
	for round := range len(o) - 1 {
		if m.possible(m.against(round)) {
			return true
		}
	}
	return m.narrow()
}

func newMisreading(q *inquiry, o order) *misreading {
	m := &misreading{inquiry: q}
	var place [misreadField]int
	continuing := q.field
	for round, loser := range o {
		place[loser] = round
		t := q.tally(continuing)
		for at, c := range o {
			m.votes[round][at] = t.all[c]
		}
		continuing &^= only(int(loser))
	}
	var once [1 << misreadField]int64
	for _, p := range q.piles {
		var hands Set
		for _, c := range []byte(p.ranking) {
			if last := hands.last(); place[c] > last && (last < 0 || last < len(o)-2) {
				hands |= only(place[c])
			}
		}
		once[hands] += p.once
	}
	for hands, weight := range once {
		if weight > 0 {
			m.kinds = append(m.kinds, kind{hands: Set(hands), high: min(weight, q.Misread)})
		}
	}
	return m
}

// against returns one choice of misread ballots, taken from the loser of the round as
// far as they go.
func (m *misreading) against(round int) []kind {
	choice, left := make([]kind, len(m.kinds)), m.Misread
	for _, losers := range [...]bool{true, false} {
		for i, k := range m.kinds {
			if k.hands.Has(round) == losers {
				taken := min(left, k.high)
				choice[i], left = kind{k.hands, taken, taken}, left-taken
			}
		}
	}
	return choice
}

func (m *misreading) narrow() bool {
	if m.nodes++; m.nodes > misreadNodes {
		return true
	}
	if !m.possible(m.kinds) {
		return false
	}
	widest := &m.kinds[0]
	for i, k := range m.kinds {
		if k.high-k.low > widest.high-widest.low {
			widest = &m.kinds[i]
		}
	}
	was := *widest
	if was.high-was.low < m.Unit {
		return true
	}
	middle := was.low + (was.high-was.low)/m.Unit/2*m.Unit
	widest.high = middle
	found := m.narrow()
	if !found {
		widest.low, widest.high = middle+m.Unit, was.high
		found = m.narrow()
	}
	*widest = was
	return found
}

// possible reports whether the order can come about if each round may choose within
// the ranges. It is exact where each range is a single number.
func (m *misreading) possible(kinds []kind) bool {
	var allLow, allHigh int64
	for _, k := range kinds {
		allLow, allHigh = allLow+k.low, allHigh+k.high
	}
	if allLow > m.Misread || allHigh < m.Misread {
		return false
	}
	var h [misreadField]int64
	for round, continuing := 0, m.field; continuing.Len() > 1; round++ {
		var low, high, most [misreadField]int64
		for _, k := range kinds {
			if hands := k.hands & continuing; hands != 0 {
				low[hands.first()] += k.low
				high[hands.first()] += k.high
			}
		}
		continuing &^= only(round)
		for c := range continuing.All {
			most[c] = m.votes[round][c] - max(low[c], m.Misread-(allHigh-high[c]))
		}
		least := m.votes[round][round] - min(high[round], m.Misread-(allLow-low[round]))
		if !held(h[:]).putOut(round, least, continuing, most[:], m.budget) {
			return false
		}
	}
	return true
}
