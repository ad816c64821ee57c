package core_test

import (
	"reflect"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
)

func TestMiscountOf(t *testing.T) {
	for _, c := range []struct {
		miscount   core.Miscount
		text       string
		once, want int64
	}{
		{core.Miscount{}, "0", 50, 0},
		{core.Miscount{Ballots: 3}, "3", 50, 3},
		{core.Miscount{Ballots: 3}, "3", 2, 2},
		{core.Miscount{Num: 1, Den: 100}, "1%", 0, 0},
		{core.Miscount{Num: 1, Den: 100}, "1%", 100, 1},
		{core.Miscount{Num: 1, Den: 100}, "1%", 101, 2},
		{core.Miscount{Num: 7, Den: 1000}, "0.7%", core.MaxBallots, 14_000_000},
		{core.Miscount{Num: 1, Den: 3}, "1/3", 4, 2},
		{core.Miscount{Num: 100, Den: 100}, "100%", 7, 7},
	} {
		if got := c.miscount.Of(c.once); got != c.want || c.miscount.String() != c.text {
			t.Errorf("%v of %d is %d, want %s and %d", c.miscount, c.once, got, c.text, c.want)
		}
	}
}

func TestSecondCountsAreCheckedAndCanBeTakenBack(t *testing.T) {
	for _, m := range []core.Marking{{Vote: 0}, core.MarkingOf(0, 1)} {
		e := election(core.Rule{Kind: core.Relative, Seats: len(m.Candidates())}, 3, 5, 1, 1)
		e.Miscount.Ballots = 3
		step := func(kind core.StepKind, batch int, n int64) core.Step {
			return core.Step{Kind: kind, Batch: batch, Vote: m.Vote, Marks: m.Marks, N: n}
		}
		c := ballottest.Count(e)
		if err := c.Apply(step(core.Open, 0, 5), step(core.Open, 1, 2), core.Step{Batch: 1, Vote: 2, N: 3}); err != nil {
			t.Fatal(err)
		}
		facts := func(c *core.Count) []any { return []any{c.Phase(), c.Once(), c.Survives(), c.Tally().Total()} }
		expect := func(c *core.Count, want ...any) {
			t.Helper()
			if !reflect.DeepEqual(facts(c), want) {
				t.Errorf("%v: phase, once, survives and total are %v, want %v", m.Candidates(), facts(c), want)
			}
		}
		before, second := c.Clone(), []core.Step{step(core.Confirm, 0, 5), step(core.Confirm, 1, 1)}
		if err := c.Apply(second...); err != nil {
			t.Fatal(err)
		}
		for _, s := range []core.Step{
			step(core.Confirm, 0, 1), step(core.Confirm, 1, 2), step(core.Confirm, 1, -2), step(core.Amend, 0, -1), step(core.Amend, 1, -2),
			{Kind: core.Confirm, Batch: 1, Vote: 2, N: -1}, {Kind: core.Confirm, Batch: 1, Vote: 7, N: 1},
		} {
			if c.Apply(s) == nil {
				t.Fatalf("%+v is accepted", s)
			}
		}
		expect(c, core.Decided, int64(4), int64(4), int64(10))
		c.Revert(second...)
		expect(c, core.Checking, int64(10), int64(1), int64(10))
		expect(before, facts(c)...)
	}
}

func TestALateHeavyBatchCountsAmongTheMisread(t *testing.T) {
	c := ballottest.Count(election(relative, 2, 10, 1))
	if err := c.AddBatch(core.Batch{Name: "Late", Count: 1, Weight: 50}); err != nil {
		t.Fatal(err)
	}
	if err := c.Apply(core.Step{N: 10}, core.Step{Batch: 1, N: 1}); err != nil || c.Survives() != 0 {
		t.Errorf("60 to 0 with one ballot of 50 survives %d (%v), want 0", c.Survives(), err)
	}
}
