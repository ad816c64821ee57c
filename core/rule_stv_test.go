package core_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
	"github.com/ballotroom/ballotroom/core/internal/stv"
)

func stvCount(t *testing.T, rule core.Rule, names, stacks string, unopened int64) *core.Count {
	t.Helper()
	rule.Kind = core.STV
	return rankedCount(t, rule, names, stacks, unopened)
}

// stagesText has a line for each stage: whose papers move, the totals, the non-transferable votes and who is elected.
func stagesText(t *core.Transfers) string {
	var lines []string
	for _, s := range t.Stages {
		lines = append(lines, strings.ReplaceAll(fmt.Sprint(s.From, s.Votes, s.NonTransferable, s.Elected), ".00000", ""))
	}
	return strings.Join(lines, "\n")
}

func TestSTVStages(t *testing.T) {
	for _, test := range []struct {
		name   string
		rule   core.Rule
		stacks string
		want   []string
	}{
		{
			// A's 16 papers move at 5/16. B's move at 0.9375/11.9375 of their value: 0.07853, and 0.02454 for A's.
			"a surplus of papers with two values", core.Rule{Seats: 3}, "A>D=12 A>B=3 A=1 B>C=5 B=4 C>B=4 C=3 D>A=5 E>B>D=2 E>C=1 blank=1",
			[]string{"-1 [16 9 7 5 3] 0 [0]", "0 [11 9.93750 7 8.75000 3] 0.31250 []", "4 [11 11.93750 8 8.75000 0] 0.31250 [1]",
				"1 [11 11 8.39265 8.90706 0] 0.70024 []", "2 [11 11 0 8.90706 0] 9.09289 [3]"},
		},
		{
			"the larger surplus moves first, and passes over the elected", core.Rule{Seats: 3}, "A>B>C=8 B>A>D=10 C=3 D=2 E>D=1",
			[]string{"-1 [8 10 3 2 1] 0 [0 1]", "1 [8 7 3 5 1] 0 []", "0 [7 7 4 5 1] 0 []", "4 [7 7 4 6 0] 0 []", "2 [7 7 0 6 0] 4 [3]"},
		},
		{
			"the most recent stage with a difference breaks a tie", core.Rule{Seats: 1}, "A=9 B=6 C>A=7 D>C=1 E>B=2",
			[]string{"-1 [9 6 7 1 2] 0 []", "3 [9 6 8 0 2] 0 []", "4 [9 8 8 0 0] 0 []", "1 [9 0 8 0 0] 8 []", "2 [16 0 0 0 0] 9 [0]"},
		},
		{
			"a withdrawn candidate is passed over", core.Rule{Seats: 2, Withdrawn: core.SetOf(0, 4)}, "A>D=3 A=9 B=4 C>B=2 D=2",
			[]string{"-1 [0 4 2 5 0] 0 [1 3]"},
		},
	} {
		transfers := stvCount(t, test.rule, "A B C D E", test.stacks, 0).Transfers()
		if got, want := stagesText(transfers), strings.Join(test.want, "\n"); got != want {
			t.Errorf("%s:\n%s\nwant\n%s", test.name, got, want)
		}
	}
}

func TestSTVHasNoStagesOnPartOfThePapers(t *testing.T) {
	c := stvCount(t, core.Rule{Seats: 2}, "A B C", "A=10 B=10 C=1", 3)
	if o, _ := c.Outcome(); !slices.Equal(o.Candidates, []core.Vote{0, 1}) || c.Transfers() != nil || c.Rounds() != nil {
		t.Errorf("the outcome is %+v, with the stages %v and the rounds %v", o, c.Transfers(), c.Rounds())
	}
}

func TestSTVTiesWaitForALot(t *testing.T) {
	for _, test := range []struct {
		seats     int
		stacks    string
		tie       core.Outcome
		lot       core.Vote
		elected   []core.Vote
		onSurplus bool
	}{
		{2, "A=5 B>C=3 C>B=3 D=4", core.Outcome{Kind: core.Tie, Candidates: []core.Vote{1, 2}, Round: 1}, 1, []core.Vote{0, 2}, false},
		{3, "A>C=7 B>D=7 C=3 D=2", core.Outcome{Kind: core.Tie, Candidates: []core.Vote{0, 1}, Elected: []core.Vote{0, 1}, Round: 1}, 0, []core.Vote{0, 1, 2}, true},
	} {
		c := stvCount(t, core.Rule{Seats: test.seats}, "A B C D", test.stacks, 0)
		if o, _ := c.Outcome(); !reflect.DeepEqual(o, test.tie) || c.Transfers().TiedOnSurplus != test.onSurplus {
			t.Fatalf("%s: the outcome is %+v, want %+v", test.stacks, o, test.tie)
		}
		if step, err := c.LotFor(0, test.lot); err != nil || c.Apply(step) != nil {
			t.Fatalf("%s: the lot was refused: %v", test.stacks, err)
		}
		want := core.Outcome{Kind: core.Winner, Candidates: test.elected, Lots: []core.Vote{test.lot}}
		if o, _ := c.Outcome(); !reflect.DeepEqual(o, want) || !c.Transfers().Stages[1].ByLot {
			t.Errorf("%s: after the lot the outcome is %+v, want %+v", test.stacks, o, want)
		}
	}
}

// everyRanking returns each order of some of the candidates, the empty one included.
func everyRanking(candidates int, start []byte) [][]byte {
	all := [][]byte{start}
	for c := range byte(candidates) {
		if !slices.Contains(start, c) {
			all = append(all, everyRanking(candidates, append(slices.Clone(start), c))...)
		}
	}
	return all
}

// everyWayToElect calls found with those elected under each series of lots that begins with the given ones.
func everyWayToElect(piles []stv.Pile, candidates, seats int, lots []int, found func(elected []int)) {
	left := lots
	result := stv.Count(piles, candidates, seats, func(stv.Tie) (chosen int, ok bool) {
		if len(left) > 0 {
			chosen, left, ok = left[0], left[1:], true
		}
		return chosen, ok
	})
	if result.Tie != nil {
		for _, chosen := range result.Tie.Tied {
			everyWayToElect(piles, candidates, seats, append(slices.Clone(lots), chosen), found)
		}
		return
	}
	var elected []int
	for _, s := range result.Stages {
		elected = append(elected, s.Elected...)
	}
	found(elected)
}

// Each trial leaves two papers unknown: both unopened, or one unopened and any one misread.
func TestSTVEarlyStatementsHoldForEveryCompletionAndMisreading(t *testing.T) {
	r, seen := ballottest.Rand(28), map[string]int{}
	for trial := range 300 {
		n, misread := 3+trial%5/4, trial%2
		seats, rankings := 1+r.IntN(n-1), everyRanking(n, nil)
		e := rankedElection(core.Rule{Kind: core.STV, Seats: seats}, "A B C D"[:2*n-1], int64(2-misread))
		e.Miscount.Ballots = int64(misread)
		opened, steps := []stv.Pile{}, []core.Step{}
		for range 2 + r.IntN(4) {
			pile, order := stv.Pile{Preferences: rankings[1+r.IntN(len(rankings)-1)], Papers: 1 + r.Int64N(9)}, []core.Vote{}
			for _, v := range pile.Preferences {
				order = append(order, core.Vote(v))
			}
			step := ballottest.OpenWith(0, core.OrderOf(order...))
			step.N, e.Batches[0].Count = pile.Papers, e.Batches[0].Count+pile.Papers
			opened, steps = append(opened, pile), append(steps, step)
		}
		c := ballottest.Count(e)
		if err := c.Apply(steps...); err != nil {
			t.Fatal(err)
		}
		standings := c.Standings(nil)
		for _, s := range standings {
			seen[fmt.Sprint(misread, s.Prospect, c.Decided())]++
		}
		for wrong := range max(misread*len(opened), 1) {
			for i, first := range rankings {
				for _, second := range rankings[i:] {
					piles := append(slices.Clone(opened), stv.Pile{Preferences: first, Papers: 1}, stv.Pile{Preferences: second, Papers: 1})
					piles[wrong].Papers -= int64(misread)
					piles = slices.DeleteFunc(piles, func(p stv.Pile) bool { return len(p.Preferences) == 0 })
					everyWayToElect(piles, n, seats, nil, func(elected []int) {
						for v, s := range standings {
							if is := slices.Contains(elected, v); s.Prospect == core.Won && !is || s.Prospect == core.Out && is || len(elected) != seats {
								t.Fatalf("%v for %d seats has the standings %v, but %v elects %v", opened, seats, standings, piles, elected)
							}
						}
					})
				}
			}
		}
	}
	// With and without misreading: elected, out and open before the verdict, and elected and out at it.
	if len(seen) != 10 {
		t.Errorf("the trials saw only %v", slices.Sorted(maps.Keys(seen)))
	}
}

func TestSTVWithMiscountWaitsForTheSecondCount(t *testing.T) {
	e := rankedElection(core.Rule{Kind: core.STV, Seats: 2}, "A B C", 9)
	e.Miscount.Ballots = 1
	c := ballottest.Count(e)
	for _, kind := range []core.StepKind{core.Open, core.Confirm} {
		if c.Decided() || c.Transfers() != nil {
			t.Fatalf("there is a result with %+v", c.Ballots())
		}
		for v, n := range []int64{4, 3, 2} {
			m := core.OrderOf(core.Vote(v), core.Vote(v+1)%3)
			if err := c.Apply(core.Step{Kind: kind, Vote: m.Vote, Marks: m.Marks, N: n}); err != nil {
				t.Fatal(err)
			}
		}
	}
	if o, _ := c.Outcome(); !slices.Equal(o.Candidates, []core.Vote{0, 1}) || c.Transfers() == nil {
		t.Errorf("the outcome is %+v", o)
	}
}

// BenchmarkSTV takes 100,000 papers that rank up to 30 candidates, and works out every stage.
func BenchmarkSTV(b *testing.B) {
	const papers, candidates = 100_000, 30
	var steps []core.Step
	for _, order := range randomOrders(rand.New(rand.NewPCG(30, 0)), papers, candidates) {
		steps = append(steps, ballottest.OpenWith(0, core.OrderOf(order...)))
	}
	e := ballottest.Shape{Batches: 1, Ballots: papers, Candidates: candidates, Rule: core.Rule{Kind: core.STV, Seats: 7}}.Election(1)
	for b.Loop() {
		c := ballottest.Count(e)
		for _, step := range steps {
			if c.Decided() || c.Apply(step) != nil {
				b.Fatal("the count stopped early")
			}
		}
		if o, _ := c.Outcome(); o.Kind != core.Winner {
			b.Fatalf("the outcome is %+v", o)
		}
	}
}
