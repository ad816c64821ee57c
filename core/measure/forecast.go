package measure

import (
	"context"
	"errors"
	"math/rand/v2"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// An Outlook says how a count is likely to end, if the priors are right. For a paper with several
// contests it gives the cost only.
type Outlook struct {
	Win    []float64 // each candidate's chance of being elected, with no tie
	Nobody float64   // the chance of a tie, of no majority, or of seats left open
	Cost   float64   // expected cost still to come at one desk, second counts included
	Exact  bool      // otherwise every figure is an estimate from a sample
}

// What a forecast may spend.
const (
	forecastChoices = 5_000   // in a tree that is walked whole
	endingShares    = 400_000 // one candidate's share of one batch, over all endings drawn
	minEndings      = 10
	maxEndings      = 10_000
	runoffPiles     = 100_000 // of like ballots, over all runoffs drawn
	maxRunoffs      = 100
	forecastEntries = 8_000 // given to the strategy, over all trials
	maxForecastRuns = 200
)

// Forecast returns the outlook from the present state of p. It is exact close to
// the end of a count, and otherwise a sample that the seed fixes. Its work is
// bounded by the number of batches, however many ballots they hold.
func Forecast(ctx context.Context, p *strategy.Picker, seed uint64) (Outlook, error) {
	c := p.Count()
	o := Outlook{Win: make([]float64, len(c.Election().Candidates))}
	add := func(outcome core.Outcome, chance float64) {
		if outcome.Kind == core.Winner || outcome.Kind == core.SeatsOpen {
			for _, v := range outcome.Candidates {
				o.Win[v] += chance
			}
		}
		if outcome.Kind != core.Winner && outcome.Contests == nil {
			o.Nobody += chance
		}
	}

	effort, err := walk(ctx, p, forecastChoices, add)
	if !errors.Is(err, ErrTooLarge) {
		o.Cost, o.Exact = effort.Cost, true
		return o, err
	}
	clear(o.Win)
	o.Nobody = 0
	r := rand.New(rand.NewPCG(seed, 0))
	if c.Election().Contests != nil {
		o.Cost, err = roughCost(ctx, r, p)
		return o, err
	}
	endings := min(max(endingShares/(len(c.Election().Batches)*len(o.Win)), minEndings), maxEndings)
	draw := drawEndings
	if rule := c.Election().Rule; rule.HasRounds() || rule.HasThreshold() && !rule.OneMark() {
		piles := min(int64(len(c.Election().Batches)*len(o.Win)*likeBallots), c.Ballots().Unopened()+1)
		draw, endings = drawRunoffs, int(min(max(runoffPiles/piles, minEndings), maxRunoffs))
	}
	if err := draw(ctx, r, c, endings, func(outcome core.Outcome) { add(outcome, 1) }); err != nil {
		return Outlook{}, err
	}
	for v := range o.Win {
		o.Win[v] /= float64(endings)
	}
	o.Nobody /= float64(endings)
	o.Cost, err = roughCost(ctx, r, p)
	return o, err
}

// drawEndings calls f with the outcomes of n full counts. Who wins does not
// depend on the order, so no strategy is asked and each batch is drawn at once.
func drawEndings(ctx context.Context, r *rand.Rand, c *core.Count, n int, f func(core.Outcome)) error {
	e := c.Election()
	tallies := make([]core.Tally, n)
	for i := range tallies {
		tallies[i] = c.Tally().Clone()
		tallies[i].Unopened = 0
	}
	for batch, b := range e.Batches {
		if err := ctx.Err(); err != nil {
			return err
		}
		shares := shares(e, batch)
		for _, t := range tallies {
			credit := func(v core.Vote, n int64) { t.Votes[v] += n * b.Weight }
			if e.Rule.OneMark() {
				deal(r, c.Batch(batch).Unopened(), shares, credit)
			} else {
				dealMarks(r, e, c.Batch(batch).Unopened(), shares, credit)
			}
		}
	}
	for _, t := range tallies {
		outcome, _ := e.Rule.Outcome(t)
		f(outcome)
	}
	return nil
}

// drawRunoffs is drawEndings for a rule that needs the ballots and not just their tally.
func drawRunoffs(ctx context.Context, r *rand.Rand, c *core.Count, n int, f func(core.Outcome)) error {
	e := c.Election()
	for range n {
		var steps []core.Step
		for batch := range e.Batches {
			steps = append(steps, core.Step{Kind: core.SetAside, Batch: batch, N: -c.Batch(batch).Aside})
			steps = appendDealt(steps, r, e, batch, c.Batch(batch).Unopened())
		}
		end := c.Clone()
		if err := errors.Join(ctx.Err(), end.Apply(steps...)); err != nil {
			return err
		}
		outcome, _ := end.Apparent()
		f(outcome)
	}
	return nil
}

// roughCost returns the mean cost of a few simulated counts. Where the ballots
// are too many to open singly, it opens them in stacks. Second counts are estimated,
// since a picker does not know the bundles counted so far.
func roughCost(ctx context.Context, r *rand.Rand, start *strategy.Picker) (float64, error) {
	const minEntries = forecastEntries / 4 // that a large count is split into
	e, unopened := start.Count().Election(), start.Count().Ballots().Unopened()
	stack := max((unopened+minEntries-1)/minEntries, 1)
	runs := min(max(forecastEntries/(unopened/stack+int64(len(e.Batches))), 1), maxForecastRuns)
	var total float64
	var steps []core.Step
	for range runs {
		p := start.Clone()
		for c := p.Count(); !c.Decided(); {
			if err := ctx.Err(); err != nil {
				return 0, err
			}
			if p.PrefersSecondCount() {
				_, cost := secondCounts(c)
				total += cost
				break
			}
			batch, err := next(p)
			if err != nil {
				return 0, err
			}
			if ended(c) { // the lead is being widened
				pull, ok := p.NextBundle(strategy.Request{Hand: inHand(p), Most: stack})
				if !ok {
					break
				}
				batch = pull.Batch
			}
			if err := fetch(p, batch); err != nil {
				return 0, err
			}
			steps = appendDealt(steps[:0], r, e, batch, min(stack, c.Batch(batch).Available()))
			if err := p.Apply(steps...); err != nil {
				return 0, err
			}
		}
		total += p.Count().Spent() - start.Count().Spent()
	}
	return total / float64(runs), nil
}
