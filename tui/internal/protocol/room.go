package protocol

import (
	"fmt"
	"math"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Addresses say where a room is to be found.
type Addresses struct {
	SSH         string `json:"ssh"`
	Web         string `json:"web,omitempty"`
	Fingerprint string `json:"fingerprint,omitempty"` // of the host's key
}

// A RoomStatus is the supervisor's JSON status line. Fields may be added, but never changed.
type RoomStatus struct {
	Status
	Addresses
	Tables    []Table   `json:"tables"`
	Waiting   []Visitor `json:"waiting"`
	Undecided []Dispute `json:"undecided"`
}

// A Table is one table, as the supervisor sees it.
type Table struct {
	Name      string `json:"name"`
	Connected bool   `json:"connected"`
	Bundle    *int   `json:"bundle"`
	Second    bool   `json:"second,omitempty"`
	Opened    int64  `json:"opened"`
	Reread    int64  `json:"reread"`
	Slips     int64  `json:"slips"`
	Pace      int64  `json:"pace"`
}

// A Visitor waits to be admitted.
type Visitor struct {
	Name      string `json:"name"`
	TakesOver bool   `json:"takes_over,omitempty"`
}

// A Dispute is a ballot or, with no entry, a bundle, whose counts differ.
type Dispute struct {
	Bundle   int      `json:"bundle"`
	Entry    int      `json:"entry,omitempty"`
	Place    int64    `json:"place,omitempty"`
	Readings []string `json:"readings"`
	Contests []string `json:"contests,omitempty"` // in which the readings differ
}

// RoomStatusOf adds the room to a status, to make the supervisor's line.
func RoomStatusOf(s Status, o room.Overview, a Addresses) RoomStatus {
	line := RoomStatus{
		Status: s, Addresses: a, Tables: []Table{}, Waiting: []Visitor{},
		Undecided: disputesOf(o.Election, o.Unsettled),
	}
	for _, t := range o.Tables {
		table := Table{
			Name: t.Name, Connected: t.Connected, Opened: t.Work.Opened, Reread: t.Work.Reread,
			Slips: t.Work.Misread + t.Work.Slips, Pace: int64(math.Round(t.Pace)),
		}
		if t.Bundle != nil {
			table.Bundle, table.Second = new(t.Bundle.Number), t.Bundle.Second != nil
		}
		line.Tables = append(line.Tables, table)
	}
	for _, v := range o.Visitors {
		line.Waiting = append(line.Waiting, Visitor{v.Name, v.Known})
	}
	return line
}

func disputesOf(e *core.Election, bundles []*sessions.Bundle) []Dispute {
	disputes := []Dispute{}
	for _, b := range bundles {
		for _, d := range b.Disputes {
			dispute := Dispute{Bundle: b.Number, Entry: d.Entry, Place: d.Place, Contests: e.ContestNames(d.Differs)}
			for _, m := range d.Readings {
				dispute.Readings = append(dispute.Readings, e.MarkingName(m))
			}
			disputes = append(disputes, dispute)
		}
		if b.Totals != nil {
			dispute := Dispute{Bundle: b.Number, Contests: e.ContestNames(b.Differs)}
			for _, piles := range b.Totals {
				dispute.Readings = append(dispute.Readings, wording.Piles(e, piles))
			}
			disputes = append(disputes, dispute)
		}
	}
	return disputes
}

// VisitorText tells the supervisor of a table at the door.
func VisitorText(v room.Visitor) string {
	text := v.Name + " is waiting. Read the code on its screen, and enter :admit CODE as " + v.Name
	if v.Known {
		text += " (it takes over the table of that name)"
	}
	return text + "\n"
}

// TablesText lists the tables for the supervisor, one a line.
func TablesText(o room.Overview) string {
	var b strings.Builder
	for _, t := range o.Tables {
		doing := "no bundle"
		switch held := t.Bundle; {
		case held != nil && held.Second != nil:
			doing = fmt.Sprintf("second count of bundle %d, %d of %d done", held.Number, held.Second.Done, held.Size)
		case held != nil:
			doing = fmt.Sprintf("bundle %d from %s, %d of %d done", held.Number, o.Election.Batches[held.Batch].Name, held.Opened, held.Size)
		}
		if !t.Connected {
			doing += "; NOT CONNECTED"
		}
		fmt.Fprintf(&b, "Table %s: %s; %s opened, %s\n", t.Name, doing, wording.Number(t.Work.Opened), wording.Count(t.Work.Misread+t.Work.Slips, "mistake"))
	}
	if o.Slips.TooMany && o.Outcome == nil { // a verdict comes with this warning
		fmt.Fprintf(&b, "WARNING: %s\n", wording.TooManySlips(o.Status))
	}
	return b.String()
}
