package desk

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/dialog"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// An Opening is the screen that shows what is about to be counted, and waits for Enter.
type Opening struct {
	screen.NoticeBar
	Desk    *Desk         // whose count it is
	Notices []string      // for the clerk to read before starting
	Lead    string        // a first paragraph, such as what a practice count is for
	Resumed bool          // something has been recorded already
	Then    screen.Screen // shown after Enter

	text screen.Scroll
}

// figuresKey opens the day's figures. The desk records them, as it does any other event.
var figuresKey = keymap.Keys('=', '+').Hint("=", "box sizes and voters")

// Press implements [screen.Screen].
func (o *Opening) Press(p input.Press) screen.Reply {
	o.ClearNotice()
	switch d := o.Desk; {
	case d.InDialog() || d.Failed():
		return o.pressInFigures(p)
	case Keys.Enter.Has(p.Key) && d.shown.AwaitsSeed():
		d.dialog = dialog.Seed()
		return screen.Reply{}
	case Keys.Enter.Has(p.Key):
		d.ClearNotice()
		return screen.Reply{Next: o.Then}
	case Keys.Quit.Has(p.Key):
		return screen.Reply{Leave: true}
	case figuresKey.Has(p.Key) && d.shown.Header.Practice == nil:
		d.dialog = dialog.Figures(d.shown, d.count.Ledger(), 0)
		return screen.Reply{}
	case o.text.Press(p.Key):
		return screen.Reply{}
	}
	return o.Refuse("The count has not started, so nothing was recorded. Press Enter.")
}

// pressInFigures returns to the list of figures after each one that is recorded. The answer about
// the seed starts the count.
func (o *Opening) pressInFigures(p input.Press) screen.Reply {
	d, events := o.Desk, o.Desk.shown.Events
	reply := d.Press(p)
	if d.shown.Events > events && !d.Failed() {
		if d.last.Kind == sessions.Seed || d.last.Kind == sessions.EndDraws {
			return screen.Reply{Next: o.Then}
		}
		d.dialog = dialog.Figures(d.shown, d.count.Ledger(), dialog.FigureAfter(d.shown.Election, d.last.Event))
	}
	if d.InDialog() {
		o.Notice = d.Notice
	}
	return reply
}

// View implements [screen.Screen].
func (o *Opening) View(width, height int) []string {
	d := o.Desk
	if d.Failed() {
		return d.View(width, height)
	}
	heading, start := "READY TO COUNT", "start the count"
	switch {
	case d.shown.Outcome != nil:
		heading, start = "ALREADY DECIDED", "see the result"
	case d.shown.AwaitsSeed():
		start = "give the seed"
	case o.Resumed:
		heading, start = "READY TO RESUME", "resume the count"
	}
	title := (&board.Board{Snapshot: d.shown}).Title(width)
	if d.InDialog() {
		notice := o.Notice.Lines(width)
		return style.Page(height, slices.Concat([]string{title, ""}, d.dialog.View(width, height-3-len(notice)), notice), keymap.Footer(width, d.dialog.Hints()...))
	}
	page := screen.TextPage{Title: title, Heading: heading, Notice: o.Notice, Hints: []keymap.Binding{Keys.Enter.Doing(start), figuresKey, Keys.Quit}}
	if d.shown.Header.Practice != nil {
		page.Hints = slices.Delete(page.Hints, 1, 2)
	}
	return page.Draw(&o.text, o.lines, width, height)
}

func (o *Opening) lines(width int) []string {
	const labelWidth = len("Full count  ") // at most
	s, header := o.Desk.shown.Status, o.Desk.shown.Header
	e := s.Election
	var lines []string
	var facts []style.Fact
	fact := func(label string, text ...string) { facts = append(facts, style.Fact{Label: label, Text: text}) }
	if s.Outcome != nil {
		lines = style.Each(style.Good.Render, style.Wrap(width, verdictOf(s)+" No more ballots need to be opened.", ""))
	}
	if o.Lead != "" {
		lines = append(lines, style.Wrap(width, o.Lead, "")...)
	}
	for _, notice := range o.Notices {
		lines = append(append(lines, style.Notice{Level: style.Warning, Text: wording.Safe(notice)}.Lines(width)...), "")
	}
	fact("Rule", wording.Rule(e))
	fact("Ballots", ballotsToCount(s))
	if s.Ballots.UpTo() {
		fact("", style.Caution.Render("If a box could hold more than that, press = now.")+" While counting, press = when a box is empty.")
	}
	if voters := strings.Join(strings.Fields(wording.Voters(e, s.Ballots)+" "+wording.Quorum(e, s.Ballots)+" "+wording.Difference(s)), " "); voters != "" {
		fact("Voters", voters)
	}
	if e.Rule.HasThreshold() && !e.Rule.BaseOmitsBlanks() && !s.Ballots.UpTo() {
		fact(wording.Goal(e), wording.Weight(e, e.Rule.Needed(s.Tally))+" of "+wording.Weighed(e, s.Tally.Total(), "vote"))
	}
	if wording.HasCosts(e) {
		fact("Full count", "would cost "+wording.Cost(s.FullCost, e.CostUnit))
	}
	if s.Sample != nil {
		fact("Early call", wording.EarlyCall(e))
	}
	for _, info := range strategy.All() {
		if info.Name == header.Strategy && wording.HasCosts(e) {
			fact("Order", info.Name+": "+info.Summary)
		}
	}
	if o.Desk.path != "" {
		second := "none; * 0 8 keeps one on a stick or a share"
		if s.Copy != nil {
			second = wording.Safe(s.Copy.Path)
		}
		fact("Saved in", wording.Safe(o.Desk.path))
		fact("Copy", second)
	}
	fact("")
	fact("Keys", append(howToKey(e, s.AsPrinted), voteKeys(e, width-labelWidth)...)...)
	for i, contest := range e.Contests {
		fact(fmt.Sprint("Contest ", i+1), style.Strong.Render(contest.Name)+". "+wording.Rule(e.Question(i)))
	}
	return append(lines, style.Facts(width, style.Quiet.Render, facts...)...)
}

func ballotsToCount(s sessions.Status) string {
	e := s.Election
	parts := []string{wording.UpTo(s.Ballots.UpTo()) + wording.Number(s.Ballots.Size) + " in " + wording.Count(len(e.Batches), "box")}
	counted := e.CountedTally().Total()
	if votes := s.Tally.Total() - counted; votes != s.Ballots.Size || e.Unit.One() > 1 {
		parts = append(parts, "carrying "+wording.Weighed(e, votes, "vote"))
	}
	if counted > 0 {
		parts = append(parts, fmt.Sprintf("after %s counted already", wording.Weighed(e, counted, "vote")))
	}
	return strings.Join(parts, ", ")
}

// voteKeys lists the keys in ballot-paper order, in columns if there are many.
func voteKeys(e *core.Election, width int) []string {
	if e.Contests != nil {
		return nil
	}
	const oneColumn, leastCell = 6, 20
	cell := func(v core.Vote, name string) string {
		return style.Key.Render("["+string(board.KeyFor(e, v))+"]") + " " + name
	}
	columns := min((len(e.Candidates)+oneColumn-1)/oneColumn, max(width/leastCell, 1))
	var cells []string
	for v, name := range style.ShortenAll(e.CandidateNames(), width/columns-len("[1]  ")) {
		cells = append(cells, cell(core.Vote(v), name))
	}
	return append(style.Columns(cells, columns, width/columns), cell(core.Blank, "blank")+"   "+cell(core.Spoiled, "spoiled"))
}
