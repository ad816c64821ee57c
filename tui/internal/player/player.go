// Package player keeps time for a screen that plays itself: a demo or a replay.
package player

import (
	"fmt"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// speeds are in steps a second.
var speeds = []float64{0.25, 0.5, 1, 2, 5, 20, 100, 1000}

const (
	usualSpeed = 2  // index in speeds
	mostTicks  = 20 // a second; beyond that, a tick makes several steps
)

// Keys is the player's key map. Faster carries the words for Slower too.
var Keys = struct{ Play, Faster, Slower keymap.Binding }{
	Play:   keymap.Keys(' ').Hint("Space", "play").Explained("Space", "play or pause"),
	Faster: keymap.Keys('+', '=', '>').Hint("+ -", "speed").Explained("+ -", "faster, slower"),
	Slower: keymap.Keys('-', '<'),
}

// A Player says when the next step is due. The zero value is paused, at the usual speed.
type Player struct {
	Playing    bool
	faster     int  // places in speeds above the usual one
	generation int  // rises at a pause or a change of speed, which cancels the tick under way
	waiting    bool // a tick is under way
}

type tick struct{ generation int }

// Press reports whether the key is the player's.
func (p *Player) Press(key input.Key) bool {
	switch {
	case Keys.Play.Has(key):
		p.Playing = !p.Playing
	case Keys.Faster.Has(key):
		p.faster = min(p.faster+1, len(speeds)-1-usualSpeed)
	case Keys.Slower.Has(key):
		p.faster = max(p.faster-1, -usualSpeed)
	default:
		return false
	}
	p.generation, p.waiting = p.generation+1, false
	return true
}

func (p *Player) speed() float64 { return speeds[usualSpeed+p.faster] }

// Due returns how many steps to make for a message.
func (p *Player) Due(msg tea.Msg) int {
	if t, ok := msg.(tick); !ok || t.generation != p.generation {
		return 0
	}
	if p.waiting = false; !p.Playing {
		return 0
	}
	return max(int(p.speed()/mostTicks), 1)
}

// Next asks for the next tick, if one is wanted and none is on its way.
func (p *Player) Next() tea.Cmd {
	if !p.Playing || p.waiting {
		return nil
	}
	p.waiting = true
	due := tick{p.generation}
	return tea.Tick(time.Duration(float64(time.Second)/min(p.speed(), mostTicks)), func(time.Time) tea.Msg { return due })
}

// Hints returns the keys for the footer.
func (p *Player) Hints() []keymap.Binding {
	space := Keys.Play
	if p.Playing {
		space = space.Doing("pause")
	}
	return []keymap.Binding{space, Keys.Faster.Doing(fmt.Sprintf("speed %s/s", wording.Decimal(p.speed())))}
}
