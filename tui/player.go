package tui

import (
	"fmt"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// speeds are in steps a second.
var speeds = []float64{0.25, 0.5, 1, 2, 5, 20, 100, 1000}

const (
	usualSpeed = 2  // index in speeds
	mostBeats  = 20 // a second; beyond that, a beat makes several steps
)

// A player keeps time for a screen that plays itself.
type player struct {
	playing bool
	faster  int // than the usual speed, in places
	era     int // a beat from an earlier one was asked for before a pause or a change of speed
	waiting bool
}

type beat struct{ era int }

// Press reports whether the key is the player's.
func (p *player) Press(key input.Key) bool {
	switch key {
	case ' ':
		p.playing = !p.playing
	case '+', '=', '>':
		p.faster = min(p.faster+1, len(speeds)-1-usualSpeed)
	case '-', '<':
		p.faster = max(p.faster-1, -usualSpeed)
	default:
		return false
	}
	p.era, p.waiting = p.era+1, false
	return true
}

func (p *player) speed() float64 { return speeds[usualSpeed+p.faster] }

// due returns how many steps to make for a message.
func (p *player) due(msg tea.Msg) int {
	if b, ok := msg.(beat); !ok || b.era != p.era {
		return 0
	}
	if p.waiting = false; !p.playing {
		return 0
	}
	return max(int(p.speed()/mostBeats), 1)
}

// next asks for the next beat, if one is wanted and none is on its way.
func (p *player) next() tea.Cmd {
	if !p.playing || p.waiting {
		return nil
	}
	p.waiting = true
	due := beat{p.era}
	return tea.Tick(time.Duration(float64(time.Second)/min(p.speed(), mostBeats)), func(time.Time) tea.Msg { return due })
}

func (p *player) hints() []style.Hint {
	space := style.Hint{Key: "Space", Does: "play"}
	if p.playing {
		space.Does = "pause"
	}
	return []style.Hint{space, {Key: "+ -", Does: fmt.Sprintf("speed %s/s", wording.Decimal(p.speed()))}}
}
