package screen

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

const (
	enterRemote = enterModes + ansi.SetModeAltScreenSaveCursor + ansi.HideCursor + ansi.SetModeBracketedPaste
	leaveRemote = ansi.ResetModeBracketedPaste + ansi.ResetModeAltScreenSaveCursor + ansi.ShowCursor + leaveModes
)

// A remote is the model of a terminal on another machine, of which a process may have
// hundreds. It does two things in Bubble Tea's stead. It writes each frame as soon as it
// is drawn, where Bubble Tea would wake 120 times a second to look for one. And it makes
// a panic into an error, where Bubble Tea would print it on the host's own screen.
type remote struct {
	root  *Root
	out   io.Writer
	shown []row // what the terminal shows; nil if that is not known
	fail  context.CancelCauseFunc
}

func runRemote(ctx context.Context, t Terminal, root *Root) error {
	if _, err := io.WriteString(t.Out, enterRemote); err != nil {
		return fmt.Errorf("cannot write to the terminal: %w", err)
	}
	defer io.WriteString(t.Out, leaveRemote) // this fails only if the terminal has gone

	running, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	r := &remote{root: root, out: t.Out, fail: fail}
	var err error
	r.guarded(func() {
		err = runProgram(running, r, t.forwardSizes,
			tea.WithInput(input.Reader(t.In)), tea.WithOutput(t.Out), tea.WithoutRenderer(), tea.WithoutCatchPanics())
	})
	if running.Err() != nil && ctx.Err() == nil {
		return context.Cause(running)
	}
	return err
}

// guarded calls f, and ends the run if it panics.
func (r *remote) guarded(f func()) {
	defer func() {
		if cause := recover(); cause != nil {
			r.fail(fmt.Errorf("the screen stopped on a fault in the program (%v)", cause))
		}
	}()
	f()
}

// guard covers a command, which runs in a goroutine of its own.
func (r *remote) guard(cmd tea.Cmd) tea.Cmd {
	if cmd == nil {
		return nil
	}
	return func() (msg tea.Msg) {
		r.guarded(func() { msg = cmd() })
		if batch, ok := msg.(tea.BatchMsg); ok {
			for i := range batch {
				batch[i] = r.guard(batch[i])
			}
		}
		return msg
	}
}

func (r *remote) Init() tea.Cmd { return r.guard(r.root.Init()) }

func (r *remote) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if _, resized := msg.(tea.WindowSizeMsg); resized {
		r.shown = nil
	}
	_, cmd := r.root.Update(msg)
	return r, r.guard(cmd)
}

// View writes the rows that have changed, and leaves Bubble Tea nothing to draw.
func (r *remote) View() string {
	rows := r.root.draw()
	if slices.Equal(rows, r.shown) {
		return ""
	}
	var frame strings.Builder
	if r.shown == nil {
		frame.WriteString(ansi.EraseEntireScreen)
		r.shown = make([]row, len(rows))
	}
	for i, row := range rows {
		if row.sent != r.shown[i].sent {
			frame.WriteString(ansi.CursorPosition(1, i+1) + row.sent)
			if style.Width(row.drawn) < r.root.width { // or the last cell would be erased
				frame.WriteString(ansi.EraseLineRight)
			}
		}
	}
	copy(r.shown, rows)
	frame.WriteString(ansi.CursorPosition(1, 1+restingRow(rows)))
	if _, err := io.WriteString(r.out, frame.String()); err != nil {
		r.fail(input.ErrClosed)
	}
	return ""
}

// restingRow returns where the cursor waits between frames. When a link dies, ssh prints its last
// words there. They should cover the tick of the last vote or, with none, the top of the first box.
func restingRow(rows []row) int {
	if at := slices.IndexFunc(rows, func(r row) bool { return strings.Contains(r.drawn, style.DoneMark) }); at >= 0 {
		return at
	}
	return 1 + max(slices.IndexFunc(rows[min(1, len(rows)):], func(r row) bool { return strings.TrimSpace(r.drawn) != "" }), 0)
}
