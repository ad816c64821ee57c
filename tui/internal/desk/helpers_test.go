package desk

import (
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
)

// fete returns a small election that is counted in file order.
func fete() *core.Election {
	e := &core.Election{
		Rule: core.Rule{Kind: core.Absolute}, Strategy: "listed",
		Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben"}, {Name: "Cyd"}},
		Batches:    []core.Batch{{Name: "Hall", Count: 4, Cost: 10, Weight: 1}, {Name: "Postal", Count: 5, Cost: 30, Weight: 1}},
	}
	core.AssignKeys(e.Candidates)
	return e
}

func deskFor(e *core.Election, options sessions.Options) *Desk {
	s, err := sessions.InMemory(e, options)
	if err != nil {
		panic(err)
	}
	return New(s, Options{})
}

// bundled returns the fete with bundles of a size, and so many ballots in its two batches.
func bundled(size, hall, postal int64) *core.Election {
	e := fete()
	e.Bundle, e.Batches[0].Count, e.Batches[1].Count = size, hall, postal
	return e
}

// A clerk presses keys at a desk, and reads its screen.
type clerk struct {
	*screentest.Keyboard
	*Desk
	t testing.TB
}

func newClerk(t testing.TB, s screen.Screen, d *Desk) *clerk {
	return &clerk{screentest.NewKeyboard(s), d, t}
}

func (c *clerk) View() string { return c.Keyboard.View() }

func (c *clerk) keys(keys string) *clerk {
	c.Hit(keys, time.Second)
	return c
}

func (c *clerk) sees(texts ...string) *clerk  { c.t.Helper(); return c.reads(true, texts) }
func (c *clerk) lacks(texts ...string) *clerk { c.t.Helper(); return c.reads(false, texts) }

// reads looks at the screen in three sizes of window. A text may be wrapped, so it is
// not looked for where there are two columns; one that must not show is.
func (c *clerk) reads(want bool, texts []string) *clerk {
	c.t.Helper()
	for _, size := range [][2]int{{60, 18}, {121, 24}, {80, 24}} {
		c.Update(tea.WindowSizeMsg{Width: size[0], Height: size[1]})
		view := c.View()
		flat := strings.Join(strings.Fields(strings.NewReplacer("█", "", "║", "", "│", "", "┃", "", "/", "").Replace(ansi.Strip(view))), " ")
		for _, text := range texts {
			if strings.Contains(flat, text) != want && (!board.Wide(size[0]) || !want) {
				c.t.Fatalf("want %q to be shown: %v, on:\n%s", text, want, view)
			}
		}
	}
	return c
}

// has checks how many ballots the count has opened.
func (c *clerk) has(opened int64) *clerk {
	c.t.Helper()
	if got := c.shown.Ballots.Opened; got != opened {
		c.t.Fatalf("%d ballots are opened, want %d, on:\n%s", got, opened, c.View())
	}
	return c
}
