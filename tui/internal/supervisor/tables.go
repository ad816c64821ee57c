package supervisor

import (
	"cmp"
	"slices"
	"time"

	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/input"
)

// idleAfter is longer than it takes to sort and count a usual bundle as a stack.
const idleAfter = 3 * time.Minute

// A state is what a table is doing. Those before counting need attention.
type state int

const (
	lostLink state = iota
	idling
	counting
	recounting
	free
	resting
	finished
	away
)

var stateNames = [...]string{
	lostLink: "LOST", idling: "IDLE", counting: "counting", recounting: "2nd count",
	free: "no work", resting: "resting", finished: "stopped", away: "away",
}

func stateOf(t room.TableStatus, stopped bool) state {
	wanted := t.Bundle != nil && (!stopped || t.Bundle.Wanted)
	switch {
	case !t.Connected && wanted:
		return lostLink
	case !t.Connected:
		return away
	case wanted && t.Idle >= idleAfter:
		return idling
	case wanted && t.Bundle.Second != nil:
		return recounting
	case wanted:
		return counting
	case stopped:
		return finished
	case t.Resting:
		return resting
	}
	return free
}

type tableRow struct {
	room.TableStatus
	state state
}

// A tableList holds the tables, those that need attention first. The choice is kept by
// name, since rows change places.
type tableList struct {
	rows   []tableRow
	chosen string // "" if none is
	page   int    // rows shown at the last drawing
}

func (l *tableList) update(o room.Overview) {
	l.rows = l.rows[:0]
	for _, t := range o.Tables {
		l.rows = append(l.rows, tableRow{t, stateOf(t, stopped(o))})
	}
	slices.SortStableFunc(l.rows, func(a, b tableRow) int { return cmp.Compare(min(a.state, counting), min(b.state, counting)) })
}

// cursor returns the index of the chosen table, or -1.
func (l *tableList) cursor() int {
	return slices.IndexFunc(l.rows, func(t tableRow) bool { return t.Name == l.chosen })
}

// press reports whether the key is one that moves in the list.
func (l *tableList) press(key input.Key) bool {
	at := l.cursor()
	switch {
	case cancelKey.Has(key):
		l.chosen = ""
		return true
	case downKey.Has(key):
		at++
	case upKey.Has(key):
		at--
	case pageDown.Has(key):
		at = max(at, l.page/2) + l.page
	case pageUp.Has(key):
		at -= l.page
	case firstKey.Has(key):
		at = 0
	case lastKey.Has(key):
		at = len(l.rows)
	default:
		return false
	}
	if len(l.rows) > 0 {
		l.chosen = l.rows[min(max(at, 0), len(l.rows)-1)].Name
	}
	return true
}

// pace returns the ballots an hour of all the tables at work.
func (l *tableList) pace() (perHour float64) {
	for _, t := range l.rows {
		if t.state != resting {
			perHour += t.Pace
		}
	}
	return perHour
}
