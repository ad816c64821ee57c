package room

import (
	"cmp"
	"fmt"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// leastPublished is the fewest ballots by which the public tallies move, so that nobody
// can read one vote from the difference. A smaller `bundle` lowers it, down to 2.
const leastPublished = 5

// A Public is what observers may see. Until the verdict it holds finished bundles only.
type Public struct {
	sessions.Status
	Practice bool
	Seal     string // "" until there is a verdict
	Edition  int    // rises with every change
}

// Public returns what observers may see. It moves only when a bundle is finished, and at
// the verdict.
func (r *Room) Public() Public { return r.public.shown.get() }

type publisher struct {
	shown   lastValue[Public]
	verdict string
	closed  int64 // ballots of the bundles finished since the last edition
}

// note decides whether an event moves the public tallies.
func (p *publisher) note(l *sessions.Log, r *sessions.Record) {
	if r.Bundle > 0 && r.Kind != sessions.Correct && r.Kind != sessions.Decide {
		if b := l.Bundles()[r.Bundle-1]; !b.Held() {
			p.closed += b.Size
		}
		if r.Kind == sessions.Void {
			p.closed += r.Size
		}
	}
	count := l.Count()
	enough := p.closed >= min(max(cmp.Or(count.Election().Bundle, sessions.DefaultBundle), 2), leastPublished)
	shown := p.shown.get()
	switch finished := count.Ballots().Unopened() == 0 && shown.Ballots.Unopened() > 0; {
	case enough || finished || fmt.Sprint(count.Outcome()) != p.verdict:
		p.publish(l)
	case shown.Outcome != nil:
		shown.Seal, shown.Edition = l.Seal(), shown.Edition+1
		p.shown.set(shown)
	}
}

func (p *publisher) publish(l *sessions.Log) {
	public := Public{Practice: l.Header().Practice != nil, Edition: p.shown.get().Edition + 1}
	if l.Count().Decided() {
		public.Status, public.Seal = l.Status(), l.Seal()
	} else {
		public.Status = sessions.StatusOf(finishedOnly(l))
	}
	p.verdict, p.closed = fmt.Sprint(l.Count().Outcome()), 0
	p.shown.set(public)
}

// finishedOnly returns the count without the bundles whose first count is under way.
func finishedOnly(l *sessions.Log) *core.Count {
	count := l.Count().Clone()
	for _, b := range l.Held() {
		if b.Left() == 0 {
			continue
		}
		for _, number := range b.Entries() {
			for _, pile := range l.Entries()[number-1].Piles {
				count.Revert(core.Step{Kind: core.Amend, Batch: b.Batch, Vote: pile.Vote, Marks: pile.Marks, N: pile.N})
			}
		}
	}
	return count
}
