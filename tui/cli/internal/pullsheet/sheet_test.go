package pullsheet

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// anySession returns a count of a few batches, some way in.
func anySession(t *testing.T, r *rand.Rand) *sessions.Session {
	e := &core.Election{Title: "Fictional", Rule: core.Rule{Kind: core.Absolute}, Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben"}, {Name: "Cyd"}}[:2+r.IntN(2)]}
	for i := range 2 + r.IntN(8) {
		b := core.Batch{Name: fmt.Sprint("Box ", i), Count: 12 + r.Int64N(100), Weight: 1, Cost: float64(r.IntN(9))}
		for range e.Candidates {
			b.Prior = append(b.Prior, 0.1+r.Float64())
		}
		e.Batches = append(e.Batches, b)
	}
	s, err := sessions.InMemory(e, sessions.Options{Strategy: []string{"three-round", "two-round", "cheapest", "listed"}[r.IntN(4)]})
	if err != nil {
		t.Fatal(err)
	}
	for range r.IntN(10) {
		event := anyVote(r)
		if r.IntN(3) == 0 {
			event = sessions.Event{Kind: sessions.Skip}
		}
		record(t, s, event)
	}
	return s
}

func anyVote(r *rand.Rand) sessions.Event {
	return sessions.Event{Kind: sessions.Vote, Piles: []sessions.Pile{{Vote: core.Vote(r.IntN(2)), N: 1}}}
}

func record(t *testing.T, s *sessions.Session, event sessions.Event) {
	if _, err := s.Record(event); err != nil {
		t.Fatal(err)
	}
}

func sheetOf(t *testing.T, s *sessions.Session, tables int) *Sheet {
	p, err := s.Picker("")
	if err != nil {
		t.Fatal(err)
	}
	sheet, _ := New(Source{Picker: p}, tables)
	return sheet
}

func TestTheScreenAsksForEachLineInTurn(t *testing.T) {
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 0))
		s := anySession(t, r)
		sheet, start := sheetOf(t, s, 1+r.IntN(5)), s.Status()
		if ballots, _ := totals(sheet.lines); ballots != start.Ballots.Available() {
			t.Fatalf("seed %d: the sheet has %d ballots of %+v", seed, ballots, start.Ballots)
		}
		for _, l := range sheet.lines {
			for number := l.first; number <= l.last(); number++ {
				now := s.Status()
				if now.Next == nil || now.Round != start.Round {
					if l.sure {
						t.Fatalf("seed %d: the round ended before line %d, which was sure to be needed", seed, l.number)
					}
					break
				}
				if batch := now.Election.Batches[now.Next.Batch].Name; batch != l.batch.Name || now.Next.Number != number {
					t.Fatalf("seed %d: the screen has %s, ballot %d; line %d has %s, ballot %d", seed, batch, now.Next.Number, l.number, l.batch.Name, number)
				}
				record(t, s, anyVote(r))
			}
		}
	}
}

func TestTablesGetEqualShares(t *testing.T) {
	const dearest = 8 // ballot
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		tables := 2 + r.IntN(5)
		sheet := sheetOf(t, anySession(t, r), tables)
		sure, _ := splitSure(sheet.lines)
		for _, lines := range [][]line{sure, sheet.lines} {
			costs := make([]float64, tables)
			for _, l := range lines {
				costs[l.table-1] += l.cost()
			}
			_, total := totals(lines)
			each := total / float64(tables)
			if most := slices.Max(costs); most > each*(1+leeway)+dearest {
				t.Errorf("seed %d: shares %v, want about %v each", seed, costs, math.Round(each))
			}
		}
	}
}
