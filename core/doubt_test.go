package core_test

import (
	"fmt"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
)

func verdictAndProspects(c *core.Count) string {
	text := fmt.Sprint(c.Outcome())
	for _, s := range c.Standings(nil) {
		text += fmt.Sprint(" ", s.Prospect)
	}
	return fmt.Sprint(text, " survives ", c.Survives())
}

func TestBallotsInDoubtCountAsUnopenedForTheVerdict(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawRoom(t)
		r.Voters = core.Voters{} // a paper in doubt is known to exist, as an unopened one may not be
		unopened, doubted := r.count(t), r.count(t)
		var doubts []core.Step
		for i, b := range r.ballots {
			if step := ballottest.OpenWith(i, b.says); b.readings == 0 && doubted.Apply(step) == nil {
				step.Kind = core.Doubt
				doubts = append(doubts, step)
			}
		}
		trusting := doubted.Clone()
		if err := doubted.Apply(doubts...); err != nil {
			t.Fatal(err)
		}
		if have, want := verdictAndProspects(doubted.Clone()), verdictAndProspects(unopened); have != want || doubted.InDoubt() != int64(len(doubts)) {
			t.Fatalf("with %d in doubt: %s, want %s", doubted.InDoubt(), have, want)
		}
		if !reflect.DeepEqual(doubted.Tally(), trusting.Tally()) {
			t.Fatalf("doubt changed the tally to %v", doubted.Tally())
		}
		if doubted.Revert(doubts...); verdictAndProspects(doubted) != verdictAndProspects(trusting) {
			t.Fatalf("with the doubts taken back: %s", verdictAndProspects(doubted))
		}
	})
}

func TestBallotInDoubtIsNeitherAmendedNorConfirmed(t *testing.T) {
	c := rankedCount(t, core.Rule{}, "A B", "A=2 B=1", 0)
	if err := c.Apply(core.Step{Kind: core.Doubt, N: 2}); err != nil {
		t.Fatal(err)
	}
	for _, s := range []core.Step{{Kind: core.Amend, N: -1}, {Kind: core.Confirm, N: 1}, {Kind: core.Doubt, N: 1}, {Kind: core.Doubt, Vote: 1, N: -1}} {
		if c.Check(s) == nil {
			t.Errorf("%+v was accepted", s)
		}
	}
	if err := c.AddBatch(core.Batch{Name: "Late", Count: 4, Weight: 1}); err != nil || c.Firm().Tally().Unopened != 6 {
		t.Errorf("after a late box (%v), %d are unknown, want 6", err, c.Firm().Tally().Unopened)
	}
}
