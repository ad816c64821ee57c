package practice

import (
	"context"
	"errors"
	"math/rand/v2"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/measure"
	"github.com/ballotroom/ballotroom/core/strategy"
	"github.com/ballotroom/ballotroom/sessions"
)

// A Deck knows the mark on every ballot of a practice count. A mark follows from the
// seed and the ballot's place in its batch, so undo, resume and any other order of
// counting all meet the same ballots. It never changes.
type Deck struct {
	election *core.Election
	seed     uint64
	fixed    map[string][]core.Marking // a demo's marks by batch; others are drawn from the priors
	slips    bool                      // the simulated clerk misreads one ballot
}

// NewDeck returns the ballots of a practice session.
func NewDeck(h sessions.Header) (*Deck, error) {
	d := &Deck{election: h.Election, seed: h.Practice.Seed}
	demo, ok := Find(h.Practice.Demo)
	if !ok {
		return d, nil
	}
	var err error
	d.slips = demo.Name == slipDemo
	if d.fixed, err = demo.marks(h.Election); err != nil {
		return nil, err
	}
	for i, b := range h.Election.Batches {
		marks := d.fixed[b.Name]
		d.random(i, 0).Shuffle(len(marks), func(i, j int) { marks[i], marks[j] = marks[j], marks[i] })
	}
	return d, nil
}

func (d *Deck) random(batch int, place int64) *rand.Rand {
	const spread = 0x9e3779b97f4a7c15 // so that neighbouring ballots get unlike streams
	return rand.New(rand.NewPCG(d.seed*spread, (uint64(batch)<<32|uint64(place))*spread))
}

// Mark returns what the next ballot of a batch says.
func (d *Deck) Mark(c *core.Count, batch int) core.Marking {
	return d.MarkAt(c.Election(), batch, c.Batch(batch).Opened)
}

// MarkAt returns what a batch's ballot at a place, from 0, says. It takes the election as
// it is now, since a batch may have arrived late.
func (d *Deck) MarkAt(e *core.Election, batch int, place int64) core.Marking {
	b := &e.Batches[batch]
	if marks := d.fixed[b.Name]; place < int64(len(marks)) {
		return marks[place]
	}
	return measure.Draw(d.random(batch, place), e, batch)
}

// FileOrder returns the count as it would end if these ballots were opened in file order.
func (d *Deck) FileOrder(ctx context.Context) (*core.Count, error) {
	if d.election.Miscount != (core.Miscount{}) {
		return d.fileOrderWithSecondCounts(ctx)
	}
	start, err := core.NewCount(d.election)
	if err != nil {
		return nil, err
	}
	p, err := strategy.New("listed", start)
	if err != nil {
		return nil, err
	}
	for c := p.Count(); !c.Decided(); {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		batch, _ := p.Next()
		m := d.Mark(c, batch)
		if err := p.Apply(core.Opening(batch, m, 1)); err != nil {
			return nil, err
		}
	}
	return p.Count(), nil
}

// fileOrderWithSecondCounts needs a whole session, since only that keeps bundles.
func (d *Deck) fileOrderWithSecondCounts(ctx context.Context) (*core.Count, error) {
	unsampled := *d.election
	unsampled.Risk = core.Risk{}
	s, err := sessions.InMemory(&unsampled, sessions.Options{Strategy: "listed"})
	if err != nil {
		return nil, err
	}
	for next := s.Status().Next; next != nil; next = s.Status().Next {
		_, keyed := d.Read(s.Log, *next)
		if _, err := s.Record(sessions.VoteWith(keyed)); err != nil || ctx.Err() != nil {
			return nil, errors.Join(err, ctx.Err())
		}
	}
	return s.Count(), nil
}
