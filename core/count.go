package core

import (
	"maps"
	"slices"
)

// Ballots says what has become of the ballots of one batch, or of all batches.
type Ballots struct {
	Size   int64
	Opened int64
	Aside  int64 // unopened, and out of reach for now
	Unsure int64 // the part of Size that may not exist, since a box was not counted first
}

// Least returns how many ballots are known to exist.
func (b Ballots) Least() int64 { return max(b.Size-b.Unsure, b.Opened) }

// UpTo reports whether Size is only the most that there can be.
func (b Ballots) UpTo() bool { return b.Least() < b.Size }

// Available returns how many ballots can be opened now.
func (b Ballots) Available() int64 { return b.Size - b.Opened - b.Aside }

// Unopened returns how many votes are unknown, set-aside ballots included.
func (b Ballots) Unopened() int64 { return b.Size - b.Opened }

// A Count is the state of an election being counted. It changes by [Step] only,
// and takes memory in proportion to the batches and the different markings, not the
// ballots.
type Count struct {
	election *Election
	batches  []Ballots
	total    Ballots
	method   method
	at       position // with no vote misread
	spent    sum
	fullCost sum
	quorum   QuorumState

	confirmedTotal int64             // ballots
	confirmedIn    map[int]int64     // ballots by batch
	confirmedAs    map[Marking]int64 // weight by marking
	heaviestFirst  func() []int32    // the batches; nil where weights are equal

	contests []*Count // see [Count.Contests]; nil for one contest
	firm     *Count   // see [Count.Firm]; nil while no ballot is in doubt
}

// NewCount validates the election and returns a count with nothing opened.
func NewCount(e *Election) (*Count, error) {
	if err := e.Validate(); err != nil {
		return nil, err
	}
	return newCount(e), nil
}

func newCount(e *Election) *Count {
	c := &Count{election: e, batches: make([]Ballots, len(e.Batches)), method: paperRule{}}
	if e.Contests == nil {
		c.method = e.Rule.kind().start(&e.Rule, len(e.Candidates))
	}
	c.startTally()
	c.weigh()
	for i := range e.Batches {
		for _, s := range arrival(i, &e.Batches[i]) {
			c.moveBallots(s)
		}
		c.fullCost.add(e.Batches[i].FetchCost)
	}
	for i := range e.Contests {
		c.contests = append(c.contests, newCount(e.Contest(i)))
	}
	c.judgeQuorum()
	return c
}

// startTally gives a count whose method is new the votes that were known beforehand, and no others.
func (c *Count) startTally() {
	c.at.Tally, c.at.readings = c.election.CountedTally(), newReadings(c.election)
	for _, b := range c.election.Counted.Ballots {
		c.method.record(b.Marking, b.Weight)
		c.method.confirm(b.Marking, b.Weight)
	}
}

// arrival returns the steps that bring a batch's ballots into a count.
func arrival(index int, b *Batch) [2]Step {
	steps := [2]Step{{Kind: Resize, Batch: index, N: b.Count}, {Kind: Unsure, Batch: index}}
	if b.UpTo {
		steps[1].N = b.Count
	}
	return steps
}

// Clone returns an independent copy of the count.
func (c *Count) Clone() *Count {
	clone := *c
	clone.batches = slices.Clone(c.batches)
	clone.method = c.method.clone()
	clone.at.Tally, clone.at.readings = c.at.Tally.Clone(), c.at.readings.clone()
	clone.confirmedIn, clone.confirmedAs = maps.Clone(c.confirmedIn), maps.Clone(c.confirmedAs)
	if c.firm != nil {
		clone.firm = c.firm.Clone()
	}
	clone.contests = slices.Clone(c.contests)
	for i, contest := range c.contests {
		clone.contests[i] = contest.Clone()
	}
	return &clone
}

// Election returns what is being counted, with the batches added and the candidates withdrawn since.
func (c *Count) Election() *Election { return c.election }

// Batch returns the state of the batch with the given index.
func (c *Count) Batch(i int) Ballots { return c.batches[i] }

// Ballots returns the state of all batches together.
func (c *Count) Ballots() Ballots { return c.total }

// Tally returns the votes so far. The result shares memory with the count: do not
// modify it, and clone it to keep it past the next step.
func (c *Count) Tally() Tally { return c.at.Tally }

// Decided reports whether the result is certain: the same however the unopened ballots
// and those in doubt are filled in, and whichever ballots the election's [Miscount] allows
// to be misread. With several contests, all must be certain. Nothing is certain while the quorum is open.
func (c *Count) Decided() bool {
	if c.quorum != QuorumMet {
		return c.quorum == QuorumMissed
	}
	if c.contests != nil {
		return c.every((*Count).Decided)
	}
	if !c.method.decided(&c.at) {
		return false
	}
	if c.firm != nil {
		return c.firm.Decided()
	}
	return c.election.Miscount == Miscount{} || c.survivesMiscount()
}

// VerdictBounds says what [Count.Decided] answers here in any version of this package, whether
// its test is sharper or duller than this one's: always true if surely is set, and never true
// unless possibly is. It makes no search, so it suits the checking of a stored count.
func (c *Count) VerdictBounds() (surely, possibly bool) {
	if c.quorum != QuorumMet {
		return c.Decided(), c.Decided()
	}
	if c.contests != nil {
		surely = true
		possibly = c.every(func(contest *Count) bool {
			sure, possible := contest.VerdictBounds()
			surely = surely && sure
			return possible
		})
		return surely, possibly
	}
	e := c.election
	misread := e.Miscount != Miscount{}
	if c.method.exact(misread, c.heaviestFirst != nil) {
		surely = c.Decided()
		return surely, surely
	}
	if misread || e.Rule.hasPool() || e.Rule.SeatCount() > 1 || !e.Rule.HasRounds() {
		return false, true
	}
	// Every test finds a winner who has more than half of all the votes.
	t := c.Firm().at.Tally
	return 2*t.Votes[e.Rule.leader(t.Votes)] > t.Total(), true
}

// Outcome returns the result, and false if it is not certain yet.
func (c *Count) Outcome() (Outcome, bool) {
	if !c.Decided() {
		return Outcome{}, false
	}
	return c.outcome(), true
}

// apparent reports whether there is a verdict if every first reading is right.
func (c *Count) apparent() bool { return c.quorum != QuorumOpen && c.Settled() }

// Settled reports whether no vote is wanted if every first reading is right: the quorum is missed,
// or the votes have only one outcome. More papers may still have to be found for an open quorum.
func (c *Count) Settled() bool {
	if c.contests != nil {
		return c.every((*Count).Settled)
	}
	return c.quorum == QuorumMissed || c.method.decided(&c.at)
}

// outcome returns the apparent verdict, which there must be.
func (c *Count) outcome() Outcome {
	all := Outcome{Kind: Contests}
	if c.quorum == QuorumMissed {
		all.Kind = NoQuorum
	} else if c.contests == nil {
		return c.method.outcome(&c.at)
	}
	for _, contest := range c.contests {
		all.Contests = append(all.Contests, contest.outcome())
	}
	return all
}

// Spent returns the cost so far: of the ballots opened, of second counts and of fetching.
func (c *Count) Spent() float64 { return c.spent.value() }

// FullCost returns the cost of fetching every batch once and opening every ballot.
func (c *Count) FullCost() float64 { return c.fullCost.value() }

// A sum keeps the rounding error of each addition (Knuth's two-sum), so that a
// cost added and taken back leaves no trace.
type sum struct{ rounded, lost float64 }

func (s *sum) add(x float64) {
	next := s.rounded + x
	kept := next - s.rounded
	s.lost += (s.rounded - (next - kept)) + (x - kept)
	s.rounded = next
}

func (s sum) value() float64 { return max(s.rounded+s.lost, 0) }
