package room

import (
	"slices"
	"time"

	"github.com/ballotroom/ballotroom/sessions"
)

// A pace is worked out from a table's last entries, once it has made a few.
const (
	paceEntries  = 50
	leastEntries = 3
)

// A pace is how fast one table has been working since the room was opened.
type pace struct {
	active  time.Time // of its last event
	entries []timedEntry
}

type timedEntry struct {
	at      time.Time
	ballots int64
}

func (r *Room) paceOf(table string) *pace {
	if r.paces[table] == nil {
		r.paces[table] = &pace{}
	}
	return r.paces[table]
}

func (p *pace) note(r *sessions.Record, now time.Time) {
	p.active = now
	if r.Kind == sessions.Vote || r.Kind == sessions.Stack || r.Kind == sessions.Recount {
		p.entries = append(slices.Delete(p.entries, 0, max(len(p.entries)+1-paceEntries, 0)), timedEntry{now, sessions.Ballots(r.Piles)})
	}
}

// perHour leaves out the first entry's ballots, since their time is not known. The pace
// falls once the table has been silent for longer than its usual gap.
func (p *pace) perHour(now time.Time) float64 {
	if len(p.entries) < leastEntries {
		return 0
	}
	var ballots int64
	for _, e := range p.entries[1:] {
		ballots += e.ballots
	}
	first := p.entries[0].at
	span := p.entries[len(p.entries)-1].at.Sub(first)
	span = max(span, now.Sub(first)-span/time.Duration(len(p.entries)-1), time.Millisecond)
	return float64(ballots) / span.Hours()
}
