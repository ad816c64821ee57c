package waste

import (
	"math"

	"github.com/ballotroom/ballotroom/core"
)

// Choosing a batch is a multi-armed bandit problem, since opening ballots also reveals the batch's
// shares. This file gives the bonuses that rank an uncertain batch above its expected gain.

// FirstReview returns max(sqrt(size), 4): the number of a batch's ballots that are opened before its
// forecast is revised. A clerk is thus not sent to another batch because of a few votes.
func FirstReview(size int64) int64 {
	const fewest = 4
	return max(int64(math.Sqrt(float64(size))), fewest)
}

// The constants of explorationBonus.
const (
	bonusScale = 0.75
	bonusKnee  = 0.2
)

// explorationBonus approximates the Gittins index of a normal bandit, less its mean, in standard
// deviations of one ballot. With n = 1/uncertainty + underWay ballots' worth of knowledge:
//
//	burden = n/left + fetchCost*sqrt(n) / (cost*left)
//	bonus  = bonusScale * sqrt(ln(1 + (bonusKnee/burden)²) / n)
//
// UnderWay is the ballots that other tables hold, whose votes will be known anyway.
func (f *forecast) explorationBonus(underWay float64) float64 {
	known := 1/f.uncertainty + underWay // in ballots' worth
	deviation, left := 1/math.Sqrt(known), f.ballots-underWay-1
	if left <= 0 {
		return 0
	}
	burden := known / left
	if f.fetchCost > 0 {
		burden += f.fetchCost / (f.cost * left * deviation)
	}
	ratio := bonusKnee / burden
	return deviation * bonusScale * math.Sqrt(math.Log1p(ratio*ratio))
}

// testsPriorsFor reports whether the queue of an outcome other than the likeliest has the bonus for
// reversed priors: if the outcome is a close rival, or the votes have made reversals likelier than
// they were at the start. A bonus in every queue would make each side's worst batches look needed by
// both sides, and a count would begin with those batches.
func (r *remainder) testsPriorsFor(proof core.Proof) bool {
	const closeRival, likelier = 0.5, 1.12 // standard deviations short of a need, and a ratio of chances
	return r.zScore(proof.Conditions[0]) > -closeRival || r.wrongShare*r.reversals > likelier*wrongPriors.usual()*reversedPriors.usual()
}

// The constants of costOfTest.
const (
	testBallots     = 0.5    // telling apart two shares that differ by d takes about testBallots/d² ballots
	testTrouble     = 0.03   // the trouble of changing batch, as a share of the ballots left in the batch
	mostTestTrouble = 0.0005 // the limit of that trouble, as a share of the ballots of the election
)

// costOfTest returns what it costs, in ballots, to learn whether the prior is reversed.
func (f *forecast) costOfTest(size, inAll int64) float64 {
	ballots := float64(FirstReview(size)) + testBallots/(f.exchange*f.exchange) + lesser(testTrouble*f.ballots, mostTestTrouble*float64(inAll))
	if f.fetchCost > 0 {
		ballots += f.fetchCost / f.cost
	}
	return ballots
}

// reversalBonus returns the Gittins index, less the mean, of a batch that has two possible gains per
// ballot which one test tells apart. More is the extra gain if the prior is reversed, and may be negative.
// With p the chance of the better case, and n the ballots that could then be used:
//
//	bonus = |more| * max(p*n / (p*n + (1-p)*testCost) - p, 0)
func (f *forecast) reversalBonus(more, ballotsWanted float64) float64 {
	good := f.reversed
	if more < 0 {
		good, more = 1-good, -more
	}
	profit := good * lesser(f.ballots, ballotsWanted)
	return more * greater(profit/(profit+(1-good)*f.testCost)-good, 0)
}
