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

	k.HoldSlowly("3")
	want("It made 6 entries, from #22", 10, 10, 7)
	k.Hit("-", time.Second)
	want("Took back 6 entries", 10, 10, 1)

	k.HoldSlowly("-")
	want("It took back 6 entries", 7, 7, 0)
	k.Hit("+", time.Second)
	want("Put back 6 entries", 10, 10, 0)

	k.Hold("+")
	k.Hit("-", time.Second)
	want("1 set aside", 10, 10, 0)

	k.Hold("1")
	k.Hit("\r", time.Second)
	want("Kept", 12, 10, 0)
}

func TestAHeldKeyThatReachesAVerdictIsStillCaught(t *testing.T) {
	desk := deskFor(fete(), sessions.Options{})
	k := screentest.NewKeyboard(desk)
	k.HoldSlowly("1")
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
	desk := deskFor(screentest.Awkward(3, core.Relative), sessions.Options{Clock: func() time.Time { now = now.Add(66 * time.Millisecond); return now }})
	k := screentest.NewKeyboard(desk)
	k.Hit("12222", 66*time.Millisecond)
	for name, notice := range map[string]string{"live": desk.Notice.Text, "resumed": New(desk.count, Options{Earlier: desk.count.(*sessions.Session).Records()}).Notice.Text} {
		if !strings.Contains(notice, "The last 4 keys came as if held down") {
			t.Errorf("%s: the notice is %q", name, notice)
		}
	}
}

func TestAKeyThatBouncesCountsOnceUnlessItWasMeant(t *testing.T) {
	for _, gap := range []time.Duration{5 * time.Millisecond, 60 * time.Millisecond} {
		desk := deskFor(fete(), sessions.Options{})
		c := newClerk(t, desk, desk)
		bounce := func(key string) *clerk { c.keys(key).Hit(key, gap); return c }
		bounce("1").sees("A KEY CAME TWICE", "#1 Ada").has(1).keys("2").sees("answer the question").keys("-").sees("counts once").has(1)
		bounce("1").keys("\r").has(3)
		bounce("-").sees("A KEY CAME TWICE").keys("-").has(2)
		c.keys("1")
		bounce("1").sees("A KEY CAME TWICE").lacks("RESULT").has(4) // the second press would elect Ada
		if err := desk.Err(); err == nil || !strings.Contains(err.Error(), "came twice") {
			t.Errorf("on leaving: %v", err)
		}
	}
	desk := deskFor(fete(), sessions.Options{})
	c := newClerk(t, desk, desk).keys("1")
	c.Hit("1", 61*time.Millisecond)
	c.lacks("CAME TWICE").has(2)

	c = clerkAt(t, under(ranked, fete())).keys("2")
	c.Hit("2", 20*time.Millisecond)
	c.sees("keyed only once").keys("1\r").entered("Ben>Ada")
}
