package sample

import (
	"iter"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// A Test calls each contest of an election once the sample is enough. With m contests, each has
// the election's risk divided by m.
type Test struct {
	election *core.Election
	contests []*contest
}

// NewTest starts the test of a count whose election is [core.Election.Sampled]. It takes the
// sizes of the batches and the votes counted beforehand, and no ballot that has been opened.
func NewTest(c *core.Count) *Test {
	t := &Test{election: c.Election()}
	risk, counts := t.election.Risk, c.Contests()
	for _, count := range counts {
		t.contests = append(t.contests, newContest(count, float64(risk.Den*int64(len(counts)))/float64(risk.Num)))
	}
	return t
}

// Clone returns an independent copy of the test.
func (t *Test) Clone() *Test {
	clone := &Test{election: t.election}
	for _, c := range t.contests {
		copied := *c
		copied.claims = nil
		for _, row := range c.claims {
			copied.claims = append(copied.claims, slices.Clone(row))
		}
		clone.contests = append(clone.contests, &copied)
	}
	return clone
}

// Add takes the next draw, with the number of its ballots that say each marking. The draws must
// come in order, with none left out, or the risk is void. Ballots that are missing count against
// every result. A contest that is not on the batch's papers passes over the draw.
func (t *Test) Add(d Draw, ballots iter.Seq2[core.Marking, int64]) {
	on, tallies := t.election.ContestsIn(d.Batch), make([]core.Tally, len(t.contests))
	for i := range on.All {
		tallies[i].Votes = make([]int64, len(t.contests[i].question.Candidates))
	}
	for m, n := range ballots {
		for i, part := range m.Parts(on) {
			t.contests[i].question.AddTo(&tallies[i], part, n)
		}
	}
	for i := range on.All {
		if c := t.contests[i]; c.call.Kind == "" {
			c.add(d.Size, tallies[i])
		}
	}
}

// Call returns the call of the contest with the index, and false if there is none yet. Further
// draws never change a call.
func (t *Test) Call(contest int) (core.Outcome, bool) {
	call := t.contests[contest].call
	return call, call.Kind != ""
}

// Nearness says how much of the evidence for a contest's call is in, from 0 to 1. It can fall.
func (t *Test) Nearness(contest int) float64 {
	_, nearness := t.contests[contest].nearest()
	return nearness
}

// Wants reports whether some contest of the count has neither a call nor a verdict.
func (t *Test) Wants(c *core.Count) bool {
	for i, count := range c.Contests() {
		if t.contests[i].call.Kind == "" && !count.Decided() {
			return true
		}
	}
	return false
}

// Done reports whether every contest is called.
func (t *Test) Done() bool {
	return !slices.ContainsFunc(t.contests, func(c *contest) bool { return c.call.Kind == "" })
}
