package sessions

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// Limits of a room.
const (
	MaxTables    = 1000 // names in one count, those removed included
	MaxTableName = 32   // characters
)

// A table is one version of the state of a table that has been admitted.
type table struct {
	seat
	name    string
	key     string
	order   int // among the tables, by first admission
	removed bool
	latest  *Record // its last event, whether it stands or not
}

// A Table is what the record says of one table.
type Table struct {
	Name    string
	Key     string // as it was last admitted with
	Clerk   string
	Removed bool
	Bundle  *Bundle // the one in hand, or nil
	Aside   int64   // ballots that it set aside, and that are not back
	Work    Work
}

// Work is what a table, or the desk, has done with bundles.
type Work struct {
	Opened  int64 // ballots in first counts
	Reread  int64 // ballots in second counts
	Checked int64 // of Opened, those that a second count has settled
	Misread int64 // of Checked, those that proved wrong
	Slips   int64 // of Reread, those that it first keyed wrongly
}

func (w Work) plus(more Work, sign int64) Work {
	return Work{w.Opened + sign*more.Opened, w.Reread + sign*more.Reread, w.Checked + sign*more.Checked, w.Misread + sign*more.Misread, w.Slips + sign*more.Slips}
}

// Tables returns the tables in the order in which they were first admitted.
func (l *Log) Tables() []Table {
	tables := make([]Table, len(l.tables))
	for name, t := range l.tables {
		tables[t.order] = l.describe(name)
	}
	return tables
}

// FindTable returns the table with the name, compared as by [core.Fold]. The name ""
// gives the desk.
func (l *Log) FindTable(name string) (Table, bool) {
	if name == "" {
		return l.describe(""), true
	}
	if t := l.tableNamed(name); t != nil {
		return l.describe(t.name), true
	}
	return Table{}, false
}

func (l *Log) describe(name string) Table {
	described := Table{Name: name, Clerk: l.seat(name).clerk, Bundle: l.inHand(name), Aside: l.asides[name].len(), Work: l.work[name]}
	if t := l.tables[name]; t != nil {
		described.Key, described.Removed = t.key, t.removed
	}
	return described
}

func (l *Log) tableNamed(name string) *table {
	if t := l.tables[name]; t != nil {
		return t
	}
	name = core.Fold(name)
	for _, t := range l.tables {
		if core.Fold(t.name) == name {
			return t
		}
	}
	return nil
}

func (l *Log) seat(name string) seat {
	if t := l.tables[name]; t != nil {
		return t.seat
	}
	return l.now().desk
}

// seatBefore returns the seat that recorded r, as it was just before.
func (l *Log) seatBefore(r *Record) seat {
	if r.Table == "" {
		return l.stateAt(r.Number - 1).desk
	}
	return r.edit.tables[0].was.seat
}

// CheckTableName refuses a name that a table cannot have.
func CheckTableName(name string) error {
	switch err := checkText("the table's name", name); {
	case err != nil:
		return err
	case core.Fold(name) == "":
		return errors.New("the table's name is empty")
	case len([]rune(name)) > MaxTableName:
		return fmt.Errorf("the table's name has more than %d characters; shorten it", MaxTableName)
	}
	return nil
}

func (d *draft) admitRoom() error {
	if d.after.room {
		return errors.New("the room is open already")
	}
	d.after.room, d.after.bundled, d.seat.chosen = true, true, noBatch
	return nil
}

func (d *draft) admitTable(e Event) error {
	if err := cmp.Or(CheckTableName(e.Name), checkText("the table's key", e.Key)); err != nil {
		return err
	}
	was := d.log.tableNamed(e.Name)
	now := table{seat: newSeat(e.Name), name: e.Name, order: len(d.log.tables)}
	switch {
	case !d.after.room:
		return errors.New("no room has been opened")
	case was != nil:
		now = *was
	case len(d.log.tables) >= MaxTables:
		return fmt.Errorf("a count holds at most %d tables; join under a name that was used before", MaxTables)
	}
	now.key, now.removed = e.Key, false
	d.Name, d.Key = now.name, now.key
	d.putTable(was, now)
	return nil
}

func (d *draft) admitRemoval(e Event) error {
	was := d.log.tableNamed(e.Name)
	if was == nil || was.removed {
		return fmt.Errorf("there is no table %.60q in the room", e.Name)
	}
	for _, b := range slices.Backward(d.log.Held()) {
		if b.Holder() == was.name {
			d.release(b)
		}
	}
	d.Name = was.name
	d.putTable(was, table{seat: newSeat(was.name), name: was.name, order: was.order, removed: true})
	return nil
}

// Slips sums up what the second counts have found.
type Slips struct {
	Work // of all the tables and the desk together
	// TooMany reports that first counts have proved wrong more often than the election's
	// miscount allows for, so that the verdict may be less safe than it says.
	TooMany bool
}

// Slips returns what the second counts have found so far.
func (l *Log) Slips() (s Slips) {
	for _, w := range l.work {
		s.Work = s.plus(w, +1)
	}
	switch allowed := l.header.Election.Miscount; {
	case allowed.Ballots > 0:
		s.TooMany = s.Misread > allowed.Ballots
	case allowed.Num > 0:
		s.TooMany = s.Misread > allowed.Of(s.Checked)
	}
	return s
}
