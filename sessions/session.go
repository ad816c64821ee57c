package sessions

import (
	"errors"
	"fmt"
	"os"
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
	notices []string
	failure error
}

// Record checks an event, writes it to disk, applies it and returns its record.
// After an error, nothing has changed.
func (s *Session) Record(e Event) (*Record, error) {
	if s.failure != nil {
		return nil, s.failure
	}
	if err := s.fillBatch(&e); err != nil {
		return nil, err
	}
	r, err := s.admit(e)
	if err != nil {
		return nil, err
	}
	if r.Kind == Correct && Ballots(r.Was) > 1 && len(e.Piles) == 1 && e.Piles[0].N == 1 {
		// "Entry 3 was really Ada" must not quietly drop the rest of a stack.
		return nil, fmt.Errorf("entry %d is a stack of %d ballots; give all its totals, with a 0 for another vote if it held one ballot only", r.Entry, Ballots(r.Was))
	}
	r.Time = s.timestamp()
	line, hash, err := chain(s.seal, encodeEvent(s.header.Election, r))
	if err == nil && s.journal != nil {
		err = s.journal.append(line)
	}
	if err != nil {
		s.failure = fmt.Errorf("%w: %w", ErrNotRecorded, err)
		return nil, s.failure
	}
	s.add(r, hash)
	return r, nil
}

// fillBatch names the batch of the ballot shown, in an event that needs a batch
// and has none.
func (s *Session) fillBatch(e *Event) error {
	if e.Batch != "" || e.Kind != Vote && e.Kind != Stack && e.Kind != Skip && e.Kind != Resize {
		return nil
	}
	switch next := s.next(); {
	case next != nil:
		e.Batch = s.header.Election.Batches[next.Batch].Name
		return nil
	case e.Kind == Resize:
		return errors.New("no batch is shown; name the batch to resize")
	case s.count.Ballots().Unopened() == 0:
		return errors.New("every ballot has been opened")
	case s.stopped():
		return ErrDecided
	}
	return errors.New("only ballots that were set aside remain; bring them back first")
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

// Close releases the session file. Every event is on disk already.
func (s *Session) Close() error {
	if errors.Is(s.failure, os.ErrClosed) {
		return nil
	}
	s.failure = fmt.Errorf("%w: %w", ErrNotRecorded, os.ErrClosed)
	if s.journal == nil {
		return nil
	}
	return s.journal.close()
}

// Discard closes a session that was never begun, and removes the file if this
// session made it and recorded nothing. The election file can then still be edited.
func (s *Session) Discard() error {
	unused := s.journal != nil && !s.resumed && len(s.records) == 0 && s.journal.checkUndisturbed() == nil
	if err := s.Close(); err != nil || !unused {
		return err
	}
	return os.Remove(s.journal.path)
}
