package sessions

import (
	"fmt"
	"io"
	"iter"
	"os"

	"github.com/ballotroom/ballotroom/sessions/internal/journal"
	"github.com/ballotroom/ballotroom/sessions/internal/state"
)

// A Replay is a session file opened to look at. It never locks or writes the file,
// so it is safe beside a count under way. Its [Log] describes the moment that
// Seek chose, apart from Records and Seal, which describe the whole file.
type Replay struct {
	*Log
	reader *reader
}

// Read opens the session file at path, at its last event.
func Read(path string) (*Replay, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, journal.FileError(path, "cannot be read", err)
	}
	defer file.Close()
	return ReadFrom(path, file)
}

// ReadFrom is Read for a session that is not in a file. The name is for errors.
func ReadFrom(name string, in io.Reader) (*Replay, error) {
	r := newReader(name)
	r.onHeader = func(m *state.Machine) error {
		// A vote names its batch, so the record reads the same under any strategy.
		// A strategy that this version lacks changes only the ballot shown as next.
		if m.StartStrategy(m.Header().Strategy) == nil {
			return nil
		}
		return m.StartStrategy("listed")
	}
	if err := r.readAll(in, false); err != nil {
		return nil, err
	}
	return &Replay{Log: r.log, reader: r}, nil
}

// Position returns how many events have happened at the present moment.
func (r *Replay) Position() int { return r.machine.Position() }

// Seek moves to the moment after the given number of events, or to the nearer end.
func (r *Replay) Seek(position int) { r.machine.Seek(min(max(position, 0), len(r.Records()))) }

// TornLine returns the number of a last line that is cut short and was left out,
// or 0 if there is none.
func (r *Replay) TornLine() int {
	if r.reader.Torn == nil {
		return 0
	}
	return r.reader.Lines + 1
}

// Refresh takes in the events that have been added to the file since it was read,
// and stays at the present moment.
func (r *Replay) Refresh() error {
	path := r.reader.Path
	file, err := os.Open(path)
	if err != nil {
		return journal.FileError(path, "cannot be read", err)
	}
	defer file.Close()
	size, err := file.Seek(0, io.SeekEnd)
	switch {
	case err != nil:
		return journal.FileError(path, "cannot be followed", err)
	case size < r.reader.Offset:
		return fmt.Errorf("%s: is shorter than it was, so it has been cut or replaced; check it with: ballotroom verify", path)
	case size == r.reader.Offset:
		r.reader.Torn = nil
		return nil
	}
	defer r.machine.Seek(r.machine.Position())
	r.machine.Seek(len(r.Records()))
	return r.reader.Read(io.NewSectionReader(file, r.reader.Offset, size-r.reader.Offset), r.reader.accept)
}

// Retrace takes the log back to the moment after so many events, and then forward through the
// rest. At each moment it yields the last event, which is nil before the first. The log is back
// at its end afterwards, and nothing may be recorded until then.
func (s *Session) Retrace(from int) iter.Seq[*Record] {
	return func(yield func(*Record) bool) {
		defer s.machine.Seek(len(s.Records()))
		for position := from; position <= len(s.Records()); position++ {
			var last *Record
			if s.machine.Seek(position); position > 0 {
				last = s.Records()[position-1]
			}
			if !yield(last) {
				return
			}
		}
	}
}
