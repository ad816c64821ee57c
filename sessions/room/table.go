package room

import (
	"errors"
	"time"

	"github.com/ballotroom/ballotroom/sessions"
)

var errNotAdmitted = errors.New("this table has not been admitted yet")

// A Table is one client's connection to the room.
type Table struct {
	room     *Room
	name     string
	key      string
	code     string
	changed  signal
	admitted chan struct{}
	done     chan struct{}
	err      error // set before done is closed
	snapshot lastValue[sessions.Snapshot]

	// Only the room's goroutine uses the rest.
	seat    string    // its name in the session, once admitted
	since   time.Time // when it came to the door, or was admitted
	turn    int       // the tick at which it hears of others' votes
	seen    int       // the room's changes at its last snapshot
	resting bool      // it gave back its bundle, and has not asked for another
}

// Name returns the name that the table joined under.
func (t *Table) Name() string { return t.name }

// Code returns what the supervisor must type to admit the table, or "" if it was remembered.
func (t *Table) Code() string { return t.code }

// Admitted is closed when the table may count.
func (t *Table) Admitted() <-chan struct{} { return t.admitted }

// Done is closed when the table's time in the room has ended. Err then says why.
func (t *Table) Done() <-chan struct{} { return t.done }

// Err returns why the table's time in the room has ended, or nil if it has not.
func (t *Table) Err() error {
	select {
	case <-t.done:
		return t.err
	default:
		return nil
	}
}

func (t *Table) end(why error) {
	t.err = why
	close(t.done)
}

// Changed signals that the table's snapshot is out of date: at once for a verdict or an
// action of the supervisor's, and within a second for anything else.
func (t *Table) Changed() <-chan struct{} { return t.changed }

// Leave ends the connection. The table keeps its bundle.
func (t *Table) Leave() { _ = t.room.do(func() { t.room.dismiss(t, ErrLeft) }) }

// seated runs f in the room's goroutine, if the table is admitted and still there.
func (t *Table) seated(f func()) (err error) {
	ended := t.room.do(func() {
		if err = t.Err(); err == nil && t.seat == "" {
			err = errNotAdmitted
		}
		if err == nil {
			f()
		}
	})
	if ended != nil {
		return ended
	}
	return err
}

// Snapshot returns the count as the table sees it. A table with no bundle is first handed
// one, if there is any, so only a client that is listening gets work. Before admission the
// snapshot is empty, and after the end it is the last one taken.
func (t *Table) Snapshot() sessions.Snapshot {
	_ = t.seated(t.view)
	return t.snapshot.get()
}

func (t *Table) view() {
	r := t.room
	if !t.resting {
		// A failure to write stops the whole session, and is in the snapshot.
		if record, _ := r.session.HandOutAmong(t.seat, r.atWork()); record != nil {
			r.changes++
			r.paceOf(t.seat).note(record, r.clock())
			r.public.note(r.session.Log, record)
		}
	}
	t.seen = r.changes
	t.snapshot.set(r.session.SnapshotAt(t.seat))
}

// atWork returns the tables that are connected and want bundles.
func (r *Room) atWork() []string {
	names := make([]string, 0, len(r.seated))
	for name, t := range r.seated {
		if !t.resting {
			names = append(names, name)
		}
	}
	return names
}

// Ledger returns the batches, and the table's own entries.
func (t *Table) Ledger() (ledger sessions.Ledger) {
	_ = t.seated(func() { ledger = t.room.session.LedgerAt(t.seat) })
	return ledger
}

// Record records an event of the table's. A vote, a stack or a ballot set aside must give
// [sessions.Event.Shown]. After giving back its bundle, the table is handed no other until
// it calls Resume or chooses a batch.
func (t *Table) Record(e sessions.Event) (record *sessions.Record, err error) {
	if refusal := t.seated(func() {
		e.Table = t.seat
		if record, err = t.room.record(e); err == nil && (e.Kind == sessions.Return || e.Kind == sessions.Open) {
			t.resting = e.Kind == sessions.Return
		}
	}); refusal != nil {
		return nil, refusal
	}
	return record, err
}

// Resting reports whether the table has given back its bundle and not asked for another.
func (t *Table) Resting() (resting bool) {
	_ = t.seated(func() { resting = t.resting })
	return resting
}

// Resume asks for bundles again, after the table gave one back.
func (t *Table) Resume() { _ = t.seated(func() { t.resting = false }) }
