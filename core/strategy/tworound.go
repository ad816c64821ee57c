package strategy

import "github.com/ballotroom/ballotroom/core"

// twoRound is Appendix B of the article: Phase 1, then one round that settles for both
// finalists whether they meet the threshold. It costs at most 10 times the optimum.
type twoRound struct{ rounds }

func startTwoRound(cv *countView) (chooser, error) {
	r := &twoRound{newRounds(cv)}
	r.observe(cv, nil)
	return r, nil
}

func (r *twoRound) observe(cv *countView, steps []core.Step) {
	if !r.follow(cv, steps) || len(r.later) > 0 {
		return
	}
	if cv.contenders() == 1 {
		r.begin(cv, cv.leader()) // orders about someone who is out would prove nothing
		return
	}
	first, second := cv.Tally().Leaders()
	r.begin(cv, first, second)
}

func (r *twoRound) streak(cv *countView, batch int) int64 {
	return min(r.inRun(cv, batch), r.toEnd(cv))
}

func (r *twoRound) why(cv *countView, batch int) string {
	if len(r.later) == 0 {
		return whyNarrowing(cv, batch)
	}
	return say("%s This round's order was fixed in advance to cover every way the count could end, and this ballot (cost %s) is next in it.",
		cv.stakes(cv.leader()), cv.costText(batch))
}

func (r *twoRound) round(cv *countView) (number, of int) { return r.number(cv, 1) }

func (r *twoRound) toEnd(cv *countView) int64 {
	if len(r.later) == 0 {
		return cv.toNarrow()
	}
	return cv.toDecide()
}

func (r *twoRound) clone() chooser { return &twoRound{r.copy()} }
