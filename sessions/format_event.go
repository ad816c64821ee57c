package sessions

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"time"

	"github.com/ballotroom/ballotroom/core"
)

// eventLine is a line after the first, in format 1. Its names are frozen.
type eventLine struct {
	eventFields
	Votes    map[string]int64 `json:"votes,omitempty"`
	WasVotes map[string]int64 `json:"was_votes,omitempty"`
}

// eventFields are the members of an eventLine that == can compare.
type eventFields struct {
	N       int       `json:"n"`
	Time    time.Time `json:"time"`
	Clerk   string    `json:"clerk"`
	Event   Kind      `json:"event"`
	Entry   int       `json:"entry,omitempty"`
	Batch   string    `json:"batch,omitempty"`
	Ballot  int64     `json:"ballot,omitempty"`
	Vote    string    `json:"vote,omitempty"`
	Was     string    `json:"was,omitempty"`
	Size    *int64    `json:"size,omitempty"`
	WasSize int64     `json:"was_size,omitempty"`
	Undoes  int       `json:"undoes,omitempty"`
	Reason  string    `json:"reason,omitempty"`
}

func encodeEvent(e *core.Election, r *Record) eventLine {
	line := eventLine{eventFields: eventFields{
		N: r.Number, Time: r.Time, Clerk: r.Clerk, Event: r.Kind, Entry: r.Entry,
		Batch: r.Batch, Ballot: r.Ballot, WasSize: r.WasSize, Reason: r.Reason,
	}}
	line.Vote, line.Votes = encodePiles(e, r.Piles)
	line.Was, line.WasVotes = encodePiles(e, r.Was)
	if r.Kind == Resize {
		line.Size = &r.Size
	}
	if r.Undid != nil {
		line.Undoes = r.Undid.Number
	}
	return line
}

// encodePiles writes a single ballot as a name, and more as figures by name.
func encodePiles(e *core.Election, piles []Pile) (one string, many map[string]int64) {
	switch Ballots(piles) {
	case 0:
		return "", nil
	case 1:
		return e.VoteName(piles[0].Vote), nil
	}
	many = make(map[string]int64, len(piles))
	for _, p := range piles {
		many[e.VoteName(p.Vote)] = p.N
	}
	return "", many
}

// votesByName maps the names in a session file back to votes.
type votesByName map[string]core.Vote

func indexVotes(e *core.Election) votesByName {
	votes := votesByName{}
	for v := core.Spoiled; int(v) < len(e.Candidates); v++ {
		votes[e.VoteName(v)] = v
	}
	return votes
}

func (votes votesByName) piles(one string, many map[string]int64) ([]Pile, error) {
	if v, ok := votes[one]; ok {
		return []Pile{{Vote: v, N: 1}}, nil
	}
	if one != "" {
		return nil, fmt.Errorf("there is no candidate %.60q", one)
	}
	var piles []Pile
	for name, n := range many {
		v, ok := votes[name]
		if !ok {
			return nil, fmt.Errorf("there is no candidate %.60q", name)
		}
		piles = append(piles, Pile{Vote: v, N: n})
	}
	return piles, nil
}

func parseEvent(text []byte) (eventLine, error) {
	if vote, ok := scanVote(text); ok {
		return vote, nil
	}
	var line eventLine
	err := json.Unmarshal(text, &line)
	return line, err
}

// decodeEvent reads a line and judges it as if a clerk had just entered it. What
// the line adds for a human reader, such as the old value of a correction, must
// agree with the lines before it.
func (l *Log) decodeEvent(text []byte, votes votesByName) (*Record, error) {
	line, err := parseEvent(text)
	if err != nil {
		return nil, fmt.Errorf("it is not an event: %w", err)
	}
	piles, err := votes.piles(line.Vote, line.Votes)
	if err != nil {
		return nil, err
	}
	e := Event{Kind: line.Event, Batch: line.Batch, Piles: piles, Entry: line.Entry, Reason: line.Reason, Clerk: line.Clerk}
	if line.Size != nil {
		e.Size = *line.Size
	}
	r, err := l.admit(e)
	if err != nil {
		return nil, fmt.Errorf("it breaks the rules of the count: %w", err)
	}
	if r.Time = line.Time; r.Time.IsZero() {
		return nil, errors.New("it has no time")
	}
	if !line.equal(encodeEvent(l.header.Election, r)) {
		return nil, errors.New("what it says does not agree with the lines before it")
	}
	return r, nil
}

func (a eventLine) equal(b eventLine) bool {
	if a.Size != nil && b.Size != nil && *a.Size == *b.Size {
		a.Size = b.Size
	}
	return a.eventFields == b.eventFields && maps.Equal(a.Votes, b.Votes) && maps.Equal(a.WasVotes, b.WasVotes)
}
