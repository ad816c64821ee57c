package strategy

import "github.com/ballotroom/ballotroom/core"

// eachCandidate asks of one candidate after another whether they meet the
// threshold, each time by [sbb] (Section 1.1 of the article). With d candidates it
// costs at most d times the optimum. The article leaves their order open; here the
// next to be asked about is whoever leads at that moment.
type eachCandidate struct {
	subject core.Vote
	sbb     *sbb // for the subject, or nil until a choice is asked for
}

func startEachCandidate(cv *countView) (chooser, error) { return newEachCandidate(cv), nil }

func newEachCandidate(cv *countView) *eachCandidate { return &eachCandidate{subject: cv.leader()} }

func (e *eachCandidate) next(cv *countView) int {
	if e.sbb == nil {
		e.sbb = newSBB(cv, e.subject)
	}
	return e.sbb.next(cv)
}

func (e *eachCandidate) streak(cv *countView, batch int) int64 { return e.sbb.streak(cv, batch) }

func (e *eachCandidate) why(cv *countView, batch int) string {
	return say("%s This ballot (cost %s, %s) is among the best value for showing either.",
		cv.stakes(e.subject), cv.costText(batch), cv.chanceText(batch, e.subject))
}

func (e *eachCandidate) observe(cv *countView, steps []core.Step) {
	switch {
	case !cv.decided() && !cv.viable(e.subject):
		*e = *newEachCandidate(cv)
	case e.sbb != nil && !e.sbb.follow(cv, steps):
		e.sbb = nil
	}
}

func (e *eachCandidate) clone() chooser { return &eachCandidate{subject: e.subject} }
