package strategy

import "github.com/ballotroom/ballotroom/core"

// A table is what lies in front of the clerk.
type table struct {
	*core.Count
	hand      int // the batch last opened or set aside from, or noBatch
	rankings  *rankings
	threshold bool // the rule has one

	// Every step needs these, so they are worked out once, by survey. The figures, and
	// the methods that use them, hold for plain rules only.
	decided bool  // there is an apparent verdict, whether or not it survives the miscount
	needed  int64 // the tally that wins under the absolute rule
	floor   int64 // the least tally that is still viable
}

const noBatch = -1

// newTable lays out a copy of the count.
func newTable(c *core.Count) table {
	t := table{Count: c.Clone(), hand: noBatch, rankings: &rankings{made: map[criterion]*ranking{}}}
	t.threshold = c.Election().Rule.HasThreshold()
	t.survey()
	return t
}

func (t *table) clone() table {
	clone := *t
	clone.Count = t.Count.Clone()
	return clone
}

// take makes the steps of one entry, or none of them.
func (t *table) take(steps []core.Step) error {
	if err := t.Apply(steps...); err != nil {
		return err
	}
	for _, s := range steps {
		if s.N > 0 && (s.Kind == core.Open || s.Kind == core.SetAside) {
			t.hand = s.Batch
		}
	}
	t.survey()
	return nil
}

func (t *table) survey() {
	rule, tally := &t.Election().Rule, t.Tally()
	_, t.decided = t.Apparent()
	if !t.threshold {
		t.floor = tally.Votes[t.leader()] - tally.Unopened
		return
	}
	t.needed = rule.Needed(tally)
	t.floor = t.needed - tally.Unopened
}

// has reports whether a ballot of the batch can be opened now.
func (t *table) has(batch int) bool { return batch != noBatch && t.Batch(batch).Available() > 0 }

// weight returns the votes that the batch's available ballots carry.
func (t *table) weight(batch int) int64 {
	return t.Batch(batch).Available() * t.Election().Batches[batch].Weight
}

// readAhead is how many batches are worth a prefetch.
const readAhead = 32

// prefetch reads batches that will soon be wanted. With a million of them each one
// is a wait for memory, and here the waits overlap. Without this and a lane's reading
// ahead, BenchmarkWholeCount of a million ballots takes 10 to 30% longer.
//
//go:noinline
func (t *table) prefetch(batches []int32) (unused int64) {
	for _, batch := range batches {
		unused += t.weight(int(batch))
	}
	return unused
}

// leader returns the candidate best placed to win: the motion, if there is one.
func (t *table) leader() core.Vote {
	if rule := &t.Election().Rule; rule.IsMotion {
		return rule.Motion
	}
	first, _ := t.Tally().Leaders()
	return first
}

// viable reports whether the candidate can still win or tie for first.
func (t *table) viable(v core.Vote) bool {
	rule := &t.Election().Rule
	return t.toRuleOut(v) > 0 && (!rule.IsMotion || v == rule.Motion)
}

// contenders returns how many candidates are viable.
func (t *table) contenders() (n int) {
	for v := range t.Tally().Votes {
		if t.viable(core.Vote(v)) {
			n++
		}
	}
	return n
}

// narrowing reports whether the count is in the article's Phase 1.
func (t *table) narrowing() bool { return t.contenders() > 2 }

// toWin returns how many more votes elect the candidate under the absolute rule.
func (t *table) toWin(v core.Vote) int64 { return t.needed - t.Tally().Votes[v] }

// toRuleOut returns how many more votes for others put the candidate out under the
// absolute rule. Under either rule it is above 0 for a viable candidate.
func (t *table) toRuleOut(v core.Vote) int64 { return t.Tally().Votes[v] + 1 - t.floor }

// freed returns how many ballots the step makes available; below 0 if it takes some.
func freed(s core.Step) int64 {
	if s.Kind == core.Resize {
		return s.N
	}
	return -s.N
}

// ceilDiv returns a/b rounded up, for b > 0 and a > -b.
func ceilDiv(a, b int64) int64 { return (a + b - 1) / b }
