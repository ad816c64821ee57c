package sample

import (
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

// add gives the test a draw of so many ballots from its first batch. Each letter is a candidate, and - is blank.
func add(test *Test, size int, ballots string) {
	piles := map[core.Marking]int64{}
	for _, letter := range ballots {
		piles[core.Marking{Vote: max(core.Vote(letter-'A'), core.Blank)}]++
	}
	test.Add(Draw{Size: int64(size)}, maps.All(piles))
}

// endless returns a test that no wealth is enough for.
func endless(c *core.Count) *Test {
	test := NewTest(c)
	test.contests[0].goal = math.Inf(1)
	return test
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-9*max(1, b) }

func TestWealthOfBundlesMatchesKnownValues(t *testing.T) {
	test := endless(countOf(t, plurality, 2, 1000))
	want := []float64{1.084023437, 1.143755872, 1.317205202, 1.312427917, 1.518033685, 1.707214576}
	for i, g := range []int{9, 5, 13, -1, 11, 7} {
		add(test, 25, strings.Repeat("A", (25+g)/2)+strings.Repeat("B", (25-g)/2))
		if got := test.contests[0].claims[0][1].meanWealth(); !near(got, want[i]) {
			t.Errorf("after bundle %d: %.9f, want %.9f", i+1, got, want[i])
		}
	}
}

func TestWealthOfSingleBallotsMatchesKnownValues(t *testing.T) {
	twoThirds := core.Rule{Kind: core.Absolute, Threshold: core.Threshold{Num: 2, Den: 3}, OfValid: true, IsMotion: true}
	for _, c := range []struct {
		rule    core.Rule
		size    int64
		claim   int
		ballots string
		want    map[int]float64
	}{
		{plurality, 100, 1, "AABAA-ABAAAAAAAAAAAA", map[int]float64{1: 1.233398438, 5: 1.482158456, 10: 1.960143897, 15: 14.963961947, 20: 398.214796920}},
		{twoThirds, 60, over, "AAABAA-AAAAA", map[int]float64{4: 0.945343916, 12: 2.635055786}},
	} {
		test := endless(countOf(t, c.rule, 2, c.size))
		for i, ballot := range c.ballots {
			add(test, 1, string(ballot))
			if got := test.contests[0].claims[0][c.claim].meanWealth(); c.want[i+1] != 0 && !near(got, c.want[i+1]) {
				t.Errorf("%s after %d: %.9f, want %.9f", c.ballots, i+1, got, c.want[i+1])
			}
		}
	}
}

// meanOverDraws returns the mean wealth of a claim after so many more draws, over every position that each can have.
func meanOverDraws(test *Test, claim int, boxes []string, bundle, draws int) (mean float64) {
	undrawn := len(strings.Join(boxes, ""))
	if draws == 0 || undrawn == 0 {
		return test.contests[0].claims[0][claim].meanWealth()
	}
	for i, box := range boxes {
		for skip := range len(box) {
			turned, size := box[skip:]+box[:skip], min(bundle, len(box))
			next, left := test.Clone(), slices.Clone(boxes)
			add(next, size, turned[:size])
			left[i] = turned[size:]
			mean += meanOverDraws(next, claim, left, bundle, draws-1) / float64(undrawn)
		}
	}
	return mean
}

func TestMeanWealthOnATieIsOne(t *testing.T) {
	atTwoThirds := core.Rule{Kind: core.Absolute, Threshold: core.Threshold{Num: 2, Den: 3}, OfValid: true, IsMotion: true}
	for _, c := range []struct {
		rule  core.Rule
		claim int
		boxes []string
	}{
		{plurality, 1, []string{"AAAAA", "BBB-BBA", "B"}},
		{atTwoThirds, over, []string{"AAAAAB", "BB-AA", "BA"}},
		{atTwoThirds, under, []string{"AAAAAB", "BB-AA", "BA"}},
	} {
		for bundle := 1; bundle <= 3; bundle++ {
			if got := meanOverDraws(endless(countOf(t, c.rule, 2, 13)), c.claim, c.boxes, bundle, 4); math.Abs(got-1) > 1e-12 {
				t.Errorf("%q in bundles of %d: the mean wealth is %.15f", c.boxes, bundle, got)
			}
		}
	}
}

func TestCalls(t *testing.T) {
	winner := func(v ...core.Vote) core.Outcome { return core.Outcome{Kind: core.Winner, Candidates: v} }
	majority := core.Rule{Kind: core.Absolute}
	for name, c := range map[string]struct {
		rule   core.Rule
		bundle string
		k      float64
		want   core.Outcome
	}{
		"plurality":             {plurality, "BBBACD", 4, winner(1)},
		"two seats":             {core.Rule{Kind: core.Relative, Seats: 2, Marks: 1}, "BBBDDDAC", 5, winner(1, 3)},
		"abstentions lead":      {core.Rule{Kind: core.Relative, HasAbstain: true}, "AAAACCB", 3, winner(2)},
		"the withdrawn leads":   {core.Rule{Kind: core.Relative, Withdrawn: core.SetOf(0)}, "AAAACCB", 3, winner(2)},
		"write-ins lead":        {core.Rule{Kind: core.Relative, HasWriteIn: true}, "AAAACCB", 4, core.Outcome{}},
		"level with write-ins":  {core.Rule{Kind: core.Relative, HasWriteIn: true}, "AACCB", 4, core.Outcome{}},
		"a tie":                 {plurality, "AABBC", 4, core.Outcome{}},
		"a majority":            {majority, "CCCCAB", 4, winner(2)},
		"no majority":           {majority, "CCAB--", 4, core.Outcome{Kind: core.NoMajority}},
		"a majority of valid":   {core.Rule{Kind: core.Absolute, OfValid: true}, "CCCA---", 4, winner(2)},
		"write-ins have it":     {core.Rule{Kind: core.Absolute, HasWriteIn: true}, "AAAAB", 4, core.Outcome{}},
		"a motion carried":      {core.Rule{Kind: core.Absolute, IsMotion: true, Motion: 1}, "BBBA", 1, winner(1)},
		"a motion not carried":  {core.Rule{Kind: core.Absolute, IsMotion: true, Motion: 1}, "AAAB", 1, core.Outcome{Kind: core.NoMajority}},
		"a motion on the level": {core.Rule{Kind: core.Absolute, IsMotion: true, Motion: 1}, "AB", 1, core.Outcome{}},
	} {
		test := NewTest(countOf(t, c.rule, 4, 1_000_000))
		for range 1000 {
			add(test, len(c.bundle), c.bundle)
		}
		got, called := test.Call(0)
		if !reflect.DeepEqual(got, c.want) || called != (test.Nearness(0) == 1) || test.contests[0].goal != 20*c.k {
			t.Errorf("%s: called %+v at nearness %v with the goal %v, want %+v and %v", name, got, test.Nearness(0), test.contests[0].goal, c.want, 20*c.k)
		}
	}
}

func TestMissingBallotsCountAgainstEveryClaim(t *testing.T) {
	test := NewTest(countOf(t, plurality, 2, 100))
	add(test, 10, "AAAAAAB")
	if claims := test.contests[0].claims; claims[0][1].score != 5-3 || claims[1][0].score != -5-3 {
		t.Errorf("the scores are %d and %d", claims[0][1].score, claims[1][0].score)
	}
}

func TestCountedVotesAreAHeadStartInBallots(t *testing.T) {
	for _, c := range []struct {
		rule          core.Rule
		votes         []int64
		weight, claim int64
		want          int64
	}{
		{plurality, []int64{10, 17}, 2, 1, -4},
		{core.Rule{Kind: core.Absolute, Threshold: core.Threshold{Num: 999_999_999, Den: 1e9}}, []int64{0, 9e17}, 1, over, -4e18},
	} {
		e := *countOf(t, c.rule, 2, 100).Election()
		e.Counted.Votes, e.Batches[0].Weight = c.votes, c.weight
		count, err := core.NewCount(&e)
		if err != nil {
			t.Fatal(err)
		}
		if got := NewTest(count).contests[0].claims[0][c.claim].score; got != c.want {
			t.Errorf("%v: the score is %d, want %d", c.votes, got, c.want)
		}
	}
}

func TestContestsShareTheRiskAndPassOverPapersThatLackThem(t *testing.T) {
	e := *countOf(t, plurality, 2, 100, 50).Election()
	e.Contests = []core.Contest{{Name: "One", Candidates: e.Candidates, Rule: e.Rule}, {Name: "Two", Candidates: e.Candidates, Rule: e.Rule}}
	e.Rule, e.Candidates, e.Batches[0].Omits = core.Rule{Kind: core.Contests}, nil, 0b10
	count, err := core.NewCount(&e)
	if err != nil {
		t.Fatal(err)
	}
	test := NewTest(count)
	test.Add(Draw{Size: 5}, maps.All(map[core.Marking]int64{core.PaperOf(core.MarkingOf(0)): 5}))
	one, two := test.contests[0], test.contests[1]
	if one.goal != 80 || one.undrawn != 145 || one.claims[0][1].score != 5 || two.undrawn != 50 || two.claims[0][1].score != 0 {
		t.Errorf("the contests are %+v and %+v", one, two)
	}
}
