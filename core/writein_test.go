package core_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
)

func TestRankedWriteIns(t *testing.T) {
	for _, c := range []struct {
		ranking      core.Ranking
		stacks, want string
	}{
		{core.Ranking{}, "A=10 B=6 W>B=8", "write-ins []"}, // as two names of 4, they elect B
		{core.Ranking{}, "A=10 B=6 W>B=5", "winner [1]"},
		{core.Ranking{}, "A=10 B=6 W>A=8", "winner [0]"},
		{core.Ranking{}, "A=15 B=6 W>B=8", "winner [0]"},
		{core.Ranking{}, "A=5 B=4 W>B=1", "tie [0 1]"},
		{core.Ranking{}, "A=5 B=3 W>B=3", "write-ins []"},
		{core.Ranking{Repeat: core.Cut}, "A=5 B=4 W>W>B=2", "winner [1]"},
		{core.Ranking{Repeat: core.Spoil}, "A=5 B=4 B>W>W=2", "winner [1]"},
		{core.Ranking{}, "A=5 B=4 W+W>B=2", "winner [0]"},
		{core.Ranking{Overvote: core.Skip}, "A=5 B=4 W+W>B=2", "winner [1]"},
	} {
		count := rankedCount(t, core.Rule{HasWriteIn: true, WriteIn: 2, Ranking: c.ranking}, "A B W", c.stacks, 0)
		if o, _ := count.Outcome(); fmt.Sprint(o.Kind, " ", o.Candidates) != c.want {
			t.Errorf("%s under %+v: %+v, want %s", c.stacks, c.ranking, o, c.want)
		}
	}
	if o, _ := rankedCount(t, core.Rule{HasWriteIn: true, WriteIn: 1}, "A W", "blank=2", 0).Outcome(); o.Kind != core.Winner {
		t.Errorf("an empty pool gives %+v", o)
	}
}

func TestSeveralWriteInsOnOnePaper(t *testing.T) {
	e := rankedElection(core.Rule{}, "A B C W", 2)
	e.Rule = core.Rule{Kind: core.Relative, Seats: 2, HasWriteIn: true, WriteIn: 3}
	m, err := e.ParseMarking("W+W")
	if err != nil || e.MarkingName(m) != "W+W" {
		t.Fatalf("read as %q, %v", e.MarkingName(m), err)
	}
	c := ballottest.Count(e)
	if err := c.Apply(core.Opening(0, m, 1)); err != nil || c.Tally().Votes[3] != 1 || c.Tally().Total() != 2 {
		t.Errorf("the tally is %+v (%v), want one vote for the pool", c.Tally(), err)
	}
	if _, err := e.ParseMarking("A+W+W"); !errors.Is(err, core.ErrTooManyMarks) {
		t.Errorf("three marks for two seats gave %v", err)
	}
	if _, err := e.ParseMarking("A+A"); err == nil {
		t.Error("a named candidate was marked twice")
	}
}

func TestEmptyPoolIsNeverTheOutcome(t *testing.T) {
	e := rankedElection(core.Rule{}, "A B C W", 2)
	e.Rule = core.Rule{Kind: core.Relative, Seats: 3, Marks: 1, HasWriteIn: true, WriteIn: 3}
	c := ballottest.Count(e)
	if c.Decided() {
		t.Error("decided with nothing opened")
	}
	err := c.Apply(core.Opening(0, core.MarkingOf(0), 2))
	if o, _ := c.Outcome(); err != nil || o.Kind != core.Winner || len(core.Elected(c.Standings(nil))) != 3 {
		t.Errorf("outcome %+v (%v), with standings %v", o, err, c.Standings(nil))
	}
}

// runoffWinners adds to winners all who can win the papers, with ties broken in any way.
// A paper has a letter for each rank.
func runoffWinners(papers []string, continuing string, winners map[byte]bool) {
	if len(continuing) == 1 {
		winners[continuing[0]] = true
		return
	}
	votes := make([]int, len(continuing))
	for _, paper := range papers {
		if at := strings.IndexAny(paper, continuing); at >= 0 {
			votes[strings.IndexByte(continuing, paper[at])]++
		}
	}
	for i, n := range votes {
		if n == slices.Min(votes) {
			if runoffWinners(papers, continuing[:i]+continuing[i+1:], winners); n == 0 && slices.Max(votes) > 0 {
				return // all with no votes go out first, in any order
			}
		}
	}
}

// A winner who is declared, early or not, must win under every naming of the write-ins, and
// must stay the winner to the end. Fields of 14 are searched backwards, and small ones forwards.
func TestRankedWinnerWinsHoweverThePoolSplits(t *testing.T) {
	r := rand.New(rand.NewPCG(21, 21))
	var declared, sorted, needless int
	for trial := range 600 {
		names := "W A B C D E F G H I J K L M"[:[]int{5, 7, 7, 27}[trial%4]]
		papers := make([]string, 9+r.IntN(8))
		e := rankedElection(core.Rule{HasWriteIn: true}, names, int64(len(papers)))
		e.Miscount.Ballots = int64(trial % 5 / 4)
		c := ballottest.Count(e)
		var first *core.Outcome
		for i := range papers {
			var order []core.Vote
			for range 1 + r.IntN(3) {
				v := core.Vote(r.IntN(min(len(e.Candidates), 4)))
				order, papers[i] = append(order, v), papers[i]+e.VoteName(v)
			}
			if err := c.Apply(core.Opening(0, core.OrderOf(order...), 1)); err != nil {
				t.Fatal(err)
			}
			if o, ok := c.Outcome(); ok && first == nil {
				first = &o
			} else if first != nil && e.Miscount.Ballots == 0 && (o.Kind != first.Kind || !slices.Equal(o.Candidates, first.Candidates)) {
				t.Fatalf("%v: the verdict went from %+v to %+v", papers, *first, o)
			}
		}
		if first == nil || first.Kind == core.Tie {
			continue
		}
		winners := map[byte]bool{}
		for split := range 60 {
			named := slices.Clone(papers)
			for i := range named {
				for strings.Contains(named[i], "W") {
					named[i] = strings.Replace(named[i], "W", string(rune('s'+r.IntN(1+split%6))), 1)
				}
			}
			runoffWinners(named, "ABCstuvwx", winners)
		}
		if first.Kind == core.WriteIns {
			if sorted++; len(winners) == 1 && (winners['A'] || winners['B'] || winners['C']) {
				needless++
			}
		} else if declared++; len(winners) != 1 || !winners[e.VoteName(first.Candidates[0])[0]] {
			t.Fatalf("%v: %+v was declared, but the splits elect %v", papers, *first, winners)
		}
	}
	if declared < 100 || sorted < 100 || needless*10 > sorted {
		t.Errorf("%d winners were declared, and %d counts sent for sorting, %d of them needlessly", declared, sorted, needless)
	}
}
