package screen

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/tui/internal/display"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

const (
	// LeastWidth and LeastHeight are the smallest window in which a screen is shown.
	LeastWidth, LeastHeight = 60, 18
	// No more of a window is used, since a remote one can claim any size.
	mostWidth, mostHeight = 500, 200
	// dropWithin is the longest pause after which keys are dropped with a refused one.
	dropWithin = 5 * time.Millisecond
)

// A resumedMsg says that the process was stopped, and runs again.
type resumedMsg struct{}

// A row is a line as the screen drew it, and as the terminal gets it.
type row struct{ drawn, sent string }

// Root is the Bubble Tea model. It stands between the terminal and the screen.
type Root struct {
	screen        Screen
	width, height int // 0 until the terminal has said
	clock         func() time.Time
	drain         func() // discards keys typed ahead
	profile       display.Profile
	rows          []row // of the last frame, most of which the next repeats

	filter    input.Filter
	pace      input.Pace
	idleSince time.Time     // when the last message had been drawn
	idle      time.Duration // spent waiting since the last key
	dropping  bool          // a key of this burst was refused
	keyLost   bool          // a key was pressed while the window was too small
	leaving   bool
}

// NewRoot returns a model that shows the screen, and times keys by the clock.
func NewRoot(first Screen, clock func() time.Time) *Root {
	return &Root{screen: first, clock: clock, drain: func() {}}
}

// Init runs once the terminal is raw and before it is read.
func (r *Root) Init() tea.Cmd {
	r.drain()
	return r.work(nil)
}

func (r *Root) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	now := r.clock()
	r.idle += min(now.Sub(r.idleSince), time.Hour)
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		// A serial line or a bare pty has no size.
		r.width, r.height = min(cmp.Or(max(msg.Width, 0), 80), mostWidth), min(cmp.Or(max(msg.Height, 0), 24), mostHeight)
		r.keyLost, r.rows = false, make([]row, r.height)
		return r, nil
	case resumedMsg:
		r.screen.Warn("The program was suspended: check the last entry.")
		return r, nil
	}
	keys := r.filter.Keys(msg, now)
	if keys == nil {
		return r, r.work(msg)
	}
	if r.idle > dropWithin {
		r.dropping = false
	}
	for _, p := range r.pace.Presses(keys, now, r.idle) {
		r.press(p)
	}
	if r.idle = 0; r.leaving {
		return r, tea.Quit
	}
	return r, r.work(nil)
}

func (r *Root) press(p input.Press) {
	switch {
	case r.leaving:
	case p.Key == input.Interrupt, r.tooSmall() && p.Key.Lower() == 'q':
		r.leaving = true
	case r.width == 0: // typed before there was anything to see
	case r.tooSmall():
		r.keyLost = true
		r.screen.Warn("Keys pressed while the window was too small were not recorded.")
	case p.Key == input.Paste:
		r.screen.Warn("Pasted text was ignored.")
	case p.Key == input.Stray:
		r.screen.Warn("A stray terminal code was ignored.")
	case r.dropping:
		r.screen.Warn("The keys that came with it were dropped too.")
		if s, ok := r.screen.(DropWatcher); ok {
			s.Dropped(p)
		}
	default:
		answer := r.screen.Press(p)
		r.dropping, r.leaving = answer.Refused, answer.Leave
		if answer.Next != nil {
			r.screen = answer.Next
		}
	}
}

func (r *Root) work(msg tea.Msg) tea.Cmd {
	if s, ok := r.screen.(Worker); ok {
		return s.Work(msg)
	}
	return nil
}

func (r *Root) tooSmall() bool { return r.width < LeastWidth || r.height < LeastHeight }

func (r *Root) View() string {
	var frame strings.Builder
	for i, row := range r.draw() {
		if i > 0 {
			frame.WriteByte('\n')
		}
		frame.WriteString(row.sent)
	}
	return frame.String()
}

// draw returns the rows of the screen as it is now. They are good until the next call.
func (r *Root) draw() []row {
	defer func() { r.idleSince = r.clock() }()
	if r.width == 0 {
		return nil
	}
	// Bubble Tea would cut a tall view at the top, and a wide one without a sign.
	for i, line := range style.Rows(r.lines(), r.height) {
		if line != r.rows[i].drawn {
			r.rows[i] = row{line, r.profile.Line(style.Clip(line, r.width))}
		}
	}
	return r.rows
}

func (r *Root) lines() []string {
	if !r.tooSmall() {
		return style.Indent(1, r.screen.View(r.width-2, r.height)...)
	}
	lines := style.Wrap(r.width, fmt.Sprintf("This window is too small: make it at least %d by %d. No key is recorded until then; q leaves.", LeastWidth, LeastHeight))
	if r.keyLost {
		return append(style.Notice{Level: style.Refused, Text: "Not recorded."}.Lines(r.width), lines...)
	}
	return lines
}
