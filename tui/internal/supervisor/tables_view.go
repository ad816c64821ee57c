package supervisor

import (
	"fmt"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// height returns the rows that the whole list takes inside its frame.
func (l *tableList) height() int { return max(len(l.rows)+1, leastTables) }

// box draws the list, with so many rows inside. The first has the headings.
func (l *tableList) box(e *core.Election, width, rows int) []string {
	if len(l.rows) == 0 {
		return style.PanelBox.Around("No table has joined yet", width, style.Rows(style.Wrap(width-style.BoxMargin,
			"A clerk joins with the ssh command on this screen, with the table's name for NAME. Type here the code that the clerk's screen then shows."), rows))
	}
	c := l.columns(e, width-style.BoxMargin)
	lines := []string{style.Quiet.Render(c.line("  TABLE", "STATE", "BUNDLE", "BOX", "KEYED", "", "AN HOUR", "IN ALL", "MISTAKES"))}
	l.page = rows - len(lines)
	from, to := style.Window(l.cursor(), len(l.rows), l.page)
	names := make([]string, to-from)
	for i, t := range l.rows[from:to] {
		names[i] = t.Name
	}
	for i, name := range style.ShortenAll(names, c.name-2) {
		t := l.rows[from+i]
		lines = append(lines, c.row(e, t, name, t.Name == l.chosen))
	}
	title := wording.Count(len(l.rows), "table")
	if to-from < len(l.rows) {
		title = fmt.Sprintf("Tables %d to %d of %d", from+1, to, len(l.rows))
	}
	return style.PanelBox.Around(title, width, style.Rows(lines, rows))
}

// columns holds the width of each column, or 0 for one that there is no room for.
type columns struct{ name, state, bundle, batch, keyed, meter, pace, total, slips int }

func (l *tableList) columns(e *core.Election, width int) columns {
	const gap, leastBatch, usualBatch, leastMeter, mostMeter = 2, 8, 20, 5, 25
	c := columns{name: len("  TABLE"), state: len("2nd count"), bundle: len("BUNDLE"), keyed: len("25/25"), pace: len("AN HOUR")}
	checked, batch := false, leastBatch
	for _, t := range l.rows {
		c.name, checked = max(c.name, style.Width(t.Name)+2), checked || t.Work.Checked+t.Work.Reread > 0
		if t.Bundle != nil {
			c.keyed = max(c.keyed, 2*len(fmt.Sprint(t.Bundle.Size))+1)
			batch = max(batch, style.Width(e.Batches[t.Bundle.Batch].Name))
		}
	}
	c.name = min(c.name, width/3)
	spare := width - c.name - c.state - c.bundle - c.keyed - c.pace - 4*gap
	take := func(least, most int) int {
		if spare < least+gap {
			return 0
		}
		taken := min(spare-gap, most)
		spare -= taken + gap
		return taken
	}
	if checked {
		c.slips = take(len("MISTAKES"), len("MISTAKES"))
	}
	c.batch = take(leastBatch, min(batch, usualBatch))
	c.meter = take(leastMeter, leastMeter)
	c.total = take(len("IN ALL"), len("IN ALL"))
	if c.meter > 0 && batch <= usualBatch {
		more := min(spare, mostMeter-leastMeter)
		c.meter, spare = c.meter+more, spare-more
	}
	if c.batch > 0 {
		c.batch += spare
	}
	return c
}

func (c columns) line(name, state, bundle, batch, keyed, meter, pace, total, slips string) string {
	var cells []string
	add := func(pad func(string, int) string, text string, width int) {
		if width > 0 {
			cells = append(cells, pad(text, width))
		}
	}
	add(style.Pad, name, c.name)
	add(style.Pad, state, c.state)
	add(style.PadLeft, bundle, c.bundle)
	add(style.Pad, batch, c.batch)
	add(style.PadLeft, keyed, c.keyed)
	add(style.Pad, meter, c.meter)
	add(style.PadLeft, pace, c.pace)
	add(style.PadLeft, total, c.total)
	add(style.PadLeft, slips, c.slips)
	return strings.Join(cells, "  ")
}

func (c columns) row(e *core.Election, t tableRow, name string, chosen bool) string {
	state := stateNames[t.state]
	switch {
	case t.state == lostLink:
		state = style.OnBad.Render(" " + state + " ")
	case t.state == idling:
		state = style.OnCaution.Render(" " + state + " ")
	case t.state == recounting:
		state = style.Accent.Render(state)
	case t.state > recounting:
		state = style.Quiet.Render(state)
	}
	if chosen {
		name = style.Key.Render("► ") + style.Strong.Render(name)
	} else {
		name = "  " + name
	}
	var bundle, batch, keyed, meter, pace, slips string
	if b := t.Bundle; b != nil {
		done := b.Opened
		if b.Second != nil {
			done = b.Second.Done
		}
		bundle, batch, keyed = fmt.Sprint(b.Number), style.Shorten(e.Batches[b.Batch].Name, c.batch), fmt.Sprintf("%d/%d", done, b.Size)
		meter = style.Meter(float64(done)/float64(b.Size), c.meter)
	}
	if t.Pace > 0 && t.state != finished {
		pace = wording.Number(int64(t.Pace))
	}
	if w := t.Work; w.Checked+w.Reread > 0 {
		slips = wording.Number(w.Misread + w.Slips)
	}
	return c.line(name, state, bundle, batch, keyed, meter, pace, wording.Number(t.Work.Opened+t.Work.Reread), slips)
}
