package sessions

import (
	"errors"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

var undo = Event{Kind: Undo}

func correct(entry int, piles ...Pile) Event { return Event{Kind: Correct, Entry: entry, Piles: piles} }

func TestSetAsideBallotHoldsUpTheVerdict(t *testing.T) {
	e := mayor()
	e.Batches = e.Batches[:1]
	s := got(InMemory(e, Options{}))
	record(t, s, Event{Kind: Skip}, stack(Pile{Vote: ada, N: 3}, Pile{Vote: ben, N: 2}))
	status := s.Status()
	wantSame(t, "3 to 2 and one set aside", []any{status.Phase, status.Waiting, status.Outcome == nil, status.Next == nil},
		[]any{core.Blocked, []int{0}, true, true})
	wantError(t, errorOf(s.Record(VoteFor(ada))), "bring them back first")
	record(t, s, Event{Kind: Restore}, VoteFor(ada))
	wantSame(t, "outcome", s.Status().Outcome, &core.Outcome{Kind: core.Winner, Candidates: []core.Vote{ada}})
}

func TestVerdictIsWithdrawn(t *testing.T) {
	for _, e := range []Event{undo, correct(2, Pile{Vote: ben, N: 1}), correct(1, Pile{Vote: ada, N: 1}, Pile{Vote: ben, N: 0}), {Kind: Resize, Batch: "south", Size: 4}} {
		s := begun(t, stack(Pile{Vote: ada, N: 4}), VoteFor(ada))
		if _, err := s.Record(VoteFor(ben)); !errors.Is(err, ErrDecided) {
			t.Fatalf("a vote after the verdict: %v", err)
		}
		record(t, s, e)
		if status := s.Status(); status.Outcome != nil || status.Next == nil {
			t.Errorf("after %+v the count does not go on: %+v", e, status)
		}
		wantSame(t, "read back", shown(got(Read(s.Path())).Log), shown(s.Log))
	}
}

func TestChosenBatchHoldsForOneEntry(t *testing.T) {
	s := got(InMemory(mayor(), Options{Strategy: "cheapest"}))
	record(t, s, Event{Kind: Open, Batch: " SOUTH"})
	wantSame(t, "chosen", *s.Status().Next, Ballot{Batch: 1, Number: 1, Of: 3, NewBatch: true, Chosen: true})
	wantSame(t, "batch", got(s.Record(VoteFor(ada))).Batch, "South")
	wantSame(t, "after it", *s.Status().Next, Ballot{Batch: 0, Number: 1, Of: 6, NewBatch: true})
}

func TestClerkGoesOnTheEntriesThatFollow(t *testing.T) {
	s := begun(t, VoteFor(ada), Event{Kind: Handover, Clerk: "Table 2"}, VoteFor(ada), undo, undo, VoteFor(ada))
	check(t, s.Close())
	s = got(Resume(s.Path(), Options{Clerk: "Table 3"}))
	defer s.Close()
	record(t, s, undo, VoteFor(ada)) // the undo passes over the signing in
	var clerks string
	for _, r := range s.Records() {
		clerks += r.Clerk[len("Table "):]
	}
	wantSame(t, "clerks", clerks, "122221333")
	wantSame(t, "entries", s.Status().Entries, 2)
}

func TestRefusedEventsChangeNothing(t *testing.T) {
	s := begun(t, VoteFor(ada), stack(Pile{Vote: ada, N: 1}, Pile{Vote: ben, N: 1}), Event{Kind: Skip},
		Event{Kind: Stack, Batch: "South", Piles: []Pile{{Vote: cyd, N: 3}}})
	status, file := s.Status(), contents(s.Path())
	for _, c := range []struct {
		event Event
		want  string
	}{
		{Event{Kind: "audit"}, "no event"},
		{VoteFor(3), "no candidate number 4"},
		{Event{Kind: Vote}, "no ballots were given"},
		{Event{Kind: Vote, Piles: []Pile{{Vote: ada, N: 2}}}, "single ballot"},
		{stack(Pile{Vote: ada, N: 3}), "only 2 left"},
		{stack(Pile{Vote: ada, N: 1}, Pile{Vote: ada, N: 1}), "given twice"},
		{stack(Pile{Vote: ada, N: 2}, Pile{Vote: ben, N: -1}), "cannot have -1"},
		{stack(Pile{Vote: ada, N: 1 << 62}, Pile{Vote: ben, N: 1 << 62}), "cannot have"},
		{Event{Kind: Open, Batch: "East"}, `no box "East"`},
		{Event{Kind: Open, Batch: "South"}, "no ballot left"},
		{correct(0, Pile{Vote: ben, N: 1}), "no entry 0"},
		{correct(4, Pile{Vote: ben, N: 1}), "no entry 4"},
		{correct(1, Pile{Vote: ada, N: 1}), "already says that"},
		{correct(1, Pile{Vote: ada, N: 2}), "single ballot"},
		{correct(2, Pile{Vote: ada, N: 1}), "give all its totals"},
		{correct(2, Pile{Vote: ada, N: 5}), "room for a stack of 4"},
		{Event{Kind: Correct, Entry: 1, Piles: []Pile{{Vote: ben, N: 1}}, Reason: "a\x1b[2J"}, "control character"},
		{Event{Kind: Resize, Size: 6}, "already listed"},
		{Event{Kind: Resize, Size: 2}, "3 have been opened"},
		{Event{Kind: Resize, Size: 3}, "bring those back"},
		{Event{Kind: Resize, Size: 1 << 62}, "at most"},
		{Event{Kind: Handover, Clerk: " "}, "empty"},
		{Event{Kind: Handover, Clerk: "Table 1"}, "already"},
		{Event{Kind: Continue}, "no verdict yet"},
	} {
		wantError(t, errorOf(s.Record(c.event)), c.want)
		wantSame(t, "status", s.Status(), status)
		wantSame(t, "file", contents(s.Path()), file)
	}
	record(t, s, VoteFor(ada))
}
