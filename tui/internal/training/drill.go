package training

import (
	"errors"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/desk"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/training/practice"
)

// A Drill is the desk with a drawn paper in place of the tallies, and then the score.
type Drill struct {
	*desk.Desk
	session      *sessions.Session // read for the score
	drill        *practice.Drill
	began, ended time.Time
	score        *practice.Score
	text         screen.Scroll
}

// NewDrill starts a drill with the election's candidates and rule. The same seed draws
// the same papers.
func NewDrill(e *core.Election, seed uint64, options desk.Options) (*Drill, error) {
	drill := practice.NewDrill(e, seed)
	s, err := sessions.InMemory(drill.Election, sessions.Options{Practice: &sessions.Practice{Seed: seed}})
	if err != nil {
		return nil, err
	}
	options.Vet = func(e sessions.Event) error {
		switch e.Kind {
		case sessions.Vote, sessions.Skip, sessions.Undo, sessions.Correct:
			return nil
		}
		return errors.New("a drill takes only votes, setting aside, undo and corrections")
	}
	return &Drill{Desk: desk.New(s, options), session: s, drill: drill}, nil
}

// Lead returns the instructions for the opening screen.
func (d *Drill) Lead() string {
	faults := "One with two marks is spoiled: press the full stop. "
	switch rule := d.Snapshot().Election.Rule; {
	case rule.Form() == core.SeveralContests:
		faults = "That holds for each contest, and one with too many marks is spoiled: press the full stop. "
	case rule.Form() == core.Preferential:
		faults = "Key a missed, shared or repeated number just as it is written. "
	case !rule.OneMark():
		faults = "One with too many marks is spoiled: press the full stop. "
	}
	return "A drill. Read each drawn paper and key it. A paper with no mark is blank: press 0. " +
		faults + "If a ballot is missing, set it aside with +. " +
		"Backspace undoes a mistake. Being right matters more than being quick."
}

// Score returns the score as text, or "" if the trainee has not reached it.
func (d *Drill) Score() string {
	if d.score == nil {
		return ""
	}
	return strings.Join(scoreLines(*d.score, 80, style.Plain.Render), "\n") + "\n"
}

// Press implements [screen.Screen].
func (d *Drill) Press(p input.Press) screen.Reply {
	switch {
	case d.score != nil:
		d.text.Press(p.Key)
		return screen.Reply{Leave: desk.Keys.Quit.Has(p.Key) || desk.Keys.Enter.Has(p.Key) && !p.Repeat}
	case d.Ready() && d.Snapshot().Next == nil && desk.Keys.Enter.Has(p.Key):
		d.score = new(d.drill.Score(d.session.Log, d.ended.Sub(d.began)))
		return screen.Reply{}
	}
	if d.Snapshot().Next != nil {
		d.ended = time.Now()
	}
	return d.Desk.Press(p)
}

// Work starts the clock when the first paper is shown.
func (d *Drill) Work(tea.Msg) tea.Cmd {
	if d.began.IsZero() {
		d.began = time.Now()
	}
	return nil
}

// View implements [screen.Screen].
func (d *Drill) View(width, height int) []string {
	b := d.Board(width)
	b.Tag = "DRILL"
	switch next := d.Snapshot().Next; {
	case d.score != nil:
		page := screen.TextPage{Title: b.Title(width), Heading: "YOUR SCORE", Hints: []keymap.Binding{desk.Keys.Enter.Doing("finish")}}
		return page.Draw(&d.text, func(width int) []string { return scoreLines(*d.score, width, style.Quiet.Render) }, width, height)
	case !d.Ready():
	case next == nil:
		b.Advice, b.Seal = "The count is over. Press Enter for your score.", ""
		b.Footer = []string{keymap.Footer(width, desk.Keys.Enter.Doing("your score"), desk.Keys.Undo, desk.Keys.Quit)}
	default:
		b.Dialog = func(width, height int) []string {
			paper := drawPaper(d.Snapshot().Election, d.drill.Papers[next.Batch][next.Number-1], width, height)
			return style.Indent((width-style.Widest(paper...))/2, paper...)
		}
		spoiled := desk.Keys.Spoiled
		if d.Snapshot().Election.Rule.OneMark() {
			spoiled = spoiled.Doing("two marks")
		}
		if !d.Building() {
			b.Footer = []string{keymap.Footer(width, desk.Keys.Blank.Doing("no mark"), spoiled,
				desk.Keys.SetAside.Doing("missing"), desk.Keys.Undo, desk.Keys.Quit, desk.Keys.Help)}
		}
	}
	return d.Draw(b, width, height)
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
