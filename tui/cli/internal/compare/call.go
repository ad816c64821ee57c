package compare

import (
	"cmp"
	"context"
	"fmt"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/measure"
	"github.com/ballotroom/ballotroom/tui/internal/protocol"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// countingOff is the cost of moving a paper to the bottom of its box, as a share of the mean cost
// of opening one. It is an assumption, so the text also gives the share at which a call stops paying.
const countingOff = 0.1

// A Call is the work of an early call, at one desk.
type Call struct {
	measure.CallEffort
	Trials int
}

// simulateCall runs a few trials first, since a close race takes as long to call as to count.
func (r *Result) simulateCall(ctx context.Context, c *core.Count, opts Options) error {
	const mostTrials = 200
	run := func(trials int) (err error) {
		r.Call = &Call{Trials: trials}
		r.Call.CallEffort, err = measure.Simulation{
			Trials: trials, Seed: opts.Seed, Actual: opts.Actual, Ballots: opts.Ballots,
			Progress: func(done float64) { opts.Progress("Simulating the early call", done) },
		}.ToCall(ctx, c)
		return err
	}
	if err := run(cmp.Or(opts.Trials, fewestTrials)); err != nil || opts.Trials > 0 {
		return err
	}
	if trials := min(int(workBudget/max(r.Call.Opened*float64(r.Election.AllContests().Len()), 1)), mostTrials); trials > fewestTrials {
		return run(trials)
	}
	return nil
}

// certain returns the effort of the recommended strategy at one desk.
func (r *Result) certain() measure.Effort {
	if r.Tables > 0 {
		return r.recommended().Desk
	}
	return r.recommended().Effort
}

// breakEven returns the cost of counting off a paper at which the call costs as much as the certain
// count, as a share of the mean cost of opening a ballot. It is 0 if the call costs more anyway.
func (r *Result) breakEven() float64 {
	var opening float64
	for _, b := range r.Election.Batches {
		opening += float64(b.Count) * b.Cost / float64(r.Ballots)
	}
	if saved := r.certain().Cost - r.Call.Cost; saved > 0 && opening > 0 {
		return saved / (max(r.Call.CountedOff, 1) * opening)
	}
	return 0
}

func (r *Result) callPays() bool { return r.breakEven() > countingOff }

// aboutCall returns the paragraphs that set the early call beside the certain count.
func (r *Result) aboutCall() []string {
	if r.Call == nil {
		return nil
	}
	call, certain := r.Call, r.certain()
	figures := func(n float64) string { return mean(n, r.Ballots) }
	text := []string{"", fmt.Sprintf("An early call at a risk of %s, in the mean of %s:", r.Election.Risk, wording.Count(call.Trials, "seed")),
		fmt.Sprintf("%s ballots (± %s), %s fetches and %s papers counted off.", figures(call.Opened), figures(call.Margin), figures(call.Fetches), figures(call.CountedOff)),
		fmt.Sprintf("The certain count takes %s ballots and %s fetches.", figures(certain.Opened), figures(certain.Changes+1)),
	}
	if call.Called < 1 {
		text = append(text, fmt.Sprintf("For %s of the seeds there was no call before the verdict.", percent(1-call.Called)))
	}
	switch share := r.breakEven(); {
	case share == 0:
		return append(text, "Sampling will not pay: its ballots and fetches alone cost no less.")
	case share >= 1:
		return append(text, "Sampling pays, even if counting off a paper is as slow as opening one.")
	case r.callPays():
		return append(text, fmt.Sprintf("Sampling pays if counting off a paper costs under %s of opening one.", wording.Percent(share)))
	default:
		return append(text, fmt.Sprintf("Sampling will not pay: counting off a paper would have to cost under %s of opening one. Smaller boxes would help.", percent(share)))
	}
}

type callJSON struct {
	Risk       float64 `json:"risk"`
	Trials     int     `json:"trials"`
	Opened     float64 `json:"opened"`
	CI95       float64 `json:"ci95"`
	Fetches    float64 `json:"fetches"`
	CountedOff float64 `json:"counted_off"`
	Cost       float64 `json:"cost"`
	Called     float64 `json:"called"`
	Pays       bool    `json:"pays"`
}

func (r *Result) callJSON() *callJSON {
	c := r.Call
	if c == nil {
		return nil
	}
	return &callJSON{protocol.Risk(r.Election.Risk), c.Trials, c.Opened, c.Margin, c.Fetches, c.CountedOff, protocol.Cost(c.Cost), c.Called, r.callPays()}
}
