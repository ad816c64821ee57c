package sessions

import (
	"iter"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/sample"
	"github.com/ballotroom/ballotroom/core/strategy"
	"github.com/ballotroom/ballotroom/sessions/internal/state"
)

// These types are defined, and their fields documented, in internal/state.
type (
	Header      = state.Header      // what a session file says on its first line
	Practice    = state.Practice    // marks a session whose ballots are simulated
	Status      = state.Status      // the state of a count at one moment
	Snapshot    = state.Snapshot    // a status, and all else that a screen draws from
	Ledger      = state.Ledger      // the batches, entries and bundles that a clerk may put right
	Ballot      = state.Ballot      // the one that the clerk is asked to open
	Entry       = state.Entry       // a vote or a stack, as corrected since
	Bundle      = state.Bundle      // ballots of one batch that are counted and kept together
	SecondCount = state.SecondCount // a bundle being counted again
	Dispute     = state.Dispute     // a ballot that was read in three ways
	TakenBack   = state.TakenBack   // paper that the supervisor has taken from a table
	EmptyReport = state.EmptyReport // a table's word that a box is empty
	Table       = state.Table       // what the record says of one table
	Work        = state.Work        // what a table has counted
	Slips       = state.Slips       // what the second counts have found
	Sample      = state.Sample      // how the random sample of an early call stands
	CopyStatus  = state.CopyStatus  // how far the second copy has got
)

// DefaultBundle is the most ballots in a bundle, unless the election says otherwise.
//
// Deprecated: Use [strategy.DefaultBundle].
const DefaultBundle = strategy.DefaultBundle

// StatusOf returns the part of a status that follows from a count alone.
//
// Deprecated: Ask the count itself, or use [Log.Status].
func StatusOf(count *core.Count) Status { return state.StatusOf(count) }

// A Log is the events of a session and the state they lead to. It is the side of a [Session] or a
// [Replay] that can be read. Records, Standing, Entries and Bundles may return the log's own slices,
// which are valid until the log changes.
type Log struct {
	machine *state.Machine
	seal    string
	failure error // of a live session's write; it is permanent
	copy    *Copy // of a live session's file, or nil
}

// Header returns what was to be counted when the count began, and how. The election of
// [Log.Count] also has the batches added since.
func (l *Log) Header() Header { return l.machine.Header() }

// Count returns the count, to read. It changes with the log.
func (l *Log) Count() *core.Count { return l.machine.Count() }

// Seal returns the hash of the last line of the file, in hexadecimal.
func (l *Log) Seal() string { return l.seal }

// Format returns the version of the session format that the count has reached.
func (l *Log) Format() int { return l.machine.Version }

// Begun reports whether anyone has recorded anything. What the program records by itself, such as
// opening a room or handing out a bundle, does not count.
func (l *Log) Begun() bool { return l.machine.Begun() }

// FullCount reports whether the count goes on past the verdict.
func (l *Log) FullCount() bool { return l.machine.FullCount() }

// Status returns the state of the count, with the ballot that the desk is asked for.
func (l *Log) Status() Status { return l.StatusAt("") }

// StatusAt returns the state of the count, with the ballot that a table is asked for.
func (l *Log) StatusAt(table string) Status {
	s := l.machine.StatusAt(table)
	s.Copy = l.copyStatusAt(table)
	return s
}

// Snapshot returns the count as the desk sees it.
func (l *Log) Snapshot() Snapshot { return l.SnapshotAt("") }

// SnapshotAt returns the count as a table sees it.
func (l *Log) SnapshotAt(table string) Snapshot {
	s := l.machine.SnapshotAt(table)
	s.Seal, s.Failure, s.Copy = l.seal, l.failure, l.copyStatusAt(table)
	return s
}

func (l *Log) copyStatusAt(table string) *CopyStatus {
	if l.copy == nil || table != "" {
		return nil
	}
	return new(l.copy.Status())
}

// Ledger returns the batches, the entries and the bundles as they stand.
func (l *Log) Ledger() Ledger { return l.LedgerAt("") }

// LedgerAt returns the part of the ledger that a table may put right.
func (l *Log) LedgerAt(table string) Ledger { return l.machine.LedgerAt(table) }

// Records returns every event in file order, undone ones included.
func (l *Log) Records() []*Record { return l.machine.Records() }

// Standing returns the events that have not been taken back, oldest first.
// With bundles it takes time in proportion to the events.
func (l *Log) Standing() []*Record { return l.machine.Standing() }

// Entries returns the votes and stacks. Entry N is at index N-1. An entry that was voided or
// replaced, or that a table took back, keeps its number and has no piles.
func (l *Log) Entries() []Entry { return l.machine.Entries() }

// Bundles returns every bundle. Bundle N is at index N-1.
func (l *Log) Bundles() []*Bundle { return l.machine.Bundles() }

// Unsettled returns the bundles that wait to be counted again or ruled on.
func (l *Log) Unsettled() []*Bundle { return l.machine.Unsettled() }

// Held returns the bundles that are in someone's hands.
func (l *Log) Held() []*Bundle { return l.machine.Held() }

// Slips returns what the second counts have found so far.
func (l *Log) Slips() Slips { return l.machine.Slips() }

// DrawsToCome yields the random draws of an early call that have not been begun, each with its number.
func (l *Log) DrawsToCome() iter.Seq2[int, sample.Draw] { return l.machine.DrawsToCome() }

// Tables returns the tables in the order in which they were first admitted.
func (l *Log) Tables() []Table { return l.machine.Tables() }

// FindTable returns the table with the name, compared as by [core.Fold]. The name "" gives the desk.
func (l *Log) FindTable(name string) (Table, bool) { return l.machine.FindTable(name) }

// FindBatch returns the index of the batch with the name, compared as by [core.Fold].
func (l *Log) FindBatch(name string) (int, bool) { return l.machine.FindBatch(name) }

// Picker returns a strategy at the log's present moment, for the caller to keep. The name "" or the
// session's own strategy gives a copy of that strategy as it stands; any other is started afresh
// from the present count.
func (l *Log) Picker(name string) (*strategy.Picker, error) { return l.machine.Picker(name) }
