package sessions

import (
	"cmp"
	"encoding/json"
	"fmt"
	"time"
)

const (
	formatName   = "ballotroom-session"
	latestFormat = 3
	// magic is how a session file of any version begins; the version follows.
	magic = `{"format":"` + formatName + `","version":`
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

// encodeHeader gives the header the lowest version that can hold the count.
func encodeHeader(h Header, bundled bool) headerLine {
	line := headerLine{Format: formatName, Time: h.Started, Clerk: h.Clerk, Strategy: h.Strategy, Election: encodeElection(h.Election)}
	line.Version = max(line.Election.format(), leastFormat(h.Election, bundled))
	if h.Practice != nil {
		line.Practice = &practiceJSON{Demo: h.Practice.Demo, Seed: h.Practice.Seed}
	}
	return line
}

// decodeHeader returns the log that a first line begins.
func decodeHeader(text []byte) (*Log, error) {
	var line headerLine
	if err := json.Unmarshal(text, &line); err != nil {
		return nil, fmt.Errorf("it is not a header: %w", err)
	}
	if err := checkMembers(text); err != nil {
		return nil, err
	}
	if needed := line.Election.format(); line.Version < needed || line.Version > latestFormat {
		return nil, fmt.Errorf("it gives its format as %d, but its election is in format %d", line.Version, needed)
	}
	e, err := line.Election.decode()
	if err != nil {
		return nil, err
	}
	h := Header{Election: e, Strategy: line.Strategy, Started: line.Time, Clerk: line.Clerk}
	if line.Practice != nil {
		h.Practice = &Practice{Demo: line.Practice.Demo, Seed: line.Practice.Seed}
	}
	if err := h.checkText(); err != nil {
		return nil, err
	}
	return newLog(h, line.Version)
}

func (h Header) checkText() error {
	err := cmp.Or(checkText("the clerk's name", h.Clerk), checkText("the strategy", h.Strategy))
	if err == nil && h.Practice != nil {
		err = checkText("the demo's name", h.Practice.Demo)
	}
	return err
}
