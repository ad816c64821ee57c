package desk

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

func TestTheDeskShowsAllThatMattersAt80By24(t *testing.T) {
	for _, n := range []int{2, 6, 12, 30} {
		desk := deskFor(screentest.Awkward(n, core.Absolute), sessions.Options{})
		for desk.shown.Next != nil {
			s, lines := desk.shown.Status, desk.View(78, 24)
			label, _ := wording.Phase(s)
			want := []string{wording.Ballot(*s.Next), label, wording.Progress(s), wording.Spending(s), "[0] blank", "[.] spoiled", "? help"}
			for v := range s.Standings {
				want = append(want, fmt.Sprintf("[%c]", board.KeyFor(s.Election, core.Vote(v))))
			}
			view := strings.Join(lines, "\n")
			if at := slices.IndexFunc(want, func(text string) bool { return !strings.Contains(view, text) }); at >= 0 {
				t.Fatalf("%d candidates: no %q on:\n%s", n, want[at], view)
			}
			if s.Next.NewBatch != strings.Contains(view, "NEW BOX") || style.Widest(lines...) > 78 {
				t.Fatalf("%d candidates: a new box is %v, or it is too wide:\n%s", n, s.Next.NewBatch, view)
			}
			desk.Press(input.Press{Key: '1'})
		}
	}
}

func TestTheEndOfALongBatchNameAlwaysShows(t *testing.T) {
	desk := deskFor(screentest.Awkward(3, core.Relative), sessions.Options{Strategy: "listed"})
	for range 2 { // as a new batch, and as the batch in hand
		for _, size := range screentest.Sizes {
			if card := strings.Join(desk.View(size[0]-2, size[1])[:7], "\n"); !strings.Contains(card, "box 17") {
				t.Errorf("at %v:\n%s", size, card)
			}
		}
		desk.Press(input.Press{Key: '1'})
	}
}

func BenchmarkView(b *testing.B) {
	k := screentest.NewKeyboard(deskFor(screentest.Awkward(5, core.Relative), sessions.Options{}))
	k.Hit("123", time.Second)
	for b.Loop() {
		k.View()
	}
}
