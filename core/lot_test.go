package core_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
)

func randomOrders(r *rand.Rand, papers, candidates int) (orders [][]core.Vote) {
	for range papers {
		var order []core.Vote
		for _, v := range r.Perm(candidates)[:1+r.IntN(candidates)] {
			order = append(order, core.Vote(v))
		}
		orders = append(orders, order)
	}
	return orders
}

func countOfOrders(t *testing.T, rule core.Rule, candidates, size int, orders [][]core.Vote) *core.Count {
	c := ballottest.Count(ballottest.Shape{Batches: 1, Ballots: int64(size), Candidates: candidates, Rule: rule}.Election(1))
	for i, order := range orders {
		steps := []core.Step{ballottest.OpenWith(0, core.OrderOf(order...)), ballottest.OpenWith(0, core.OrderOf(order...))}
		steps[1].Kind = core.Confirm
		if err := c.Apply(steps[:1+i%2]...); err != nil {
			t.Fatal(err)
		}
	}
	return c
}

// winnersAfter runs an instant runoff in every way that the given lots leave open.
func winnersAfter(orders [][]core.Vote, continuing []core.Vote, lots map[string]core.Vote) (winners []core.Vote) {
	if len(continuing) == 1 {
		return continuing
	}
	votes := map[core.Vote]int{}
	for _, order := range orders {
		if at := slices.IndexFunc(order, func(v core.Vote) bool { return slices.Contains(continuing, v) }); at >= 0 {
			votes[order[at]]++
		}
	}
	for _, v := range continuing {
		isLast := !slices.ContainsFunc(continuing, func(other core.Vote) bool { return votes[other] < votes[v] })
		if out, drawn := lots[fmt.Sprint(continuing)]; isLast && (!drawn || out == v) {
			winners = append(winners, winnersAfter(orders, slices.DeleteFunc(slices.Clone(continuing), func(other core.Vote) bool { return other == v }), lots)...)
		}
	}
	return core.SetOf(winners...).List()
}

func TestRankedLotsAreAskedForUntilNoTieCanMatter(t *testing.T) {
	r, most := ballottest.Rand(3), 0
	for range 1500 {
		n := 2 + r.IntN(4)
		orders := randomOrders(r, 2+r.IntN(9), n)
		c, lots := countOfOrders(t, core.Rule{Kind: core.Ranked}, n, len(orders), orders), map[string]core.Vote{}
		for {
			o, _ := c.Outcome()
			if want := winnersAfter(orders, c.Rounds()[0].Continuing, lots); !slices.Equal(o.Candidates, want) || len(o.Lots) != len(lots) {
				t.Fatalf("%v with the lots %v: the outcome is %+v, want %v", orders, lots, o, want)
			}
			if o.Kind == core.Winner {
				most = max(most, len(lots))
				break
			}
			out := c.Tied()[r.IntN(len(c.Tied()))]
			lots[fmt.Sprint(c.Rounds()[o.Round-1].Continuing)] = out
			if step, err := c.LotFor(0, out); err != nil || c.Apply(step) != nil {
				t.Fatalf("%v: the lot for %d was refused: %v", orders, out, err)
			}
		}
	}
	if most < 3 {
		t.Errorf("no count took more than %d lots", most)
	}
}

// The last candidate withdraws, so the others keep their numbers when that name is struck out.
func TestARankingPassesOverTheWithdrawn(t *testing.T) {
	r := ballottest.Rand(4)
	for range 600 {
		n := 2 + r.IntN(3)
		orders, gone := randomOrders(r, 1+r.IntN(9), n+1), core.Vote(n)
		var struck [][]core.Vote
		for _, order := range orders {
			struck = append(struck, slices.DeleteFunc(slices.Clone(order), func(v core.Vote) bool { return v == gone }))
		}
		size, rule := len(orders)+r.IntN(3), core.Rule{Kind: core.Ranked}
		want, late := countOfOrders(t, rule, n, size, struck), countOfOrders(t, rule, n+1, size, orders)
		before, step := late.Clone(), core.Step{Kind: core.Withdraw, Vote: gone, N: 1}
		if err := late.Apply(step); err != nil {
			t.Fatal(err)
		}
		rule.Withdrawn = core.SetOf(gone)
		describe := func(c *core.Count) string {
			o, decided := c.Outcome()
			return fmt.Sprint(o, decided, c.Survives(), c.Tally().Votes[:n], c.Standings(nil)[:n], len(c.Rounds()))
		}
		for _, c := range []*core.Count{late, countOfOrders(t, rule, n+1, size, orders)} {
			if describe(c) != describe(want) || c.Standings(nil)[gone].Viable() {
				t.Fatalf("%v: have %s, want %s", orders, describe(c), describe(want))
			}
		}
		if late.Revert(step); !reflect.DeepEqual(late.Tally(), before.Tally()) || describe(late) != describe(before) {
			t.Fatalf("%v: the withdrawal left a trace", orders)
		}
	}
}

func TestLotsFillSeatsOneAtATime(t *testing.T) {
	c := countOfOrders(t, core.Rule{Kind: core.Relative, Seats: 3, Marks: 1}, 5, 6, [][]core.Vote{{0}, {0}, {1}, {2}, {3}, {4}})
	for _, v := range []core.Vote{3, 1} {
		if step, err := c.LotFor(0, v); err != nil || c.Apply(step) != nil {
			t.Fatalf("the lot for %d was refused: %v", v, err)
		}
	}
	want := core.Outcome{Kind: core.Winner, Candidates: []core.Vote{0, 1, 3}, Lots: []core.Vote{3, 1}}
	if o, _ := c.Outcome(); !reflect.DeepEqual(o, want) || !slices.Equal(core.Elected(c.Standings(nil)), want.Candidates) {
		t.Errorf("the outcome is %+v, with the standings %v", o, c.Standings(nil))
	}
}
