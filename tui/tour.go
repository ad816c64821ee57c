package tui

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Tour teaches a new clerk the keys, on a count that is kept nowhere.
func Tour(ctx context.Context) error {
	t, err := newTourScreen()
	if err != nil {
		return err
	}
	return screen.Run(ctx, screen.Local(), t)
}

// tourScreen is the desk, accepting only what the present lesson asks for.
type tourScreen struct {
	*countScreen
	lesson int
	copied string // of the seal
}

const sealGroup = 4 // characters

func newTourScreen() (*tourScreen, error) {
	s, err := sessions.InMemory(tourElection(), sessions.Options{Practice: &sessions.Practice{}})
	if err != nil {
		return nil, err
	}
	// Each lesson takes one event, so there is no run of a held key to take back.
	t := &tourScreen{countScreen: newCountScreen(s, Settings{NoHoldGuard: true})}
	t.vet = func(e sessions.Event) error {
		want := lessons[t.lesson].wants
		if e.Kind != want.Kind || e.Entry != want.Entry || !slices.Equal(e.Piles, want.Piles) {
			t.dialog = nil
			return errors.New(t.reminder())
		}
		t.lesson++
		return nil
	}
	return t, nil
}

func (t *tourScreen) reminder() string { return "In this step, " + lessons[t.lesson].again + "." }

func (t *tourScreen) Press(p input.Press) screen.Reply {
	command := commandOf(p.Key)
	if !t.atDesk() || t.status.Outcome == nil || command == leaveCommand || command == helpCommand {
		return t.countScreen.Press(p)
	}
	t.ClearNotice()
	switch left := len(lessons) - t.lesson; {
	case left == 0:
		return screen.Reply{Leave: command == enterCommand}
	case left == 1:
		return t.copySeal(p.Key)
	case command != enterCommand:
		return t.Refuse(t.reminder())
	}
	t.lesson++
	return screen.Reply{}
}

func (t *tourScreen) copySeal(key input.Key) screen.Reply {
	typed := t.copied + string(unicode.ToUpper(rune(key)))
	if !key.IsChar() || !strings.HasPrefix(wording.Seal(t.session.Seal()), typed) {
		t.copied = ""
		return t.Refuse(t.reminder())
	}
	t.Say(style.Done, typed)
	if t.copied = typed; len(typed) == sealGroup {
		t.lesson++
	}
	return screen.Reply{}
}

func (t *tourScreen) View(width, height int) []string {
	b := t.board(width)
	b.Tag = "TOUR"
	title, text := "Well done", tourEnd
	if t.lesson < len(lessons) {
		title, text = fmt.Sprintf("Step %d of %d", t.lesson+1, len(lessons)), lessons[t.lesson].text
		b.Mark = lessons[t.lesson].mark
		if lessons[t.lesson].wants.Kind == sessions.Correct && t.dialog != nil {
			text = correcting
		}
	}
	if t.status.Outcome != nil {
		b.Footer = []string{style.Hints(width, leaveHint, helpHint)}
	}
	panel := board.TextPanel(title, 1, text)
	panel.Essential = true
	b.Panels = []board.Panel{panel}
	return t.draw(b, width, height)
}
