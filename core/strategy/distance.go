package strategy

import "github.com/ballotroom/ballotroom/core"

// toNarrow returns the fewest votes that end Phase 1: those that put out whoever is
// third.
func (cv *countView) toNarrow() int64 {
	tally := cv.Tally()
	first, second := tally.Leaders()
	var votes int64
	for v := range core.Vote(len(tally.Votes)) {
		if v != first && v != second {
			votes = max(votes, cv.toRuleOut(v))
		}
	}
	if !cv.threshold {
		return ceilDiv(votes, 2) // a vote for the leader also leaves one fewer to catch up with
	}
	return votes
}

// toDecide returns the fewest votes that could decide the count. For a rule that is not
// plain, it may take more.
func (cv *countView) toDecide() int64 {
	if cv.contests != nil {
		return cv.farthest((*countView).toDecide)
	}
	if !cv.Election().Plain() {
		return max(cv.toDecideAtLeast(), 1)
	}
	tally, leader := cv.Tally(), cv.leader()
	if !cv.threshold {
		_, second := tally.Leaders()
		return ceilDiv(tally.Votes[second]+tally.Unopened+1-tally.Votes[leader], 2)
	}
	return min(cv.toWin(leader), max(cv.toRuleOut(leader), cv.toSplit()))
}

// toSplit returns the fewest votes that leave no majority because every vote must go
// to someone, or 0 where blanks can count against all the candidates at once.
func (cv *countView) toSplit() int64 {
	rule, tally := cv.Election().Rule, cv.Tally()
	if !rule.OfValid || cv.contenders() < len(tally.Votes) {
		return 0
	}
	// A vote counts against all but one. The sum is divided term by term, or it
	// could overflow.
	rivals := int64(len(tally.Votes) - 1)
	var whole, rest int64
	for v := range tally.Votes {
		against := cv.toRuleOut(core.Vote(v))
		whole, rest = whole+against/rivals, rest+against%rivals
	}
	// One blank does count against all, if rounding keeps it from lowering the line.
	tally.Blank, tally.Unopened = tally.Blank+1, tally.Unopened-1
	if rule.Needed(tally) == cv.needed {
		whole, rest = whole-1, rest+rivals-1
	}
	return whole + ceilDiv(rest, rivals)
}
