package sessions

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"time"

	"github.com/ballotroom/ballotroom/core"
)

// eventLine is a line after the first. Its names are frozen.
type eventLine struct {
	eventFields
	Added    *batchJSON       `json:"added,omitempty"`
	Votes    map[string]int64 `json:"votes,omitempty"`
	WasVotes map[string]int64 `json:"was_votes,omitempty"`
	NowVotes map[string]int64 `json:"now_votes,omitempty"` // format 3
}

// eventFields are the members of an eventLine that == can compare.
type eventFields struct {
	N       int       `json:"n"`
	Time    time.Time `json:"time"`
	Clerk   string    `json:"clerk"`
	Event   string    `json:"event"`
	Entry   int       `json:"entry,omitempty"`
	Batch   string    `json:"batch,omitempty"`
	Ballot  int64     `json:"ballot,omitempty"`
	Vote    string    `json:"vote,omitempty"`
	Was     string    `json:"was,omitempty"`
	Size    *int64    `json:"size,omitempty"`
	WasSize int64     `json:"was_size,omitempty"`
	Undoes  int       `json:"undoes,omitempty"`
	fieldsOfFormat2
	fieldsOfFormat3
	Reason string `json:"reason,omitempty"`
}

type fieldsOfFormat2 struct {
	Table    string `json:"table,omitempty"`
	Bundle   int    `json:"bundle,omitempty"`
	Place    int64  `json:"place,omitempty"`
	Second   bool   `json:"second,omitempty"`
	Finding  string `json:"finding,omitempty"`
	Through  int    `json:"through,omitempty"`
	WasBatch string `json:"was_batch,omitempty"`
	Name     string `json:"name,omitempty"`
	Key      string `json:"key,omitempty"`
	Version  int    `json:"version,omitempty"`
}

type fieldsOfFormat3 struct {
	Now     string `json:"now,omitempty"`
	AsEntry int    `json:"as_entry,omitempty"`
}

func encodeEvent(e *core.Election, r *Record) eventLine {
	line := eventLine{eventFields: eventFields{
		N: r.Number, Time: r.Time, Clerk: r.Clerk, Event: string(r.Kind), Entry: r.Entry,
		Batch: r.Batch, Ballot: r.Ballot, WasSize: r.WasSize, Reason: r.Reason,
		fieldsOfFormat2: fieldsOfFormat2{
			Table: r.Table, Bundle: r.Bundle, Place: r.Place, Second: r.Second, Finding: string(r.Finding),
			Through: r.Through, WasBatch: r.WasBatch, Name: r.Name, Key: r.Key, Version: int(r.version),
		},
		fieldsOfFormat3: fieldsOfFormat3{AsEntry: r.AsEntry},
	}}
	line.Vote, line.Votes = encodePiles(e, r.Piles)
	line.Was, line.WasVotes = encodePiles(e, r.Was)
	line.Now, line.NowVotes = encodePiles(e, r.Now())
	if r.Kind == Resize || r.Size != 0 {
		line.Size = &r.Size
	}
	switch r.Kind {
	case Undo:
		line.Undoes = r.Undid.Number
	case Add:
		line.Added = new(encodeBatch(*r.Added))
	}
	return line
}

// encodePiles writes a single ballot as a name, and more as figures by name.
func encodePiles(e *core.Election, piles []Pile) (one string, many map[string]int64) {
	switch Ballots(piles) {
	case 0:
		return "", nil
	case 1:
		return e.MarkingName(piles[0].Marking()), nil
	}
	many = make(map[string]int64, len(piles))
	for _, p := range piles {
		many[e.MarkingName(p.Marking())] = p.N
	}
	return "", many
}

// A markingIndex maps the names in a session file back to markings, and remembers them.
type markingIndex struct {
	election *core.Election
	known    map[string]core.Marking
}

func newMarkingIndex(e *core.Election) markingIndex {
	index := markingIndex{e, map[string]core.Marking{}}
	for v := core.Spoiled; int(v) < len(e.Candidates); v++ {
		index.known[e.VoteName(v)] = core.Marking{Vote: v}
	}
	return index
}

func (index markingIndex) pile(name string, n int64) (Pile, error) {
	m, known := index.known[name]
	if !known {
		var err error
		if m, err = index.election.ParseMarking(name); err != nil || m.Vote != core.Marked {
			return Pile{}, fmt.Errorf("there is no candidate %.60q", name)
		}
		index.known[name] = m
	}
	return PileOf(m, n), nil
}

func (index markingIndex) piles(one string, many map[string]int64) (piles []Pile, err error) {
	if one != "" {
		p, err := index.pile(one, 1)
		return []Pile{p}, err
	}
	for name, n := range many {
		p, err := index.pile(name, n)
		if err != nil {
			return nil, err
		}
		piles = append(piles, p)
	}
	return piles, nil
}

func parseEvent(text []byte) (eventLine, error) {
	if vote, ok := scanVote(text); ok {
		return vote, nil
	}
	var line eventLine
	if err := json.Unmarshal(text, &line); err != nil {
		return line, fmt.Errorf("it is not an event: %w", err)
	}
	return line, checkMembers(text)
}

// decodeEvent reads a line and judges it as if a clerk had just entered it. What
// the line adds for a human reader, such as the old value of a correction, must
// agree with the lines before it.
func (l *Log) decodeEvent(text []byte, markings markingIndex) (*Record, error) {
	line, err := parseEvent(text)
	if err != nil {
		return nil, err
	}
	if line.Version > latestFormat {
		return nil, fmt.Errorf("the count goes on in format %d, and this ballotroom reads up to format %d; install a newer one", line.Version, latestFormat)
	}
	// Each format passes over the members that it does not know.
	if l.version < 2 && Kind(line.Event) != Upgrade {
		line.fieldsOfFormat2, line.Added = fieldsOfFormat2{}, nil
	}
	if l.version < 3 {
		line.fieldsOfFormat3, line.NowVotes = fieldsOfFormat3{}, nil
	}
	e := Event{
		Kind: Kind(line.Event), Batch: line.Batch, Entry: line.Entry, Reason: line.Reason, Clerk: line.Clerk,
		Table: line.Table, Bundle: line.Bundle, Through: line.Through, Name: line.Name, Key: line.Key, version: int8(max(line.Version, 0)),
	}
	if e.Piles, err = markings.piles(line.Vote, line.Votes); err != nil {
		return nil, err
	}
	if line.Size != nil {
		e.Size = *line.Size
	}
	if line.Added != nil {
		e.Added = new(line.Added.decode())
	}
	if needed := e.format(); needed > l.version {
		return nil, fmt.Errorf("the event %q needs format %d, and the file is in format %d", e.Kind, needed, l.version)
	}
	r, err := l.admitLine(e, &line)
	if err != nil && l.version < leastFormat(l.header.Election, false) {
		// The release that wrote the line judged write-ins by another test, so its verdict may
		// have come sooner or later than ours.
		l.otherVerdict = true
		defer func() { l.otherVerdict = false }()
		if r, retried := l.admitLine(e, &line); retried == nil {
			return r, nil
		}
	}
	return r, err
}

// admitLine admits the event of a line, and checks that it gives that very line.
func (l *Log) admitLine(e Event, line *eventLine) (*Record, error) {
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
	return a.eventFields == b.eventFields && (a.Added == nil) == (b.Added == nil) &&
		maps.Equal(a.Votes, b.Votes) && maps.Equal(a.WasVotes, b.WasVotes) && maps.Equal(a.NowVotes, b.NowVotes)
}
