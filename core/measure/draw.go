package measure

import "github.com/ballotroom/ballotroom/core"

// A ballotRandom gives each ballot of one trial its own random number. The number follows
// from the ballot's place in its batch and not from when it is opened, so every
// strategy meets the same votes and no ballot takes any memory.
type ballotRandom uint64

func newBallotRandom(seed uint64, trial int) ballotRandom {
	return ballotRandom(splitMix(splitMix(seed, 0), uint64(trial)))
}

// roll returns the number of the ballot that has the given number of its batch
// before it. That is below 2^32 in any election.
func (d ballotRandom) roll(batch int, before int64) uint64 {
	return splitMix(uint64(d), uint64(batch)<<32|uint64(before))
}

// splitMix returns output n of the SplitMix64 generator (Steele, Lea and Flood).
func splitMix(state, n uint64) uint64 {
	z := state + (n+1)*0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// A voteSource turns a ballot's random number into what it says.
type voteSource interface {
	draw(batch int, roll uint64) core.Marking
	// refill returns the source with every ballot back in it. The receiver is unchanged.
	refill() voteSource
}

// priors is a voteSource in which each ballot has one mark, which follows its batch's prior.
type priors struct {
	cutsPerBatch int
	cuts         []uint64 // out of 2^53: a roll that is past n cuts is for candidate n
}

const rollBits = 53

func newPriors(e *core.Election) *priors {
	p := &priors{cutsPerBatch: len(e.Candidates) - 1}
	p.cuts = make([]uint64, 0, p.cutsPerBatch*len(e.Batches))
	for batch := range e.Batches {
		var below float64
		for _, share := range shares(e, batch)[:p.cutsPerBatch] {
			below += share
			p.cuts = append(p.cuts, uint64(below*(1<<rollBits)))
		}
	}
	return p
}

func (p *priors) draw(batch int, roll uint64) core.Marking {
	roll >>= 64 - rollBits
	var past uint64
	for _, cut := range p.cuts[batch*p.cutsPerBatch:][:p.cutsPerBatch] {
		past += (cut - 1 - roll) >> 63 // roll >= cut, without a branch to mispredict
	}
	return core.Marking{Vote: core.Vote(past)}
}

func (p *priors) refill() voteSource { return p }

func shares(e *core.Election, batch int) []float64 {
	return sharesOf(&e.Batches[batch], len(e.Candidates))
}

func sharesOf(b *core.Batch, candidates int) []float64 {
	shares := make([]float64, candidates)
	for v := range shares {
		shares[v] = b.Share(v, candidates)
	}
	return shares
}
