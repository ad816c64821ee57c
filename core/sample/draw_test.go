package sample

import (
	"crypto/sha256"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

const seedOfPi = "31415926535897932384"

// countOf returns a count by the rule, with a batch of each size.
func countOf(t testing.TB, rule core.Rule, candidates int, sizes ...int64) *core.Count {
	t.Helper()
	e := &core.Election{Rule: rule, Risk: core.Risk{Num: 1, Den: 20}}
	for i := range candidates {
		e.Candidates = append(e.Candidates, core.Candidate{Name: string(rune('A' + i))})
	}
	for i, size := range sizes {
		e.Batches = append(e.Batches, core.Batch{Name: fmt.Sprint("box ", i), Count: size, Weight: 1})
	}
	c, err := core.NewCount(e)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

var plurality = core.Rule{Kind: core.Relative}

func TestDrawsMatchKnownValues(t *testing.T) {
	draws := NewDraws(seedOfPi, countOf(t, plurality, 2, 1000), 25)
	for _, want := range []int64{576, 290, 209} {
		if got, ok := draws.Next(); !ok || got != (Draw{0, want, 25}) {
			t.Errorf("got %+v, want to skip %d", got, want)
		}
	}
}

func TestDrawsFollowTheFormulaUntilEveryBallotIsDrawn(t *testing.T) {
	left := []int64{40, 1, 300, 7, 25, 26, 90}
	draws, undrawn := NewDraws(seedOfPi, countOf(t, plurality, 2, left...), 25), int64(489)
	for j := 1; undrawn > 0; j++ {
		hash := sha256.Sum256(fmt.Appendf(nil, "%s,%d", seedOfPi, j))
		want := Draw{Skip: new(big.Int).Mod(new(big.Int).SetBytes(hash[:]), big.NewInt(undrawn)).Int64()}
		for ; want.Skip >= left[want.Batch]; want.Batch++ {
			want.Skip -= left[want.Batch]
		}
		want.Size = min(25, left[want.Batch])
		if got, _ := draws.Next(); got != want {
			t.Fatalf("draw %d is %+v, want %+v", j, got, want)
		}
		left[want.Batch], undrawn = left[want.Batch]-want.Size, undrawn-want.Size
	}
	if d, ok := draws.Next(); ok {
		t.Errorf("drew %+v from empty boxes", d)
	}
}

func TestParseSeed(t *testing.T) {
	if seed, err := ParseSeed(" 3141 5926-5358\u00a09793 2384 "); seed != seedOfPi || err != nil {
		t.Errorf("a seed in groups is %q, %v", seed, err)
	}
	for text, want := range map[string]string{
		"": "has 0 digits", seedOfPi[1:]: "has 19 digits", seedOfPi[:9] + "O" + seedOfPi: "more than digits", strings.Repeat("1", 201): "at most 200",
	} {
		if _, err := ParseSeed(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
