package measure

import (
	"context"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
)

const (
	lookEvery   = 16      // entries between a trial's looks at its context
	reportEvery = 4096    // ballots between reports of its progress
	maxStack    = 1 << 16 // ballots in one entry
	shortStreak = 8       // ballots; fewer do not repay the asking
)

// A trial is one simulated count. It uses up its picker and its source.
type trial struct {
	picker *strategy.Picker
	source voteSource
	random ballotRandom
	meter  *meter

	spent             float64 // before it began
	ballots, reported int64   // to be dealt with, and those that the meter knows of
	touched           []bool  // by batch
	sums              sums

	piles []int64 // scratch, by vote from core.Spoiled up
	steps []core.Step
}

func newTrial(p *strategy.Picker, source voteSource, random ballotRandom, meter *meter) trial {
	c := p.Count()
	return trial{
		picker: p, source: source, random: random, meter: meter, spent: c.Spent(), ballots: c.Ballots().Unopened(),
		touched: make([]bool, len(c.Election().Batches)), piles: make([]int64, len(c.Election().Candidates)-int(core.Spoiled)),
	}
}

// runDesk counts to the verdict at one desk with no bundles. Ballots that the strategy is
// sure to ask for in a row are drawn singly but entered as one stack, which gives the same
// count for a fraction of the work.
func runDesk(ctx context.Context, t trial) (sums, error) {
	p, c, hand := t.picker, t.picker.Count(), noBatch
	var askAt int64
	for entries := 0; !ended(c); entries++ {
		if entries%lookEvery == 0 && ctx.Err() != nil {
			return sums{}, ctx.Err()
		}
		batch, err := next(p)
		if err != nil {
			return sums{}, err
		}
		if batch != hand {
			if err := fetch(p, batch); err != nil {
				return sums{}, err
			}
			t.turn(&hand, batch)
			askAt = t.sums.opened + shortStreak
		}
		n := int64(1)
		if t.sums.opened >= askAt {
			if n = min(p.Streak(), maxStack); n < shortStreak {
				askAt = t.sums.opened + 4*shortStreak
			}
		}
		if err := p.Apply(t.draw(batch, n)...); err != nil {
			return sums{}, err
		}
		t.opened(n)
	}
	return t.finish(0, c.Spent()-t.spent), nil
}

// turn notes that a clerk with one batch in hand opens a ballot of the given one.
func (t *trial) turn(hand *int, batch int) {
	if *hand != noBatch && *hand != batch {
		t.sums.changes++
	}
	if *hand = batch; !t.touched[batch] {
		t.touched[batch] = true
		t.sums.touched++
	}
}

func (t *trial) opened(ballots int64) {
	if t.sums.opened += ballots; t.sums.opened-t.reported >= reportEvery {
		t.meter.add(t.sums.opened - t.reported)
		t.reported = t.sums.opened
	}
}

// finish returns the trial's sums, given the cost that its count does not know of.
func (t *trial) finish(unrecorded, time float64) sums {
	t.meter.add(t.ballots - t.reported)
	t.sums.trials, t.sums.cost.mean, t.sums.time.mean = 1, t.picker.Count().Spent()-t.spent+unrecorded, time
	return t.sums
}

// draw returns the steps that open the batch's next n ballots. They are good until the
// next call.
func (t *trial) draw(batch int, n int64) []core.Step {
	before := t.picker.Count().Batch(batch).Opened
	t.steps = t.steps[:0]
	for i := range n {
		if m := t.source.draw(batch, t.random.roll(batch, before+i)); n == 1 || m.Marks != "" {
			t.steps = append(t.steps, core.Opening(batch, m, 1))
		} else {
			t.piles[m.Vote-core.Spoiled]++
		}
	}
	if n > 1 {
		for kind, n := range t.piles {
			if n > 0 {
				t.steps = append(t.steps, core.Opening(batch, core.Marking{Vote: core.Spoiled + core.Vote(kind)}, n))
			}
		}
		clear(t.piles)
	}
	return t.steps
}
