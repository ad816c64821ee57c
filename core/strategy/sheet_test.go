package strategy_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// sheetOf returns the batch of each ballot on the sheet.
func sheetOf(p *strategy.Picker) (batches []int) {
	pulls, _ := p.Sheet()
	for _, pull := range pulls {
		batches = append(batches, slices.Repeat([]int{pull.Batch}, int(pull.N))...)
	}
	return batches
}

func roundOf(p *strategy.Picker) int {
	round, _ := p.Round()
	return round
}

// eachMoment calls check with each fixed-order strategy on generated elections, at
// the start or after a few entries of any kind.
func eachMoment(t *testing.T, seeds uint64, ballots int, check func(t *testing.T, p *strategy.Picker, c *clerk)) {
	for _, name := range fixedOrder {
		for seed := range seeds {
			c := &clerk{Rand: ballottest.Rand(seed)}
			e := ballottest.Any(c.Rand, ballots)
			if !suits(name, e) {
				continue
			}
			t.Run(fmt.Sprint(name, "/", seed), func(t *testing.T) {
				p := newPicker(t, name, e)
				for range c.IntN(6) {
					apply(t, p, c.entry(p)...)
				}
				check(t, p, c)
			})
		}
	}
}

func TestARoundFollowsItsSheet(t *testing.T) {
	eachMoment(t, 150, 150, func(t *testing.T, p *strategy.Picker, c *clerk) {
		count := p.Count()
		for count.Ballots().Available() > 0 {
			sheet, round := sheetOf(p), roundOf(p)
			if int64(len(sheet)) != count.Ballots().Available() {
				t.Fatalf("the sheet has %d ballots of %+v", len(sheet), count.Ballots())
			}
			for line := 0; line < len(sheet) && roundOf(p) == round; line++ {
				if batch, _ := p.Next(); batch != sheet[line] {
					t.Fatalf("round %d, ballot %d: Next() = %d, off the sheet %v", round, line, batch, sheet)
				}
				vote := core.Vote(c.IntN(2))
				if c.IntN(8) == 0 {
					vote = c.vote(count.Election())
				}
				apply(t, p, ballottest.Open(sheet[line], vote))
			}
			if now, of := p.Round(); !count.Decided() && (now < round || now > of) {
				t.Fatalf("round %d was followed by round %d of %d", round, now, of)
			}
		}
	})
}

// soonestEnd returns the fewest ballots after which some votes have ended the round,
// or all that are available.
func soonestEnd(t *testing.T, start *strategy.Picker) (ballots int64) {
	round := roundOf(start)
	for going := []*strategy.Picker{start}; round > 0 && ballots < start.Count().Ballots().Available(); {
		ballots++
		byTally := map[string]*strategy.Picker{}
		for _, p := range going {
			batch, _ := p.Next()
			for vote := core.Blank; int(vote) < len(p.Count().Election().Candidates); vote++ {
				after := p.Clone()
				if apply(t, after, ballottest.Open(batch, vote)); roundOf(after) != round {
					return ballots
				}
				byTally[fmt.Sprint(after.Count().Tally())] = after
			}
		}
		going = slices.Collect(maps.Values(byTally))
	}
	return ballots
}

func TestSureIsTheSoonestThatARoundCanEnd(t *testing.T) {
	eachMoment(t, 400, 12, func(t *testing.T, p *strategy.Picker, _ *clerk) {
		e := p.Count().Election()
		weighted := slices.ContainsFunc(e.Batches, func(b core.Batch) bool { return b.Weight > 1 })
		if got, want := p.Sure(), soonestEnd(t, p); got > want || got < want && !weighted {
			t.Errorf("Sure() = %d, want %d at %+v under %+v", got, want, p.Count().Tally(), e.Rule)
		}
	})
}

func TestOnlyFixedOrdersHaveASheet(t *testing.T) {
	e := ballottest.Shape{Batches: 5, Candidates: 3}.Election(1)
	rounds := map[string]int{"three-round": 3, "two-round": 2, "cheapest": 1, "listed": 1}
	for _, info := range strategy.All() {
		p := newPicker(t, info.Name, e)
		_, has := p.Sheet()
		if _, of := p.Round(); of != rounds[info.Name] || has != (of > 0) {
			t.Errorf("%s: %d rounds and a sheet is %v, want %d rounds", info.Name, of, has, rounds[info.Name])
		}
	}
}

func TestLargeBatchesMakeAShortSheet(t *testing.T) {
	p := newPicker(t, "two-round", ballottest.Shape{Batches: 10, Ballots: 100_000, Costs: ballottest.EvenCosts}.Election(1))
	if pulls, _ := p.Sheet(); len(pulls) > 100 {
		t.Errorf("10 boxes take %d lines", len(pulls))
	}
}
