package room

import (
	"cmp"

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

// A publisher decides when the public tallies move.
type publisher struct {
	shown lastValue[Public]
}

// note is told of each event, and whether it changed the verdict.
func (p *publisher) note(l *sessions.Log, r *sessions.Record, newVerdict bool) {
	switch shown := p.shown.get(); {
	case newVerdict || worthAnEdition(l, r, shown):
		p.publish(l)
	case shown.Outcome != nil:
		shown.Seal, shown.Edition = l.Seal(), shown.Edition+1
		p.shown.set(shown)
	}
}

// worthAnEdition reports whether the event closed a bundle, and a new edition would differ
// from the one shown by enough ballots to hide each of them. It goes by that difference, not
// by the bundle's size, since most of a bundle may be in the shown edition already.
func worthAnEdition(l *sessions.Log, r *sessions.Record, shown Public) bool {
	if r.Bundle == 0 || l.Bundles()[r.Bundle-1].Held() {
		return false
	}
	least := min(max(cmp.Or(l.Header().Election.Bundle, sessions.DefaultBundle), 2), leastPublished)
	opened := publicOpened(l)
	gained, left := opened-shown.Ballots.Opened, l.Count().Ballots().Size-opened
	switch {
	case left == 1: // the edition after this one would show the last ballot alone
		return false
	case left == 0 && gained > 0: // a full count ends with its totals, whatever they give away
		return gained > 1 || l.Status().FullCount
	case r.Kind == sessions.Void:
		return max(gained, -gained) >= least
	case r.Kind == sessions.Recount && gained == 0:
		return l.Bundles()[r.Bundle-1].Size >= least
	}
	return gained >= least
}

// publicOpened returns how many ballots a new edition would hold.
func publicOpened(l *sessions.Log) int64 {
	opened := l.Count().Ballots().Opened
	if l.Count().Decided() {
		return opened
	}
	for _, b := range l.Held() {
		if b.Left() > 0 {
			opened -= b.Opened
		}
	}
	return opened
}

func (p *publisher) publish(l *sessions.Log) {
	public := Public{Practice: l.Header().Practice != nil, Edition: p.shown.get().Edition + 1}
	if l.Count().Decided() {
		public.Status, public.Seal = l.Status(), l.Seal()
	} else if public.Status = sessions.StatusOf(finishedOnly(l)); public.Outcome != nil {
		// Fewer ballots allow for fewer misreadings, so a part can be certain before the whole.
		public.Phase, public.Apparent, public.Outcome = core.Checking, public.Outcome, nil
	}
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
