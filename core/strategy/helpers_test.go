package strategy_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
	"github.com/ballotroom/ballotroom/core/strategy"
)

var (
	absoluteOnly = []string{"three-round", "two-round", "dual-greedy", "each-candidate"}
	fixedOrder   = []string{"three-round", "two-round", "cheapest", "listed"}
	fromArticle  = append([]string{"two-phase", "cheapest", "listed"}, absoluteOnly...)

	absolute = core.Rule{Kind: core.Absolute}
	relative = core.Rule{Kind: core.Relative}
)

func suits(name string, e *core.Election) bool {
	return e.Rule.Kind == core.Absolute || !slices.Contains(absoluteOnly, name)
}

func newPicker(t testing.TB, name string, e *core.Election) *strategy.Picker {
	t.Helper()
	p, err := strategy.New(name, ballottest.Count(e))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func apply(t testing.TB, p *strategy.Picker, steps ...core.Step) {
	if err := p.Apply(steps...); err != nil {
		t.Fatal(err)
	}
}

// A clerk makes every kind of entry that a count allows, at random.
type clerk struct {
	*rand.Rand
	votes []core.Step // the opened ballots, as last corrected
}

func (c *clerk) vote(e *core.Election) core.Vote {
	return core.Vote(c.IntN(len(e.Candidates)+2)) + core.Spoiled
}

// entry returns steps that the picker's count accepts.
func (c *clerk) entry(p *strategy.Picker) []core.Step {
	e := p.Count().Election()
	for {
		batch := c.IntN(len(e.Batches))
		have := p.Count().Batch(batch)
		next, some := p.Next()
		switch kind := c.IntN(12); {
		case kind == 0 && have.Available() > 0:
			return []core.Step{{Kind: core.SetAside, Batch: batch, N: 1 + c.Int64N(have.Available())}}
		case kind == 1 && p.Count().Ballots().Aside > 0:
			return restoreAll(p.Count())
		case kind == 2:
			return []core.Step{{Kind: core.Resize, Batch: batch, N: c.Int64N(have.Available()+3) - have.Available()}}
		case (kind == 3 || kind == 4) && len(c.votes) > 0:
			was := &c.votes[c.IntN(len(c.votes))]
			back := core.Step{Kind: core.Amend, Batch: was.Batch, Vote: was.Vote, N: -was.N}
			was.Vote = c.vote(e)
			return []core.Step{back, {Kind: core.Amend, Batch: was.Batch, Vote: was.Vote, N: was.N}}
		case kind == 5 && have.Available() > 1:
			n := 1 + c.Int64N(have.Available()-1)
			return c.record(core.Step{Batch: batch, Vote: c.vote(e), N: n}, ballottest.Open(batch, c.vote(e)))
		case kind == 6 && have.Available() > 0:
			return c.record(ballottest.Open(batch, c.vote(e)))
		case kind > 6 && some:
			return c.record(ballottest.Open(next, ballottest.Vote(c.Rand, e, next)))
		}
	}
}

func (c *clerk) record(steps ...core.Step) []core.Step {
	c.votes = append(c.votes, steps...)
	return steps
}

func restoreAll(c *core.Count) (steps []core.Step) {
	for batch := range c.Election().Batches {
		if aside := c.Batch(batch).Aside; aside > 0 {
			steps = append(steps, core.Step{Kind: core.SetAside, Batch: batch, N: -aside})
		}
	}
	return steps
}

// oddElection returns any small election, now and then with weights in the billions.
func oddElection(r *rand.Rand, maxBallots int) *core.Election {
	e := ballottest.Any(r, maxBallots)
	if r.IntN(8) == 0 {
		for i := range e.Batches {
			e.Batches[i].Weight *= 3_000_000_000
		}
	}
	return e
}
