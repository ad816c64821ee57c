package board

import (
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// This file draws what was just keyed in large letters, for the person who read the ballot out.

const (
	keyedFrom  = 28 // the least rows of a column that has the frame
	paddedFrom = 32 // and of one where the frame has an empty line above and below its letters
)

// An echo is what the frame says.
type echo struct {
	title  string // says it exactly, in ordinary letters
	look   style.Style
	number string   // of the entry, so that the same vote twice is seen to be two
	texts  []string // for the large letters: the first that can be set is used
}

// keyed draws the frame if a ballot is asked for and the rows can be spared.
func (b *Board) keyed(width, height int, spare *budget) []string {
	rows := style.BannerRows
	if height >= paddedFrom && *spare >= style.BannerRows+boxBorder+2 {
		rows += 2
	}
	if b.Next == nil || height < keyedFrom || !spare.take(rows+boxBorder) {
		return nil
	}
	e, inner := b.echo(width), width-style.BoxMargin
	lines := e.banner(inner)
	lines = style.Rows(append(make([]string, (rows-len(lines))/2), lines...), rows)
	return style.PanelBox.Around(e.title, width, lines)
}

// banner prefers the first text, then the large size, and then having the number beside it.
func (e echo) banner(width int) []string {
	for _, text := range e.texts {
		for _, large := range []bool{true, false} {
			letters := style.Banner(text, large)
			if letters == nil || style.Widest(letters...) > width {
				continue
			}
			letters = style.Each(e.look.Render, letters)
			number := style.Banner(e.number, false)
			if room := width - style.Widest(number...); e.number != "" && style.Widest(letters...)+4 <= room {
				return style.Beside(letters, room, append(make([]string, (len(letters)-len(number))/2), style.Each(style.Quiet.Render, number)...))
			}
			return letters
		}
	}
	return nil
}

// echo never shows an earlier vote after a key that did not record one.
func (b *Board) echo(width int) echo {
	if b.Alarm != nil {
		return echo{title: "Entry has stopped", look: style.Bad, texts: []string{"STOP"}}
	} else if b.Notice.Level == style.Refused {
		return echo{title: "The last key did nothing", look: style.Bad, texts: []string{"REFUSED"}}
	}
	if b.Draft != nil && !b.Draft.Empty() {
		contest, v := b.Draft.Latest()
		if contest == nil {
			return echo{title: "Being keyed"}
		}
		return echo{title: "Being keyed, not yet recorded: " + contest.VoteName(v), look: style.Accent, texts: namesOf(contest, v, width)}
	}
	if b.Last != nil && b.Last.Kind == sessions.Undo {
		return echo{title: "Just undone", look: style.Bad, texts: []string{"UNDONE"}}
	}
	at := slices.IndexFunc(b.Recent, func(r *sessions.Record) bool { return r.Kind != sessions.Take })
	if at < 0 {
		return echo{title: "Nothing is keyed yet"}
	}
	r := b.Recent[at]
	e := echo{title: "Just keyed: " + wording.Brief(b.Election, r), look: style.Strong}
	if r.Kind == sessions.Vote || r.Kind == sessions.Stack {
		e.number = fmt.Sprint("#", r.Entry)
	} else if r.Kind == sessions.Recount {
		e.number = fmt.Sprint(r.Place)
	}
	switch ballots := sessions.Ballots(r.Piles); {
	case r.Kind == sessions.Skip:
		e.texts = []string{"SET ASIDE"}
	case e.number == "" || ballots == 0:
		e.title = "Just done: " + wording.Brief(b.Election, r)
	case ballots > 1:
		e.texts = []string{"STACK OF " + wording.Number(ballots)}
	case b.Contests == nil && b.Election.Rule.OneMark():
		if e.texts = namesOf(b.Election, r.Piles[0].Vote, width); r.Piles[0].Vote >= 0 {
			e.look = style.Candidate(r.Piles[0].Vote)
		}
	default:
		e.texts = []string{wording.Piles(b.Election, r.Piles), "RECORDED"}
	}
	return e
}

// namesOf returns a vote's name, ever shorter but still unlike the others. Last is the candidate's
// number on the paper, for a script that the large letters lack.
func namesOf(e *core.Election, v core.Vote, width int) []string {
	names := []string{e.VoteName(v)}
	if v < 0 {
		return names
	}
	for _, letterWidth := range []int{5, 6} { // usual and widest, at the small size
		letters := (width - style.BoxMargin) / letterWidth
		if style.Width(names[0]) > letters {
			names = append(names, style.ShortenAll(e.CandidateNames(), letters)[v])
		}
	}
	return append(names, fmt.Sprint("NO. ", v+1))
}
