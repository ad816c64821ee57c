package measure

import (
	"cmp"
	"slices"
	"sort"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// A bundle is ballots that one table counts together.
type bundle struct {
	strategy.Pull
	number int
	piles  []core.Step // the ballots counted once, in order; kept only if there is a miscount
	worth  float64     // of a second count
}

func (b *bundle) once(yield func(core.Marking, int64) bool) {
	for _, s := range b.piles {
		if !yield(s.Marking(), s.N) {
			return
		}
	}
}

// reread returns the steps that count so many more of the bundle's ballots again, and find no
// slip. The bundle is confirmed only with its last ballot.
func (b *bundle) reread(ballots int64, last bool) []core.Step {
	steps := []core.Step{{Kind: core.Reread, Batch: b.Batch, N: ballots}}
	if last {
		for _, s := range b.piles {
			s.Kind = core.Confirm
			steps = append(steps, s)
		}
		b.piles = nil
	}
	return steps
}

// shelves holds the bundles that have been counted once, by the table that counted them.
type shelves []shelf

type shelf struct {
	bundles []*bundle
	ranked  int // so many of them, from the first, are in order of rising worth
}

func newShelves(tables int) shelves { return make(shelves, tables) }

func (s shelves) put(b *bundle, table int) { s[table].bundles = append(s[table].bundles, b) }

// byWorth orders bundles by rising worth, and equals from the newest to the oldest.
func byWorth(a, b *bundle) int { return cmp.Or(cmp.Compare(a.worth, b.worth), b.number-a.number) }

// takeBest removes the bundle that is most worth a second count at the table, or returns
// nil. A table gets one of its own only if it is alone. The outcome must never change.
func (s shelves) takeBest(e *core.Election, o core.Outcome, table int) (best *bundle) {
	var from *shelf
	for i := range s {
		if len(s[i].bundles) == 0 || i == table && len(s) > 1 {
			continue
		}
		if b := s[i].best(e, o); best == nil || byWorth(b, best) > 0 {
			best, from = b, &s[i]
		}
	}
	if best != nil {
		from.ranked--
		from.bundles = from.bundles[:from.ranked]
	}
	return best
}

func (s *shelf) best(e *core.Election, o core.Outcome) *bundle {
	if s.ranked < len(s.bundles) {
		for _, b := range s.bundles[s.ranked:] {
			b.worth = strategy.SecondCountWorth(&e.Batches[b.Batch], b.N, o, b.once)
		}
		slices.SortFunc(s.bundles, byWorth)
		s.ranked = len(s.bundles)
	}
	return s.bundles[s.ranked-1]
}

// secondCounts estimates the ballots to count again before an apparent verdict is certain,
// and their cost, without knowing the bundles. It takes each to be a fair mix of the votes,
// so that a second count helps only by lowering the number that may be misread.
func secondCounts(c *core.Count) (ballots int64, cost float64) {
	e, once, survives := c.Election(), c.Once(), c.Survives()
	ballots = int64(sort.Search(int(once), func(n int) bool { return e.Miscount.Of(once-int64(n)) <= survives }))
	for i := range e.Batches {
		cost += float64(c.Batch(i).Opened) * e.Batches[i].Cost
	}
	return ballots, cost * float64(ballots) / float64(max(c.Ballots().Opened, 1))
}
