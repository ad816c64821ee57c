package desk

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Record is the only way in which the desk changes the count, and the event is on disk
// before the screen shows it. Call it from Press or Work, never from a Bubble Tea
// command, since commands are neither ordered nor awaited.
func (d *Desk) Record(e sessions.Event) screen.Reply {
	if d.vet != nil {
		if err := d.vet(e); err != nil {
			return d.Refuse(screen.Sentence(err.Error()))
		}
	}
	r, err := d.count.Record(e)
	switch {
	case errors.Is(err, sessions.ErrNotRecorded):
		d.failure, d.dialog, d.lost = err, nil, describeLost(d.shown.Status, e)
		return screen.Reply{Refused: true}
	case errors.Is(err, sessions.ErrDecided):
		return d.Refuse("Not recorded: the result is already certain.")
	case err != nil:
		return d.Refuse("Not recorded: " + err.Error() + ".")
	}
	before := d.shown.Status
	d.shown, d.dialog = d.count.Snapshot(), nil
	d.hold.add(r)
	d.announce(r, before)
	return screen.Reply{}
}

// announce says what was recorded, and what the clerk must do about it.
func (d *Desk) announce(r *sessions.Record, before sessions.Status) {
	e := d.shown.Election
	d.Say(style.Done, wording.Announcement(e, r))
	if r.Kind == sessions.Restore {
		d.Warn("Put each on top of its batch.")
	}
	if was, now := before.Next, d.shown.Next; was != nil && now != nil && now.Batch != was.Batch && !now.NewBatch {
		d.Warn("Go back to " + e.Batches[now.Batch].Name + ".")
	}
	switch was, now := before.Outcome, d.shown.Outcome; {
	case was == nil:
	case now == nil:
		d.Warn("THE VERDICT IS WITHDRAWN.")
	case wording.Outcome(e, *now) != wording.Outcome(e, *was):
		d.Warn("THE RESULT HAS CHANGED.")
	}
}

// describeLost names an event that could not be written.
func describeLost(s sessions.Status, e sessions.Event) string {
	if e.Kind != sessions.Vote && e.Kind != sessions.Stack {
		return "Your last action (" + string(e.Kind) + ")"
	}
	batch := cmp.Or(e.Batch, s.Election.Batches[s.Next.Batch].Name)
	return fmt.Sprintf("The %s for %s (%s, ballot %s)", e.Kind, wording.Piles(s.Election, e.Piles), batch, wording.Number(s.Next.Number))
}
