package wording_test

import (
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// statusAt returns a count of Ada, Ben, Cyd and Other with the given votes, one to a ballot.
func statusAt(t *testing.T, rule core.Rule, misread, unopened int64, votes ...int64) sessions.Status {
	t.Helper()
	e := &core.Election{Rule: rule, Miscount: core.Miscount{Ballots: misread}, Batches: []core.Batch{{Name: "Box", Count: unopened, Weight: 1}}}
	var steps []core.Step
	for v, n := range votes {
		e.Candidates = append(e.Candidates, core.Candidate{Name: []string{"Ada", "Ben", "Cyd", "Other"}[v]})
		e.Batches[0].Count += n
		steps = append(steps, core.Step{Vote: core.Vote(v), N: n})
	}
	c, err := core.NewCount(e)
	if err == nil {
		err = c.Apply(steps...)
	}
	if err != nil {
		t.Fatal(err)
	}
	s := sessions.Status{Election: e, Phase: c.Phase(), Tally: c.Tally(), Standings: c.Standings(nil), Ballots: c.Ballots()}
	if o, ok := c.Outcome(); ok {
		s.Outcome = &o
	}
	return s
}

var (
	twoSeats    = core.Rule{Kind: core.Relative, Seats: 2}
	withWriteIn = core.Rule{Kind: core.Relative, HasWriteIn: true, WriteIn: 3}
	withAbstain = core.Rule{Kind: core.Absolute, OfValid: true, IsMotion: true, HasAbstain: true, Abstain: 3}
	oneMarkEach = core.Rule{Kind: core.Relative, Seats: 2, Marks: 1, HasWriteIn: true, WriteIn: 3}
)

func TestSeatsOptionsAndMiscountsInWords(t *testing.T) {
	for _, c := range []struct {
		status           sessions.Status
		says, candidates string
	}{
		{statusAt(t, twoSeats, 0, 2, 6, 1, 9, 3),
			"Ada and Cyd are elected. Ada, in the last seat, has 6 votes; the nearest rival, Other, has 3 and with the 2 unopened could reach only 5.",
			"ELECTED, out, ELECTED, out"},
		{statusAt(t, twoSeats, 0, 0, 4, 9, 4, 3),
			"Ben is elected; Ada and Cyd tie for the last seat. No ballot is unopened, and each of those tied has 4 votes.",
			"TIED, ELECTED, TIED, out"},
		{statusAt(t, twoSeats, 0, 0, 4, 4, 4, 3),
			"Tie between Ada, Ben and Cyd for 2 seats. No ballot is unopened, and each of them has 4 votes.", "TIED, TIED, TIED, out"},
		{statusAt(t, twoSeats, 0, 3, 20, 6, 5, 0), "only Ben and Cyd can still take the last seat.", "ELECTED, needs 2 more, needs 3 more, out"},
		{statusAt(t, twoSeats, 0, 1, 20, 6, 5, 0), "Ben takes the last seat, or ties for it with Cyd.", "ELECTED, needs 1 more, can only tie, out"},
		{statusAt(t, withWriteIn, 0, 1, 5, 1, 0, 6),
			"The write-ins must be sorted by name. Other has 6 votes; Ada, the best placed of the named candidates, has 5 and with the 1 unopened could reach only 6.",
			"awaits sorting, out, out, TO BE SORTED"},
		{statusAt(t, oneMarkEach, 0, 3, 5, 5, 0, 6),
			"The write-ins must be sorted by name. Other has 6 votes, and the unopened ballots have too few marks to put 2 named candidates above that.",
			"awaits sorting, awaits sorting, out, TO BE SORTED"},
		{statusAt(t, withAbstain, 0, 0, 5, 3, 0, 4),
			"The motion is carried. Ada has 5 votes, and more than half of 8 valid votes takes 5.", "CARRIED, counts against, counts against, abstains"},
		{statusAt(t, relative, 1, 0, 6, 5, 0, 0), "misread ballots could still change the result.", "in the race, in the race, out, out"},
	} {
		_, says := wording.Phase(c.status)
		if c.status.Outcome != nil {
			says += " " + wording.Proof(c.status)
		}
		var prospects []string
		for v := range c.status.Standings {
			prospects = append(prospects, wording.Prospect(c.status, core.Vote(v)))
		}
		if candidates := strings.Join(prospects, ", "); says != c.says || candidates != c.candidates {
			t.Errorf("have %s (%s)\nwant %s (%s)", says, candidates, c.says, c.candidates)
		}
	}
}

func TestRulesWithSeatsAndOptions(t *testing.T) {
	for want, rule := range map[string]core.Rule{
		"The 2 candidates with the most votes are elected; a ballot marks up to 2.":                            twoSeats,
		"The candidate with the most votes wins; a ballot marks any number.":                                   {Kind: core.Relative, Marks: core.AnyMarks},
		"The motion is carried if Ada has more than half of the valid votes. Other is no valid vote.":          withAbstain,
		"The candidate with the most votes wins. Other pools other names, which are sorted if they could win.": withWriteIn,
	} {
		if got := wording.Rule(statusAt(t, rule, 0, 1, 0, 0, 0, 0).Election); got != want {
			t.Errorf("have %s\nwant %s", got, want)
		}
	}
}

func TestSurvives(t *testing.T) {
	for want, n := range map[string][2]int64{
		"survive 0 misread ballots": {0, 9}, "survive 1 misread ballot.": {1, 9}, "every ballot": {9, 9}, "No ballot": {0, 0},
	} {
		if got := wording.Survives(sessions.Status{Survives: n[0], Once: n[1]}); !strings.Contains(got, want) {
			t.Errorf("Survives(%d, %d) = %q, want %q in it", n[0], n[1], got, want)
		}
	}
}
