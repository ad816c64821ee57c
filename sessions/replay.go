package sessions

import (
	"fmt"
	"io"
	"iter"
	"os"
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
		return nil, fileError(path, "cannot be read", err)
	}
	defer file.Close()
	return ReadFrom(path, file)
}

// ReadFrom is Read for a session that is not in a file. The name is for errors.
func ReadFrom(name string, in io.Reader) (*Replay, error) {
	r := &reader{path: name, onHeader: func(l *Log) error {
		// A vote names its batch, so the record reads the same under any strategy.
		// A strategy that this version lacks changes only the ballot shown as next.
		if l.startStrategy(l.header.Strategy) == nil {
			return nil
		}
		return l.startStrategy("listed")
	}}
	if err := r.read(in); err != nil {
		return nil, err
	}
	if err := r.needHeader(); err != nil {
		return nil, err
	}
	return &Replay{Log: r.log, reader: r}, nil
}

// Position returns how many events have happened at the present moment.
func (r *Replay) Position() int { return r.position }

// Seek moves to the moment after the given number of events, or to the nearer end.
func (r *Replay) Seek(position int) { r.seek(min(max(position, 0), len(r.records))) }

// TornLine returns the number of a last line that is cut short and was left out,
// or 0 if there is none.
func (r *Replay) TornLine() int {
	if r.reader.torn == nil {
		return 0
	}
	return r.reader.lines + 1
}

// Refresh takes in the events that have been added to the file since it was read,
// and stays at the present moment.
func (r *Replay) Refresh() error {
	path := r.reader.path
	file, err := os.Open(path)
	if err != nil {
		return fileError(path, "cannot be read", err)
	}
	defer file.Close()
	size, err := file.Seek(0, io.SeekEnd)
	switch {
	case err != nil:
		return fileError(path, "cannot be followed", err)
	case size < r.reader.offset:
		return fmt.Errorf("%s: is shorter than it was, so it has been cut or replaced; check it with: ballotroom verify", path)
	case size == r.reader.offset:
		r.reader.torn = nil
		return nil
	}
	defer r.seek(r.position)
	r.seek(len(r.records))
	return r.reader.read(io.NewSectionReader(file, r.reader.offset, size-r.reader.offset))
}

// Retrace takes the log back to the moment after so many events, and then forward through the
// rest. At each moment it yields the last event, which is nil before the first. The log is back
// at its end afterwards, and nothing may be recorded until then.
func (s *Session) Retrace(from int) iter.Seq[*Record] {
	return func(yield func(*Record) bool) {
		defer s.seek(len(s.records))
		for position := from; position <= len(s.records); position++ {
			var last *Record
			if s.seek(position); position > 0 {
				last = s.records[position-1]
			}
			if !yield(last) {
				return
			}
		}
	}
}
