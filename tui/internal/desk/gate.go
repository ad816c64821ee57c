package desk

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// The gate is a full screen that waits for Enter whenever other paper is to be in the
// clerk's hands, so that keys typed blind cannot land on the wrong ballots.

// A gateCause is why the gate is shut. Of two causes, the greater is shown.
type gateCause int

const (
	noGate   gateCause = iota
	fetch              // a new batch, or the start or the end of a second count
	joined             // the screen has just opened
	reopened           // the count goes on after a verdict
	changed            // the supervisor changed what is in hand
)

// PassGate goes on as Enter would, for a screen that plays itself.
func (d *Desk) PassGate() {
	d.gate, d.told, d.rejoined, d.offering = noGate, d.shown.TakenBack, false, false
}

// untold returns the paper that was taken from the table since the gate was last passed.
func (d *Desk) untold() []sessions.TakenBack {
	return slices.DeleteFunc(slices.Clone(d.shown.TakenBack), func(t sessions.TakenBack) bool { return slices.Contains(d.told, t) })
}

// leftAfter returns what should be left of the bundle once r is recorded at ballot b.
func leftAfter(r *sessions.Record, b *sessions.Ballot) int64 {
	switch {
	case r.Kind == sessions.Skip:
		return b.LeftInBundle() - 1
	case r.Place == 0 || r.Finding == sessions.LookAgain:
		return b.LeftInBundle()
	}
	return b.LeftInBundle() - sessions.Ballots(r.Piles)
}

// gateAfter returns the cause, if any, to shut the gate after the desk's own event. Was is the
// ballot that was on the screen at the event, and hand is the last ballot that had been asked for.
func (d *Desk) gateAfter(r *sessions.Record, was, hand *sessions.Ballot) gateCause {
	switch r.Kind {
	case sessions.Undo, sessions.Return, sessions.Open, sessions.Empty:
	case sessions.Shuffled:
		if d.inSecondCount() {
			return fetch
		}
	default:
		if d.table != nil && was != nil && leftAfter(r, was) > 0 && d.disturbed(was, leftAfter(r, was)) {
			return changed
		}
	}
	// A second count that has ended may be followed by another of the same bundle.
	if d.inSecondCount() && (r.Kind == sessions.Return || r.Place > 0 && leftAfter(r, was) <= 0) {
		return fetch
	}
	return d.gateFrom(hand)
}

// disturbed reports whether someone else has changed the bundle of ballot b, which should still be
// in hand with the given number of ballots left. A verdict is not such a change.
func (d *Desk) disturbed(b *sessions.Ballot, ballots int64) bool {
	now := d.shown.Next
	if now == nil {
		return d.shown.Outcome == nil || d.shown.FullCount
	}
	return now.Bundle != b.Bundle || now.Batch != b.Batch || now.Second != b.Second || now.LeftInBundle() != ballots
}

// gateFrom returns the cause, if any, to shut the gate between the ballot hand and the one now asked for.
func (d *Desk) gateFrom(hand *sessions.Ballot) gateCause {
	switch now := d.shown.Next; {
	case now == nil:
	case now.CountOff && (hand == nil || now.Bundle != hand.Bundle):
		return fetch
	case hand == nil:
		if now.Second || d.table != nil {
			return fetch
		}
	case now.Second != hand.Second, now.Second && now.Bundle != hand.Bundle, d.table != nil && now.Batch != hand.Batch:
		return fetch
	}
	return noGate
}

func (d *Desk) pressAtGate(p input.Press) screen.Reply {
	switch {
	case Keys.Enter.Has(p.Key):
		if !p.Repeat && !p.Held {
			d.PassGate()
		}
		return screen.Reply{}
	case Keys.Quit.Has(p.Key):
		return screen.Reply{Leave: true}
	case Keys.Undo.Has(p.Key) && d.gate == fetch: // the bundle's last key may have been a slip
		return d.Record(sessions.Event{Kind: sessions.Undo})
	}
	return d.Refuse("Not recorded: no key counts until you press Enter.")
}

func (d *Desk) drawGate(b *board.Board, width, height int) []string {
	heading, lead := d.gateHeading()
	box, boxWidth := style.FetchBox, min(width, style.TextWidth)
	box.Fill = style.Plain
	inner := boxWidth - style.BoxMargin
	notice := style.Indent(2, b.Notice.Lines(boxWidth-2)...)

	var parts [][]string
	if lead != "" {
		parts = append(parts, style.Each(style.Strong.Render, style.Wrap(inner, lead)))
	}
	facts, last := d.orders(inner), "none yet"
	if text := wording.Sampling(d.shown.Status); text != "" && !b.HideTallies {
		facts = append(facts, style.Fact{}, style.Fact{Label: "Sample", Text: []string{text}})
	}
	if d.last != nil {
		last = d.describe(d.last)
	}
	if sentence := wording.LastRecorded(d.shown); d.rejoined && sentence != "" {
		parts = append(parts, style.Each(style.Strong.Render, style.Wrap(inner, sentence)))
	} else {
		facts = append(facts, style.Fact{Label: "Last entry", Text: []string{style.Shorten(last, inner)}})
	}
	parts = append(parts, style.Facts(inner, style.Quiet.Render, facts...), []string{style.Key.Render("Press Enter to go on.")})

	rows := height - 4 - len(notice) // inside the box
	lines := slices.Concat(parts...)
	if len(lines)+len(parts)+1 <= rows {
		lines = []string{""}
		for _, part := range parts {
			lines = append(append(lines, part...), "")
		}
	}
	// The box keeps its place when a notice comes or goes.
	above := make([]string, min(max(height-len(lines)-6, 0)/3, max(rows-len(lines), 0)))
	body := style.Indent((width-boxWidth)/2, slices.Concat(box.Around(heading, boxWidth, lines), notice)...)
	hints := []keymap.Binding{Keys.Enter.Doing("go on"), Keys.Quit}
	if d.gate == fetch && d.last != nil && d.last.Kind != sessions.Seed {
		hints = slices.Insert(hints, 1, Keys.Undo)
	}
	return style.Page(height, slices.Concat([]string{b.Title(width)}, above, body), keymap.Footer(width, hints...))
}

func (d *Desk) gateHeading() (heading, lead string) {
	s := d.shown
	switch {
	case len(d.untold()) > 0:
		var orders []string
		for _, taken := range d.untold() {
			orders = append(orders, wording.TakenBack(s.Election, taken))
		}
		return "STOP: YOUR BUNDLE HAS CHANGED", strings.Join(orders, " ")
	case d.gate == changed:
		return "STOP: YOUR BUNDLE HAS CHANGED", "The supervisor has changed what this table holds. Ask what to do with the ballots in your hand."
	case s.Next == nil && s.Outcome != nil:
		return "RESULT: CERTAIN", verdictOf(s.Status)
	case d.gate == reopened && s.Outcome == nil:
		return "THE VERDICT IS WITHDRAWN", "The count goes on."
	case d.gate == reopened && s.Next != nil && !s.Next.Second:
		return "THE COUNT GOES ON", "The result stands, and every ballot is to be counted."
	case d.inSecondCount() && s.Next.Recheck && board.Untouched(s):
		lead = fmt.Sprintf("The counts of this bundle differ. Check that the label on the pile says %d. ", s.Next.Bundle)
		if s.Disputes > 0 && s.Table == "" {
			return "STOP: CHECK THE BUNDLE'S NUMBER", lead + "Key it afresh, or go on and decide the ballot in dispute with *, 0 and 5."
		}
		return "STOP: CHECK THE BUNDLE'S NUMBER", lead + "Then key it afresh, or sort it and enter a stack."
	case d.inSecondCount():
		return "STOP: SECOND COUNT", "These ballots have been counted once. Key them afresh, from either end."
	case s.Next != nil && s.Next.CountOff && board.Untouched(s):
		if s.Next.Replaces > 0 || d.gate == joined {
			lead = wording.Redrawn(*s.Next)
		}
		return "STOP: DRAW A BUNDLE", lead
	case d.gate == joined && s.Table != "":
		return "READY TO COUNT", "This is " + s.Table + "."
	case s.Next == nil:
		return "STOP", ""
	case !board.Untouched(s):
		return "STOP: GO BACK", "This is a first count."
	case d.last != nil && d.last.Kind == sessions.Recount:
		return "STOP: THE SECOND COUNT IS OVER", "The next ballots have not been counted before."
	case s.Next.NewBatch && d.last != nil:
		return "STOP: NEW BOX", "Put down the box that you have."
	}
	return "STOP: NEW BUNDLE", ""
}

// orders says what the clerk is to have in hand.
func (d *Desk) orders(width int) (facts []style.Fact) {
	fact := func(label, format string, args ...any) {
		facts = append(facts, style.Fact{Label: label, Text: []string{fmt.Sprintf(format, args...)}})
	}
	next := d.shown.Next
	if next == nil {
		fact("Now", "There is no bundle for this table.")
		return facts
	}
	const labelWidth = len("Last entry  ")
	batch, ballots := d.shown.Election.Batches[next.Batch], wording.UpTo(next.UpTo && !next.Second)+wording.Count(next.BundleSize, "ballot")
	from := func() {
		fact("From", "%s", style.Shorten(batch.Name, width-labelWidth))
		if batch.Location != "" && !next.Second {
			fact("", "%s", style.Shorten(batch.Location, width-labelWidth))
		}
	}
	switch untouched := board.Untouched(d.shown); {
	case untouched && next.CountOff: // the steps stand in the order in which they are done
		from()
		fact("First move", "%s", style.Strong.Render(wording.CountOff(*next)))
		fact("Then take", "the next %s, and write %d on the label", ballots, next.Bundle)
		return facts
	case !untouched:
		fact("Go on with", "bundle %d, at %s", next.Bundle, board.Place(*next))
	case next.Second:
		fact("Fetch", "the bundle with %d on its label: %s", next.Bundle, ballots)
	default:
		fact("Take", "%s, and write %d on the label", ballots, next.Bundle)
	}
	from()
	return facts
}
