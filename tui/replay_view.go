package tui

import (
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/race"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

var replayHelp = screen.Help{
	Keys: []style.Hint{
		{Key: "Space", Does: "play or pause"},
		{Key: "+ -", Does: "faster, slower"},
		{Key: "→ ←", Does: "one step on, one step back"},
		{Key: "n p", Does: "next or previous turning point"},
		{Key: "12 Enter", Does: "jump to entry #12"},
		{Key: "Home End", Does: "the start, the end"},
		{Key: "w", Does: "why this ballot? with estimates"},
		{Key: "PgDn", Does: "more candidates, if not all fit"},
		{Key: "q", Does: "quit"},
	},
	Notes: []string{race.Legend, "A replay only reads the file. It cannot disturb a count under way."},
}

func (r *replayScreen) View(width, height int) []string {
	position := r.replay.Position()
	b := &board.Board{Log: r.replay.Log, Status: r.status, Tag: "REPLAY", Notice: r.Notice, Page: r.page}
	if position == r.end() {
		b.Seal = r.replay.Seal()
	}
	switch {
	case r.trouble != "":
		b.Alarm = &board.Alarm{Title: "NOT FOLLOWING: THIS MAY BE OUT OF DATE", Paragraphs: []string{wording.Safe(r.trouble)}}
	case r.follows && position == r.end():
		b.Tag = "LIVE"
	}
	if r.helping {
		return replayHelp.Page(b.Title(width), width, height)
	}
	if r.explaining {
		if b.Panels = r.explainer.panels(width, ""); b.Panels != nil {
			b.Panels[0].Essential = true
		}
	}
	b.Panels = append(b.Panels, board.Panel{
		Title: "The race",
		Rows:  func(int) (int, int) { return 2, max(height/3, 2) },
		Draw:  func(width, height int) []string { return r.story.Chart(r.status, position, width, height) },
	})
	b.Footer = []string{r.timeline(width), r.hints(width)}
	return b.Lines(width, height)
}

func (r *replayScreen) timeline(width int) string {
	position, when := r.replay.Position(), r.replay.Header().Started
	if position > 0 {
		when = r.replay.Records()[position-1].Time
	}
	end := wording.Number(int64(r.end()))
	place := fmt.Sprintf("  step %*s of %s  %s", len(end), wording.Number(int64(position)), end, when.Format("15:04:05"))
	return r.story.Timeline(position, width-len(place)) + style.Quiet.Render(place)
}

func (r *replayScreen) hints(width int) string {
	if r.entry != "" {
		return "Jump to entry #" + style.Strong.Render(r.entry) + "   " + style.Hints(width, style.Hint{Key: "Enter", Does: "go"}, style.Hint{Key: "Esc", Does: "back"})
	}
	hints := r.player.hints()
	switch {
	case r.follows && r.replay.Position() < r.end():
		hints = []style.Hint{{Key: "End", Does: "back to live"}}
	case r.follows:
		hints = nil
	}
	return style.Hints(width, slices.Concat(hints, []style.Hint{
		{Key: "← →", Does: "step"}, {Key: "n p", Does: "turns"}, {Key: "w", Does: "why"}, leaveHint, helpHint,
	})...)
}
