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

// runTrial counts to the verdict, using up the picker and the source. Ballots that the
// strategy is sure to ask for in a row are drawn singly but entered as one stack,
// which gives the same count for a fraction of the work.
func runTrial(ctx context.Context, p *strategy.Picker, source voteSource, random ballotRandom, meter *meter) (sums, error) {
	c := p.Count()
	spent, ballots, hand := c.Spent(), c.Ballots().Unopened(), noBatch
	touched := make([]bool, len(c.Election().Batches))
	stack := newStack(c.Election())
	s := sums{trials: 1}
	var reported, askAt int64
	for entries := 0; !ended(c); entries++ {
		if entries%lookEvery == 0 && ctx.Err() != nil {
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
			if err := fetch(p, batch); err != nil {
				return sums{}, err
			}
			hand, askAt = batch, s.opened+shortStreak
		}
		n := int64(1)
		if s.opened >= askAt {
			if n = min(p.Streak(), maxStack); n < shortStreak {
				askAt = s.opened + 4*shortStreak
			}
		}
		if err := p.Apply(stack.draw(source, random, batch, c.Batch(batch).Opened, n)...); err != nil {
			return sums{}, err
		}
		if s.opened += n; s.opened-reported >= reportEvery {
			meter.add(s.opened - reported)
			reported = s.opened
		}
	}
	meter.add(ballots - reported)
	s.cost = c.Spent() - spent
	return s, nil
}

// A stack sorts drawn ballots into piles.
type stack struct {
	piles []int64 // by vote, from core.Spoiled up
	steps []core.Step
}

func newStack(e *core.Election) *stack {
	return &stack{piles: make([]int64, len(e.Candidates)-int(core.Spoiled))}
}

// draw returns the steps that open n ballots of the batch, after those opened
// before. They are good until the next call.
func (s *stack) draw(source voteSource, random ballotRandom, batch int, before, n int64) []core.Step {
	s.steps = s.steps[:0]
	pile := func(v core.Vote, n int64) {
		s.steps = append(s.steps, core.Step{Kind: core.Open, Batch: batch, Vote: v, N: n})
	}
	if n == 1 {
		pile(source.draw(batch, random.roll(batch, before)), 1)
		return s.steps
	}
	clear(s.piles)
	for i := range n {
		s.piles[source.draw(batch, random.roll(batch, before+i))-core.Spoiled]++
	}
	for kind, n := range s.piles {
		if n > 0 {
			pile(core.Spoiled+core.Vote(kind), n)
		}
	}
	return s.steps
}
