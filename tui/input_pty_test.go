//go:build unix

package tui_test

import (
	"slices"
	"strings"
	"testing"
	"time"
)

func TestABurstIsRecordedInOrder(t *testing.T) {
	r := newRoom(t, endless)
	term := r.counting("--no-hold-guard")
	// Bubble Tea reads 256 bytes at a time, and treats a full read specially.
	term.tap(strings.Repeat("1230", 64)).see("256 opened")
	term.tap("22uu3\x03").exits(0)
	r.wantEntries(append(slices.Repeat([]string{"Ada", "Ben", "Cyd", "blank"}, 64), "Cyd")...)
}

func TestARefusedKeyDropsTheRestOfItsBurst(t *testing.T) {
	r := newRoom(t, endless)
	term := r.counting()
	term.tap("12x31").see("no candidate has the key x", "dropped too")
	term.tap("3 11").see("Space is not a vote", "dropped too")
	term.tap("up").see("no candidate has the key p") // two keys, not the Up arrow
	r.wantEntries("Ada", "Ben")
}

func TestWhatIsNotAKeyIsNeverAVote(t *testing.T) {
	for name, pieces := range map[string][]string{
		"paste":                   {"\x1b[200~1231\r2\x1b[201~"},
		"empty paste":             {"\x1b[200~\x1b[201~"},
		"paste in pieces":         {"\x1b[200~12", "31", "\x1b[201~"},
		"paste with a split mark": {"\x1b[2", "00~123", "12", "\x1b[201~"},
		"F5":                      {"\x1b[15~"},
		"F5 split after [":        {"\x1b[", "15~"},
		"F5 split after Esc":      {"\x1b", "[15~"},
		"F5 by the byte":          {"\x1b", "[", "1", "5", "~"},
		"colour reply":            {"\x1b]", "11;rgb:1111/2222/3333", "\x1b\\"},
		"colour reply with BEL":   {"\x1b]11;rgb:", "1212/1212/1212\a"},
		"cursor report":           {"\x1b[1", "2;31R"},
		"device attributes":       {"\x1b[?1;2c"},
		"application keypad":      {"\x1bOq", "\x1bO", "r"},
		"Alt and a digit":         {"\x1b1"},
		"keypad without NumLock":  {end, down, "\x1b[6~", "\x1b[2~", "\x1b[3~"},
		"mouse report":            {"\x1b[<0;", "12;13M"},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRoom(t, endless)
			term := r.counting().tap(pieces...)
			term.find(`ignored|Not recorded`)
			term.holdUntil(enter, "Enter is not needed") // so every piece has been read
			term.tap("3").see("Recorded: #1 Cyd")
			r.wantEntries("Cyd")
		})
	}
}

func TestKeysTypedAheadAreDropped(t *testing.T) {
	r := newRoom(t, endless)
	r.counting().tap("1q").exits(0)
	term := r.attach(r.command("count", "e.toml"), "222\r22")
	term.see("Resumed").tap("3").see("#2 Cyd")
	r.wantEntries("Ada", "Cyd")
}

func TestTheTerminalIsSetUpWithoutAQuery(t *testing.T) {
	output := newRoom(t, endless).counting().output()
	for _, query := range []string{"\x1b]11;?", "\x1b[6n"} {
		if strings.Contains(output, query) {
			t.Errorf("the program asked the terminal %q", query)
		}
	}
	if !strings.Contains(output, "\x1b>") {
		t.Error("the keypad was not put in numeric mode")
	}
}

// holdUntil repeats a key as a keyboard would, until the screen shows the text.
func (t *terminal) holdUntil(key, text string) *terminal {
	t.Helper()
	t.await(text, func(screen string) bool {
		if strings.Contains(screen, text) {
			return true
		}
		t.repeat(key, 1)
		return false
	})
	return t
}

// holdDown holds a key until a little after the guard has stopped entry.
func (t *terminal) holdDown(key string) *terminal {
	t.Helper()
	return t.holdUntil(key, "A KEY WAS HELD DOWN").repeat(key, 2)
}

func TestAHeldKeyStopsEntry(t *testing.T) {
	r := newRoom(t, endless)
	term := r.counting().tap("1").holdDown("2")
	held := len(r.entries())
	term.tap("3").see("answer the question").tap(backspace).see("Took back")
	// A busy machine can break the run in two, and then only its end is taken back.
	kept := len(r.entries())
	if kept < 1 || kept >= held {
		t.Fatalf("%d entries of %d are left, want those of the held key gone", kept, held)
	}
	term.holdDown("3")
	held = len(r.entries())
	term.tap(enter).see("Kept")
	if got := len(r.entries()); got != held || held <= kept {
		t.Errorf("%d entries after keeping, want the %d there were, more than %d", got, held, kept)
	}
}

func TestAKeyThatBouncesIsAskedAbout(t *testing.T) {
	r := newRoom(t, endless)
	term := r.counting()
	term.await("the question", func(screen string) bool { // a busy machine can stretch the gap, so it is tried again
		if strings.Contains(screen, "A KEY CAME TWICE") {
			return true
		}
		term.tap("1").repeat("2", 2)
		time.Sleep(200 * time.Millisecond)
		return false
	})
	term.tap(backspace).see("counts once").tap("3").see("Cyd (")
	if entries := r.entries(); !slices.Equal(entries[len(entries)-3:], []string{"Ada", "Ben", "Cyd"}) {
		t.Errorf("the entries are %v", entries)
	}
}

func TestAKeyHeldOverASlowLinkStopsEntry(t *testing.T) {
	r := newRoom(t, endless)
	term := r.counting()
	for range 4 {
		term.tap("22222")
		time.Sleep(125 * time.Millisecond)
	}
	term.see("A KEY WAS HELD DOWN")
	if got := len(r.entries()); got > 13 { // 8, unless a busy machine broke the run
		t.Errorf("20 repeats made %d entries", got)
	}
}

func TestAnUnmarkedPasteStopsEntry(t *testing.T) {
	r := newRoom(t, endless)
	term := r.counting().tap("3").see("#1 Cyd").tap(strings.Repeat("12", 300) + "\r1")
	term.see("TOO MANY KEYS AT ONCE", "made 20 entries")
	time.Sleep(300 * time.Millisecond) // a key any sooner could be more of the paste
	term.tap(backspace).see("Took back 20")
	r.wantEntries("Cyd")
}

func TestFullWidthDigitsAreVotes(t *testing.T) {
	r := newRoom(t, endless)
	r.counting().tap("２", "０").see("#2 blank").tap("\xe9").see("Not recorded")
	r.wantEntries("Ben", "blank")
}

func TestLeavingWithAHeldKeyUnansweredWarns(t *testing.T) {
	newRoom(t, endless).counting().holdDown("2").tap("\x03").exits(1).see("held down made", "that stands")
}

func TestTheHoldGuardCanBeTurnedOff(t *testing.T) {
	const presses = 25
	r := newRoom(t, endless)
	r.counting("--no-hold-guard").repeat("1", presses).see("25 opened")
	r.wantEntries(slices.Repeat([]string{"Ada"}, presses)...)
}
