package tui

import (
	"context"
	"errors"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/practice"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// Drill runs a scored practice count with the election's candidates and rule, and
// returns the score as text, or "" if the trainee left before the end. The same
// seed draws the same papers.
func Drill(ctx context.Context, e *core.Election, seed uint64, settings Settings) (score string, err error) {
	d, err := newDrillScreen(practice.NewDrill(e, seed), seed, settings)
	if err != nil {
		return "", err
	}
	opening := newOpeningScreen(d.session, settings.Notices, d)
	opening.lead = "A drill. Read each drawn paper and key it. A paper with no mark is blank: press 0. " +
		"One with two marks is spoiled: press the full stop. If a ballot is missing, set it aside with +. " +
		"Backspace undoes a slip. Being right matters more than being quick."
	if err = screen.Run(ctx, screen.Local(), opening); d.score != nil {
		score = strings.Join(scoreLines(*d.score, 80, style.Plain.Render), "\n") + "\n"
	}
	return score, err
}

// drillScreen is the desk with a drawn paper in place of the tallies, and then the score.
type drillScreen struct {
	*countScreen
	drill        *practice.Drill
	began, ended time.Time
	score        *practice.Score
	text         screen.Scroll
}

func newDrillScreen(drill *practice.Drill, seed uint64, settings Settings) (*drillScreen, error) {
	s, err := sessions.InMemory(drill.Election, sessions.Options{Practice: &sessions.Practice{Seed: seed}})
	if err != nil {
		return nil, err
	}
	d := &drillScreen{countScreen: newCountScreen(s, settings), drill: drill}
	d.vet = func(e sessions.Event) error {
		switch e.Kind {
		case sessions.Vote, sessions.Skip, sessions.Undo, sessions.Correct:
			return nil
		}
		return errors.New("a drill takes only votes, setting aside, undo and corrections")
	}
	return d, nil
}

func (d *drillScreen) Press(p input.Press) screen.Reply {
	switch {
	case d.score != nil:
		d.text.Press(p.Key)
		return screen.Reply{Leave: commandOf(p.Key) == leaveCommand || p.Key == input.Enter && !p.Repeat}
	case d.atDesk() && d.status.Next == nil && p.Key == input.Enter:
		d.score = new(d.drill.Score(d.session.Log, d.ended.Sub(d.began)))
		return screen.Reply{}
	}
	if d.status.Next != nil {
		d.ended = time.Now()
	}
	return d.countScreen.Press(p)
}

// Work starts the clock when the first paper is shown.
func (d *drillScreen) Work(tea.Msg) tea.Cmd {
	if d.began.IsZero() {
		d.began = time.Now()
	}
	return nil
}

func (d *drillScreen) View(width, height int) []string {
	b := d.board(width)
	b.Tag = "DRILL"
	switch next := d.status.Next; {
	case d.score != nil:
		page := screen.TextPage{Title: b.Title(width), Heading: "YOUR SCORE", Hints: []style.Hint{{Key: "Enter", Does: "finish"}}}
		return page.Draw(&d.text, func(width int) []string { return scoreLines(*d.score, width, style.Quiet.Render) }, width, height)
	case !d.atDesk():
	case next == nil:
		b.Advice, b.Seal = "The count is over. Press Enter for your score.", ""
		b.Footer = []string{style.Hints(width, style.Hint{Key: "Enter", Does: "your score"}, undoHint, leaveHint)}
	default:
		b.Dialog = func(width, height int) []string {
			paper := drawPaper(d.status.Election, d.drill.Papers[next.Batch][next.Number-1], width, height)
			return style.Indent((width-style.Widest(paper...))/2, paper...)
		}
		b.Footer = []string{style.Hints(width, style.Hint{Key: "0", Does: "no mark"}, style.Hint{Key: ".", Does: "two marks"},
			style.Hint{Key: "+", Does: "missing"}, undoHint, leaveHint, helpHint)}
	}
	return d.draw(b, width, height)
}

func scoreLines(s practice.Score, width int, label func(...string) string) []string {
	if s.Mistakes == nil {
		s.Mistakes = []string{"none"}
	}
	return style.Facts(width, label,
		style.Fact{Label: "Accuracy", Text: []string{s.Accuracy}},
		style.Fact{Label: "Pace", Text: []string{s.Pace}},
		style.Fact{Label: "Result", Text: []string{s.Result}},
		style.Fact{Label: "Mistakes", Text: s.Mistakes})
}
