package sessions

import (
	"errors"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

// oneBox is a race between Ada, Ben and Cyd, in bundles of 3 from one box.
func oneBox(ballots int64, miscount core.Miscount) *core.Election {
	e := mayor()
	e.Rule, e.Bundle, e.Miscount = core.Rule{Kind: core.Relative}, 3, miscount
	e.Batches = []core.Batch{{Name: "Box", Count: ballots, Cost: 1, Weight: 1}}
	return e
}

var doubleEntry = core.Miscount{Num: 1, Den: 1}

// roomOf returns a room with the tables north and south.
func roomOf(t *testing.T, e *core.Election) *Session {
	s := got(InMemory(e, Options{Room: true}))
	record(t, s, Event{Kind: Admit, Name: "north"}, Event{Kind: Admit, Name: "south"})
	return s
}

// at returns the event as a table would send it, after asking for work.
func at(s *Session, table string, e Event) Event {
	got(s.HandOut(table, 2))
	e.Table, e.Shown = table, s.StatusAt(table).Next
	return e
}

func key(t *testing.T, s *Session, table string, votes ...core.Vote) (findings []Finding) {
	t.Helper()
	for _, v := range votes {
		r, err := s.Record(at(s, table, VoteFor(v)))
		check(t, err)
		findings = append(findings, r.Finding)
	}
	return findings
}

func TestUndoTakesBackATablesOwnEntry(t *testing.T) {
	s := roomOf(t, oneBox(30, core.Miscount{}))
	key(t, s, "north", ada, ada, ada)
	key(t, s, "south", ben)
	wantSame(t, "undone", got(s.Record(at(s, "north", undo))).Undid.Entry, 3)
	wantSame(t, "tally", s.Status().Tally.Votes, []int64{2, 1, 0})
	next := s.StatusAt("north").Next
	wantSame(t, "bundle and place", []int64{int64(next.Bundle), next.Place}, []int64{1, 3})
	wantSame(t, "next entry", got(s.Record(at(s, "north", VoteFor(cyd)))).Entry, 5)
	wantSame(t, "the bundle handed out before the undo", s.StatusAt("north").Next.Bundle, 3)

	record(t, s, correct(5, Pile{Vote: ben, N: 1}))
	wantError(t, errorOf(s.Record(at(s, "north", undo))), "entry 5 has been changed")
	wantError(t, errorOf(s.Record(at(s, "north", correct(4, Pile{Vote: ada, N: 1})))), "not made at this table")
	wantError(t, errorOf(s.Record(at(s, "north", Event{Kind: Void, Bundle: 1}))), "only the supervisor")
}

func TestStaleBallotIsRefused(t *testing.T) {
	s := roomOf(t, oneBox(30, core.Miscount{}))
	vote := at(s, "north", VoteFor(ada))
	record(t, s, Event{Kind: Return, Bundle: 1})
	got(s.HandOut("north", 2))
	wantSame(t, "refusal", errorOf(s.Record(vote)), ErrStale)
	wantError(t, errorOf(s.Record(Event{Kind: Vote, Table: "north", Piles: vote.Piles})), "no ballot is asked for")
}

func TestBallotInHandIsRecordedAfterTheVerdict(t *testing.T) {
	s := roomOf(t, oneBox(9, core.Miscount{}))
	inHand := at(s, "south", VoteFor(ben))
	key(t, s, "north", ada, ada, ada, ada, ada)
	wantSame(t, "next", s.StatusAt("south").Next, (*Ballot)(nil))
	record(t, s, inHand)
	wantSame(t, "tally", s.Status().Tally.Votes, []int64{5, 1, 0})
	inHand.Shown.Place++
	wantSame(t, "a second one", errorOf(s.Record(inHand)), ErrDecided)
}

func TestBallotInHandIsRecordedAfterEachVerdict(t *testing.T) {
	s := roomOf(t, oneBox(9, core.Miscount{}))
	inHand := at(s, "south", VoteFor(ben))
	key(t, s, "north", ada, ada, ada, ada, ada)
	record(t, s, inHand, correct(1, Pile{Vote: cyd, N: 1}))
	inHand = at(s, "south", VoteFor(ben))
	key(t, s, "north", ada)
	wantSame(t, "decided again", stopped(s.Log), true)
	record(t, s, inHand)
}

func TestFormatOneGoesOnInFormatTwo(t *testing.T) {
	s := begun(t, VoteFor(ada), VoteFor(ben), VoteFor(ben))
	before := contents(s.Path())
	wantError(t, errorOf(s.Record(Event{Kind: Void, Entry: 9})), "entries run from 1 to 3")
	wantSame(t, "file after a refusal", contents(s.Path()), before)

	late := &core.Batch{Name: "Late", Count: 2, Cost: 1, Weight: 1}
	record(t, s, Event{Kind: Void, Entry: 1}, Event{Kind: Add, Added: late}, Event{Kind: Move, Entry: 2, Through: 3, Batch: "late"})
	added, kept := strings.CutPrefix(contents(s.Path()), before)
	wantSame(t, "the earlier lines are kept", kept, true)
	wantSame(t, "the version is raised first", strings.Contains(lines(added)[0], `"event":"upgrade","version":2`), true)
	read := got(Read(s.Path()))
	wantSame(t, "tally", read.Status().Tally, core.Tally{Votes: []int64{0, 2, 0}, Unopened: 9})
	wantSame(t, "late box", read.Count().Batch(2), core.Ballots{Size: 2, Opened: 2})

	record(t, s, undo, undo, undo)
	wantSame(t, "tally with those undone", s.Status().Tally, core.Tally{Votes: []int64{1, 2, 0}, Unopened: 6})
}

func TestReasonsAreKept(t *testing.T) {
	skip, restore := Event{Kind: Skip}, Event{Kind: Restore, Reason: "ruled valid"}
	s := begun(t, skip, Event{Kind: Restore}, skip)
	wantSame(t, "format without a reason", s.Format(), 1)
	record(t, s, restore)
	read := got(Read(s.Path()))
	wantSame(t, "format and reason", []any{read.Format(), read.Snapshot().Last.Reason}, []any{2, restore.Reason})

	room := roomOf(t, oneBox(9, core.Miscount{}))
	record(t, room, at(room, "north", skip))
	for _, e := range []Event{restore, {Kind: Shuffled, Bundle: 1, Reason: "dropped"}} {
		wantSame(t, "reason", got(room.Record(e)).Reason, e.Reason)
	}
	wantError(t, errorOf(room.Record(Event{Kind: Open, Batch: "Box"})), "handed no ballots")
}

func TestRoomGoesOnWithADesksFile(t *testing.T) {
	desk := begun(t, VoteFor(ada))
	check(t, desk.Close())
	s := got(Resume(desk.Path(), Options{Room: true}))
	defer s.Close()
	record(t, s, Event{Kind: Admit, Name: "north"})
	key(t, s, "north", ada, ada, ada, ada)
	wantSame(t, "winner", s.Status().Outcome.Candidates, []core.Vote{ada})
	if _, err := s.Record(VoteFor(ada)); err == nil || errors.Is(err, ErrNotRecorded) {
		t.Errorf("the supervisor's vote gave %v", err)
	}
}
