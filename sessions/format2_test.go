package sessions

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

// A frozenCount is one of the files in testdata/format2, which every later version must
// open with this result. Between them they hold every event, finding and rule.
type frozenCount struct {
	write   func(t *testing.T) *Session
	tally   string
	outcome string
}

var format2 = map[string]frozenCount{
	"room":     {writeRoom, "[9 2 0] 0 0, 1 unopened", "winner [0]"},
	"upgraded": {writeUpgraded, "[5 0 0] 0 0, 4 unopened", "winner [0]"},
	"board":    {writeBoard, "[7 4 3 1 1] 0 0, 0 unopened", "winner [0 1]"},
	"approval": {writeApproval, "[2 2 1] 0 0, 0 unopened", "tie [0 1]"},
	"ranked":   {writeRanked, "[3 3 2] 1 1, 0 unopened", "winner [1]"},
	"meeting":  {writeMeeting, "[5 3 4] 0 0, 0 unopened", "winner [0]"},
}

func format2Path(name string) string { return filepath.Join("testdata", "format2", name+extension) }

func frozenStart(t *testing.T, e *core.Election, room bool) *Session {
	s := got(Start(tempPath(t), e, Options{Strategy: "listed", Clock: ticking(), Room: room}))
	t.Cleanup(func() { check(t, s.Close()) })
	return s
}

// writeRoom hands out its own bundles, so that the file does not depend on a strategy.
func writeRoom(t *testing.T) *Session {
	e := oneBox(10, core.Miscount{Num: 1, Den: 10})
	e.Batches[0].FetchCost = 2.5
	s := frozenStart(t, e, true)
	take := func(table, batch string, size int64, again int) {
		got(s.commit(Event{Kind: Take, Table: table, Batch: batch, Size: size, Bundle: again}))
	}
	do := func(table string, events ...Event) {
		for _, e := range events {
			record(t, s, at(s, table, e))
		}
	}
	totals := func(forAda, forBen int64) Event { return stack(Pile{Vote: ada, N: forAda}, Pile{Vote: ben, N: forBen}) }
	record(t, s, Event{Kind: Admit, Name: "north", Key: "0f1e2d3c"}, Event{Kind: Admit, Name: "south"})
	take("north", "Box", 3, 0)
	take("south", "Box", 3, 0)
	do("north", Event{Kind: Handover, Clerk: "Clerk 1"}, VoteFor(ada), VoteFor(cyd))
	do("south", totals(2, 1))
	do("north", undo, VoteFor(ben), correct(4, Pile{Vote: ada, N: 1}), VoteFor(ada))

	record(t, s, Event{Kind: Send, Bundle: 1, Reason: "an agent asked"}, Event{Kind: Send, Bundle: 2})
	take("south", "", 0, 1)
	key(t, s, "south", ben, ada, ben, ben, ben, cyd)
	record(t, s, Event{Kind: Decide, Entry: 5, Piles: VoteFor(ada).Piles, Reason: "a clear cross"})
	take("north", "", 0, 2)
	do("north", Event{Kind: Shuffled}, VoteFor(ada), totals(2, 0))
	take("north", "", 0, 2)
	do("north", totals(2, 1))

	record(t, s, Event{Kind: Add, Added: &core.Batch{Name: "Late", Location: "Door", Count: 3, Cost: 2, Weight: 1}, Reason: "the van was late"})
	take("south", "Box", 3, 0)
	do("south", Event{Kind: Skip}, Event{Kind: Restore}, VoteFor(ben))
	record(t, s, Event{Kind: Return, Bundle: 3, Reason: "gone home"}, Event{Kind: Void, Bundle: 3, Reason: "dropped"}, Event{Kind: Remove, Name: "south"})
	take("north", "Box", 2, 0)
	key(t, s, "north", ada, ada)
	record(t, s, Event{Kind: Move, Bundle: 4, Batch: "Late", Reason: "the wrong box"}, Event{Kind: Resize, Batch: "Late", Size: 2})
	got(s.commit(Event{Kind: Open, Table: "north", Batch: "Box"}))
	take("north", "Box", 3, 0)
	key(t, s, "north", ada, ada)
	record(t, s, Event{Kind: Continue, Reason: "the rules ask for it"}, Event{Kind: SignIn, Clerk: "Supervisor"})
	key(t, s, "north", ada)
	return s
}

func writeUpgraded(t *testing.T) *Session {
	s := frozenStart(t, mayor(), false)
	record(t, s, VoteFor(ada), VoteFor(ada), VoteFor(ben), VoteFor(cyd), Event{Kind: Void, Entry: 3, Through: 4},
		Event{Kind: Move, Entry: 1, Batch: "South"}, stack(Pile{Vote: ada, N: 3}))
	return s
}

// writeMarks counts one ballot for each text, as line mode would write it.
func writeMarks(t *testing.T, rule core.Rule, names string, counted []int64, ballots ...string) *Session {
	e := mayor()
	e.Rule, e.Candidates, e.Counted.Votes = rule, nil, counted
	e.Batches = []core.Batch{{Name: "Box", Count: int64(len(ballots)), Cost: 1, Weight: 1}}
	for name := range strings.SplitSeq(names, ",") {
		e.Candidates = append(e.Candidates, core.Candidate{Name: name})
	}
	s := frozenStart(t, e, false)
	for _, text := range ballots {
		if s.stopped() {
			record(t, s, Event{Kind: Continue})
		}
		record(t, s, VoteWith(got(e.ParseMarking(text))))
	}
	return s
}

func writeBoard(t *testing.T) *Session {
	rule := core.Rule{Kind: core.Relative, Seats: 2, HasWriteIn: true, WriteIn: 3, HasAbstain: true, Abstain: 4}
	return writeMarks(t, rule, "Ada,Ben,C++,Write-in,Abstain", []int64{4, 2, 2, 0, 0}, "Ada+Ben", `Ada+"C++"`, "Ben+Ada", "Write-in", "Abstain")
}

func writeApproval(t *testing.T) *Session {
	return writeMarks(t, core.Rule{Kind: core.Relative, Marks: core.AnyMarks}, "Ada,Ben,Cyd", nil, "Ada+Ben+Cyd", "Ada", "Ben")
}

func writeRanked(t *testing.T) *Session {
	rule := core.Rule{Kind: core.Ranked, Ranking: core.Ranking{Ranks: 3, Overvote: core.Skip, Gap: core.CutAtTwo, Repeat: core.Spoil}}
	return writeMarks(t, rule, "Ada,Ben,Cyd", nil,
		"Ada>Cyd", "Ada", "Ada>Ben>Cyd", "Ben", "Ada+Cyd>Ben", ">Ben", "Cyd>>Ben", "Cyd>Ben", "Ada>Ada", "blank")
}

func writeMeeting(t *testing.T) *Session {
	rule := core.Rule{Kind: core.Absolute, OfValid: true, IsMotion: true, HasAbstain: true, Abstain: 2}
	return writeMarks(t, rule, "Yes,No,Abstain", []int64{4, 3, 3}, "Abstain", "Yes")
}

func TestFrozenFormatTwoFilesOpen(t *testing.T) {
	seen := map[string]bool{}
	for name, want := range format2 {
		path := tempPath(t)
		write(t, path, contents(format2Path(name)))
		resumed := got(Resume(path, Options{Room: name == "room"}))
		check(t, resumed.Close())
		for _, s := range []Status{got(Verify(path, "")).Status, got(Read(path)).Status(), resumed.Status()} {
			wantSame(t, name, fmt.Sprintf("%v %d %d, %d unopened", s.Tally.Votes, s.Tally.Blank, s.Tally.Spoiled, s.Tally.Unopened), want.tally)
			wantSame(t, name, fmt.Sprint(s.Outcome.Kind, " ", s.Outcome.Candidates), want.outcome)
		}
		wantSame(t, name+" format", resumed.Format(), 2)
		for _, r := range resumed.Records() {
			seen[string(r.Kind)], seen[string(r.Finding)] = true, true
		}
	}
	const all = " add admit agrees amended bundle clerk continue correct decide differ disputed look-again move open partial " +
		"recount remove resize restore return room send shuffled sign-in skip slip stack undo upgrade void vote"
	wantSame(t, "events and findings", strings.Join(slices.Sorted(maps.Keys(seen)), " "), all)
}

func TestFormatTwoIsWhatIsWritten(t *testing.T) {
	for name, c := range format2 {
		wantSame(t, name, contents(c.write(t).Path()), contents(format2Path(name)))
	}
}

// FuzzReadFormatTwo mends the chain of a changed file, so that the rules of the count are
// what must refuse it.
func FuzzReadFormatTwo(f *testing.F) {
	for name := range format2 {
		f.Add(contents(format2Path(name)))
	}
	f.Fuzz(func(t *testing.T, text string) {
		replay, err := read(rechain(text))
		if err != nil {
			wantError(t, err, "file: line ")
			return
		}
		last := everyStatus(replay.Log)
		for position := range replay.Position() + 1 {
			replay.Seek(position)
			var opened int64
			for _, entry := range replay.Ledger().Entries {
				opened += Ballots(entry.Piles)
			}
			wantSame(t, "opened", replay.Snapshot().Ballots.Opened, opened)
			for _, b := range replay.Held() {
				wantSame(t, "bundles fit their batch", replay.free(b.Batch) >= 0, true)
			}
		}
		wantSame(t, "status after a replay", everyStatus(replay.Log), last)
	})
}
