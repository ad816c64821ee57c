package tui

import (
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/timeline"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

func (r *replayScreen) View(width, height int) []string {
	position := r.shown.Events
	b := &board.Board{Snapshot: r.shown, Tag: "REPLAY", Past: true, Notice: r.Notice, Page: r.page}
	if b.Seal = ""; position == r.end() {
		b.Seal = r.replay.Seal()
	}
	if last := r.shown.Last; b.Notice.Text == "" && last != nil && last.Kind == sessions.Recount && last.Finding != sessions.Partial {
		b.Notice.Text = screen.Sentence(wording.Event(r.shown.Election, last))
	}
	switch {
	case r.followError != "":
		b.Alarm = &board.Alarm{Title: "NOT FOLLOWING: THIS MAY BE OUT OF DATE", Paragraphs: []string{wording.Safe(r.followError)}}
	case r.follows && position == r.end():
		b.Tag = "LIVE"
	}
	if r.helping {
		return replayHelp.Page(b.Title(width), width, height)
	}
	if r.explaining {
		if b.Panels = r.explainer.Panels(width, ""); b.Panels != nil {
			b.Panels[0].Essential = true
		}
	}
	chart, charted := "The race", r.shown.Each()[timeline.Charted(r.shown.Status)].Election
	if charted.Rule.Form() == core.Preferential {
		chart = "First choices"
	}
	if r.shown.Contests != nil {
		chart += ": " + charted.Title
	}
	b.Panels = append(b.Panels, board.Panel{
		Title: chart,
		Rows:  func(int) (int, int) { return 2, max(height/3, 2) },
		Draw:  func(width, height int) []string { return r.story.Chart(r.shown.Status, position, width, height) },
	})
	b.Footer = []string{r.timeline(width), r.hints(width)}
	return b.Lines(width, height)
}

func (r *replayScreen) timeline(width int) string {
	position, when := r.shown.Events, r.shown.Header.Started
	if position > 0 {
		when = r.replay.Records()[position-1].Time
	}
	end := wording.Number(int64(r.end()))
	place := fmt.Sprintf("  step %*s of %s  %s", len(end), wording.Number(int64(position)), end, when.Format("15:04:05"))
	return r.story.Timeline(position, width-len(place)) + style.Quiet.Render(place)
}

func (r *replayScreen) hints(width int) string {
	if r.entry != "" {
		return "Jump to entry #" + style.Strong.Render(r.entry) + "   " + keymap.Footer(width, replayKeys.Go, replayKeys.Cancel)
	}
	hints := r.player.Hints()
	switch {
	case r.follows && r.shown.Events < r.end():
		hints = []keymap.Binding{replayKeys.End}
	case r.follows:
		hints = nil
	}
	return keymap.Footer(width, slices.Concat(hints, []keymap.Binding{
		replayKeys.Forward, replayKeys.NextTurn, replayKeys.Why, replayKeys.Quit, keymap.Help,
	})...)
}
