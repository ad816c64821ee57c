package training

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/desk"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A Tour is the desk, accepting only what the present lesson asks for.
type Tour struct {
	*desk.Desk
	bundles *desk.Desk // takes over for the lessons after the seal
	lesson  int
	copied  string // the characters of the seal that have been typed
}

const sealGroup = 4 // characters

// NewTour starts the tour, on a count that is kept nowhere.
func NewTour() (*Tour, error) {
	t := &Tour{}
	var plainErr, bundlesErr error
	t.Desk, plainErr = t.deskFor(tourElection())
	t.bundles, bundlesErr = t.deskFor(bundleElection())
	return t, errors.Join(plainErr, bundlesErr)
}

func (t *Tour) deskFor(e *core.Election) (*desk.Desk, error) {
	s, err := sessions.InMemory(e, sessions.Options{Practice: &sessions.Practice{}})
	if err != nil {
		return nil, err
	}
	// Each lesson takes one event, so there is no run of a held key to take back.
	return desk.New(s, desk.Options{NoHoldGuard: true, Vet: t.vet}), nil
}

// vet passes only the event that the lesson asks for, and moves on to the next lesson.
func (t *Tour) vet(e sessions.Event) error {
	want := lessons[t.lesson].wants
	if e.Kind != want.Kind || e.Entry != want.Entry || !slices.Equal(e.Piles, want.Piles) {
		t.CloseDialog()
		return errors.New(t.reminder())
	}
	t.lesson++
	return nil
}

func (t *Tour) reminder() string { return "In this step, " + lessons[t.lesson].reminder + "." }

// Press implements [screen.Screen].
func (t *Tour) Press(p input.Press) screen.Reply {
	if !t.Ready() || t.Snapshot().Outcome == nil || desk.Keys.Quit.Has(p.Key) || desk.Keys.Help.Has(p.Key) {
		return t.Desk.Press(p)
	}
	t.ClearNotice()
	switch {
	case t.lesson == len(lessons):
		return screen.Reply{Leave: desk.Keys.Enter.Has(p.Key)}
	case t.lesson == len(deskLessons)-1:
		return t.copySeal(p.Key)
	case !desk.Keys.Enter.Has(p.Key):
		return t.Refuse(t.reminder())
	}
	t.lesson++
	return screen.Reply{}
}

func (t *Tour) copySeal(key input.Key) screen.Reply {
	typed := t.copied + string(unicode.ToUpper(rune(key)))
	if !key.IsChar() || !strings.HasPrefix(wording.Seal(t.Snapshot().Seal), typed) {
		t.copied = ""
		return t.Refuse(t.reminder())
	}
	t.Say(style.Done, typed)
	if t.copied = typed; len(typed) == sealGroup {
		t.lesson, t.Desk = t.lesson+1, t.bundles
	}
	return screen.Reply{}
}

// View implements [screen.Screen].
func (t *Tour) View(width, height int) []string {
	b := t.Board(width)
	b.Tag = "TOUR"
	title, text := "Well done", tourEnd
	if t.lesson < len(lessons) {
		title, text = fmt.Sprintf("Step %d of %d", t.lesson+1, len(lessons)), lessons[t.lesson].text
		b.Mark = lessons[t.lesson].mark
		if lessons[t.lesson].wants.Kind == sessions.Correct && t.InDialog() {
			text = correcting
		}
	}
	if t.Snapshot().Outcome != nil {
		b.Footer = []string{keymap.Footer(width, desk.Keys.Quit, desk.Keys.Help)}
	}
	panel := board.TextPanel(title, 1, text)
	panel.Essential = true
	b.Panels = []board.Panel{panel}
	return t.Draw(b, width, height)
}
