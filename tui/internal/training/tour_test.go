package training

import (
	"strings"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
	"github.com/ballotroom/ballotroom/tui/internal/desk"
	"github.com/ballotroom/ballotroom/tui/internal/must"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
	"github.com/ballotroom/ballotroom/tui/internal/training/practice"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

func TestEveryLessonCanBeReadToItsEndInTheSmallestWindow(t *testing.T) {
	const seal = ""
	tour := must.Get(NewTour())
	k := screentest.NewKeyboard(tour)
	for i, keys := range []string{"1", "3", "2", "u", "1", "0", "+", "*52\r1\r2\r", "1", "*2", "1", "\r", seal, "1", "1\r", "1", "2", "1", "\r"} {
		text := tourEnd
		if i < len(lessons) {
			text = lessons[i].text
		}
		view := ansi.Strip(strings.Join(tour.View(screen.LeastWidth-2, screen.LeastHeight), "\n"))
		if !strings.Contains(strings.Join(strings.Fields(strings.ReplaceAll(view, "│", "")), " "), text) {
			t.Fatalf("step %d is not whole on:\n%s", i+1, view)
		}
		if keys == seal {
			keys = wording.Seal(tour.Snapshot().Seal)[:sealGroup]
		}
		k.Hit(keys, time.Second)
	}
}

func TestTheCloseRaceCanBeKeyedAsItsScreenSays(t *testing.T) {
	d := startDemo(t, "close-race")
	d.Work(d.measure())
	k := screentest.NewKeyboard(d)
	for d.Snapshot().Outcome == nil {
		d.Work(nil)
		keys := "\r"
		if _, after, ok := strings.Cut(k.View(), "press ["); ok {
			keys = after[:1]
		} else if !d.AtGate() {
			t.Fatalf("nothing to press on:\n%s", k.View())
		}
		k.Hit(keys, time.Second)
	}
	if got := d.comparison(); d.session.Slips().Misread != 1 || !strings.HasPrefix(got, "One mistake") {
		t.Errorf("%d slips were found, and the demo ends with %q", d.session.Slips().Misread, got)
	}
}

func TestADrillHasNoBundlesWhateverTheElectionSays(t *testing.T) {
	e := must.Get(practice.Demos[0].Election())
	e.Miscount, e.Bundle = core.Miscount{Num: 1, Den: 100}, strategy.DefaultBundle
	d := must.Get(NewDrill(e, 1, desk.Options{}))
	screentest.NewKeyboard(d).Hit(strings.Repeat("1", 21)+"\r", time.Second)
	if d.Snapshot().Bundled || d.Score() == "" {
		t.Errorf("bundled: %v, with the score %q", d.Snapshot().Bundled, d.Score())
	}
}
