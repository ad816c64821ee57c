// Package board draws the count screen: the next ballot, the tallies and the
// progress. A live count, a demo, the tour and a replay all use it. It holds no
// state and takes no keys.
package board

import (
	"slices"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/draft"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A Board is everything that is on the screen.
type Board struct {
	sessions.Snapshot // its seal is shown with a verdict, unless it is ""

	Tag    string // shown before the title, such as REPLAY
	Mark   string // a last line for the card: what a simulated ballot says
	Advice string // a last line for a card that asks for no ballot: what to do
	Urgent string // a first line for that card: what must not be missed
	Notice style.Notice
	Page   int // of candidates or contests, where they do not all fit; from 0, and it wraps round

	HideTallies bool // the keys and the progress are shown, and nothing of the race
	Resting     bool // the table has given back its bundle
	Past        bool // the moment is a recorded one, so nobody is waiting at this screen

	// Draft, if set, is the ballot being keyed: the card has a line for it, and its marks
	// stand beside the keys.
	Draft *draft.Paper

	// Alarm, if set, takes the place of the card.
	Alarm *Alarm
	// Dialog, if set, takes the place of the tallies.
	Dialog func(width, height int) []string
	Panels []Panel
	Footer []string

	hasSide bool // the second column lists the entries
}

// An Alarm is a reason why entry has stopped.
type Alarm struct {
	Title      string
	Paragraphs []string
}

const (
	sideFrom  = 118 // the least width that has room for a second column
	boxBorder = 2
)

// Lines draws the board in so many columns and rows.
func (b *Board) Lines(width, height int) []string {
	rows := height - 1 - len(b.Footer)
	if b.Transfers != nil {
		b.Panels = append(slices.Clip(b.Panels), stagesPanel(b.Status))
	}
	var body []string
	if b.hasSide = Wide(width); b.hasSide {
		side, filler := sideWidth(width), b.batchesBox
		if !b.Past { // a clerk has no use for the other boxes
			filler = func(int, int) []string { return nil }
		}
		body = style.Beside(b.main(width-side-2, rows, nil, filler), width-side, b.side(side, rows))
	} else {
		body = b.main(width, rows, b.Panels, b.historyBox)
	}
	return style.Page(height, append([]string{b.Title(width)}, body...), b.Footer...)
}

// Wide reports whether panels go beside the tallies at this width.
func Wide(width int) bool { return width >= sideFrom }

func sideWidth(width int) int { return width * 36 / 100 }

// CardWidth returns the room for [Board.Mark] on a board so wide.
func CardWidth(width int) int {
	if Wide(width) {
		width -= sideWidth(width) + 2
	}
	return width - style.BoxMargin - 2
}

// Title draws the top line.
func (b *Board) Title(width int) string {
	var tags []string
	if b.Header.Practice != nil {
		tags = append(tags, "PRACTICE")
	}
	if b.Table != "" {
		tags = append(tags, style.Shorten(b.Table, width/4))
	}
	if b.Next != nil && b.Next.Second {
		tags = append(tags, "SECOND COUNT")
	}
	if b.Tag != "" {
		tags = append(tags, b.Tag)
	}
	detail := "ballotroom"
	if b.Table != "" {
		detail = "" // the sign of life stands there
	}
	if b.Status.Clerk != "" && b.Status.Clerk != b.Table {
		detail = "Clerk: " + b.Status.Clerk
	}
	return b.TitleWith(width, detail, tags...)
}

// TitleWith draws a top line that also says how a second copy stands.
func (b *Board) TitleWith(width int, detail string, tags ...string) string {
	if wording.CopyInTrouble(b.Copy) {
		tags = append(tags, "COPY "+wording.CopyBrief(*b.Copy))
	} else if b.Copy != nil {
		detail = "copy ok · " + detail
	}
	return style.TitleBar(width, b.Status.Election.Title, detail, tags...)
}

// A budget hands out the rows that are left once the essentials have theirs.
type budget int

func (b *budget) take(rows int) bool {
	if rows > int(*b) {
		return false
	}
	*b -= budget(rows)
	return true
}

// gap returns an empty line, if there is room for one.
func (b *budget) gap() []string {
	if b.take(1) {
		return []string{""}
	}
	return nil
}

// main lays out the first column. The card, the tallies and the summary get their rows
// first. Gaps, headings and a larger card follow, most useful first, while rows remain,
// and the filler box gets the rest. A long notice takes its extra rows from the parts
// below it, so that nothing above it moves when one comes or goes.
func (b *Board) main(width, height int, panels []Panel, filler func(width, rows int) []string) []string {
	card := b.card(width, compactCard)
	notice := style.Indent(2, b.Notice.Lines(width-2)...)
	spare := budget(height - len(card) - 1)
	grow := func(size cardSize) {
		if spare <= 0 {
			return
		}
		if larger := b.card(width, size); spare.take(len(larger) - len(card)) {
			card = larger
		}
	}
	if b.Dialog != nil {
		const leastDialog, roomyDialog = 7, 16
		notice = style.Rows(notice, max(len(notice), 1))
		spare -= budget(len(notice) - 1 + leastDialog)
		below := stack(width, panels, fit(width, panels, &spare))
		if spare > roomyDialog {
			grow(paddedCard)
		}
		rows := max(int(spare), 0) + leastDialog
		return slices.Concat(card, notice, style.Rows(b.Dialog(width, rows), rows), below)
	}

	if b.Contests != nil {
		return b.paper(width, height, panels, filler)
	}
	tallies := b.tallies(width)
	race := b.raceSummary(width)
	summaryRows := budget(len(race) + progressRows)
	spare -= summaryRows + budget(tallies.leastRows())
	panelRows := fit(width, panels, &spare)
	if spare+summaryRows < 0 && b.Outcome != nil {
		least := b.card(width, leastCard)
		spare, card = spare+budget(len(card)-len(least)), least
	}
	if spare < 0 && tallies.candidates() <= alwaysListed {
		spare = min(spare+summaryRows, 0) // the summary gives way, rather than a short list
	}
	var borrowed budget
	if spare < 0 && tallies.candidates() > alwaysListed && !b.Status.Election.Rule.OneMark() {
		borrowed = min(-spare, progressRows) // and the progress does, so that keys need no paging
	}
	spare += borrowed + budget(tallies.leastRows())
	if short := budget(tallies.listRows()) - spare; tallies.ranked() && short > 0 && short <= progressRows-borrowed {
		spare += short // or so that the rounds are a table
	}
	spare -= budget(tallies.fit(int(spare)))

	if tallies.ranked() && !tallies.isList() {
		race = b.withLastRound(race, width, &spare)
	}

	keyed := b.keyed(width, height, &spare)
	afterTallies := spare.gap()
	growPanels(width, panels, panelRows, &spare)
	tallies.heading = tallies.isList() && !tallies.ranked() && spare.take(1)
	grow(paddedCard)
	noticeRows := 1 + len(spare.gap())
	summary := append(race, b.progress(width, spare.take(1))...)
	top := spare.gap()
	if height >= keyedFrom {
		grow(bandCard)
	}
	beforePanels := spare.gap()
	tallies.spaced = tallies.isList() && spare.take(len(b.Status.Standings))

	lines := slices.Concat(top, card, keyed, style.Rows(notice, max(noticeRows, len(notice))), tallies.lines())
	below := stack(width, panels, panelRows)
	if b.Next == nil && len(lines)+len(below) > height && len(below) > 0 {
		lines = slices.Concat(card, notice) // no key is wanted, so the panel matters more
	}
	lines = slices.Concat(lines, squeeze(slices.Concat(afterTallies, summary, beforePanels), height-len(lines)-len(below)), below)
	if rows := height - len(lines) - boxBorder - 1; rows >= 3 {
		lines = append(lines, filler(width, rows)...)
	}
	return lines
}

// squeeze makes lines fit in so many rows: the empty ones go first, then the last.
func squeeze(lines []string, rows int) []string {
	if len(lines) > rows {
		lines = slices.DeleteFunc(lines, func(line string) bool { return line == "" })
	}
	return lines[:min(len(lines), max(rows, 0))]
}

// side lays out the second column: the panels, then the history.
func (b *Board) side(width, height int) []string {
	spare := budget(height - 2)
	rows := fit(width, b.Panels, &spare)
	growPanels(width, b.Panels, rows, &spare)
	lines := append([]string{""}, stack(width, b.Panels, rows)...)
	if rows := int(spare) - boxBorder; rows >= 1 {
		lines = append(lines, b.historyBox(width, rows)...)
	}
	return lines
}
