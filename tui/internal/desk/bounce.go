package desk

import (
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/draft"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// A key that bounces comes twice for one press. The hold guard asks about the second press before
// it is recorded, since that press could bring a verdict.

var bounceHints = []keymap.Binding{Keys.Undo.Doing("it was one press"), Keys.Enter.Doing("I meant both")}

// records reports whether the key would record an event now.
func (d *Desk) records(key input.Key) bool {
	_, isVote := draft.VoteOf(d.shown.Election, key)
	switch {
	case d.Building() || d.marks.erasing:
		return false
	case Keys.Undo.Has(key):
		return d.gate <= fetch
	}
	return d.gate == noGate && d.ballot() != nil && (isVote && !d.builds() || Keys.SetAside.Has(key))
}

func (d *Desk) askAboutBounce(key input.Key) screen.Reply {
	d.overlay, d.hold.bounced, d.askedAt = askingBounce, key, d.ballot()
	return screen.Reply{Refused: true}
}

func (d *Desk) answerAboutBounce(answer input.Key) screen.Reply {
	if !Keys.Enter.Has(answer) && !Keys.Undo.Has(answer) {
		return d.Refuse("Not recorded: answer the question above first.")
	}
	d.overlay, d.hold.run = ready, nil
	switch {
	case Keys.Undo.Has(answer):
		d.Say(style.Done, "The key counts once. Entry goes on.")
		return screen.Reply{}
	case d.askedAt != nil && !samePaper(d.askedAt, d.ballot()):
		return d.Refuse("Not recorded: that is no longer the ballot to open.")
	}
	return d.dispatch(input.Press{Key: d.hold.bounced})
}

func (d *Desk) bounceAlarm() *board.Alarm {
	first := "Only its first press counts so far."
	if d.last != nil {
		first += " The last entry is " + d.describe(d.last) + "."
	}
	return &board.Alarm{Title: "A KEY CAME TWICE: ENTRY HAS STOPPED", Paragraphs: []string{
		first, "Backspace or - if you pressed it once. Enter if you meant both.",
	}}
}
