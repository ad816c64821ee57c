package core_test

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

func rankedElection(rule core.Rule, names string, ballots int64) *core.Election {
	rule.Kind = cmp.Or(rule.Kind, core.Ranked)
	e := &core.Election{Rule: rule, Batches: []core.Batch{{Name: "Box", Count: ballots, Cost: 1, Weight: 1}}}
	for name := range strings.FieldsSeq(names) {
		e.Candidates = append(e.Candidates, core.Candidate{Name: name})
	}
	return e
}

// rankedCount opens stacks such as "A>B=3" in a box that holds so many ballots more.
func rankedCount(t *testing.T, rule core.Rule, names, stacks string, unopened int64) *core.Count {
	t.Helper()
	e := rankedElection(rule, names, unopened)
	var steps []core.Step
	for stack := range strings.FieldsSeq(stacks) {
		text, number, _ := strings.Cut(stack, "=")
		n, _ := strconv.ParseInt(number, 10, 64)
		m, err := e.ParseMarking(text)
		if err != nil {
			t.Fatal(err)
		}
		steps = append(steps, core.Step{Vote: m.Vote, Marks: m.Marks, N: n})
		e.Batches[0].Count += n
	}
	c, err := core.NewCount(e)
	if err == nil {
		err = c.Apply(steps...)
	}
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestTreatments(t *testing.T) {
	e := rankedElection(core.Rule{Ranking: core.Ranking{Ranks: 6}}, "A B C D E F", 1)
	for _, c := range []struct {
		ranking     core.Ranking
		paper, want string
	}{
		{core.Ranking{}, "B", "B"},
		{core.Ranking{}, "spoiled", ""},
		{core.Ranking{}, "A>B+C>D", "A"},
		{core.Ranking{}, "A+B>C", ""},
		{core.Ranking{}, ">A>>>B", "AB"},
		{core.Ranking{}, "A>A>B>A>C", "ABC"},
		{core.Ranking{Overvote: core.Skip}, "A+B>C>B", "CB"},
		{core.Ranking{Overvote: core.Spoil}, "A>B+C", ""},
		{core.Ranking{Gap: core.CutAtTwo}, "A>>B>>>C", "AB"},
		{core.Ranking{Gap: core.CutAtTwo}, ">>A", ""},
		{core.Ranking{Gap: core.CutAtTwo, Overvote: core.Skip}, ">A+B>>C", "C"},
		{core.Ranking{Gap: core.Cut}, "A>>B", "A"},
		{core.Ranking{Gap: core.Spoil}, "A>B", "AB"},
		{core.Ranking{Repeat: core.Cut}, "A>B>A>C", "AB"},
		{core.Ranking{Repeat: core.Spoil}, "A>A", ""},
	} {
		m, err := e.ParseMarking(c.paper)
		var got string
		for _, v := range c.ranking.Preferences(m) {
			got += e.VoteName(v)
		}
		if err != nil || got != c.want {
			t.Errorf("%s under %+v counts as %q (%v), want %q", c.paper, c.ranking, got, err, c.want)
		}
	}
}

func TestRankedSettingsAreChecked(t *testing.T) {
	var crowd []string
	for i := range 65 {
		crowd = append(crowd, "N"+strconv.Itoa(i))
	}
	for want, e := range map[string]*core.Election{
		"give 1 or more":                 rankedElection(core.Rule{Ranking: core.Ranking{Ranks: -1}}, "A B", 1),
		"more than the 2 candidates":     rankedElection(core.Rule{Ranking: core.Ranking{Ranks: 3}}, "A B", 1),
		`write "cut", "skip" or "spoil"`: rankedElection(core.Rule{Ranking: core.Ranking{Overvote: core.CutAtTwo}}, "A B", 1),
		`"cut-at-two"`:                   rankedElection(core.Rule{Ranking: core.Ranking{Gap: "two"}}, "A B", 1),
		`write "skip", "cut" or "spoil"`: rankedElection(core.Rule{Ranking: core.Ranking{Repeat: "drop"}}, "A B", 1),
		"at most 64":                     rankedElection(core.Rule{}, strings.Join(crowd, " "), 1),
	} {
		var invalid *core.InvalidError
		if err := e.Validate(); !errors.As(err, &invalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %s", err, want)
		}
	}
}

func TestRankedTallyAndRounds(t *testing.T) {
	c := rankedCount(t, core.Rule{HasAbstain: true, Abstain: 1}, "A None B C", "A=5 >B=4 C>B=2 C>A+B=1 A+B=1 blank=2 None=9", 0)
	if want := (core.Tally{Votes: []int64{5, 9, 4, 3}, Blank: 2, Spoiled: 1}); !reflect.DeepEqual(c.Tally(), want) {
		t.Errorf("tally %+v, want %+v", c.Tally(), want)
	}
	want := []core.Round{
		{Continuing: []core.Vote{0, 2, 3}, Votes: []int64{5, 0, 4, 3}, Last: []core.Vote{3}, Out: 3},
		{Continuing: []core.Vote{0, 2}, Votes: []int64{5, 0, 6, 0}, Exhausted: 1, Last: []core.Vote{0}, Out: 0},
	}
	if !reflect.DeepEqual(c.Rounds(), want) {
		t.Errorf("rounds %+v, want %+v", c.Rounds(), want)
	}
	if elected := core.Elected(c.Standings(nil)); !slices.Equal(elected, []core.Vote{2}) {
		t.Errorf("elected %v, want B", elected)
	}
}

func TestRankedOutcomes(t *testing.T) {
	pooled := core.Rule{HasWriteIn: true, WriteIn: 2}
	for _, c := range []struct {
		rule     core.Rule
		stacks   string
		unopened int64
		want     core.Outcome
		rounds   int
	}{
		{core.Rule{}, "A=9 B=8 C>B=4", 2, core.Outcome{Kind: core.Winner, Candidates: []core.Vote{1}}, 2},
		{core.Rule{}, "A=9 B=8 C>B=4", 3, core.Outcome{}, 2},
		{core.Rule{}, "A=5 B=1 C=1", 0, core.Outcome{Kind: core.Winner, Candidates: []core.Vote{0}}, 2},
		{core.Rule{}, "A=3 B>C=2 C=2", 0, core.Outcome{Kind: core.Tie, Candidates: []core.Vote{0, 2}, Round: 1}, 1},
		{core.Rule{}, "A=3 B=2 C>B=1", 0, core.Outcome{Kind: core.Tie, Candidates: []core.Vote{0, 1}, Round: 2}, 2},
		{pooled, "A=1 C=5", 1, core.Outcome{Kind: core.WriteIns}, 2},
		{pooled, "A=2 C=2", 0, core.Outcome{Kind: core.WriteIns, Round: 2}, 2},
		{pooled, "blank=2", 0, core.Outcome{Kind: core.Tie, Candidates: []core.Vote{0, 1}, Round: 1}, 1},
	} {
		count := rankedCount(t, c.rule, "A B C", c.stacks, c.unopened)
		if got, _ := count.Outcome(); !reflect.DeepEqual(got, c.want) || len(count.Rounds()) != c.rounds {
			t.Errorf("%s with %d unopened: %+v in %d rounds, want %+v in %d", c.stacks, c.unopened, got, len(count.Rounds()), c.want, c.rounds)
		}
		if elected := core.Elected(count.Standings(nil)); (c.want.Kind == core.Winner) != (elected != nil) {
			t.Errorf("%s with %d unopened: elected %v", c.stacks, c.unopened, elected)
		}
	}
}

func TestRankedVerdictSurvivesMoreOnceConfirmed(t *testing.T) {
	c := rankedCount(t, core.Rule{}, "A B C", "A>C=20 B=9 C>B=2", 2)
	before, m := c.Clone(), core.OrderOf(0, 2)
	if err := c.Apply(core.Step{Kind: core.Confirm, Vote: m.Vote, Marks: m.Marks, N: 20}); err != nil {
		t.Fatal(err)
	}
	if before.Survives() != 3 || c.Survives() != 11 {
		t.Errorf("it survives %d and then %d, want 3 and then all 11", before.Survives(), c.Survives())
	}
}

// Whatever is on the papers, a winner once certain must be the winner of the full count,
// nobody who is out may come back, and until then a strategy must have a guide.
func TestRankedCountsKeepTheirWord(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for trial := range 150 {
		n := 3 + trial%4
		rule := core.Rule{HasAbstain: trial%3 == 0, Abstain: core.Vote(r.IntN(n)), Ranking: core.Ranking{Ranks: 2}}
		c, err := core.NewCount(rankedElection(rule, "A B C D E F"[:2*n-1], 30))
		if err != nil {
			t.Fatal(err)
		}
		for was := c.Standings(nil); c.Ballots().Unopened() > 0; {
			proofs := c.Proofs()
			if c.Decided() != (proofs == nil) || slices.ContainsFunc(proofs, func(p core.Proof) bool { return p.Conditions[0].Need <= 0 }) {
				t.Fatalf("trial %d: decided %v with proofs %+v", trial, c.Decided(), proofs)
			}
			if surely, possibly := c.VerdictBounds(); surely && !c.Decided() || !possibly {
				t.Fatalf("trial %d: decided %v with the bounds %v and %v", trial, c.Decided(), surely, possibly)
			}
			m := core.OrderOf(core.Vote(r.IntN(1+r.IntN(n))), core.Vote(r.IntN(n)))
			if rule.HasAbstain && m.Has(rule.Abstain) {
				m = core.Marking{Vote: rule.Abstain}
			}
			if err := c.Apply(core.Step{Vote: m.Vote, Marks: m.Marks, N: 1}); err != nil {
				t.Fatal(err)
			}
			now := c.Standings(nil)
			for v, s := range was {
				if (s.Prospect == core.Out || s.Prospect == core.Won) && now[v].Prospect != s.Prospect {
					t.Fatalf("trial %d: standings went from %v to %v", trial, was, now)
				}
			}
			was = now
		}
	}
}
