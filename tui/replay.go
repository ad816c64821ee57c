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
	"github.com/ballotroom/ballotroom/tui/internal/race"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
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
	status sessions.Status
	story  race.Story
	player player

	follows    bool
	polling    bool
	trouble    string // why the file cannot be followed just now
	explainer  *explainer
	explaining bool
	helping    bool
	entry      string // the digits typed so far, of an entry to jump to
	page       int
}

type poll struct{}

const pollEvery = 100 * time.Millisecond

func newReplayScreen(ctx context.Context, replay *sessions.Replay, follow bool) *replayScreen {
	r := &replayScreen{replay: replay, follows: follow, explainer: newExplainer(ctx)}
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
	r.status, position = r.replay.Status(), r.replay.Position()
	if position == 0 {
		r.Say(style.Info, "Nothing has been opened yet.")
		return
	}
	r.Say(style.Info, screen.Sentence(wording.Event(r.status.Election, r.replay.Records()[position-1])))
	if turn, ok := r.story.After(position - 1); ok && turn.Position == position {
		r.Warn(turn.Text)
	}
}

func (r *replayScreen) Press(p input.Press) screen.Reply {
	key, position := p.Key.Lower(), r.replay.Position()
	switch {
	case r.helping:
		r.helping = false
		return screen.Reply{}
	case key.IsDigit() || r.entry != "":
		return r.typeEntry(key)
	case key == ' ' && position == r.end() && !r.follows:
		r.seek(0)
	}
	if r.player.Press(key) {
		return screen.Reply{}
	}
	switch key {
	case input.Right, input.Enter:
		r.pauseAt(position + 1)
	case input.Left, input.Backspace:
		r.pauseAt(position - 1)
	case input.Home:
		r.pauseAt(0)
	case input.End:
		r.pauseAt(r.end())
	case 'n', input.Down:
		turn, ok := r.story.After(position)
		if !ok {
			return r.Refuse("There is no later turning point.")
		}
		r.pauseAt(turn.Position)
	case 'p', input.Up:
		turn, _ := r.story.Before(position) // with none, the start
		r.pauseAt(turn.Position)
	case 'w':
		r.explaining = !r.explaining
	case input.PageDown:
		r.page++
	case '?':
		r.helping = true
	case 'q':
		return screen.Reply{Leave: true}
	default:
		return r.Refuse("That key does nothing in a replay. Press ? for help.")
	}
	return screen.Reply{}
}

func (r *replayScreen) pauseAt(position int) {
	r.player.playing = false
	r.seek(position)
}

// typeEntry takes the number of an entry, and jumps to where it was last given out.
func (r *replayScreen) typeEntry(key input.Key) screen.Reply {
	const mostDigits = 9
	typed := r.entry
	r.entry, r.player.playing = "", false
	switch {
	case key.IsDigit():
		r.entry = (typed + string(rune(key)))[:min(len(typed)+1, mostDigits)]
	case key == input.Backspace:
		r.entry = typed[:len(typed)-1]
	case key == input.Enter:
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
	if steps := r.player.due(msg); steps > 0 {
		r.seek(r.replay.Position() + steps)
	}
	r.player.playing = r.player.playing && r.replay.Position() < r.end()
	if _, ok := msg.(poll); ok {
		r.polling = false
		r.catchUp()
	}
	commands := []tea.Cmd{r.player.next()}
	if r.follows && !r.polling {
		r.polling = true
		commands = append(commands, tea.Tick(pollEvery, func(time.Time) tea.Msg { return poll{} }))
	}
	if _, answer := msg.(forecast); r.explaining || answer {
		commands = append(commands, r.explainer.Work(msg, r.replay.Log, r.status, r.replay.Position()))
	}
	return tea.Batch(commands...)
}

// catchUp reads what the count has added. An observer who has stepped back stays there.
func (r *replayScreen) catchUp() {
	end := r.end()
	r.trouble = ""
	if err := r.replay.Refresh(); err != nil {
		r.trouble = err.Error()
	}
	if r.end() == end {
		return
	}
	if r.story.Read(r.replay); r.replay.Position() == end {
		r.seek(r.end())
	}
}
