package strategy

import (
	"fmt"
	"slices"
	"sync"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/optimum"
	"github.com/ballotroom/ballotroom/core/internal/waste"
)

const (
	endgameBallots    = 32
	plansPerRemainder = 64
	handSlack         = 0.005
)

// leastWaste opens the ballot least likely to turn out unnecessary.
type leastWaste struct {
	seen    []int64 // opened ballots by candidate
	plan    *lazyPlan
	stale   struct{ ballots, weight int64 } // to be handled before the next plan
	first   int                             // no batch before this place in the plan has a ballot available
	endgame solver
}

type lazyPlan struct {
	snapshot waste.Snapshot
	once     sync.Once
	plan     *waste.Plan
}

func (l *lazyPlan) get() *waste.Plan {
	l.once.Do(func() { l.plan = waste.NewPlan(&l.snapshot) })
	return l.plan
}

func startLeastWaste(t *table) (chooser, error) {
	limit := optimum.Limit{States: 60_000, Moves: 10_000}
	l := &leastWaste{seen: ballotsSeen(t), endgame: solver{limit: limit}}
	if t.Ballots().Unopened() <= endgameBallots && !t.Decided() {
		l.endgame.first, _ = optimum.New(t.Count, limit)
	}
	l.replan(t)
	return l, nil
}

// ballotsSeen estimates from the tally how many opened ballots were for each
// candidate. It is exact where weights are equal.
func ballotsSeen(t *table) []int64 {
	e := t.Election()
	seen := make([]int64, len(e.Candidates))
	var weight int64
	for i := range e.Batches {
		weight += t.Batch(i).Opened * e.Batches[i].Weight
	}
	if weight == 0 {
		return seen
	}
	for v, votes := range t.Tally().Votes {
		if e.Counted.Votes != nil {
			votes -= e.Counted.Votes[v]
		}
		seen[v] = votes / (weight / t.Ballots().Opened)
	}
	return seen
}

func (l *leastWaste) replan(t *table) {
	e := t.Election()
	batches := make([]waste.Ballots, len(e.Batches))
	for i := range batches {
		b := t.Batch(i)
		batches[i] = waste.Ballots{Opened: int32(b.Opened), Unopened: int32(b.Unopened())}
	}
	l.plan = &lazyPlan{snapshot: waste.Snapshot{Election: e, Tally: t.Tally().Clone(), Batches: batches, Seen: slices.Clone(l.seen)}}
	l.stale.ballots, l.stale.weight = t.Ballots().Unopened()/plansPerRemainder, t.Tally().Unopened/plansPerRemainder
	l.first = 0
}

func (l *leastWaste) observe(t *table, steps []core.Step) {
	due := false
	for _, s := range steps {
		if s.N < 0 || s.Kind == core.Resize {
			l.first = 0
		}
		if s.Kind == core.SetAside {
			continue
		}
		if s.Kind != core.Resize && s.Vote >= 0 {
			l.seen[s.Vote] += s.N
		}
		n := max(s.N, -s.N)
		l.stale.ballots -= n
		l.stale.weight -= n * t.Election().Batches[s.Batch].Weight
		unplanned := l.plan.snapshot.Batches[s.Batch].Unopened == 0 && t.Batch(s.Batch).Unopened() > 0
		due = due || unplanned || l.stale.ballots < 0 || l.stale.weight < 0
	}
	if due {
		l.replan(t)
	}
}

func (l *leastWaste) exact(t *table) []optimum.Option {
	if t.Ballots().Unopened() > endgameBallots {
		return nil
	}
	return l.endgame.options(t)
}

func (l *leastWaste) next(t *table) int {
	if options := l.exact(t); len(options) > 0 {
		return bestOption(options, t.hand, 0).Batch
	}
	plan := l.plan.get()
	for !t.has(int(plan.Order[l.first])) {
		l.first++
	}
	best := int(plan.Order[l.first])
	if t.has(t.hand) && float64(plan.Waste[t.hand]-plan.Waste[best]) <= handSlack*t.Election().Batches[t.hand].Cost {
		return t.hand
	}
	return best
}

func (l *leastWaste) why(t *table, batch int) string {
	if options := l.exact(t); len(options) > 0 {
		return whyOption(options, batch)
	}
	return fmt.Sprintf("It risks the least wasted effort: the chance that the verdict could do without it is about %.0f%%.", 100*l.plan.get().Unneeded[batch])
}

func (l *leastWaste) clone() chooser {
	clone := *l
	clone.seen, clone.endgame = slices.Clone(l.seen), l.endgame.clone()
	return &clone
}
