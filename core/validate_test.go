package core_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

func TestValidate(t *testing.T) {
	type e = *core.Election
	share := func(num, den int64, atLeast bool) func(e) {
		return func(e e) { e.Rule.Threshold = core.Threshold{Num: num, Den: den, AtLeast: atLeast} }
	}
	named := func(name string) func(e) { return func(e e) { e.Candidates[1].Name = name } }
	prior := func(p ...float64) func(e) { return func(e e) { e.Batches[1].Prior = p } }
	for _, c := range []struct {
		spoil func(e)
		want  string
	}{
		{func(e e) { e.Title = "a\x1b[2J" }, "title holds the control character U+001B"},
		{func(e e) { e.CostUnit = "\xff" }, "cost_unit is not valid UTF-8"},
		{func(e e) { e.Candidates = nil }, "candidates lists 0"},
		{func(e e) { e.Candidates = make([]core.Candidate, 101) }, "candidates lists 101"},
		{named(" \u200b"), "empty name"},
		{named("ＡＤＡ "), "read as the same name"},
		{named("Blank"), "already means a ballot for nobody"},
		{named("0"), "already means a ballot for nobody"},
		{named(":undo"), "would read as a command"},
		{named("Ada=1, Cyd"), "would read as a command"},
		{named("neB\u202e"), "U+202E"},
		{named(strings.Repeat("é", 201)), "has 201 characters"},
		{func(e e) { e.Candidates[0].Key = 'u' }, `the key "u"`},
		{func(e e) { e.Candidates[0].Key, e.Candidates[1].Key = 'a', 'a' }, "to both"},
		{func(e e) { e.Candidates[0].Key, e.Candidates[1].Name = 'b', "B" }, "another candidate's name"},
		{func(e e) { e.Rule.Kind = "" }, `rule is ""`},
		{func(e e) { e.Rule, e.Candidates, e.Contests = core.Rule{}, nil, make([]core.Contest, 2) }, "takes the place of"},
		{func(e e) { e.Rule = core.Rule{Kind: core.Relative, Threshold: twoThirds} }, "threshold applies to the absolute rule only"},
		{func(e e) { e.Rule = core.Rule{Kind: core.Relative, OfValid: true} }, "of applies"},
		{func(e e) { e.Rule = core.Rule{Kind: core.Relative, IsMotion: true} }, "motion applies"},
		{func(e e) { e.Rule.IsMotion, e.Rule.Motion = true, 2 }, "motion is not one of the candidates"},
		{func(e e) { e.Rule = core.Rule{Kind: core.Ranked, Seats: 2} }, "seats applies to the absolute, relative or stv"},
		{func(e e) { e.Rule.Seats, e.Rule.Runoff = 2, 2 }, "runoff applies to one seat"},
		{func(e e) { e.Rule.Runoff = 3 }, "runoff is 3"},
		{func(e e) { e.Rule.Runoff, e.Rule.IsMotion = 2, true }, "motion elects nobody"},
		{func(e e) { e.Rule.Withdrawn = core.SetOf(0, 1) }, "withdrawn leaves no candidate"},
		{func(e e) { e.Rule.Withdrawn, e.Rule.IsMotion = core.SetOf(1), true }, "withdrawn does not apply to a motion"},
		{func(e e) { e.Rule.Seats, e.Counted.Votes = 2, []int64{3, 1} }, "counted gives totals, which are not enough for a threshold"},
		{func(e e) { e.Voters = core.Voters{Entitled: 5, SignedIn: 6} }, "signed_in is 6, more than the 5"},
		{func(e e) { e.Voters.Quorum.Share = twoThirds }, "quorum is a share of those entitled"},
		{func(e e) { e.Voters = core.Voters{Entitled: 5, Quorum: core.Quorum{Voters: 6}} }, "quorum takes 6 voters"},
		{func(e e) { e.Rule.Ranking.Ranks = 2 }, "ranks applies to the ranked or stv rule only"},
		{func(e e) { e.Rule.Seats = 101 }, "seats is 101"},
		{func(e e) { e.Rule = core.Rule{Kind: core.Relative, Seats: -1} }, "seats is -1"},
		{func(e e) { e.Rule = core.Rule{Kind: core.Relative, Marks: 3} }, "marks is 3, more than the 2 candidates"},
		{func(e e) { e.Rule, e.Batches[1].Weight = approval, core.MaxVotes/5 }, "box 2: weight takes the election past"},
		{func(e e) { e.Rule, e.Counted.Votes = byRanks, []int64{1, 0} }, "counted gives totals"},
		{func(e e) { e.Rule.HasAbstain, e.Rule.HasWriteIn, e.Rule.WriteIn = true, true, 1 }, "candidates has nobody who could be elected"},
		{func(e e) { e.Rule.HasAbstain, e.Rule.Abstain = true, 2 }, "abstain is not one of the candidates"},
		{func(e e) { e.Rule.HasWriteIn, e.Rule.WriteIn = true, -1 }, "write_in is not one of the candidates"},
		{func(e e) { e.Rule.HasWriteIn, e.Rule.HasAbstain = true, true }, "write_in names the same option"},
		{func(e e) { e.Rule.HasWriteIn, e.Rule.IsMotion = true, true }, "write_in does not apply to a motion"},
		{func(e e) { e.Bundle = -1 }, "bundle is -1"},
		{func(e e) { e.Miscount.Ballots = -1 }, "miscount is -1"},
		{func(e e) { e.Miscount = core.Miscount{Num: 3, Den: 2} }, "miscount must be a share"},
		{func(e e) { e.Miscount = core.Miscount{Num: 1} }, "miscount must be a share"},
		{func(e e) { e.Miscount = core.Miscount{Num: 1, Den: 2, Ballots: 1} }, "miscount is both"},
		{func(e e) { e.Batches[1].FetchCost = math.NaN() }, "box 2: fetch_cost is NaN"},
		{share(1, 2, true), "two candidates could both meet"},
		{share(2, 5, false), "two candidates could both meet"},
		{share(1, 1, false), "nobody can meet"},
		{share(3, 2, true), "must be a share"},
		{share(1, 0, true), "must be a share"},
		{share(0, 0, true), "must be a share"},
		{func(e e) { e.Counted.Votes = []int64{1} }, "counted has 1 figures"},
		{func(e e) { e.Counted.Blank = -1 }, "cannot be negative"},
		{func(e e) { e.Counted.Votes = []int64{math.MaxInt64, math.MaxInt64} }, "counted adds up to more"},
		{func(e e) { e.Counted.Blank = core.MaxVotes - 3 }, "box 2: weight takes the election past"},
		{func(e e) { e.Batches = nil }, "nothing to count"},
		{func(e e) { e.Batches[1].Name = "" }, "box 2: name is empty"},
		{func(e e) { e.Batches[1].Name = "BOX  1" }, "already that of an earlier box"},
		{func(e e) { e.Batches[1].Location = "a\nb" }, "box 2: location holds"},
		{func(e e) { e.Batches[1].Count = 0 }, "box 2: count is 0"},
		{func(e e) { e.Batches[1].Count = math.MaxInt64 }, "box 2: count takes the election past"},
		{func(e e) { e.Batches[1].Weight = 0 }, "box 2: weight is 0"},
		{func(e e) { e.Batches[1].Weight = math.MaxInt64 }, "box 2: weight takes the election past"},
		{func(e e) { e.Batches[1].Cost = -1 }, "box 2: cost is -1"},
		{func(e e) { e.Batches[1].Cost = math.NaN() }, "box 2: cost is NaN"},
		{prior(1), "prior has 1 figures"},
		{prior(0, 0), "prior is 0 for every candidate"},
		{prior(2, -1), "prior holds -1"},
		{prior(1, math.NaN()), "prior holds NaN"},
		{prior(math.MaxFloat64, math.MaxFloat64), "prior holds"},
	} {
		spoilt := election(majority, 2, 3, 1, 1)
		c.spoil(spoilt)
		_, err := core.NewCount(spoilt)
		if _, ok := errors.AsType[*core.InvalidError](err); !ok || !strings.Contains(err.Error(), c.want) {
			t.Errorf("error %v, want %q", err, c.want)
		}
	}
}

func TestParseVote(t *testing.T) {
	e := &core.Election{Candidates: []core.Candidate{{Name: "Zoë Strauß", Key: 'z'}, {Name: "山田 太郎", Key: '2'}}}
	for text, want := range map[string]core.Vote{
		"Z": 0, " zoe\u0308  STRAUSS ": 0, "２": 1, "山田\u3000太郎": 1,
		"0": core.Blank, "BLANK": core.Blank, "spoiled": core.Spoiled, "Spoilt": core.Spoiled,
	} {
		if got, ok := e.ParseVote(text); !ok || got != want {
			t.Errorf("%q is vote %d (%v), want %d", text, got, ok, want)
		}
	}
	for _, text := range []string{"", "1", "Zoë", "zz", "\x00"} {
		if got, ok := e.ParseVote(text); ok {
			t.Errorf("%q is vote %d, want none", text, got)
		}
	}
}

func TestAssignKeys(t *testing.T) {
	e := election(relative, 2, 1, 1)
	e.Candidates = []core.Candidate{{Name: "Ada", Key: '2'}, {Name: "Ben"}, {Name: "A"}}
	for i := range 33 {
		e.Candidates = append(e.Candidates, core.Candidate{Name: fmt.Sprint("Other ", i)})
	}
	core.AssignKeys(e.Candidates)
	var keys []rune
	for _, c := range e.Candidates {
		keys = append(keys, max(c.Key, '-'))
	}
	if want := "2b3456789cdefghijklmnoprstvwxyz-----"; string(keys) != want {
		t.Errorf("keys %s, want %s", string(keys), want)
	}
	if err := e.Validate(); err != nil {
		t.Error(err)
	}
}
