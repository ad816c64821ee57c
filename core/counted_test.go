package core_test

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

// Ballots that were counted beforehand must act as the same ballots do when they are opened first.
func TestCountedBallotsAreAsGoodAsOpenedOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(23, 2))
	rules := []core.Rule{
		{Kind: core.Ranked}, {Kind: core.Ranked, HasWriteIn: true, WriteIn: 3}, {Kind: core.Ranked, HasAbstain: true, Abstain: 3},
		{Kind: core.Relative}, {Kind: core.Relative, Seats: 2}, {Kind: core.Absolute, OfValid: true},
	}
	for trial := range 600 {
		rule, early, late := rules[trial%len(rules)], 1+random.Int64N(12), 1+random.Int64N(5)
		before, opened := election(rule, 4, late, 1), election(rule, 4, early+late, 1)
		most := before.MostMarks()
		if rule.Form() == core.Preferential {
			most = before.MostRanks()
		}
		draw := func() core.Marking {
			var ranks [][]core.Vote
			for _, v := range random.Perm(4)[:random.IntN(most+1)] {
				ranks = append(ranks, []core.Vote{core.Vote(v)})
			}
			if m := rule.MarkingOf(ranks...); before.CheckMarking(m) == nil {
				return m
			}
			return core.Marking{Vote: core.Spoiled}
		}
		apply := func(c *core.Count, m core.Marking) {
			if err := c.Apply(core.Step{Vote: m.Vote, Marks: m.Marks, N: 1}); err != nil {
				t.Fatal(err)
			}
		}
		want, err := core.NewCount(opened)
		for range early {
			m := draw()
			apply(want, m)
			err = errors.Join(err, before.AddCounted(m, 1))
		}
		got, errCount := core.NewCount(before)
		if err := errors.Join(err, errCount); err != nil {
			t.Fatal(err)
		}
		for left := late; ; left-- {
			state := func(c *core.Count) []any {
				outcome, isDecided := c.Outcome()
				return []any{c.Tally(), outcome, isDecided, c.Rounds()}
			}
			if !reflect.DeepEqual(state(got), state(want)) {
				t.Fatalf("trial %d, with %d left: got %+v, want %+v", trial, left, state(got), state(want))
			}
			if left == 0 {
				break
			}
			m := draw()
			apply(got, m)
			apply(want, m)
		}
	}
}

func TestCountedRankingsMustAddUpToTheTotals(t *testing.T) {
	for name, change := range map[string]func(*core.Counted){
		"no ballots":       func(c *core.Counted) { c.Ballots = nil },
		"another total":    func(c *core.Counted) { c.Votes[0], c.Votes[1] = 2, 1 },
		"a heavier ballot": func(c *core.Counted) { c.Ballots[0].Weight++ },
		"an unknown name":  func(c *core.Counted) { c.Ballots[0].Marking = core.OrderOf(0, 7) },
		"a ballot too many": func(c *core.Counted) {
			c.Ballots = append(c.Ballots, core.CountedBallots{Marking: core.OrderOf(1), Weight: 1})
		},
	} {
		e := rankedElection(core.Rule{}, "A B C", 5)
		if err := errors.Join(e.AddCounted(core.OrderOf(0, 1), 3), e.Validate()); err != nil {
			t.Fatal(err)
		}
		if change(&e.Counted); e.Validate() == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}
