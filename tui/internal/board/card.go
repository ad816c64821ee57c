package board

import (
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A cardSize is how much room the card takes.
type cardSize int

const (
	compactCard cardSize = iota
	paddedCard           // with an empty line above and below its text
	signCard             // with the next ballot set like a sign
)

// card draws what matters most: the ballot to open, or why there is none.
func (b *Board) card(width int, size cardSize) []string {
	inner := width - style.BoxMargin
	var box style.Box
	var title string
	var lines []string
	switch s := b.Status; {
	case b.Alarm != nil:
		box, title, lines = style.FaultBox, b.Alarm.Title, style.Wrap(inner, b.Alarm.Paragraphs...)
	case s.Next != nil:
		box, title = b.nextBox()
		if size == signCard {
			lines = b.nextSign(inner)
		} else {
			lines = b.nextBallot(inner)
		}
	case s.Outcome != nil:
		box, title, lines = style.ResultBox, "RESULT: CERTAIN", b.verdict(inner, size)
	default:
		box, title = style.WaitBox, "WAITING: NOTHING IS DECIDED"
		lines = style.Wrap(inner, wording.Waiting(s), "The result depends on what is set aside.")
	}
	if b.Advice != "" {
		lines = append(lines, style.Each(style.Strong.Render, style.Wrap(inner, b.Advice))...)
	}
	if size > compactCard {
		lines = slices.Concat([]string{""}, lines, []string{""})
	}
	return box.Around(title, width, lines)
}

func (b *Board) nextBox() (style.Box, string) {
	box, title := style.NextBox, "OPEN NEXT"
	if b.Status.Next.NewBatch {
		box, title = style.FetchBox, ">>> NEW BATCH <<<  OPEN NEXT"
	}
	if b.Status.FullCount && b.Status.Outcome != nil {
		title += " (full count)"
	}
	return box, title
}

// ballotNote says what is unusual about the next ballot.
func (b *Board) ballotNote() string {
	var notes []string
	if weight := b.Status.Election.Batches[b.Status.Next.Batch].Weight; weight > 1 {
		notes = append(notes, "carries "+wording.Count(weight, "vote"))
	}
	if b.Status.Next.Chosen {
		notes = append(notes, "the clerk's choice")
	}
	return strings.Join(notes, ", ")
}

// nextBallot and nextSign style nothing in the box of a new batch: that box is
// filled, and a style inside it would end the fill.
func (b *Board) nextBallot(width int) []string {
	next := *b.Status.Next
	batch, ballot, note := b.Status.Election.Batches[next.Batch], wording.Ballot(next), b.ballotNote()
	name := style.Shorten(batch.Name, width-style.Width(ballot)-5)
	if next.NewBatch {
		name = "► " + name
	} else {
		name, ballot = " "+style.OnAccent.Render(" "+name+" "), style.Strong.Render(ballot)
	}
	location := "  " + style.Shorten(batch.Location, width-style.Width(note)-4)
	lines := []string{style.Spread(name, ballot, width), style.Spread(location, note, width)}
	if b.Mark != "" {
		lines = append(lines, "  "+b.Mark)
	}
	return lines
}

func (b *Board) nextSign(width int) []string {
	const margin = 6
	next := *b.Status.Next
	batch, ballot := b.Status.Election.Batches[next.Batch], wording.Ballot(next)
	name := style.Shorten(batch.Name, width-2*margin)
	sign := []string{"", "►►  " + name + "  ◄◄", ""}
	if !next.NewBatch {
		sign = band(style.OnAccent, name, max(style.Width(name)+2*margin, width/2))
		ballot = style.Strong.Render(ballot)
	}
	if note := b.ballotNote(); note != "" {
		ballot += ", " + note
	}
	lines := append(sign, style.Shorten(batch.Location, width), ballot)
	if b.Mark != "" {
		lines = append(lines, "", b.Mark)
	}
	for i, line := range lines {
		lines[i] = style.Centre(line, width)
	}
	return lines
}

// band sets text in the middle of three rows of colour.
func band(fill lipgloss.Style, text string, width int) []string {
	return style.Each(fill.Render, []string{style.Spaces(width), style.Centre(text, width), style.Spaces(width)})
}

func (b *Board) verdict(width int, size cardSize) []string {
	s := b.Status
	headline := wording.Outcome(s.Election, *s.Outcome)
	if s.Outcome.Kind == core.Tie && style.Width(headline) > 2*width {
		headline = "Tie between the " + wording.Count(len(s.Outcome.Candidates), "candidate") + " marked TIED"
	}
	lines := style.Each(style.Good.Render, style.Wrap(width, headline))
	if size == signCard && len(lines) == 1 {
		lines = append(band(style.OnGood, headline, width), "")
	}
	lines = append(lines, style.Wrap(width, wording.Proof(s), wording.Saving(s), wording.Extent(s))...)
	if b.Seal != "" {
		lines = append(lines, "Seal: "+style.Strong.Render(wording.Seal(b.Seal)))
	}
	return lines
}
