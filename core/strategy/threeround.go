package strategy

import "github.com/ballotroom/ballotroom/core"

// threeRound is the article's Theorem 2: Phase 1, then a round that settles whether the
// leader meets the threshold, then one for the other finalist. It costs at most 6
// times the optimum.
type threeRound struct{ rounds }

const finalists = 2

func startThreeRound(t *table) (chooser, error) {
	r := &threeRound{newRounds(t)}
	r.observe(t, nil)
	return r, nil
}

func (r *threeRound) subject() core.Vote { return r.later[len(r.later)-1].subject }

func (r *threeRound) observe(t *table, steps []core.Step) {
	if !r.follow(t, steps) {
		return
	}
	for i := range r.later {
		if t.viable(r.later[i].subject) {
			r.later = r.later[:i+1]
			return
		}
	}
	// Only a correction can leave both finalists out and someone else viable.
	r.later = r.later[:min(len(r.later), finalists-1)]
	r.begin(t, t.leader())
}

func (r *threeRound) streak(t *table, batch int) int64 { return min(r.inRun(t, batch), r.toEnd(t)) }

func (r *threeRound) why(t *table, batch int) string {
	if len(r.later) == 0 {
		return whyNarrowing(t, batch)
	}
	return say("%s This round's order was fixed in advance to look for both, and this ballot (cost %s, %s) is next in it.",
		t.stakes(r.subject()), t.costText(batch), t.chanceText(batch, r.subject()))
}

func (r *threeRound) round(t *table) (number, of int) { return r.number(t, finalists) }

func (r *threeRound) toEnd(t *table) int64 {
	if len(r.later) == 0 {
		return t.toNarrow()
	}
	return min(t.toWin(r.subject()), t.toRuleOut(r.subject()))
}

func (r *threeRound) clone() chooser { return &threeRound{r.copy()} }
