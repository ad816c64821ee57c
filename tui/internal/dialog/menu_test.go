package dialog_test

import (
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/dialog"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/live"
	"github.com/ballotroom/ballotroom/tui/internal/must"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

func session(bundle int64, o sessions.Options) *sessions.Session {
	e := &core.Election{
		Title: "Mayor", Rule: core.Rule{Kind: core.Relative}, Bundle: bundle, Strategy: "listed",
		Candidates: []core.Candidate{{Name: "Ada", Key: '1'}, {Name: "Ben", Key: '2'}},
		Batches:    []core.Batch{{Name: "North", Count: 50, Cost: 1, Weight: 1}, {Name: "South", Count: 50, Cost: 2, Weight: 1}},
	}
	return must.Get(sessions.InMemory(e, o))
}

func vote(c live.Count, votes ...core.Vote) {
	for _, v := range votes {
		e := sessions.VoteFor(v)
		e.Shown = c.Snapshot().Next
		must.Get(c.Record(e))
	}
}

// use presses keys in the menu. It returns what was recorded, the refusal, or else the
// dialog that is open.
func use(c live.Count, keys string) string {
	s := c.Snapshot()
	d := dialog.Menu(s, c.Ledger)
	for _, char := range keys {
		key := input.Key(char)
		if named, ok := map[rune]input.Key{'\r': input.Enter, '↑': input.Up, '↓': input.Down}[char]; ok {
			key = named
		}
		switch result := d.Press(key); {
		case result.Next != nil:
			d = result.Next
		case result.Refusal != "":
			return result.Refusal
		case result.Event != nil:
			result.Event.Shown = s.Next
			return wording.Event(s.Election, must.Get(c.Record(*result.Event)))
		}
	}
	return strings.Join(d.View(78, 16), "\n")
}

func expect(t *testing.T, c live.Count, keys, want string) {
	t.Helper()
	if text := use(c, keys); !strings.Contains(text, want) {
		t.Errorf("%q gives no %q:\n%s", keys, want, text)
	}
}

func TestASingleDeskPutsTheRecordRightFromAKeypad(t *testing.T) {
	s := session(0, sessions.Options{})
	vote(s, 0, 1, 0, 1, 0)
	if text := use(s, "0"); strings.Contains(text, "bundle") {
		t.Errorf("a count without bundles speaks of them:\n%s", text)
	}
	expect(t, s, "012\r3\r1\r", "voided #2 to #3")
	expect(t, s, "024\r5\r+\r1\r", "moved #4 to #5 from North to South")
	expect(t, s, "5", "Ada · South")
	expect(t, s, "03\r9\r\r1\r", "added Late box 1, with 9 ballots")
	if b := s.Status().Election.Batches[2]; b.Cost != 2 || b.Weight != 1 {
		t.Errorf("the added box is not like the last: %+v", b)
	}
}

func TestReasonsFollowTheArrows(t *testing.T) {
	for keys, want := range map[string]string{"↓": "it arrived late", "↓↓": "left off the list", "↑": "ruled valid", "2↑": "it arrived late", "3↓": "it arrived late"} {
		expect(t, session(0, sessions.Options{}), "03\r9\r\r"+keys+"\r", want)
	}
}

func TestASecondCountStaysBlind(t *testing.T) {
	s := session(3, sessions.Options{})
	vote(s, 0, 0, 0)
	expect(t, s, "041\r1\r", "sent bundle 1")
	for !s.Status().Next.Second {
		vote(s, 0)
	}
	for _, keys := range []string{"", "0", "3", "5", "6", "01", "02", "04", "05", "06", "07"} {
		if text := use(s, keys); strings.Contains(text, "Ada") {
			t.Errorf("%q shows a first reading:\n%s", keys, text)
		}
	}
	expect(t, s, "44\r\r\r\r\r", "the bundle has room for 3")
	expect(t, s, "42\r1\r\r\r\r", "the totals differ")
	expect(t, s, "05", "count 2") // a desk may rule before it begins the next count
	vote(s, 0)
	expect(t, s, "05", "not in a second count")
}

func TestTotalsThatDifferAreDecided(t *testing.T) {
	r := must.Get(room.Open(session(3, sessions.Options{Room: true}), room.Options{}))
	defer r.Close()
	table := must.Get(r.Join("east", ""))
	must.Get(r.Admit(table.Code()))
	for _, keys := range []string{"6", "8"} {
		expect(t, table, keys, "ask the supervisor")
	}
	expect(t, table, "01", "Press a number from it")
	vote(table, 0)
	expect(t, table, "43\r\r\r\r\r", "the bundle has room for 2")
	expect(t, table, "07+", "bundle 1 is out of order")
	vote(table, 0, 0)
	must.Get(r.Record(sessions.Event{Kind: sessions.Send, Bundle: 1}))
	vote(table, 0, 1, 1)

	// The supervisor's dialog is that of a desk.
	expect(t, r, "05", "Ada 1, Ben 2")
	expect(t, r, "05+++\r2\r\r\r\r\r", "the bundle holds 3")
	expect(t, r, "05++\r1\r", "ruled that bundle 1 says Ada 1, Ben 2")
	expect(t, table, "061\r", "put 3 unopened ballots of bundle 2 back in North (taking a break)")
}
