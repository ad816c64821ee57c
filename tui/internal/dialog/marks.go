package dialog

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/draft"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// A paper asks for the marks, the ranking or the contests of one ballot, with the keys of the count screen.
type paper struct {
	title    string
	election *core.Election
	ballot   *draft.Paper
	done     func(core.Marking) Result
	page     int
}

func newPaper(title string, s sessions.Snapshot, on core.ContestSet, done func(core.Marking) Result) *paper {
	return &paper{title: title, election: s.Election, ballot: draft.NewPaper(s.Election, on, s.AsPrinted), done: done}
}

func (p *paper) Press(key input.Key) Result {
	switch {
	case p.ballot.Takes(key):
		return Result{Refusal: p.ballot.Press(key)}
	case acceptKey.Has(key):
		m, refusal := p.ballot.End()
		if refusal != "" {
			return Result{Refusal: refusal}
		}
		return p.done(m)
	case draft.Keys.Find.Has(key):
		return Result{Next: within(p, findMark(p.ballot.Question(), func(v core.Vote) Result {
			if refusal := p.ballot.Add(v); refusal != "" {
				return Result{Refusal: refusal}
			}
			return Result{Next: p}
		}))}
	case pageDownKey.Has(key):
		p.page++
		return Result{}
	case closeKey.Has(key):
		return Result{Close: true}
	}
	return Result{Refusal: "Key the ballot's marks, then Enter; / finds a name."}
}

func (p *paper) View(width, height int) []string {
	inner := width - style.BoxMargin
	lines := []string{style.Strong.Render(p.ballot.Line(inner))}
	remark := p.ballot.Remark().Lines(inner)
	if halt := p.ballot.Halted(); halt != nil {
		remark = style.Wrap(inner, halt.Advice())
	} else if p.election.Contests != nil && len(remark) == 0 {
		remark = []string{style.Shorten(p.ballot.String(), inner)}
	}
	lines = append(lines, style.Rows(remark, max(len(remark), 1))...)
	keys := board.KeyList(p.ballot, p.page, inner, height-border-len(lines))
	return style.DialogBox.Around(p.title, width, slices.Concat(lines, keys))
}

func (p *paper) Hints() []keymap.Binding {
	return slices.Concat([]keymap.Binding{acceptKey}, p.ballot.Hints(), []keymap.Binding{closeKey})
}

func (p *paper) SignEffect(key input.Key) string { return p.ballot.SignEffect(key) }

// An inner dialog goes back to the one that opened it, so that closing it loses nothing there.
type inner struct {
	Dialog
	outer Dialog
}

func within(outer, d Dialog) Dialog { return &inner{d, outer} }

func (d *inner) Press(key input.Key) Result {
	switch result := d.Dialog.Press(key); {
	case result.Close:
		return Result{Next: d.outer}
	case result.Next != nil && result.Next != d.outer:
		d.Dialog = result.Next
		return Result{}
	default:
		return result
	}
}
