package state

import (
	"errors"
	"fmt"
	"strings"

	"github.com/ballotroom/ballotroom/core"
)

// maxEvents bounds the memory that a session file can claim.
const maxEvents = 10_000_000

// admit checks an event against the rules of the count and returns its record, without changing
// the machine. The same rules judge a clerk's key and a line of a file, so the event must be
// complete: e.Batch must name a batch where one is needed.
func (m *Machine) admit(e Event) (*Record, error) {
	kind, known := kinds[e.Kind]
	asker := m.tables[e.Table]
	switch {
	case len(m.records) >= maxEvents:
		return nil, fmt.Errorf("a session holds at most %d events; count the rest in a new one, with these votes under [counted]", maxEvents)
	case e.Table != "" && (asker == nil || asker.removed):
		return nil, fmt.Errorf("there is no table %.60q in the room", e.Table)
	case e.Table != "" && kind.traits&byTables == 0:
		return nil, errors.New("only the supervisor can do that")
	case !known:
		return nil, fmt.Errorf("there is no event %.60q", e.Kind)
	}
	d := &m.draft
	*d = draft{machine: m, station: m.station(e.Table), Record: &Record{
		Event: Event{Kind: e.Kind, Table: e.Table}, Number: len(m.records) + 1, traits: kind.traits,
		parent: m.tipAt(m.position), depth: len(m.path) + 1, effect: &effect{after: m.now()},
	}}
	d.Clerk = d.station.clerk
	err := kind.admit(d, e)
	if err == nil && d.has(hasReason) {
		d.Reason, err = CleanText("the reason", e.Reason)
	}
	if err == nil {
		err = d.after.mode().finish(d)
	}
	if err == nil {
		err = m.count.Check(d.steps...)
	}
	if err != nil {
		return nil, err
	}

	if asker == nil {
		d.after.desk = d.station
		d.noteTakenBack()
	} else {
		now := *asker
		if now.station, now.latest = d.station, d.Record; d.Place > 0 {
			now.takenBack = nil
		}
		d.putTable(asker, now)
	}
	return d.Record, nil
}

func (d *draft) admitBatch(name string) (int, error) {
	batch, ok := d.machine.FindBatch(name)
	if !ok {
		return 0, fmt.Errorf("there is no box %.200q", name)
	}
	d.Batch = d.election().Batches[batch].Name
	return batch, nil
}

func (d *draft) admitClerk(e Event) error {
	name, err := CleanText("the clerk's name", e.Clerk)
	switch {
	case err != nil:
		return err
	case name == "":
		return errors.New("the clerk's name is empty")
	case name == d.Clerk:
		return fmt.Errorf("%s is the clerk already", name)
	}
	d.Clerk, d.station.clerk = name, name
	return nil
}

// admitKeying keeps the way of keying in the record, since the same digits would mean another ballot
// if it were lost when a count is resumed or a table joins again.
func (d *draft) admitKeying(e Event) error {
	if e.AsPrinted == d.station.asPrinted {
		return errors.New("ranked ballots are keyed that way already")
	}
	d.AsPrinted, d.station.asPrinted = e.AsPrinted, e.AsPrinted
	return nil
}

func (d *draft) admitContinue(Event) error {
	switch {
	case d.after.full:
		return errors.New("this is a full count already")
	case !d.machine.decided():
		return errors.New("there is no verdict yet to go on from")
	case d.machine.count.Ballots().Unopened() == 0 && !d.machine.owesDoubleEntry():
		return errors.New("every ballot has been opened")
	}
	d.after.full = true
	return nil
}

// CleanText trims text that a user typed, and refuses what is not safe to show. What names the field.
func CleanText(what, text string) (string, error) {
	text = strings.TrimSpace(text)
	return text, checkText(what, text)
}

func checkText(what, text string) error {
	if err := core.CheckText(text); err != nil {
		return fmt.Errorf("%s %w", what, err)
	}
	return nil
}
