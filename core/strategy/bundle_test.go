package strategy_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
	"github.com/ballotroom/ballotroom/core/strategy"
)

var beyondTheArticle = []core.Rule{
	{Kind: core.Relative, Seats: 2},
	{Kind: core.Relative, Seats: 2, Marks: 1},
	{Kind: core.Relative, Marks: core.AnyMarks},
	{Kind: core.Relative, HasAbstain: true},
	{Kind: core.Relative, HasWriteIn: true},
	{Kind: core.Relative, Seats: 2, HasWriteIn: true},
	{Kind: core.Relative, Seats: 3, Marks: 1, HasWriteIn: true},
	{Kind: core.Absolute, HasAbstain: true, OfValid: true},
	{Kind: core.Absolute, HasAbstain: true},
	{Kind: core.Absolute, HasWriteIn: true, OfValid: true},
	{Kind: core.Ranked},
	{Kind: core.Ranked, HasAbstain: true, HasWriteIn: true, WriteIn: 1},
}

func TestNoRuleIsDecidedBeforeTheSureBallots(t *testing.T) {
	for seed := range uint64(60 * len(beyondTheArticle)) {
		rule, r := beyondTheArticle[int(seed)%len(beyondTheArticle)], ballottest.Rand(seed)
		e := ballottest.Shape{Batches: 3, Ballots: 2 + r.Int64N(9), Candidates: 4 + r.IntN(2), Rule: rule, MaxWeight: 1 + r.Int64N(2)}.Election(seed)
		p := newPicker(t, "listed", e)
		var sureUntil int64
		for c := p.Count(); !c.Decided(); {
			sureUntil = max(sureUntil, c.Ballots().Opened+max(p.Sure(), p.Streak()))
			batch, _ := p.Next()
			apply(t, p, ballottest.OpenWith(batch, ballottest.Marking(r, e, batch)))
		}
		if opened := p.Count().Ballots().Opened; opened < sureUntil {
			t.Fatalf("seed %d, %+v: decided after %d ballots at %+v, but %d were sure", seed, rule, opened, p.Count().Tally(), sureUntil)
		}
	}
}

func TestBundlesFitTheirBoxesAndLeaveThePickerAsItWas(t *testing.T) {
	for seed := range uint64(75) {
		r := ballottest.Rand(seed)
		e := ballottest.Any(r, 12)
		for i := range e.Batches {
			e.Batches[i].Count *= 1 + r.Int64N(30)
		}
		name := []string{"two-phase", "least-waste", "cheapest"}[seed%3]
		p, unasked := newPicker(t, name, e), newPicker(t, name, e)
		held := slices.Repeat([]strategy.Pull{{Batch: -1}}, 1+r.IntN(5))
		for c := p.Count(); c.Ballots().Unopened() > 0; {
			own := &held[r.IntN(len(held))]
			if own.N == 0 {
				if pull, ok := p.NextBundle(strategy.Request{Hand: own.Batch, Held: held, Tables: len(held), Most: 7}); ok {
					if *own = pull; pull.N < 1 || pull.N > 7 {
						t.Fatalf("seed %d: a bundle of %d", seed, pull.N)
					}
				} else if !slices.ContainsFunc(held, func(h strategy.Pull) bool { return h.N > 0 }) {
					t.Fatalf("seed %d: ballots are left, and no bundle", seed)
				}
				continue
			}
			step := ballottest.Open(own.Batch, ballottest.Vote(r, e, own.Batch))
			got, _ := p.Next()
			if want, _ := unasked.Next(); got != want {
				t.Fatalf("seed %d: asking for bundles changed %s's choice from %d to %d", seed, name, want, got)
			}
			step.N = 1 + r.Int64N(own.N)
			own.N -= step.N
			apply(t, p, step) // it fails if two tables hold the same ballot
			apply(t, unasked, step)
		}
	}
}

func TestBundlesShrinkNearTheVerdictUnderEveryRule(t *testing.T) {
	for _, rule := range []core.Rule{relative, {Kind: core.Relative, Seats: 2}, {Kind: core.Ranked}} {
		e := ballottest.Shape{Batches: 1, Ballots: 1000, Candidates: 3, Rule: rule}.Election(1)
		p, m := newPicker(t, "listed", e), core.MarkingOf([]core.Vote{0, 1}[:rule.SeatCount()]...)
		for _, test := range []struct{ opens, size int64 }{{0, 25}, {461, 10}, {38, 5}} { // 501 decide
			apply(t, p, core.Step{Vote: m.Vote, Marks: m.Marks, N: test.opens})
			if pull, _ := p.NextBundle(strategy.Request{Hand: 0, Tables: 4, Most: 25}); pull.N != test.size {
				t.Errorf("%+v: a bundle of %d after %d ballots, want %d", rule, pull.N, p.Count().Ballots().Opened, test.size)
			}
		}
	}
}

// BenchmarkNextBundle times the dearest handout among 11,000 batches and 200 tables: that
// to a table which needs a new batch.
func BenchmarkNextBundle(b *testing.B) {
	for _, rule := range []core.Rule{absolute, relative} {
		e := ballottest.Shape{Batches: 11_000, Ballots: 100, Rule: rule}.Election(1)
		for _, name := range []string{"two-phase", "least-waste"} {
			b.Run(fmt.Sprint(rule.Kind, "/", name), func(b *testing.B) {
				p, request := newPicker(b, name, e), strategy.Request{Hand: -1, Tables: 200, Most: 25}
				for range request.Tables - 1 {
					pull, _ := p.NextBundle(request)
					request.Held = append(request.Held, pull)
				}
				for b.Loop() {
					p.NextBundle(request)
				}
			})
		}
	}
}
