package strategy_test

import (
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
	"github.com/ballotroom/ballotroom/core/strategy"
)

func TestDefault(t *testing.T) {
	e := ballottest.Shape{Batches: 3}.Election(1)
	check := func(want string) {
		t.Helper()
		if got := strategy.Default(e); got != want {
			t.Errorf("Default = %q, want %q", got, want)
		}
	}
	check("two-phase")
	e.Rule.HasAbstain = true
	check("least-waste")
	e.Rule.HasAbstain, e.Batches[2].FetchCost = false, 1
	check("least-waste")
	e.Batches[1].Weight, e.Batches[2].FetchCost = 2, 0
	check("least-waste")
	e.Strategy = "listed"
	check("listed")
}

func TestRefusalsNameAnAlternative(t *testing.T) {
	c := ballottest.Count(ballottest.Shape{Batches: 3, Rule: relative}.Election(1))
	for _, name := range append([]string{"quickest"}, absoluteOnly...) {
		_, err := strategy.New(name, c)
		if err == nil || !strings.Contains(err.Error(), name) || !strings.Contains(err.Error(), "two-phase") {
			t.Errorf("New(%q) gives %v, want a refusal that names it and two-phase", name, err)
		}
	}
}

func TestRulesBeyondTheArticle(t *testing.T) {
	for has, rule := range map[string]core.Rule{
		"several seats": {Kind: core.Relative, Seats: 2},
		"several marks": {Kind: core.Relative, Marks: core.AnyMarks},
		"ranked":        {Kind: core.Ranked},
		"abstain":       {Kind: core.Absolute, OfValid: true, HasAbstain: true, Abstain: 3},
		"write_in":      {Kind: core.Relative, Seats: 1, HasWriteIn: true},
	} {
		for seed := range uint64(20) {
			e := ballottest.Shape{Batches: 4, Ballots: 12, Candidates: 4, Rule: rule}.Election(seed)
			e.Miscount.Ballots = int64(seed % 2)
			for _, info := range strategy.All() {
				name := info.Name
				p, err := strategy.New(name, ballottest.Count(e))
				serves := name == "listed" || name == "cheapest" || name == "least-waste"
				if _, bounded := strategy.Bound(name, e); bounded || strategy.Serves(name, rule) != serves || (err == nil) != serves {
					t.Fatalf("%s with %s: bounded %v, error %v", name, has, bounded, err)
				}
				if !serves {
					if !strings.Contains(err.Error(), "does not apply to an election with "+has) {
						t.Fatalf("%s with %s: %v", name, has, err)
					}
					continue
				}
				for r := ballottest.Rand(seed); p.Count().Ballots().Unopened() > 0; {
					batch, _ := p.Next()
					m := ballottest.Marking(r, e, batch)
					if err := p.Apply(ballottest.OpenWith(batch, m)); err != nil {
						t.Fatalf("%s with %s: %v", name, has, err)
					}
					p.Why()
				}
			}
		}
	}
}
