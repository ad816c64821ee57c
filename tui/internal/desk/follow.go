package desk

import (
	"fmt"

	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// follow takes in what the other tables and the supervisor have done. An open dialog
// stays, since the rest of what the clerk is typing there would be read as votes.
func (d *Desk) follow() {
	defer d.dropStrayMarks()
	before, hand, gated := d.shown.Status, d.hand, d.gate != noGate
	if d.refresh(); d.shown.Failure != nil {
		d.end(d.shown.Failure)
		return
	}
	was, now := before.Next, d.shown.Next
	verdict := before.Outcome == nil && d.shown.Outcome != nil
	switch {
	case was != nil && (d.disturbed(was, was.LeftInBundle()) || now == nil && !verdict || now != nil && now.Again != was.Again):
		d.closeHelp()
		if d.gate = changed; d.dialog != nil {
			d.Warn("The supervisor has changed your bundle. Close this dialog.")
		} else {
			d.ClearNotice()
		}
	case verdict && now == nil:
		if d.closeHelp(); !gated {
			d.late = was
		}
		if d.gate != changed {
			d.gate = noGate
		}
		d.ClearNotice()
	case verdict:
		d.Warn("THE RESULT IS CERTAIN: " + verdictOf(d.shown.Status) + " This count goes on.")
	case was == nil && now != nil && before.Outcome != nil:
		d.gate = max(d.gate, reopened)
	case was == nil && now != nil:
		if d.gate = max(d.gate, d.gateFrom(hand)); now.Second {
			d.gate = max(d.gate, fetch)
		}
		if !gated && board.Untouched(d.shown) {
			d.Say(style.Info, fmt.Sprintf("Bundle %d is yours.", now.Bundle))
		}
	}
	d.Announce(wording.VerdictChange(before, d.shown.Status))
}

// canResume reports whether Enter would ask for another bundle.
func (d *Desk) canResume() bool { return d.resting && (d.shown.Outcome == nil || d.shown.FullCount) }
