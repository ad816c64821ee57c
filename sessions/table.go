package sessions

import (
	"errors"
	"fmt"

	"github.com/ballotroom/ballotroom/core"
)

// Limits of a room.
const (
	maxTables    = 1000 // names in one count, those removed included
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

	takenBack []TakenBack // since its last ballot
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
