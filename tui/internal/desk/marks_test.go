package desk

import (
	"fmt"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/must"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

var (
	twoSeats = core.Rule{Kind: core.Relative, Seats: 2}
	ranked   = core.Rule{Kind: core.Ranked}
)

func under(rule core.Rule, e *core.Election) *core.Election {
	e.Rule = rule
	return e
}

func clerkAt(t *testing.T, e *core.Election) *clerk {
	d := deskFor(e, sessions.Options{})
	return newClerk(t, d, d)
}

// entered checks all the entries, which are given with a space between them.
func (c *clerk) entered(want string) *clerk {
	c.t.Helper()
	var got []string
	for _, entry := range c.count.Ledger().Entries {
		got = append(got, wording.Piles(c.shown.Election, entry.Piles))
	}
	if strings.Join(got, " ") != want {
		c.t.Fatalf("the entries are %q, want %q, on:\n%s", got, want, c.View())
	}
	return c
}

func TestBallotsAreBuiltOnAKeypad(t *testing.T) {
	abstaining := core.Rule{Kind: core.Ranked, HasAbstain: true, Abstain: 2}
	for _, test := range []struct {
		rule                 core.Rule
		keys, entries, shown string
	}{
		{twoSeats, "31", "", "Marked 2: Cyd + Ada"},
		{twoSeats, "31\r2\r0\r.\r", "Ada+Cyd Ben blank spoiled", "Key each mark"},
		{twoSeats, "\r\r", "", "Nothing is keyed"},
		{twoSeats, "11", "", "Ada is marked already"},
		{twoSeats, "01", "", "keyed as blank"},
		{twoSeats, "10\r", "Ada", "#1 Ada"},
		{twoSeats, "123\r", "", "TOO MANY MARKS"},
		{twoSeats, "123\r.\r", "spoiled", "#1 spoiled"},
		{twoSeats, "123-\r", "Ada+Ben", "#1 Ada+Ben"},
		{twoSeats, "1\r2-", "Ada", "Key each mark"},
		{twoSeats, "1\r2--", "", "Took back #1"},
		{twoSeats, "1/3\r\r", "Ada+Cyd", "#1"},
		{twoSeats, "1+*q", "", "First press Enter"},
		{twoSeats, "12\r*51\r3/2\r\r1\r", "Ben+Cyd", "from Ada+Ben to Ben+Cyd"},
		{twoSeats, "*4\r21\r2\r\r3\r1\r\r12\r*+\r", "Cyd 1, Ada+Ben 2", "stack"},
		{twoSeats, "*4\r21\r2\r+\r*51\r\r3\r1\r+\r1\r", "Cyd 1, Ada+Ben 2", "orrected"},
		{ranked, "312\r0\r", "Cyd>Ada>Ben blank", "ROUND 2"},
		{ranked, "02\r12+3\r111\r", ">Ben Ada>Ben+Cyd Ada>Ada>Ada", "#3"},
		{ranked, "12+3", "", "overvote at rank 2, it counts as Ada."},
		{ranked, "1+\r", "", "shares the rank"},
		{ranked, "1231", "", "no rank 4"},
		{ranked, "+", "", "1 set aside"},
		{abstaining, "13\r", "", "Cyd goes alone"},
	} {
		c := clerkAt(t, under(test.rule, fete())).keys(test.keys).entered(test.entries)
		if !strings.Contains(c.View(), test.shown) {
			t.Errorf("%q: want %q on:\n%s", test.keys, test.shown, c.View())
		}
	}
}

func TestACandidateWithNoKeyIsRanked(t *testing.T) {
	c := clerkAt(t, screentest.Awkward(36, core.Ranked)).keys("/36\r1\r")
	if got := c.shown.Recent[0].Piles[0].Marking(); got != core.OrderOf(35, 0) {
		t.Errorf("recorded %v", got.Ranks())
	}
	if view := c.View(); strings.Contains(view, "PgDn") || !strings.Contains(view, "/36") {
		t.Errorf("want all 36 on one page:\n%s", view)
	}
}

func TestEveryKeyIsShownInEveryWindow(t *testing.T) {
	for _, rule := range []core.Rule{ranked, twoSeats} {
		for _, candidates := range []int{3, 6, 12, 36} {
			c := clerkAt(t, under(rule, screentest.Awkward(candidates, rule.Kind))).keys("12\r3")
			for _, size := range screentest.Sizes {
				c.Update(tea.WindowSizeMsg{Width: size[0], Height: size[1]})
				view := c.View()
				if keys := strings.Count(view, "] ") + strings.Count(view, " /3"); keys < candidates+2 && (size[0] >= 80 || !strings.Contains(view, "PgDn")) {
					t.Errorf("%d keys for %d candidates on:\n%s", keys, candidates, view)
				}
			}
		}
	}
}

func TestHeldKeysNeitherRepeatAMarkNorRunOnIntoUndo(t *testing.T) {
	c := clerkAt(t, under(ranked, fete()))
	c.Hold("2")
	c.keys("\r132").entered("Ben")
	c.Hold("-")
	c.entered("Ben").sees("No mark is left")
}

func TestMarksLeftOnTheScreenAreReported(t *testing.T) {
	c := clerkAt(t, under(twoSeats, fete())).keys("12")
	if err := c.Err(); err == nil || !strings.Contains(err.Error(), "Ada+Ben") {
		t.Errorf("got %v", err)
	}
	if c.Update(tea.KeyMsg{Type: tea.KeyEscape}); c.Building() {
		t.Error("Esc left the marks")
	}
}

func TestTheEnterThatEndsABallotDoesNotConfirmASign(t *testing.T) {
	c := clerkAt(t, under(twoSeats, fete())).keys("1\ré-\r").entered("Ada")
	c.keys("\r").entered("")
}

func TestMarksAtATable(t *testing.T) {
	e := under(ranked, bundled(2, 3, 0))
	e.Batches = e.Batches[:1]
	r := must.Get(room.Open(must.Get(sessions.InMemory(e, sessions.Options{Room: true})), room.Options{}))
	defer r.Close()
	sit := func(name string) *clerk {
		table := must.Get(r.Join(name, ""))
		must.Get(r.Admit(table.Code()))
		d := New(table, Options{})
		return newClerk(t, d, d)
	}
	one, two := sit("one"), sit("two")
	if one.keys("12\r"); !one.AtGate() {
		t.Fatal("a ballot keyed blind passed the gate")
	}
	one.keys("\r23")
	must.Get(r.Record(sessions.Event{Kind: sessions.Return, Bundle: 1, Reason: "a mix-up"}))
	one.follow()
	one.sees("(Ben>Cyd) was NOT recorded")
	if one.Hit("\r", time.Second); !one.AtGate() || one.Building() {
		t.Fatalf("the marks outlived their bundle:\n%s", one.View())
	}

	two.keys("\r32")
	one.keys("\r1\r1\r").entered("Ada Ada")
	two.follow()
	two.sees("Ada wins", "1. Cyd 2. Ben").keys("1\r").entered("Cyd>Ben>Ada")
}

func TestARankingIsCountedAgainAndDecided(t *testing.T) {
	e := under(ranked, bundled(2, 2, 0))
	e.Batches, e.Miscount = e.Batches[:1], core.Miscount{Num: 1, Den: 1}
	c := clerkAt(t, e).keys("12\r13\r\r").sees("SECOND COUNT").lacks("ROUND", "Ada>Ben")
	c.keys("21\r").sees("LOOK AGAIN").keys("21\r13\r").sees("CHECK THE BUNDLE'S NUMBER")
	c.keys("\r*05+\r1\r").sees("Ada wins", "says Ada>Ben 1, Ada>Cyd 1")
}

func TestTheWriteInPoolMayBeMarkedTwice(t *testing.T) {
	e := under(ranked, fete())
	e.Rule.HasWriteIn, e.Rule.WriteIn = true, 2
	clerkAt(t, e).keys("331").lacks("repeat").keys("\r3+3").sees("overvote at rank 1").keys("\r").entered("Cyd>Cyd>Ada Cyd+Cyd")
}

func TestRankedPapersAreKeyedAsPrinted(t *testing.T) {
	for _, test := range []struct{ keys, entries, shown string }{
		{"231\r010\r", "Cyd>Ada>Ben Ben", "the number beside Ada"},
		{"2", "", "the number beside Ben"},
		{"103\r112\r", "Ada>>Cyd Ada+Ben>Cyd", "#2"},
		{"0\r000\r.\r", "blank blank spoiled", "#3"},
		{"13-20\r", "Ada>Ben", "#1"},
		{"12\r", "", "after 2 of the 3 squares"},
		{"1230\r", "", "after the last of the 3 squares"},
		{"14", "", "4 is no rank"},
		{"123\r*51\r321\r1\r", "Cyd>Ben>Ada", "orrected"},
		{"*008312\r", "Cyd>Ada>Ben", "choices in order"},
	} {
		c := clerkAt(t, under(core.Rule{Kind: core.STV, Seats: 2}, fete())).keys("*008" + test.keys).entered(test.entries)
		if !strings.Contains(c.View(), test.shown) {
			t.Errorf("%q: want %q on:\n%s", test.keys, test.shown, c.View())
		}
	}
}

func TestPlusEndsARankThatMayHaveTwoDigits(t *testing.T) {
	c := clerkAt(t, screentest.Awkward(12, core.Ranked)).keys("*008" + "12+01+10+0000000" + "2\r")
	want := [][]core.Vote{0: {2}, 1: {11}, 9: {3}, 11: {0}}
	if got := c.shown.Recent[0].Piles[0].Marking().Ranks(); fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("recorded %v, want %v", got, want)
	}
}
