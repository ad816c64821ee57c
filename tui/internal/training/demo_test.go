package training

import (
	"strings"
	"testing"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/desk"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/must"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
	"github.com/ballotroom/ballotroom/tui/internal/training/practice"
)

func startDemo(t *testing.T, name string) *Demo {
	demo, _ := practice.Find(name)
	s := must.Get(sessions.InMemory(must.Get(demo.Election()), sessions.Options{Practice: &sessions.Practice{Demo: name}}))
	return must.Get(NewDemo(t.Context(), s, desk.New(s, desk.Options{}), false))
}

func TestADemoOwnsUpToSlips(t *testing.T) {
	d := startDemo(t, "cheapest-trap")
	d.Work(d.measure())
	screentest.NewKeyboard(d).Hit("2u"+strings.Repeat("2", 8), time.Second)
	if got := d.comparison(); !strings.HasPrefix(got, "You keyed 1 ballot against the mark") {
		t.Errorf("the demo ends with %q", got)
	}
}

func TestADemoExplainsTheBallotOrSaysThatItHasNoRoom(t *testing.T) {
	seen := map[bool]int{}
	for _, candidates := range []int{2, 6, 30, 100} {
		s := must.Get(sessions.InMemory(screentest.Awkward(candidates, core.Relative), sessions.Options{Practice: &sessions.Practice{}}))
		d := must.Get(NewDemo(t.Context(), s, desk.New(s, desk.Options{}), false))
		for range 2 { // before a vote, and with the notice of one
			d.Work(nil)
			for _, size := range screentest.Sizes {
				view := strings.Join(d.View(size[0]-2, size[1]), "\n")
				noRoom := strings.Contains(view, `No room for "Why this ballot?"`)
				if seen[noRoom]++; noRoom == strings.Contains(view, "─ Why this ballot? ─") {
					t.Errorf("%d candidates at %v:\n%s", candidates, size, view)
				}
			}
			d.Press(input.Press{Key: '1'})
		}
	}
	if len(seen) != 2 {
		t.Errorf("the windows tried do not cover both cases: %v", seen)
	}
}
