package tui

import (
	"strings"
	"testing"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/practice"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

func TestFindingAVote(t *testing.T) {
	for keys, want := range map[string]core.Vote{"jose\r": 2, "NÚÑEZ 6\r": 6, "57\r": 56, "花子\r": 3, "bl\r": core.Blank, "0\r": core.Blank, "++\r": 1} {
		desk := deskFor(awkward(100, core.Relative), sessions.Options{})
		screentest.NewKeyboard(desk).Hit("/\r"+keys, time.Second) // Enter with nothing chosen records nothing
		if entries := desk.session.Entries(); len(entries) != 1 || entries[0].Piles[0].Vote != want {
			t.Errorf("/%q recorded %v, want one vote %d", keys, entries, want)
		}
	}
}

func TestTypingInADialogNeverBecomesVotes(t *testing.T) {
	desk := deskFor(tourElection(), sessions.Options{})
	k := screentest.NewKeyboard(desk)
	k.Hit("*7Pat*12\r", time.Second)
	k.Hit("*6\r99*7\r1\r", time.Second)
	if s := desk.status; s.Clerk != "Pat*12" || s.Ballots.Size != 12 || s.Entries != 0 {
		t.Errorf("clerk %q, %d ballots and %d entries; want Pat*12, 12 and 0", s.Clerk, s.Ballots.Size, s.Entries)
	}
}

func TestACorrectionThatChangesTheResultSaysSo(t *testing.T) {
	desk := deskFor(tourElection(), sessions.Options{})
	screentest.NewKeyboard(desk).Hit("121212121*51\r2\r1\r", time.Second)
	if got := wording.Outcome(desk.status.Election, *desk.status.Outcome); got != "Ben wins" || !strings.Contains(desk.Notice.Text, "RESULT HAS CHANGED") {
		t.Errorf("%s, with the notice %q", got, desk.Notice.Text)
	}
}

func TestADemoOwnsUpToSlips(t *testing.T) {
	practising := sessions.Options{Practice: &sessions.Practice{Demo: "cheapest-trap"}}
	demo, _ := practice.Find("cheapest-trap")
	d := must(newDemoScreen(t.Context(), deskFor(must(demo.Election()), practising), false))
	d.Work(d.measure())
	screentest.NewKeyboard(d).Hit("2u"+strings.Repeat("2", 8), time.Second)
	if got := d.comparison(); !strings.HasPrefix(got, "You keyed 1 ballot against the mark") {
		t.Errorf("the demo ends with %q", got)
	}
}

func TestABatchTypedInFullComesBeforeOneThatBeginsSo(t *testing.T) {
	e := tourElection()
	e.Batches[0].Name, e.Batches[1].Name = "Box 10", "Box 1"
	desk := deskFor(e, sessions.Options{})
	screentest.NewKeyboard(desk).Hit("*3box 1\r", time.Second)
	if next := desk.status.Next; next.Batch != 1 {
		t.Errorf("the next ballot is %+v, want one from Box 1", next)
	}
}

func TestAStackIsCorrectedToOneBallot(t *testing.T) {
	desk := deskFor(tourElection(), sessions.Options{})
	k := screentest.NewKeyboard(desk)
	k.Hit("*42\r1\r\r\r\r\r", time.Second)
	k.Hit("*51\r0\r\r\r\r\r\r1\r", time.Second)
	if s := desk.status; s.Ballots.Opened != 1 || s.Tally.Votes[ben] != 1 || !strings.Contains(desk.Notice.Text, "from Ada 2, Ben 1 to Ben") {
		t.Errorf("%d opened, tallies %v, with the notice %q", s.Ballots.Opened, s.Tally.Votes, desk.Notice.Text)
	}
}
