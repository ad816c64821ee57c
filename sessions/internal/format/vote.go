package format

import (
	"bytes"
	"strconv"
	"unicode/utf8"

	"github.com/ballotroom/ballotroom/sessions/internal/state"
)

// scanVote reads a single vote written exactly as this package writes it, and
// declines any other line. Nearly every line is such a vote, and package json alone would
// take most of the time of resuming. FuzzScanVote holds the two to the same answer.
func scanVote(text []byte) (line eventLine, ok bool) {
	s := scanner{rest: text, ok: true}
	line.N = int(s.number(`{"n":`))
	timeErr := line.Time.UnmarshalText(s.text(`,"time":"`))
	line.Clerk = string(s.text(`,"clerk":"`))
	line.Event, line.Entry = string(state.Vote), int(s.number(`,"event":"vote","entry":`))
	line.Batch = string(s.text(`,"batch":"`))
	line.Ballot = s.number(`,"ballot":`)
	line.Vote = string(s.text(`,"vote":"`))
	if s.comes(`,"table":"`) {
		line.Table = string(s.text(`,"table":"`))
	}
	if s.comes(`,"bundle":`) {
		line.Bundle, line.Place = int(s.number(`,"bundle":`)), s.number(`,"place":`)
	}
	s.text(`,"hash":"`)
	return line, s.ok && timeErr == nil && string(s.rest) == "}"
}

// A scanner takes values off the front of a line. After a surprise, ok stays false.
type scanner struct {
	rest []byte
	ok   bool
}

func (s *scanner) comes(prefix string) bool { return bytes.HasPrefix(s.rest, []byte(prefix)) }

// value skips the prefix, and returns what lies before the next end.
func (s *scanner) value(prefix string, end byte) []byte {
	rest, found := bytes.CutPrefix(s.rest, []byte(prefix))
	n := bytes.IndexByte(rest, end)
	if s.ok = s.ok && found && n >= 0; !s.ok {
		return nil
	}
	s.rest = rest[n:]
	return rest[:n]
}

// number reads a whole number from 1 up that fits any int.
func (s *scanner) number(prefix string) int64 {
	digits := s.value(prefix, ',')
	n, err := strconv.ParseInt(string(digits), 10, 32)
	s.ok = s.ok && err == nil && digits[0] >= '1'
	return n
}

// text reads the rest of a string that has no escapes.
func (s *scanner) text(prefix string) []byte {
	text := s.value(prefix, '"')
	var found byte
	for _, c := range text {
		found |= unusual[c]
	}
	if s.ok = s.ok && found&escaped == 0 && (found == 0 || utf8.Valid(text)); s.ok {
		s.rest = s.rest[1:]
	}
	return text
}

// The ways in which a byte of a string can be unusual.
const (
	escaped  = 1 << iota // JSON writes it with a backslash
	notASCII             // it may be invalid UTF-8
)

var unusual = func() (kinds [256]byte) {
	for c := range kinds {
		if c < ' ' || c == '\\' {
			kinds[c] = escaped
		} else if c >= utf8.RuneSelf {
			kinds[c] = notASCII
		}
	}
	return kinds
}()
