package report

import (
	"encoding/json"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/must"
)

func election(rule core.Rule, batches ...core.Batch) *core.Election {
	return &core.Election{
		Title: "Club (fictional)", Rule: rule, Strategy: "listed", Batches: batches,
		Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben"}, {Name: "Cyd"}},
	}
}

// reportAfter reports on the session that count makes.
func reportAfter(t *testing.T, e *core.Election, opts sessions.Options, count func(*sessions.Session)) *Report {
	path := filepath.Join(t.TempDir(), "session")
	s := must.Get(sessions.Start(path, e, opts))
	defer s.Close()
	count(s)
	return New(must.Get(sessions.Read(path)), "v1.0.0")
}

// key enters ballots at a table, or at the desk, as line mode would read them.
func key(s *sessions.Session, table string, ballots ...string) {
	for _, ballot := range ballots {
		must.Get(s.HandOutAmong(table, []string{"north", "south"}))
		e := sessions.VoteWith(must.Get(s.Count().Election().ParseMarking(ballot)))
		e.Table, e.Shown = table, s.StatusAt(table).Next
		must.Get(s.Record(e))
	}
}

func wantJSON(t *testing.T, value any, want string) {
	t.Helper()
	if have := string(must.Get(json.Marshal(value))); have != want {
		t.Errorf("have %s\nwant %s", have, want)
	}
}

// wantWords looks for phrases in a report, however they are wrapped or aligned.
func wantWords(t *testing.T, write func(io.Writer) error, phrases ...string) {
	t.Helper()
	out := written(t, write)
	for _, phrase := range phrases {
		if !strings.Contains(strings.Join(strings.Fields(out), " "), phrase) {
			t.Errorf("no %q in:\n%s", phrase, out)
		}
	}
}

func TestARoomIsAccountedFor(t *testing.T) {
	const secret = "the-table's-key"
	e := election(core.Rule{Kind: core.Relative}, core.Batch{Name: "Hall", Count: 30, Cost: 2, Weight: 1, FetchCost: 5})
	e.Bundle, e.Miscount.Ballots = 3, 1
	r := reportAfter(t, e, sessions.Options{Room: true}, func(s *sessions.Session) {
		do := func(e sessions.Event) { must.Get(s.Record(e)) }
		do(sessions.Event{Kind: sessions.Admit, Name: "north", Key: secret})
		do(sessions.Event{Kind: sessions.Admit, Name: "south", Key: secret})
		key(s, "north", "Ben", "Ben", "Ada")
		key(s, "south", "Cyd", "Cyd", "Cyd")
		do(sessions.Event{Kind: sessions.Send, Bundle: 1, Reason: "an agent asked"})
		key(s, "south", "Cyd", "Ada", "Ada", "Ada", "Ada", "Ada")
		key(s, "north", "Ada", "Ada", "Ada", "Ada", "Ada")
		do(sessions.Event{Kind: sessions.Add, Added: &core.Batch{Name: "Late", Count: 4, Cost: 1, Weight: 10}, Reason: "came by van"})
		do(sessions.Event{Kind: sessions.Move, Bundle: 1, Batch: "Late", Reason: "wrong box"})
		do(sessions.Event{Kind: sessions.Void, Bundle: 2, Reason: "dropped"})
		do(sessions.Event{Kind: sessions.Remove, Name: "north", Reason: "went home"})
	})

	wantJSON(t, r.Tables, `[{"name":"north","bundles":1,"opened":3,"reread":3,"checked":3,"misread":2,"slips":0,"removed":true},`+
		`{"name":"south","bundles":0,"opened":3,"reread":3,"checked":0,"misread":0,"slips":1,"removed":false}]`)
	wantJSON(t, r.Bundles, `[{"n":1,"batch":"Late","table":"north","ballots":3,"opened":3,"twice":3,"state":"confirmed","second_tables":["south","north"]},`+
		`{"n":2,"batch":"Hall","table":"south","ballots":0,"opened":0,"twice":0,"state":"voided"}]`)
	wantJSON(t, []any{r.Batches[0].Tallies, r.Batches[1].Tallies, r.Batches[1].Late, r.Ballots},
		`[{"Ada":0,"Ben":0,"Cyd":0},{"Ada":30,"Ben":0,"Cyd":0},true,{"opened":3,"set_aside":0,"unopened":31,"total":34,"listed":34}]`)
	wantJSON(t, r.Cost, `{"spent":25,"saved":0,"full":69,"unit":"","fetches":10,"second_counts":12}`)
	if len(r.Shifts) != 3 {
		t.Errorf("shifts %v, want the supervisor's and one for each table", r.Shifts)
	}
	for _, write := range []func(io.Writer) error{r.Text, r.JSON, r.CSV, r.HTML} {
		wantWords(t, write, "an agent asked", "came by van", "wrong box", "dropped", "went home", "is Ada 3, not Ada 1, Ben 2")
		if out := written(t, write); strings.Contains(out, "s-key") {
			t.Errorf("a table's key is in:\n%s", out)
		}
	}
	for _, write := range []func(io.Writer) error{r.Text, r.CSV, r.HTML} {
		wantWords(t, write, "found 2 misread among 3 ballots checked")
	}
	wantWords(t, r.JSON, `"above_miscount":true`)
	wantWords(t, r.Text, "north (removed) 1 3 3 2 3 0", "1 Late north 3 3 south; north confirmed")
}

func TestEveryVerdictSaysWhatItSurvives(t *testing.T) {
	r := reportAfter(t, election(core.Rule{Kind: core.Relative}, core.Batch{Name: "Hall", Count: 9, Cost: 1, Weight: 1}), sessions.Options{}, func(s *sessions.Session) {
		must.Get(s.Record(sessions.Event{Kind: sessions.Stack, Piles: []sessions.Pile{{Vote: 0, N: 7}, {Vote: 1, N: 2}}}))
	})
	wantWords(t, r.Text, "would survive 2 misread ballots")
	wantWords(t, r.HTML, "would survive 2 misread ballots")
	wantWords(t, r.JSON, `"survives":2`)
	wantWords(t, r.CSV, "summary,survives,2")
}
