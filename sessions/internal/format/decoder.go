package format

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions/internal/state"
)

// A Decoder feeds the lines of one session file, after the first, to its state machine.
type Decoder struct {
	machine  *state.Machine
	markings map[markingName]core.Marking // as met so far
}

// A markingName is a marking as the file writes it, on a paper with certain contests.
type markingName struct {
	on   core.ContestSet
	text string
}

// mostRemembered bounds the markings that a Decoder keeps, since long papers seldom repeat.
const mostRemembered = 1 << 16

// NewDecoder returns the decoder for the machine that [DecodeHeader] returned.
func NewDecoder(m *state.Machine) *Decoder {
	d, e := &Decoder{m, map[markingName]core.Marking{}}, m.Header().Election
	for _, v := range e.Options() {
		d.markings[markingName{e.AllContests(), e.VoteName(v)}] = core.Marking{Vote: v}
	}
	return d
}

// Apply judges the event of a line by the rules of the count, and applies it. What the line adds
// for a human reader, such as the old value of a correction, must agree with the lines before it.
func (d *Decoder) Apply(text []byte) error {
	line, err := parseEvent(text)
	if err != nil {
		return err
	}
	e, err := d.eventOf(&line)
	if err != nil {
		return err
	}
	return d.machine.Reapply(e, func(r *state.Record, refusal error) error {
		if refusal != nil {
			return fmt.Errorf("it breaks the rules of the count: %w", refusal)
		}
		if r.Time = line.Time; r.Time.IsZero() {
			return errors.New("it has no time")
		}
		if !line.equal(lineOf(d.machine.Header().Election, r)) {
			return errors.New("what it says does not agree with the lines before it")
		}
		return nil
	})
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

// eventOf returns the event of a line. It clears the members that the file's format does not
// have, since each format passes over the members that it does not know.
func (d *Decoder) eventOf(line *eventLine) (e state.Event, err error) {
	if line.Version > Latest {
		return e, fmt.Errorf("the count goes on in format %d, and this ballotroom reads up to format %d; install a newer one", line.Version, Latest)
	}
	kind, version := state.Kind(line.Event), d.machine.Version
	if kind == state.Upgrade {
		e = state.UpgradeTo(line.Version)
	} else if version < 2 {
		line.fieldsOfFormat2, line.Added = fieldsOfFormat2{}, nil
	}
	if version < 3 {
		line.fieldsOfFormat3, line.NowVotes = fieldsOfFormat3{}, nil
		if line.Added != nil {
			line.Added.UpTo = false
		}
	}
	e.Kind, e.Batch, e.Entry, e.Reason, e.Clerk = kind, line.Batch, line.Entry, line.Reason, line.Clerk
	e.Table, e.Bundle, e.Through, e.Name, e.Key = line.Table, line.Bundle, line.Through, line.Name, line.Key
	e.Contest, e.Into, e.UpTo, e.Seed, e.Draw, e.AsPrinted = line.Contest, line.Into, line.UpTo, line.Seed, line.Draw, line.AsPrinted
	if line.Size != nil {
		e.Size = *line.Size
	}
	election := d.machine.Count().Election()
	if line.Added != nil {
		e.Added = new(core.Batch)
		if *e.Added, err = line.Added.decode(election); err != nil {
			return e, err
		}
	}
	on := election.AllContests()
	if election.Contests != nil {
		if batch, ok := d.machine.FindBatch(line.Batch); ok {
			on = election.ContestsIn(batch)
		}
	}
	if e.Piles, err = d.piles(on, line.Vote, line.Votes); err != nil {
		return e, err
	}
	if needed := state.FormatFor(e); needed > version {
		return e, fmt.Errorf("the event %q needs format %d, and the file is in format %d", kind, needed, version)
	}
	return e, nil
}

func (d *Decoder) pile(name markingName, n int64) (_ state.Pile, err error) {
	m, known := d.markings[name]
	if !known {
		switch e := d.machine.Header().Election; {
		case strings.HasPrefix(name.text, ":"):
			m, err = e.ParseSheet(name.on, name.text)
		case e.Contests != nil:
			m, err = e.ParsePaper(name.on, name.text)
		default:
			if m, err = e.ParseMarking(name.text); err != nil || m.Vote != core.Marked {
				err = fmt.Errorf("there is no candidate %.60q", name.text)
			}
		}
		if err != nil {
			return state.Pile{}, err
		}
		if len(d.markings) < mostRemembered {
			d.markings[name] = m
		}
	}
	return state.PileOf(m, n), nil
}

func (d *Decoder) piles(on core.ContestSet, one string, many map[string]int64) (piles []state.Pile, err error) {
	if one != "" {
		p, err := d.pile(markingName{on, one}, 1)
		return []state.Pile{p}, err
	}
	for name, n := range many {
		p, err := d.pile(markingName{on, name}, n)
		if err != nil {
			return nil, err
		}
		piles = append(piles, p)
	}
	return piles, nil
}
