// Package live says what the count screen and line mode need of a count under way.
package live

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
)

// A Count is a count as one clerk meets it: values come out, and events go in. A
// [*sessions.Session] is one. Its methods are called from one goroutine at a time.
type Count interface {
	// Snapshot returns the count as it is now. The caller shows it to the clerk, so
	// the next event answers the last snapshot taken.
	Snapshot() sessions.Snapshot
	// Ledger returns the batches and entries that the clerk may choose from.
	Ledger() sessions.Ledger
	// Record returns once the event is on disk, or says why it was refused.
	Record(sessions.Event) (*sessions.Record, error)
}

// FindBatch returns the index of the batch with the name, compared as by [core.Fold].
func FindBatch(e *core.Election, name string) (int, bool) {
	at := slices.IndexFunc(e.Batches, func(b core.Batch) bool { return b.Name == name })
	if at < 0 {
		name = core.Fold(name)
		at = slices.IndexFunc(e.Batches, func(b core.Batch) bool { return core.Fold(b.Name) == name })
	}
	return at, at >= 0
}

// A Table is a count that other tables share, and that can therefore change, or end,
// between two keys. A [room.Table] is one.
type Table interface {
	Count
	// Changed signals that a new snapshot is due.
	Changed() <-chan struct{}
	// Done is closed when the table's time in the room has ended, and Err then says why.
	Done() <-chan struct{}
	Err() error
	// Resting reports whether the table has given back its bundle. It is handed no other
	// until Resume.
	Resting() bool
	Resume()
}

var _ Table = (*room.Table)(nil)
