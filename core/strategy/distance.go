package strategy

import "github.com/ballotroom/ballotroom/core"

// toNarrow returns the fewest votes that end Phase 1: those that put out whoever is
// third.
func (t *table) toNarrow() int64 {
	tally := t.Tally()
	first, second := tally.Leaders()
	var votes int64
	for v := range core.Vote(len(tally.Votes)) {
		if v != first && v != second {
			votes = max(votes, t.toRuleOut(v))
		}
	}
	if !t.threshold {
		return ceilDiv(votes, 2) // a vote for the leader also leaves one fewer to catch up with
	}
	return votes
}

// toDecide returns the fewest votes that could decide the count. For a rule that is not
// plain, it may take more.
func (t *table) toDecide() int64 {
	if !t.Election().Rule.Plain() {
		return max(t.toDecideAtLeast(), 1)
	}
	tally, leader := t.Tally(), t.leader()
	if !t.threshold {
		_, second := tally.Leaders()
		return ceilDiv(tally.Votes[second]+tally.Unopened+1-tally.Votes[leader], 2)
	}
	return min(t.toWin(leader), max(t.toRuleOut(leader), t.toSplit()))
}

// toSplit returns the fewest votes that leave no majority because every vote must go
// to someone, or 0 where blanks can count against all the candidates at once.
func (t *table) toSplit() int64 {
	rule, tally := t.Election().Rule, t.Tally()
	if !rule.OfValid || t.contenders() < len(tally.Votes) {
		return 0
	}
	// A vote counts against all but one. The sum is divided term by term, or it
	// could overflow.
	rivals := int64(len(tally.Votes) - 1)
	var whole, rest int64
	for v := range tally.Votes {
		against := t.toRuleOut(core.Vote(v))
		whole, rest = whole+against/rivals, rest+against%rivals
	}
	// One blank does count against all, if rounding keeps it from lowering the line.
	tally.Blank, tally.Unopened = tally.Blank+1, tally.Unopened-1
	if rule.Needed(tally) == t.needed {
		whole, rest = whole-1, rest+rivals-1
	}
	return whole + ceilDiv(rest, rivals)
}
