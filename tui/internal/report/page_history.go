package report

import (
	"cmp"
	"time"

	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// local gives every time one offset from UTC, so that the page need state it only once.
func (r *Report) local(t time.Time) time.Time {
	_, offset := r.Started.Zone()
	return t.In(time.FixedZone("", offset))
}

// who names a clerk and, in a room, their table.
func (r *Report) who(clerk, table string) string {
	switch {
	case !r.status.Room:
		return cmp.Or(clerk, "(no name)")
	case clerk == "" || clerk == table:
		return tableName(table)
	}
	return clerk + " at " + tableName(table)
}

func tableName(table string) string { return cmp.Or(table, "(the desk)") }

func (r *Report) clerkSection() section {
	s := table("Clerks", "Clerk", "From", "To", "Events")
	for _, shift := range r.Shifts {
		s.add(r.who(shift.Name, shift.Table), r.local(shift.From), r.local(shift.To), int64(shift.Events))
	}
	s.Notes = []string{"Times are UTC" + r.Started.Format("-07:00") + ", by the clock of the counting computer."}
	if r.status.Room {
		s.Notes = append(s.Notes, "While the room is open, the desk is the supervisor's.")
	}
	return s
}

func (r *Report) changeSection() section {
	s := table("Changes", "Event", "Time", "Clerk", "What was done")
	for _, c := range r.Changes {
		text := c.Text
		if c.UndoneBy > 0 {
			text += "; taken back by event " + wording.Number(int64(c.UndoneBy))
		}
		s.add(int64(c.Number), r.local(c.Time), r.who(c.Clerk, c.Table), text)
	}
	if len(s.Rows) == 0 {
		s.Notes = []string{"Nothing was taken back, corrected, resized or set aside."}
	}
	return s
}
