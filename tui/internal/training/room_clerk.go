package training

import (
	"errors"
	"math/rand/v2"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
)

const (
	slipChance = 0.005           // of each reading, where the election has a miscount
	absence    = 4 * time.Minute // of a table that is lost, idle or removed
)

// An incident is something that befalls a table, to give the supervisor work.
type incident int

const (
	noIncident incident = iota
	losesLink
	setsAside
	wandersOff
	incidentKinds = wandersOff
)

// A clerk works one simulated table.
type clerk struct {
	name     string
	table    *room.Table   // nil while it has no link
	gap      time.Duration // between its ballots, on average
	due      time.Duration // when it acts next, on the room's clock
	incident incident      // what befalls it at its next ballot
}

func newClerk(name string, random *rand.Rand) *clerk {
	const fastest, spread = 5 * time.Second, 6 * time.Second
	return &clerk{name: name, gap: fastest + time.Duration(random.Int64N(int64(spread)))}
}

func (c *clerk) atDoor() bool {
	if c.table == nil || c.table.Err() != nil {
		return false
	}
	select {
	case <-c.table.Admitted():
		return false
	default:
		return true
	}
}

// join connects with a key, so a table that comes back needs no new code.
func (r *Room) join(c *clerk) (err error) {
	c.table, err = r.Join(c.name, "key of "+c.name)
	return err
}

// act lets a clerk do the next thing, if it is due.
func (r *Room) act(c *clerk) error {
	now := r.now()
	switch {
	case now < c.due || c.atDoor():
		return nil
	case c.table == nil || errors.Is(c.table.Err(), room.ErrExpired):
		return r.join(c)
	case c.table.Err() != nil:
		c.table, c.due = nil, now+absence
		return nil
	}
	c.due = now + c.gap/2 + time.Duration(r.random.Int64N(int64(c.gap)))
	s := c.table.Snapshot()
	if s.Next == nil {
		return nil
	}
	befalls := c.incident
	c.incident = noIncident
	e := sessions.Event{Kind: sessions.Skip}
	switch {
	case befalls == losesLink:
		c.table.Leave()
		return nil
	case befalls == wandersOff:
		c.due = now + absence
		return nil
	case befalls != setsAside || s.Next.Second:
		e = sessions.VoteWith(r.read(s.Election, s.Next))
	}
	e.Shown = s.Next
	// Any other refusal means that the supervisor was quicker, and the table looks again.
	if _, err := c.table.Record(e); errors.Is(err, sessions.ErrNotRecorded) {
		return err
	}
	return nil
}

// read returns what a clerk takes a ballot to say. Clerks slip only where the election
// allows for it, and once they leave the supervisor a ballot to decide.
func (r *Room) read(e *core.Election, b *sessions.Ballot) core.Marking {
	at := place{b.Bundle, b.Place}
	mark, known := r.marks[at]
	if !known {
		mark = r.deck.MarkAt(e, b.Batch, r.drawn[b.Batch])
		r.marks[at] = mark
		r.drawn[b.Batch]++
	}
	switch {
	case e.Miscount == core.Miscount{}:
	case b.Second && !r.disputed && b.Again:
		r.disputed = true
		return core.MarkingOf(core.Spoiled)
	case b.Second && !r.disputed:
		return core.MarkingOf(core.Blank)
	case r.random.Float64() < slipChance:
		votes := e.Options()
		return core.MarkingOf(votes[(max(int(mark.Vote), 0)+1)%len(votes)])
	}
	return mark
}
