package sessions

import (
	"errors"
	"fmt"
	"strings"

	"github.com/ballotroom/ballotroom/core"
)

// ErrDecided refuses a ballot after the verdict, until a [Continue] is recorded.
var ErrDecided = errors.New("the result is already certain")

// maxEvents bounds the memory that a session file can claim.
const maxEvents = 10_000_000

// admit checks an event against the rules of the count and returns its record,
// without changing the log. The same rules judge a clerk's key and a line of a
// file, so e.Batch must name a batch where one is needed.
func (l *Log) admit(e Event) (*Record, error) {
	if len(l.records) >= maxEvents {
		return nil, fmt.Errorf("a session holds at most %d events; count the rest in a new one, with these votes under [counted]", maxEvents)
	}
	asker := l.tables[e.Table]
	if err := checkAsker(e, asker); err != nil {
		return nil, err
	}
	d := draft{log: l, seat: l.seat(e.Table)}
	d.Record = &Record{
		Event: Event{Kind: e.Kind, Clerk: d.seat.clerk, Table: e.Table}, Number: len(l.records) + 1,
		parent: l.tipAt(l.position), depth: len(l.path) + 1, effect: &effect{after: l.now()},
	}
	err := d.admit(e)
	if err == nil && e.Kind.hasReason() {
		d.Reason, err = cleanText("the reason", e.Reason)
	}
	if err == nil && d.after.bundled {
		err = d.fitBundles()
	}
	if err == nil {
		err = l.count.Check(d.steps...)
	}
	if err != nil {
		return nil, err
	}

	if d.after.bundled && !e.Kind.undoPassesOver() {
		d.seat.last = d.Record
	}
	if asker == nil {
		d.after.desk = d.seat
		d.noteTakenBack()
	} else {
		now := *asker
		if now.seat, now.latest = d.seat, d.Record; d.Place > 0 {
			now.takenBack = nil
		}
		d.putTable(asker, now)
	}
	return d.Record, nil
}

// checkAsker refuses a table that is not in the room, or asks what only the supervisor may.
func checkAsker(e Event, asker *table) error {
	switch {
	case e.Table == "":
		return nil
	case asker == nil || asker.removed:
		return fmt.Errorf("there is no table %.60q in the room", e.Table)
	}
	switch e.Kind {
	case Vote, Stack, Skip, Restore, Open, Correct, Handover, Undo, Take, Return, Recount, Shuffled:
		return nil
	}
	return errors.New("only the supervisor can do that")
}

func (k Kind) hasReason() bool {
	switch k {
	case Correct, Resize, Restore, Continue, Void, Move, Add, Remove, Return, Send, Shuffled, Decide:
		return true
	}
	return false
}

func (d *draft) admit(e Event) error {
	switch e.Kind {
	case Vote, Stack, Skip:
		return d.admitBallots(e)
	case Open:
		return d.admitChoice(e)
	case Restore:
		return d.admitRestore()
	case Correct:
		return d.admitCorrection(e)
	case Resize:
		return d.admitResize(e)
	case Void:
		return d.admitVoid(e)
	case Move:
		return d.admitMove(e)
	case Add:
		return d.admitAddition(e)
	case Handover, SignIn:
		return d.admitClerk(e)
	case Continue:
		return d.admitContinue()
	case Undo:
		return d.admitUndo()
	case Upgrade:
		return d.admitUpgrade(e.version)
	case Reopen:
		return nil
	case OpenRoom:
		return d.admitRoom()
	case Admit:
		return d.admitTable(e)
	case Remove:
		return d.admitRemoval(e)
	case Take:
		return d.admitTake(e)
	case Return:
		return d.admitReturn(e)
	case Send:
		return d.admitSend(e)
	case Recount:
		return d.admitRecount(e)
	case Shuffled:
		return d.admitShuffle(e)
	case Decide:
		return d.admitDecision(e)
	}
	return fmt.Errorf("there is no event %.60q", e.Kind)
}

func (d *draft) admitBatch(name string) (int, error) {
	batch, ok := d.log.FindBatch(name)
	if !ok {
		return 0, fmt.Errorf("there is no batch %.200q", name)
	}
	d.Batch = d.election().Batches[batch].Name
	return batch, nil
}

func (d *draft) admitClerk(e Event) error {
	name, err := cleanText("the clerk's name", e.Clerk)
	switch {
	case err != nil:
		return err
	case name == "":
		return errors.New("the clerk's name is empty")
	case name == d.Clerk:
		return fmt.Errorf("%s is the clerk already", name)
	}
	d.Clerk, d.seat.clerk = name, name
	return nil
}

func (d *draft) admitContinue() error {
	switch {
	case d.after.full:
		return errors.New("this is a full count already")
	case !d.log.decided():
		return errors.New("there is no verdict yet to go on from")
	case d.log.count.Ballots().Unopened() == 0 && !d.log.owesDoubleEntry():
		return errors.New("every ballot has been opened")
	}
	d.after.full = true
	return nil
}

func cleanText(what, text string) (string, error) {
	text = strings.TrimSpace(text)
	return text, checkText(what, text)
}

func checkText(what, text string) error {
	if err := core.CheckText(text); err != nil {
		return fmt.Errorf("%s %w", what, err)
	}
	return nil
}
