package strategy

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// A countView is a count as a strategy sees it: with the batch in hand, and the figures
// that every choice needs.
type countView struct {
	*core.Count
	hand      int // the batch last opened or set aside from, or noBatch
	rankings  *rankings
	contests  []countView // of a paper with several; their counts belong to Count
	threshold bool        // the rule has one

	// apparent caches the answer of decided until the next entry, if hasAsked is set.
	apparent, hasAsked bool
	// hadVerdict reports that there was an apparent verdict, which the last entry may have withdrawn.
	hadVerdict bool

	// Every step needs these figures, so survey works them out once. The figures, and the
	// methods that use them, hold for plain rules only.
	needed int64 // the tally that wins under the absolute rule
	floor  int64 // the least tally that is still viable
}

const noBatch = -1

// newCountView lays out a copy of the count.
func newCountView(c *core.Count) countView { return viewOf(c.Clone()) }

func viewOf(c *core.Count) countView {
	cv := countView{Count: c, hand: noBatch, rankings: &rankings{made: map[criterion]*ranking{}}, threshold: c.Election().Rule.HasThreshold()}
	for i := range c.Election().Contests {
		cv.contests = append(cv.contests, viewOf(c.Contests()[i]))
	}
	cv.survey()
	return cv
}

func (cv *countView) clone() countView {
	clone := *cv
	clone.Count, clone.contests = cv.Count.Clone(), slices.Clone(cv.contests)
	for i := range clone.contests {
		clone.contests[i].Count = clone.Contests()[i]
	}
	return clone
}

// take makes the steps of one entry, or none of them.
func (cv *countView) take(steps []core.Step) error {
	withdraws, hand := false, cv.hand
	for i := range steps {
		// Only a step that leaves more ballots unopened, or is about no batch, can withdraw an apparent verdict.
		s := &steps[i]
		withdraws = withdraws || s.N < 0 && s.Kind <= core.Amend || s.N > 0 && s.Kind == core.Resize || s.Kind > core.Unsure
		if s.N > 0 && (s.Kind == core.Open || s.Kind == core.SetAside) {
			hand = s.Batch
		}
	}
	cv.hadVerdict = withdraws && cv.decided()
	for i := range cv.contests {
		cv.contests[i].hadVerdict = withdraws && cv.contests[i].decided()
	}
	if err := cv.Apply(steps...); err != nil {
		return err
	}
	cv.moved(hand)
	return nil
}

// moved notes that the count has changed.
func (cv *countView) moved(hand int) {
	cv.hand, cv.hasAsked = hand, false
	cv.survey()
	for i := range cv.contests {
		cv.contests[i].moved(hand)
	}
}

// decided reports whether the votes as read have one outcome, whatever the miscount and the quorum.
// The test can be a search, so it is made only on demand: a picker that catches up with a stored
// count must not pay for one search per ballot.
func (cv *countView) decided() bool {
	if !cv.hasAsked {
		cv.askForVerdict()
	}
	return cv.apparent
}

// askForVerdict is kept out of decided, so that the compiler can inline that.
func (cv *countView) askForVerdict() {
	cv.apparent = cv.Settled()
	cv.hasAsked = true
}

func (cv *countView) survey() {
	rule, tally := &cv.Election().Rule, cv.Tally()
	if cv.contests != nil {
		return
	}
	if !cv.threshold {
		cv.floor = tally.Votes[cv.leader()] - tally.Unopened
		return
	}
	cv.needed = rule.Needed(tally)
	cv.floor = cv.needed - tally.Unopened
}

// has reports whether a ballot of the batch can be opened now.
func (cv *countView) has(batch int) bool { return batch != noBatch && cv.Batch(batch).Available() > 0 }

// weight returns the votes that the batch's available ballots carry.
func (cv *countView) weight(batch int) int64 {
	return cv.Batch(batch).Available() * cv.Election().Batches[batch].Weight
}

// readAhead is how many batches are worth a prefetch.
const readAhead = 32

// prefetch reads batches that will soon be wanted. With a million of them each one
// is a wait for memory, and here the waits overlap. Without this and a lane's reading
// ahead, BenchmarkWholeCount of a million ballots takes 10 to 30% longer.
//
//go:noinline
func (cv *countView) prefetch(batches []int32) (unused int64) {
	for _, batch := range batches {
		unused += cv.weight(int(batch))
	}
	return unused
}

// leader returns the candidate best placed to win: the motion, if there is one.
func (cv *countView) leader() core.Vote {
	if rule := &cv.Election().Rule; rule.IsMotion {
		return rule.Motion
	}
	first, _ := cv.Tally().Leaders()
	return first
}

// viable reports whether the candidate can still win or tie for first.
func (cv *countView) viable(v core.Vote) bool {
	rule := &cv.Election().Rule
	return cv.toRuleOut(v) > 0 && (!rule.IsMotion || v == rule.Motion)
}

// contenders returns how many candidates are viable.
func (cv *countView) contenders() (n int) {
	for v := range cv.Tally().Votes {
		if cv.viable(core.Vote(v)) {
			n++
		}
	}
	return n
}

// narrowing reports whether the count is in the article's Phase 1.
func (cv *countView) narrowing() bool { return cv.contenders() > 2 }

// toWin returns how many more votes elect the candidate under the absolute rule.
func (cv *countView) toWin(v core.Vote) int64 { return cv.needed - cv.Tally().Votes[v] }

// toRuleOut returns how many more votes for others put the candidate out under the
// absolute rule. Under either rule it is above 0 for a viable candidate.
func (cv *countView) toRuleOut(v core.Vote) int64 { return cv.Tally().Votes[v] + 1 - cv.floor }

// freed returns how many ballots the step makes available; below 0 if it takes some.
func freed(s core.Step) int64 {
	if s.Kind == core.Resize {
		return s.N
	}
	return -s.N
}

// ceilDiv returns a/b rounded up, for b > 0 and a > -b.
func ceilDiv(a, b int64) int64 { return (a + b - 1) / b }
