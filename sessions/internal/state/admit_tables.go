package state

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// This file admits the events that open a room, and let tables in and out.

func (d *draft) admitRoom(Event) error {
	if d.after.room {
		return errors.New("the room is open already")
	}
	d.after.room, d.after.bundled, d.station.chosen = true, true, noBatch
	return nil
}

func (d *draft) admitTable(e Event) error {
	if err := cmp.Or(CheckTableName(e.Name), checkText("the table's key", e.Key)); err != nil {
		return err
	}
	was := d.machine.tableNamed(e.Name)
	now := tableState{station: newStation(e.Name), name: e.Name, order: len(d.machine.tables)}
	switch {
	case !d.after.room:
		return errors.New("no room has been opened")
	case was != nil:
		now = *was
	case len(d.machine.tables) >= maxTables:
		return fmt.Errorf("a count holds at most %d tables; join under a name that was used before", maxTables)
	}
	now.key, now.removed = e.Key, false
	d.Name, d.Key = now.name, now.key
	d.putTable(was, now)
	return nil
}

func (d *draft) admitRemoval(e Event) error {
	was := d.machine.tableNamed(e.Name)
	if was == nil || was.removed {
		return fmt.Errorf("there is no table %.60q in the room", e.Name)
	}
	for _, b := range slices.Backward(d.machine.Held()) {
		if b.Holder() == was.name {
			d.release(b)
		}
	}
	d.Name = was.name
	d.putTable(was, tableState{station: newStation(was.name), name: was.name, order: was.order, removed: true, takenBack: was.takenBack})
	return nil
}
