package core_test

import (
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
)

// Proofs taken at the start must be met just when their outcome is certain. Blanks that
// lower the line also change its rounding, so there they may be out by under a vote.
func TestAProofIsMetWhenItsOutcomeIsCertain(t *testing.T) {
	for seed := range uint64(2000) {
		r := ballottest.Rand(seed)
		e := ballottest.Any(r, 12)
		c := ballottest.Count(e)
		proofs, base := e.Rule.Proofs(c.Tally()), e.Rule.Base(c.Tally())
		if c.Decided() != (len(proofs) == 0) {
			t.Fatalf("seed %d: %d proofs, and Decided is %v", seed, len(proofs), c.Decided())
		}
		for !c.Decided() {
			batch, v := r.IntN(len(e.Batches)), core.Vote(r.IntN(len(e.Candidates)+1)-1)
			if c.Apply(ballottest.Open(batch, v)) != nil {
				continue
			}
			var margin float64
			if e.Rule.Base(c.Tally()) != base {
				margin = 1
			}
			outcome, _ := c.Outcome()
			listed := outcome.Kind == "" || outcome.Kind == core.Tie
			for _, proof := range proofs {
				var needs []float64
				for i := range proof.Conditions {
					condition := &proof.Conditions[i]
					condition.Need -= float64(e.Batches[batch].Weight) * condition.Gain(v)
					needs = append(needs, condition.Need)
				}
				short, certain := slices.Max(needs), reflect.DeepEqual(proof.Outcome, outcome)
				if certain && short > margin || !certain && short <= -margin {
					t.Fatalf("seed %d: the proof of %v is %v short, and the outcome is %v", seed, proof.Outcome, short, outcome)
				}
				listed = listed || certain
			}
			if !listed {
				t.Fatalf("seed %d: %v had no proof", seed, outcome)
			}
		}
	}
}

// With seats, marks and options, a proof that is met means its outcome, and winners who
// are certain have met theirs.
func TestProofsWithSeatsMarksAndOptions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawRoom(t)
		if r.Voters = (core.Voters{}); r.Rule.OfValid && r.Rule.Needed(ballottest.Count(r.Election).Tally()) == 1 {
			return // a lone candidate's line does not move with the base
		}
		start := ballottest.Count(r.Election)
		c := r.count(t)
		outcome, decided := c.Apparent()
		var margin float64 // as above
		if r.Rule.Base(c.Tally()) != r.Rule.Base(start.Tally()) {
			margin = 1
		}
		_, listed := start.Apparent()
		for _, proof := range start.Proofs() {
			var needs []float64
			for _, condition := range proof.Conditions {
				for _, b := range r.ballots {
					condition.Need -= float64(b.weight*int64(min(b.readings, 1))) * condition.GainOf(b.says)
				}
				needs = append(needs, condition.Need)
			}
			short, certain := slices.Max(needs), reflect.DeepEqual(proof.Outcome, outcome)
			// A seat that is won with no vote, against an empty pool, takes every ballot, as a tie does.
			unvoted := slices.ContainsFunc(outcome.Candidates, func(v core.Vote) bool { return c.Tally().Votes[v] == 0 })
			if !certain && short <= -margin || certain && outcome.Kind != core.WriteIns && !unvoted && short > margin {
				t.Fatalf("the proof of %v is %v short, and the outcome is %v", proof.Outcome, short, outcome)
			}
			listed = listed || certain
		}
		// Under a threshold, only some of the ways to fill seats are listed. A seat that no write-in takes needs every ballot.
		fillsPlaces := r.Rule.SeatCount() > 1 || !r.Rule.OneMark() || r.Rule.Runoff > 0
		vacant := outcome.Kind == core.Winner && len(outcome.Candidates) < r.Rule.SeatCount()
		unlisted := r.Rule.HasThreshold() && fillsPlaces || r.Rule.HasWriteIn && vacant
		if decided && outcome.Kind != core.Tie && !listed && !unlisted {
			t.Fatalf("%v had no proof", outcome)
		}
	})
}

func TestTheProofOfARunoffNamesTheWriteInsWhenTheyAreSureOfAPlace(t *testing.T) {
	c := ballottest.Count(&core.Election{
		Rule:       core.Rule{Kind: core.Absolute, Runoff: 2, HasWriteIn: true, WriteIn: 1},
		Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Write-in"}, {Name: "Ben"}},
		Counted:    core.Counted{Votes: []int64{4, 3, 0}},
		Batches:    []core.Batch{{Name: "Box", Count: 2, Weight: 1}},
	})
	var kinds []core.OutcomeKind
	for _, proof := range c.Proofs() {
		kinds = append(kinds, proof.Outcome.Kind)
	}
	if want := []core.OutcomeKind{core.Winner, core.WriteIns}; !slices.Equal(slices.Compact(kinds), want) {
		t.Errorf("the proofs are of %v, want %v", kinds, want)
	}
}
