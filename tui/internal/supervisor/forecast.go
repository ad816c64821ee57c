package supervisor

import (
	"context"
	"fmt"
	"math"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/measure"
	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A forecast takes processor time from the tables, so it is rare and has a limit.
const (
	forecastEvery = 30 * time.Second
	forecastLimit = 3 * time.Second
)

// A forecast keeps an estimate of what will have been spent by the verdict.
type forecast struct {
	estimate
	running bool
	due     time.Time
}

type estimate struct {
	spent float64
	known bool
}

func (f *forecast) expire() { f.due = time.Time{} }

func (f *forecast) work(ctx context.Context, msg tea.Msg, r *room.Room, o room.Overview) tea.Cmd {
	if made, ok := msg.(estimate); ok {
		f.estimate, f.running, f.due = made, false, time.Now().Add(forecastEvery)
	}
	if f.running || time.Now().Before(f.due) || o.Outcome != nil || o.Apparent != nil || o.Entries == 0 || o.Drawing() {
		return nil
	}
	f.running = true
	return func() tea.Msg { return estimateFor(ctx, r) }
}

// estimateFor returns an unknown estimate where no forecast can be made.
func estimateFor(ctx context.Context, r *room.Room) estimate {
	defer func() { _ = recover() }() // it works on a copy, and must never close the room
	ctx, stop := context.WithTimeout(ctx, forecastLimit)
	defer stop()
	picker, err := r.Picker()
	if err != nil {
		return estimate{}
	}
	spent := picker.Count().Spent()
	outlook, err := measure.Forecast(ctx, picker, 1)
	return estimate{spent + outlook.Cost, err == nil}
}

// times says how long the verdict and a full count will take at so many ballots an hour.
// The time to the verdict goes by its cost, which second counts or repeated fetches can take past a full count's.
func (f *forecast) times(o room.Overview, perHour float64) string {
	switch {
	case o.Ballots.Unopened() == 0:
		return "every ballot is opened"
	case perHour < 1:
		return "not known until tables are counting"
	}
	const mostHours = 10_000
	full := time.Duration(min(float64(o.Ballots.Unopened())/perHour, mostHours) * float64(time.Hour))
	text := "full count in " + roughly(full)
	if left := o.FullCost - o.Spent; f.known && f.spent > o.Spent && left > 0 && o.Outcome == nil && o.Apparent == nil {
		verdict := time.Duration(min((f.spent-o.Spent)/left*full.Hours(), mostHours) * float64(time.Hour))
		if roughly(verdict) != roughly(full) && verdict > full {
			reason := "fetching"
			if o.Election.Miscount != (core.Miscount{}) {
				reason = "second counts"
			}
			return "verdict in about " + roughly(verdict) + " with " + reason + "; all opened in " + roughly(full)
		}
		text = "verdict in about " + roughly(verdict) + ", " + text
	}
	return text
}

// roughly writes a time in whole minutes, rounded up.
func roughly(d time.Duration) string {
	minutes := math.Ceil(d.Minutes())
	if minutes < 60 {
		return fmt.Sprintf("%.0fm", minutes)
	}
	return wording.Duration(minutes * 60)
}
