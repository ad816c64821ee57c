package sessions

import (
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

func TestSecondCountComparesEachBallot(t *testing.T) {
	e := oneBox(4, doubleEntry)
	e.Bundle = 4
	s := roomOf(t, e)
	got(s.HandOut("north", 1))
	key(t, s, "north", ada, ada, ada)
	record(t, s, at(s, "north", VoteFor(ada)))
	wantSame(t, "its own bundle for north", got(s.HandOut("north", 2)), (*Record)(nil))

	findings := key(t, s, "south", ada, ben, ada, ben, ben, ben, cyd)
	wantSame(t, "findings", findings, []Finding{Agrees, LookAgain, Slip, LookAgain, Amended, LookAgain, Disputed})
	status := s.Status()
	wantSame(t, "tally", status.Tally.Votes, []int64{3, 1, 0})
	wantSame(t, "opened, once and disputed", []int64{status.Ballots.Opened, status.Once, int64(status.Disputes)}, []int64{4, 1, 1})
	wantSame(t, "outcome", status.Outcome, (*core.Outcome)(nil))
	wantSame(t, "cost", status.Spent, 8.0)
	wantSame(t, "slips", s.Slips().Work, Work{Opened: 4, Reread: 4, Checked: 3, Misread: 1, Slips: 1})

	wantSame(t, "kind", got(s.Record(correct(4, Pile{Vote: ada, N: 1}))).Kind, Decide)
	wantSame(t, "outcome", s.Status().Outcome, &core.Outcome{Kind: core.Winner, Candidates: []core.Vote{ada}})
}

func TestBundleSentAfterTheVerdictIsHandedOut(t *testing.T) {
	s := roomOf(t, oneBox(9, core.Miscount{}))
	key(t, s, "north", ada, ada, ada)
	key(t, s, "south", ada)
	key(t, s, "north", ada)
	wantSame(t, "south is left with a bundle", s.inHand("south").Number, 2)
	record(t, s, Event{Kind: Send, Bundle: 1})
	wantSame(t, "findings", key(t, s, "south", ben, ben), []Finding{LookAgain, Amended})
	wantSame(t, "outcome", s.Status().Outcome, (*core.Outcome)(nil))
	wantSame(t, "the second count is finished first", key(t, s, "south", ada, ada), []Finding{Agrees, Agrees})
	wantSame(t, "then its own bundle", s.StatusAt("south").Next.Bundle, 2)
}

func TestDeskTakesOverASecondCountAfterTheVerdict(t *testing.T) {
	path := tempPath(t)
	s := got(Start(path, oneBox(9, core.Miscount{}), Options{Room: true}))
	record(t, s, Event{Kind: Admit, Name: "north"}, Event{Kind: Admit, Name: "south"})
	key(t, s, "north", ada, ada, ada, ada, ada)
	record(t, s, Event{Kind: Send, Bundle: 1})
	key(t, s, "south", ada)
	check(t, s.Close())
	desk := got(Resume(path, Options{}))
	defer desk.Close()
	wantSame(t, "findings", key(t, desk, "", ada, ada, ada), []Finding{Agrees, Agrees, Agrees})
	wantSame(t, "next", desk.Status().Next, (*Ballot)(nil))
}

func TestLostOrderTakesBackWhatTheSecondCountChanged(t *testing.T) {
	s := got(InMemory(oneBox(3, doubleEntry), Options{}))
	key(t, s, "", ada, ada, ben)
	wantSame(t, "findings from the wrong end", key(t, s, "", ben, ben), []Finding{LookAgain, Amended})
	record(t, s, Event{Kind: Shuffled})
	wantSame(t, "tally", s.Status().Tally.Votes, []int64{2, 1, 0})
	wantSame(t, "misread", s.Slips().Misread, int64(0))
	wantSame(t, "findings", key(t, s, "", ben, ada, ada), []Finding{Partial, Partial, Agrees})
}

func TestSecondCountIsBlind(t *testing.T) {
	s := got(InMemory(oneBox(3, doubleEntry), Options{}))
	record(t, s, VoteFor(ada), VoteFor(ada), VoteFor(ben))
	snapshot := s.Snapshot()
	wantSame(t, "second", snapshot.Next.Second, true)
	wantSame(t, "entries shown", len(snapshot.Recent), 0)
	wantError(t, errorOf(s.Record(correct(1, Pile{Vote: ada, N: 1}))), "which is blind")
	record(t, s, VoteFor(ada), correct(1, Pile{Vote: ben, N: 1}))
}

func TestStackGoesOutUntilTwoCountsAgree(t *testing.T) {
	s := got(InMemory(oneBox(3, doubleEntry), Options{}))
	count := func(forAda, forBen int64) Finding {
		return got(s.Record(stack(Pile{Vote: ada, N: forAda}, Pile{Vote: ben, N: forBen}))).Finding
	}
	wantSame(t, "findings", []Finding{count(2, 1), count(1, 2), count(3, 0), count(1, 2)}, []Finding{"", TotalsDiffer, TotalsDiffer, Amended})
	wantSame(t, "tally", s.Status().Tally.Votes, []int64{1, 2, 0})
	wantSame(t, "outcome", s.Status().Outcome, &core.Outcome{Kind: core.Winner, Candidates: []core.Vote{ben}})
}

func TestDeskUndoesBackThroughASecondCount(t *testing.T) {
	s := got(InMemory(oneBox(3, doubleEntry), Options{}))
	fresh := shown(s.Log)
	record(t, s, VoteFor(ada), VoteFor(ada), VoteFor(ben), VoteFor(ben), VoteFor(ben))
	record(t, s, undo, undo, undo, undo, undo)
	wantSame(t, "with everything undone", shown(s.Log), fresh)
}
