package desk

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/must"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

func TestFindingAVote(t *testing.T) {
	for keys, want := range map[string]core.Vote{"jose\r": 2, "NÚÑEZ 6\r": 6, "57\r": 56, "花子\r": 3, "bl\r": core.Blank, "0\r": core.Blank, "++\r": 1} {
		desk := deskFor(screentest.Awkward(100, core.Relative), sessions.Options{})
		screentest.NewKeyboard(desk).Hit("/\r"+keys, time.Second) // Enter with nothing chosen records nothing
		if entries := desk.count.Ledger().Entries; len(entries) != 1 || entries[0].Piles[0].Vote != want {
			t.Errorf("/%q recorded %v, want one vote %d", keys, entries, want)
		}
	}
}

func TestTypingInADialogNeverBecomesVotes(t *testing.T) {
	desk := deskFor(fete(), sessions.Options{})
	k := screentest.NewKeyboard(desk)
	k.Hit("*7Pat*12\r", time.Second)
	k.Hit("*6\r99*7\r1\r", time.Second)
	if s := desk.shown; s.Clerk != "Pat*12" || s.Ballots.Size != 12 || s.Entries != 0 {
		t.Errorf("clerk %q, %d ballots and %d entries; want Pat*12, 12 and 0", s.Clerk, s.Ballots.Size, s.Entries)
	}
}

func TestACorrectionThatChangesTheResultSaysSo(t *testing.T) {
	desk := deskFor(fete(), sessions.Options{})
	screentest.NewKeyboard(desk).Hit("121212121*51\r2\r1\ry", time.Second)
	if got := wording.Outcome(desk.shown.Election, *desk.shown.Outcome); got != "Ben wins" || !strings.Contains(desk.Notice.Text, "RESULT HAS CHANGED") {
		t.Errorf("%s, with the notice %q", got, desk.Notice.Text)
	}
}

func TestAChangeThatWouldBringAVerdictAsksFirst(t *testing.T) {
	desk := deskFor(fete(), sessions.Options{})
	c := newClerk(t, desk, desk).keys("2222*6Postal\r0\r1\r")
	c.sees("WOULD DECIDE THE RESULT", "Ben wins", "merge the two").lacks("CERTAIN").keys("\r").lacks("CERTAIN")
	c.keys("n*6Hall\r9\r1\r*6Postal\r0\r1\r").sees("resized Postal from 5 to 0").lacks("CERTAIN")
	c.keys("*6Hall\r5\r1\ry").sees("RESULT: CERTAIN")
}

func TestNoMajorityOffersTheFullCountUntilTheTopTwoAreKnown(t *testing.T) {
	e := fete()
	e.Batches[1].Count = 8
	desk := deskFor(e, sessions.Options{})
	c := newClerk(t, desk, desk).keys("123123123").sees("No majority", "The top two are not known", "go on to a full count")
	c.keys("*812").sees("full count").lacks("top two").keys("1").sees("No majority").lacks("top two")
}

func TestABatchTypedInFullComesBeforeOneThatBeginsSo(t *testing.T) {
	e := fete()
	e.Batches[0].Name, e.Batches[1].Name = "Box 10", "Box 1"
	desk := deskFor(e, sessions.Options{})
	screentest.NewKeyboard(desk).Hit("*3box 1\r", time.Second)
	if next := desk.shown.Next; next.Batch != 1 {
		t.Errorf("the next ballot is %+v, want one from Box 1", next)
	}
}

func TestAStackIsCorrectedToOneBallot(t *testing.T) {
	desk := deskFor(fete(), sessions.Options{})
	k := screentest.NewKeyboard(desk)
	k.Hit("*42\r1\r\r\r\r\r", time.Second)
	k.Hit("*51\r0\r\r\r\r\r\r1\r", time.Second)
	if s := desk.shown; s.Ballots.Opened != 1 || s.Tally.Votes[1] != 1 || !strings.Contains(desk.Notice.Text, "from Ada 2, Ben 1 to Ben") {
		t.Errorf("%d opened, tallies %v, with the notice %q", s.Ballots.Opened, s.Tally.Votes, desk.Notice.Text)
	}
}

func TestACopyIsOfferedAndItsTroubleShown(t *testing.T) {
	folder := t.TempDir()
	s := must.Get(sessions.Start(filepath.Join(folder, "e.jsonl"), fete(), sessions.Options{}))
	defer s.Close()
	desk, stick := New(s, Options{}), filepath.Join(folder, "stick")
	c := newClerk(t, desk, desk).keys("1*08" + filepath.Join(stick, "e.jsonl") + "\r")
	await := func(holds func(sessions.CopyStatus) bool) {
		for start := time.Now(); time.Since(start) < time.Minute; time.Sleep(time.Millisecond) {
			if c.Update(copyCheckDue{}); holds(*desk.shown.Copy) {
				return
			}
		}
	}
	await(func(s sessions.CopyStatus) bool { return s.Err != nil })
	c.sees("COPY 2 events behind", "its folder is not there").keys("2").has(2)
	if err := os.Mkdir(stick, 0o755); err != nil {
		t.Fatal(err)
	}
	await(func(s sessions.CopyStatus) bool { return s.Behind == 0 })
	c.sees("copy ok").lacks("COPY")
}
