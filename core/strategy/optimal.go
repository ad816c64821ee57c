package strategy

import (
	"context"
	"fmt"
	"math"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/optimum"
)

var (
	// startLimit is the largest election that is solved: half a gigabyte and a few seconds.
	startLimit = optimum.Limit{States: 64_000_000, Moves: 3_000_000}
	// midCountLimit is the most that is solved afresh while a clerk waits.
	midCountLimit = optimum.Limit{States: 8_000_000, Moves: 400_000}
)

// roundingSlack is the share of an expected cost within which two count as equal.
const roundingSlack = 1e-12

// Optimum returns the least expected cost, over all strategies, that is still to be
// paid from c. It takes the priors to be right, no vote to be blank, ballots set aside
// to be within reach, and fetches to be free. It refuses an election that is too large, as
// the strategy "optimal" does, and returns the context's error if that ends first.
func Optimum(ctx context.Context, c *core.Count) (float64, error) {
	if _, decided := c.Apparent(); decided {
		return 0, nil
	}
	if err := plainRules(c.Election().Rule); err != nil {
		return 0, fmt.Errorf("the strategy %q %w", "optimal", err)
	}
	whole, ok := optimum.New(c, startLimit)
	if !ok {
		return 0, tooLargeToSolve(c)
	}
	return whole.Cost(ctx)
}

func tooLargeToSolve(c *core.Count) error {
	return fmt.Errorf("this election is too large for optimal: %d unopened ballots and %d candidates make too many states "+
		"to work through (the limit is about 19 different ballots with 3 candidates); use least-waste, which comes close",
		c.Ballots().Unopened(), len(c.Election().Candidates))
}

// optimal opens the ballot that makes the expected cost least.
type optimal struct {
	solver solver
}

func startOptimal(cv *countView) (chooser, error) {
	o := &optimal{solver: solver{limit: midCountLimit}}
	if !cv.decided() {
		var ok bool
		if o.solver.first, ok = optimum.New(cv.Count, startLimit); !ok {
			return nil, tooLargeToSolve(cv.Count)
		}
	}
	return o, nil
}

func (o *optimal) next(cv *countView) int {
	if options := o.solver.options(cv); len(options) > 0 {
		return bestOption(options, cv.hand, 0)
	}
	return new(listed).next(cv)
}

func (o *optimal) why(cv *countView, batch int) string {
	if options := o.solver.options(cv); len(options) > 0 {
		return whyOption(cv, options, batch)
	}
	return "Too much is left to work out every order, so it is the next ballot in file order."
}

func (o *optimal) observe(*countView, []core.Step) {}

func (o *optimal) clone() chooser { return &optimal{solver: o.solver.clone()} }

// A solver keeps the solutions that give a count's exact costs. Solutions agree wherever
// they overlap, so it does not matter to the answer which of them is at hand.
type solver struct {
	first   *optimum.Solution // from the start of the count, or nil
	latest  *optimum.Solution // from a state that first does not cover, or nil
	limit   optimum.Limit     // for latest
	scratch []optimum.Option
}

// options returns the exact cost of each choice, or nothing if too much is left. The
// result is valid until the next call.
func (s *solver) options(cv *countView) []optimum.Option {
	for _, known := range [...]*optimum.Solution{s.first, s.latest} {
		if known == nil {
			continue
		}
		if s.scratch = known.Options(s.scratch[:0], cv.Count); len(s.scratch) > 0 {
			return s.scratch
		}
	}
	fresh, ok := optimum.New(cv.Count, s.limit)
	if !ok {
		return nil
	}
	s.latest, s.scratch = fresh, fresh.Options(s.scratch[:0], cv.Count)
	return s.scratch
}

func (s *solver) clone() solver { return solver{first: s.first, latest: s.latest, limit: s.limit} }

// bestOption returns the batch in hand if it costs at most slack more than the best,
// and otherwise the first of the best in file order.
func bestOption(options []optimum.Option, hand int, slack float64) int {
	least := math.Inf(1)
	for _, o := range options {
		least = min(least, o.Cost)
	}
	least += least * roundingSlack
	best := math.MaxInt
	for _, o := range options {
		if o.Batch == hand && o.Cost <= least+slack {
			return hand
		}
		if o.Cost <= least {
			best = min(best, o.Batch)
		}
	}
	return best
}

// whyOption gives the reason for the batch that bestOption chose.
func whyOption(cv *countView, options []optimum.Option, batch int) string {
	if len(options) == 1 {
		return "It is the only box with a ballot to open."
	}
	own, other := 0.0, math.Inf(1)
	for _, o := range options {
		if o.Batch == batch {
			own = o.Cost
		} else {
			other = min(other, o.Cost)
		}
	}
	const noticeable = 0.001
	lead := say("Every order of the %d ballots left was worked out. ", cv.Ballots().Unopened())
	switch {
	case other > own*(1+noticeable) && own > 0:
		return lead + say("Starting here costs least on average; the next best box would add %.1f%%.", 100*(other/own-1))
	case other < own*(1-noticeable):
		return lead + say("Another box would save %.1f%% on average, too little to be worth fetching it.", 100*(1-other/own))
	}
	return lead + "No other box does noticeably better."
}
