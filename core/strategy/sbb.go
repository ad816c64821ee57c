package strategy

import "github.com/ballotroom/ballotroom/core"

// An sbb finds the ballots that the strategy of Salloum, Breuer and Ben-Dov may
// open to learn whether one candidate meets the threshold.
//
// If k more votes elect the candidate and m are unopened, the first k by c/p and
// the first m-k+1 by c/(1-p) have a ballot in common, and opening any such ballot
// is optimal. With weights, both prefixes are measured in votes; they still meet,
// though the choice is no longer optimal.
//
// The choice follows from the count alone, so an sbb is only a cache. Each ballot
// moves the end of a prefix by at most one batch, if weights are equal.
type sbb struct {
	candidate   core.Vote
	wins, loses prefix
	shared      batchSet // the batches with a ballot available in both prefixes
}

func newSBB(cv *countView, v core.Vote) *sbb {
	return &sbb{
		candidate: v,
		wins:      newPrefix(cv, byVotesFor(v)),
		loses:     newPrefix(cv, byVotesAgainst(v)),
		shared:    newBatchSet(len(cv.Election().Batches)),
	}
}

// next returns a batch in both prefixes. The candidate must be viable.
func (s *sbb) next(cv *countView) int {
	s.fit(cv, &s.wins, &s.loses, cv.toWin(s.candidate))
	s.fit(cv, &s.loses, &s.wins, cv.toRuleOut(s.candidate))
	if cv.has(cv.hand) && s.wins.admits(cv.hand) && s.loses.admits(cv.hand) {
		return cv.hand
	}
	return s.shared.first()
}

// streak returns votes that can be opened from the batch that next has just
// returned before either prefix lets go of it.
func (s *sbb) streak(cv *countView, batch int) int64 {
	return min(s.wins.slack(cv, batch, cv.toWin(s.candidate)), s.loses.slack(cv, batch, cv.toRuleOut(s.candidate)))
}

// fit makes p the shortest prefix that carries the given votes, or all that are
// available if those are fewer.
func (s *sbb) fit(cv *countView, p, other *prefix, votes int64) {
	for p.weight < votes && p.links[p.end].next != 0 {
		p.end = p.links[p.end].next
		batch := p.batch(p.end)
		p.weight += cv.weight(batch)
		s.shared.put(batch, other.holds(batch))
	}
	for {
		batch := p.batch(p.end)
		rest := p.weight - cv.weight(batch)
		if rest < votes {
			return
		}
		p.weight, p.end = rest, p.links[p.end].previous
		s.shared.put(batch, false)
	}
}

// follow keeps the cache in step with the count. It returns false, and is of no
// further use, if a batch that had run out has ballots again.
func (s *sbb) follow(cv *countView, steps []core.Step) bool {
	for _, step := range steps {
		votes := freed(step) * cv.Election().Batches[step.Batch].Weight
		if s.wins.holds(step.Batch) {
			s.wins.weight += votes
		}
		if s.loses.holds(step.Batch) {
			s.loses.weight += votes
		}
	}
	for _, step := range steps {
		switch has, linked := cv.has(step.Batch), s.wins.linked(step.Batch); {
		case has && !linked:
			return false
		case linked && !has:
			s.wins.unlink(step.Batch)
			s.loses.unlink(step.Batch)
			s.shared.put(step.Batch, false)
		}
	}
	return true
}
