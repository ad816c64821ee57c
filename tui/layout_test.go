package tui

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/desk"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/must"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
	"github.com/ballotroom/ballotroom/tui/internal/training"
	"github.com/ballotroom/ballotroom/tui/internal/training/practice"
)

// TestScreensFitWhateverIsPressed sends random keys to each screen, at every size.
func TestScreensFitWhateverIsPressed(t *testing.T) {
	keys := []input.Key{
		'1', '1', '1', '1', '2', '3', '4', '5', '6', '7', '8', '0', 'a', '+', '-', '*', '*', '/', '?', 'w', 'n', '=', 'y', '山',
		input.Enter, input.Enter, input.Enter, input.Enter, input.Down, input.Up, input.End, input.PageDown, input.Right, input.Escape,
	}
	practising := sessions.Options{Practice: &sessions.Practice{Seed: 1}}
	screens := map[string]screen.Screen{
		"tour":   must.Get(training.NewTour()),
		"replay": newReplayScreen(t.Context(), must.Get(sessions.ReadFrom("", strings.NewReader(string(practice.Recording)))), false),
	}
	for _, n := range []int{2, 5, 30, 100} {
		e := screentest.Awkward(n, []core.RuleKind{core.Relative, core.Absolute}[n%2])
		d, simulated := desk.New(must.Get(sessions.InMemory(e, sessions.Options{})), desk.Options{}), must.Get(sessions.InMemory(e, practising))
		screens[fmt.Sprint("count of ", n)] = &desk.Opening{Desk: d, Notices: []string{"A notice."}, Then: d}
		screens[fmt.Sprint("demo of ", n)] = must.Get(training.NewDemo(t.Context(), simulated, desk.New(simulated, desk.Options{}), false))
		screens[fmt.Sprint("drill of ", n)] = must.Get(training.NewDrill(e, 1, desk.Options{}))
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
				size := screentest.Sizes[i%len(screentest.Sizes)]
				width, height := size[0]-2, size[1]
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
