package strategy

import (
	"cmp"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// This file orders the batches of a paper that has several contests. A batch is wanted only while
// one of the contests on its papers is open.

// each yields the view of each contest, which is cv itself where there is one contest.
func (cv *countView) each(yield func(int, *countView) bool) {
	if cv.contests == nil {
		yield(0, cv)
	}
	for i := range cv.contests {
		if !yield(i, &cv.contests[i]) {
			return
		}
	}
}

// open returns the contests that still want ballots: those with no apparent verdict or, once all
// have one, those whose verdict waits for a wider margin.
func (cv *countView) open() (open core.ContestSet) {
	for i, contest := range cv.each {
		if !contest.decided() || cv.decided() && contest.awaitsMargin() {
			open |= 1 << i
		}
	}
	return open
}

// farthest returns the greatest distance of any contest that has no apparent verdict.
func (cv *countView) farthest(distance func(*countView) int64) (most int64) {
	for _, contest := range cv.each {
		if !contest.decided() {
			most = max(most, distance(contest))
		}
	}
	return most
}

// firstFor returns the first of the pulls whose papers have one of the contests, or noBatch.
func firstFor(cv *countView, contests core.ContestSet, pulls []Pull) int {
	for _, pull := range pulls {
		if cv.Election().ContestsIn(pull.Batch)&contests != 0 {
			return pull.Batch
		}
	}
	return noBatch
}

// skipping follows a fixed order, and passes over the batches that are no longer wanted.
type skipping struct{ rounder }

func (s skipping) clone() chooser { return skipping{s.rounder.clone().(rounder)} }

func (s skipping) next(cv *countView) int {
	open := cv.open()
	if batch := s.rounder.next(cv); cv.Election().ContestsIn(batch)&open != 0 {
		return batch
	}
	return firstFor(cv, open, s.rounder.order(cv))
}

func (s skipping) order(cv *countView) []Pull {
	open := cv.open()
	return slices.DeleteFunc(s.rounder.order(cv), func(p Pull) bool { return cv.Election().ContestsIn(p.Batch)&open == 0 })
}

// A bottleneck runs least-waste for each contest, and follows the one whose needs the others are
// least likely to meet along the way. That is the open contest which is on the fewest unopened
// papers, since papers opened for it also serve the contests that are on more. Among equals it is
// the contest with the highest expected cost to its verdict.
type bottleneck struct {
	plans []*leastWaste // by contest
	parts [][]core.Step // scratch, by contest
}

// nearlyAsCostly is the share of the highest expected cost at which a contest may keep the batch in
// hand. Without that allowance, two close contests would take turns at sending the clerk elsewhere.
const nearlyAsCostly = 0.85

func startBottleneck(cv *countView) *bottleneck {
	b := &bottleneck{parts: make([][]core.Step, len(cv.contests))}
	for _, contest := range cv.each {
		b.plans = append(b.plans, newLeastWaste(contest))
	}
	return b
}

func (b *bottleneck) clone() chooser {
	clone := &bottleneck{plans: slices.Clone(b.plans), parts: make([][]core.Step, len(b.parts))}
	for i, l := range b.plans {
		clone.plans[i] = l.clone().(*leastWaste)
	}
	return clone
}

func (b *bottleneck) observe(cv *countView, steps []core.Step) {
	for _, s := range steps {
		for i, part := range cv.Election().ContestSteps(s) {
			b.parts[i] = append(b.parts[i], part)
		}
	}
	for i, contest := range cv.each {
		b.plans[i].observe(contest, b.parts[i])
		b.parts[i] = b.parts[i][:0]
	}
}

func (b *bottleneck) next(cv *countView) int {
	_, batch := b.choose(cv)
	return batch
}

// choose returns the contest to follow and its batch, or noBatch if no open contest has a ballot available.
func (b *bottleneck) choose(cv *countView) (contest, batch int) {
	var narrowest []int
	var fewest int64
	for i := range cv.open().All {
		switch ballots := cv.contests[i].Ballots(); {
		case ballots.Available() == 0:
		case narrowest == nil || ballots.Unopened() < fewest:
			narrowest, fewest = []int{i}, ballots.Unopened()
		case ballots.Unopened() == fewest:
			narrowest = append(narrowest, i)
		}
	}
	cost := func(i int) float64 { return b.plans[i].plan.get().ExpectedCost }
	slices.SortStableFunc(narrowest, func(i, j int) int { return cmp.Compare(cost(j), cost(i)) })
	batch = noBatch
	for _, i := range narrowest {
		if cost(i) < nearlyAsCostly*cost(narrowest[0]) {
			break
		}
		cv.contests[i].hand = cv.hand
		choice := b.plans[i].next(&cv.contests[i])
		if batch == noBatch || choice == cv.hand {
			contest, batch = i, choice
		}
		if choice == cv.hand || !cv.has(cv.hand) {
			break
		}
	}
	return contest, batch
}

func (b *bottleneck) why(cv *countView, batch int) string {
	i, _ := b.choose(cv)
	return say("%.40s sets the order. %s", cv.contests[i].Election().Title, b.plans[i].why(&cv.contests[i], batch))
}
