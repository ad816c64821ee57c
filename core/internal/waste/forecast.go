package waste

import "github.com/ballotroom/ballotroom/core"

// blankPseudoCount is the strength of the prior on a batch's rate of blanks, in ballots:
// rate = (blanks + blankPseudoCount * overall rate) / (ballots + blankPseudoCount).
const blankPseudoCount = 50

// A forecast is what is expected of the unopened ballots of one batch.
type forecast struct {
	ballots, weight float64
	// uncertainty is the posterior correlation between two ballots of the batch. The variance of a sum
	// of n ballots is n * (1 + (n-1)*uncertainty) times that of one ballot.
	uncertainty     float64
	cost, fetchCost float64
	batch           int32

	// A candidate's share is ofPrior * swung prior + ofOverall * overall share + ofSample * votes.
	prior                        []float64
	votes                        []int32
	ofPrior, ofOverall, ofSample float64
	blank                        float64

	reversed float64 // the posterior probability that the prior is reversed
	exchange float64 // the share that would then pass from the second favourite to the first

	// These give the exploration bonuses of explore.go.
	optimism float64 // in standard deviations of a ballot
	testCost float64 // in ballots, of learning whether the prior is reversed; 0 for no such bonus
}

// forecast returns the posterior mean of the batch's shares. Under each component of the mixture,
// share[c] = (strength * centre[c] + votes[c]) / (strength + votes seen), and the components are
// weighted by their posterior probabilities.
func (m *model) forecast(e *core.Election, batch int, state Batch) forecast {
	b := &e.Batches[batch]
	f := forecast{
		batch: int32(batch), ballots: float64(state.Unopened()), weight: float64(b.Weight),
		cost: b.Cost, fetchCost: b.FetchCost, blank: m.blank,
	}
	prior, seen, is := m.priors.Own(b.Prior), state.Sample.total(), components{stray: 1}
	if s := state.Sample; s != nil {
		f.votes = s.Votes
		f.blank = (float64(min(s.Blank, s.Ballots)) + blankPseudoCount*m.blank) / (float64(s.Ballots) + blankPseudoCount)
	}
	if prior != nil {
		odds := components{1, 1, 1}
		if seen > 0 {
			odds = m.odds(f.votes, seen, prior)
		}
		is = m.posterior(odds)
	}
	stray := is.stray
	ownStrength, strayStrength := strength(m.priorSpread), strength(m.straySpread)
	ifOwn, ifStray := 1/(ownStrength+seen), 1/(strayStrength+seen) // what one vote adds to a share
	var scale float64
	f.prior, scale = m.swung(prior)
	f.ofPrior = (1 - stray) * ownStrength * ifOwn * scale
	f.ofOverall = stray * strayStrength * ifStray
	f.ofSample = (1-stray)*ifOwn + stray*ifStray
	f.reversed, f.exchange = is.reversed, m.exchange(f.prior, scale)*ownStrength*ifOwn
	if state.Unopened() == 1 {
		return f // nothing that the last ballot teaches can be used
	}

	moved := f.reversed * f.exchange
	var apart, alike float64 // the sums of squares of the gaps between the two components, and of the shares
	for v, figure := range f.prior {
		var n float64
		if f.votes != nil {
			n = float64(f.votes[v])
		}
		own := (ownStrength*figure*scale*m.factors[v] + n) * ifOwn
		gap := (strayStrength*m.overall[v]+n)*ifStray - own
		share := own + stray*gap + m.priors.sides[v]*moved
		apart, alike = apart+gap*gap, alike+share*share
	}
	inAny := (1-stray)/(ownStrength+seen+1) + stray/(strayStrength+seen+1)
	between := stray*(1-stray)*apart + 2*moved*(1-f.reversed)*f.exchange
	f.uncertainty = lesser(inAny+between/greater(1-alike, leastShare), 1)
	// Exploring a batch that has a prior seldom pays, unless the cost of a fetch is stated and so can be weighed.
	if prior == nil || f.fetchCost > 0 {
		f.optimism = f.explorationBonus(float64(state.Aside))
	}
	if moved != 0 && state.Aside == 0 {
		f.testCost = f.costOfTest(state.Size, m.priors.ballots)
	}
	return f
}

// chance returns the chance that a ballot of the batch is for the candidate. It is 0 for
// [core.Blank], which in a condition stands for no candidate.
func (m *model) chance(f *forecast, v core.Vote) float64 {
	if v < 0 {
		return 0
	}
	share := f.prior[v]*f.ofPrior*m.factors[v] + m.overall[v]*f.ofOverall + m.priors.sides[v]*f.reversed*f.exchange
	if f.votes != nil {
		share += float64(f.votes[v]) * f.ofSample
	}
	share = share*(1-leastShare)*m.marks + m.evenShare
	if share > 1 {
		share = 1
	}
	return share * (1 - f.blank)
}
