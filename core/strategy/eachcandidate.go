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

func startEachCandidate(t *table) (chooser, error) { return newEachCandidate(t), nil }

func newEachCandidate(t *table) *eachCandidate { return &eachCandidate{subject: t.leader()} }

func (e *eachCandidate) next(t *table) int {
	if e.sbb == nil {
		e.sbb = newSBB(t, e.subject)
	}
	return e.sbb.next(t)
}

func (e *eachCandidate) streak(t *table, batch int) int64 { return e.sbb.streak(t, batch) }

func (e *eachCandidate) why(t *table, batch int) string {
	return say("%s This ballot (cost %s, %s) is among the best value for showing either.",
		t.stakes(e.subject), t.costText(batch), t.chanceText(batch, e.subject))
}

func (e *eachCandidate) observe(t *table, steps []core.Step) {
	switch {
	case !t.decided && !t.viable(e.subject):
		*e = *newEachCandidate(t)
	case e.sbb != nil && !e.sbb.follow(t, steps):
		e.sbb = nil
	}
}

func (e *eachCandidate) clone() chooser { return &eachCandidate{subject: e.subject} }
