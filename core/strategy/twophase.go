package strategy

import "github.com/ballotroom/ballotroom/core"

// twoPhase is the article's main strategy. Phase 1 opens the cheapest votes while more
// than two candidates are viable. Phase 2 is [eachCandidate] under the absolute rule
// (Algorithm 1, at most 4 times the optimum) and a [duel] under the relative rule
// (Algorithm 2, at most 8 times).
//
// Algorithm 2 as printed leaves Phase 1 once at most two "can win", and so can name
// a winner whom a third candidate ties. Here one who can only tie is still viable.
// The proof of Lemma 1 shows all but two strictly beaten, so its bound stands.
type twoPhase struct {
	first  sweep
	second secondPhase // nil in Phase 1
}

// A secondPhase settles the race between the last two viable candidates.
type secondPhase interface {
	chooser
	streaker
}

func startTwoPhase(t *table) (chooser, error) {
	p := &twoPhase{first: newSweep(t, byCostPerVote)}
	p.observe(t, nil)
	return p, nil
}

func (p *twoPhase) next(t *table) int {
	if p.second == nil {
		return p.first.next(t)
	}
	return p.second.next(t)
}

func (p *twoPhase) streak(t *table, batch int) int64 {
	if p.second == nil {
		return t.toNarrow()
	}
	return p.second.streak(t, batch)
}

func (p *twoPhase) why(t *table, batch int) string {
	if p.second == nil {
		return whyNarrowing(t, batch)
	}
	return p.second.why(t, batch)
}

func (p *twoPhase) observe(t *table, steps []core.Step) {
	p.first.observe(t, steps)
	switch {
	case t.narrowing():
		p.second = nil
	case p.second != nil:
		p.second.observe(t, steps)
	case t.decided:
	case t.threshold:
		p.second = newEachCandidate(t)
	default:
		p.second = newDuel(t)
	}
}

func (p *twoPhase) clone() chooser {
	clone := *p
	if p.second != nil {
		clone.second = p.second.clone().(secondPhase)
	}
	return &clone
}
