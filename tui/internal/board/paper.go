package board

import (
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// This file draws a paper that has several contests: the keys of the contest in hand where a
// single contest has its tallies, and under them a line for each contest.

// leastContests is the fewest lines that the list of contests scrolls in.
const leastContests = 4

// paper lays out the first column. The keys get the same rows for every contest, so that
// nothing moves while a paper is keyed. The progress gives way first, and then the list scrolls.
func (b *Board) paper(width, height int, panels []Panel, filler func(width, rows int) []string) []string {
	card := b.card(width, compactCard)
	notice := style.Indent(2, b.Notice.Lines(width-2)...)
	notice = style.Rows(notice, max(len(notice), 1))
	spare := budget(height - len(card) - len(notice))
	listed, keyRows, talliedRows := len(b.Contests), 0, 0
	if b.Draft != nil {
		for _, contest := range b.Contests {
			t := &tallies{status: contest, width: width}
			keyRows = max(keyRows, ceilDiv(t.candidates(), (&tallies{hidden: true, width: width}).mostColumns())+1)
			talliedRows = max(talliedRows, t.listRows())
		}
	} else {
		listed = len(b.contestLines(width))
	}
	keyRows = min(keyRows, max(int(spare)-min(listed, leastContests), 2))
	spare -= budget(keyRows + listed)
	if b.Outcome != nil && b.Next == nil {
		panels = append(slices.Clip(panels), TextPanel("Proofs", 1, wording.Proofs(b.Status)...))
	}
	panelRows := fit(width, panels, &spare)
	if short := min(-int(spare), listed-2); short > 0 {
		listed, spare = listed-short, spare+budget(short)
	}

	var summary []string
	if s := b.Status; s.Apparent != nil || s.Sample != nil || s.Quorum == core.QuorumOpen || s.Next != nil && s.Next.Second {
		if why := b.raceSummary(width); spare.take(len(why)) {
			summary = why
		}
	}
	progress := b.progress(width, false)
	progress = progress[:min(len(progress), max(int(spare), 0))]
	spare -= budget(len(progress))
	keyed := b.keyed(width, height, &spare)
	tallied := b.Draft != nil && spare.take(talliedRows-keyRows)
	var keys []string
	if b.Draft != nil {
		if tallied {
			keyRows = talliedRows
		}
		keys = append(style.Rows(b.keys(width, keyRows, tallied), keyRows), spare.gap()...)
	}
	afterList := spare.gap()
	growPanels(width, panels, panelRows, &spare)
	if b.Draft == nil && !b.HideTallies && spare.take(b.RaceRows()-listed) {
		listed = b.RaceRows()
	}
	list := b.races(width, listed, "PgDn shows more.")
	if padded := b.card(width, paddedCard); spare.take(len(padded) - len(card)) {
		card = padded
	}
	lines := slices.Concat(card, keyed, notice, keys, list, afterList, summary, progress, stack(width, panels, panelRows))
	if rows := height - len(lines) - boxBorder - 1; rows >= 3 {
		lines = slices.Concat(lines, []string{""}, filler(width, rows))
	}
	return lines
}

// keys draws the keys of the contest in hand, with its tallies if there are rows for those.
func (b *Board) keys(width, rows int, tallied bool) []string {
	inHand, contest := b.Draft.InHand()
	if inHand == nil {
		return []string{style.Key.Render("  [Enter]") + " records this paper"}
	}
	t := &tallies{status: b.Contests[contest], draft: inHand, page: b.Page, width: width, hidden: b.HideTallies || !tallied}
	t.fit(rows)
	return t.lines()
}

// races draws every contest in at most so many rows: in full if they fit, or else in a line each.
// Those lines follow the contest in hand, or are paged.
func (b *Board) races(width, rows int, howToSeeMore string) (lines []string) {
	if b.Draft == nil && !b.HideTallies && rows >= b.RaceRows() {
		for _, contest := range b.Contests {
			one := &Board{Snapshot: sessions.Snapshot{Status: contest}}
			heading := style.Strong.Render(style.Shorten(contest.Election.Title, width/2)) + "  "
			if contest.Outcome != nil {
				heading += style.Good.Render(style.Shorten(b.race(contest, width), width-style.Width(heading)-2))
			} else if contest.Call != nil {
				heading += style.OnCall.Render(style.Shorten(b.race(contest, width), width-style.Width(heading)-2))
			}
			lines = slices.Concat(lines, []string{"  " + heading}, style.Indent(4, one.Race(width-4, one.RaceRows())...))
		}
		return lines
	}
	if lines = b.contestLines(width); len(lines) <= rows {
		return lines
	}
	rows = max(rows-1, 1)
	from := b.Page % ceilDiv(len(lines), rows) * rows
	if b.Draft != nil {
		_, inHand := b.Draft.InHand()
		from, _ = style.Window(inHand, len(lines), rows)
		howToSeeMore = "The list follows your keys."
	}
	to := min(from+rows, len(lines))
	note := style.Clip(wording.Certain(b.Status)+". "+howToSeeMore, width-2)
	return append(style.Rows(slices.Clone(lines[from:to]), rows), "  "+style.Quiet.Render(note))
}

// contestLines gives each contest's name, what is keyed for it, and how its race stands. Where
// nothing is being keyed, a long verdict takes more lines.
func (b *Board) contestLines(width int) (lines []string) {
	names := b.Election.ContestNames(b.Election.AllContests())
	nameWidth, keyedWidth := min(style.Widest(names...), width*2/5), 0
	if b.Draft != nil {
		keyedWidth = (width-nameWidth)*2/5 - 2
	}
	for i, name := range style.ShortenAll(names, nameWidth) {
		line := "  " + style.Pad(name, nameWidth) + "  "
		if b.Draft != nil {
			line = b.keyedLine(i, style.Pad(name, nameWidth), keyedWidth) + "  "
		}
		contest, room := b.Contests[i], width-style.Width(line)
		race, look := []string{style.Shorten(b.race(contest, room), room)}, style.Quiet
		if contest.Outcome != nil {
			if look = style.Good; b.Draft == nil {
				race = style.Wrap(room, b.race(contest, room))
			}
		} else if contest.Call != nil {
			look = style.Strong
		}
		for _, text := range race {
			lines, line = append(lines, line+look.Render(text)), style.Spaces(width-room)
		}
	}
	return lines
}

// keyedLine draws a contest's name and what has been keyed for it on this paper.
func (b *Board) keyedLine(contest int, name string, width int) string {
	keyed := style.Pad(style.Shorten(b.Draft.Keyed(contest), width), width)
	switch inHand, at := b.Draft.InHand(); {
	case !b.Draft.On().Has(contest):
		return style.Quiet.Render("  " + name + "  " + style.Pad(style.Clip("not on this paper", width), width))
	case inHand != nil && at == contest:
		return style.Key.Render("► ") + style.OnAccent.Render(name+"  "+keyed)
	}
	return "  " + name + "  " + style.Key.Render(keyed)
}

// race says in a few words how a contest stands: its verdict, or as many leaders as fit.
func (b *Board) race(contest sessions.Status, width int) string {
	switch blind := b.Next != nil && b.Next.Second; {
	case contest.Outcome != nil && blind && b.HideTallies:
		return "CERTAIN"
	case contest.Outcome != nil:
		outcome := wording.Outcome(contest.Election, *contest.Outcome)
		if b.Draft != nil { // the line is short, and the names matter most
			outcome = strings.TrimPrefix(outcome, "No majority: ")
		}
		return "CERTAIN: " + outcome
	case contest.Call != nil && !(blind && b.HideTallies):
		return "Called, risk " + b.Election.Risk.String() + ": " + wording.Call(contest.Election, *contest.Call)
	case b.HideTallies:
		return "open"
	}
	label, leaders := "", wording.Leaders(contest)
	if contest.Phase == core.Checking || contest.Phase == core.Blocked {
		label, _ = wording.Phase(contest)
		label += ": "
	}
	for more := ""; ; leaders, more = leaders[:len(leaders)-1], ", …" {
		if text := label + strings.Join(leaders, ", ") + more; style.Width(text) <= width || len(leaders) == 1 {
			return text
		}
	}
}
