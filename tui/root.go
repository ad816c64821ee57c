package tui

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// A screen is what the terminal shows. It gets single presses of real keys, and
// never sees a [tea.KeyMsg].
type screen interface {
	press(p input.Press) reply
	view(width, height int) []string
	// warn adds to the screen's notice.
	warn(text string)
}

// A busy screen also does things by itself: it plays, follows or estimates.
type busy interface {
	// work takes the result of an earlier command, or nil when the screen is first
	// shown and after keys, and returns what should run next.
	work(msg tea.Msg) tea.Cmd
}

// A reply is a screen's answer to a key.
type reply struct {
	refused bool // the rest of the burst would land in the wrong place
	leave   bool
	next    screen
}

const (
	leastWidth, leastHeight = 60, 18
	// burstGap is the longest pause between keys that are one burst.
	burstGap = 5 * time.Millisecond
)

// root is the Bubble Tea model. It stands between the terminal and the screen.
type root struct {
	screen        screen
	width, height int // 0 until the terminal has said
	clock         func() time.Time
	drain         func() // discards keys typed ahead

	filter    input.Filter
	pace      input.Pace
	idleSince time.Time     // when the last message had been drawn
	idle      time.Duration // spent waiting since the last key
	dropping  bool          // a key of this burst was refused
	unseen    bool          // a key was pressed while the window was too small
	leaving   bool
}

func newRoot(first screen) *root { return &root{screen: first, clock: time.Now, drain: func() {}} }

// Init runs once the terminal is raw and before it is read.
func (r *root) Init() tea.Cmd {
	r.drain()
	return r.work(nil)
}

func (r *root) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	now := r.clock()
	r.idle += min(now.Sub(r.idleSince), time.Hour)
	if size, ok := msg.(tea.WindowSizeMsg); ok {
		// A serial line or a bare pty has no size.
		r.width, r.height = cmp.Or(size.Width, 80), cmp.Or(size.Height, 24)
		r.unseen = false
		return r, nil
	}
	keys := r.filter.Keys(msg, now)
	if keys == nil {
		return r, r.work(msg)
	}
	if r.idle > burstGap {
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

func (r *root) press(p input.Press) {
	switch {
	case r.leaving:
	case p.Key == input.Interrupt, r.tooSmall() && p.Key.Lower() == 'q':
		r.leaving = true
	case r.width == 0: // typed before there was anything to see
	case r.tooSmall():
		r.unseen = true
		r.screen.warn("Keys pressed while the window was too small were not recorded.")
	case p.Key == input.Paste:
		r.screen.warn("Pasted text was ignored.")
	case p.Key == input.Stray:
		r.screen.warn("A stray terminal code was ignored.")
	case r.dropping:
		r.screen.warn("The keys that came with it were dropped too.")
	default:
		answer := r.screen.press(p)
		r.dropping, r.leaving = answer.refused, answer.leave
		if answer.next != nil {
			r.screen = answer.next
		}
	}
}

func (r *root) work(msg tea.Msg) tea.Cmd {
	if s, ok := r.screen.(busy); ok {
		return s.work(msg)
	}
	return nil
}

func (r *root) tooSmall() bool { return r.width < leastWidth || r.height < leastHeight }

func (r *root) View() string {
	defer func() { r.idleSince = r.clock() }()
	if r.width == 0 {
		return ""
	}
	lines := style.Wrap(r.width, fmt.Sprintf("This window is too small: make it at least %d by %d. No key is recorded until then; q leaves.", leastWidth, leastHeight))
	if r.unseen {
		lines = append(style.Notice{Level: style.Refused, Text: "Not recorded."}.Lines(r.width), lines...)
	}
	if !r.tooSmall() {
		lines = style.Indent(1, r.screen.view(r.width-2, r.height)...)
	}
	// Bubble Tea would cut a tall view at the top, and a wide one without a sign.
	lines = style.Rows(lines, r.height)
	for i, line := range lines {
		lines[i] = style.Clip(line, r.width)
	}
	return strings.Join(lines, "\n")
}
