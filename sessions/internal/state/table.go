package state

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

// A tableState is one version of the state of a table that has been admitted.
type tableState struct {
	station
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

func (m *Machine) Tables() []Table {
	tables := make([]Table, len(m.tables))
	for name, t := range m.tables {
		tables[t.order] = m.describe(name)
	}
	return tables
}

func (m *Machine) FindTable(name string) (Table, bool) {
	if name == "" {
		return m.describe(""), true
	}
	if t := m.tableNamed(name); t != nil {
		return m.describe(t.name), true
	}
	return Table{}, false
}

func (m *Machine) describe(name string) Table {
	described := Table{Name: name, Clerk: m.station(name).clerk, Bundle: m.inHand(name), Aside: m.asides[name].len(), Work: m.work[name]}
	if t := m.tables[name]; t != nil {
		described.Key, described.Removed = t.key, t.removed
	}
	return described
}

func (m *Machine) tableNamed(name string) *tableState {
	if t := m.tables[name]; t != nil {
		return t
	}
	name = core.Fold(name)
	for _, t := range m.tables {
		if core.Fold(t.name) == name {
			return t
		}
	}
	return nil
}

func (m *Machine) station(name string) station {
	if t := m.tables[name]; t != nil {
		return t.station
	}
	return m.now().desk
}

// stationBefore returns the station that recorded r, as it was just before.
func (m *Machine) stationBefore(r *Record) station {
	if r.Table == "" {
		return m.stateAt(r.Number - 1).desk
	}
	return r.edit.tables[0].was.station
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
