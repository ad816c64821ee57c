package compare

import "github.com/ballotroom/ballotroom/core"

// Work is measured in simulated ballots.
const (
	workBudget   = 12_000_000 // for each strategy, over all trials
	workPerShare = 45         // of one candidate in one batch, which strategies rank and plan by
	workPerTrial = 8_000
	// These multiply the work of a trial.
	inBundles, withMarks, withRanks = 6, 4, 20

	fewestTrials = 3 // with 2, the interval is three times as wide
)

// defaultTrials returns as many trials as take a few seconds. It looks at the
// election and not at the clock, the cores or the strategies asked for, so that a
// seed always gives a strategy the same figures.
func defaultTrials(e *core.Election, ballots int64, tables int) int {
	var work int64
	for i := range e.AllContests().All {
		contest := e.Question(i)
		share := workPerTrial/int64(e.AllContests().Len()) + ballots + workPerShare*int64(len(e.Batches)*len(contest.Candidates))
		if contest.Rule.HasRounds() {
			share *= withRanks
		} else if !e.Rule.OneMark() {
			share *= withMarks
		}
		work += share
	}
	if tables > 0 || e.Bundle > 0 || e.Miscount.Of(1) > 0 {
		work *= inBundles
	}
	return int(max(workBudget/work, fewestTrials))
}
