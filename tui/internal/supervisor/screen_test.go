package supervisor

import (
	"fmt"
	"net/netip"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/must"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

const fingerprint = "SHA256:0123456789abcdefghijklmnopqrstuvwxyzABCDEFG"

// A hall is a room with its supervisor's screen.
type hall struct {
	*testing.T
	*room.Room
	screen  *Screen
	keys    *screentest.Keyboard
	tables  []*room.Table
	elapsed atomic.Int64
}

func election(ballots int64) *core.Election {
	e := &core.Election{
		Title: "Mayor", Rule: core.Rule{Kind: core.Relative}, Bundle: 5, Strategy: "listed",
		Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben"}, {Name: "Cyd"}},
		Batches:    []core.Batch{{Name: "North", Count: ballots, Cost: 1, Weight: 1}, {Name: "South", Count: ballots, Cost: 2, Weight: 1}},
	}
	core.AssignKeys(e.Candidates)
	return e
}

func newHall(t *testing.T, e *core.Election, tables int) *hall {
	h := &hall{T: t}
	clock := func() time.Time { return time.Unix(0, h.elapsed.Load()) }
	h.Room = must.Get(room.Open(must.Get(sessions.InMemory(e, sessions.Options{Room: true})), room.Options{Clock: clock}))
	t.Cleanup(func() { h.Close() })
	for i := range tables {
		h.tables = append(h.tables, must.Get(h.Join(fmt.Sprint("table", i+1), "")))
		must.Get(h.Admit(h.tables[i].Code()))
	}
	h.screen = New(t.Context(), h.Room, Options{SSH: "127.0.0.1:2222", Web: "http://127.0.0.1:8080/", Fingerprint: fingerprint})
	h.keys = screentest.NewKeyboard(h.screen)
	return h
}

// vote keys ballots at a table, ten seconds apart.
func (h *hall) vote(table int, votes ...core.Vote) {
	for _, v := range votes {
		h.elapsed.Add(int64(10 * time.Second))
		e := sessions.VoteFor(v)
		e.Shown = h.tables[table].Snapshot().Next
		must.Get(h.tables[table].Record(e))
	}
}

func (h *hall) hit(keys string) *hall {
	for i, key := range keys {
		h.keys.Hit(string(key), time.Second+time.Duration(i%3)*300*time.Millisecond)
	}
	return h
}

func (h *hall) text() string {
	h.keys.Update(refreshDue{})
	return ansi.Strip(h.keys.View())
}

func (h *hall) see(wanted ...string) *hall {
	h.Helper()
	for _, want := range wanted {
		if text := h.text(); !strings.Contains(text, want) {
			h.Fatalf("%q is not on the screen:\n%s", want, text)
		}
	}
	return h
}

func TestACodeAdmitsAndIsNeverShown(t *testing.T) {
	h := newHall(t, election(100), 0).see("ssh -p 2222 NAME@127.0.0.1", "--ssh :2222", fingerprint, "http://127.0.0.1:8080/")
	first := must.Get(h.Join("east", ""))
	h.see("At the door: east").hit("000000\r").see("No table is waiting with that code")
	if text := h.hit(first.Code()).text(); strings.Contains(text, first.Code()) {
		t.Errorf("the code is shown:\n%s", text)
	}
	h.hit("\r").see("ADMIT east?", "At the door").hit("y").see("admitted east", "counting")

	second := must.Get(h.Join("East", ""))
	h.hit(second.Code() + "\r\r").see("THAT NAME IS IN USE").hit("n")
	if first.Err() != nil {
		t.Fatal("the name was taken over without a yes")
	}
	if h.hit(second.Code() + "\ry"); first.Err() != room.ErrReplaced {
		t.Errorf("after a yes, the first table has %v", first.Err())
	}
}

func TestEachActionIsAnEventWithItsReason(t *testing.T) {
	for keys, want := range map[string]string{
		"t2\r1\r":           "put 5 unopened ballots of bundle 2 back in North",
		"+\r11\r":           "put 3 unopened ballots of bundle 1 back",
		"rtable2\r1\r":      "removed table2 (the table has finished work)",
		"c2\r3\r1\r":        "corrected #2 from Ben to Cyd",
		"v1\r1\r":           "voided bundle 1",
		"*61\r1\ruy":        "Undone: voided bundle 1",
		"m1\rsou\r1\r":      "moved bundle 1 from North to South",
		"s1\r1\r":           "sent bundle 1 for a second count",
		"zsou\r120\r1\r":    "resized South from 100 to 120",
		"*02\r40\r\r1\r":    "added Late box 1, with 40 ballots (it arrived late)",
		"aVan\r7\r1,5\rX\r": "added Van, with 7 ballots (X)",
		"f":                 "no verdict yet",
		"d":                 "nothing to decide",
	} {
		h := newHall(t, election(100), 2)
		h.vote(0, 0, 1)
		h.hit(keys).see(want)
	}
}

func TestTheDaysFiguresAreGivenOneAfterAnother(t *testing.T) {
	h := newHall(t, election(100), 0).hit("=\r90\r1\r").see("VOTERS AND BOX SIZES").hit("\r80\r1\r\r170\r")
	if s := h.Overview(); s.Ballots.Size != 170 || s.Election.Voters.SignedIn != 170 {
		t.Errorf("%d ballots and %+v:\n%s", s.Ballots.Size, s.Election.Voters, h.text())
	}
}

func TestALargeWindowShowsTheBoxesAndTheEvents(t *testing.T) {
	for _, size := range []tea.WindowSizeMsg{{Width: 140, Height: 40}, {Width: 200, Height: 50}, {Width: 80, Height: 45}} {
		h := newHall(t, election(100), 2)
		h.vote(0, 0, 1)
		h.keys.Update(size)
		h.see("Boxes", "2 of 100", "table2: took bundle 2")
	}
}

func TestAVerdictAndAnAlertLeaveTheRaceAndTheHeadings(t *testing.T) {
	for candidates := 3; candidates <= 6; candidates++ {
		e := election(3)
		e.Voters.SignedIn, e.Candidates = 7, nil
		for i := range candidates {
			e.Candidates = append(e.Candidates, core.Candidate{Name: fmt.Sprint("Name ", i+1)})
		}
		h := newHall(t, e, 1)
		h.vote(0, 0, 0, 0, 0)
		must.Get(h.Join("east", ""))
		h.see("RESULT: CERTAIN", "Seal:", "At the door", fmt.Sprint("Name ", candidates))
		if text := h.text(); strings.Contains(text, "1 table") != strings.Contains(text, "STATE") {
			t.Errorf("a table has no headings:\n%s", text)
		}
	}
}

func TestAVerdictThatComesAfterTheLastBallotSaysWhy(t *testing.T) {
	e := election(100)
	e.Miscount = core.Miscount{Ballots: 3}
	f := forecast{estimate: estimate{spent: 420, known: true}}
	if got, want := f.times(newHall(t, e, 0).Overview(), 1200), "verdict in about 14m with second counts; all opened in 10m"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTablesThatNeedAttentionComeFirst(t *testing.T) {
	h := newHall(t, election(5000), 200)
	h.tables[149].Leave()
	must.Get(h.tables[2].Record(sessions.Event{Kind: sessions.Skip, Shown: h.tables[2].Snapshot().Next}))
	h.see("Lost: table150 with bundle 150", "table150   LOST", "Set aside: 1 ballot, at table3", "of 200", fingerprint)
	h.keys.Update(tea.KeyMsg{Type: tea.KeyEnd})
	h.see("► table200").hit("b2\r").see("brought back all set aside (the result depends on them)")
	h.elapsed.Add(int64(idleAfter))
	h.see("Idle (199)")
}

func TestCountsThatDifferAreShownAndDecided(t *testing.T) {
	e := election(100)
	e.Miscount = core.Miscount{Num: 1, Den: 100}
	h := newHall(t, e, 2)
	h.vote(0, 0, 0, 0, 0, 0)
	h.hit("s1\r1\r")
	h.vote(1, 0, 0, 0, 0, 0) // its own bundle
	h.vote(1, 1, 1, 1, 1, 0, 0, 0)
	h.see("Totals differ: bundle 1, after 2 counts")
	h.hit("d").see("Ada 3, Ben 2", "count 2").hit("++\r1\r").see("ruled that bundle 1 says Ada 3, Ben 2", "Too many mistakes")
	h.hit("i").see("table1  2 misread of 5 checked", "than the allowance of 1").hit("*")
	h.hit("o2\ry").see("bundle 2 is out of order")
}

func TestAChangeThatWouldBringAVerdictAsksFirst(t *testing.T) {
	h := newHall(t, election(10), 1)
	h.vote(0, slices.Repeat([]core.Vote{0}, 10)...)
	h.hit("z+\r5\r1\r").see("WOULD DECIDE THE RESULT")
	if h.Snapshot().Outcome != nil {
		t.Error("the tables have the verdict already")
	}
	h.hit("y").see("RESULT: CERTAIN")
}

func TestTheVerdictAndClosing(t *testing.T) {
	e := election(10)
	e.Miscount = core.Miscount{Ballots: 2}
	h := newHall(t, e, 1)
	h.vote(0, slices.Repeat([]core.Vote{0}, 5)...)
	h.see("full count in 3m")
	h.vote(0, slices.Repeat([]core.Vote{0}, 6)...)
	h.see("THE VERDICT WAITS", "it would survive 2")
	for h.Snapshot().Outcome == nil {
		h.vote(0, 0)
	}
	h.see("RESULT: CERTAIN", "Ada wins", "survive 2 misread ballots", "Seal: ")
	h.hit("f1\r").see("full count under way")
	h.hit("q").see("CLOSE THE ROOM?")
	if _, cmd := h.keys.Update(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{'y'}}); cmd == nil || cmd() != tea.Quit() {
		t.Error("a yes did not close the room")
	}
}

func TestTheVerdictGetsItsShareOfTheTime(t *testing.T) {
	h := newHall(t, election(300), 1)
	if made := estimateFor(t.Context(), h.Room); !made.known || made.spent < 300 || made.spent > 900 {
		t.Errorf("the estimate is %+v", made)
	}
	f := forecast{estimate: estimate{spent: 450, known: true}}
	if text, want := f.times(h.Overview(), 600), "verdict in about 30m, full count in 1h 00m"; text != want {
		t.Errorf("got %q, want %q", text, want)
	}
}

func TestEveryPageFitsEveryWindow(t *testing.T) {
	for _, candidates := range []int{2, 30} {
		h := newHall(t, screentest.Awkward(candidates, core.Absolute), 3)
		must.Get(h.Join(strings.Repeat("名", sessions.MaxTableName), ""))
		h.vote(0, 0)
		h.tables[1].Leave()
		for _, keys := range []string{"", "12", "**", "0", "*v", "1\r", "*q", "ni", "*?"} {
			h.hit(keys).text()
			for _, size := range screentest.Sizes {
				width, height := size[0]-2, size[1]
				lines := h.screen.View(width, height)
				text := strings.Join(lines, "\n")
				opened, closed := strings.Count(text, "╭")+strings.Count(text, "╔"), strings.Count(text, "╰")+strings.Count(text, "╚")
				if len(lines) != height || style.Widest(lines...) > width || opened != closed {
					t.Errorf("after %q, %v is not fitted:\n%s", keys, size, text)
				}
			}
		}
	}
}

func TestARoomOnAllAddressesGivesThisMachinesOwn(t *testing.T) {
	own := []netip.Addr{netip.MustParseAddr("192.0.2.7"), netip.MustParseAddr("2001:db8::7")}
	for address, want := range map[string]string{
		"[::]:22":      "[ssh -p 22 NAME@192.0.2.7 ssh -p 22 NAME@2001:db8::7]",
		"0.0.0.0:22":   "[ssh -p 22 NAME@192.0.2.7]",
		"192.0.2.9:22": "[ssh -p 22 NAME@192.0.2.9]",
	} {
		j := howToJoin(Options{SSH: address, Web: "http://[::]:80/"}, own)
		if fmt.Sprint(j.commands) != want || j.advice != "" || j.pages[0] != "http://192.0.2.7:80/" {
			t.Errorf("%s gives %+v", address, j)
		}
	}
}

func TestARoomThatHasEndedSaysSo(t *testing.T) {
	h := newHall(t, election(100), 1)
	h.Close()
	h.see("ENTRY HAS STOPPED").hit("v").see("nothing more can be recorded")
}
