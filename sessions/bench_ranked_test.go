package sessions

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

// BenchmarkRankedResume runs up to the first status. The count is close, and all but a
// twentieth of its ballots are opened, so its verdict has been sought in earnest.
func BenchmarkRankedResume(b *testing.B) {
	const batches, size = 1_050, 100
	for _, field := range []struct{ candidates, ranks int }{{12, 3}, {12, 12}, {36, 3}, {36, 6}} {
		b.Run(fmt.Sprintf("%d_candidates/%d_ranks", field.candidates, field.ranks), func(b *testing.B) {
			e := &core.Election{Rule: core.Rule{Kind: core.Ranked, Ranking: core.Ranking{Ranks: field.ranks}}}
			for v := range field.candidates {
				e.Candidates = append(e.Candidates, core.Candidate{Name: fmt.Sprint("Candidate ", v+1)})
			}
			core.AssignKeys(e.Candidates)
			for i := range batches {
				e.Batches = append(e.Batches, core.Batch{Name: fmt.Sprint("Box ", i+1), Count: size, Cost: 1, Weight: 1})
			}
			path := filepath.Join(b.TempDir(), "ranked.session.jsonl")
			s := got(Start(path, e, Options{}))
			s.journal.file = unsynced{s.journal.file}
			r := rand.New(rand.NewPCG(2, 0))
			for range longSession {
				got(s.Record(VoteWith(closeRanking(r, field.candidates, 1+r.IntN(field.ranks)))))
			}
			check(b, s.Close())
			for b.Loop() {
				s = got(Resume(path, Options{}))
				s.Status()
				check(b, s.Close())
			}
		})
	}
}

// closeRanking draws so many choices. Two candidates are level, and the rest trail off.
func closeRanking(r *rand.Rand, candidates, ranks int) core.Marking {
	var choices []core.Vote
	for len(choices) < ranks {
		v := max(core.Vote(r.ExpFloat64()*float64(candidates)/4), 1)
		if v == 1 {
			v = core.Vote(r.IntN(2))
		}
		if int(v) < candidates && !slices.Contains(choices, v) {
			choices = append(choices, v)
		}
	}
	return core.OrderOf(choices...)
}
