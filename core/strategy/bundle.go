package strategy

import "github.com/ballotroom/ballotroom/core"

// A Request is one table's call for a bundle.
type Request struct {
	Hand   int    // the batch that the table has in hand, or -1
	Held   []Pull // the unopened ballots in other bundles
	Tables int    // how many are at work, this one included
	Most   int64  // the size of a full bundle
}

// leastBundle is as far as bundles shrink near the verdict, while every table can have
// that many. Smaller ones would cost more in slips than they save in ballots.
const leastBundle = 5

// NextBundle returns the batch and the size of a table's next bundle, and false if no
// ballot is left to hand out. The strategy chooses the batch as if the ballots that
// other tables hold were set aside: they will be counted, but this table cannot have them.
func (p *Picker) NextBundle(r Request) (Pull, bool) {
	free := p.table.Ballots().Available()
	var held []core.Step
	for _, pull := range r.Held {
		if pull.N > 0 {
			held, free = append(held, core.Step{Kind: core.SetAside, Batch: pull.Batch, N: pull.N}), free-pull.N
		}
	}
	if free <= 0 {
		return Pull{}, false
	}
	view := p.Clone()
	if held != nil && view.Apply(held...) != nil {
		return Pull{}, false
	}
	t := &view.table
	t.hand = r.Hand
	batch, _ := view.Next()
	if t.awaitsMargin() {
		batch = cheapestVotes(t)
	}

	tables := int64(max(r.Tables, 1))
	size := min(r.Most, t.Batch(batch).Available(), ceilDiv(free, tables))
	if !t.decided {
		toVerdict := ceilDiv(t.toDecide(), t.Election().Batches[batch].Weight)
		size = min(size, max(ceilDiv(toVerdict, tables), leastBundle))
	}
	return Pull{batch, size}, true
}

// awaitsMargin reports whether the tallies name a winner, but the verdict waits until it
// would survive the election's miscount.
func (t *table) awaitsMargin() bool { return t.decided && !t.Decided() }

// cheapestVotes returns the batch that widens a lead most cheaply: any vote that is
// opened is one fewer that a rival could have.
func cheapestVotes(t *table) int {
	s := newSweep(t, byCostPerVote)
	return s.next(t)
}

// PrefersSecondCount reports whether counting ballots again should bring the verdict
// more cheaply than opening more. It is false unless the tallies already name a winner.
func (p *Picker) PrefersSecondCount() bool {
	t := &p.table
	if !t.awaitsMargin() {
		return false
	}
	if t.Ballots().Available() == 0 {
		return true
	}
	e := t.Election()
	var share, openedCost, heaviest float64
	if e.Miscount.Den > 0 {
		share = float64(e.Miscount.Num) / float64(e.Miscount.Den)
	}
	for i := range e.Batches {
		if opened := t.Batch(i).Opened; opened > 0 {
			openedCost += float64(opened) * e.Batches[i].Cost
			heaviest = max(heaviest, float64(e.Batches[i].Weight))
		}
	}
	// Both ways are measured in misreadings still to be covered. A ballot opened covers
	// about half of one, and adds its share; a ballot read again takes its share away.
	once := t.Once()
	lacking := float64(max(e.Miscount.Of(once)-t.Survives(), 1))
	next := &e.Batches[cheapestVotes(t)]
	gain := min(float64(next.Weight)/heaviest, 1)/2 - share
	rereads := min(lacking/share, float64(once))
	return gain <= 0 || rereads*openedCost/float64(t.Ballots().Opened) < lacking/gain*next.Cost
}
