// Package compare measures the strategies on one election, and sets them side by side.
package compare

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/measure"
	"github.com/ballotroom/ballotroom/core/strategy"
)

const (
	baseline = "listed" // always measured, since savings are stated against it
	optimal  = "optimal"
	// mostSolved is the most ballots for which the optimum is tried unasked. Beyond
	// them it is out of reach, and finding that out is not free.
	mostSolved = 5_000
)

// Options say what to compare.
type Options struct {
	Strategies []string // nil is every one that suits the election
	Trials     int      // 0 sizes the simulation by the election
	Seed       uint64
	Actual     []core.Counted // the real votes of each batch; nil draws from the priors
	Ballots    []core.Step    // the real ballots, in place of Actual
	Tables     int            // 0 is a single desk
	// Progress is told, from any goroutine, what is being done and how far it has come.
	Progress func(stage string, done float64)
}

// A Result is a finished comparison.
type Result struct {
	Election *core.Election
	Ballots  int64
	FullCost float64
	Rows     []Row
	Listed   float64  // the cost of file order
	Optimum  *float64 // nil where it was not computed
	Trials   int      // 0 if nothing was simulated
	Seed     uint64
	Tables   int     // 0 unless the rows are a room's
	Call     *Call   // nil unless the election has a risk
	Replay   *Replay // nil unless real votes were replayed
}

// A Replay is what the real votes show.
type Replay struct {
	Outcome core.Outcome
	Floor   *float64 // nil where there is none
}

// A Row is the figures of one strategy.
type Row struct {
	Name string
	measure.Estimate
	Exact bool           // of Cost
	Bound float64        // 0 if none is proven
	Desk  measure.Effort // of a single desk, where the other figures are a room's

	picker *strategy.Picker
}

// Run compares the strategies. It refuses one that was asked for by name and does
// not suit the election.
func Run(ctx context.Context, e *core.Election, opts Options) (*Result, error) {
	c, err := core.NewCount(e)
	if err != nil {
		return nil, err
	}
	r := &Result{Election: e, Ballots: c.Ballots().Size, FullCost: c.FullCost(), Seed: opts.Seed, Tables: opts.Tables}
	if err := r.start(c, opts.Strategies); err != nil {
		return nil, err
	}
	if opts.Actual == nil && opts.Ballots == nil {
		err = r.workOut(ctx, c, opts)
	} else {
		r.Replay, err = replay(ctx, c, opts)
	}
	if err == nil {
		err = r.simulate(ctx, opts, 0, r.inexact())
	}
	if err == nil && r.Tables > 0 {
		err = r.staff(ctx, opts)
	}
	if err == nil && e.Sampled() {
		err = r.simulateCall(ctx, c, opts)
	}
	if err != nil {
		return nil, err
	}
	r.Listed = r.row(baseline).Cost
	if opts.Strategies != nil && !slices.Contains(opts.Strategies, baseline) {
		r.Rows = r.Rows[:len(r.Rows)-1]
	}
	return r, nil
}

// start adds a row for each strategy, and last for the baseline if it is not among them.
func (r *Result) start(c *core.Count, asked []string) error {
	names := slices.Clone(asked)
	if asked == nil {
		for _, info := range strategy.All() {
			if info.Name == optimal && r.Ballots > mostSolved {
				continue
			}
			names = append(names, info.Name)
		}
	}
	for _, name := range append(names, baseline) {
		if r.row(name) != nil {
			continue
		}
		if p, err := strategy.New(name, c); err == nil {
			r.Rows = append(r.Rows, Row{Name: name, picker: p})
		} else if asked != nil {
			return err
		}
	}
	return nil
}

func (r *Result) row(name string) *Row {
	if at := slices.IndexFunc(r.Rows, func(row Row) bool { return row.Name == name }); at >= 0 {
		return &r.Rows[at]
	}
	return nil
}

// chargesFetches reports whether the costs include the fetching of batches.
func (r *Result) chargesFetches() bool {
	return slices.ContainsFunc(r.Election.Batches, func(b core.Batch) bool { return b.FetchCost > 0 })
}

// countsTwice reports whether the costs include second counts.
func (r *Result) countsTwice() bool { return r.Election.Miscount.Of(1) > 0 }

func replay(ctx context.Context, c *core.Count, opts Options) (_ *Replay, err error) {
	replay := &Replay{Floor: new(float64)}
	if opts.Ballots != nil {
		replay.Outcome, *replay.Floor, err = measure.FloorOfBallots(ctx, c, opts.Ballots)
	} else {
		replay.Outcome, *replay.Floor, err = measure.Floor(ctx, c, opts.Actual)
	}
	if errors.Is(err, measure.ErrNoFloor) {
		replay.Floor, err = nil, nil
	}
	return replay, err
}

// workOut fills in all that follows exactly from the priors.
func (r *Result) workOut(ctx context.Context, c *core.Count, opts Options) error {
	const stage = "Working out exact costs"
	opts.Progress(stage, 0)
	wanted := r.row(optimal) != nil || opts.Strategies != nil && r.Ballots <= mostSolved
	if wanted && !r.chargesFetches() && !r.countsTwice() && r.Election.Bundle == 0 { // the solver knows of none of these
		// An error means too large, or else an interrupt that is noticed below.
		if optimum, err := strategy.Optimum(ctx, c); err == nil {
			r.Optimum = &optimum
		}
	}
	var done atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range r.Rows {
		group.Go(func() (err error) {
			row := &r.Rows[i]
			row.Bound, _ = strategy.Bound(row.Name, r.Election)
			row.Effort, err = measure.Exact(ctx, row.picker)
			row.Time = row.Cost
			opts.Progress(stage, float64(done.Add(1))/float64(len(r.Rows)))
			if row.Exact = err == nil; errors.Is(err, measure.ErrTooLarge) {
				return nil
			}
			return err
		})
	}
	return group.Wait()
}

func (r *Result) inexact() (rows []*Row) {
	for i := range r.Rows {
		if !r.Rows[i].Exact {
			rows = append(rows, &r.Rows[i])
		}
	}
	return rows
}

// simulate fills in the rows for so many tables, or with 0 for a single desk.
func (r *Result) simulate(ctx context.Context, opts Options, tables int, rows []*Row) error {
	if rows == nil {
		return nil
	}
	var pickers []*strategy.Picker
	for _, row := range rows {
		pickers = append(pickers, row.picker)
	}
	stage := "Simulating counts"
	if tables > 0 {
		stage = "Simulating the room"
	}
	r.Trials = cmp.Or(opts.Trials, defaultTrials(r.Election, r.Ballots, r.Tables))
	estimates, err := measure.Simulation{
		Trials: r.Trials, Seed: opts.Seed, Actual: opts.Actual, Ballots: opts.Ballots, Tables: tables,
		Progress: func(done float64) { opts.Progress(stage, done) },
	}.Run(ctx, pickers...)
	if err != nil {
		return err
	}
	for i, row := range rows {
		if row.Estimate = estimates[i]; row.Name == optimal && r.Optimum != nil {
			row.Cost, row.Time, row.Margin, row.TimeMargin, row.Exact = *r.Optimum, *r.Optimum, 0, 0, true
		}
	}
	return nil
}
