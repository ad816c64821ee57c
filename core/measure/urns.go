package measure

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// asBallots returns the steps that open ballots with the given totals, one mark on each.
func asBallots(e *core.Election, actual []core.Counted) ([]core.Step, error) {
	if len(actual) != len(e.Batches) {
		return nil, fmt.Errorf("the results have %d boxes, and the election has %d", len(actual), len(e.Batches))
	}
	if !e.Rule.OneMark() {
		return nil, errors.New("totals do not say what each ballot does where it has several marks or a ranking; give the ballots themselves")
	}
	var steps []core.Step
	for i, votes := range actual {
		if votes.Votes != nil && len(votes.Votes) != len(e.Candidates) {
			return nil, fmt.Errorf("the results of %s have %d candidates, and the election has %d", e.Batches[i].Name, len(votes.Votes), len(e.Candidates))
		}
		for kind, n := range append([]int64{votes.Spoiled, votes.Blank}, votes.Votes...) {
			if n != 0 {
				steps = append(steps, core.Opening(i, core.Marking{Vote: core.Spoiled + core.Vote(kind)}, n))
			}
		}
	}
	return steps, nil
}

// urns is a voteSource that holds each batch's real ballots, and deals them shuffled.
type urns struct {
	piles  []core.Step // in order of batch; they never change
	starts []int       // of each batch's piles, and then their end
	left   []int64     // by pile
	totals []int64     // of left, by batch
}

// newUrns refuses ballots that are not exactly the count's unopened ones.
func newUrns(c *core.Count, ballots []core.Step) (*urns, error) {
	e := c.Election()
	u := &urns{piles: slices.Clone(ballots), starts: make([]int, len(e.Batches)+1), totals: make([]int64, len(e.Batches))}
	slices.SortStableFunc(u.piles, func(a, b core.Step) int { return cmp.Compare(a.Batch, b.Batch) })
	for _, s := range u.piles {
		if s.Kind != core.Open || s.Batch < 0 || s.Batch >= len(e.Batches) {
			return nil, errors.New("the results hold a step that opens no box of the election")
		}
		if s.N < 0 || s.N > core.MaxBallots {
			return nil, fmt.Errorf("the results of %s hold %d, which is not a number of ballots", e.Batches[s.Batch].Name, s.N)
		}
		if err := e.CheckMarking(s.Marking()); err != nil {
			return nil, fmt.Errorf("the results of %s: %w", e.Batches[s.Batch].Name, err)
		}
		u.left = append(u.left, s.N)
		u.totals[s.Batch] += s.N
		u.starts[s.Batch+1]++
	}
	for i, total := range u.totals {
		if want := c.Batch(i).Unopened(); total != want {
			return nil, fmt.Errorf("the results of %s add up to %d ballots, and it holds %d", e.Batches[i].Name, total, want)
		}
		u.starts[i+1] += u.starts[i]
	}
	return u, nil
}

// batch returns the steps that open all of a batch.
func (u *urns) batch(i int) []core.Step { return u.piles[u.starts[i]:u.starts[i+1]] }

func (u *urns) draw(batch int, roll uint64) core.Marking {
	place, _ := bits.Mul64(roll, uint64(u.totals[batch]))
	pile := u.starts[batch]
	for ; place >= uint64(u.left[pile]); pile++ {
		place -= uint64(u.left[pile])
	}
	u.left[pile]--
	u.totals[batch]--
	return u.piles[pile].Marking()
}

func (u *urns) refill() voteSource {
	return &urns{u.piles, u.starts, slices.Clone(u.left), slices.Clone(u.totals)}
}
