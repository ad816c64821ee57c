package strategy

import (
	"slices"
	"sync"

	"github.com/ballotroom/ballotroom/core/internal/waste"
)

// A lazyPlan is a snapshot whose plan is worked out when it is first wanted. Snapshots
// are taken at moments that follow from the steps alone, so a picker that catches up
// without being asked pays for one plan, and it is the plan that the live count had.
// Clones share it.
type lazyPlan struct {
	snapshot waste.Snapshot
	once     sync.Once
	plan     *waste.Plan
}

func newLazyPlan(t *table, seen []int64) *lazyPlan {
	e := t.Election()
	batches := make([]waste.Ballots, len(e.Batches))
	for i := range batches {
		b := t.Batch(i)
		batches[i] = waste.Ballots{Opened: int32(b.Opened), Unopened: int32(b.Unopened())}
	}
	return &lazyPlan{snapshot: waste.Snapshot{Election: e, Tally: t.Tally().Clone(), Batches: batches, Seen: slices.Clone(seen)}}
}

func (l *lazyPlan) get() *waste.Plan {
	l.once.Do(func() { l.plan = waste.NewPlan(&l.snapshot) })
	return l.plan
}

// covers reports whether the batch has a place in the plan.
func (l *lazyPlan) covers(batch int) bool { return l.snapshot.Batches[batch].Unopened > 0 }

// plansPerRemainder sets how long a plan lasts: for one such part of what is unopened.
const plansPerRemainder = 64

// An allowance is how much a count may change before its plan is out of date. It goes by
// weight as well as by ballots, since one heavy ballot can turn a race.
type allowance struct{ ballots, weight int64 }

func newAllowance(t *table) allowance {
	return allowance{t.Ballots().Unopened() / plansPerRemainder, t.Tally().Unopened / plansPerRemainder}
}

// spend takes off ballots of the given weight each. It stops once the allowance is
// exceeded, so that no run of steps can overflow it.
func (a *allowance) spend(ballots, weight int64) {
	if !a.exceeded() {
		a.ballots -= ballots
		a.weight -= ballots * weight
	}
}

func (a *allowance) exceeded() bool { return a.ballots < 0 || a.weight < 0 }
