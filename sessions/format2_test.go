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

// A frozenCount is one of the files in testdata, which every later version must open with this
// result. Between them, those of a format hold every event, finding and rule.
type frozenCount struct {
	write   func(t *testing.T) *Session // nil if such a count is now written in a later format
	tally   string
	outcome string
}

var format2 = map[string]frozenCount{
	"room":     {nil, "[9 2 0] 0 0, 1 unopened", "winner [0]"},
	"upgraded": {writeUpgraded, "[5 0 0] 0 0, 4 unopened", "winner [0]"},
	"board":    {nil, "[7 4 3 1 1] 0 0, 0 unopened", "winner [0 1]"},
	"approval": {writeApproval, "[2 2 1] 0 0, 0 unopened", "tie [0 1]"},
	"ranked":   {writeRanked, "[3 3 2] 1 1, 0 unopened", "winner [1]"},
	"meeting":  {writeMeeting, "[5 3 4] 0 0, 0 unopened", "winner [0]"},
	"guessed":  {nil, "[3 2] 0 0, 0 unopened", "winner [0]"},
	"pool":     {nil, "[10 6 8] 1 0, 0 unopened", "write-ins []"}, // its release declared Ada, a ballot early
}

func frozenPath(format int, name string) string {
	return filepath.Join("testdata", fmt.Sprint("format", format), name+extension)
}

// frozenCopy returns a copy of a frozen file, to resume.
func frozenCopy(t *testing.T, format int, name string) string {
	path := tempPath(t)
	write(t, path, contents(frozenPath(format, name)))
	return path
}

func frozenStart(t *testing.T, e *core.Election, room bool) *Session {
	s := got(Start(tempPath(t), e, Options{Strategy: "listed", Clock: ticking(), Room: room}))
	t.Cleanup(func() { check(t, s.Close()) })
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
		if stopped(s.Log) {
			record(t, s, Event{Kind: Continue})
		}
		record(t, s, VoteWith(got(e.ParseMarking(text))))
	}
	return s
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

// checkFrozen opens each file in every way, writes it again if it can, and lists the events and
// findings that the files hold.
func checkFrozen(t *testing.T, format int, counts map[string]frozenCount) string {
	seen := map[string]bool{}
	for name, want := range counts {
		path := frozenCopy(t, format, name)
		resumed := got(Resume(path, Options{Room: name == "room"}))
		check(t, resumed.Close())
		wantSame(t, name+" after it was merely opened", contents(path), contents(frozenPath(format, name)))
		read := got(Read(path))
		for _, s := range []Status{got(Verify(path, resumed.Seal())).Status, read.Status(), resumed.Status()} {
			wantSame(t, name, fmt.Sprintf("%v %d %d, %d unopened", s.Tally.Votes, s.Tally.Blank, s.Tally.Spoiled, s.Tally.Unopened), want.tally)
			wantSame(t, name, fmt.Sprint(s.Outcome.Kind, " ", s.Outcome.Candidates, " ", s.Provisional), want.outcome+" false")
		}
		wantSame(t, name+" format", read.Format(), format)
		for _, r := range read.Records() {
			seen[string(r.Kind)], seen[string(r.Finding)] = true, true
		}
		if want.write != nil {
			wantSame(t, name+" as written now", contents(want.write(t).Path()), contents(path))
		}
	}
	return strings.Join(slices.Sorted(maps.Keys(seen)), " ")
}

func TestFrozenFormatTwoFilesOpen(t *testing.T) {
	const all = " add admit agrees amended bundle clerk continue correct decide differ disputed look-again move open partial " +
		"recount remove resize restore return room send shuffled sign-in skip slip stack undo upgrade void vote"
	wantSame(t, "events and findings", checkFrozen(t, 2, format2), all)
}

// In both files the papers elect Ben, and the release that wrote them declared Ada.
func TestVerdictOnAnOldSecondCountIsProvisional(t *testing.T) {
	for name, papers := range map[string]string{"unfinished": "aabbb", "unsettled": "bbabb"} {
		path := frozenCopy(t, 2, name)
		old := got(Verify(path, "")).Status
		wantSame(t, name+" as written", fmt.Sprint(old.Outcome.Candidates, old.Provisional), "[0] true")

		s := got(Resume(path, Options{}))
		wantSame(t, name+" when resumed", fmt.Sprint(s.Status().Outcome, len(s.Notices())), "<nil> 1")
		for next := s.Status().Next; next != nil; next = s.Status().Next {
			record(t, s, VoteFor(votes(map[int]string{1: papers, 2: "ab"}[next.Bundle])[next.Place-1]))
		}
		check(t, s.Close())
		wantSame(t, name+" is upgraded", strings.Contains(contents(path), `"event":"upgrade","version":3`), true)
		now := got(Verify(path, s.Seal())).Status
		wantSame(t, name+" at the end", fmt.Sprint(now.Outcome.Candidates, now.Provisional), "[1] false")
	}
}

func TestEntryThatOldTotalsRewroteIsNotCorrected(t *testing.T) {
	s := got(Resume(frozenCopy(t, 2, "guessed"), Options{}))
	defer s.Close()
	wantError(t, errorOf(s.Record(correct(2, Pile{Vote: ben, N: 1}))), "may not be of that ballot")
	wantError(t, errorOf(s.Record(Event{Kind: Void, Entry: 1})), "void the whole bundle")
	wantError(t, errorOf(s.Record(undo)), "cannot be undone")
}

// FuzzReadFormatsTwoAndThree mends the chain of a changed file, so that the rules of the count are
// what must refuse it.
func FuzzReadFormatsTwoAndThree(f *testing.F) {
	for name := range format2 {
		f.Add(contents(frozenPath(2, name)))
	}
	for name := range format3 {
		f.Add(contents(frozenPath(3, name)))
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
			inBundles := map[int]int64{}
			for _, b := range replay.Held() {
				inBundles[b.Batch] += b.Left()
				wantSame(t, "bundles fit their box", inBundles[b.Batch] <= replay.Count().Batch(b.Batch).Available(), true)
			}
		}
		wantSame(t, "status after a replay", everyStatus(replay.Log), last)
	})
}
