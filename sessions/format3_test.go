package sessions

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

var format3 = map[string]frozenCount{
	"room":     {writeRoom, "[18 12 0] 0 0, 0 unopened", "winner [0]"},
	"desk":     {writeDesk, "[7 3 0] 0 0, 0 unopened", "winner [0]"},
	"upgraded": {writeUpgradedTwice, "[5 0 0] 0 0, 4 unopened", "winner [0]"},
	"pool":     {writePool, "[2 3 1] 0 1, 0 unopened", "winner [1]"},
	"contests": {writeContests, "[] 0 1, 1 unopened", "contests []"},
	"meeting":  {writeRunoff, "[2 1 1 3 0] 0 0, 0 unopened", "runoff [0 2]"},
	"call":     {writeCall, "[25 35 0] 0 0, 0 unopened", "winner [1]"},
	"stv":      {writeSTV, "[5 3 3 4] 0 0, 0 unopened", "winner [0 2]"},
	"rules":    {writeEveryRule, "[] 0 0, 0 unopened", "contests []"},
	"events":   {writeEverydayEvents, "[5 1 0] 1 2, 0 unopened", "winner [0]"},
	"shares":   {writeShares, "[3000 3875 3125] 0 0, 0 unopened", "winner [2]"},
}

// writeRoom hands out its own bundles, so that the file does not depend on a strategy.
func writeRoom(t *testing.T) *Session {
	e := oneBox(30, doubleEntry)
	e.Bundle = 10
	s := frozenStart(t, e, true)
	count := func(table string, again int, papers string) {
		got(s.commit(Event{Kind: Take, Table: table, Batch: "Box", Size: 10, Bundle: again}))
		key(t, s, table, votes(papers)...)
	}
	record(t, s, Event{Kind: Admit, Name: "north"}, Event{Kind: Admit, Name: "south"}, Event{Kind: Admit, Name: "east"})
	for _, table := range tableNames {
		count(table, 0, "aaabbabbaa")
	}
	count("south", 1, "aacbbabbaaa") // reversed, with a slip
	count("east", 2, "aaabbcbbbaa")  // one ballot is read in three ways
	record(t, s, Event{Kind: Decide, Entry: 16, Piles: VoteFor(ada).Piles, Reason: "a clear cross"})
	count("north", 3, "aaabbbbbbaa") // one difference, which takes another table
	record(t, s, Event{Kind: Shuffled, Bundle: 3})
	count("south", 3, "aaaaaaabbb")
	record(t, s, Event{Kind: Decide, Bundle: 3, Piles: []Pile{{Vote: ada, N: 6}, {Vote: ben, N: 4}}})
	return s
}

func writeDesk(t *testing.T) *Session {
	e := oneBox(10, doubleEntry)
	e.Bundle = 10
	s := frozenStart(t, e, false)
	record(t, s, Event{Kind: Open, Batch: "Box"})
	key(t, s, "", votes("aaabbabbaa"+"aaabbabaaaa")...)
	record(t, s, Event{Kind: Shuffled}, stack(Pile{Vote: ada, N: 7}, Pile{Vote: ben, N: 3}))
	return s
}

func writeUpgradedTwice(t *testing.T) *Session {
	s := writeUpgraded(t)
	check(t, s.Close())
	s = got(Resume(s.Path(), Options{Clock: ticking(), Room: true}))
	t.Cleanup(func() { check(t, s.Close()) })
	record(t, s, Event{Kind: Admit, Name: "north"})
	return s
}

// writeShares has weights in percent, and rankings that were counted beforehand.
func writeShares(t *testing.T) *Session {
	e := oneBox(1, core.Miscount{})
	e.Rule.Kind, e.Unit, e.Batches[0].Weight = core.Ranked, core.Unit{Scale: 10000, Notation: core.Percent}, 3125
	check(t, e.AddCounted(core.OrderOf(ada, 2), 3000))
	check(t, e.AddCounted(core.OrderOf(ben), 3875))
	s := frozenStart(t, e, false)
	record(t, s, VoteFor(2))
	return s
}

func writePool(t *testing.T) *Session {
	rule := core.Rule{Kind: core.Ranked, Ranking: core.Ranking{Repeat: core.Spoil}, HasWriteIn: true, WriteIn: 2}
	return writeMarks(t, rule, "Ada,Ben,Other", nil, "Ada", "Other>Other>Ben", "Other+Other", "Ada", "Ben", "Ben", "Ben")
}

// writeSTV is keyed as printed, and a lot decides who is excluded.
func writeSTV(t *testing.T) *Session {
	ballots := slices.Concat(slices.Repeat([]string{"Ada", "Ben>Cyd", "Cyd>Ben", "Dan"}, 3), []string{"Ada", "Ada", "Dan"})
	s := writeMarks(t, core.Rule{Kind: core.STV, Seats: 2}, "Ada,Ben,Cyd,Dan", nil, ballots...)
	record(t, s, Event{Kind: Keying, AsPrinted: true}, Event{Kind: Lot, Name: "Ben", Reason: "a coin"})
	return s
}

// frozenRules has the rule, the three papers and the outcome of each contest in the frozen file "rules".
var frozenRules = []struct {
	rule           core.Rule
	papers, result string
}{
	{core.Rule{Kind: core.Relative}, "Ada,Ben,Ada", "winner [0]"},
	{core.Rule{Kind: core.Relative, Seats: 2}, "Ada+Ben,Ada+Ben,Cyd", "winner [0 1]"},
	{core.Rule{Kind: core.Relative, Seats: 2, Marks: 1}, "Ada,Ada,Cyd", "winner [0 2]"},
	{core.Rule{Kind: core.Relative, Marks: core.AnyMarks}, "Ada+Ben+Cyd,Ben,blank", "winner [1]"},
	{core.Rule{Kind: core.Relative, Seats: 3}, "Ada,blank,blank", "winner [0 1 2]"},
	{core.Rule{Kind: core.Relative, HasWriteIn: true, WriteIn: 2}, "Cyd,Cyd,Ada", "write-ins []"},
	{core.Rule{Kind: core.Absolute}, "Ada,Ben,spoiled", "no-majority []"},
	{core.Rule{Kind: core.Absolute, Seats: 2, OfCast: true}, "Ada+Ben,Ada,blank", "seats-open [0]"},
	{core.Rule{Kind: core.Absolute, Runoff: 2}, "Ada,Ben,blank", "runoff [0 1]"},
	{core.Rule{Kind: core.Absolute, Threshold: core.Threshold{Num: 2, Den: 3, AtLeast: true}, OfValid: true, IsMotion: true, HasAbstain: true, Abstain: 2}, "Ada,Cyd,Cyd", "winner [0]"},
	{core.Rule{Kind: core.Ranked, Ranking: core.Ranking{Ranks: 2, Overvote: core.Skip, Gap: core.Cut}}, "Ada+Ben>Cyd,Cyd,Ben>Ada", "winner [2]"},
	{core.Rule{Kind: core.STV, Seats: 2}, "Ada>Cyd,Ada>Cyd,Ada>Cyd", "winner [0 2]"},
	{core.Rule{Kind: core.Relative}, "Ada,Ben,Cyd", "winner [1]"}, // Cyd withdraws, and a lot chooses Ben
}

func writeEveryRule(t *testing.T) *Session {
	e := oneBox(3, core.Miscount{})
	var papers [3][]string
	for i, c := range frozenRules {
		e.Contests = append(e.Contests, core.Contest{Name: fmt.Sprint("Post ", i+1), Candidates: e.Candidates, Rule: c.rule})
		for j, says := range strings.Split(c.papers, ",") {
			papers[j] = append(papers[j], says)
		}
	}
	e.Rule, e.Candidates, e.Bundle, e.Voters = core.Rule{Kind: core.Contests}, nil, 0, core.Voters{SignedIn: 3, Quorum: core.Quorum{Voters: 2}}
	e.Batches[0].Priors = slices.Repeat([][]float64{{3, 2, 1}}, len(frozenRules))
	s := frozenStart(t, e, false)
	for _, paper := range papers {
		record(t, s, paperSaying(e, strings.Join(paper, " | ")))
	}
	last := e.Contests[len(frozenRules)-1].Name
	record(t, s, Event{Kind: Withdraw, Contest: last, Name: "Cyd"}, Event{Kind: Lot, Contest: last, Name: "Ben"})
	return s
}

// writeEverydayEvents has the events and members that format 3 takes over from formats 1 and 2.
func writeEverydayEvents(t *testing.T) *Session {
	e := oneBox(6, core.Miscount{})
	e.CostUnit, e.Batches[0].FetchCost, e.Batches[0].Location, e.Counted.Blank, e.Counted.Spoiled = "s", 30, "Shelf 1", 1, 2
	s := got(Start(tempPath(t), e, Options{Strategy: "listed", Clock: ticking(), Clerk: "Pat", Practice: &Practice{Seed: 1, Demo: "three-way"}}))
	record(t, s, VoteFor(ben), Event{Kind: Undo}, VoteFor(cyd), Event{Kind: Correct, Entry: 1, Piles: VoteFor(ada).Piles}, Event{Kind: Skip}, Event{Kind: Restore}, Event{Kind: Handover, Clerk: "Lee"})
	check(t, s.Close())
	s = got(Resume(s.Path(), Options{Clock: ticking(), Clerk: "Sam"}))
	record(t, s, VoteFor(ada), VoteFor(ada), VoteFor(ada), Event{Kind: Continue}, VoteFor(ben), VoteFor(ada))
	check(t, s.Close())
	s = got(Resume(s.Path(), Options{Clock: ticking(), Room: true}))
	t.Cleanup(func() { check(t, s.Close()) })
	record(t, s, Event{Kind: Admit, Name: "north"}, Event{Kind: Remove, Name: "north"}, Event{Kind: Send, Bundle: 1})
	return s
}

func TestEachFrozenRuleKeepsItsOutcome(t *testing.T) {
	for i, contest := range got(Read(frozenPath(3, "rules"))).Status().Contests {
		wantSame(t, contest.Election.Title, fmt.Sprint(contest.Outcome.Kind, " ", contest.Outcome.Candidates), frozenRules[i].result)
	}
}

func TestTheWayOfKeyingOutlastsUndoAndResume(t *testing.T) {
	e := oneBox(9, core.Miscount{})
	e.Rule.Kind = core.Ranked
	s := frozenStart(t, e, false)
	record(t, s, VoteFor(ada), Event{Kind: Keying, AsPrinted: true}, Event{Kind: Undo})
	wantError(t, errorOf(s.Record(Event{Kind: Keying, AsPrinted: true})), "keyed that way already")
	check(t, s.Close())
	s = got(Resume(s.Path(), Options{}))
	defer s.Close()
	if status := s.Status(); !status.AsPrinted || status.Ballots.Unopened() != 9 {
		t.Errorf("as printed is %v, with %+v", status.AsPrinted, status.Ballots)
	}
}

func TestFrozenFormatThreeFilesOpen(t *testing.T) {
	const all = " add admit agrees amended bundle call clerk continue correct decide differ disputed empty end-draws entitled explain keying look-again " +
		"lot merge move open partial recount remove reopen resize restore return room seed send shuffled sign-in signed-in skip slip stack undo upgrade void vote withdraw"
	wantSame(t, "events and findings", checkFrozen(t, 3, format3), all)
}
