package strategy

import "github.com/ballotroom/ballotroom/core"

// threeRound is the article's Theorem 2: Phase 1, then a round that settles whether the
// leader meets the threshold, then one for the other finalist. It costs at most 6
// times the optimum.
type threeRound struct{ rounds }

const finalists = 2

func startThreeRound(cv *countView) (chooser, error) {
	r := &threeRound{newRounds(cv)}
	r.observe(cv, nil)
	return r, nil
}

func (r *threeRound) subject() core.Vote { return r.later[len(r.later)-1].subject }

func (r *threeRound) observe(cv *countView, steps []core.Step) {
	if !r.follow(cv, steps) {
		return
	}
	for i := range r.later {
		if cv.viable(r.later[i].subject) {
			r.later = r.later[:i+1]
			return
		}
	}
	// Only a correction can leave both finalists out and someone else viable.
	r.later = r.later[:min(len(r.later), finalists-1)]
	r.begin(cv, cv.leader())
}

func (r *threeRound) streak(cv *countView, batch int) int64 {
	return min(r.inRun(cv, batch), r.toEnd(cv))
}

func (r *threeRound) why(cv *countView, batch int) string {
	if len(r.later) == 0 {
		return whyNarrowing(cv, batch)
	}
	return say("%s This round's order was fixed in advance to look for both, and this ballot (cost %s, %s) is next in it.",
		cv.stakes(r.subject()), cv.costText(batch), cv.chanceText(batch, r.subject()))
}

func (r *threeRound) round(cv *countView) (number, of int) { return r.number(cv, finalists) }

func (r *threeRound) toEnd(cv *countView) int64 {
	if len(r.later) == 0 {
		return cv.toNarrow()
	}
	return min(cv.toWin(r.subject()), cv.toRuleOut(r.subject()))
}

func (r *threeRound) clone() chooser { return &threeRound{r.copy()} }
