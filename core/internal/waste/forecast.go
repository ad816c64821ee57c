package waste

import "github.com/ballotroom/ballotroom/core"

// blankImagined is how many ballots of a batch are imagined to have been blank at the
// overall rate.
const blankImagined = 50

// A forecast is what is expected of the unopened ballots of one batch.
type forecast struct {
	ballots, weight float64
	// uncertainty is the part of a ballot's variance that comes of not knowing the
	// batch's true shares, and so is common to all its ballots.
	uncertainty     float64
	cost, fetchCost float64
	batch           int32

	// A candidate's share is a blend of the prior, the overall shares and the sample.
	prior                        []float64
	votes                        []int32
	ofPrior, ofOverall, ofSample float64
	blank                        float64

	reversed float64 // the chance that the prior is reversed
	exchange float64 // the share that would then pass from the second favourite to the first

	// These rank the batch above its forecast, so that it is looked into.
	optimism float64 // in standard deviations of a ballot
	look     float64 // the ballots that it costs to learn whether the prior is reversed; 0 for no look
}

// forecast applies Bayes' rule to the batch's sample.
func (m *model) forecast(e *core.Election, batch int, state Batch) forecast {
	b := &e.Batches[batch]
	f := forecast{
		batch: int32(batch), ballots: float64(state.Unopened()), weight: float64(b.Weight),
		cost: b.Cost, fetchCost: b.FetchCost, blank: m.blank,
	}
	prior, seen, is := m.priors.Own(b.Prior), state.Sample.total(), accounts{stray: 1}
	if s := state.Sample; s != nil {
		f.votes = s.Votes
		f.blank = (float64(min(s.Blank, s.Ballots)) + blankImagined*m.blank) / (float64(s.Ballots) + blankImagined)
	}
	if prior != nil {
		odds := accounts{1, 1, 1}
		if seen > 0 {
			odds = m.odds(f.votes, seen, prior)
		}
		is = m.judge(odds)
	}
	stray := is.stray
	ownWorth, strayWorth := worth(m.priorSpread), worth(m.straySpread)
	ifOwn, ifStray := 1/(ownWorth+seen), 1/(strayWorth+seen) // what one vote adds to a share
	var scale float64
	f.prior, scale = m.swung(prior)
	f.ofPrior = (1 - stray) * ownWorth * ifOwn * scale
	f.ofOverall = stray * strayWorth * ifStray
	f.ofSample = (1-stray)*ifOwn + stray*ifStray
	f.reversed, f.exchange = is.reversed, m.exchange(f.prior, scale)*ownWorth*ifOwn
	if state.Unopened() == 1 {
		return f // nothing that the last ballot teaches can be used
	}

	moved := f.reversed * f.exchange
	var apart, alike float64 // how far a stray would differ from the prior; see also variety
	for v, figure := range f.prior {
		var n float64
		if f.votes != nil {
			n = float64(f.votes[v])
		}
		own := (ownWorth*figure*scale*m.factors[v] + n) * ifOwn
		gap := (strayWorth*m.overall[v]+n)*ifStray - own
		share := own + stray*gap + m.priors.sides[v]*moved
		apart, alike = apart+gap*gap, alike+share*share
	}
	inAny := (1-stray)/(ownWorth+seen+1) + stray/(strayWorth+seen+1)
	between := stray*(1-stray)*apart + 2*moved*(1-f.reversed)*f.exchange
	f.uncertainty = lesser(inAny+between/greater(1-alike, leastShare), 1)
	// A general look seldom pays where there is a prior, unless a fetch is known to be cheap.
	if prior == nil || f.fetchCost > 0 {
		f.optimism = f.worthALook(float64(state.Aside))
	}
	if moved != 0 && state.Aside == 0 {
		f.look = f.costOfLook(state.Size, m.priors.ballots)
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
