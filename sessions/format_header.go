package sessions

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"time"
	"unicode/utf8"

	"github.com/ballotroom/ballotroom/core"
)

const (
	formatName    = "ballotroom-session"
	formatVersion = 1
	// magic is how a session file of any version begins; the version follows.
	magic = `{"format":"` + formatName + `","version":`
)

// headerLine is the first line, in format 1. Its names are frozen, which is why
// it does not borrow the types of package core.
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

type electionJSON struct {
	Title      string              `json:"title"`
	Rule       core.RuleKind       `json:"rule"`
	Threshold  thresholdJSON       `json:"threshold,omitzero"`
	OfValid    bool                `json:"of_valid,omitempty"`
	Motion     string              `json:"motion,omitempty"`
	CostUnit   string              `json:"cost_unit,omitempty"`
	Strategy   string              `json:"strategy,omitempty"`
	Candidates list[candidateJSON] `json:"candidates"`
	Blank      int64               `json:"counted_blank,omitempty"`
	Spoiled    int64               `json:"counted_spoiled,omitempty"`
	Batches    list[batchJSON]     `json:"batches"`
}

type thresholdJSON struct {
	Num     int64 `json:"num"`
	Den     int64 `json:"den"`
	AtLeast bool  `json:"at_least"`
}

type candidateJSON struct {
	Name    string `json:"name"`
	Key     string `json:"key,omitempty"`
	Counted int64  `json:"counted,omitempty"`
}

type batchJSON struct {
	Name     string    `json:"name"`
	Location string    `json:"location,omitempty"`
	Count    int64     `json:"count"`
	Cost     float64   `json:"cost"`
	Weight   int64     `json:"weight"`
	Prior    []float64 `json:"prior,omitempty"`
}

// A list stops decoding at the most batches an election can have, so that a long
// run of "{}," cannot claim thirty times its size in memory.
type list[T any] []T

func (l *list[T]) UnmarshalJSON(data []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	if open, err := decoder.Token(); err != nil || open != json.Delim('[') {
		return errors.New("candidates and batches must be lists")
	}
	for *l = nil; decoder.More(); {
		if len(*l) == core.MaxBatches {
			return fmt.Errorf("a list is longer than the limit of %d", core.MaxBatches)
		}
		var item T
		if err := decoder.Decode(&item); err != nil {
			return err
		}
		*l = append(*l, item)
	}
	return nil
}

func encodeHeader(h Header) headerLine {
	return headerLine{
		Format: formatName, Version: formatVersion, Practice: (*practiceJSON)(h.Practice),
		Time: h.Started, Clerk: h.Clerk, Strategy: h.Strategy, Election: encodeElection(h.Election),
	}
}

func encodeElection(e *core.Election) electionJSON {
	out := electionJSON{
		Title: e.Title, Rule: e.Rule.Kind, OfValid: e.Rule.OfValid, CostUnit: e.CostUnit, Strategy: e.Strategy,
		Blank: e.Counted.Blank, Spoiled: e.Counted.Spoiled, Batches: make([]batchJSON, len(e.Batches)),
	}
	if e.Rule.Kind == core.Absolute {
		out.Threshold = thresholdJSON(e.Rule.Share())
	}
	if e.Rule.IsMotion {
		out.Motion = e.VoteName(e.Rule.Motion)
	}
	for i, c := range e.Candidates {
		candidate := candidateJSON{Name: c.Name}
		if c.Key != 0 {
			candidate.Key = string(c.Key)
		}
		if e.Counted.Votes != nil {
			candidate.Counted = e.Counted.Votes[i]
		}
		out.Candidates = append(out.Candidates, candidate)
	}
	for i, b := range e.Batches {
		out.Batches[i] = batchJSON{Name: b.Name, Location: b.Location, Count: b.Count, Cost: b.Cost, Weight: b.Weight, Prior: b.Prior}
	}
	return out
}

// decodeHeader leaves the election itself for newLog to validate.
func decodeHeader(text []byte) (Header, error) {
	var line headerLine
	if err := json.Unmarshal(text, &line); err != nil {
		return Header{}, fmt.Errorf("it is not a header: %w", err)
	}
	if line.Version != formatVersion {
		return Header{}, fmt.Errorf("it gives its format as %d, not %d", line.Version, formatVersion)
	}
	h := Header{
		Election: line.Election.decode(), Strategy: line.Strategy,
		Started: line.Time, Clerk: line.Clerk, Practice: (*Practice)(line.Practice),
	}
	return h, h.checkText()
}

func (h Header) checkText() error {
	err := cmp.Or(checkText("the clerk's name", h.Clerk), checkText("the strategy", h.Strategy))
	if err == nil && h.Practice != nil {
		err = checkText("the demo's name", h.Practice.Demo)
	}
	return err
}

func (in electionJSON) decode() *core.Election {
	e := &core.Election{
		Title: in.Title, CostUnit: in.CostUnit, Strategy: in.Strategy,
		Rule:    core.Rule{Kind: in.Rule, Threshold: core.Threshold(in.Threshold), OfValid: in.OfValid},
		Counted: core.Counted{Blank: in.Blank, Spoiled: in.Spoiled},
		Batches: make([]core.Batch, len(in.Batches)),
	}
	if in.Motion != "" {
		e.Rule.IsMotion, e.Rule.Motion = true, core.Blank // invalid until found below
	}
	for i, c := range in.Candidates {
		candidate := core.Candidate{Name: c.Name}
		if c.Key != "" {
			candidate.Key, _ = utf8.DecodeRuneInString(c.Key)
		}
		if e.Rule.IsMotion && c.Name == in.Motion {
			e.Rule.Motion = core.Vote(i)
		}
		e.Candidates = append(e.Candidates, candidate)
		e.Counted.Votes = append(e.Counted.Votes, c.Counted)
	}
	for i, b := range in.Batches {
		e.Batches[i] = core.Batch{Name: b.Name, Location: b.Location, Count: b.Count, Cost: b.Cost, Weight: b.Weight, Prior: b.Prior}
	}
	return e
}
