package desk

import (
	"context"
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/must"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

func openRoom(t testing.TB, e *core.Election) *room.Room {
	r := must.Get(room.Open(must.Get(sessions.InMemory(e, sessions.Options{Room: true})), room.Options{}))
	t.Cleanup(func() { r.Close() })
	return r
}

func admit(r *room.Room, name string) *room.Table {
	table := must.Get(r.Join(name, ""))
	must.Get(r.Admit(table.Code()))
	return table
}

// sit joins the room, and stops at the gate.
func sit(t testing.TB, r *room.Room, name string) *clerk {
	s := newConnection(t.Context(), admit(r, name), Options{})
	return newClerk(t, s, s.desk)
}

// hear is what follows a signal from the room.
func (c *clerk) hear() *clerk {
	c.Update(news{})
	return c
}

func TestKeysTypedBlindNeverLandOnOtherBallots(t *testing.T) {
	r := openRoom(t, bundled(3, 6, 60))
	c := sit(t, r, "north").sees("north", "READY TO COUNT", "3 ballots, and write 1 on the label", "none yet")
	c.keys("1u+*").sees("Not recorded").has(0)
	c.keys("\r").sees("NEW BOX, NEW BUNDLE 1", "Take 3 ballots. Write 1 on the label.", "ballot 1 of 3")
	c.keys("12").sees("LAST ballot of bundle 1")
	c.keys("1").sees("BUNDLE 1 IS FINISHED", "NEW BUNDLE 2").lacks("NEW BOX")
	c.keys("122").sees("STOP: NEW BOX", "Postal", "#6 Ben (bundle 2, ballot 3)")
	c.keys("11").has(6)
	c.keys("u1").sees("GO BACK", "bundle 2, at ballot 3 of 3").has(5)
	c.keys("\r1\r1").has(7)

	must.Get(r.Record(sessions.Event{Kind: sessions.Return, Bundle: 3, Reason: "a break"}))
	c.keys("2").sees("YOUR BUNDLE HAS CHANGED", "The vote for Ben (bundle 3, ballot 2) was NOT", "#8 Ada").has(7)
	c.keys("\r1")
	must.Get(r.Record(sessions.Event{Kind: sessions.Void, Bundle: 4, Reason: "the wrong box"}))
	c.hear().keys("1u").sees("YOUR BUNDLE HAS CHANGED", "#9 voided").has(7)
}

func TestOnlyTheTableThatSetABallotAsideIsOfferedItBack(t *testing.T) {
	r := openRoom(t, bundled(3, 1, 1))
	north, south := sit(t, r, "north").keys("\r+"), sit(t, r, "south")
	north.keys("\r+").sees("bring back")
	south.hear().keys("\r").lacks("bring back")
}

func TestADialogAnswersForTheBallotThatItOpenedOn(t *testing.T) {
	r := openRoom(t, bundled(3, 60, 60))
	c := sit(t, r, "north").keys("\r1/be")
	must.Get(r.Record(sessions.Event{Kind: sessions.Return, Bundle: 1, Reason: "a break"}))
	c.hear().sees("FIND", "has changed your bundle").keys("n\r").sees("NOT", "YOUR BUNDLE HAS CHANGED").has(1)
}

func TestTheBallotInHandIsKeyedOnceAfterTheVerdict(t *testing.T) {
	r := openRoom(t, bundled(3, 30, 1))
	north, south, west := sit(t, r, "north").keys("\r"), sit(t, r, "south").keys("\r"), sit(t, r, "west")
	east := sit(t, r, "east").keys("\r")
	for north.shown.Outcome == nil {
		if north.keys("1"); north.shown.Next == nil && north.shown.Outcome == nil {
			t.Fatalf("no work is left:\n%s", north.View())
		}
	}
	north.sees("RESULT: CERTAIN", "would survive").lacks("key it now", "go on to a full count")
	east.keys("*7Pat\r").sees("RESULT: CERTAIN", "key it now")
	west.hear().sees("RESULT: CERTAIN").lacks("key it now").keys("2").has(16)
	south.hear().sees("RESULT: CERTAIN", "ballot 1 of bundle 2, key it now")
	south.keys("2").lacks("key it now").has(17).keys("2").sees("already certain").has(17)

	north.hear().keys("u")
	south.hear().keys("1").sees("THE VERDICT IS WITHDRAWN").has(16)
}

func TestTheHoldGuardTakesBackItsOwnTablesEntries(t *testing.T) {
	r := openRoom(t, bundled(3, 600, 600))
	north, south := sit(t, r, "north").keys("\r"), sit(t, r, "south").keys("\r")
	north.HoldSlowly("1")
	south.keys("22")
	north.hear().sees("HELD DOWN", "6 entries").keys("-").sees("Took back 6", "BUNDLE 1", "ballot 2 of 3")
	if votes := north.shown.Tally.Votes; votes[0] != 1 || votes[1] != 2 {
		t.Errorf("the tallies are %v, want 1 and 2", votes)
	}
}

func TestARunAcrossABundlesEndIsPointedOutOnResuming(t *testing.T) {
	now := time.Unix(1, 0)
	options := sessions.Options{Clock: func() time.Time { now = now.Add(33 * time.Millisecond); return now }}
	desk := deskFor(bundled(3, 60, 60), options)
	newClerk(t, desk, desk).keys("122222")
	desk = New(desk.count, Options{Earlier: desk.count.(*sessions.Session).Records()})
	newClerk(t, desk, desk).sees("The last 5 keys came as if held")

	options.Room = true
	r := must.Get(room.Open(must.Get(sessions.InMemory(bundled(3, 60, 60), options)), room.Options{}))
	defer r.Close()
	sit(t, r, "north").keys("\r122222")
	sit(t, r, "south").lacks("held").keys("\r1")
	sit(t, r, "north").sees("The last 5 keys came as if held")
}

func TestATableWithNothingToCountSaysWhy(t *testing.T) {
	r := openRoom(t, bundled(3, 1, 1))
	north, south, west := sit(t, r, "north").keys("\r"), sit(t, r, "south").keys("\r"), sit(t, r, "west")
	west.keys("\r").sees("NOTHING TO COUNT FOR NOW")
	north.Record(sessions.Event{Kind: sessions.Return, Reason: "a break"})
	north.hear().sees("RESTING").keys("\r").sees("NEW BUNDLE 3")

	must.Get(r.Record(sessions.Event{Kind: sessions.Remove, Name: "south", Reason: "gone home"}))
	south.keys("1").sees("HAS BEEN REMOVED", "was NOT recorded")
	west.hear().sees("STOP: NEW BUNDLE")
	admit(r, "west")
	west.hear().sees("ANOTHER SCREEN")
	r.Close()
	north.hear().sees("THE ROOM IS CLOSED").keys("1").sees("nothing more can be recorded")
}

func TestATableWaitsForOthersToSettleWhatItDiffersOn(t *testing.T) {
	e := bundled(3, 1, 0)
	e.Batches, e.Miscount = e.Batches[:1], core.Miscount{Ballots: 1}
	r := openRoom(t, e)
	north, south := sit(t, r, "north"), sit(t, r, "south").keys("\r")
	north.keys("\r1")
	south.hear().sees("STOP: SECOND COUNT").lacks("Ada").keys("\r22").sees("another table or the supervisor")
	north.hear().sees("CHECK THE BUNDLE'S NUMBER")
	must.Get(r.Record(sessions.Event{Kind: sessions.Decide, Bundle: 1, Piles: sessions.VoteFor(1).Piles, Reason: "examined"}))
	south.hear().sees("Ben wins").lacks("key it now")
}

func TestATableThatWasAwayIsToldToReturnItsBallots(t *testing.T) {
	r := openRoom(t, bundled(3, 60, 60))
	sit(t, r, "north").keys("\r1").table.(*room.Table).Leave()
	must.Get(r.Record(sessions.Event{Kind: sessions.Return, Bundle: 1, Reason: "the table lost its link"}))
	c := sit(t, r, "north").sees("Bundle 1 was taken back. Put its 2 unopened ballots back in Hall", "write 2 on the label")
	c.keys("1").has(1).keys("\r1").has(2).lacks("taken back")
}

func TestAVoteThatCannotBeWrittenStopsTheTable(t *testing.T) {
	s := must.Get(sessions.InMemory(bundled(3, 60, 60), sessions.Options{Room: true}))
	r := must.Get(room.Open(s, room.Options{}))
	defer r.Close()
	c := sit(t, r, "north").keys("\r1")
	s.Close()
	c.keys("2").sees("NOT RECORDED: ENTRY HAS STOPPED", "Ben (bundle 1, ballot 2) was NOT", "call the supervisor").has(1)
}

func TestTheSealStaysOnATablesTerminalWhenTheRoomCloses(t *testing.T) {
	r := openRoom(t, bundled(3, 2, 1))
	s := newConnection(t.Context(), admit(r, "north"), Options{})
	c := newClerk(t, s, s.desk).keys("\r1")
	if words := strings.Join(s.parting(), "\n"); strings.Contains(words, "Seal") {
		t.Errorf("a seal before the verdict: %q", words)
	}
	seal := wording.Seal(c.keys("1").sees("RESULT: CERTAIN").shown.Seal)
	c.sees(seal)
	r.Close()
	if words := strings.Join(s.parting(), "\n"); !strings.Contains(words, seal) {
		t.Errorf("no %s in %q", seal, words)
	}
}

// A bubble fails if any goroutine outlives it.
func TestRunTableGoesFromTheDoorToTheEndAndLeavesNothingRunning(t *testing.T) {
	defer lipgloss.SetColorProfile(lipgloss.ColorProfile()) // which a run changes
	for end, want := range map[string]string{"quit": "Bundle 1 stays with north, at ballot 2 of 3", "close": "The room is closed.", "cancel": "Last entry: #1 Ada"} {
		synctest.Test(t, func(t *testing.T) {
			r := openRoom(t, bundled(3, 60, 60))
			table := must.Get(r.Join("north", ""))
			in, keyboard := io.Pipe()
			defer keyboard.Close()
			var out screentest.Output
			sizes, done := make(chan tea.WindowSizeMsg, 1), make(chan error)
			sizes <- tea.WindowSizeMsg{Width: 60, Height: 18}
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			go func() { done <- RunTable(ctx, screen.Terminal{In: in, Out: &out, Sizes: sizes}, table, Options{}) }()
			then := func(keys, want string) {
				t.Helper()
				if keys != "" {
					io.WriteString(keyboard, keys)
				}
				if time.Sleep(1100 * time.Millisecond); !strings.Contains(out.String(), want) {
					t.Fatalf("%s: no %q in %q", end, want, out.String())
				}
			}
			if then("", table.Code()); strings.Contains(out.String(), "Hall") {
				t.Error("the door shows the count")
			}
			must.Get(r.Admit(table.Code()))
			then("", "READY TO COUNT")
			then("\r", "NEW BUNDLE 1")
			then("1", "#1 Ada")
			south := admit(r, "south")
			vote := sessions.VoteFor(1)
			vote.Shown = south.Snapshot().Next
			must.Get(south.Record(vote))
			then("", "2 opened")
			map[string]func(){"quit": func() { then("q", "") }, "close": func() { r.Close() }, "cancel": cancel}[end]()
			if err := <-done; (err != nil) != (end == "cancel") {
				t.Errorf("%s: %v", end, err)
			}
			then("", want)
		})
	}
}

func BenchmarkATableHearsOfOthersVotes(b *testing.B) {
	c := sit(b, openRoom(b, bundled(25, 600, 600)), "north").keys("\r" + strings.Repeat("12", 70))
	for b.Loop() {
		c.hear().View()
	}
}
