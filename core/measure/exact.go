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
	maxChoices = 800_000 // in a tree; 13 ballots and 3 candidates always fit
	maxDepth   = 200     // unopened ballots
)

// Exact returns the expected effort if every vote follows its batch's prior, by
// walking the whole decision tree. It returns [ErrTooLarge], quickly, past 200
// unopened ballots or 800,000 choices; 13 ballots and 3 candidates always fit.
func Exact(ctx context.Context, p *strategy.Picker) (Effort, error) {
	t, err := walk(ctx, p, maxChoices)
	if err != nil {
		return Effort{}, err
	}
	return t.effort, nil
}

// A tree adds up the branches of a decision tree, each by its chance.
type tree struct {
	election *core.Election
	shares   [][]float64 // by batch and candidate; nil for a batch with nothing unopened
	choices  int         // that may still be visited
	effort   Effort
}

func walk(ctx context.Context, p *strategy.Picker, limit int) (*tree, error) {
	c := p.Count()
	t := &tree{election: c.Election(), choices: limit}
	if c.Decided() {
		return t, nil
	}
	if c.Ballots().Unopened() > maxDepth {
		return nil, ErrTooLarge
	}
	t.shares = make([][]float64, len(t.election.Batches))
	var ballots []int
	for i := range t.shares {
		for range c.Batch(i).Unopened() {
			ballots = append(ballots, i)
		}
		if c.Batch(i).Unopened() > 0 {
			t.shares[i] = shares(t.election, i)
		}
	}
	if !t.fits(c.Tally().Clone(), ballots) {
		return nil, ErrTooLarge
	}
	t.choices = limit
	return t, t.visit(ctx, p.Clone(), noBatch, 1)
}

func shares(e *core.Election, batch int) []float64 {
	shares := make([]float64, len(e.Candidates))
	for v := range shares {
		shares[v] = e.Batches[batch].Share(v, len(shares))
	}
	return shares
}

// fits walks the tree of file order on a bare tally, which is far quicker than
// asking a strategy. Other orders have trees of much the same size.
func (t *tree) fits(tally core.Tally, ballots []int) bool {
	if t.election.Rule.Decided(tally) {
		return true
	}
	t.choices--
	weight := t.election.Batches[ballots[0]].Weight
	tally.Unopened -= weight
	for v, share := range t.shares[ballots[0]] {
		if share > 0 && t.choices >= 0 {
			tally.Votes[v] += weight
			t.fits(tally, ballots[1:])
			tally.Votes[v] -= weight
		}
	}
	return t.choices >= 0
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
