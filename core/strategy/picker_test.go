package strategy_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
	"github.com/ballotroom/ballotroom/core/strategy"
)

var (
	absoluteOnly = []string{"three-round", "two-round", "dual-greedy", "each-candidate"}
	fixedOrder   = []string{"three-round", "two-round", "cheapest", "listed"}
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

// answers is everything that a picker can be asked.
type answers struct {
	batch     int
	why       string
	round, of int
	sure      int64
}

func ask(p *strategy.Picker) (a answers) {
	a.batch, _ = p.Next()
	a.round, a.of = p.Round()
	a.why, a.sure = p.Why(), p.Sure()
	return a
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

func TestEveryStrategyWorksFromAnyState(t *testing.T) {
	for _, info := range strategy.All() {
		t.Run(info.Name, func(t *testing.T) {
			for seed := range uint64(120) {
				r := ballottest.Rand(seed)
				if e := oddElection(r, 7); suits(info.Name, e) {
					checkAnySteps(t, info.Name, e, r, 16)
				}
			}
		})
	}
}

// The paper's strategies keep caches that only larger elections fill.
func TestCachesNeverChangeAChoice(t *testing.T) {
	for _, name := range append([]string{"two-phase", "cheapest"}, absoluteOnly...) {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(12) {
				r := ballottest.Rand(seed)
				if e := oddElection(r, 400); suits(name, e) {
					checkAnySteps(t, name, e, r, 250)
				}
			}
		})
	}
}

// checkAnySteps gives the same random entries to a picker that is asked after each,
// to one that is never asked, and to one that is replaced by its clone each time.
func checkAnySteps(t *testing.T, name string, e *core.Election, r *rand.Rand, entries int) {
	asked, silent, cloned := newPicker(t, name, e), newPicker(t, name, e), newPicker(t, name, e)
	c, stray := clerk{Rand: r}, clerk{Rand: r}
	for i := range entries {
		steps := c.entry(asked)
		original := cloned
		cloned = cloned.Clone()
		stray.votes = nil
		apply(t, original, stray.entry(original)...)
		for _, p := range []*strategy.Picker{asked, silent, cloned} {
			apply(t, p, steps...)
		}

		want, count := ask(asked), asked.Count()
		batch, ok := asked.Next()
		if ok != (count.Ballots().Available() > 0) || ok && count.Batch(batch).Available() == 0 {
			t.Fatalf("entry %d: Next() = %d, %v with %+v in %+v", i, batch, ok, count.Ballots(), e)
		}
		if ok == (want.why == "") || strings.Contains(want.why, "%!") || utf8.RuneCountInString(want.why) > 220 {
			t.Fatalf("entry %d: Why() = %q", i, want.why)
		}
		if want.round > want.of || want.of > 0 && want.round < 1 {
			t.Fatalf("entry %d: round %d of %d in %+v", i, want.round, want.of, e)
		}
		if got := ask(silent.Clone()); got != want {
			t.Fatalf("entry %d: never asked it says %+v, asked it says %+v in %+v", i, got, want, e)
		}
		if got := ask(cloned); got != want {
			t.Fatalf("entry %d: a clone says %+v, want %+v in %+v", i, got, want, e)
		}
	}
	if got, want := ask(silent), ask(asked); got != want {
		t.Fatalf("asked only at the end it says %+v, want %+v in %+v", got, want, e)
	}
}
