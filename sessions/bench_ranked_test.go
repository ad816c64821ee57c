package sessions

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

// BenchmarkRankedResume runs up to the first status. All but a twentieth of the ballots are
// opened. The races are close or crowded, so the test for a verdict is at its slowest.
func BenchmarkRankedResume(b *testing.B) {
	const batches, size = 1_050, 100
	for _, field := range []struct {
		shape             string
		candidates, ranks int
		favourite         func(r *rand.Rand, candidates int) core.Vote
	}{
		{"close", 12, 3, twoLevel}, {"close", 12, 12, twoLevel}, {"close", 36, 3, twoLevel}, {"close", 36, 6, twoLevel},
		{"leader_twice", 36, 3, oneLeader(2)}, {"leader_twice", 36, 36, oneLeader(2)},
		{"leader_tenfold", 36, 3, oneLeader(10)}, {"leader_tenfold", 36, 36, oneLeader(10)},
	} {
		b.Run(fmt.Sprintf("%s/%d_candidates/%d_ranks", field.shape, field.candidates, field.ranks), func(b *testing.B) {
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
			s.journal.File = unsynced{s.journal.File}
			r := rand.New(rand.NewPCG(2, 0))
			for range longSession {
				var choices []core.Vote
				for ranks := 1 + r.IntN(field.ranks); len(choices) < ranks; {
					if v := field.favourite(r, field.candidates); int(v) < field.candidates && !slices.Contains(choices, v) {
						choices = append(choices, v)
					}
				}
				vote := VoteWith(core.OrderOf(choices...))
				if _, err := s.Record(vote); errors.Is(err, ErrDecided) {
					record(b, s, Event{Kind: Continue}, vote)
				} else {
					check(b, err)
				}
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

// twoLevel draws a choice in a field where two candidates are level, and the rest trail off.
func twoLevel(r *rand.Rand, candidates int) core.Vote {
	if v := core.Vote(r.ExpFloat64() * float64(candidates) / 4); v > 1 {
		return v
	}
	return core.Vote(r.IntN(2))
}

// oneLeader draws choices in a field where one candidate is so many times as likely as each other.
func oneLeader(times int) func(*rand.Rand, int) core.Vote {
	return func(r *rand.Rand, candidates int) core.Vote {
		return core.Vote(max(r.IntN(candidates+times-1)-times+1, 0))
	}
}
