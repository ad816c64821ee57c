package strategy

import "github.com/ballotroom/ballotroom/core/internal/optimum"

// The end of a count is solved exactly once this few ballots are left and their solution is
// within the limit, which takes a few milliseconds.
const endingBallots = 32

var endingLimit = optimum.Limit{States: 60_000, Moves: 10_000}

// A plan is at its poorest where a few ballots outweigh many, so a weighted count of up to
// this many ballots is solved from the start if its solution is within the limit.
const weightedBallots = 256

var weightedLimit = optimum.Limit{States: 400_000, Moves: 60_000}

// maxWrongShare is the share of wrong priors past which a plan, which learns, does better
// than an exact solution, which takes the priors as written.
const maxWrongShare = 0.19

// An exactEnding hands least-waste's last ballots to the solver of optimal.
type exactEnding struct {
	solver solver
	from   int64 // unopened ballots; 0 where the solver does not know the rule, or would leave fetch costs out
}

func newExactEnding(cv *countView) exactEnding {
	e, unopened := cv.Election(), cv.Ballots().Unopened()
	if !e.Plain() || hasFetchCost(e) {
		return exactEnding{}
	}
	x := exactEnding{solver: solver{limit: endingLimit}, from: endingBallots}
	// A first solution is made now, so that every clone shares it.
	switch {
	case cv.decided():
	case unopened <= weightedBallots && e.Weighted():
		x.solver.first, _ = optimum.New(cv.Count, weightedLimit)
	case unopened <= endingBallots:
		x.solver.first, _ = optimum.New(cv.Count, endingLimit)
	}
	if x.solver.first != nil {
		x.from = max(x.from, unopened)
	}
	return x
}

// options returns the exact cost of each choice, or nothing if too much is left or the
// priors have proved wrong.
func (x *exactEnding) options(cv *countView, plan *lazyPlan) []optimum.Option {
	switch unopened := cv.Ballots().Unopened(); {
	case unopened > x.from, !plan.snapshot.Priors.Trusted() && plan.get().WrongShare() > maxWrongShare:
		return nil
	case unopened > endingBallots:
		return x.solver.first.Options(nil, cv.Count)
	}
	return x.solver.options(cv)
}

func (x *exactEnding) choose(cv *countView, options []optimum.Option) int {
	var slack float64
	if cv.has(cv.hand) {
		slack = ballotSlack * cv.Election().Batches[cv.hand].Cost
	}
	return bestOption(options, cv.hand, slack)
}
