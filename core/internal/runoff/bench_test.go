package runoff

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"
)

// The shapes of a race give each candidate's appeal.
var shapes = []struct {
	name   string
	appeal func(c int) float64
}{
	{"usual", func(c int) float64 { return math.Pow(0.75, float64(c)) + 0.005 }},
	{"leader", func(c int) float64 { return 1 + float64(max(0, 1-c)) }},
	{"favourite", func(c int) float64 { return 1 + 9*float64(max(0, 1-c)) }},
	{"level", func(int) float64 { return 1 }},
}

func eachRace(b *testing.B, ballots int, run func(b *testing.B, n int, rankings []Ranking)) {
	for _, size := range [][2]int{{6, 6}, {12, 12}, {36, 3}, {36, 36}} {
		for _, shape := range shapes {
			b.Run(fmt.Sprintf("field=%d/ranks=%d/%s", size[0], size[1], shape.name), func(b *testing.B) {
				r, appeal, rankings := rand.New(rand.NewPCG(1, 2)), make([]float64, size[0]), make([]Ranking, ballots)
				for c := range appeal {
					appeal[c] = shape.appeal(c)
				}
				for i := range rankings {
					rankings[i] = draw(r, appeal, 1+r.IntN(size[1]))
				}
				run(b, size[0], rankings)
			})
		}
	}
}

// BenchmarkKey asks all that the screen needs after each ballot, up to the verdict.
func BenchmarkKey(b *testing.B) {
	eachRace(b, 2000, func(b *testing.B, n int, rankings []Ranking) {
		var times []time.Duration
		for b.Loop() {
			count := New(n)
			for i, r := range rankings {
				start, d := time.Now(), Doubt{Unopened: int64(len(rankings) - i - 1)}
				count.Add(r, 1)
				decided, shown := count.Decided(d), count.Clone()
				shown.Contenders(d)
				shown.Rounds()
				times = append(times, time.Since(start))
				if decided {
					b.ReportMetric(100*float64(i+1)/float64(len(rankings)), "%opened")
					break
				}
			}
		}
		slices.Sort(times)
		b.ReportMetric(times[len(times)*99/100].Seconds()*1000, "p99-ms")
	})
}
