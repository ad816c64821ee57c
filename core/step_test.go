package core_test

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
)

func state(c *core.Count) []any {
	return []any{c.Tally().Clone(), c.Ballots(), c.Batch(0), c.Batch(1), c.Spent(), c.FullCost()}
}

func TestRefusedStepsChangeNothing(t *testing.T) {
	count := ballottest.Count(election(relative, 2, 4, 1, 1e17))
	if err := count.Apply(ballottest.Open(0, 0), core.Step{Kind: core.SetAside, N: 1}); err != nil {
		t.Fatal(err)
	}
	before := state(count)
	for _, c := range []struct {
		step core.Step
		want string
	}{
		{core.Step{Batch: 2, N: 1}, "no box number 3"},
		{core.Step{Batch: -1, N: 1}, "no box"},
		{core.Step{Vote: 2, N: 1}, "no candidate number 3"},
		{core.Step{Vote: -3, N: 1}, "no candidate"},
		{core.Step{N: 3}, "only 2 left"},
		{core.Step{N: math.MinInt64}, "at most"},
		{core.Step{Kind: core.Amend, N: -2}, "taken back"},
		{core.Step{Kind: core.Amend, Vote: 1, N: -1}, "taken back"},
		{core.Step{Kind: core.SetAside, N: 3}, "only 2 left"},
		{core.Step{Kind: core.SetAside, N: -2}, "brought back"},
		{core.Step{Kind: core.Resize, N: -3}, "only 2 left"},
		{core.Step{Kind: core.Resize, N: core.MaxBallots}, "at most"},
		{core.Step{Kind: core.Resize, Batch: 1, N: 100}, "at most"}, // would overflow
		{core.Step{Kind: 99}, "no step"},
	} {
		for _, try := range []func(...core.Step) error{count.Check, count.Apply} {
			err := try(ballottest.Open(1, core.Blank), c.step)
			if err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%+v: error %v, want %q", c.step, err, c.want)
			}
			if !reflect.DeepEqual(state(count), before) {
				t.Fatalf("%+v changed the count", c.step)
			}
		}
	}
}

func TestResizeMovesTheLine(t *testing.T) {
	count := ballottest.Count(election(majority, 2, 5, 2_000_000_000))
	for _, c := range []struct {
		step    core.Step
		needed  int64
		decided bool
	}{
		{core.Step{N: 3}, 5_000_000_001, true},
		{core.Step{Kind: core.Resize, N: 1}, 6_000_000_001, false},
		{core.Step{Kind: core.Resize, N: -3}, 3_000_000_001, true},
	} {
		if err := count.Apply(c.step); err != nil {
			t.Fatal(err)
		}
		if needed := majority.Needed(count.Tally()); needed != c.needed || count.Decided() != c.decided {
			t.Errorf("after %+v: needed %d, decided %v", c.step, needed, count.Decided())
		}
	}
}

func TestStepsTakenBackLeaveNoTrace(t *testing.T) {
	e := ballottest.Shape{Batches: 50, Ballots: 200, Costs: ballottest.SkewedCosts, MaxWeight: 9}.Election(1)
	count, r := ballottest.Count(e), ballottest.Rand(2)
	fresh := state(count)
	var steps []core.Step
	for range 5_000 {
		step := core.Step{Kind: core.StepKind(r.IntN(4)), Batch: r.IntN(50), Vote: core.Vote(r.IntN(4) - 2), N: r.Int64N(5) - 1}
		if count.Apply(step) == nil {
			steps = append(steps, step)
		}
	}
	count.Revert(steps...)
	if got := state(count); len(steps) < 4_000 || !reflect.DeepEqual(got, fresh) {
		t.Errorf("after %d steps and back: %v, want %v", len(steps), got, fresh)
	}
}
