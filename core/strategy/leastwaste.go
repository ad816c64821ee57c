package strategy

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/optimum"
)

// The endgame is solved exactly once this few ballots are left and their table is
// within the limit, which takes a few milliseconds.
const endgameBallots = 32

var endgameLimit = optimum.Limit{States: 60_000, Moves: 10_000}

// Another batch is fetched only if that should save more than both of these together.
const (
	ballotSlack = 0.005  // of the cost of each ballot left in the batch in hand
	fetchSlack  = 0.0005 // of all that the count has cost so far
)

// leastWaste opens the ballot least likely to turn out unnecessary, as package waste
// ranks them, and hands a small remainder to the solver of optimal. It generalises
// SBB, whose ballot is one that every proof needs. It has no proven bound.
//
// A step takes constant time, apart from those that call for a new plan.
type leastWaste struct {
	seen    []int64   // opened ballots by candidate
	plan    *lazyPlan // nil while the count is decided
	fresh   allowance // what may be opened before the next plan
	first   int       // no batch before this place in the plan has a ballot available
	endgame solver
}

func startLeastWaste(t *table) (chooser, error) {
	l := &leastWaste{seen: ballotsSeen(t), endgame: solver{limit: endgameLimit}}
	if !t.decided {
		l.replan(t)
		if t.Ballots().Unopened() <= endgameBallots {
			// Made now, so that every clone shares it.
			l.endgame.first, _ = optimum.New(t.Count, endgameLimit)
		}
	}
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
	each := float64(weight) / float64(t.Ballots().Opened)
	for v, votes := range t.Tally().Votes {
		if e.Counted.Votes != nil {
			votes -= e.Counted.Votes[v]
		}
		seen[v] = int64(float64(votes)/each + 0.5)
	}
	return seen
}

func (l *leastWaste) replan(t *table) {
	l.plan, l.fresh, l.first = newLazyPlan(t, l.seen), newAllowance(t), 0
}

func (l *leastWaste) observe(t *table, steps []core.Step) {
	due := l.plan == nil
	for _, s := range steps {
		if freed(s) > 0 {
			l.first = 0
			due = due || !l.plan.covers(s.Batch)
		}
		if s.Kind == core.SetAside {
			continue // a plan counts on these ballots coming back
		}
		if s.Kind != core.Resize && s.Vote >= 0 {
			l.seen[s.Vote] += s.N
		}
		l.fresh.spend(max(s.N, -s.N), t.Election().Batches[s.Batch].Weight)
	}
	switch {
	case t.decided:
		l.plan = nil
	case due || l.fresh.exceeded():
		l.replan(t)
	}
}

// exact returns the exact cost of each choice, or nothing if too much is left.
func (l *leastWaste) exact(t *table) []optimum.Option {
	if t.Ballots().Unopened() > endgameBallots {
		return nil
	}
	return l.endgame.options(t)
}

// best returns the plan's first batch with a ballot available.
func (l *leastWaste) best(t *table) int {
	order := l.plan.get().Order
	for !t.has(int(order[l.first])) {
		l.first++
	}
	return int(order[l.first])
}

// handSlack returns how much dearer than the best a ballot of the batch in hand may be.
func handSlack(t *table) float64 {
	if !t.has(t.hand) {
		return 0
	}
	return ballotSlack*t.Election().Batches[t.hand].Cost + fetchSlack*t.Spent()/float64(t.Batch(t.hand).Available())
}

func (l *leastWaste) next(t *table) int {
	if options := l.exact(t); len(options) > 0 {
		return bestOption(options, t.hand, handSlack(t))
	}
	best, risks := l.best(t), l.plan.get().Risks
	if t.has(t.hand) && risks[t.hand].Regret <= risks[best].Regret+handSlack(t) {
		return t.hand
	}
	return best
}

// streak lasts to the next plan or the endgame: until then the risks stand, and the
// slack of the batch in hand only grows.
func (l *leastWaste) streak(t *table, batch int) (votes int64) {
	weight := t.Election().Batches[batch].Weight
	more := min(l.fresh.ballots, l.fresh.weight/weight, t.Ballots().Unopened()-endgameBallots-1, t.Batch(batch).Available()-1)
	return (1 + max(more, 0)) * weight
}

func (l *leastWaste) why(t *table, batch int) string {
	if options := l.exact(t); len(options) > 0 {
		return whyOption(t, options, batch)
	}
	plan := l.plan.get()
	reason := "and no other ballot within reach risks less wasted cost"
	if batch != l.best(t) {
		reason = "and fetching another batch would save too little to be worth it"
	}
	return say("%s. The chance that this ballot proves unnecessary is %s, %s.",
		whatIsLikeliest(t, plan.Likeliest), roughly(plan.Risks[batch].Unneeded), reason)
}

func whatIsLikeliest(t *table, outcome core.Outcome) string {
	switch {
	case outcome.Kind == core.Winner && t.Election().Rule.IsMotion:
		return "The motion looks likely to be carried"
	case outcome.Kind == core.Winner:
		return say("%.60s looks likeliest to win", t.name(outcome.Candidates[0])) // the numbers must fit too
	case t.Election().Rule.IsMotion:
		return "The motion looks likely to fail"
	}
	return "The likeliest result is no majority"
}

// roughly writes an estimated chance, which is never quite 0 or 1.
func roughly(chance float64) string {
	switch {
	case chance < 0.01:
		return "under 1%"
	case chance > 0.99:
		return "over 99%"
	}
	return say("about %.0f%%", 100*chance)
}

func (l *leastWaste) clone() chooser {
	clone := *l
	clone.seen, clone.endgame = slices.Clone(l.seen), l.endgame.clone()
	return &clone
}
