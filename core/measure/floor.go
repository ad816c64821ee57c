package measure

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// ErrNoFloor comes with an outcome whose proof is not a matter of totals: that of a ranked
// count, write-ins that contend for one of several seats, or a quorum that is open.
var ErrNoFloor = errors.New("there is no floor for this kind of result")

// Floor returns the outcome that the real votes lead to, and what someone who knew
// each batch's true shares would spend to prove it. Actual is as in [Simulation].
//
// That is the cheapest mix of whole and part batches that meets the outcome's
// [core.Proof], where part of a batch yields its share of the batch's votes and pays
// that share of one fetch. A lucky shuffle can come in a little lower. A tie takes every
// ballot. What a miscount adds is left out.
func Floor(ctx context.Context, c *core.Count, actual []core.Counted) (core.Outcome, float64, error) {
	ballots, err := asBallots(c.Election(), actual)
	if err != nil {
		return core.Outcome{}, 0, err
	}
	return FloorOfBallots(ctx, c, ballots)
}

// FloorOfBallots is [Floor] for real votes that are given as a [Simulation]'s Ballots are.
func FloorOfBallots(ctx context.Context, c *core.Count, ballots []core.Step) (core.Outcome, float64, error) {
	u, err := newUrns(c, ballots)
	if err != nil {
		return core.Outcome{}, 0, err
	}
	if outcome, decided := c.Apparent(); decided {
		return outcome, 0, nil
	}
	e, end := c.Election(), c.Clone()
	costs := make([]float64, len(e.Batches))
	for i, b := range e.Batches {
		costs[i] = b.Cost * float64(c.Batch(i).Unopened())
		steps := []core.Step{{Kind: core.SetAside, Batch: i, N: -c.Batch(i).Aside}}
		if c.Batch(i).Unopened() > 0 {
			costs[i] += b.FetchCost
			steps = append(steps, core.Step{Kind: core.Fetch, Batch: i, N: 1})
		}
		if err := end.Apply(append(steps, u.batch(i)...)...); err != nil {
			return core.Outcome{}, 0, err
		}
	}
	outcome, _ := end.Apparent()
	if e.Rule.HasRounds() || e.Contests != nil || c.Quorum() == core.QuorumOpen || outcome.Kind == core.WriteIns && max(e.Rule.SeatCount(), e.Rule.Runoff) > 1 {
		return outcome, 0, ErrNoFloor
	}
	// Blanks that move the line also change how it is rounded, so a condition can
	// ask for up to one vote more than the verdict does.
	var spare float64
	if e.Rule.Base(end.Tally()) != e.Rule.Base(c.Tally()) {
		spare = 1
	}
	proofs := c.Proofs()
	if outcome.Kind == core.SeatsOpen || outcome.Kind != core.Tie && len(outcome.Candidates) > 1 {
		// There are too many ways to fill several seats for all to be listed.
		proofs = []core.Proof{e.Rule.ProofOfSeats(c.Tally(), outcome.Candidates)}
	}
	for _, proof := range proofs {
		if proof.Outcome.Kind == outcome.Kind && slices.Equal(proof.Outcome.Candidates, outcome.Candidates) {
			cost, err := cheapestCover(ctx, costs, gains(e, u, proof.Conditions, spare))
			return outcome, wholeBallots(e, cost), err
		}
	}
	return outcome, end.Spent() - c.Spent(), nil
}

// gains returns, for each condition, the share of it that each whole batch meets,
// after taking spare off its need.
func gains(e *core.Election, u *urns, conditions []core.Condition, spare float64) [][]float64 {
	var rows [][]float64
	for _, condition := range conditions {
		need := condition.Need - spare
		if need <= 0 {
			continue
		}
		row := make([]float64, len(e.Batches))
		for batch, b := range e.Batches {
			for _, s := range u.batch(batch) {
				row[batch] += float64(s.N) * min(float64(b.Weight)*condition.GainOf(s.Marking()), need) / need
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// wholeBallots rounds a cost up to a number of ballots, if they all cost the same.
func wholeBallots(e *core.Election, cost float64) float64 {
	each := e.Batches[0].Cost
	if each == 0 || slices.ContainsFunc(e.Batches, func(b core.Batch) bool { return b.Cost != each || b.FetchCost > 0 }) {
		return cost
	}
	const slack = 1e-4 // of a ballot, for rounding error
	return each * math.Ceil(cost/each-slack)
}
