// Package format holds the wire types of session formats 1, 2 and 3, and translates between
// their lines and package state. docs/session-format.md describes the formats.
package format

import (
	"bytes"
	"encoding/json"
	"fmt"
	"time"

	"github.com/ballotroom/ballotroom/sessions/internal/state"
)

const formatName = "ballotroom-session"

const (
	// Latest is the highest version of the format that can be read.
	Latest = 3
	// Magic is how a session file of any version begins; the version follows.
	Magic = `{"format":"` + formatName + `","version":`
	// EventStart begins every line but the first. It cannot occur inside a name, where every
	// quotation mark is escaped.
	EventStart = `{"n":`
)

// headerLine is the first line. Its names are frozen.
type headerLine struct {
	Format   string        `json:"format"`
	Version  int           `json:"version"`
	Practice *practiceJSON `json:"practice,omitempty"`
	Time     time.Time     `json:"time"`
	Clerk    string        `json:"clerk"`
	Strategy string        `json:"strategy"`
	Election electionJSON  `json:"election"`
}

type practiceJSON struct {
	Demo string `json:"demo,omitempty"`
	Seed uint64 `json:"seed"`
}

// EncodeHeader returns the first line of a new count, without its hash. It sets the machine to the
// lowest version that can hold the count. Room says that the count begins in a room.
func EncodeHeader(m *state.Machine, room bool) ([]byte, error) {
	line := headerLineOf(m.Header(), room)
	m.Version = line.Version
	return marshal(line)
}

func headerLineOf(h state.Header, room bool) headerLine {
	line := headerLine{Format: formatName, Time: h.Started, Clerk: h.Clerk, Strategy: h.Strategy, Election: encodeElection(h.Election)}
	line.Version = max(line.Election.format(), state.LeastFormat(h.Election, room))
	if h.Practice != nil {
		line.Practice = &practiceJSON{Demo: h.Practice.Demo, Seed: h.Practice.Seed}
	}
	return line
}

func marshal(line any) ([]byte, error) {
	var buf bytes.Buffer
	encoder := json.NewEncoder(&buf)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(line)
	return bytes.TrimSuffix(buf.Bytes(), []byte("\n")), err
}

// DecodeHeader returns the state that a first line begins.
func DecodeHeader(text []byte) (*state.Machine, error) {
	var line headerLine
	if err := json.Unmarshal(text, &line); err != nil {
		return nil, fmt.Errorf("it is not a header: %w", err)
	}
	if err := checkMembers(text); err != nil {
		return nil, err
	}
	if needed := line.Election.format(); line.Version < needed || line.Version > Latest {
		return nil, fmt.Errorf("it gives its format as %d, but its election is in format %d", line.Version, needed)
	}
	e, err := line.Election.decode()
	if err != nil {
		return nil, err
	}
	h := state.Header{Election: e, Strategy: line.Strategy, Started: line.Time, Clerk: line.Clerk}
	if line.Practice != nil {
		h.Practice = &state.Practice{Demo: line.Practice.Demo, Seed: line.Practice.Seed}
	}
	return state.New(h, line.Version)
}
