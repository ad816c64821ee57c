package measure

import (
	"context"
	"errors"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// ErrTooLarge means that a decision tree has too many branches to walk.
var ErrTooLarge = errors.New("too many ways for the count to go to work through them all; simulate it instead")

const (
	maxChoices = 800_000 // in a tree
	maxDepth   = 200     // unopened ballots
	fewBatches = 64      // a picker with more is dearer to copy, so fewer choices are allowed
)

// Exact returns the expected effort if every vote follows its batch's prior, by
// walking the whole decision tree. It returns [ErrTooLarge], quickly, past 200
// unopened ballots or 800,000 choices (fewer, in proportion, past 64 batches).
// An election of 13 ballots and 3 candidates always fits.
//
// It returns that error too for a count in bundles, or of ballots with several marks or a
// ranking, since there a tally does not tell how the count goes on.
func Exact(ctx context.Context, p *strategy.Picker) (Effort, error) {
	return walk(ctx, p, maxChoices, nil)
}

// A tree adds up the branches of a decision tree, each by its chance.
type tree struct {
	election *core.Election
	start    *core.Count
	shares   map[int][]float64 // by batch and candidate
	choices  int               // that may still be visited
	effort   Effort
}

// walk returns the expected effort, if the tree holds at most limit choices. It
// also calls ending, if that is not nil, with outcomes whose chances add up to 1.
func walk(ctx context.Context, p *strategy.Picker, limit int, ending func(core.Outcome, float64)) (Effort, error) {
	c := p.Count()
	if outcome, ok := c.Outcome(); ok {
		if ending != nil {
			ending(outcome, 1)
		}
		return Effort{}, nil
	}
	if e := c.Election(); c.Ballots().Unopened() > maxDepth || !e.Rule.OneMark() || hasBundles(e) {
		return Effort{}, ErrTooLarge
	}
	limit = limit * fewBatches / max(len(c.Election().Batches), fewBatches)
	t := &tree{election: c.Election(), start: c, shares: map[int][]float64{}, choices: limit}
	var ballots []int
	for i := range t.election.Batches {
		for range c.Batch(i).Unopened() {
			ballots = append(ballots, i)
			t.shares[i] = shares(t.election, i)
		}
	}
	if t.survey(c.Tally().Clone(), ballots, 1, ending); t.choices < 0 {
		return Effort{}, ErrTooLarge
	}
	t.choices = limit
	if err := t.visit(ctx, p.Clone(), noBatch, 1); err != nil {
		return Effort{}, err
	}
	return t.effort, nil
}

// survey walks the tree of file order on a bare tally, which is far quicker than
// asking a strategy. Any other order has the same outcomes, and a tree of much
// the same size.
func (t *tree) survey(tally core.Tally, ballots []int, chance float64, ending func(core.Outcome, float64)) {
	if t.election.Rule.Decided(tally) {
		if ending != nil {
			outcome, _ := t.election.Rule.Outcome(tally)
			ending(outcome, chance)
		}
		return
	}
	t.choices--
	weight := t.election.Batches[ballots[0]].Weight
	tally.Unopened -= weight
	for v, share := range t.shares[ballots[0]] {
		if share > 0 && t.choices >= 0 {
			tally.Votes[v] += weight
			t.survey(tally, ballots[1:], chance*share, ending)
			tally.Votes[v] -= weight
		}
	}
}

// visit adds the subtree of an undecided count that is reached with the given
// chance. It uses p up.
func (t *tree) visit(ctx context.Context, p *strategy.Picker, hand int, chance float64) error {
	if t.choices--; t.choices < 0 {
		return ErrTooLarge
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	batch, err := next(p)
	if err != nil {
		return err
	}
	b := &t.election.Batches[batch]
	t.effort.Cost += chance * b.Cost
	t.effort.Opened += chance
	if hand != noBatch && hand != batch {
		t.effort.Changes += chance
	}
	if batch != inHand(p) {
		t.effort.Cost += chance * b.FetchCost
	}
	if p.Count().Batch(batch).Opened == t.start.Batch(batch).Opened {
		t.effort.Touched += chance
	}

	// Copying a picker is the dear part, so a vote that decides the count needs no
	// copy, and the last vote that does not takes p itself.
	tally := p.Count().Tally()
	tally.Votes = append(make([]int64, 0, 8), tally.Votes...)
	tally.Unopened -= b.Weight
	undecided := make([]core.Vote, 0, 8)
	for v, share := range t.shares[batch] {
		tally.Votes[v] += b.Weight
		if share > 0 && !t.election.Rule.Decided(tally) {
			undecided = append(undecided, core.Vote(v))
		}
		tally.Votes[v] -= b.Weight
	}
	for i, v := range undecided {
		branch := p
		if i < len(undecided)-1 {
			branch = p.Clone()
		}
		if err := branch.Apply(core.Step{Kind: core.Open, Batch: batch, Vote: v, N: 1}); err != nil {
			return err
		}
		if err := t.visit(ctx, branch, batch, chance*t.shares[batch][v]); err != nil {
			return err
		}
	}
	return nil
}
