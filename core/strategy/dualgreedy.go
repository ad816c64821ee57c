package strategy

import "github.com/ballotroom/ballotroom/core"

// dualGreedy runs Adaptive Dual Greedy on the goal function for the whole absolute
// rule (Appendix A.3 of the article). With d candidates it costs at most 2d-1 times
// the optimum. It keeps d+1 figures for each batch, and a step takes O(d log n)
// time in practice.
//
// The distance to the goal is a product: of the votes that each candidate needs to
// win, and of the sum of the votes that would put each of them out.
type dualGreedy struct{ *dual }

func startDualGreedy(t *table) (chooser, error) {
	candidates := len(t.Election().Candidates)
	g := dualGreedy{newDual(t, candidates, func(b *core.Batch, chances []float64) {
		for v := range chances {
			chances[v] = b.Share(v, candidates)
		}
	})}
	g.observe(t, nil)
	return g, nil
}

func (g dualGreedy) gains(t *table, gains []float64) {
	var viable, toRuleOutAll float64
	for v := range core.Vote(len(gains)) {
		if t.viable(v) {
			viable++
			toRuleOutAll += g.ballots(t.toRuleOut(v))
		}
	}
	rule := &t.Election().Rule
	for v := range core.Vote(len(gains)) {
		towardsWin, rivals := 0.0, viable
		if !rule.IsMotion || v == rule.Motion {
			towardsWin = 1 / g.ballots(t.toWin(v))
		}
		if t.viable(v) {
			rivals--
		}
		gains[v] = either(towardsWin, rivals/toRuleOutAll)
	}
}

func (g dualGreedy) streak(t *table, batch int) int64 { return t.weight(batch) }

func (g dualGreedy) why(t *table, batch int) string {
	return t.stakes(t.leader()) + " " + whyPaid(t, batch)
}

func (g dualGreedy) observe(t *table, steps []core.Step) {
	if g.dual.observe(t, steps); !t.decided {
		g.settle(t, g.gains)
	}
}

func (g dualGreedy) clone() chooser { return dualGreedy{g.dual.clone()} }
