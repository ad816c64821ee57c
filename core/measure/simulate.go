package measure

import (
	"context"
	"fmt"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// A Simulation counts one election many times over. In each trial every strategy
// meets the same ballots, so the differences between them owe little to luck.
type Simulation struct {
	Trials int // at least 2, since one gives no margin
	Seed   uint64
	// Actual, if not nil, holds the real votes on each batch's unopened ballots, as
	// numbers of ballots. A trial then shuffles them instead of drawing from the priors.
	Actual []core.Counted
	// Ballots, if not nil, takes the place of Actual, and is needed where a ballot has
	// several marks or a ranking. It holds the steps that would open every unopened ballot.
	Ballots []core.Step
	// Tables is how many count at once, in bundles. With 0 it is a single desk, which has
	// bundles only if the election sets their size or a miscount.
	Tables int
	// Progress, if not nil, is told often what share of the work is done. Calls come
	// from other goroutines, one at a time.
	Progress func(done float64)
}

// An Estimate is an effort measured on a sample.
type Estimate struct {
	Effort
	Margin float64 // half the width of a 95% interval for Cost
	// Time is how long it takes to the verdict, if a ballot or a fetch takes a table as long
	// as it costs. At one table it equals Cost.
	Time       float64
	TimeMargin float64 // as Margin, for Time
}

// maxJobs is how many jobs one picker's trials are split into at most. The split
// ignores the number of cores, so that sums are always rounded the same way.
const maxJobs = 128

// Run returns an estimate for each picker. They must all be at the same point of
// the same count. It uses every core, and memory in proportion to the batches or,
// with a miscount, the bundles.
func (s Simulation) Run(ctx context.Context, pickers ...*strategy.Picker) ([]Estimate, error) {
	if s.Trials < 2 {
		return nil, fmt.Errorf("a simulation needs at least 2 trials, not %d", s.Trials)
	}
	if s.Tables < 0 {
		return nil, fmt.Errorf("a simulation cannot have %d tables", s.Tables)
	}
	if len(pickers) == 0 {
		return nil, nil
	}
	c := pickers[0].Count()
	source, err := s.source(c)
	if err != nil {
		return nil, err
	}
	meter := &meter{report: s.Progress, total: float64(len(pickers)) * float64(s.Trials) * float64(c.Ballots().Unopened())}

	totals, err := s.runTrials(ctx, len(pickers), func(ctx context.Context, i int, random ballotRandom) (sums, error) {
		return s.run(ctx, newTrial(pickers[i].Clone(), source.refill(), random, meter))
	})
	if err != nil {
		return nil, err
	}
	estimates := make([]Estimate, len(pickers))
	for i, total := range totals {
		estimates[i] = total.estimate()
	}
	return estimates, nil
}

// runTrials runs the trials of so many series on every core, and returns the sums of each series.
func (s Simulation) runTrials(ctx context.Context, series int, trial func(ctx context.Context, series int, random ballotRandom) (sums, error)) ([]sums, error) {
	jobs := min(s.Trials, maxJobs)
	parts := make([]sums, series*jobs)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for job := range jobs {
		for i := range series {
			group.Go(func() error {
				for n := job; n < s.Trials; n += jobs {
					effort, err := trial(ctx, i, newBallotRandom(s.Seed, n))
					if err != nil {
						return err
					}
					parts[i*jobs+job].add(effort)
				}
				return nil
			})
		}
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	totals := make([]sums, series)
	for i := range totals {
		totals[i] = parts[i*jobs]
		for _, part := range parts[i*jobs+1:][:jobs-1] {
			totals[i].add(part)
		}
	}
	return totals, nil
}

func (s Simulation) run(ctx context.Context, t trial) (sums, error) {
	if s.Tables == 0 && !hasBundles(t.picker.Count().Election()) {
		return runDesk(ctx, t)
	}
	return runRoom(ctx, t, max(s.Tables, 1))
}

func (s Simulation) source(c *core.Count) (voteSource, error) {
	switch e := c.Election(); {
	case s.Ballots != nil:
		return newUrns(c, s.Ballots)
	case s.Actual != nil:
		ballots, err := asBallots(e, s.Actual)
		if err != nil {
			return nil, err
		}
		return newUrns(c, ballots)
	case e.Rule.OneMark():
		return newPriors(e), nil
	default:
		return newMarkings(e), nil
	}
}

// A meter adds up the ballots that all trials have dealt with, opened or not.
type meter struct {
	sync.Mutex
	report      func(done float64)
	done, total float64
}

func (m *meter) add(ballots int64) {
	if m.report == nil || ballots == 0 {
		return
	}
	m.Lock()
	defer m.Unlock()
	m.done += float64(ballots)
	m.report(m.done / m.total)
}
