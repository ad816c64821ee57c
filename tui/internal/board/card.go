package board

import (
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/look"
	"github.com/ballotroom/ballotroom/tui/internal/words"
)

// A cardSize is how much room the card takes.
type cardSize int

const (
	tight cardSize = iota
	airy           // with an empty line above and below its text
	grand          // with the next ballot set like a sign
)

// card draws what matters most: the ballot to open, or why there is none.
func (b *Board) card(width int, size cardSize) []string {
	inner := width - look.BoxMargin
	var box look.Box
	var title string
	var lines []string
	switch s := b.Status; {
	case b.Alarm != nil:
		box, title, lines = look.FaultBox, b.Alarm.Title, look.Wrap(inner, b.Alarm.Paragraphs...)
	case s.Next != nil:
		box, title = b.nextBox()
		if size == grand {
			lines = b.nextSign(inner)
		} else {
			lines = b.nextBallot(inner)
		}
	case s.Outcome != nil:
		box, title, lines = look.ResultBox, "RESULT: CERTAIN", b.verdict(inner, size)
	default:
		box, title = look.WaitBox, "WAITING: NOTHING IS DECIDED"
		lines = look.Wrap(inner, words.Waiting(s), "The result depends on what is set aside.")
	}
	if b.Advice != "" {
		lines = append(lines, look.Each(look.Strong.Render, look.Wrap(inner, b.Advice))...)
	}
	if size > tight {
		lines = slices.Concat([]string{""}, lines, []string{""})
	}
	return box.Around(title, width, lines)
}

func (b *Board) nextBox() (look.Box, string) {
	box, title := look.NextBox, "OPEN NEXT"
	if b.Status.Next.NewBatch {
		box, title = look.FetchBox, ">>> NEW BATCH <<<  OPEN NEXT"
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
		notes = append(notes, "carries "+words.Count(weight, "vote"))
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
	batch, ballot, note := b.Status.Election.Batches[next.Batch], words.Ballot(next), b.ballotNote()
	name := look.Shorten(batch.Name, width-look.Width(ballot)-5)
	if next.NewBatch {
		name = "► " + name
	} else {
		name, ballot = " "+look.OnAccent.Render(" "+name+" "), look.Strong.Render(ballot)
	}
	location := "  " + look.Shorten(batch.Location, width-look.Width(note)-4)
	lines := []string{look.Spread(name, ballot, width), look.Spread(location, note, width)}
	if b.Mark != "" {
		lines = append(lines, "  "+b.Mark)
	}
	return lines
}

func (b *Board) nextSign(width int) []string {
	const margin = 6
	next := *b.Status.Next
	batch, ballot := b.Status.Election.Batches[next.Batch], words.Ballot(next)
	name := look.Shorten(batch.Name, width-2*margin)
	sign := []string{"", "►►  " + name + "  ◄◄", ""}
	if !next.NewBatch {
		sign = band(look.OnAccent, name, max(look.Width(name)+2*margin, width/2))
		ballot = look.Strong.Render(ballot)
	}
	if note := b.ballotNote(); note != "" {
		ballot += ", " + note
	}
	lines := append(sign, look.Shorten(batch.Location, width), ballot)
	if b.Mark != "" {
		lines = append(lines, "", b.Mark)
	}
	for i, line := range lines {
		lines[i] = look.Centre(line, width)
	}
	return lines
}

// band sets text in the middle of three rows of colour.
func band(style lipgloss.Style, text string, width int) []string {
	return look.Each(style.Render, []string{look.Spaces(width), look.Centre(text, width), look.Spaces(width)})
}

func (b *Board) verdict(width int, size cardSize) []string {
	s := b.Status
	headline := words.Outcome(s.Election, *s.Outcome)
	if s.Outcome.Kind == core.Tie && look.Width(headline) > 2*width {
		headline = "Tie between the " + words.Count(len(s.Outcome.Candidates), "candidate") + " marked TIED"
	}
	lines := look.Each(look.Good.Render, look.Wrap(width, headline))
	if size == grand && len(lines) == 1 {
		lines = append(band(look.OnGood, headline, width), "")
	}
	lines = append(lines, look.Wrap(width, words.Proof(s), words.Saving(s), words.Extent(s))...)
	if b.Seal != "" {
		lines = append(lines, "Seal: "+look.Strong.Render(words.Seal(b.Seal)))
	}
	return lines
}
