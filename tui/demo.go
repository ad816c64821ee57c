package tui

import (
	"context"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/practice"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// demoScreen is the desk with simulated ballots, which it explains and can key itself.
type demoScreen struct {
	*countScreen
	deck      *practice.Deck
	player    player
	explainer *explainer
	measure   tea.Cmd // works out fileOrder; nil once started
	fileOrder *core.Count
	slips     map[*sessions.Record]core.Vote // votes keyed against their marks, with those marks
}

type fileOrderCounted struct{ count *core.Count }

// newDemoScreen works in the background until the context ends.
func newDemoScreen(ctx context.Context, desk *countScreen, auto bool) (*demoScreen, error) {
	deck, err := practice.NewDeck(desk.session.Header())
	if err != nil {
		return nil, err
	}
	d := &demoScreen{countScreen: desk, deck: deck, player: player{playing: auto}, explainer: newExplainer(ctx)}
	d.slips = map[*sessions.Record]core.Vote{}
	d.measure = func() tea.Msg {
		count, _ := deck.FileOrder(ctx) // it fails only when the screen has gone
		return fileOrderCounted{count}
	}
	if auto {
		d.Say(style.Info, practice.Point(*desk.session.Header().Practice))
	}
	return d, nil
}

func (d *demoScreen) mark() core.Vote { return d.deck.Mark(d.session.Count(), d.status.Next.Batch) }

func (d *demoScreen) Press(p input.Press) screen.Reply {
	if d.atDesk() && d.status.Next != nil && (p.Key == ' ' || d.player.playing) && d.player.Press(p.Key) {
		return screen.Reply{}
	}
	if d.player.playing && commandOf(p.Key) != leaveCommand {
		d.player.Press(' ')
		return d.Refuse("Paused, and that key was not recorded. Key the ballots yourself, or press Space.")
	}
	if d.status.Next == nil {
		return d.countScreen.Press(p)
	}
	marked, recorded := d.mark(), len(d.session.Records())
	answer := d.countScreen.Press(p)
	if records := d.session.Records(); len(records) == recorded+1 {
		if r := records[recorded]; r.Kind == sessions.Vote && r.Piles[0].Vote != marked {
			d.slips[r] = marked
			d.Say(style.Warning, fmt.Sprintf("You keyed %s, but it was marked %s. Backspace takes it back.",
				wording.Piles(d.status.Election, r.Piles), d.status.Election.VoteName(marked)))
		}
	}
	return answer
}

func (d *demoScreen) Work(msg tea.Msg) tea.Cmd {
	if counted, ok := msg.(fileOrderCounted); ok {
		d.fileOrder = counted.count
	}
	for n := d.player.due(msg); n > 0 && d.status.Next != nil && d.failure == nil; n-- {
		d.record(sessions.VoteFor(d.mark()))
	}
	d.player.playing = d.player.playing && d.status.Next != nil && d.failure == nil
	measure := d.measure
	d.measure = nil
	return tea.Batch(measure, d.player.next(), d.explainer.Work(msg, d.session.Log, d.status, len(d.session.Records())))
}

func (d *demoScreen) View(width, height int) []string {
	b := d.board(width)
	if d.status.Next != nil {
		b.Mark = markLine(d.status.Election, d.mark())
	}
	if d.atDesk() {
		b.Panels = d.explainer.panels(width, d.comparison())
	}
	switch {
	case d.player.playing:
		b.Footer = []string{style.Hints(width, append(d.player.hints(), leaveHint)...)}
	case d.atDesk() && d.status.Next != nil:
		b.Footer = []string{style.Hints(width, style.Hint{Key: "Space", Does: "play it for me"}, undoHint, menuHint, leaveHint, helpHint)}
	}
	return d.draw(b, width, height)
}

// markLine says what a simulated ballot shows, and how to key it.
func markLine(e *core.Election, v core.Vote) string {
	const longestName = 28
	says := "It is marked  X " + style.Shorten(e.VoteName(v), longestName)
	if v < 0 {
		says = "It is " + e.VoteName(v)
	}
	if key := board.KeyFor(e, v); key != '/' {
		return fmt.Sprintf("%s  → press [%c]", says, key)
	}
	return fmt.Sprintf("%s  → / %d Enter", says, v+1)
}

// comparison sets the count against file order on the very same ballots.
func (d *demoScreen) comparison() string {
	if d.fileOrder == nil {
		return ""
	}
	if d.status.Outcome == nil {
		return "File order spends " + wording.Cost(d.fileOrder.Spent(), d.status.Election.CostUnit) + " in all."
	}
	var slips int
	for r, marked := range d.slips {
		if entries := d.session.Entries(); r.Entry <= len(entries) && entries[r.Entry-1].Record == r && entries[r.Entry-1].Piles[0].Vote != marked {
			slips++
		}
	}
	if slips > 0 {
		return "You keyed " + wording.Count(slips, "ballot") + " against the mark, so this may not be what the ballots say. A verdict is only as good as its entries."
	}
	return practice.Point(*d.session.Header().Practice) + " " + wording.AgainstFileOrder(d.status, d.fileOrder.Spent())
}
