package waste

import (
	"math"

	"github.com/ballotroom/ballotroom/core"
)

// blankImagined is how many ballots of a batch are imagined to have been blank at the
// overall rate.
const blankImagined = 50

// A forecast is what is expected of the unopened ballots of one batch.
type forecast struct {
	batch           int32
	ballots, weight float64
	cost, fetchCost float64

	// A candidate's share is a blend of the prior, the overall shares and the sample.
	prior                        []float64
	votes                        []int32
	ofPrior, ofOverall, ofSample float64
	blank                        float64

	// uncertainty is the part of a ballot's variance that comes of not knowing the
	// batch's true shares, and so is common to all its ballots.
	uncertainty float64
	// optimism is by how many of a ballot's standard deviations the batch is ranked
	// above its forecast, so that it is looked into.
	optimism float64
}

// forecast applies Bayes' rule to the batch's sample.
func (m *model) forecast(e *core.Election, batch int, state Batch) forecast {
	b := &e.Batches[batch]
	f := forecast{
		batch: int32(batch), ballots: float64(state.Unopened()), weight: float64(b.Weight),
		cost: b.Cost, fetchCost: b.FetchCost, blank: m.blank,
	}
	prior, seen, stray := m.ownPrior(b.Prior), state.Sample.total(), m.strays
	if prior == nil {
		stray = 1
	}
	if s := state.Sample; s != nil {
		f.votes = s.Votes
		f.blank = (float64(min(s.Blank, s.Ballots)) + blankImagined*m.blank) / (float64(s.Ballots) + blankImagined)
		if prior != nil {
			var buffer [core.MaxCandidates]float64
			stray = m.strayChance(m.strayOdds(s.Votes, seen, m.shares(buffer[:], prior)))
		}
	}
	ownWorth, strayWorth := worth(m.priorSpread), worth(m.straySpread)
	ifOwn, ifStray := 1/(ownWorth+seen), 1/(strayWorth+seen) // what one vote adds to a share
	var scale float64
	f.prior, scale = m.swung(prior)
	f.ofPrior = (1 - stray) * ownWorth * ifOwn * scale
	f.ofOverall = stray * strayWorth * ifStray
	f.ofSample = (1-stray)*ifOwn + stray*ifStray
	if state.Unopened() == 1 {
		return f // nothing that the last ballot teaches can be used
	}

	var apart, alike float64 // how far the two accounts of the batch differ; see also variety
	for v, figure := range f.prior {
		var n float64
		if f.votes != nil {
			n = float64(f.votes[v])
		}
		own := (ownWorth*figure*scale*m.factors[v] + n) * ifOwn
		gap := (strayWorth*m.overall[v]+n)*ifStray - own
		apart, alike = apart+gap*gap, alike+(own+stray*gap)*(own+stray*gap)
	}
	inEither := (1-stray)/(ownWorth+seen+1) + stray/(strayWorth+seen+1)
	f.uncertainty = min(inEither+stray*(1-stray)*apart/max(1-alike, leastShare), 1)
	f.optimism = f.worthALook(float64(state.Aside))
	return f
}

// The shape of worthALook, which follows the Gittins index of a normal bandit.
const (
	lookScale = 0.75
	lookKnee  = 0.2
)

// worthALook returns the optimism for the batch. A look pays where little is known, many
// ballots are left to profit from it, and the fetch is cheap. Ballots under way will teach
// their lesson anyway, so they count as known.
func (f *forecast) worthALook(underWay float64) float64 {
	known := 1/f.uncertainty + underWay // in ballots' worth
	deviation, left := 1/math.Sqrt(known), f.ballots-underWay-1
	if left <= 0 {
		return 0
	}
	burden := known / left
	if f.fetchCost > 0 {
		burden += f.fetchCost / (f.cost * left * deviation)
	}
	ease := lookKnee / burden
	return deviation * lookScale * math.Sqrt(math.Log1p(ease*ease))
}

// chance returns the chance that a ballot of the batch is for the candidate. It is 0 for
// [core.Blank], which in a condition stands for no candidate.
func (m *model) chance(f *forecast, v core.Vote) float64 {
	if v < 0 {
		return 0
	}
	share := f.prior[v]*f.ofPrior*m.factors[v] + m.overall[v]*f.ofOverall
	if f.votes != nil {
		share += float64(f.votes[v]) * f.ofSample
	}
	share = share*(1-leastShare)*m.marks + m.evenShare
	if share > 1 {
		share = 1
	}
	return share * (1 - f.blank)
}
