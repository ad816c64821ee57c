package desk

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
)

func TestAHeldKeyKeepsOnlyItsFirstPress(t *testing.T) {
	e := screentest.Awkward(3, core.Relative)
	e.Batches[0].Count = 1000
	e.Strategy = "listed"
	desk := deskFor(e, sessions.Options{})
	k := screentest.NewKeyboard(desk)
	want := func(text string, votes ...int64) {
		t.Helper()
		if got := desk.shown.Tally.Votes; !slices.Equal(got, votes) || desk.shown.Ballots.Aside > 1 || !strings.Contains(k.View(), text) {
			t.Fatalf("tallies %v, want %v and %q on:\n%s", got, votes, text, k.View())
		}
	}
	k.Hit(strings.Repeat("12", 10), 33*time.Millisecond)
	want("OPEN NEXT", 10, 10, 0)

	k.Hold("3")
	want("It made 8 entries, from #22", 10, 10, 9)
	k.Hit("-", time.Second)
	want("Took back 8 entries", 10, 10, 1)

	k.Hold("-")
	want("It took back 8 entries", 6, 6, 0)
	k.Hit("+", time.Second)
	want("Put back 8 entries", 10, 10, 0)

	k.Hold("+")
	k.Hit("-", time.Second)
	want("1 set aside", 10, 10, 0)

	k.Hold("1")
	k.Hit("\r", time.Second)
	want("Kept", 19, 10, 0)
}

func TestAHeldKeyThatReachesAVerdictIsStillCaught(t *testing.T) {
	desk := deskFor(fete(), sessions.Options{})
	k := screentest.NewKeyboard(desk)
	k.Hold("1")
	if view := k.View(); !strings.Contains(view, "HELD DOWN") || strings.Contains(view, "RESULT") {
		t.Fatalf("want the question and no verdict on:\n%s", view)
	}
	k.Hit("u", time.Second)
	if desk.shown.Entries != 1 || desk.shown.Outcome != nil {
		t.Errorf("%d entries and the outcome %v, want 1 and none", desk.shown.Entries, desk.shown.Outcome)
	}
}

func TestAShortRunOfRepeatsIsPointedOut(t *testing.T) {
	now := time.Unix(1, 0)
	desk := deskFor(screentest.Awkward(3, core.Relative), sessions.Options{Clock: func() time.Time { now = now.Add(33 * time.Millisecond); return now }})
	k := screentest.NewKeyboard(desk)
	k.Hit("12222", 33*time.Millisecond)
	for name, notice := range map[string]string{"live": desk.Notice.Text, "resumed": New(desk.count, Options{Earlier: desk.count.(*sessions.Session).Records()}).Notice.Text} {
		if !strings.Contains(notice, "The last 4 keys came as if held down") {
			t.Errorf("%s: the notice is %q", name, notice)
		}
	}
}
