package board

import (
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/look"
	"github.com/ballotroom/ballotroom/tui/internal/words"
)

// card draws what matters most: the ballot to open, or why there is none. A tall
// card has air above and below its text.
func (b *Board) card(width int, tall bool) []string {
	inner := width - look.BoxMargin
	var box look.Box
	var title string
	var lines []string
	switch s := b.Status; {
	case b.Alarm != nil:
		box, title, lines = look.FaultBox, b.Alarm.Title, look.Wrap(inner, b.Alarm.Paragraphs...)
	case s.Next != nil:
		box, title, lines = b.nextCard(inner)
	case s.Outcome != nil:
		box, title, lines = look.ResultBox, "RESULT: CERTAIN", b.verdictCard(inner)
	default:
		box, title = look.WaitBox, "WAITING: NOTHING IS DECIDED"
		lines = look.Wrap(inner, words.Waiting(s), "The result depends on what is set aside.")
	}
	if b.Status.Next == nil && b.Advice != "" {
		lines = append(lines, look.Wrap(inner, b.Advice)...)
	}
	if tall {
		lines = slices.Concat([]string{""}, lines, []string{""})
	}
	return box.Around(title, width, lines)
}

func (b *Board) nextCard(width int) (look.Box, string, []string) {
	s := b.Status
	batch := s.Election.Batches[s.Next.Batch]
	ballot := words.Ballot(*s.Next)

	var notes []string
	if batch.Weight > 1 {
		notes = append(notes, "carries "+words.Count(batch.Weight, "vote"))
	}
	if s.Next.Chosen {
		notes = append(notes, "the clerk's choice")
	}
	note := strings.Join(notes, ", ")
	name := look.Shorten(batch.Name, width-look.Width(ballot)-4)
	location := look.Shorten(batch.Location, width-look.Width(note)-4)

	box, title := look.NextBox, "OPEN NEXT"
	if s.Next.NewBatch {
		// The box is filled, and a style inside it would end the fill.
		box, title = look.FetchBox, ">>> NEW BATCH <<<  OPEN NEXT"
		name = "► " + name
	} else {
		name, ballot = look.OnAccent.Render(" "+name+" "), look.Strong.Render(ballot)
	}
	if s.FullCount && s.Outcome != nil {
		title += " (full count)"
	}
	indent := look.Spaces(1)
	if s.Next.NewBatch {
		indent = look.Spaces(2)
	}
	lines := []string{look.Spread(name, ballot, width), look.Spread(indent+location, note, width)}
	if b.Mark != "" {
		lines = append(lines, indent+b.Mark)
	}
	return box, title, lines
}

func (b *Board) verdictCard(width int) []string {
	s := b.Status
	headline := words.Outcome(s.Election, *s.Outcome)
	if s.Outcome.Kind == core.Tie && look.Width(headline) > 2*width {
		headline = "Tie between the " + words.Count(len(s.Outcome.Candidates), "candidate") + " marked TIED"
	}
	lines := look.Each(look.Good.Render, look.Wrap(width, headline))
	lines = append(lines, look.Wrap(width, words.Proof(s), words.Saving(s), words.Extent(s))...)
	if b.Seal != "" {
		lines = append(lines, "Seal: "+look.Strong.Render(words.Seal(b.Seal)))
	}
	return lines
}
