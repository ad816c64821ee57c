package sample

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// A contest is the test of one question on the paper.
type contest struct {
	question *core.Election
	rivals   []core.Vote // the C candidates in the race, a pool of write-ins included
	// claims[i][j] says that rival i has more votes than rival j. Under a threshold, j is over or under.
	claims  [][]claim
	goal    float64 // K/risk
	undrawn int64
	call    core.Outcome // zero until there is one
}

const over, under = 0, 1

// newContest starts the test of a count of one contest. Odds is 1 over the contest's share of the risk.
func newContest(count *core.Count, odds float64) *contest {
	e := count.Election()
	c := &contest{question: e, undrawn: count.Ballots().Size}
	for v := range core.Vote(len(e.Candidates)) {
		if e.Rule.Contends(v) {
			c.rivals = append(c.rivals, v)
		}
	}
	seats, perRival := e.Rule.SeatCount(), len(c.rivals)
	mostFalse := max(seats*(len(c.rivals)-seats), 0) + 1 // K
	if e.Rule.HasThreshold() {
		mostFalse, perRival = len(c.rivals), 2
	}
	c.goal = float64(mostFalse) * odds
	counted := e.CountedTally()
	for i := range c.rivals {
		row := make([]claim, perRival)
		for j := range row {
			s := c.scoring(i, j)
			row[j] = newClaim(s.loss, s.headStart(e.Rule, counted, e.Batches[0].Weight))
			row[j].judge(c.goal, c.undrawn)
		}
		c.claims = append(c.claims, row)
	}
	c.decide()
	return c
}

// A scoring gives a claim's score: forOwn for each vote of own, and forOther for each vote of other
// or, under a threshold, for each vote in its base.
type scoring struct {
	own, other             core.Vote
	forOwn, forOther, loss int64
}

func (c *contest) scoring(i, j int) scoring {
	if !c.question.Rule.HasThreshold() {
		return scoring{own: c.rivals[i], other: c.rivals[j], forOwn: 1, forOther: -1, loss: 1}
	}
	share := c.question.Rule.Share()
	if j == over {
		return scoring{own: c.rivals[i], forOwn: share.Den, forOther: -share.Num, loss: share.Num}
	}
	return scoring{own: c.rivals[i], forOwn: -share.Den, forOther: share.Num, loss: share.Den - share.Num}
}

// votes returns the two figures of a tally that the score weighs.
func (s scoring) votes(r *core.Rule, t core.Tally) (own, other int64) {
	if r.HasThreshold() {
		return t.Votes[s.own], r.Base(t)
	}
	return t.Votes[s.own], t.Votes[s.other]
}

// headStart returns the score of the votes that were counted beforehand, in ballots of the given
// weight and rounded down. It is cut off where no ballots could make it up, which keeps it in 64 bits.
func (s scoring) headStart(r core.Rule, counted core.Tally, weight int64) int64 {
	const most = 4e18
	own, other := s.votes(&r, counted)
	score := new(big.Int).Mul(big.NewInt(own), big.NewInt(s.forOwn))
	score.Add(score, new(big.Int).Mul(big.NewInt(other), big.NewInt(s.forOther)))
	if score.Div(score, big.NewInt(weight)); score.CmpAbs(big.NewInt(most)) > 0 {
		return most * int64(score.Sign())
	}
	return score.Int64()
}

// add takes a bundle of so many ballots. Those that are not in the tally score -L in every claim.
func (c *contest) add(size int64, t core.Tally) {
	missing := size - t.Total()
	for i, row := range c.claims {
		for j := range row {
			if claim := &row[j]; !claim.proved {
				s := c.scoring(i, j)
				own, other := s.votes(&c.question.Rule, t)
				claim.bet(size, own*s.forOwn+other*s.forOther-missing*s.loss, c.undrawn)
				claim.judge(c.goal, c.undrawn-size)
			}
		}
	}
	c.undrawn -= size
	c.decide()
}

func (c *contest) decide() {
	if outcome, nearness := c.nearest(); nearness == 1 {
		c.call = outcome
	}
}

// nearness is 1 for a proved claim. For any other it is log(mean wealth)/log(goal), kept from 0 to 0.99.
func (c *contest) nearness(i, j int) float64 {
	if claim := &c.claims[i][j]; !claim.proved {
		return min(math.Log(max(claim.meanWealth(), 1))/math.Log(c.goal), 0.99)
	}
	return 1
}

// nearest returns the outcome that is nearest to being called, and the nearness of its weakest claim.
func (c *contest) nearest() (core.Outcome, float64) {
	if c.question.Rule.HasThreshold() {
		return c.nearestByShare()
	}
	return c.nearestByLead()
}

func (c *contest) nearestByShare() (core.Outcome, float64) {
	outcome, best := core.Outcome{Kind: core.NoMajority}, 1.0
	for i := range c.rivals {
		best = min(best, c.nearness(i, under))
	}
	for i, v := range c.rivals {
		if nearness := c.nearness(i, over); nearness > best && c.question.Rule.Electable(v) {
			outcome, best = core.Outcome{Kind: core.Winner, Candidates: []core.Vote{v}}, nearness
		}
	}
	return outcome, best
}

// nearestByLead gives the seats to those who are proved over the most rivals, and then to those who
// lead the most. Only whole numbers order them, so that every processor chooses alike.
func (c *contest) nearestByLead() (core.Outcome, float64) {
	order, strength := make([]int, len(c.rivals)), make([]int, len(c.rivals))
	for i, row := range c.claims {
		order[i] = i
		for j := range row {
			if row[j].proved {
				strength[i] += len(row)
			} else if row[j].score > 0 {
				strength[i]++
			}
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(strength[j], strength[i]) })
	seats := min(c.question.Rule.SeatCount(), len(order))
	outcome, weakest := core.Outcome{Kind: core.Winner}, 1.0
	for _, i := range order[:seats] {
		if outcome.Candidates = append(outcome.Candidates, c.rivals[i]); !c.question.Rule.Electable(c.rivals[i]) {
			return outcome, 0 // write-ins in a seat must be sorted, which no sample can do
		}
		for _, j := range order[seats:] {
			weakest = min(weakest, c.nearness(i, j))
		}
	}
	slices.Sort(outcome.Candidates)
	return outcome, weakest
}
