package sessions

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"time"
)

// ErrNotRecorded is wrapped by the error of an event that could not be written.
// The failure is permanent: the session takes no further event until it has been
// closed and resumed.
var ErrNotRecorded = errors.New("NOT RECORDED")

// A Session is a count under way.
type Session struct {
	*Log
	journal *journal // nil for a session in memory
	clock   func() time.Time
	resumed bool
	// supervised is set while a room runs the session. The desk is then the supervisor's,
	// and is handed no bundles.
	supervised  bool
	notices     []string
	copyDelay   time.Duration
	fullBundles bool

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
	if err := s.complete(&e); err != nil {
		return nil, err
	}
	r, err := s.commit(e)
	if err == nil {
		// The event is on disk, so a failure to write the next bundle is the next event's error.
		_ = s.supplyDesk()
	}
	return r, err
}

// commit is the one road from an event to the disk and the count.
func (s *Session) commit(e Event) (*Record, error) {
	if s.failure != nil {
		return nil, s.failure
	}
	r, err := s.admit(e)
	if err == nil {
		err = s.checkLive(e, r)
	}
	if err != nil {
		return nil, err
	}
	if e.format() > s.version {
		if err := s.upgrade(e.format()); err != nil {
			return nil, err
		}
		return s.commit(e)
	}
	r.Time = s.timestamp()
	previous := s.seal
	if n := len(s.unwritten); n > 0 {
		previous = s.unwritten[n-1].hash
	}
	line, hash, err := chain(previous, encodeEvent(s.header.Election, r))
	if err == nil && len(line) > maxEventLine {
		return nil, fmt.Errorf("that takes more than the limit of %d MB to write down; enter it in parts", maxEventLine>>20)
	}
	if s.unwritten = append(s.unwritten, chainedLine{line, hash}); err == nil && !s.resuming {
		err = s.write()
	}
	if err != nil {
		s.failure = fmt.Errorf("%w: %w", ErrNotRecorded, err)
		return nil, s.failure
	}
	s.add(r, s.seal)
	return r, nil
}

// checkLive makes the checks that protect a clerk from a mistake, and that a line of a file
// need not pass.
func (s *Session) checkLive(e Event, r *Record) error {
	if r.Kind == Correct && Ballots(r.Was) > 1 && len(e.Piles) == 1 && e.Piles[0].N == 1 {
		// "Entry 3 was really Ada" must not quietly drop the rest of a stack.
		return fmt.Errorf("entry %d is a stack of %d ballots; give all its totals, with a 0 for another vote if it held one ballot only", r.Entry, Ballots(r.Was))
	}
	if r.Kind == Undo {
		if err := s.checkUndo(r.Undid); err != nil {
			return err
		}
	}
	if e.Cautious {
		return s.checkCaution(r)
	}
	return nil
}

// upgrade raises the count to a format, unless it is there already.
func (s *Session) upgrade(version int) (err error) {
	if version > s.version {
		_, err = s.commit(Event{Kind: Upgrade, version: int8(version)})
	}
	return err
}

// write appends the unwritten lines. Each is synced before the next is begun, so that a crash
// can tear only the last.
func (s *Session) write() error {
	for _, line := range s.unwritten {
		if s.journal != nil {
			if err := s.journal.append(line.text); err != nil {
				return err
			}
		}
		s.seal = line.hash
	}
	if s.unwritten = s.unwritten[:0]; s.copy != nil {
		s.copy.advance(s.journal.extent())
	}
	return nil
}

func (s *Session) timestamp() time.Time { return s.clock().Truncate(time.Millisecond) }

// Path returns the name of the session file, or "" for a session in memory.
func (s *Session) Path() string {
	if s.journal == nil {
		return ""
	}
	return s.journal.path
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
	s.failure = fmt.Errorf("%w: %w", ErrNotRecorded, os.ErrClosed)
	if s.journal == nil {
		return nil
	}
	if s.copy != nil {
		s.copy.finish(discardCopy)
	}
	return s.journal.close()
}

// Discard closes a session that was never begun, and removes the file if this
// session made it and recorded nothing. The election file can then still be edited.
func (s *Session) Discard() error {
	unused := s.journal != nil && !s.resumed && !s.Begun() && s.journal.checkUndisturbed() == nil
	if err := s.close(unused); err != nil || !unused {
		return err
	}
	return os.Remove(s.journal.path)
}

// Begun reports whether anyone has recorded anything. Opening a room and handing out a
// bundle, which the program does by itself, do not count.
func (l *Log) Begun() bool {
	return slices.ContainsFunc(l.records, func(r *Record) bool { return !slices.Contains([]Kind{OpenRoom, Take, Upgrade, Reopen}, r.Kind) })
}
