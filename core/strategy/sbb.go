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
// The choice follows from the count alone, so an sbb is only a cache. Each step
// moves the end of a prefix by a little, in constant amortised time.
type sbb struct {
	candidate   core.Vote
	wins, loses prefix
	shared      batchSet // the batches with a ballot available in both prefixes
}

// A prefix is the first batches of a ranking.
type prefix struct {
	*ranking
	end    int32
	weight int64 // of their available ballots
}

func (p *prefix) holds(batch int) bool { return p.place[batch] < p.end }

// admits reports whether the prefix would hold the batch if ties went its way.
func (p *prefix) admits(batch int) bool { return p.tier[batch] < p.end }

func newSBB(t *table, v core.Vote) *sbb {
	return &sbb{
		candidate: v,
		wins:      prefix{ranking: t.ranked(byVotesFor(v))},
		loses:     prefix{ranking: t.ranked(byVotesAgainst(v))},
		shared:    newBatchSet(len(t.Election().Batches)),
	}
}

// next returns a batch in both prefixes. The candidate must be viable.
func (s *sbb) next(t *table) int {
	s.fit(t, &s.wins, &s.loses, t.toWin(s.candidate))
	s.fit(t, &s.loses, &s.wins, t.toRuleOut(s.candidate))
	if t.has(t.hand) && s.wins.admits(t.hand) && s.loses.admits(t.hand) {
		return t.hand
	}
	return s.shared.first()
}

// streak returns votes that can be opened from the batch that next has just
// returned before either prefix lets go of it.
func (s *sbb) streak(t *table, batch int) int64 {
	return min(s.wins.slack(t, batch, t.toWin(s.candidate)), s.loses.slack(t, batch, t.toRuleOut(s.candidate)))
}

// slack returns by how much the votes that p was fitted to exceed those priced below
// the batch, or less if the batch is far from the end of p.
func (p *prefix) slack(t *table, batch int, votes int64) int64 {
	const lookBack = 32
	below := p.weight
	for _, later := range p.batches[max(p.tier[batch], p.end-lookBack):p.end] {
		below -= t.weight(int(later))
	}
	return votes - below
}

// fit makes p the shortest prefix that carries the given votes, or all that are
// available if those are fewer.
func (s *sbb) fit(t *table, p, other *prefix, votes int64) {
	for ; p.weight < votes && int(p.end) < len(p.batches); p.end++ {
		batch := int(p.batches[p.end])
		if weight := t.weight(batch); weight > 0 {
			p.weight += weight
			s.shared.put(batch, other.holds(batch))
		}
	}
	for ; ; p.end-- {
		batch := int(p.batches[p.end-1])
		weight := t.weight(batch)
		if p.weight-weight < votes {
			return
		}
		p.weight -= weight
		s.shared.put(batch, false)
	}
}

func (s *sbb) observe(t *table, steps []core.Step) {
	for _, step := range steps {
		votes := freed(step) * t.Election().Batches[step.Batch].Weight
		wins, loses := s.wins.holds(step.Batch), s.loses.holds(step.Batch)
		if wins {
			s.wins.weight += votes
		}
		if loses {
			s.loses.weight += votes
		}
		s.shared.put(step.Batch, wins && loses && t.has(step.Batch))
	}
}
