package sessions

import (
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/ballotroom/ballotroom/sessions/internal/format"
	"github.com/ballotroom/ballotroom/sessions/internal/journal"
	"github.com/ballotroom/ballotroom/sessions/internal/state"
)

// A Session is a count under way.
type Session struct {
	*Log
	journal   *journal.Journal // nil for a session in memory
	clock     func() time.Time
	resumed   bool
	notices   []string
	copyDelay time.Duration

	// What the session records by itself on resuming is written only with the next event, so that
	// merely opening a count never changes its seal.
	resuming  bool
	unwritten []chainedLine
}

// A chainedLine is a line of the file, and its hash.
type chainedLine struct {
	text []byte
	hash string
}

// Record checks an event, writes it to disk, applies it and returns its record.
// After an error, nothing has changed.
//
// In a second count, a [Vote] or a [Stack] is recorded as a [Recount]. A [Correct] of a
// disputed ballot is recorded as a [Decide].
func (s *Session) Record(e Event) (*Record, error) {
	if s.failure != nil {
		return nil, s.failure
	}
	if err := s.machine.Complete(&e); err != nil {
		return nil, err
	}
	r, err := s.commit(e)
	if err == nil {
		// The event is on disk, so a failure to write the next bundle is the next event's error.
		_ = s.commitDue()
	}
	return r, err
}

// HandOutAmong records the next bundle for a table that has none, and returns that record.
// It returns nil if the table has a bundle, or there is nothing to hand it for now.
// AtWork names the tables that are connected and want bundles, this one included.
//
// A room calls it for its tables. A single desk is handed its bundles without asking.
func (s *Session) HandOutAmong(table string, atWork []string) (*Record, error) {
	if e, ok := s.machine.NextBundle(table, atWork); ok {
		return s.commit(e)
	}
	return nil, nil
}

// HandOut is [Session.HandOutAmong] for a caller that knows only how many tables are at work,
// this one included. It takes the others to be those that were admitted first.
//
// Deprecated: Use [Session.HandOutAmong], or let package room hand out the bundles.
func (s *Session) HandOut(table string, present int) (*Record, error) {
	atWork := []string{table}
	for _, t := range s.Tables() {
		if len(atWork) < present && t.Name != table && !t.Removed {
			atWork = append(atWork, t.Name)
		}
	}
	return s.HandOutAmong(table, atWork)
}

// commitDue records the events that the session owes by itself, such as a desk's next bundle.
func (s *Session) commitDue() error {
	for e, ok := s.machine.Due(); ok; e, ok = s.machine.Due() {
		if _, err := s.commit(e); err != nil {
			return err
		}
	}
	return nil
}

// commit is the one road from an event to the disk and the count.
func (s *Session) commit(e Event) (*Record, error) {
	if s.failure != nil {
		return nil, s.failure
	}
	r, err := s.machine.Admit(e)
	if err != nil {
		return nil, err
	}
	if needed := state.FormatFor(e); needed > s.Format() {
		if _, err := s.commit(state.UpgradeTo(needed)); err != nil {
			return nil, err
		}
		return s.commit(e)
	}
	r.Time = s.timestamp()
	previous := s.seal
	if n := len(s.unwritten); n > 0 {
		previous = s.unwritten[n-1].hash
	}
	object, err := format.EncodeEvent(s.Header().Election, r)
	line, hash := journal.Chain(previous, object)
	if len(line) > journal.MaxLine {
		return nil, fmt.Errorf("that takes more than the limit of %d MB to write down; enter it in parts", journal.MaxLine>>20)
	}
	if s.unwritten = append(s.unwritten, chainedLine{line, hash}); err == nil && !s.resuming {
		err = s.write()
	}
	if err != nil {
		s.failure = &NotRecordedError{err}
		return nil, s.failure
	}
	s.machine.Apply(r)
	return r, nil
}

// write appends the unwritten lines. Each is synced before the next is begun, so that a crash
// can tear only the last.
func (s *Session) write() error {
	for _, line := range s.unwritten {
		if s.journal != nil {
			if err := s.journal.Append(line.text); err != nil {
				return err
			}
		}
		s.seal = line.hash
	}
	s.unwritten = s.unwritten[:0]
	return nil
}

func (s *Session) timestamp() time.Time { return s.clock().Truncate(time.Millisecond) }

// Path returns the name of the session file, or "" for a session in memory.
func (s *Session) Path() string {
	if s.journal == nil {
		return ""
	}
	return s.journal.Path
}

// Resumed reports whether the session file was there before this session opened it.
func (s *Session) Resumed() bool { return s.resumed }

// Notices returns what the clerk should be told about opening the file, such as
// the recovery of a torn line.
func (s *Session) Notices() []string { return s.notices }

// Close releases the session file. Every event is on disk already. A second copy is given a few
// seconds to catch up, and [Status.Copy] then says whether it did.
func (s *Session) Close() error { return s.close(false) }

func (s *Session) close(discardCopy bool) error {
	if errors.Is(s.failure, os.ErrClosed) {
		return nil
	}
	s.failure = &NotRecordedError{os.ErrClosed}
	if s.journal == nil {
		return nil
	}
	return s.journal.Close(discardCopy)
}

// Discard closes a session that was never begun, and removes the file if this
// session made it and recorded nothing. The election file can then still be edited.
func (s *Session) Discard() error {
	unused := s.journal != nil && !s.resumed && !s.Begun() && s.journal.CheckUndisturbed() == nil
	if err := s.close(unused); err != nil || !unused {
		return err
	}
	return os.Remove(s.journal.Path)
}

// Supervised reports whether the session was opened with [Options.Room].
func (s *Session) Supervised() bool { return s.machine.Supervised }
