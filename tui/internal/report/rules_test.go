package report

import (
	"io"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/must"
)

func TestMarksAreTalliedByBatch(t *testing.T) {
	e := election(core.Rule{Kind: core.Relative, Seats: 2}, core.Batch{Name: "Hall", Count: 2, Weight: 1}, core.Batch{Name: "Post", Count: 1, Weight: 3})
	r := reportAfter(t, e, sessions.Options{}, func(s *sessions.Session) {
		must.Get(s.Record(sessions.Event{Kind: sessions.Stack, Batch: "Hall", Piles: []sessions.Pile{sessions.PileOf(core.MarkingOf(0, 1), 1), {Vote: 2, N: 1}}}))
		key(s, "", "Ada")
	})
	wantJSON(t, []any{r.Batches[0].Tallies, r.Batches[1].Tallies, r.Elected, r.Outcome},
		`[{"Ada":1,"Ben":1,"Cyd":1},{"Ada":3,"Ben":0,"Cyd":0},["Ada"],{"kind":"tie","candidates":["Ben","Cyd"]}]`)
	wantWords(t, r.Text, "Ada is elected; Ben and Cyd tie for the last seat")
	if err := r.BLT(io.Discard); err == nil || !strings.Contains(err.Error(), "ranked") {
		t.Errorf("BLT gives %v, want a refusal", err)
	}
}

func TestARankedCountHasRoundsAndBallots(t *testing.T) {
	e := election(core.Rule{Kind: core.Ranked}, core.Batch{Name: "Hall", Count: 12, Weight: 2})
	e.Candidates[1].Name = `Ben "B" Li`
	ballots := []string{"blank", "Cyd>>2", "Cyd>Ada+2", "Ada", "Ada", "Ada", "2>2>Cyd", "2", "2", "2"}
	e.Candidates[1].Key = '2'
	r := reportAfter(t, e, sessions.Options{}, func(s *sessions.Session) { key(s, "", ballots...) })

	wantJSON(t, r.Rounds, `[{"Ada":6,"Ben \"B\" Li":8,"Cyd":4},{"Ada":6,"Ben \"B\" Li":10}]`)
	wantJSON(t, r.Batches[0].votes, `{"tallies":{"Ada":6,"Ben \"B\" Li":8,"Cyd":4},"blank":2,"spoiled":0}`)
	wantWords(t, r.Text, "Cyd 4 out exhausted 0 2", "rounds on the opened ballots")
	wantWords(t, r.CSV, "round,1,Cyd,4,true,0")

	want := "3 1\n2 0\n6 1 0\n6 2 0\n2 2 3 0\n2 3 0\n2 3 2 0\n0\n\"Ada\"\n\"Ben 'B' Li\"\n\"Cyd\"\n"
	have := written(t, r.BLT)
	if have != want+`"Club (fictional) (PARTIAL count, 10 of 12 ballots; ballotroom v1.0.0, seal `+r.Seal+")\"\n" {
		t.Errorf("the ballots are:\n%s", have)
	}
	if !recognise(strings.NewReader(have)) || recognise(strings.NewReader(want+"\"Another program's\"\n")) {
		t.Error("only our own BLT may be replaced")
	}
}
