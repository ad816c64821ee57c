package core

import (
	"cmp"
	"slices"
	"sync"

	"github.com/ballotroom/ballotroom/core/internal/integer"
)

// readings says what the ballots that were counted only once say. Where a ballot has one
// mark that is the tally less what is trusted, so that opening one costs nothing here.
type readings struct {
	// trusted holds the votes known beforehand and those confirmed. Clones share it, so
	// it is replaced and never changed.
	trusted Tally
	// piles is the once-counted weight of each marking; nil where a ballot has one mark.
	piles *piles
	// pairs is the once-counted weight that marks both of two candidates, at pairIndex;
	// nil unless a ballot has several marks and no ranks.
	pairs []int64
}

func newReadings(e *Election) readings {
	r := readings{trusted: e.CountedTally()}
	if !e.Rule.OneMark() {
		r.piles = newPiles()
	}
	if e.Rule.Form() == SeveralMarks {
		r.pairs = make([]int64, pairIndex(0, Vote(len(e.Candidates))))
	}
	return r
}

func (r readings) clone() readings {
	r.piles, r.pairs = r.piles.clone(), slices.Clone(r.pairs)
	return r
}

// pairIndex numbers the pairs of candidates, for a < b.
func pairIndex(a, b Vote) int { return int(b*(b-1)/2 + a) }

// addOnce notes once-counted ballots of an election that keeps piles.
//
// A tally sheet does not say which marks shared a paper. The fewer that mark both of two candidates,
// the more a misreading can change the lead, so a sheet adds the least that there can be:
// max(0, marks of a + marks of b - papers that mark a candidate).
func (r *readings) addOnce(rule *Rule, m Marking, weight int64) {
	r.piles.add(m, weight)
	if r.pairs == nil {
		return
	}
	if m.Vote == Sheet {
		t := m.totals()
		marked := m.Papers() - t.Blank - t.Spoiled
		if rule.HasAbstain {
			marked -= t.Votes[rule.Abstain]
			t.Votes[rule.Abstain] = 0
		}
		for b := range Vote(len(t.Votes)) {
			for a := range b {
				r.pairs[pairIndex(a, b)] += weight / m.Papers() * max(t.Votes[a]+t.Votes[b]-marked, 0)
			}
		}
		return
	}
	marks := m.Marks.distinct()
	for j := range len(marks) {
		for i := range j {
			r.pairs[pairIndex(Vote(marks[i]), Vote(marks[j]))] += weight
		}
	}
}

// onceWeight returns the weight of all the once-counted ballots.
func (p *position) onceWeight() int64 { return p.Total() - p.Unopened - p.trusted.Total() }

// onceFor returns the once-counted weight in the tally of v.
func (p *position) onceFor(v Vote) int64 { return p.Of(v) - p.trusted.Of(v) }

// onceForBoth returns the once-counted weight that marks both candidates.
func (p *position) onceForBoth(a, b Vote) int64 {
	if p.pairs == nil || a == b {
		return 0
	}
	return p.pairs[pairIndex(min(a, b), max(a, b))]
}

// onceSaying returns the weight of the once-counted ballots that say exactly m.
func (p *position) onceSaying(m Marking) int64 {
	if p.piles == nil {
		return p.onceFor(m.Vote)
	}
	return p.piles.weight(m)
}

// leastFor returns the fewest votes that v can end with.
func (p *position) leastFor(v Vote) int64 { return p.Votes[v] - min(p.misread, p.onceFor(v)) }

// onceIn returns how many ballots of the batch have been counted once.
func (c *Count) onceIn(batch int) int64 { return c.batches[batch].Opened - c.confirmedIn[batch] }

// confirm moves ballots from the once-counted to the trusted.
func (c *Count) confirm(batch int, m Marking, ballots int64) {
	if c.confirmedIn == nil {
		c.confirmedIn, c.confirmedAs = map[int]int64{}, map[Marking]int64{}
	}
	weight := ballots * c.election.Batches[batch].Weight
	c.confirmedTotal += ballots
	c.confirmedIn[batch] += ballots
	c.confirmedAs[m] += weight
	c.trust(m, weight)
}

// trust is the part of confirm that the method's position needs.
func (c *Count) trust(m Marking, weight int64) {
	c.at.trusted = c.at.trusted.Clone()
	c.credit(&c.at.trusted, m, weight)
	if c.at.piles != nil {
		c.method.confirm(m, weight)
		c.at.addOnce(&c.election.Rule, m, -weight)
	}
}

// weigh notes what the batches' weights have in common. It is called whenever the list
// of batches changes.
func (c *Count) weigh() {
	batches := c.election.Batches
	c.at.grain, c.heaviestFirst = 0, nil
	for i := 0; i < len(batches) && c.at.grain != 1; i++ {
		if batches[i].Count > 0 {
			c.at.grain = integer.GCD(c.at.grain, batches[i].Weight)
		}
	}
	if !c.election.Weighted() {
		return
	}
	c.heaviestFirst = sync.OnceValue(func() []int32 {
		order := make([]int32, len(batches))
		for i := range order {
			order[i] = int32(i)
		}
		slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(batches[b].Weight, batches[a].Weight) })
		return order
	})
}
