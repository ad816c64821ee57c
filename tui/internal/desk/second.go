package desk

import (
	"fmt"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// howToDecide is for a single desk, which has no supervisor to rule on a ballot.
const howToDecide = "To decide the ballot in dispute, press *, then 0, then 5."

// givesAway reports whether a record, or the one that it took back, holds an earlier
// reading of a ballot that the second count in hand has still to key.
func (d *Desk) givesAway(r *sessions.Record) bool {
	if r.Undid != nil {
		r = r.Undid
	}
	next := d.shown.Next
	if !d.inSecondCount() || r.Bundle != next.Bundle || r.Piles == nil {
		return false
	}
	return r.Kind != sessions.Recount || r.Finding != sessions.LookAgain && r.Place >= next.Place
}

// describe is [wording.Event], and brief is [wording.Brief], for a clerk who may be
// counting blind.
func (d *Desk) describe(r *sessions.Record) string { return d.blind(wording.Event, r) }
func (d *Desk) brief(r *sessions.Record) string    { return d.blind(wording.Brief, r) }

func (d *Desk) blind(words func(*core.Election, *sessions.Record) string, r *sessions.Record) string {
	switch {
	case !d.givesAway(r):
		return words(d.shown.Election, r)
	case r.Undid != nil:
		return "took back: " + d.blind(words, r.Undid)
	case r.Place == 0:
		return fmt.Sprintf("a change to bundle %d", r.Bundle)
	case sessions.Ballots(r.Piles) > 1:
		return fmt.Sprintf("a stack of bundle %d", r.Bundle)
	}
	return "the reading of " + wording.Whereabouts(r)
}

// finding announces what a reading in a second count showed.
func finding(e *core.Election, r *sessions.Record) (style.Level, string) {
	keyed := fmt.Sprintf("%s (%s)", wording.Piles(e, r.Piles), wording.Whereabouts(r))
	if e.Contests != nil { // the paper itself would take several lines
		keyed = wording.Whereabouts(r)
	}
	in := wording.In(e, r.Differs)
	switch r.Finding {
	case sessions.Agrees:
		return style.Done, keyed + ": the counts of the bundle agree."
	case sessions.LookAgain:
		return style.Warning, "You keyed " + keyed + ". LOOK AGAIN" + in + "."
	case sessions.Slip:
		return style.Done, keyed + ": the first count was right."
	case sessions.Amended:
		return style.Warning, "MISTAKE FOUND and put right: " + wording.Amendment(e, r) + "."
	case sessions.Disputed:
		if r.Table == "" {
			return style.Warning, "THREE READINGS DIFFER on one ballot" + in + ". " + howToDecide
		}
		return style.Warning, "THREE READINGS DIFFER on one ballot" + in + ". Tell the supervisor."
	case sessions.TotalsDiffer:
		return style.Warning, keyed + ": THE TOTALS DIFFER" + in + ", so the bundle will be counted once more."
	}
	if r.Again {
		return style.Warning, keyed + " is noted. Lay that ballot crosswise, so that it can be found."
	}
	return style.Done, "Second count: " + keyed + "."
}
