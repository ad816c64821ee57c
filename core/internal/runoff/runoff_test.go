package runoff

import (
	"math/rand/v2"
	"reflect"
	"sync"
	"testing"
)

// piles returns ballots from rankings such as "ab", and their weights.
func piles(n int, weights map[string]int64) *Profile {
	b := New(n)
	for letters, weight := range weights {
		r := []byte(letters)
		for i := range r {
			r[i] -= 'a'
		}
		b.Add(Ranking(r), weight)
	}
	return b
}

func TestRounds(t *testing.T) {
	got := piles(3, map[string]int64{"a": 5, "b": 4, "cb": 2, "c": 1, "": 7}).Rounds()
	want := []Round{{0b111, []int64{5, 4, 3}, 0b100, 2}, {0b011, []int64{5, 6, 0}, 0b001, 0}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTies(t *testing.T) {
	for name, c := range map[string]struct {
		ballots *Profile
		winners Set
		round   int
	}{
		"harmless":             {piles(3, map[string]int64{"a": 5, "b": 1, "c": 1}), 0b001, -1},
		"last round":           {piles(3, map[string]int64{"a": 3, "b": 2, "cb": 1}), 0b011, 1},
		"for second place":     {piles(3, map[string]int64{"a": 3, "bc": 2, "c": 2}), 0b101, 0},
		"after harmless ones":  {piles(6, map[string]int64{"a": 5, "b": 5, "c": 1, "d": 1}), 0b011, 4},
		"no votes":             {piles(64, nil), ^Set(0), 0},
		"many without a vote":  {piles(40, map[string]int64{"a": 2, "b": 1}), 0b001, -1},
		"the greatest weights": {piles(12, map[string]int64{"a": 5e17, "b": 5e17}), 0b011, 10},
	} {
		if winners, round := c.ballots.Contenders(Doubt{}), c.ballots.End(nil).Tie; winners != c.winners || round != c.round {
			t.Errorf("%s: winners %b in round %d, want %b in %d", name, winners, round, c.winners, c.round)
		}
	}
}

func TestThereIsAResultPastTheLimitOfTies(t *testing.T) {
	b := New(30)
	b.Add("\x00", 2)
	for c := 1; c < 30; c++ {
		b.Add(Ranking(rune(c)), 1)
	}
	x := b.lock()
	_, complete := x.inquire(Doubt{}).ties().winners(x.field)
	x.Unlock()
	if complete {
		t.Fatal("the walk did not reach its limit")
	}
	if got := b.Contenders(Doubt{}); !b.Decided(Doubt{}) || got != 1 {
		t.Errorf("contenders %b, want the first alone", got)
	}
}

func TestGreatWeightsDoNotOverflow(t *testing.T) {
	for _, n := range []int{5, 12, 64} {
		b := piles(n, map[string]int64{"a": 9e17})
		if got := b.Contenders(Doubt{Unopened: 1e17, Misread: 1e17}); got != 1 {
			t.Errorf("field of %d: contenders %b", n, got)
		}
	}
}

func TestMisreadBallots(t *testing.T) {
	b := piles(3, map[string]int64{"a": 20, "b": 9, "cb": 2})
	if !b.Decided(Doubt{Unopened: 2, Misread: 3}) || b.Decided(Doubt{Unopened: 2, Misread: 4}) {
		t.Error("a lead of 9 with 2 unopened must survive 3 misread ballots and not 4")
	}
	b.Confirm("\x00", 20)
	if !b.Decided(Doubt{Unopened: 2, Misread: 11}) {
		t.Error("with the winner's ballots confirmed, it must survive all the rest")
	}
}

// A count that is questioned all along, goes back, and shares its index with clones
// must answer as one that is given the same ballots at once, in another order.
func TestAnswersDependOnTheStateAlone(t *testing.T) {
	var wg sync.WaitGroup
	for _, n := range []int{4, 6, 8, 14} {
		shared := New(n)
		for seed := range uint64(2) {
			b, r := shared.Clone(), rand.New(rand.NewPCG(seed, uint64(n)))
			wg.Go(func() {
				all := randomBallots(r, n, 80, func() int64 { return 1 })
				for opened := 0; opened < len(all); {
					if opened > 0 && r.IntN(4) == 0 {
						at := r.IntN(opened)
						opened--
						all[at], all[opened] = all[opened], all[at]
						b.Add(all[opened].ranking, -1)
					} else {
						all[opened].confirmed = false
						b.Add(all[opened].ranking, 1)
						opened++
					}
					d := Doubt{Unopened: int64(len(all) - opened), Misread: 2 * int64(seed)}
					fresh := counted(n, all[:opened])
					trusting := Doubt{Unopened: d.Unopened}
					if b.Decided(trusting) != fresh.Decided(trusting) || b.Decided(d) != fresh.Decided(d) ||
						b.Contenders(d) != fresh.Contenders(d) || !reflect.DeepEqual(b.Rounds(), fresh.Rounds()) {
						t.Errorf("field of %d, seed %d: the answers differ at %d ballots", n, seed, opened)
						return
					}
				}
			})
		}
	}
	wg.Wait()
}
