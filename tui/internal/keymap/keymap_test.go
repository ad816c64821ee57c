package keymap

import (
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/tui/internal/input"
)

var undo = Keys(input.Backspace, 'u').Hint("Backspace", "undo").Explained("Backspace u", "takes back", "one step")

func TestOneBindingServesHandlingAndHelp(t *testing.T) {
	if !undo.Has('U') || !undo.Has(input.Backspace) || undo.Has(input.Enter) {
		t.Error("the binding has the wrong keys")
	}
	want := []string{"Backspace u  takes back", "             one step  ", "1-9          a vote    "}
	if got := List(undo, Keys().Explained("1-9", "a vote")); !slices.Equal(got, want) {
		t.Errorf("the help is %q", got)
	}
}

func TestTheFooterKeepsItsLastHint(t *testing.T) {
	for width, want := range map[int]string{
		32: "Backspace undo   q quit   ? help", 31: "Backspace undo  q quit  ? help", 29: "Backspace undo  ? help", 3: "? help",
	} {
		if got := Footer(width, undo, Quit, Help); got != want {
			t.Errorf("in %d cells the footer is %q, want %q", width, got, want)
		}
	}
}
