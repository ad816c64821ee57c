package room

import (
	"slices"
	"time"

	"github.com/ballotroom/ballotroom/sessions"
)

// An Overview is the whole room at one moment, for the supervisor.
type Overview struct {
	sessions.Snapshot
	Time      time.Time
	Tables    []TableStatus      // in order of first admission, without those removed
	Visitors  []Visitor          // in order of arrival
	Unsettled []*sessions.Bundle // those that wait to be counted again, or ruled on
	Slips     sessions.Slips
	// News holds the latest events of the whole room, newest first, without the plain readings of ballots.
	News []*sessions.Record
}

// A TableStatus is one table, as the supervisor sees it.
type TableStatus struct {
	sessions.Table
	Connected bool
	Resting   bool          // it gave back its bundle, and has not asked for another
	Idle      time.Duration // since its last event, or since it joined; 0 if it is not connected
	Pace      float64       // ballots an hour, lately; 0 until it has made a few entries
}

// A Visitor is a client that waits to be admitted. Its code is not given, because the
// supervisor must read that from the table's own screen.
type Visitor struct {
	Name      string
	Known     bool // a table of this name is in the count, and it would take over its bundle
	Displaces bool // that table is connected, and would be sent away
}

// Overview returns the room as it stands or, once it has ended, as it was last seen.
func (r *Room) Overview() Overview {
	ended := r.do(func() { r.overview.set(r.survey()) })
	o := r.overview.get()
	if o.Failure == nil {
		o.Failure = ended
	}
	return o
}

func (r *Room) survey() Overview {
	s := r.session
	o := Overview{Snapshot: s.Snapshot(), Time: r.clock(), Unsettled: s.Unsettled(), Slips: s.Slips(), News: news(s.Records())}
	for _, table := range s.Tables() {
		if table.Removed {
			continue
		}
		status := TableStatus{Table: table}
		if t := r.seated[table.Name]; t != nil {
			pace := r.paceOf(table.Name)
			status.Connected, status.Resting = true, t.resting
			status.Idle, status.Pace = min(o.Time.Sub(t.since), o.Time.Sub(pace.active)), pace.perHour(o.Time)
		}
		o.Tables = append(o.Tables, status)
	}
	for _, t := range r.waiting {
		o.Visitors = append(o.Visitors, r.describe(t))
	}
	return o
}

// news looks at a bounded number of events, so that an overview costs the same however long the count.
func news(records []*sessions.Record) (latest []*sessions.Record) {
	const most, searched = 100, 3000
	for _, r := range slices.Backward(records[max(len(records)-searched, 0):]) {
		if len(latest) == most {
			break
		}
		isReading := r.Kind == sessions.Vote || r.Kind == sessions.Recount && r.Finding == sessions.Partial
		if !isReading && r.Kind != sessions.Upgrade {
			latest = append(latest, r)
		}
	}
	return latest
}

func (r *Room) describe(t *Table) Visitor {
	known, ok := r.session.FindTable(t.name)
	return Visitor{Name: t.name, Known: ok && !known.Removed, Displaces: ok && r.seated[known.Name] != nil}
}
