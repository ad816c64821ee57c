package supervisor

import (
	"fmt"
	"strings"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/round"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A concern is one kind of thing that needs the supervisor.
type concern struct {
	label  string
	items  []string
	action string // the key that deals with it
}

func (c concern) text() string { return strings.Join(c.items, " · ") }

// concerns returns what needs the supervisor, the most pressing first.
func concerns(o room.Overview, tables []tableRow) (all []concern) {
	add := func(label, action string, items ...string) {
		if len(items) > 1 {
			label += " (" + wording.Number(int64(len(items))) + ")"
		}
		if len(items) > 0 {
			all = append(all, concern{label, items, action})
		}
	}
	var visitors, disputes, totals, lost, idle []string
	for _, v := range o.Visitors {
		if v.Known {
			v.Name += " (name in use)"
		}
		visitors = append(visitors, v.Name)
	}
	for _, b := range o.Unsettled {
		for _, d := range b.Disputes {
			var readings []string
			for _, reading := range d.Readings {
				readings = append(readings, o.Election.MarkingName(reading))
			}
			disputes = append(disputes, fmt.Sprintf("bundle %d, ballot %d%s: %s", b.Number, d.Place, wording.In(o.Election, d.Differs), strings.Join(readings, " / ")))
		}
		if b.Totals != nil {
			totals = append(totals, fmt.Sprintf("bundle %d%s, after %d counts", b.Number, wording.In(o.Election, b.Differs), len(b.Totals)+1))
		}
	}
	for _, t := range tables {
		switch t.state {
		case lostLink:
			lost = append(lost, fmt.Sprintf("%s with bundle %d", t.Name, t.Bundle.Number))
		case idling:
			idle = append(idle, fmt.Sprintf("%s for %s", t.Name, roughly(t.Idle)))
		}
	}
	if o.Outcome == nil { // a verdict on every contest comes with this warning
		add("Wrong call", "i details", wording.Overturned(o.Status)...)
	}
	if o.AwaitsSeed() {
		add("No seed", "x give the seed", "no bundle can be drawn yet")
	}
	add("At the door", "type its code", visitors...)
	for _, r := range o.Reports {
		add("Box empty", "e confirm", wording.EmptyReport(o.Election, r))
	}
	if o.Slips.TooMany {
		add("Too many mistakes", "i details", fmt.Sprintf("%s of %s, above miscount %s", wording.Number(o.Slips.Misread), wording.Number(o.Slips.Checked), o.Election.Miscount))
	}
	if wording.CopyInTrouble(o.Copy) {
		add("Copy", "k another", copyTrouble(*o.Copy))
	}
	add("Disputed", "d decide", disputes...)
	add("Lost", "let it rejoin, or t", lost...)
	add("Idle", "t take back", idle...)
	add("Totals differ", "d decide", totals...)
	if wording.SetAside(o.Status) > 0 && !stopped(o) && !o.Drawing() {
		add("Set aside", "b bring back", setAside(o))
	}
	if o.Outcome != nil && wording.NeedsReason(o.Status) {
		add("Voters", "= give the reason", "their number differs from that of the papers")
	}
	for _, contest := range o.Each() {
		if contest.Tied != nil {
			add("Tie", "l record the lot", wording.Names(contest.Election, contest.Tied))
		}
	}
	if _, err := round.Next(o.Status); err == nil && o.Header.Practice == nil {
		add("Not settled", "n next round", "a run-off or another vote comes next")
	}
	return all
}

func copyTrouble(c sessions.CopyStatus) string {
	if c.Err == nil {
		return wording.CopyBrief(c)
	}
	return wording.CopyBrief(c) + ": " + wording.Safe(c.Err.Error())
}

func setAside(o room.Overview) string {
	text := wording.Count(wording.SetAside(o.Status), "ballot")
	if len(o.Waiting) > 0 {
		text += ", which the result depends on"
	}
	var tables []string
	for _, t := range o.Tables {
		if t.Aside > 0 {
			tables = append(tables, t.Name)
		}
	}
	if tables != nil {
		text += ", at " + wording.List(tables)
	}
	return text
}

// stopped reports whether the count has ended at its verdict.
func stopped(o room.Overview) bool { return o.Outcome != nil && !o.FullCount }

// whyWaiting says why the tallies name a result and there is no verdict yet, or is "".
func whyWaiting(o room.Overview) string {
	if o.Apparent == nil {
		return ""
	}
	return "Not certain yet: " + wording.WhyNotYet(o.Status)
}
