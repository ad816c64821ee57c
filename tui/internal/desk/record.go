package desk

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/dialog"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Record is the only way in which the desk changes the count, and the event is on disk
// before the screen shows it. Call it from Press or Work, never from a Bubble Tea
// command, since commands are neither ordered nor awaited.
func (d *Desk) Record(e sessions.Event) screen.Reply { return d.record(e, d.ballot()) }

// record ties the event to the ballot that the clerk was answering for.
func (d *Desk) record(e sessions.Event, shown *sessions.Ballot) screen.Reply {
	switch e.Kind {
	case sessions.Vote, sessions.Stack, sessions.Skip, sessions.Empty:
		e.Shown = shown
	case sessions.Return, sessions.Shuffled:
		if shown != nil {
			e.Bundle = cmp.Or(e.Bundle, shown.Bundle)
		}
	}
	if d.vet != nil {
		if err := d.vet(e); err != nil {
			return d.Refuse(screen.Sentence(err.Error()))
		}
	}
	r, err := d.count.Record(e)
	if question := dialog.ConfirmVerdict(d.shown.Election, e, err); question != nil {
		d.dialog, d.askedAt = question, shown
		return screen.Reply{Refused: true}
	}
	switch {
	case errors.Is(err, sessions.ErrNotRecorded), err != nil && d.table != nil && d.table.Err() != nil:
		d.failure, d.dialog, d.lost = err, nil, describeLost(d.shown.Election, e)
		return screen.Reply{Refused: true}
	case errors.Is(err, sessions.ErrStale):
		d.follow()
		d.gate, d.dialog, d.late = changed, nil, nil
		return d.Refuse(describeLost(d.shown.Election, e) + " was NOT recorded: that is no longer the ballot to open.")
	case errors.Is(err, sessions.ErrDecided):
		return d.Refuse("Not recorded: the result is already certain.")
	case err != nil:
		return d.Refuse("Not recorded: " + err.Error() + ".")
	}
	before, was, hand := d.shown.Status, d.ballot(), d.hand
	if d.dialog, d.last = nil, r; r.Kind == sessions.Undo {
		d.last = nil
	}
	// Another table's verdict may come with this snapshot, while the ballot is still in hand.
	stillInHand := r.Kind == sessions.Correct || r.Kind == sessions.Handover || r.Kind == sessions.Keying || r.Kind == sessions.Restore
	if d.late = nil; stillInHand && d.table != nil && d.gate == noGate {
		d.late = was
	}
	d.refresh()
	d.hold.add(r)
	d.gate = max(d.gate, d.gateAfter(r, was, hand))
	d.announce(r, was)
	if !d.offering {
		d.Announce(wording.VerdictChange(before, d.shown.Status))
	}
	return screen.Reply{}
}

// announce says what was recorded, and what the clerk must do about it.
func (d *Desk) announce(r *sessions.Record, was *sessions.Ballot) {
	e, now := d.shown.Election, d.shown.Next
	switch {
	case d.givesAway(r) && r.Kind == sessions.Undo:
		d.Say(style.Done, "Took back "+d.describe(r.Undid)+".")
	case d.givesAway(r):
		d.Say(style.Done, "Recorded: "+d.describe(r)+".")
	case r.Kind == sessions.Open && d.shown.Bundled:
		d.Say(style.Done, "The next bundle is from "+r.Batch+".")
	case r.Kind == sessions.Vote && e.Contests != nil: // the paper itself would take several lines
		d.Say(style.Done, fmt.Sprintf("Recorded: #%d.", r.Entry))
	case r.Kind == sessions.Recount:
		d.Say(finding(e, r))
	default:
		d.Say(style.Done, wording.Announcement(e, r))
	}
	switch {
	case r.Kind == sessions.Restore:
		d.Warn("Put each at the top of its box.")
	case r.Apart:
		d.Warn(wording.KeepApart)
	case r.Kind == sessions.Return && r.Size > 0:
		d.Warn("Put them back now, at the top of that box.")
	case r.Kind == sessions.Empty && r.Table != "":
		d.Warn("Call the supervisor to look.")
	case was == nil:
	case was.Bundle == 0:
		if now != nil && now.Batch != was.Batch && !now.NewBatch {
			d.Warn("Go back to " + e.Batches[now.Batch].Name + ".")
		}
	case r.Kind == sessions.Open && !was.Second:
		d.Warn(fmt.Sprintf("Put what is unopened of bundle %d back in its box.", was.Bundle))
	case r.Place > 0 && leftAfter(r, was) <= 0 && now != nil && now.Bundle == was.Bundle:
		d.Warn(fmt.Sprintf("BUNDLE %d IS FINISHED: keep it, to count it again.", was.Bundle))
	case r.Place > 0 && leftAfter(r, was) <= 0:
		d.Warn(fmt.Sprintf("BUNDLE %d IS FINISHED: put it away, under its label.", was.Bundle))
	case r.Kind == sessions.Undo && now != nil && now.Bundle != was.Bundle:
		d.Warn(fmt.Sprintf("GO BACK TO BUNDLE %d, and keep it apart from bundle %d.", now.Bundle, was.Bundle))
	}
}

// describeLost names an event that could not be recorded.
func describeLost(e *core.Election, lost sessions.Event) string {
	shown := lost.Shown
	if lost.Kind != sessions.Vote && lost.Kind != sessions.Stack || shown == nil {
		return "Your last action (" + string(lost.Kind) + ")"
	}
	where := &sessions.Record{Ballot: shown.Number, Place: shown.Place}
	where.Batch, where.Bundle = cmp.Or(lost.Batch, e.Batches[shown.Batch].Name), shown.Bundle
	return fmt.Sprintf("The %s for %s (%s)", lost.Kind, wording.Piles(e, lost.Piles), wording.Whereabouts(where))
}
