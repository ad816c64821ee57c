package desk

import (
	"strings"
	"testing"
	"time"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
)

// typed returns a desk at which the keys have been pressed, and what it shows.
func typed(keys string) (*Desk, string) {
	d := deskFor(fete(), sessions.Options{})
	k := screentest.NewKeyboard(d)
	k.Hit(keys, time.Second)
	return d, k.View()
}

func TestAnotherLayoutMakesEachSignAsk(t *testing.T) {
	// French, Belgian, Czech, Slovak, Lithuanian, Russian, Greek, Hebrew, Arabic and Thai keys.
	for _, char := range `&é"(è_çà§ěšľąйςקضภ` {
		if _, view := typed("1" + string(char)); !strings.Contains(view, "Shift or the keypad") {
			t.Errorf("%c gets no advice:\n%s", char, view)
		}
		for sign, kind := range map[string]sessions.Kind{"-": sessions.Undo, "+": sessions.Skip, ",": sessions.Vote, ".": sessions.Vote} {
			d := deskFor(fete(), sessions.Options{})
			for _, key := range "1" + string(char) + sign + sign + "2" {
				d.Press(input.Press{Key: input.Key(key)})
			}
			if d.shown.Events != 1 || d.Board(78).Alarm == nil {
				t.Fatalf("%c then %s made %d events, or asked nothing", char, sign, d.shown.Events)
			}
			if d.Press(input.Press{Key: input.Enter}); d.shown.Events != 2 || d.shown.Last.Kind != kind || !d.Ready() {
				t.Fatalf("%c, %s and Enter ended with %+v", char, sign, d.shown.Last)
			}
		}
	}
}

func TestWhatASignDoesOnEachLayout(t *testing.T) {
	for keys, want := range map[string]struct {
		entries int
		shown   string
	}{
		"1x'-":          {0, "OPEN NEXT"}, // slips on an English keyboard
		"1*7José\r--":   {0, "OPEN NEXT"}, // an accent in a name says nothing of the digits
		"1éu":           {0, "OPEN NEXT"},
		"1é-*":          {1, "Nothing was done"},
		"1é-*2":         {2, "OPEN NEXT"},
		"1é-*-":         {1, "undo the last step"},
		"*ě*+":          {0, "set this ballot aside"},
		"ě/+":           {0, "move down the list"},
		"ě/+\r\r":       {1, "OPEN NEXT"},
		"*4ě+":          {0, "move to the next row"},
		"é*42-":         {0, "erase the last digit"},
		"é*42-*":        {0, "Record 2 ballots"},
		"é*42-\r":       {0, "Record 0 ballots"},
		"é*7Jean-Luc\r": {0, "Clerk: Jean-Luc"},
	} {
		if d, view := typed(keys); d.shown.Entries != want.entries || !strings.Contains(view, want.shown) {
			t.Errorf("%q made %d entries, want %d and %q on:\n%s", keys, d.shown.Entries, want.entries, want.shown, view)
		}
	}
}

func TestASignAsksBeforeItAnswersForAHeldKey(t *testing.T) {
	d := deskFor(fete(), sessions.Options{})
	k := screentest.NewKeyboard(d)
	k.Hit("é", time.Second)
	k.Hold("1")
	held := d.shown.Entries
	if k.Hit("-", time.Second); d.shown.Entries != held || !strings.Contains(k.View(), "take back what the held key entered") {
		t.Fatalf("%d entries of %d on:\n%s", d.shown.Entries, held, k.View())
	}
	if k.Hit("\r", time.Second); d.shown.Entries != 1 || !d.Ready() {
		t.Errorf("%d entries, want 1, on:\n%s", d.shown.Entries, k.View())
	}
}
