package waste

import "math"

// FirstLook returns how many ballots of a batch of this size are opened before it is judged
// by them, so that a clerk is not sent away on the strength of a few votes.
func FirstLook(size int64) int64 {
	const fewest = 4
	return max(int64(math.Sqrt(float64(size))), fewest)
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

// What a look for a reversed prior costs, beyond the first ballots and any fetch cost.
const (
	lookToTell      = 0.5    // ballots, over the square of the share that would change sides
	lookTrouble     = 0.03   // of the ballots left in the batch
	mostLookTrouble = 0.0005 // of the ballots of the whole election
)

// costOfLook returns what it costs, in ballots, to learn whether the prior is reversed.
func (f *forecast) costOfLook(size, inAll int64) float64 {
	ballots := float64(FirstLook(size)) + lookToTell/(f.exchange*f.exchange) + lesser(lookTrouble*f.ballots, mostLookTrouble*float64(inAll))
	if f.fetchCost > 0 {
		ballots += f.fetchCost / f.cost
	}
	return ballots
}

// hopeOfReversal returns by how much a ballot is ranked above its mean gain because a look
// would show whether the prior is reversed. If it is, each ballot gains so much more, which
// may be negative. The result follows the Gittins index of a choice that one look settles.
func (f *forecast) hopeOfReversal(more, ballotsWanted float64) float64 {
	good := f.reversed
	if more < 0 {
		good, more = 1-good, -more
	}
	profit := good * lesser(f.ballots, ballotsWanted)
	return more * greater(profit/(profit+(1-good)*f.look)-good, 0)
}
