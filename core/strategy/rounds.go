package strategy

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// rounds is what the round strategies have in common. The first round is the article's
// Phase 1, unless the election can never have three viable candidates. Each later
// round is a [roundRobin], fixed when the round begins.
//
// A correction that reopens an earlier round goes back to that round's own order,
// so the sheet printed for it is good again.
type rounds struct {
	first queue
	later []laterRound // those begun; the last is the current one
}

type laterRound struct {
	queue
	subject core.Vote // who led when it began
}

func newRounds(cv *countView) rounds { return rounds{first: cv.ranked(byCostPerVote).queue()} }

// begin starts a round about the given candidates.
func (r *rounds) begin(cv *countView, candidates ...core.Vote) {
	r.later = append(r.later, laterRound{roundRobin(cv, candidates...), candidates[0]})
}

// follow keeps the rounds in step with the count, and reports whether it is past
// Phase 1 and undecided.
func (r *rounds) follow(cv *countView, steps []core.Step) bool {
	r.first.observe(cv, steps)
	for i := range r.later {
		r.later[i].observe(cv, steps)
	}
	if cv.narrowing() {
		r.later = nil
		return false
	}
	return !cv.decided()
}

func (r *rounds) current() *queue {
	if len(r.later) == 0 {
		return &r.first
	}
	return &r.later[len(r.later)-1].queue
}

func (r *rounds) next(cv *countView) int { return r.current().front(cv) }

// inRun returns the votes left in the run that next has just found.
func (r *rounds) inRun(cv *countView, batch int) int64 {
	q := r.current()
	return cv.weight(batch) - q.behind(q.at)*cv.Election().Batches[batch].Weight
}

func (r *rounds) order(cv *countView) []Pull { return r.current().pulls(cv) }

// number returns the current round and the most there can be, given the most that
// can follow Phase 1.
func (r *rounds) number(cv *countView, mostLater int) (number, of int) {
	switch e := cv.Election(); {
	case e.Rule.IsMotion:
		return 1, 1
	case len(e.Candidates) == 2:
		return len(r.later), mostLater
	}
	return 1 + len(r.later), 1 + mostLater
}

func (r *rounds) copy() rounds { return rounds{r.first, slices.Clone(r.later)} }
