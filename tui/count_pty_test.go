//go:build unix

package tui_test

import (
	"os"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/sessions"
)

func TestAWholeCount(t *testing.T) {
	r := newRoom(t, mayor)
	term := r.start("count", "e.toml", "--clerk", "Table 1")
	term.see("Test mayor", "9 in 2 boxes", "5 of 9 votes", "[3] Cyd")
	term.tap("1").see("has not started")
	term.tap(enter).see("NEW BOX", "North", "Shelf 2", "ballot 1 of 4", "needs 5 more", "Narrowing", "Clerk: Table 1")
	term.tap("1").see("Recorded: #1 Ada", "ballot 2 of 4")
	if screen := term.screen(); strings.Contains(screen, "NEW BOX") || strings.Contains(screen, "%") || strings.Contains(screen, "71") {
		t.Errorf("want neither a new box nor a prior on:\n%s", screen)
	}
	term.tap("7").see("no candidate has the key 7")
	term.tap("0", "1", "2").see("NEW BOX", "South", "ballot 1 of 5", "4 opened, 5 left")
	term.tap("u").see("Took back #4 Ben", "Go back to North")
	term.tap("1", "1", "1").see("Ada wins", "Ada has 5 votes", "3 of 9 ballots unopened", "tallies are partial", "Seal:")
	term.tap("2").see("the result is already certain")
	term.tap(backspace).see("VERDICT IS WITHDRAWN", "OPEN NEXT")
	term.tap("1").see("RESULT: CERTAIN")
	term.tap("*", "8").see("(full count)")
	term.tap(".", "2", "3").see("This is a full count")
	seal := term.find(`Seal: (\S+)`)[1]
	term.tap("q").exits(0).see("RESULT: Ada wins", seal, "To resume: ballotroom count e.session.jsonl")

	r.wantEntries("Ada", "blank", "Ada", "Ada", "Ada", "Ada", "spoiled", "Ben", "Cyd")
	_, err := sessions.Verify(r.path("e.session.jsonl"), seal)
	r.must(err)
}

func TestEverythingAtTheTableFromAKeypad(t *testing.T) {
	r := newRoom(t, mayor)
	term := r.counting()
	term.tap("+").see("Set aside: North, ballot 1", "1 set aside")
	term.tap("/", "2").see("1 of 5").tap("\n").see("Recorded: #1 Ben")
	term.tap("*", "3", "+", enter).see("South", "the clerk's choice")
	term.tap("*", "4", "9", enter, "1", "+", "+", "+", "+", enter).see("room for 5")
	term.tap("+", "2", "+", "+", "+", "+", "+", enter).see("#2 stack of 3: Ada 2, Ben 1 (South)")
	term.tap("*", "5", "1", enter, "1", enter, enter).see("Type the reason first")
	term.tap("2", enter).see("corrected #1 from Ben to Ada (the ballot was misread)")
	term.tap("*", "6", enter, "3", enter, "1", enter).see("resized South from 5 to 3", "winning line: 4")
	term.tap("*", "7", "2", enter).see("Clerk: 2")
	term.tap("2", "2").see("NOTHING IS DECIDED", "Waiting for 1 ballot set aside from North")
	term.tap(enter).see("OPEN NEXT").tap("2").see("Ben wins")
	term.tap("-").see("Took back #5 Ben").tap("*", "9").exits(0)
	r.wantEntries("Ada", "Ada 2, Ben 1", "Ben", "Ben")
}

func TestACorrectionWithdrawsTheVerdict(t *testing.T) {
	term := newRoom(t, mayor).counting().tap("11111").see("Ada wins")
	term.tap("\t", "5", down, enter, "ben", enter, "wrong pile", enter)
	term.see("corrected #5 from Ada to Ben (wrong pile)", "VERDICT IS WITHDRAWN", "OPEN NEXT")
}

func TestResize(t *testing.T) {
	r := newRoom(t, mayor)
	term := r.counting().tap("1").see("#1 Ada")
	term.resize(150, 45).see("Entries, newest first", "Just keyed: #1", "ballot 2 of 4")
	term.resize(30, 10).see("too small").tap("2").see("Not recorded")
	term.resize(80, 24).see("ballot 2 of 4", "too small were not recorded")
	term.tap("3").see("#2 Cyd", "? help")
	r.wantEntries("Ada", "Cyd")
}

func TestLeavingBeforeTheFirstEntryKeepsNoFile(t *testing.T) {
	r := newRoom(t, mayor)
	r.start("count", "e.toml").see("READY TO COUNT").tap("q").exits(0).see("no session file was kept")
	if _, err := os.Stat(r.path("e.session.jsonl")); !os.IsNotExist(err) {
		t.Errorf("the session file: %v, want it not to exist", err)
	}
}

func TestAnElectionThatIsAlreadyDecidedSaysSo(t *testing.T) {
	term := newRoom(t, mayor+"[counted]\nBen = 40\n").start("count", "e.toml")
	term.see("ALREADY DECIDED", "Ben wins").tap(enter).see("RESULT: CERTAIN", "9 of 9 ballots unopened")
}

func TestAnObserverFollowsACount(t *testing.T) {
	r := newRoom(t, mayor)
	clerk := r.counting().tap("1").see("#1 Ada")
	observer := r.start("replay", "--follow", "e.session.jsonl").see("LIVE", "#1 Ada")
	lines := r.start("replay", "--follow", "--plain", "e.session.jsonl").see("#1 Ada")
	clerk.tap("2", "3", "u")
	observer.see("Took back: #3 Cyd", "step 4 of 4")
	observer.tap(left).see("REPLAY", "step 3 of 4")
	clerk.tap("1111").see("Ada wins")
	observer.see("step 3 of 8").tap(end).see("LIVE", "Ada wins").tap("q").exits(0)
	lines.see("RESULT: Ada wins").tap("\x03").exits(0)
	r.wantEntries("Ada", "Ben", "Ada", "Ada", "Ada", "Ada")
}
