package sessions

import (
	"errors"
	"fmt"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

// votes reads a pile of papers, with a for Ada, b for Ben and c for Cyd.
func votes(papers string) (all []core.Vote) {
	for _, letter := range papers {
		all = append(all, core.Vote(letter-'a'))
	}
	return all
}

// tenPapers is a bundle whose order is plain.
const tenPapers = "aaabbabbaa"

// countedOnce returns a desk, or a room of so many tables, with the papers in one bundle and
// counted once, by north.
func countedOnce(t *testing.T, papers string, tables int) *Session {
	e := oneBox(int64(len(papers)), doubleEntry)
	e.Bundle = e.Batches[0].Count
	s, first := got(InMemory(e, Options{Room: tables > 0})), ""
	for _, name := range tableNames[:tables] {
		record(t, s, Event{Kind: Admit, Name: name})
		first = "north"
	}
	record(t, s, Event{Kind: Open, Table: first, Batch: "Box"}) // so that the bundle is a full one
	key(t, s, first, votes(papers)...)
	return s
}

// countAgain keys a pile at the table that holds the bundle, and returns the last finding and how
// often it was asked to look again. Nothing may change before the last paper.
func countAgain(t *testing.T, s *Session, table, papers string) (last Finding, looks int) {
	t.Helper()
	figures := func() string {
		return fmt.Sprint(s.Count().Tally(), s.Count().Once(), s.Count().InDoubt(), s.Count().Decided())
	}
	before := figures()
	for place := 0; place < len(papers); {
		wantSame(t, "the count in mid-bundle", figures(), before)
		if last = key(t, s, table, votes(papers)[place])[0]; last == LookAgain {
			looks++
		} else {
			place++
		}
	}
	return last, looks
}

func TestSecondCountAtADesk(t *testing.T) {
	for name, c := range map[string]struct {
		first, second string
		want          string // the finding, the second looks, the tally, the entries and the ballots in doubt
	}{
		"in order":                 {tenPapers, tenPapers, "agrees 0 [6 4 0] 10 0"},
		"reversed":                 {tenPapers, "aabbabbaaa", "agrees 0 [6 4 0] 10 0"},
		"shuffled":                 {tenPapers, "bbaaaaaabb", "agrees 3 [6 4 0] 1 0"},
		"one slip":                 {tenPapers, "aaabbabaaa", "amended 1 [7 3 0] 10 0"},
		"one slip, reversed":       {tenPapers, "aabbabaaaa", "amended 1 [7 3 0] 10 0"},
		"two slips":                {tenPapers, "aaabbaaaaa", "differ 2 [6 4 0] 10 10"},
		"a slip at either end":     {"aaaaaaaaaa", "aabaaaaaaa", "amended 1 [9 1 0] 1 0"},
		"the only vote for Ben":    {"aabaaaaaaa", "aaaaaaaaaa", "differ 1 [9 1 0] 10 10"},
		"too few to show an order": {"aaabb", "aaaab", "differ 1 [3 2 0] 5 5"},
	} {
		s := countedOnce(t, c.first, 0)
		finding, looks := countAgain(t, s, "", c.second)
		status := s.Status()
		wantSame(t, name, fmt.Sprint(finding, " ", looks, status.Tally.Votes, status.Entries, status.InDoubt), c.want)
		wantSame(t, name+": there is a verdict", status.Outcome != nil, finding != TotalsDiffer)
		wantSame(t, name+": the slip is to be checked", status.Next != nil && status.Next.Recheck, finding == TotalsDiffer)
		wantSame(t, name+": one person counted twice", status.SameClerk == 1, finding != TotalsDiffer)
	}
}

func TestAnotherClerkIsASecondPerson(t *testing.T) {
	s := countedOnce(t, tenPapers, 0)
	record(t, s, Event{Kind: Handover, Clerk: "Clerk 2"})
	countAgain(t, s, "", tenPapers)
	wantSame(t, "bundles", s.Status().SameClerk, 0)
	wantSame(t, "work", s.Slips().Work, Work{Opened: 10, Reread: 10, Checked: 10})
}

func TestWrongPileIsOutvoted(t *testing.T) {
	s := countedOnce(t, tenPapers, 0)
	countAgain(t, s, "", "bbbbbbbaaa")
	wantSame(t, "the order is taken as lost", s.Status().Next.ByTotals, true)
	finding, _ := countAgain(t, s, "", tenPapers)
	wantSame(t, "then", fmt.Sprint(finding, s.Status().Tally.Votes, s.Slips().Misread), "agrees[6 4 0] 0")
}

// handedTo returns the tables that are handed work, when all of those at work ask in turn.
func handedTo(s *Session, atWork ...string) (tables []string) {
	for _, table := range atWork {
		if got(s.HandOutAmong(table, atWork)) != nil {
			tables = append(tables, table)
		}
	}
	return tables
}

func TestOneTableCannotOverruleAnother(t *testing.T) {
	const other = "aaabbabaaa"
	differing := func(tables int) *Session {
		s := countedOnce(t, tenPapers, tables)
		wantSame(t, "the second count", handedTo(s, "north", "south"), []string{"south"})
		finding, _ := countAgain(t, s, "south", other)
		wantSame(t, "one table's finding", finding, TotalsDiffer)
		return s
	}

	s := differing(3)
	wantSame(t, "the deciding count", handedTo(s, tableNames...), []string{"east"})
	countAgain(t, s, "east", other)
	wantSame(t, "two tables that agree", fmt.Sprint(s.Status().Tally.Votes, s.Status().SameClerk, s.Slips().Misread), "[7 3 0] 0 1")

	wantSame(t, "with two tables", handedTo(differing(2), "south", "north"), []string{"north"})

	s = differing(2)
	wantSame(t, "while north is away", handedTo(s, "south"), []string{"south"})
	finding, _ := countAgain(t, s, "south", other)
	wantSame(t, "south agreeing with itself", fmt.Sprint(finding, handedTo(s, "south"), s.Status().Outcome), "differ[] <nil>")
	record(t, s, Event{Kind: Remove, Name: "north"})
	handedTo(s, "south")
	finding, _ = countAgain(t, s, "south", other)
	wantSame(t, "the only table", fmt.Sprintf("%s %d", finding, s.Status().SameClerk), "amended 1")
}

func TestDisputedBallotCountsAsUnopened(t *testing.T) {
	disputed := func(first, second string) *Session {
		s := countedOnce(t, first, 0)
		findings := key(t, s, "", votes(second)...)
		wantSame(t, "finding", findings[len(findings)-1], Disputed)
		wantSame(t, "disputes and doubts", fmt.Sprint(s.Status().Disputes, s.Status().InDoubt), "1 1")
		return s
	}
	clear := disputed("baabaabaaa", "baabacbbaaa")
	wantSame(t, "a verdict that need not wait", clear.Status().Outcome.Candidates, []core.Vote{ada})

	s := disputed(tenPapers, "aaabbcbbbaa")
	wantSame(t, "a verdict that must wait", s.Status().Outcome, (*core.Outcome)(nil))
	wantSame(t, "kind", got(s.Record(correct(6, Pile{Vote: ben, N: 1}))).Kind, Decide)
	wantSame(t, "after the ruling", fmt.Sprint(s.Status().Outcome.Kind, s.Status().Next), "tie<nil>")

	s = disputed(tenPapers, "aaabbcbbbaa")
	countAgain(t, s, "", tenPapers)
	wantSame(t, "after another count", fmt.Sprint(s.Status().Outcome.Kind, s.Status().Disputes), "winner0")
}

func TestTotalsNeverPointAtABallot(t *testing.T) {
	s := countedOnce(t, "aaaab", 0)
	totals := func(forAda, forBen int64) Event { return stack(Pile{Vote: ada, N: forAda}, Pile{Vote: ben, N: forBen}) }
	record(t, s, totals(3, 2), totals(5, 0))
	settled := got(s.Record(totals(3, 2)))
	wantSame(t, "the third count", fmt.Sprint(settled.Finding, settled.AsEntry, s.Status().Tally.Votes), "amended6 [3 2 0]")
	wantError(t, errorOf(s.Record(correct(2, Pile{Vote: ben, N: 1}))), "now one stack, entry 6")
	wantError(t, errorOf(s.Record(Event{Kind: Void, Entry: 1})), "now one stack, entry 6")
	record(t, s, correct(6, totals(2, 3).Piles...), undo, undo)
	wantSame(t, "with it undone", fmt.Sprint(len(s.Entries()), s.Status().Tally.Votes, s.Status().InDoubt), "5 [4 1 0] 5")
	wantError(t, errorOf(s.Record(Event{Kind: Void, Entry: 1})), "void the whole bundle")
}

func TestOutOfOrderAfterTheVerdictTakesBackAnAmendment(t *testing.T) {
	for _, table := range []string{"", "north"} {
		s := countedOnce(t, tenPapers, min(len(table), 1))
		handedTo(s, table)
		countAgain(t, s, table, "aaabbabaaa")
		record(t, s, Event{Kind: Shuffled, Table: table})
		status := s.Status()
		wantSame(t, "in doubt again", fmt.Sprint(status.Outcome, status.Tally.Votes, status.InDoubt, s.Slips().Misread), "<nil> [6 4 0] 10 0")
	}
}

func TestBrokenOffSecondCountIsDropped(t *testing.T) {
	s := countedOnce(t, tenPapers, 0)
	key(t, s, "", votes("aaabbbbb")...)
	record(t, s, Event{Kind: Return})
	wantSame(t, "afterwards", fmt.Sprint(s.Status().Next.Place, s.Status().Once, s.Status().Tally.Votes), "1 10 [6 4 0]")
}

func TestBundleSentAfterTheVerdictIsHandedOut(t *testing.T) {
	s := roomOf(t, oneBox(9, core.Miscount{}))
	key(t, s, "north", ada, ada, ada)
	key(t, s, "south", ada)
	key(t, s, "north", ada)
	wantSame(t, "south is left with a bundle", tableNamed(s, "south").Bundle.Number, 2)
	record(t, s, Event{Kind: Send, Bundle: 1})
	wantSame(t, "findings", key(t, s, "south", ben, ben, ada, ada), []Finding{LookAgain, Partial, Partial, TotalsDiffer})
	wantSame(t, "outcome", s.Status().Outcome, (*core.Outcome)(nil))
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
	wantSame(t, "findings", key(t, desk, "", ada, ada, ada), []Finding{Partial, Partial, Agrees})
	wantSame(t, "next", desk.Status().Next, (*Ballot)(nil))
}

func TestSecondCountIsBlind(t *testing.T) {
	s := countedOnce(t, "aab", 0)
	snapshot := s.Snapshot()
	wantSame(t, "second", snapshot.Next.Second, true)
	wantSame(t, "entries shown", len(snapshot.Recent), 0)
	wantError(t, errorOf(s.Record(correct(1, Pile{Vote: ada, N: 1}))), "which is blind")
}

func TestChangeThatBringsAVerdictAsksFirst(t *testing.T) {
	s := got(InMemory(mayor(), Options{}))
	record(t, s, stack(Pile{Vote: ben, N: 4}), VoteFor(ada))
	for _, e := range []Event{{Kind: Resize, Batch: "South"}, correct(2, Pile{Vote: ben, N: 1})} {
		e.Cautious = true
		asked, ok := errors.AsType[*VerdictError](errorOf(s.Record(e)))
		wantSame(t, fmt.Sprint(e.Kind, " asks"), ok && asked.Outcome.Candidates[0] == ben && len(s.Records()) == 2, true)
	}
	record(t, s, Event{Kind: Resize, Batch: "South", Size: 2, Cautious: true}, Event{Kind: Resize, Batch: "South"})
}
