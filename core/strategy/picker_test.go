package strategy_test

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
	"github.com/ballotroom/ballotroom/core/strategy"
)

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

func TestEveryStrategyWorksFromAnyState(t *testing.T) {
	for _, info := range strategy.All() {
		t.Run(info.Name, func(t *testing.T) {
			for seed := range uint64(80) {
				r := ballottest.Rand(seed)
				if e := oddElection(r, 7); suits(info.Name, e) {
					checkAnySteps(t, info.Name, e, r, 16)
				}
			}
		})
	}
}

// The article's strategies keep caches that only larger elections fill.
func TestCachesNeverChangeAChoice(t *testing.T) {
	for _, name := range fromArticle {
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

func TestAStreakIsOpenedInARowAndMayBeOneEntry(t *testing.T) {
	for _, name := range fromArticle {
		var stacked, ballots int64
		for seed := range uint64(400) {
			r := ballottest.Rand(seed)
			e := ballottest.Any(r, 16)
			for i := range e.Batches {
				e.Batches[i].Count *= 1 + r.Int64N(12)
			}
			if !suits(name, e) {
				continue
			}
			singly, atOnce, c := newPicker(t, name, e), newPicker(t, name, e), clerk{Rand: r}
			for !singly.Count().Decided() && singly.Count().Ballots().Available() > 0 {
				if r.IntN(10) == 0 {
					steps := c.entry(singly)
					apply(t, singly, steps...)
					apply(t, atOnce, steps...)
					continue
				}
				// One vote throughout is what ends a streak soonest.
				batch, _ := atOnce.Next()
				stack := core.Step{Batch: batch, Vote: c.vote(e), N: atOnce.Streak()}
				for range stack.N {
					if got, _ := singly.Next(); got != batch || singly.Count().Decided() {
						t.Fatalf("%s, seed %d: the streak of %d from box %d broke off", name, seed, stack.N, batch)
					}
					apply(t, singly, ballottest.Open(batch, stack.Vote))
				}
				apply(t, atOnce, stack)
				if got, want := ask(atOnce), ask(singly); got != want {
					t.Fatalf("%s, seed %d: after a stack it says %+v, want %+v", name, seed, got, want)
				}
				stacked, ballots = stacked+stack.N-1, ballots+stack.N
			}
		}
		if stacked < ballots/3 {
			t.Errorf("%s: streaks spared only %d of %d entries", name, stacked, ballots)
		}
	}
}
