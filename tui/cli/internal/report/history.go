package report

import (
	"strconv"
	"time"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A shift is a run of events under one clerk's name.
type shift struct {
	Name   string    `json:"name"`
	From   time.Time `json:"from"`
	To     time.Time `json:"to"`
	Events int       `json:"events"`
}

// shiftsOf returns at least one shift: that of the clerk who began the session.
func shiftsOf(log *sessions.Log) []shift {
	h := log.Header()
	shifts := []shift{{Name: h.Clerk, From: h.Started, To: h.Started}}
	for _, r := range log.Records() {
		if r.Clerk != shifts[len(shifts)-1].Name {
			shifts = append(shifts, shift{Name: r.Clerk, From: r.Time})
		}
		last := &shifts[len(shifts)-1]
		last.To = r.Time
		last.Events++
	}
	return shifts
}

// A change is an event that an observer may want explained.
type change struct {
	Number   int           `json:"n"`
	Time     time.Time     `json:"time"`
	Clerk    string        `json:"clerk"`
	Kind     sessions.Kind `json:"event"`
	Text     string        `json:"text"`
	Batch    string        `json:"batch,omitempty"`
	Entry    int           `json:"entry,omitempty"`
	Was      string        `json:"was,omitempty"`
	Now      string        `json:"now,omitempty"`
	Reason   string        `json:"reason,omitempty"`
	Undoes   int           `json:"undoes,omitempty"`
	UndoneBy int           `json:"undone_by,omitempty"`
}

func changesOf(log *sessions.Log) []change {
	e := log.Header().Election
	changes := []change{}
	place := map[*sessions.Record]int{}
	for _, r := range log.Records() {
		c := change{Number: r.Number, Time: r.Time, Clerk: r.Clerk, Kind: r.Kind, Batch: r.Batch, Entry: r.Entry, Reason: r.Reason}
		switch r.Kind {
		case sessions.Correct:
			c.Was, c.Now = wording.Piles(e, r.Was), wording.Piles(e, r.Piles)
		case sessions.Resize:
			c.Was, c.Now = strconv.FormatInt(r.WasSize, 10), strconv.FormatInt(r.Size, 10)
		case sessions.Undo:
			c.Undoes, c.Batch, c.Entry, c.Was = r.Undid.Number, r.Undid.Batch, r.Undid.Entry, wording.Piles(e, r.Undid.Piles)
			if i, listed := place[r.Undid]; listed {
				changes[i].UndoneBy = r.Number
				c.Was, c.Now = changes[i].Now, changes[i].Was
			}
		case sessions.Skip, sessions.Restore, sessions.Continue:
		default:
			continue
		}
		c.Text = wording.Event(e, r)
		place[r] = len(changes)
		changes = append(changes, c)
	}
	return changes
}
