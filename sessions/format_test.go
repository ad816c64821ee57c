package sessions

import (
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

// These files are frozen. Every later version must open them, with these results.
const (
	everyEventFile = "testdata/format1/every-event.session.jsonl"
	motionFile     = "testdata/format1/motion.session.jsonl"
)

// motion uses every field of an election that mayor does not.
func motion() *core.Election {
	return &core.Election{
		Title: `Rule 7 "quorum" <amended> (fictional)`, CostUnit: "min", Strategy: "listed",
		Rule:       core.Rule{Kind: core.Absolute, Threshold: core.Threshold{Num: 2, Den: 3, AtLeast: true}, OfValid: true, IsMotion: true, Motion: 1},
		Candidates: []core.Candidate{{Name: "Non à tout"}, {Name: "賛成", Key: 'y'}},
		Counted:    core.Counted{Votes: []int64{1_000_000_000, 5}, Blank: 2, Spoiled: 1},
		Batches:    []core.Batch{{Name: "Funds", Location: "Safe", Count: 3, Cost: 2.5, Weight: 5_000_000_000}},
	}
}

func writeEveryEvent(t *testing.T) string {
	north := func(v core.Vote) Event { return Event{Kind: Vote, Batch: "North", Piles: []Pile{{Vote: v, N: 1}}} }
	s := begun(t,
		north(ada), north(ben), north(cyd), undo, Event{Kind: Skip, Batch: "North"},
		Event{Kind: Correct, Entry: 2, Piles: []Pile{{Vote: ada, N: 1}}, Reason: "misread"},
		Event{Kind: Resize, Batch: "South", Size: 4, Reason: "two stuck together"},
		Event{Kind: Handover, Clerk: "Table 2"}, Event{Kind: Open, Batch: "South"},
		stack(Pile{Vote: ada, N: 1}, Pile{Vote: ben, N: 1}, Pile{Vote: core.Blank, N: 1}), correct(3, Pile{Vote: ada, N: 2}, Pile{Vote: core.Blank, N: 1}),
		Event{Kind: Restore}, Event{Kind: Stack, Batch: "North", Piles: []Pile{{Vote: ada, N: 2}}},
		Event{Kind: Continue}, Event{Kind: SignIn, Clerk: "Table 3"}, north(core.Spoiled))
	return s.Path()
}

func writeMotion(t *testing.T) string {
	s := got(Start(tempPath(t), motion(), Options{Practice: &Practice{Demo: "club", Seed: 1 << 63}, Clock: ticking()}))
	record(t, s, Event{Kind: Resize, Size: 0}, undo, VoteFor(1), VoteFor(core.Blank), VoteFor(1))
	check(t, s.Close())
	return s.Path()
}

func TestFrozenFilesOpen(t *testing.T) {
	kinds := map[Kind]bool{}
	for _, c := range []struct {
		path, seal string
		winner     core.Vote
		tally      core.Tally
	}{
		{everyEventFile, "d9b68c83a3d99856993e05ce1ee8de84", ada, core.Tally{Votes: []int64{6, 0, 0}, Blank: 1, Spoiled: 1, Unopened: 2}},
		{motionFile, "00156347133fae2a8912a7efd2827c70", 1, core.Tally{Votes: []int64{1_000_000_000, 10_000_000_005}, Blank: 5_000_000_002, Spoiled: 1}},
	} {
		path := tempPath(t)
		write(t, path, contents(c.path))
		resumed := got(Resume(path, Options{}))
		check(t, resumed.Close())
		for _, status := range []Status{got(Verify(path, c.seal)).Status, got(Read(path)).Status(), resumed.Status()} {
			wantSame(t, "tally", status.Tally, c.tally)
			wantSame(t, "outcome", status.Outcome, &core.Outcome{Kind: core.Winner, Candidates: []core.Vote{c.winner}})
		}
		for _, r := range resumed.Records() {
			kinds[r.Kind] = true
		}
	}
	wantSame(t, "kinds of event", len(kinds), len(everyKind))
	header := got(Read(motionFile)).Header()
	wantSame(t, "election", header.Election, motion())
	wantSame(t, "practice", header.Practice, &Practice{Demo: "club", Seed: 1 << 63})
}

func TestFormatOneIsWhatIsWritten(t *testing.T) {
	wantSame(t, everyEventFile, contents(writeEveryEvent(t)), contents(everyEventFile))
	wantSame(t, motionFile, contents(writeMotion(t)), contents(motionFile))
}
