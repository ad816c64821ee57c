package strategy_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
	"github.com/ballotroom/ballotroom/core/internal/optimum"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// BenchmarkLeastWasteOverOptimum reports expected cost over the optimum on generated
// elections of 14 to 16 ballots: both rules, 2 and 3 candidates, all kinds of cost. It
// also reports the share of the ballots that were chosen by plan, before the endgame.
func BenchmarkLeastWasteOverOptimum(b *testing.B) {
	for _, maxWeight := range []int64{1, 6} {
		b.Run(fmt.Sprint("weights-to-", maxWeight), func(b *testing.B) {
			const elections = 36
			var mean, worst, planned float64
			for b.Loop() {
				mean, worst, planned = 0, 0, 0
				for i := range elections {
					ratio, share := sampleOverOptimum(b, ballottest.Shape{
						Batches: 14 + i%3, Costs: ballottest.Costs(i / 3 % 3), Candidates: 2 + i/9%2,
						Rule: []core.Rule{absolute, relative}[i/18], MaxWeight: maxWeight,
					}.Election(uint64(5000+i)))
					mean, worst, planned = mean+ratio/elections, max(worst, ratio), planned+share/elections
				}
			}
			b.ReportMetric(100*(mean-1), "mean-%-over")
			b.ReportMetric(100*(worst-1), "worst-%-over")
			b.ReportMetric(100*planned, "%-by-plan")
		})
	}
}

// sampleOverOptimum adds up, along sampled counts, what each choice is expected to cost
// beyond the best one. The mean of that is the expected cost beyond the optimum, with
// none of the luck of the count in it, and these trees are too large to walk.
func sampleOverOptimum(b *testing.B, e *core.Election) (ratio, planned float64) {
	const counts = 100
	start, r := newPicker(b, leastWaste, e), ballottest.Rand(1)
	table, ok := optimum.New(start.Count(), optimum.Limit{States: 1 << 26, Moves: 1 << 22})
	if !ok {
		b.Fatal("the election is too large to solve")
	}
	costs := func(c *core.Count, batch int) (own, least float64) {
		options := table.Options(nil, c)
		own = options[slices.IndexFunc(options, func(o optimum.Option) bool { return o.Batch == batch })].Cost
		least = own
		for _, o := range options {
			least = min(least, o.Cost)
		}
		return own, least
	}
	var beyond, opened float64
	for range counts {
		for p := start.Clone(); !p.Count().Decided(); opened++ {
			batch, _ := p.Next()
			own, least := costs(p.Count(), batch)
			beyond += own - least
			if strings.Contains(p.Why(), "proves unnecessary") {
				planned++
			}
			apply(b, p, ballottest.Open(batch, ballottest.Vote(r, e, batch)))
		}
	}
	_, least := costs(start.Count(), 0)
	return 1 + beyond/counts/least, planned / opened
}

// largeRaces runs f on elections of 5 candidates in which every batch has its own prior.
// An even field is the hardest case: every outcome and condition has to be weighed.
func largeRaces(b *testing.B, batches int, ballots int64, f func(b *testing.B, e *core.Election)) {
	for _, rule := range []core.Rule{absolute, relative} {
		two, _ := closeRace(batches, rule)
		even, _ := closeRace(batches, rule)
		r := ballottest.Rand(4)
		for i := range batches {
			two.Batches[i].Count, even.Batches[i].Count = ballots, ballots
			for v := range even.Candidates {
				even.Batches[i].Prior[v] = 0.01 + r.Float64()
			}
		}
		b.Run(fmt.Sprint(rule.Kind, "/two-close"), func(b *testing.B) { f(b, two) })
		b.Run(fmt.Sprint(rule.Kind, "/five-even"), func(b *testing.B) { f(b, even) })
	}
}

// BenchmarkLeastWastePlan times the first choice among 10,000 batches.
func BenchmarkLeastWastePlan(b *testing.B) {
	largeRaces(b, 10_000, 1, func(b *testing.B, e *core.Election) {
		b.ReportAllocs()
		start := ballottest.Count(e)
		for b.Loop() {
			p, err := strategy.New(leastWaste, start)
			if err != nil {
				b.Fatal(err)
			}
			p.Next()
		}
	})
}

// BenchmarkLeastWasteWholeCount times a count of 10,000 single ballots to the verdict.
func BenchmarkLeastWasteWholeCount(b *testing.B) {
	largeRaces(b, 10_000, 1, func(b *testing.B, e *core.Election) {
		for b.Loop() {
			timeEntries(b, e)
		}
	})
}

// timeEntries counts to the verdict, and returns each entry with the time that it took
// to apply it and choose the next ballot.
func timeEntries(b *testing.B, e *core.Election) (steps []core.Step, waits []time.Duration) {
	p, r := newPicker(b, leastWaste, e), ballottest.Rand(1)
	for batch, _ := p.Next(); !p.Count().Decided(); {
		step := ballottest.Open(batch, ballottest.Vote(r, e, batch))
		began := time.Now()
		apply(b, p, step)
		batch, _ = p.Next()
		steps, waits = append(steps, step), append(waits, time.Since(began))
	}
	return steps, waits
}

func reportWaits(b *testing.B, waits []time.Duration) {
	slices.Sort(waits)
	b.ReportMetric(1000*waits[len(waits)*99/100].Seconds(), "p99-ms")
	b.ReportMetric(1000*waits[len(waits)-1].Seconds(), "worst-ms")
}

// BenchmarkLeastWasteEntry reports a clerk's waits through a count of 11,000 batches and
// a million ballots.
func BenchmarkLeastWasteEntry(b *testing.B) {
	largeRaces(b, 11_000, 91, func(b *testing.B, e *core.Election) {
		var waits []time.Duration
		for b.Loop() {
			_, waits = timeEntries(b, e)
		}
		reportWaits(b, waits)
	})
}

// BenchmarkLeastWasteCatchUp times what resuming asks of the strategy: the last 100,000
// entries of that count, where plans are most frequent, and then one choice.
func BenchmarkLeastWasteCatchUp(b *testing.B) {
	largeRaces(b, 11_000, 91, func(b *testing.B, e *core.Election) {
		steps, _ := timeEntries(b, e)
		start, from := newPicker(b, leastWaste, e), len(steps)-100_001
		apply(b, start, steps[:from]...)
		for b.Loop() {
			p := start.Clone()
			for _, step := range steps[from:][:100_000] {
				apply(b, p, step)
			}
			p.Next()
		}
	})
}

// BenchmarkLeastWasteEndgame reports a clerk's waits through small counts of many shapes.
func BenchmarkLeastWasteEndgame(b *testing.B) {
	var waits []time.Duration
	for b.Loop() {
		waits = nil
		for i := range 96 {
			_, more := timeEntries(b, ballottest.Shape{
				Batches: 36 / (1 + i%3), Ballots: int64(1 + i%3), Candidates: []int{2, 3, 8, 100}[i/3%4],
				Rule: []core.Rule{absolute, relative}[i/12%2], MaxWeight: []int64{1, 5, 50, 100_000}[i/24],
			}.Election(uint64(i)))
			waits = append(waits, more...)
		}
	}
	reportWaits(b, waits)
}

// BenchmarkLeastWasteBundle times the choice of a table's bundle among 11,000 batches with
// no priors, while 40 other tables hold ballots.
func BenchmarkLeastWasteBundle(b *testing.B) {
	shape := ballottest.Shape{Batches: 11_000, Ballots: 91, Candidates: 5, Rule: relative}
	truth, r := shape.Election(1), ballottest.Rand(1)
	p := newPicker(b, leastWaste, replay{Election: shape.Election(1)}.with(noPriors).Election)
	for range 100_000 {
		batch, _ := p.Next()
		apply(b, p, ballottest.Open(batch, ballottest.Vote(r, truth, batch)))
	}
	request := strategy.Request{Hand: -1, Tables: 41, Most: 25}
	for range 40 {
		pull, _ := p.NextBundle(request)
		request.Held = append(request.Held, pull)
	}
	for b.Loop() {
		p.NextBundle(request)
	}
}
