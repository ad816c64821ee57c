package measure

import (
	"context"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// How many ballots a trial opens between looks at its context, and between
// reports of its progress.
const (
	lookEvery   = 16
	reportEvery = 4096
)

// runTrial counts to the verdict, using up the picker and the box.
func runTrial(ctx context.Context, p *strategy.Picker, box box, die die, meter *meter) (sums, error) {
	c := p.Count()
	spent, ballots, hand := c.Spent(), c.Ballots().Unopened(), noBatch
	touched := make([]bool, len(c.Election().Batches))
	s := sums{trials: 1}
	for !c.Decided() {
		if s.opened%lookEvery == 0 && ctx.Err() != nil {
			return sums{}, ctx.Err()
		}
		batch, err := next(p)
		if err != nil {
			return sums{}, err
		}
		if batch != hand {
			if hand != noBatch {
				s.changes++
			}
			if !touched[batch] {
				touched[batch] = true
				s.touched++
			}
			hand = batch
		}
		vote := box.draw(batch, die.roll(batch, c.Batch(batch).Opened))
		if err := p.Apply(core.Step{Kind: core.Open, Batch: batch, Vote: vote, N: 1}); err != nil {
			return sums{}, err
		}
		if s.opened++; s.opened%reportEvery == 0 {
			meter.add(reportEvery)
		}
	}
	meter.add(ballots - s.opened + s.opened%reportEvery)
	s.cost = c.Spent() - spent
	return s, nil
}
