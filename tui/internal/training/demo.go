package training

import (
	"context"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/desk"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/player"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/training/explain"
	"github.com/ballotroom/ballotroom/tui/internal/training/practice"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A Demo is the desk with simulated ballots, which it explains and can key itself.
type Demo struct {
	*desk.Desk
	session   *sessions.Session // read for the marks; only the desk records
	deck      *practice.Deck
	player    player.Player
	explainer *explain.Explainer
	measure   tea.Cmd // works out fileOrder; nil once started
	fileOrder *core.Count
	slips     map[*sessions.Record]core.Marking // votes keyed against their marks, with those marks
}

type fileOrderCounted struct{ count *core.Count }

// NewDemo wraps a desk at a practice session. With auto it plays from the start. It
// works in the background until the context ends.
func NewDemo(ctx context.Context, s *sessions.Session, at *desk.Desk, auto bool) (*Demo, error) {
	deck, err := practice.NewDeck(s.Header())
	if err != nil {
		return nil, err
	}
	d := &Demo{Desk: at, session: s, deck: deck, player: player.Player{Playing: auto}, explainer: explain.New(ctx, s)}
	d.slips = map[*sessions.Record]core.Marking{}
	d.measure = func() tea.Msg {
		count, _ := deck.FileOrder(ctx) // it fails only when the screen has gone
		return fileOrderCounted{count}
	}
	if auto {
		d.Say(style.Info, practice.Point(*s.Header().Practice))
	}
	return d, nil
}

// Lead says what the demo is for, on the opening screen.
func (d *Demo) Lead() string {
	return practice.Point(*d.session.Header().Practice) + " Each ballot is simulated: you are shown its mark, and you key it."
}

// read returns the mark on the ballot shown, and what the demo would key for it.
func (d *Demo) read() (mark, keyed core.Marking) {
	return d.deck.Read(d.session.Log, *d.Snapshot().Next)
}

// Press implements [screen.Screen].
func (d *Demo) Press(p input.Press) screen.Reply {
	if (d.Ready() || d.AtGate()) && !d.Building() && d.Snapshot().Next != nil && (player.Keys.Play.Has(p.Key) || d.player.Playing) && d.player.Press(p.Key) {
		return screen.Reply{}
	}
	if d.player.Playing && !desk.Keys.Quit.Has(p.Key) {
		d.player.Press(' ')
		return d.Refuse("Paused, and that key was not recorded. Key the ballots yourself, or press Space.")
	}
	if d.Snapshot().Next == nil {
		return d.Desk.Press(p)
	}
	marked, scripted := d.read()
	recorded := len(d.session.Records())
	answer := d.Desk.Press(p)
	if records := d.session.Records(); len(records) > recorded {
		d.noteSlip(records[recorded], marked, scripted)
	}
	return answer
}

// noteSlip points out a first reading that went against its mark.
func (d *Demo) noteSlip(r *sessions.Record, marked, scripted core.Marking) {
	if r.Kind != sessions.Vote || r.Piles[0].Marking() == marked {
		return
	}
	d.slips[r] = marked
	e, advice := d.Snapshot().Election, "Backspace takes it back."
	if r.Piles[0].Marking() == scripted {
		advice = "Suppose that nobody noticed."
	}
	d.Say(style.Warning, fmt.Sprintf("You keyed %s, but it was marked %s. %s", wording.Piles(e, r.Piles), e.MarkingName(marked), advice))
}

// Work plays the ballots that are due, and keeps the explanation up to date.
func (d *Demo) Work(msg tea.Msg) tea.Cmd {
	if counted, ok := msg.(fileOrderCounted); ok {
		d.fileOrder = counted.count
	}
	for n := d.player.Due(msg); n > 0 && d.Snapshot().Next != nil && !d.Failed() && !d.AtCall(); n-- {
		if d.AtGate() {
			d.PassGate()
			continue
		}
		marked, keyed := d.read()
		if d.Record(sessions.VoteWith(keyed)); keyed != marked {
			d.Warn("That was a mistake: it was marked " + d.Snapshot().Election.MarkingName(marked) + ".")
		}
	}
	d.player.Playing = d.player.Playing && d.Snapshot().Next != nil && !d.Failed() && !d.AtCall()
	measure := d.measure
	d.measure = nil
	return tea.Batch(measure, d.player.Next(), d.explainer.Work(msg, d.Snapshot()))
}

// View implements [screen.Screen].
func (d *Demo) View(width, height int) []string {
	b := d.Board(width)
	if d.Snapshot().Next != nil {
		e := d.Snapshot().Election
		marked, keyed := d.read()
		if b.Mark = markLine(e, marked, d.Snapshot().AsPrinted, board.CardWidth(width)); keyed != marked {
			b.Mark = fmt.Sprintf("It is marked  X %s  → make a mistake: press [%c]", e.MarkingName(marked), board.KeyFor(e, keyed.Vote))
		}
	}
	if d.Ready() {
		if b.Panels = d.explainer.Panels(width, d.comparison()); b.Panels != nil {
			b.Panels[0].Announced = true
		}
	}
	switch {
	case d.player.Playing:
		b.Draft = nil
		b.Footer = []string{keymap.Footer(width, append(d.player.Hints(), desk.Keys.Quit)...)}
	case d.Ready() && !d.Building() && d.Snapshot().Next != nil:
		b.Footer = []string{keymap.Footer(width, player.Keys.Play.Doing("play it for me"), desk.Keys.Undo, desk.Keys.Menu, desk.Keys.Quit, desk.Keys.Help)}
	}
	return d.Draw(b, width, height)
}

// comparison sets the count against file order on the very same ballots.
func (d *Demo) comparison() string {
	if d.fileOrder == nil {
		return ""
	}
	if d.Snapshot().Outcome == nil {
		return "File order spends " + wording.Cost(d.fileOrder.Spent(), d.Snapshot().Election.CostUnit) + " in all."
	}
	var slips int
	for r, marked := range d.slips {
		isWrong := func(p sessions.Pile) bool { return p.Marking() != marked }
		if entries := d.session.Entries(); r.Entry <= len(entries) && entries[r.Entry-1].Record == r && slices.ContainsFunc(entries[r.Entry-1].Piles, isWrong) {
			slips++
		}
	}
	if slips > 0 {
		return "You keyed " + wording.Count(slips, "ballot") + " against the mark, so this may not be what the ballots say. A verdict is only as good as its entries."
	}
	return practice.Point(*d.session.Header().Practice) + " " + wording.AgainstFileOrder(d.Snapshot().Status, d.fileOrder.Spent())
}
