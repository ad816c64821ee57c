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

func startDualGreedy(cv *countView) (chooser, error) {
	candidates := len(cv.Election().Candidates)
	g := dualGreedy{newDual(cv, candidates, func(b *core.Batch, chances []float64) {
		for v := range chances {
			chances[v] = b.Share(v, candidates)
		}
	})}
	g.observe(cv, nil)
	return g, nil
}

func (g dualGreedy) gains(cv *countView, gains []float64) {
	var viable, toRuleOutAll float64
	for v := range core.Vote(len(gains)) {
		if cv.viable(v) {
			viable++
			toRuleOutAll += g.ballots(cv.toRuleOut(v))
		}
	}
	rule := &cv.Election().Rule
	for v := range core.Vote(len(gains)) {
		towardsWin, rivals := 0.0, viable
		if !rule.IsMotion || v == rule.Motion {
			towardsWin = 1 / g.ballots(cv.toWin(v))
		}
		if cv.viable(v) {
			rivals--
		}
		gains[v] = either(towardsWin, rivals/toRuleOutAll)
	}
}

func (g dualGreedy) streak(cv *countView, batch int) int64 { return cv.weight(batch) }

func (g dualGreedy) why(cv *countView, batch int) string {
	return cv.stakes(cv.leader()) + " " + whyPaid(cv, batch)
}

func (g dualGreedy) observe(cv *countView, steps []core.Step) {
	if g.dual.observe(cv, steps); !cv.decided() {
		g.settle(cv, g.gains)
	}
}

func (g dualGreedy) clone() chooser { return dualGreedy{g.dual.clone()} }
