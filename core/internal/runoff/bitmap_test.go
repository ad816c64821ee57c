package runoff

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestBitmapTalliesAsThePilesDo(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 50 {
		n := 2 + r.IntN(MaxCandidates-1)
		x := newIndex(n)
		for range 1 + r.IntN(300) {
			all := 1 + r.Int64N(1<<r.IntN(40))
			x.add(pile{draw(r, slices.Repeat([]float64{1}, n), r.IntN(n+1)), all, r.Int64N(all + 1)})
		}
		b := newBitmap(n, x.piles)
		for range 20 {
			continuing, have := Set(r.Uint64())&x.field, newSums(n)
			b.tally(continuing, &have)
			if want := x.tally(continuing); !slices.Equal(have.all, want.all) || !slices.Equal(have.once, want.once) {
				t.Fatalf("among %b: have %v, want %v", continuing, have, *want)
			}
		}
	}
}

// A strategy's count is cloned from the session's before any ballot, and its checkpoints are cloned from
// it. They must not share the session's index, or each undo would have to build another.
func TestCheckpointsKeepTheIndexOfTheirOwnCount(t *testing.T) {
	session := New(2)
	strategy := session.Clone()
	for range 2 * mostUndone {
		session.Add("\x00", 1)
		strategy.Add("\x00", 1)
	}
	checkpoint := strategy.Clone()
	for _, p := range []*Profile{session, strategy, checkpoint} {
		p.lock().Unlock()
	}
	if checkpoint.index.Load() != strategy.index.Load() {
		t.Error("the checkpoint has built an index of its own")
	}
}
