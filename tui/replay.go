package tui

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/player"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/timeline"
	"github.com/ballotroom/ballotroom/tui/internal/training/explain"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Replay steps through a session from its start. With follow it starts at the end
// instead, and keeps up with a count that is under way.
func Replay(ctx context.Context, r *sessions.Replay, follow bool) error {
	background, stop := context.WithCancel(ctx)
	defer stop()
	return screen.Run(ctx, screen.Local(), newReplayScreen(background, r, follow))
}

// replayScreen is the count screen driven by a session file.
type replayScreen struct {
	screen.NoticeBar
	replay *sessions.Replay
	shown  sessions.Snapshot
	story  timeline.Story
	player player.Player

	follows     bool
	polling     bool
	followError string // why the file cannot be followed just now
	explainer   *explain.Explainer
	explaining  bool
	helping     bool
	entry       string // the digits typed so far, of an entry to jump to
	page        int
}

type poll struct{}

const pollEvery = 100 * time.Millisecond

func newReplayScreen(ctx context.Context, replay *sessions.Replay, follow bool) *replayScreen {
	r := &replayScreen{replay: replay, follows: follow, explainer: explain.New(ctx, replay)}
	r.story.Read(replay)
	if follow {
		r.seek(r.end())
		return r
	}
	r.seek(0)
	if line := replay.TornLine(); line > 0 {
		r.Warn(fmt.Sprintf("Line %d of the file is cut short, and is left out.", line))
	}
	return r
}

func (r *replayScreen) end() int { return len(r.replay.Records()) }

func (r *replayScreen) seek(position int) {
	r.replay.Seek(position)
	position = r.replay.Position()
	past := r.replay.Records()[:position]
	r.shown = r.replay.SnapshotAt(lastAtWork(past))
	if position == 0 {
		r.Say(style.Info, "Nothing has been opened yet.")
		return
	}
	last := past[position-1]
	text := screen.Sentence(wording.Event(r.shown.Election, last))
	if last.Table != "" {
		text = last.Table + ": " + text
	}
	r.Say(style.Info, text)
	if turn, ok := r.story.After(position - 1); ok && turn.Position == position {
		r.Warn(turn.Text)
	}
}

// lastAtWork returns the table that made the last event, or "" for a single desk. The
// supervisor has no ballots to show, so the screen stays where it was for those events.
func lastAtWork(records []*sessions.Record) string {
	for _, r := range slices.Backward(records) {
		switch {
		case r.Table != "":
			return r.Table
		case r.Kind == sessions.Take || r.Kind == sessions.Vote || r.Kind == sessions.Stack || r.Kind == sessions.Recount:
			return ""
		}
	}
	return ""
}

func (r *replayScreen) Press(p input.Press) screen.Reply {
	key, position := p.Key, r.replay.Position()
	switch {
	case r.helping:
		r.helping = false
		return screen.Reply{}
	case replayKeys.Jump.Has(key) || r.entry != "":
		return r.typeEntry(key)
	case player.Keys.Play.Has(key) && position == r.end() && !r.follows:
		r.seek(0)
	}
	if r.player.Press(key) {
		return screen.Reply{}
	}
	switch {
	case replayKeys.Forward.Has(key):
		r.pauseAt(position + 1)
	case replayKeys.Back.Has(key):
		r.pauseAt(position - 1)
	case replayKeys.Start.Has(key):
		r.pauseAt(0)
	case replayKeys.End.Has(key):
		r.pauseAt(r.end())
	case replayKeys.NextTurn.Has(key):
		turn, ok := r.story.After(position)
		if !ok {
			return r.Refuse("There is no later turning point.")
		}
		r.pauseAt(turn.Position)
	case replayKeys.PreviousTurn.Has(key):
		turn, _ := r.story.Before(position) // with none, the start
		r.pauseAt(turn.Position)
	case replayKeys.Why.Has(key):
		r.explaining = !r.explaining
	case replayKeys.Page.Has(key):
		r.page++
	case keymap.Help.Has(key):
		r.helping = true
	case replayKeys.Quit.Has(key):
		return screen.Reply{Leave: true}
	default:
		return r.Refuse("That key does nothing in a replay. Press ? for help.")
	}
	return screen.Reply{}
}

func (r *replayScreen) pauseAt(position int) {
	r.player.Playing = false
	r.seek(position)
}

// typeEntry takes the number of an entry, and jumps to it. Undo frees a number for
// another entry, so the latest entry with that number is the one.
func (r *replayScreen) typeEntry(key input.Key) screen.Reply {
	const mostDigits = 9
	typed := r.entry
	r.entry, r.player.Playing = "", false
	switch {
	case replayKeys.Jump.Has(key):
		r.entry = (typed + string(rune(key)))[:min(len(typed)+1, mostDigits)]
	case replayKeys.Erase.Has(key):
		r.entry = typed[:len(typed)-1]
	case replayKeys.Go.Has(key):
		entry, _ := strconv.Atoi(typed) // it is a few digits
		for _, record := range slices.Backward(r.replay.Records()) {
			if record.Entry == entry && (record.Kind == sessions.Vote || record.Kind == sessions.Stack) {
				r.seek(record.Number)
				return screen.Reply{}
			}
		}
		return r.Refuse("There is no entry #" + typed + ".")
	}
	return screen.Reply{}
}

func (r *replayScreen) Work(msg tea.Msg) tea.Cmd {
	if steps := r.player.Due(msg); steps > 0 {
		r.seek(r.replay.Position() + steps)
	}
	r.player.Playing = r.player.Playing && r.replay.Position() < r.end()
	if _, ok := msg.(poll); ok {
		r.polling = false
		r.catchUp()
	}
	commands := []tea.Cmd{r.player.Next()}
	if r.follows && !r.polling {
		r.polling = true
		commands = append(commands, tea.Tick(pollEvery, func(time.Time) tea.Msg { return poll{} }))
	}
	if _, answer := msg.(explain.Forecast); r.explaining || answer {
		commands = append(commands, r.explainer.Work(msg, r.shown))
	}
	return tea.Batch(commands...)
}

// catchUp reads what the count has added. An observer who has stepped back stays there.
func (r *replayScreen) catchUp() {
	end := r.end()
	r.followError = ""
	if err := r.replay.Refresh(); err != nil {
		r.followError = err.Error()
	}
	if r.end() == end {
		return
	}
	if r.story.Read(r.replay); r.replay.Position() == end {
		r.seek(r.end())
	}
}
