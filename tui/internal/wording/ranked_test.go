package wording_test

import (
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

func TestRankedSentences(t *testing.T) {
	for _, c := range []struct {
		ballots  string
		unopened int64
		verdict  string
	}{
		{"1 1 1 2", 0,
			"Ada wins. Ada has 3 first preferences, and all the others together have 1."},
		{"1 1 1 1 2 3", 1,
			"Ada wins. Ada has 4 first preferences; all the others together have 2 and with the 1 vote unopened could reach only 3."},
		{"1 1 2 2 3>2", 0,
			"Ben wins. Ben has the most votes in the last round, however any tie for last place is broken."},
		{"1 1 1 1 2 2 2 2 3>2 3>2", 1,
			"Ben wins. Ben has the most votes in the last round, whatever is on the 1 unopened ballot and however any tie for last place is broken."},
		{"1 1 1 2>3 2>3 3 3", 0,
			"Tie in round 1: it decides between Ada and Cyd. No ballot is unopened, and the winner depends on who goes out of a tie for last place in round 1."},
	} {
		ballots := strings.Fields(c.ballots)
		e := &core.Election{
			Rule:       core.Rule{Kind: core.Ranked},
			Candidates: []core.Candidate{{Name: "Ada", Key: '1'}, {Name: "Ben", Key: '2'}, {Name: "Cyd", Key: '3'}},
			Batches:    []core.Batch{{Name: "Box", Count: int64(len(ballots)) + c.unopened, Cost: 1, Weight: 1}},
		}
		count, err := core.NewCount(e)
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range ballots {
			m, err := e.ParseMarking(text)
			if err == nil {
				err = count.Apply(core.Step{Vote: m.Vote, Marks: m.Marks, N: 1})
			}
			if err != nil {
				t.Fatal(err)
			}
		}
		o, ok := count.Outcome()
		if !ok {
			t.Fatalf("%s: no outcome", c.ballots)
		}
		s := sessions.Status{Election: e, Outcome: &o, Tally: count.Tally(), Ballots: count.Ballots()}
		if got := wording.Outcome(e, o) + ". " + wording.Proof(s); got != c.verdict {
			t.Errorf("have %s\nwant %s", got, c.verdict)
		}
	}
}
