package strategy

import (
	"cmp"
	"math/bits"

	"github.com/ballotroom/ballotroom/core"
)

// DefaultBundle is the most ballots in a bundle, unless the election says otherwise.
const DefaultBundle = 25

// BundleOf returns the most ballots in a bundle of the election.
func BundleOf(e *core.Election) int64 { return cmp.Or(e.Bundle, DefaultBundle) }

// A Request is one table's call for a bundle.
type Request struct {
	Hand   int    // the batch that the table has in hand, or -1
	Held   []Pull // the unopened ballots in other bundles
	Tables int    // how many are at work, this one included
	Most   int64  // the size of a full bundle
	Full   bool   // the bundle's size must not depend on the votes
	// CheckAll is set in a count that goes on until every ballot has been counted twice.
	CheckAll bool
}

// free returns how many of the count's available ballots are in no bundle.
func (r *Request) free(c *core.Count) int64 {
	free := c.Ballots().Available()
	for _, pull := range r.Held {
		free -= pull.N
	}
	return free
}

// freeFor is free for one contest of a paper.
func (r *Request) freeFor(cv *countView, contest int) int64 {
	free := cv.contests[contest].Ballots().Available()
	for _, pull := range r.Held {
		if pull.N > 0 && cv.Election().ContestsIn(pull.Batch).Has(contest) {
			free -= pull.N
		}
	}
	return free
}

// heldIn returns the ballots of the batch that other tables hold, and how many tables do.
func (r *Request) heldIn(batch int) (ballots, tables int64) {
	for _, pull := range r.Held {
		if pull.Batch == batch && pull.N > 0 {
			ballots, tables = ballots+pull.N, tables+1
		}
	}
	return ballots, tables
}

const (
	// leastBundle is as far as bundles shrink near the verdict, while every table can have
	// that many. Smaller ones would cost more in slips than they save in ballots.
	leastBundle = 5

	// A stint is how long a table stays at a batch without the strategy's leave. It is
	// short enough that every table has stintsAhead of them to go before there can be a
	// verdict, so that the strategy would most likely have asked for those ballots anyway.
	stintsAhead = 8
	fewTables   = 8 // a smaller room has the stints of one with so many
	// A stint ends at once if a vote costs this many times one of the strategy's choice.
	tooDear = 2
)

// HandOut chooses a table's next work, for a live count and a simulated one alike. If a second
// count is the better work, HandOut calls secondCount with the apparent outcome. That function
// finds the table a bundle to count again or lets it wait, and reports whether it did either. If
// it did, HandOut returns false. Otherwise the result is that of [Picker.NextBundle].
func (p *Picker) HandOut(r Request, secondCount func(core.Outcome) bool) (Pull, bool) {
	if p.wantsSecondCount(&r) {
		outcome, _ := p.view.Apparent()
		for i := range outcome.Contests {
			if !r.CheckAll && !p.view.contests[i].awaitsMargin() {
				outcome.Contests[i] = core.Outcome{}
			}
		}
		if secondCount(outcome) {
			return Pull{}, false
		}
	}
	return p.NextBundle(r)
}

// NextBundle returns the batch and the size of a table's next bundle, and false if no
// ballot is left to hand out.
//
// A table keeps its batch if the strategy would, or else until its stint is over. The
// strategy then chooses as if the ballots that other tables hold, and will take in their
// stints, were set aside: they will be counted, but not by this table. So tables work
// through boxes of their own while the verdict is far off, and gather on the best ones as
// it nears. Only that choice copies the picker.
func (p *Picker) NextBundle(r Request) (Pull, bool) {
	cv, tables := &p.view, int64(max(r.Tables, 1))
	free := r.free(cv.Count)
	if free <= 0 {
		return Pull{}, false
	}
	distance := cv.Tally().Unopened
	if !cv.decided() {
		distance = cv.toVerdict()
	}
	if cv.forQuorum() != noBatch {
		distance = cv.QuorumShort()
	}
	stint := distance / (stintsAhead * max(tables, fewTables))
	if cv.awaitsMargin() {
		stint = 0
	}

	batch := p.nextAt(r.Hand)
	if batch == noBatch {
		return Pull{}, false
	}
	if p.keeps(&r, batch, stint) {
		batch = r.Hand
	} else if free < cv.Ballots().Available() {
		batch = p.without(r.Held, stint).nextAt(r.Hand)
		if batch == noBatch && stint > 0 { // the stints have taken all that an open contest wants
			batch = p.without(r.Held, 0).nextAt(r.Hand)
		}
		if batch == noBatch {
			return Pull{}, false
		}
	}

	held, _ := r.heldIn(batch)
	size := min(r.Most, cv.Batch(batch).Available()-held, ceilDiv(free, tables))
	if !cv.decided() && !r.Full {
		size = min(size, max(ceilDiv(ceilDiv(distance, cv.Election().Batches[batch].Weight), tables), leastBundle))
	}
	return Pull{batch, size}, true
}

// nextAt is Next for a table that has the given batch in hand. Some ballot must be available,
// and the result is noBatch if no open contest wants any of those.
func (p *Picker) nextAt(hand int) int {
	cv := &p.view
	cv.hand, hand = hand, cv.hand
	defer func() { cv.hand = hand }()
	if cv.awaitsMargin() {
		return cheapestVotes(cv)
	}
	batch, _ := p.Next()
	return batch
}

// keeps reports whether the table stays at its batch, given the strategy's choice for it
// and the votes in a stint.
func (p *Picker) keeps(r *Request, choice int, stint int64) bool {
	cv := &p.view
	if r.Hand == noBatch {
		return false
	}
	held, others := r.heldIn(r.Hand)
	have := cv.Batch(r.Hand)
	if have.Available() <= held || choice == r.Hand {
		return have.Available() > held
	}
	_, weighsFetches := p.chooser.(*leastWaste)
	weighsFetches = weighsFetches || cv.contests != nil // a stint could also be of papers that are not wanted
	_, hasSheet := p.chooser.(rounder)
	if weighsFetches || hasSheet && r.Tables <= 1 {
		return false
	}
	e := cv.Election()
	if byCostPerVote.price(e, r.Hand) > tooDear*byCostPerVote.price(e, choice) {
		return false
	}
	// Stints end at round numbers of the batch's ballots, so nobody need remember when one
	// began. A power of two stays round as stints shorten.
	every := int64(1) << bits.Len64(uint64(stint/e.Batches[r.Hand].Weight*(others+1))) / 2
	return every > r.Most && (have.Opened+held)%every >= r.Most
}

// without returns a copy of the picker in which the held ballots are set aside, and a stint
// more for each holder if that leaves any.
func (p *Picker) without(held []Pull, stint int64) *Picker {
	cv := &p.view
	steps, places := make([]core.Step, 0, len(held)), make(map[int]int, len(held))
	left := cv.Ballots().Available()
	for _, pull := range held {
		if pull.N <= 0 {
			continue
		}
		at, ok := places[pull.Batch]
		if !ok {
			at, places[pull.Batch] = len(steps), len(steps)
			steps = append(steps, core.Step{Kind: core.SetAside, Batch: pull.Batch})
		}
		n := min(pull.N+stint/cv.Election().Batches[pull.Batch].Weight, cv.Batch(pull.Batch).Available()-steps[at].N)
		steps[at].N, left = steps[at].N+n, left-n
	}
	if left == 0 && stint > 0 {
		return p.without(held, 0)
	}
	view := p.Clone()
	_ = view.Apply(steps...) // no step sets aside more than its batch has
	return view
}
