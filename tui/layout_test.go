package tui

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/practice"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

var sizes = [][2]int{{screen.LeastWidth, screen.LeastHeight}, {80, 24}, {100, 30}, {121, 24}, {200, 60}}

// TestScreensFitWhateverIsPressed sends random keys to each screen, at every size.
func TestScreensFitWhateverIsPressed(t *testing.T) {
	keys := []input.Key{
		'1', '1', '1', '1', '2', '3', '4', '5', '6', '7', '8', '0', 'a', '+', '-', '*', '*', '/', '?', 'w', 'n', '山',
		input.Enter, input.Enter, input.Enter, input.Enter, input.Down, input.Up, input.End, input.PageDown, input.Right, input.Escape,
	}
	practising := sessions.Options{Practice: &sessions.Practice{Seed: 1}}
	screens := map[string]screen.Screen{
		"tour":   must(newTourScreen()),
		"replay": newReplayScreen(t.Context(), must(sessions.ReadFrom("", strings.NewReader(string(practice.Recording)))), false),
	}
	for _, n := range []int{2, 5, 30, 100} {
		e := awkward(n, []core.RuleKind{core.Relative, core.Absolute}[n%2])
		desk := deskFor(e, sessions.Options{})
		screens[fmt.Sprint("count of ", n)] = newOpeningScreen(desk.session, []string{"A notice."}, desk)
		screens[fmt.Sprint("demo of ", n)] = must(newDemoScreen(t.Context(), deskFor(e, practising), false))
		screens[fmt.Sprint("drill of ", n)] = must(newDrillScreen(practice.NewDrill(e, 1), 1, Settings{}))
	}
	for name, s := range screens {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(uint64(len(name)), 1))
			for i := range 250 {
				if next := s.Press(input.Press{Key: keys[random.IntN(len(keys))]}).Next; next != nil {
					s = next
				}
				if b, ok := s.(screen.Worker); ok {
					b.Work(nil)
				}
				width, height := sizes[i%len(sizes)][0]-2, sizes[i%len(sizes)][1]
				lines := s.View(width, height)
				if len(lines) != height || lines[height-1] == "" {
					t.Fatalf("key %d: %d rows in %d, or no hints:\n%s", i, len(lines), height, strings.Join(lines, "\n"))
				}
				if isLive := strings.HasPrefix(name, "count"); isLive == strings.Contains(lines[0], "PRACTICE") {
					t.Fatalf("key %d: the title is %q", i, lines[0])
				}
			}
		})
	}
}

func TestTheDeskShowsAllThatMattersAt80By24(t *testing.T) {
	for _, n := range []int{2, 6, 12, 30} {
		desk := deskFor(awkward(n, core.Absolute), sessions.Options{})
		for desk.status.Next != nil {
			s, lines := desk.status, desk.View(78, 24)
			label, _ := wording.Phase(s)
			want := []string{wording.Ballot(*s.Next), label, wording.Progress(s.Ballots), wording.Spending(s), "[0] blank", "[.] spoiled", "? help"}
			for v := range s.Standings {
				want = append(want, fmt.Sprintf("[%c]", board.KeyFor(s.Election, core.Vote(v))))
			}
			screen := strings.Join(lines, "\n")
			if at := slices.IndexFunc(want, func(text string) bool { return !strings.Contains(screen, text) }); at >= 0 {
				t.Fatalf("%d candidates: no %q on:\n%s", n, want[at], screen)
			}
			if s.Next.NewBatch != strings.Contains(screen, "NEW BATCH") || style.Widest(lines...) > 78 {
				t.Fatalf("%d candidates: a new batch is %v, or it is too wide:\n%s", n, s.Next.NewBatch, screen)
			}
			desk.Press(input.Press{Key: '1'})
		}
	}
}

func TestTheEndOfALongBatchNameAlwaysShows(t *testing.T) {
	desk := deskFor(awkward(3, core.Relative), sessions.Options{Strategy: "listed"})
	for range 2 { // as a new batch, and as the batch in hand
		for _, size := range sizes {
			if card := strings.Join(desk.View(size[0]-2, size[1])[:7], "\n"); !strings.Contains(card, "box 17") {
				t.Errorf("at %v:\n%s", size, card)
			}
		}
		desk.Press(input.Press{Key: '1'})
	}
}

func BenchmarkView(b *testing.B) {
	k := screentest.NewKeyboard(deskFor(awkward(5, core.Relative), sessions.Options{}))
	k.Hit("123", time.Second)
	for b.Loop() {
		k.View()
	}
}
