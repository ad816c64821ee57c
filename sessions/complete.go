package sessions

import (
	"errors"
	"fmt"
	"slices"
)

// ErrStale refuses a ballot other than the one in hand, as when the supervisor took back
// a bundle while its clerk was pressing a key.
var ErrStale = errors.New("the ballot on your screen is no longer the one to open")

// complete fills in what a live event leaves to the session, and a line of a file states.
func (s *Session) complete(e *Event) error {
	switch e.Kind {
	case Take, Upgrade, OpenRoom, Recount, Reopen:
		return fmt.Errorf("the session records the event %q by itself", e.Kind)
	case Correct:
		if e.Table == "" && s.disputed(e.Entry) {
			e.Kind = Decide
		} else if e.Table == "" && s.awaitsDesksReading(e.Entry) {
			return fmt.Errorf("entry %d is in the second count in hand, which is blind; finish that count first", e.Entry)
		}
	case Shuffled:
		if last := s.seat(e.Table).last; e.Bundle == 0 && s.inHand(e.Table) == nil && last != nil && last.Place > 0 {
			e.Bundle = last.Bundle // the one just finished
		}
	case Undo:
		if last := s.now().desk.last; e.Table == "" && s.supervised && last != nil && last.Place > 0 {
			return errNothingToUndo // that was the desk's ballot, not the supervisor's
		}
	case Open:
		if e.Table == "" && s.supervised {
			return errors.New("a table chooses its own batch; the supervisor is handed no ballots")
		}
	case Resize:
		if e.Batch != "" {
			return nil
		}
		next := s.next(e.Table)
		if next == nil {
			return errors.New("no batch is shown; name the batch to resize")
		}
		e.Batch = s.count.Election().Batches[next.Batch].Name
	case Vote, Stack, Skip:
		return s.completeBallot(e)
	}
	return nil
}

// awaitsDesksReading reports whether the entry is in the desk's second count. The answer to a
// correction would give its first reading away.
func (l *Log) awaitsDesksReading(entry int) bool {
	held := l.inHand("")
	return held != nil && held.Second != nil && slices.Contains(held.Entries(), entry)
}

func (s *Session) completeBallot(e *Event) error {
	held := s.inHand(e.Table)
	var next *Ballot
	switch {
	case e.Table == "" && s.supervised:
		return errors.New("ballots are entered at the tables, not by the supervisor")
	case e.Shown != nil && s.now().bundled:
		if held == nil || !e.Shown.sameAs(s.ballotOf(held)) {
			return ErrStale
		}
		next = e.Shown
	case e.Table != "":
	case e.Batch != "" && held == nil:
		return nil
	default:
		next = s.next("")
	}
	if next == nil {
		return s.whyNoBallot()
	}
	if e.Batch == "" {
		e.Batch = s.count.Election().Batches[next.Batch].Name
	}
	if next.Second && e.Kind != Skip {
		e.Kind = Recount
	}
	return nil
}

func (l *Log) whyNoBallot() error {
	switch ballots := l.count.Ballots(); {
	case ballots.Unopened() == 0 && l.count.Decided():
		return errors.New("every ballot has been opened")
	case l.stopped():
		return ErrDecided
	case ballots.Available() == 0 && ballots.Aside > 0:
		return errors.New("only ballots that were set aside remain; bring them back first")
	}
	return errNoBundle
}
