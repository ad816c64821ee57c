package measure

import (
	"context"
	"errors"
	"fmt"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/sample"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// A CallEffort is the mean work of drawing bundles until each contest is called or certain.
type CallEffort struct {
	Opened     float64 // ballots
	Margin     float64 // half the width of a 95% interval for Opened
	Fetches    float64 // draws from another batch than the one before, the first included
	CountedOff float64 // papers moved from the top of a batch to its bottom
	Cost       float64 // of the ballots, their second counts and the fetches, and not of counting off
	Called     float64 // the share of trials that ended in a call, and not in a verdict
}

// ToCall simulates the early call of a count in which nothing is opened, each trial with a seed of
// its own. It uses Trials, Seed, Actual, Ballots and Progress. Every batch lies in a random order.
func (s Simulation) ToCall(ctx context.Context, c *core.Count) (CallEffort, error) {
	if s.Trials < 2 || !c.Election().Sampled() || c.Ballots().Opened > 0 {
		return CallEffort{}, errors.New("simulating a call takes at least 2 trials, an election with a risk, and a count that has not begun")
	}
	source, err := s.source(c)
	if err != nil {
		return CallEffort{}, err
	}
	meter := &meter{report: s.Progress, total: float64(s.Trials)}
	totals, err := s.runTrials(ctx, 1, func(ctx context.Context, _ int, random ballotRandom) (sums, error) {
		defer meter.add(1)
		return drawToCall(ctx, c.Clone(), source.refill(), random)
	})
	if err != nil {
		return CallEffort{}, err
	}
	total := totals[0]
	e, n := total.estimate(), float64(s.Trials)
	return CallEffort{
		Opened: e.Opened, Margin: e.TimeMargin, Fetches: e.Changes, Cost: e.Cost,
		CountedOff: total.countedOff / n, Called: float64(total.called) / n,
	}, nil
}

// drawToCall is one trial. It uses up the count and the source. The time that it returns is the
// ballots opened, so that those get a margin.
func drawToCall(ctx context.Context, c *core.Count, source voteSource, random ballotRandom) (t sums, err error) {
	e, hand := c.Election(), noBatch
	draws, test := sample.NewDraws(fmt.Sprintf("%020d", uint64(random)), c, strategy.BundleOf(e)), sample.NewTest(c)
	var steps []core.Step
	for test.Wants(c) && err == nil {
		d, more := draws.Next()
		if !more { // with a miscount, the verdict still waits for second counts
			break
		}
		steps = steps[:0]
		for i := range d.Size {
			steps = append(steps, core.Opening(d.Batch, source.draw(d.Batch, random.roll(d.Batch, c.Batch(d.Batch).Opened+i)), 1))
		}
		test.Add(d, func(yield func(core.Marking, int64) bool) {
			for i := 0; i < len(steps) && yield(steps[i].Marking(), 1); i++ {
			}
		})
		if e.Miscount != (core.Miscount{}) {
			steps = append(steps, core.Step{Kind: core.Reread, Batch: d.Batch, N: d.Size})
		}
		if d.Batch != hand {
			steps, hand = append(steps, core.Step{Kind: core.Fetch, Batch: d.Batch, N: 1}), d.Batch
			t.changes++
		}
		t.opened, t.countedOff = t.opened+d.Size, t.countedOff+float64(d.Skip)
		err = errors.Join(c.Apply(steps...), ctx.Err())
	}
	if t.trials, t.cost.mean, t.time.mean = 1, c.Spent(), float64(t.opened); !ended(c) {
		t.called = 1
	}
	return t, err
}
