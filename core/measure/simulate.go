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
	// Progress, if not nil, is told often what share of the work is done. Calls come
	// from other goroutines, one at a time.
	Progress func(done float64)
}

// An Estimate is an effort measured on a sample.
type Estimate struct {
	Effort
	Margin float64 // half the width of a 95% interval for Cost
}

// maxJobs is how many jobs one picker's trials are split into at most. The split
// ignores the number of cores, so that sums are always rounded the same way.
const maxJobs = 128

// Run returns an estimate for each picker. They must all be at the same point of
// the same count. It uses every core, and memory in proportion to the batches.
func (s Simulation) Run(ctx context.Context, pickers ...*strategy.Picker) ([]Estimate, error) {
	if s.Trials < 2 {
		return nil, fmt.Errorf("a simulation needs at least 2 trials, not %d", s.Trials)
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

	jobs := min(s.Trials, maxJobs)
	sums := make([]sums, len(pickers)*jobs)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for job := range jobs {
		for i, p := range pickers {
			group.Go(func() error {
				for n := job; n < s.Trials; n += jobs {
					effort, err := runTrial(ctx, p.Clone(), source.refill(), newBallotRandom(s.Seed, n), meter)
					if err != nil {
						return err
					}
					sums[i*jobs+job].add(effort)
				}
				return nil
			})
		}
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}

	estimates := make([]Estimate, len(pickers))
	for i := range estimates {
		total := sums[i*jobs]
		for _, part := range sums[i*jobs+1:][:jobs-1] {
			total.add(part)
		}
		estimates[i] = total.estimate()
	}
	return estimates, nil
}

func (s Simulation) source(c *core.Count) (voteSource, error) {
	if s.Actual == nil {
		return newPriors(c.Election()), nil
	}
	return newUrns(c, s.Actual)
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
