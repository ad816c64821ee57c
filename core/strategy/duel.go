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
func newDuel(t *table) *duel {
	d := &duel{}
	d.alpha, d.beta = t.Tally().Leaders()
	e := t.Election()
	d.dual = newDual(t, duelKinds, func(b *core.Batch, chances []float64) {
		chances[forAlpha] = b.Share(int(d.alpha), len(e.Candidates))
		chances[forBeta] = b.Share(int(d.beta), len(e.Candidates))
		chances[forNeither] = max(1-chances[forAlpha]-chances[forBeta], 0)
	})
	d.dual.settle(t, d.gains)
	return d
}

// distances returns how far the count is from proving that alpha wins, and that
// alpha does not. A vote for one of the two takes 2 off that side's distance, and
// any other vote takes 1 off both.
func (d *duel) distances(t *table) (wins, fails int64) {
	tally := t.Tally()
	lead := tally.Votes[d.alpha] - tally.Votes[d.beta]
	return tally.Unopened + 1 - lead, tally.Unopened + lead
}

func (d *duel) gains(t *table, gains []float64) {
	wins, fails := d.distances(t)
	toWin, toFail := d.dual.ballots(wins), d.dual.ballots(fails)
	gains[forAlpha] = min(2/toWin, 1)
	gains[forBeta] = min(2/toFail, 1)
	gains[forNeither] = either(1/toWin, 1/toFail)
}

func (d *duel) next(t *table) int {
	if d.dual == nil {
		return d.tiebreak.next(t)
	}
	return d.dual.next(t)
}

// streak lasts while alpha can win. After that any vote may decide the count.
func (d *duel) streak(t *table, _ int) int64 {
	_, fails := d.distances(t)
	return max(ceilDiv(fails, 2), 1)
}

func (d *duel) why(t *table, batch int) string {
	alpha := t.name(d.alpha)
	if d.dual == nil {
		return say("%s can only tie, so one vote for anyone else ends the count. "+
			"This ballot (cost %s, %s) has the best chance of that for its cost.", alpha, t.costText(batch), t.chanceText(batch, d.alpha))
	}
	wins, fails := d.distances(t)
	return say("%s for %s would win now; %d more for %s would rule that out. %s",
		moreVotes(ceilDiv(wins, 2)), alpha, ceilDiv(fails, 2), t.name(d.beta), whyPaid(t, batch))
}

func (d *duel) observe(t *table, steps []core.Step) {
	if d.dual == nil {
		d.tiebreak.observe(t, steps)
	} else {
		d.dual.observe(t, steps)
	}
	if t.decided {
		return
	}
	_, fails := d.distances(t)
	switch canWin := fails > 0; {
	case !t.viable(d.alpha) || !t.viable(d.beta) || canWin && d.dual == nil:
		*d = *newDuel(t) // a correction or a resize has changed the question
	case canWin:
		d.dual.settle(t, d.gains)
	case d.dual != nil:
		d.dual, d.tiebreak = nil, newSweep(t, criterion{seeks: votesAgainst, candidate: d.alpha})
	}
}

func (d *duel) clone() chooser {
	clone := *d
	if d.dual != nil {
		clone.dual = d.dual.clone()
	}
	return &clone
}
