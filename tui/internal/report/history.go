package report

import (
	"strconv"
	"time"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A shift is a run of one table's events, or the desk's, under one clerk's name.
type shift struct {
	Name   string    `json:"name"`
	Table  string    `json:"table,omitempty"`
	From   time.Time `json:"from"`
	To     time.Time `json:"to"`
	Events int       `json:"events"`
}

// shiftsOf returns at least one shift: that of the clerk who began the session.
func shiftsOf(log *sessions.Log) []shift {
	h := log.Header()
	shifts := []shift{{Name: h.Clerk, From: h.Started, To: h.Started}}
	current := map[string]int{"": 0} // by table
	for _, r := range log.Records() {
		if i, begun := current[r.Table]; !begun || r.Clerk != shifts[i].Name {
			current[r.Table] = len(shifts)
			shifts = append(shifts, shift{Name: r.Clerk, Table: r.Table, From: r.Time})
		}
		s := &shifts[current[r.Table]]
		s.To = r.Time
		s.Events++
	}
	return shifts
}

// A change is an event that an observer may want explained.
type change struct {
	Number   int           `json:"n"`
	Time     time.Time     `json:"time"`
	Clerk    string        `json:"clerk"`
	Table    string        `json:"table,omitempty"`
	Kind     sessions.Kind `json:"event"`
	Text     string        `json:"text"`
	Batch    string        `json:"batch,omitempty"`
	Entry    int           `json:"entry,omitempty"`
	Through  int           `json:"through,omitempty"`
	Bundle   int           `json:"bundle,omitempty"`
	Was      string        `json:"was,omitempty"`
	Now      string        `json:"now,omitempty"`
	Reason   string        `json:"reason,omitempty"`
	Undoes   int           `json:"undoes,omitempty"`
	UndoneBy int           `json:"undone_by,omitempty"`
}

func changesOf(log *sessions.Log) []change {
	e := log.Count().Election()
	changes := []change{}
	place := map[*sessions.Record]int{}
	for _, r := range log.Records() {
		if isRoutine(r) {
			continue
		}
		c := change{
			Number: r.Number, Time: r.Time, Clerk: r.Clerk, Table: r.Table, Kind: r.Kind, Text: wording.Event(e, r),
			Batch: r.Batch, Entry: r.Entry, Through: r.Through, Bundle: r.Bundle, Reason: r.Reason,
		}
		switch r.Kind {
		case sessions.Correct, sessions.Decide, sessions.Recount:
			if c.Was, c.Now = wording.Piles(e, r.Was), wording.Piles(e, r.Piles); r.Now() != nil {
				c.Now = wording.Piles(e, r.Now())
			}
		case sessions.Resize, sessions.Empty, sessions.Entitled, sessions.SignedIn:
			c.Was, c.Now = strconv.FormatInt(r.WasSize, 10), strconv.FormatInt(r.Size, 10)
		case sessions.Move:
			c.Was, c.Now = r.WasBatch, r.Batch
		case sessions.Add:
			c.Now = strconv.FormatInt(r.Added.Count, 10)
		case sessions.Undo:
			c.Through, c.Bundle = r.Undid.Through, r.Undid.Bundle
			c.Undoes, c.Batch, c.Entry, c.Was = r.Undid.Number, r.Undid.Batch, r.Undid.Entry, wording.Piles(e, r.Undid.Piles)
			if i, listed := place[r.Undid]; listed {
				changes[i].UndoneBy = r.Number
				c.Was, c.Now = changes[i].Now, changes[i].Was
			}
		}
		place[r] = len(changes)
		changes = append(changes, c)
	}
	return changes
}

// isRoutine reports whether an event is the ordinary work of a count, and so no change.
func isRoutine(r *sessions.Record) bool {
	switch r.Kind {
	case sessions.Vote, sessions.Stack, sessions.Open, sessions.Handover, sessions.SignIn, sessions.Take, sessions.Upgrade, sessions.Keying:
		return true
	case sessions.Recount:
		return r.AsEntry == 0 && r.Finding != sessions.Amended && r.Finding != sessions.Disputed && r.Finding != sessions.TotalsDiffer
	}
	return false
}
