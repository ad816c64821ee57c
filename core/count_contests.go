package core

import (
	"iter"
	"slices"
)

// The count of a paper with several contests holds a count for each contest, over the same batches.
// Every step is passed on to the contests that are on its batch's papers, so each contest is judged
// exactly as if it were counted alone. The outer count keeps the batches and the cost.

// Contests returns the count of each contest, to read. A count of one contest is its own only one.
func (c *Count) Contests() []*Count {
	if c.contests == nil {
		return []*Count{c}
	}
	return c.contests
}

// Verdicts returns the verdict of each contest, or the zero Outcome for one that has none yet.
func (c *Count) Verdicts() (verdicts []Outcome) {
	for _, contest := range c.Contests() {
		outcome, _ := contest.Outcome()
		verdicts = append(verdicts, outcome)
	}
	return verdicts
}

// ContestSteps yields the part of a step that falls to each contest.
func (e *Election) ContestSteps(s Step) iter.Seq2[int, Step] {
	return func(yield func(int, Step) bool) {
		if s.Kind > Unsure {
			if contest := int(s.Contest); s.Kind == Withdraw || s.Kind == Lot {
				s.Contest = 0
				yield(contest, s)
			}
			return
		}
		for i, part := range s.Marking().Parts(e.ContestsIn(s.Batch)) {
			if s.Vote, s.Marks = part.Vote, part.Marks; !yield(i, s) {
				return
			}
		}
	}
}

// paperRefusal returns the reason, if any, why a step cannot be passed on to the contests.
func (c *Count) paperRefusal(s Step) error {
	if s.Kind == Resize {
		for i := range c.election.ContestsIn(s.Batch).All {
			if err := c.contests[i].refusal(s); err != nil {
				return err
			}
		}
	}
	if s.Vote == Paper {
		return c.election.checkCarried(s.Batch, s.Marking())
	}
	return nil
}

// every reports whether the test holds for all the contests of a paper.
func (c *Count) every(test func(*Count) bool) bool {
	return !slices.ContainsFunc(c.contests, func(contest *Count) bool { return !test(contest) })
}

// paperPhase returns the earliest phase among the contests that can go on.
func (c *Count) paperPhase() Phase {
	order := []Phase{Narrowing, HeadToHead, Confirming, Blocked, Checking, Decided}
	earliest := len(order) - 1
	for _, contest := range c.contests {
		earliest = min(earliest, slices.Index(order, contest.Phase()))
	}
	return order[earliest]
}

// paperSurvives returns the fewest misread papers that any contest survives.
func (c *Count) paperSurvives() int64 {
	least := c.Firm().Once()
	for _, contest := range c.contests {
		if n := contest.Survives(); n < contest.Firm().Once() || !contest.Firm().apparent() {
			least = min(least, n)
		}
	}
	return least
}

// paperRule is the method of the outer count. It has no candidates, so its tally holds only the
// papers that are blank or spoiled throughout.
type paperRule struct{ noVerdict }

func (paperRule) record(Marking, int64)    {}
func (paperRule) confirm(Marking, int64)   {}
func (paperRule) rounds(*position) []Round { return nil }
func (r paperRule) clone() method          { return r }

func (paperRule) credit(t *Tally, m Marking, weight int64) {
	if m.Vote == Paper {
		t.ExtraMarks -= weight // the paper adds no mark to Votes, so this keeps the tally's total right
	} else {
		*t.cell(m.Vote) += weight
	}
}
