package board

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A cardSize is how much room the card takes.
type cardSize int

const (
	leastCard cardSize = iota // a verdict leaves out what it saved
	compactCard
	paddedCard // with an empty line above and below its text
	bandCard   // with a verdict set on a band of colour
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
		f := b.nextFace()
		f.draft = b.draftLine(inner-2, f.filled)
		box, title, lines = f.box, f.title, f.lines(inner)
	case s.Outcome != nil:
		box, title, lines = style.ResultBox, "RESULT: CERTAIN", b.verdict(inner, size)
	default:
		title, lines = b.idle()
		box, lines = style.WaitBox, style.Wrap(inner, lines...)
	}
	if b.Urgent != "" {
		lines = append(style.Each(style.Caution.Render, style.Wrap(inner, b.Urgent)), lines...)
	}
	if b.Draft != nil && b.Next == nil && b.Alarm == nil {
		lines = slices.Insert(lines, 0, b.draftLine(inner, false))
	}
	if b.Advice != "" {
		lines = append(lines, style.Each(style.Strong.Render, style.Wrap(inner, b.Advice))...)
	}
	if size > compactCard {
		lines = slices.Concat([]string{""}, lines, []string{""})
	}
	return box.Around(title, width, lines)
}

// A face is what the card says of the next ballot.
type face struct {
	box    style.Box
	filled bool // the box has a ground, which a style inside it would end
	title  string

	name, location string // of the batch or bundle
	ballot, note   string
	task           string // what to do with the paper, or ""
	mark           string
	draft          string // what has been keyed of it, or "" where one key is a vote
}

func (b *Board) draftLine(width int, plain bool) string {
	switch {
	case b.Draft == nil:
		return ""
	case plain, b.Draft.Empty():
		return b.Draft.Line(width)
	}
	return style.Key.Render(b.Draft.Line(width))
}

func (b *Board) nextFace() face {
	next := *b.Status.Next
	batch := b.Status.Election.Batches[next.Batch]
	f := face{box: style.NextBox, title: "OPEN NEXT", name: batch.Name, location: batch.Location, ballot: wording.Ballot(next)}
	switch {
	case next.Bundle > 0:
		f = b.bundleFace()
	case next.NewBatch:
		f.box, f.filled, f.title = style.FetchBox, true, ">>> NEW BOX <<<  OPEN NEXT"
	}
	if b.Status.FullCount && b.Status.Outcome != nil {
		f.title += " (full count)"
	}
	f.note, f.mark = b.ballotNote(), b.Mark
	return f
}

// ballotNote says what is unusual about the next ballot.
func (b *Board) ballotNote() string {
	var notes []string
	e := b.Status.Election
	if weight := e.Batches[b.Status.Next.Batch].Weight; weight > 1 || e.Unit.One() > 1 {
		notes = append(notes, "carries "+wording.Weighed(e, weight, "vote"))
	}
	if on := b.Asked(); on != e.AllContests() {
		notes = append(notes, fmt.Sprintf("ONLY %d of the %d contests", on.Len(), len(e.Contests)))
	}
	if b.Status.Next.Chosen {
		notes = append(notes, "the clerk's choice")
	}
	return strings.Join(notes, ", ")
}

func (f face) lines(width int) []string {
	name, ballot := style.Shorten(f.name, width-style.Width(f.ballot)-5), f.ballot
	if f.filled {
		name = "► " + name
	} else {
		name, ballot = " "+f.ground().Render(" "+name+" "), style.Strong.Render(ballot)
	}
	location := "  " + style.Shorten(f.location, width-style.Width(f.note)-4)
	lines := []string{style.Spread(name, ballot, width), style.Spread(location, f.note, width)}
	if f.task != "" {
		lines = append(lines, style.Spaces(min(2, width-style.Width(f.task)))+f.task)
	}
	if f.mark != "" {
		lines = append(lines, "  "+f.mark)
	}
	if f.draft != "" {
		lines = append(lines, "  "+f.draft)
	}
	return lines
}

// ground is the style of the name in a box that is not filled.
func (f face) ground() style.Style {
	if f.box.Border == hatched {
		return style.OnTag
	}
	return style.OnAccent
}

// band sets text in the middle of three rows of colour.
func band(fill style.Style, text string, width int) []string {
	return style.Each(fill.Render, []string{style.Spaces(width), style.Centre(text, width), style.Spaces(width)})
}

func (b *Board) verdict(width int, size cardSize) []string {
	s := b.Status
	headline := wording.Outcome(s.Election, *s.Outcome)
	var proof []string
	if s.Outcome.Kind == core.Contests { // each is stated below the card
		headline = wording.Certain(s)
	} else {
		proof = style.Wrap(width, wording.Proof(s))
	}
	if s.Outcome.Kind == core.Tie && style.Width(headline) > 2*width {
		headline = "Tie between the " + wording.Count(len(s.Outcome.Candidates), "candidate") + " marked TIED"
		if n := len(s.Outcome.Elected); n > 0 {
			headline = wording.Count(n, "seat") + " filled. " + headline
		}
	}
	lines := style.Each(style.Good.Render, style.Wrap(width, headline))
	if size == bandCard && len(lines) == 1 {
		lines = append(band(style.OnGood, headline, width), "")
	}
	lines = slices.Concat(lines, Caveats(s, width), proof, style.Wrap(width, wording.Survives(s)))
	if size > leastCard {
		lines = append(lines, style.Wrap(width, wording.Saving(s))...)
	}
	lines = append(lines, style.Wrap(width, wording.Extent(s))...)
	if b.Seal != "" {
		lines = append(lines, "Seal: "+style.Strong.Render(wording.Seal(b.Seal)))
	}
	return lines
}

// Caveats draws whatever qualifies a verdict. They stand right under it, where no layout cuts them.
func Caveats(s sessions.Status, width int) (lines []string) {
	for _, caveat := range wording.Caveats(s) {
		lines = append(lines, style.Each(style.Caution.Render, style.Wrap(width, "! "+caveat))...)
	}
	return lines
}
