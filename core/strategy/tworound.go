package strategy

import "github.com/ballotroom/ballotroom/core"

// twoRound is Appendix B of the article: Phase 1, then one round that settles for both
// finalists whether they meet the threshold. It costs at most 10 times the optimum.
type twoRound struct{ rounds }

func startTwoRound(t *table) (chooser, error) {
	r := &twoRound{newRounds(t)}
	r.observe(t, nil)
	return r, nil
}

func (r *twoRound) observe(t *table, steps []core.Step) {
	if !r.follow(t, steps) || len(r.later) > 0 {
		return
	}
	if t.contenders() == 1 {
		r.begin(t, t.leader()) // orders about someone who is out would prove nothing
		return
	}
	first, second := t.Tally().Leaders()
	r.begin(t, first, second)
}

func (r *twoRound) streak(t *table, batch int) int64 { return min(r.inRun(t, batch), r.toEnd(t)) }

func (r *twoRound) why(t *table, batch int) string {
	if len(r.later) == 0 {
		return whyNarrowing(t, batch)
	}
	return say("%s This round's order was fixed in advance to cover every way the count could end, and this ballot (cost %s) is next in it.",
		t.stakes(t.leader()), t.costText(batch))
}

func (r *twoRound) round(t *table) (number, of int) { return r.number(t, 1) }

func (r *twoRound) toEnd(t *table) int64 {
	if len(r.later) == 0 {
		return t.toNarrow()
	}
	return t.toDecide()
}

func (r *twoRound) clone() chooser { return &twoRound{r.copy()} }
