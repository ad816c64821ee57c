package wording_test

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

var (
	relative  = core.Rule{Kind: core.Relative}
	majority  = core.Rule{Kind: core.Absolute}
	twoThirds = core.Rule{Kind: core.Absolute, Threshold: core.Threshold{Num: 2, Den: 3, AtLeast: true}, OfValid: true}
	motion    = core.Rule{Kind: core.Absolute, Threshold: core.Threshold{Num: 6, Den: 10}, IsMotion: true, Motion: 1}
	names     = []string{"Ada", "Ben", "Cyd"}
)

// A race is a count of Ada, Ben and Cyd at some moment.
type race struct {
	rule                  core.Rule
	votes                 [3]int64
	blank, unopened, each int64 // each unopened ballot carries each votes, or else 1
}

func (r race) status(t *testing.T) sessions.Status {
	t.Helper()
	e := &core.Election{Rule: r.rule, Counted: core.Counted{Votes: r.votes[:], Blank: r.blank}}
	for _, name := range names {
		e.Candidates = append(e.Candidates, core.Candidate{Name: name})
	}
	e.Batches = []core.Batch{{Name: "Box", Count: r.unopened + 1, Cost: 1, Weight: max(r.each, 1)}}
	s, err := sessions.InMemory(e, sessions.Options{Strategy: "listed"})
	if err == nil { // a batch cannot be listed as empty
		_, err = s.Record(sessions.Event{Kind: sessions.Resize, Batch: "Box", Size: r.unopened})
	}
	if err != nil {
		t.Fatal(err)
	}
	return s.Status()
}

func TestVerdictSentences(t *testing.T) {
	for want, r := range map[string]race{
		"Ada wins. Ada has 3 votes, and more than half of 5 takes 3.":                                                                {rule: majority, votes: [3]int64{3}, unopened: 2},
		"Ben wins. Ben has 6 votes, and at least 2/3 of up to 9 valid votes takes 6.":                                                {rule: twoThirds, votes: [3]int64{1, 6}, blank: 4, unopened: 2},
		"Ada wins. Ada has 9,001 votes; the nearest rival, Cyd, has 1,000 and with the 8,000 votes unopened could reach only 9,000.": {rule: relative, votes: [3]int64{9001, 0, 1000}, unopened: 2, each: 4000},
		"Tie between Ada and Cyd. No ballot is unopened, and each of them has 1 vote.":                                               {rule: relative, votes: [3]int64{1, 0, 1}},
		"No majority: nobody wins. There is no valid vote, and it takes at least 1 to win.":                                          {rule: twoThirds, blank: 2},
		"The motion is carried. Ben has 7 votes, and more than 60% of 10 takes 7.":                                                   {rule: motion, votes: [3]int64{0, 7}, unopened: 3},
		"The motion is not carried. Ben has 1 vote, which with the 5 unopened could reach only 6; more than 60% of 10 takes 7.":      {rule: motion, votes: [3]int64{4, 1}, unopened: 5},
	} {
		s := r.status(t)
		if got := wording.Outcome(s.Election, *s.Outcome) + ". " + wording.Proof(s); got != want {
			t.Errorf("have %s\nwant %s", got, want)
		}
	}
}

// TestProofIsTrueArithmetic reads every proof of a small count as a sceptic would:
// its figures must be the count's, its sums right, and the outcome must follow.
func TestProofIsTrueArithmetic(t *testing.T) {
	motionOfValid := twoThirds
	motionOfValid.IsMotion, motionOfValid.Motion = true, 2
	for _, rule := range []core.Rule{relative, majority, twoThirds, motion, motionOfValid} {
		for n := range int64(4 * 4 * 4 * 2 * 3 * 2) {
			r := race{rule, [3]int64{n % 4 * 2, n / 4 % 4, n / 16 % 4}, n / 64 % 2, n / 128 % 3, 1 + n/384}
			if s := r.status(t); s.Outcome != nil && !r.provedBy(wording.Proof(s), *s.Outcome) {
				t.Fatalf("%+v: %v is not proved by: %s", r, *s.Outcome, wording.Proof(s))
			}
		}
	}
}

var (
	holding  = regexp.MustCompile(`(Ada|Ben|Cyd)(?:,? has|'s) (\d+)`)
	reaching = regexp.MustCompile(`with the (\d+)(?: votes)? unopened could reach only (\d+)`)
	taking   = regexp.MustCompile(`(more than half|more than 60%|at least 2/3) of \D*(\d+)\D* takes (\d+)\.$`)
	meets    = map[string]func(votes, base int64) bool{
		"more than half": func(votes, base int64) bool { return 2*votes > base },
		"more than 60%":  func(votes, base int64) bool { return 100*votes > 60*base },
		"at least 2/3":   func(votes, base int64) bool { return 3*votes >= 2*base },
	}
)

func figure(digits string) int64 {
	n, _ := strconv.ParseInt(digits, 10, 64)
	return n
}

func (r race) provedBy(proof string, o core.Outcome) bool {
	unopened, most := r.unopened*r.each, slices.Max(r.votes[:])
	base := r.votes[0] + r.votes[1] + r.votes[2] + unopened
	if !r.rule.OfValid {
		base += r.blank
	}
	var named []core.Vote
	var best int64 // that the last one named can reach
	for _, m := range holding.FindAllStringSubmatch(proof, -1) {
		v := slices.Index(names, m[1])
		if figure(m[2]) != r.votes[v] {
			return false
		}
		named, best = append(named, core.Vote(v)), r.votes[v]+unopened
	}
	reach := reaching.FindStringSubmatch(proof)
	reachShown := unopened == 0 || reach != nil && figure(reach[1]) == unopened && figure(reach[2]) == best
	switch {
	case o.Kind == core.Tie:
		return unopened == 0 && proof == fmt.Sprintf("No ballot is unopened, and each of them has %s.", wording.Count(most, "vote"))
	case named == nil:
		return base == 0 && o.Kind == core.NoMajority
	case o.Kind == core.Winner && named[0] != o.Candidates[0]:
		return false
	case r.rule.Kind == core.Relative:
		third := 3 - named[0] - named[1]
		return reachShown && best < r.votes[named[0]] && r.votes[third] <= r.votes[named[1]]
	}
	m := taking.FindStringSubmatch(proof)
	line, votes := figure(m[3]), r.votes[named[0]]
	if figure(m[2]) != base || !meets[m[1]](line, base) || meets[m[1]](line-1, base) {
		return false
	}
	if o.Kind == core.Winner {
		return votes >= line
	}
	return reachShown && best < line && (r.rule.IsMotion && named[0] == r.rule.Motion || !r.rule.IsMotion && votes == most)
}

func TestSavingAndExtent(t *testing.T) {
	const partial = " The tallies are partial: they are not the final totals."
	for _, c := range []struct {
		ballots     core.Ballots
		spent, full float64
		want        string
	}{
		{core.Ballots{Size: 4, Opened: 4}, 90, 90, "Every ballot was opened, at a cost of 1m 30s. This is a full count: the tallies are final."},
		{core.Ballots{Size: 4, Opened: 3}, 30, 120, "Saved 1m 30s of 2m 00s (75%), with 1 of 4 ballots unopened." + partial},
		{core.Ballots{Size: 9, Opened: 6, Aside: 1}, 0, 0, "This leaves 3 of 9 ballots unopened, 1 of them set aside." + partial},
	} {
		s := sessions.Status{Election: &core.Election{CostUnit: "s"}, Ballots: c.ballots, Spent: c.spent, FullCost: c.full}
		if got := wording.Saving(s) + " " + wording.Extent(s); got != c.want {
			t.Errorf("have %s\nwant %s", got, c.want)
		}
	}
}
