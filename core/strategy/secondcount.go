package strategy

import (
	"iter"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// awaitsMargin reports whether the tallies name a winner, but the verdict waits until it
// would survive the election's miscount.
func (cv *countView) awaitsMargin() bool {
	return cv.decided() && cv.Quorum() != core.QuorumOpen && !cv.Decided()
}

// cheapestVotes returns the batch that widens a lead most cheaply: any vote that is
// opened is one fewer that a rival could have.
func cheapestVotes(cv *countView) int {
	s := newSweep(cv, byCostPerVote)
	if cv.contests != nil {
		return firstFor(cv, cv.open(), s.pulls(cv))
	}
	return s.next(cv)
}

// wantsSecondCount reports whether a table should count a bundle again, and not open a new one.
func (p *Picker) wantsSecondCount(r *Request) bool {
	cv := &p.view
	if !r.CheckAll && (cv.Election().Miscount == core.Miscount{} || !cv.awaitsMargin()) {
		return false
	}
	if r.free(cv.Count) == 0 {
		return true
	}
	if cv.contests != nil && cv.awaitsMargin() {
		for i := range cv.open().All {
			if r.freeFor(cv, i) == 0 {
				return true
			}
		}
	}
	_, firm := cv.Firm().Apparent() // otherwise the verdict waits for ballots in doubt, and not for the miscount
	return firm && p.PrefersSecondCount()
}

// PrefersSecondCount reports whether counting ballots again should bring the verdict
// more cheaply than opening more. It is false unless the tallies already name a winner.
func (p *Picker) PrefersSecondCount() bool {
	if p.view.awaitsMargin() {
		for _, contest := range p.view.each {
			if contest.awaitsMargin() && prefersSecondCount(contest) {
				return true
			}
		}
	}
	return false
}

func prefersSecondCount(cv *countView) bool {
	if cv.Ballots().Available() == 0 {
		return true
	}
	e := cv.Election()
	var share, openedCost, heaviest float64
	if e.Miscount.Den > 0 {
		share = float64(e.Miscount.Num) / float64(e.Miscount.Den)
	}
	for i := range e.Batches {
		if opened := cv.Batch(i).Opened; opened > 0 {
			openedCost += float64(opened) * e.Batches[i].Cost
			heaviest = max(heaviest, float64(e.Batches[i].Weight))
		}
	}
	// Both ways are measured in misreadings still to be covered. A ballot opened covers
	// about half of one, and adds its share; a ballot read again takes its share away.
	once := cv.Once()
	lacking := float64(max(e.Miscount.Of(once)-cv.Survives(), 1))
	next := &e.Batches[cheapestVotes(cv)]
	gain := min(float64(next.Weight)/heaviest, 1)/2 - share
	rereads := min(lacking/share, float64(once))
	return gain <= 0 || rereads*openedCost/float64(cv.Ballots().Opened) < lacking/gain*next.Cost
}

// SecondCountWorth returns how much a second count of a bundle does for its cost to
// confirm the outcome. The bundle has size ballots of the batch, and once yields those
// that have had one reading, in piles. Each is one fewer that may be misread, and the
// winners' own matter twice as much. A bundle that costs nothing is worth +Inf. With
// several contests, those whose outcome is left empty need no confirming.
func SecondCountWorth(b *core.Batch, size int64, o core.Outcome, once iter.Seq2[core.Marking, int64]) float64 {
	var help int64
	credit := func(o core.Outcome, m core.Marking, n int64) {
		if help += n; slices.ContainsFunc(o.Candidates, m.Has) {
			help += n
		}
	}
	for m, n := range once {
		if o.Contests == nil {
			credit(o, m, n)
		}
		for i, contest := range o.Contests {
			if contest.Kind != "" && !b.Omits.Has(i) {
				credit(contest, m.Part(i), n)
			}
		}
	}
	if help == 0 {
		return 0
	}
	return float64(help) / float64(size) * float64(b.Weight) / b.Cost
}
