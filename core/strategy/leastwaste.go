package strategy

import (
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/waste"
)

// Where a batch has no fetch cost, it is put down only if that should save more than
// both of these together.
const (
	ballotSlack = 0.005 // of the cost of each ballot left in it
	fetchSlack  = 0.01  // of the cost of an average batch
)

// A batch with a prior of its own was chosen with reason, and if it is put down it is most
// often fetched again. Its fetchSlack is the lesser of these, where that is more.
const (
	priorSlack     = 0.1   // of the cost of an average batch
	mostPriorSlack = 0.002 // of the cost of the whole count
)

// leastWaste opens the ballot least likely to turn out unnecessary, as package waste
// ranks them, and hands a small remainder to the solver of optimal. It generalises
// SBB, whose ballot is one that every proof needs. It has no proven bound.
//
// A plan ranks every batch, and lasts for many ballots. In between, a batch is reviewed
// on its own as its votes come in. Only a new plan takes time in proportion to the batches.
type leastWaste struct {
	plan    *lazyPlan
	fresh   allowance // what may happen before the next plan
	updates updates   // since the plan's snapshot
	reviews int64     // in the whole count
	first   int       // every batch before this place in the plan is reviewed, or has no ballot available
	ending  exactEnding
}

func startLeastWaste(cv *countView) (chooser, error) {
	if cv.contests != nil {
		return startBottleneck(cv), nil
	}
	return newLeastWaste(cv), nil
}

func newLeastWaste(cv *countView) *leastWaste {
	return &leastWaste{plan: firstPlan(cv), fresh: newAllowance(cv, 0), ending: newExactEnding(cv)}
}

func (l *leastWaste) observe(cv *countView, steps []core.Step) {
	due := false
	for _, s := range steps {
		if freed(s) > 0 {
			l.first = 0
			due = due || !l.plan.covers(s.Batch)
		}
		if s.Kind != core.SetAside { // a plan counts on those ballots coming back
			l.fresh.spend(max(s.N, -s.N), cv.Election().Batches[s.Batch].Weight)
		}
		if s.Kind == core.Open || s.Kind == core.Amend {
			l.updates.of(s.Batch, &l.plan.snapshot).sample.Add(cv.Election(), s.Marking(), s.N)
		}
	}
	for _, s := range steps {
		due = l.reviewIfDue(cv, s) || due
	}
	// The snapshot of a decided count has no proofs to plan for, so a withdrawn verdict needs a new one.
	if due || cv.hadVerdict || l.fresh.exceeded() {
		l.plan = l.plan.next(cv, l.updates.list)
		l.fresh, l.updates, l.first = newAllowance(cv, l.reviews), updates{list: l.updates.list[:0]}, 0
	}
}

// reviewIfDue reviews the step's batch if enough of it has been opened since the last
// time, or if its ballots under way have changed. It reports whether the batch is so large
// a part of the count that what was learnt calls for a new plan.
func (l *leastWaste) reviewIfDue(cv *countView, s core.Step) (replan bool) {
	now := cv.Batch(s.Batch)
	if s.Kind == core.Resize || now.Unopened() == 0 {
		return false
	}
	u := l.updates.of(s.Batch, &l.plan.snapshot)
	if s.Kind == core.SetAside {
		u.startReview(cv)
	}
	if s.Kind != core.Open || now.Opened < u.nextReview {
		return false
	}
	u.startReview(cv)
	u.nextReview = nextReview(now.Size, now.Opened)
	l.reviews++
	l.fresh.reviews--
	return now.Unopened()*cv.Election().Batches[s.Batch].Weight > cv.Tally().Unopened/plansPerRemainder
}

// risk returns the risk of a batch with a ballot available, as of its last review or else
// of the plan.
func (l *leastWaste) risk(cv *countView, batch int) waste.Risk {
	plan, u := l.plan.get(), l.updates.find(batch)
	reviewed := u != nil && u.review != nil
	switch fetched := batch == cv.hand && cv.Election().Batches[batch].FetchCost > 0; {
	case fetched && reviewed:
		return plan.Review(batch, u.review.state, true)
	case fetched:
		return plan.Review(batch, l.plan.snapshot.Batch(batch), true)
	case reviewed:
		return u.risk(plan)
	}
	return plan.Risks[batch]
}

// best returns the batch of least waste that has a ballot available.
func (l *leastWaste) best(cv *countView) int {
	plan, best := l.plan.get(), noBatch
	var least float64
	for ; l.first < len(plan.Order); l.first++ {
		batch := int(plan.Order[l.first])
		if u := l.updates.find(batch); cv.has(batch) && (u == nil || u.review == nil) {
			best, least = batch, plan.Risks[batch].Waste()
			break
		}
	}
	for at := range l.updates.list {
		if u := &l.updates.list[at]; u.review != nil && cv.has(u.batch) {
			if waste := u.risk(plan).Waste(); best == noBatch || waste < least || waste == least && u.batch < best {
				best, least = u.batch, waste
			}
		}
	}
	return best
}

// handSlack returns how much dearer than the best a ballot of the batch in hand may be,
// given the chance that the batch would have to be fetched again.
func (l *leastWaste) handSlack(cv *countView, needed float64) float64 {
	b, left := &cv.Election().Batches[cv.hand], float64(cv.Batch(cv.hand).Available())
	if b.FetchCost > 0 {
		return b.FetchCost * needed / left
	}
	batches := float64(len(cv.Election().Batches))
	share := fetchSlack / batches
	if l.plan.snapshot.Priors.Own(b.Prior) != nil {
		share = max(share, min(priorSlack/batches, mostPriorSlack))
	}
	return ballotSlack*b.Cost + share*cv.FullCost()/left
}

func (l *leastWaste) next(cv *countView) int {
	if options := l.ending.options(cv, l.plan); len(options) > 0 {
		return l.ending.choose(cv, options)
	}
	if !cv.has(cv.hand) {
		return l.best(cv)
	}
	hand := l.risk(cv, cv.hand)
	slack := l.handSlack(cv, max(1-hand.Unneeded, 0))
	if hand.Regret <= slack {
		return cv.hand
	}
	if best := l.best(cv); hand.Regret > l.risk(cv, best).Regret+slack {
		return best
	}
	return cv.hand
}

// streak lasts to the next plan, the batch's next review or the exact ending: until then
// the risks stand, and the slack of the batch in hand only grows.
func (l *leastWaste) streak(cv *countView, batch int) (votes int64) {
	weight, now := cv.Election().Batches[batch].Weight, cv.Batch(batch)
	if batch != cv.hand {
		return weight // once in hand, it is judged differently
	}
	review := nextReview(now.Size, now.Opened)
	if u := l.updates.find(batch); u != nil {
		review = u.nextReview
	}
	more := min(l.fresh.ballots, l.fresh.weight/weight, review-now.Opened-1, cv.Ballots().Unopened()-l.ending.from-1, now.Available()-1)
	return (1 + max(more, 0)) * weight
}

func (l *leastWaste) clone() chooser {
	clone := *l
	clone.updates, clone.ending.solver = l.updates.clone(), l.ending.solver.clone()
	return &clone
}
