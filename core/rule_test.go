package core_test

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
)

var (
	relative  = core.Rule{Kind: core.Relative}
	majority  = core.Rule{Kind: core.Absolute}
	twoThirds = core.Threshold{Num: 2, Den: 3, AtLeast: true}
)

// election has one batch for each weight, of the given number of ballots.
func election(rule core.Rule, candidates int, ballots int64, weights ...int64) *core.Election {
	e := &core.Election{Rule: rule}
	for _, name := range []string{"Ada", "Ben", "Cyd", "Dee"}[:candidates] {
		e.Candidates = append(e.Candidates, core.Candidate{Name: name})
	}
	for i, weight := range weights {
		e.Batches = append(e.Batches, core.Batch{Name: fmt.Sprint("Box ", i+1), Count: ballots, Cost: 0.1, Weight: weight})
	}
	return e
}

func everyRule() []core.Rule {
	rules := []core.Rule{relative}
	forAnyone := []core.Threshold{{}, {Num: 3, Den: 5}, {Num: 2, Den: 3}, twoThirds, {Num: 1, Den: 1, AtLeast: true}}
	forMotions := append([]core.Threshold{{Num: 1, Den: 3}, {Num: 1, Den: 2, AtLeast: true}}, forAnyone...)
	for _, ofValid := range []bool{false, true} {
		for _, t := range forAnyone {
			rules = append(rules, core.Rule{Kind: core.Absolute, Threshold: t, OfValid: ofValid})
		}
		for _, t := range forMotions {
			rules = append(rules, core.Rule{Kind: core.Absolute, Threshold: t, OfValid: ofValid, IsMotion: true, Motion: 1})
		}
	}
	return rules
}

func TestVerdictComesExactlyWhenAllCompletionsAgree(t *testing.T) {
	const huge = 1e17 // where a float64 cannot tell neighbours apart
	for _, rule := range everyRule() {
		counted := election(rule, 3, 2, 1, 2)
		counted.Counted = core.Counted{Votes: []int64{1, 3, 0}, Blank: 1, Spoiled: 1}
		for _, e := range []*core.Election{
			election(rule, 2, 9, 1),
			election(rule, 3, 6, 1),
			election(rule, 4, 5, 1),
			election(rule, 3, 1, 1, 2, 3, 6),
			election(rule, 2, 1, huge, huge+1, huge-1, 1),
			counted,
		} {
			walkEverySequence(t, e)
		}
	}
}

func TestVerdictOfGeneratedElections(t *testing.T) {
	r := ballottest.Rand(1)
	for range 150 {
		walkEverySequence(t, ballottest.Any(r, 5))
	}
}

// walkEverySequence opens the ballots in every order with every vote, past the
// verdict too, and compares each position with the oracle once.
func walkEverySequence(t *testing.T, e *core.Election) {
	t.Helper()
	count := ballottest.Count(e)
	o, start := newOracle(e)
	seen := map[position]bool{}
	var walk func(p position)
	walk = func(p position) {
		if seen[p] {
			return
		}
		seen[p] = true
		if err := compareSettingAside(o, p, count); err != nil {
			t.Fatalf("%+v\nat %+v: %v", *e, count.Tally(), err)
		}
		for batch := range e.Batches {
			for v := core.Spoiled; int(v) < len(e.Candidates) && p.left[batch] > 0; v++ {
				step := ballottest.Open(batch, v)
				if err := count.Apply(step); err != nil {
					t.Fatal(err)
				}
				walk(o.open(p, batch, v))
				count.Revert(step)
			}
		}
	}
	walk(start)
}

// compareSettingAside sets aside one batch after another, which must change nothing
// but the phase, and that only when no ballot is left at hand.
func compareSettingAside(o *oracle, p position, count *core.Count) error {
	count = count.Clone()
	for batch, left := range p.left {
		if left == 0 {
			continue
		}
		if err := compare(o, p, count, false); err != nil {
			return err
		}
		if err := count.Apply(core.Step{Kind: core.SetAside, Batch: batch, N: int64(left)}); err != nil {
			return err
		}
	}
	return compare(o, p, count, true)
}

func compare(o *oracle, p position, count *core.Count, blocked bool) error {
	endings := o.endings(p)
	outcome, decided := count.Outcome()
	switch {
	case decided != (len(endings) == 1) || decided != count.Decided():
		return fmt.Errorf("decided is %v, and the possible endings are %b", decided, endings)
	case decided && !reflect.DeepEqual(outcome, o.outcome(endings[0])):
		return fmt.Errorf("outcome %v, want %v", outcome, o.outcome(endings[0]))
	case count.Phase() != o.phase(p, blocked):
		return fmt.Errorf("phase %s, want %s", count.Phase(), o.phase(p, blocked))
	}
	for i, standing := range o.Rule.Standings(nil, count.Tally()) {
		v := core.Vote(i)
		want := o.prospect(p, v)
		if standing.Prospect != want || standing.Viable() != (want != core.Out) {
			return fmt.Errorf("candidate %d has prospect %d, want %d", v, standing.Prospect, want)
		}
		if want >= core.CanWin {
			if err := o.checkLine(p, v, standing.Line, 0); err != nil {
				return err
			}
		}
	}
	return nil
}

func TestWorkedExamples(t *testing.T) {
	absolute := func(t core.Threshold, ofValid bool) core.Rule {
		return core.Rule{Kind: core.Absolute, Threshold: t, OfValid: ofValid}
	}
	const undecided, billion = core.OutcomeKind(""), 1_000_000_000
	almostAll := absolute(core.Threshold{Num: billion - 1, Den: billion, AtLeast: true}, false)
	for _, c := range []struct {
		name                      string
		rule                      core.Rule
		ada, ben, blank, unopened int64
		want                      core.OutcomeKind
	}{
		{"3 of 5 is a majority", majority, 3, 0, 0, 2, core.Winner},
		{"3 of 6 is not", majority, 3, 2, 1, 0, core.NoMajority},
		{"3 to 2 with one to come", majority, 3, 2, 0, 1, undecided},
		{"6 of 9 is at least 2/3", absolute(twoThirds, false), 6, 3, 0, 0, core.Winner},
		{"6 of 9 is not more than 2/3", absolute(core.Threshold{Num: 2, Den: 3}, false), 6, 3, 0, 0, core.NoMajority},
		{"2 to 1 with 7 blank is 2/3 of the valid", absolute(twoThirds, true), 2, 1, 7, 0, core.Winner},
		{"2 to 1 with 7 blank is not 2/3 of all", absolute(twoThirds, false), 2, 1, 7, 0, core.NoMajority},
		{"nobody wins with no votes", absolute(twoThirds, true), 0, 0, 4, 0, core.NoMajority},
		{"no votes are a tie", relative, 0, 0, 4, 0, core.Tie},
		{"a lead equal to what is left", relative, 7 * billion, 4 * billion, 0, 3 * billion, undecided},
		{"a lead one vote greater", relative, 7*billion + 1, 4 * billion, 0, 3 * billion, core.Winner},
		{"the finest share of the most votes", almostAll, core.MaxVotes - billion, billion, 0, 0, core.Winner},
		{"one vote short of it", almostAll, core.MaxVotes - billion - 1, billion + 1, 0, 0, core.NoMajority},
	} {
		got, _ := c.rule.Outcome(core.Tally{Votes: []int64{c.ada, c.ben}, Blank: c.blank, Unopened: c.unopened})
		if got.Kind != c.want {
			t.Errorf("%s: outcome %q, want %q", c.name, got.Kind, c.want)
		}
	}
}

func TestElectionDecidedBeforeTheCount(t *testing.T) {
	e := election(relative, 2, 300, 1)
	e.Counted.Votes = []int64{9_000, 9_301}
	got, _ := ballottest.Count(e).Outcome()
	if want := (core.Outcome{Kind: core.Winner, Candidates: []core.Vote{1}}); !reflect.DeepEqual(got, want) {
		t.Errorf("outcome %v, want %v", got, want)
	}
}

func TestTotalsGiveNoVerdictUnderARuleTheyCannotSettle(t *testing.T) {
	tally := core.Tally{Votes: []int64{5, 4, 3}}
	for _, kind := range []core.RuleKind{"", "borda", core.Ranked} {
		rule := core.Rule{Kind: kind}
		if o, ok := rule.Outcome(tally); ok || rule.Decided(tally) || core.Elected(rule.Standings(nil, tally)) != nil {
			t.Errorf("the rule %q gives %v, or elects someone", kind, o)
		}
	}
}
