package measure

import (
	"fmt"
	"iter"
	"math/bits"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// urns is a voteSource that holds each batch's real ballots, and deals them shuffled.
type urns struct {
	kinds int     // of vote, from core.Spoiled up
	left  []int64 // by batch and kind
}

// newUrns refuses votes that are not exactly those of the count's unopened ballots.
func newUrns(c *core.Count, actual []core.Counted) (*urns, error) {
	e := c.Election()
	if len(actual) != len(e.Batches) {
		return nil, fmt.Errorf("the results have %d batches, and the election has %d", len(actual), len(e.Batches))
	}
	u := &urns{kinds: len(e.Candidates) - int(core.Spoiled)}
	for i, votes := range actual {
		if votes.Votes == nil {
			votes.Votes = make([]int64, len(e.Candidates))
		}
		if len(votes.Votes) != len(e.Candidates) {
			return nil, fmt.Errorf("the results of %s have %d candidates, and the election has %d", e.Batches[i].Name, len(votes.Votes), len(e.Candidates))
		}
		u.left = append(append(u.left, votes.Spoiled, votes.Blank), votes.Votes...)
		var total int64
		for _, n := range u.batch(i) {
			if n < 0 || n > core.MaxBallots {
				return nil, fmt.Errorf("the results of %s hold %d, which is not a number of ballots", e.Batches[i].Name, n)
			}
			total += n
		}
		if want := c.Batch(i).Unopened(); total != want {
			return nil, fmt.Errorf("the results of %s add up to %d ballots, and it holds %d", e.Batches[i].Name, total, want)
		}
	}
	return u, nil
}

// votes yields each vote in the batch, with the number of ballots that bear it.
func (u *urns) votes(batch int) iter.Seq2[core.Vote, int64] {
	return func(yield func(core.Vote, int64) bool) {
		for kind, n := range u.batch(batch) {
			if n > 0 && !yield(core.Spoiled+core.Vote(kind), n) {
				return
			}
		}
	}
}

func (u *urns) batch(i int) []int64 { return u.left[i*u.kinds:][:u.kinds] }

func (u *urns) draw(batch int, roll uint64) core.Vote {
	left := u.batch(batch)
	var total int64
	for _, n := range left {
		total += n
	}
	place, _ := bits.Mul64(roll, uint64(total))
	var kind, below uint64
	for _, n := range left {
		below += uint64(n)
		kind += (below - 1 - place) >> 63 // place >= below
	}
	left[kind]--
	return core.Spoiled + core.Vote(kind)
}

func (u *urns) refill() voteSource { return &urns{u.kinds, slices.Clone(u.left)} }
