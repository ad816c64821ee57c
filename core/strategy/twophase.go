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

func startTwoPhase(cv *countView) (chooser, error) {
	p := &twoPhase{first: newSweep(cv, byCostPerVote)}
	p.observe(cv, nil)
	return p, nil
}

func (p *twoPhase) next(cv *countView) int {
	if p.second == nil {
		return p.first.next(cv)
	}
	return p.second.next(cv)
}

func (p *twoPhase) streak(cv *countView, batch int) int64 {
	if p.second == nil {
		return cv.toNarrow()
	}
	return p.second.streak(cv, batch)
}

func (p *twoPhase) why(cv *countView, batch int) string {
	if p.second == nil {
		return whyNarrowing(cv, batch)
	}
	return p.second.why(cv, batch)
}

func (p *twoPhase) observe(cv *countView, steps []core.Step) {
	p.first.observe(cv, steps)
	switch {
	case cv.narrowing():
		p.second = nil
	case p.second != nil:
		p.second.observe(cv, steps)
	case cv.decided():
	case cv.threshold:
		p.second = newEachCandidate(cv)
	default:
		p.second = newDuel(cv)
	}
}

func (p *twoPhase) clone() chooser {
	clone := *p
	if p.second != nil {
		clone.second = p.second.clone().(secondPhase)
	}
	return &clone
}
