package strategy

import "github.com/ballotroom/ballotroom/core"

// A duel is Phase 2 of the article's Algorithm 2, for the last two viable candidates
// under the relative rule. It asks by Adaptive Dual Greedy whether alpha, who led
// when it began, beats beta (Appendix A.4). Once alpha can tie at best, any vote for
// someone else ends the count, and it looks for one by rising c/(1-p).
type duel struct {
	alpha, beta core.Vote
	dual        *dual // while alpha can win; otherwise nil
	tiebreak    sweep // once alpha cannot
}

// The kinds of vote in a duel.
const (
	forAlpha = iota
	forBeta
	forNeither
	duelKinds
)

// newDuel starts a duel between the leaders of an undecided count.
func newDuel(cv *countView) *duel {
	d := &duel{}
	d.alpha, d.beta = cv.Tally().Leaders()
	e := cv.Election()
	d.dual = newDual(cv, duelKinds, func(b *core.Batch, chances []float64) {
		chances[forAlpha] = b.Share(int(d.alpha), len(e.Candidates))
		chances[forBeta] = b.Share(int(d.beta), len(e.Candidates))
		chances[forNeither] = max(1-chances[forAlpha]-chances[forBeta], 0)
	})
	d.dual.settle(cv, d.gains)
	return d
}

// distances returns how far the count is from proving that alpha wins, and that
// alpha does not. A vote for one of the two takes 2 off that side's distance, and
// any other vote takes 1 off both.
func (d *duel) distances(cv *countView) (wins, fails int64) {
	tally := cv.Tally()
	lead := tally.Votes[d.alpha] - tally.Votes[d.beta]
	return tally.Unopened + 1 - lead, tally.Unopened + lead
}

func (d *duel) gains(cv *countView, gains []float64) {
	wins, fails := d.distances(cv)
	toWin, toFail := d.dual.ballots(wins), d.dual.ballots(fails)
	gains[forAlpha] = min(2/toWin, 1)
	gains[forBeta] = min(2/toFail, 1)
	gains[forNeither] = either(1/toWin, 1/toFail)
}

func (d *duel) next(cv *countView) int {
	if d.dual == nil {
		return d.tiebreak.next(cv)
	}
	return d.dual.next(cv)
}

// streak lasts while alpha can win. After that any vote may decide the count.
func (d *duel) streak(cv *countView, _ int) int64 {
	_, fails := d.distances(cv)
	return max(ceilDiv(fails, 2), 1)
}

func (d *duel) why(cv *countView, batch int) string {
	alpha := cv.name(d.alpha)
	if d.dual == nil {
		return say("%s can only tie, so one vote for anyone else ends the count. "+
			"This ballot (cost %s, %s) has the best chance of that for its cost.", alpha, cv.costText(batch), cv.chanceText(batch, d.alpha))
	}
	wins, fails := d.distances(cv)
	return say("%s for %s would win now; %s more for %s would rule that out. %s",
		cv.moreVotes(ceilDiv(wins, 2)), alpha, cv.weightText(ceilDiv(fails, 2)), cv.name(d.beta), whyPaid(cv, batch))
}

func (d *duel) observe(cv *countView, steps []core.Step) {
	if d.dual == nil {
		d.tiebreak.observe(cv, steps)
	} else {
		d.dual.observe(cv, steps)
	}
	if cv.decided() {
		return
	}
	_, fails := d.distances(cv)
	switch canWin := fails > 0; {
	case !cv.viable(d.alpha) || !cv.viable(d.beta) || canWin && d.dual == nil:
		*d = *newDuel(cv) // a correction or a resize has changed the question
	case canWin:
		d.dual.settle(cv, d.gains)
	case d.dual != nil:
		d.dual, d.tiebreak = nil, newSweep(cv, criterion{seeks: votesAgainst, candidate: d.alpha})
	}
}

func (d *duel) clone() chooser {
	clone := *d
	if d.dual != nil {
		clone.dual = d.dual.clone()
	}
	return &clone
}
