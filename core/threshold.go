package core

import (
	"fmt"
	"math/bits"
)

const maxDenominator = 1_000_000_000

// A Threshold is the share Num/Den that a winner must exceed or, with AtLeast,
// reach.
type Threshold struct {
	Num, Den int64
	AtLeast  bool
}

// String gives the threshold as an election file would: "at least 2/3".
func (t Threshold) String() string {
	if t.AtLeast {
		return fmt.Sprintf("at least %d/%d", t.Num, t.Den)
	}
	return fmt.Sprintf("more than %d/%d", t.Num, t.Den)
}

func (t Threshold) isShare() bool { return t.Num >= 1 && t.Den >= t.Num && t.Den <= maxDenominator }

// of returns the fewest votes that meet the threshold out of base. It is never
// 0, because nobody wins with no votes.
func (t Threshold) of(base int64) int64 {
	hi, lo := bits.Mul64(uint64(base), uint64(t.Num))
	votes, remainder := bits.Div64(hi, lo, uint64(t.Den))
	if !t.AtLeast || remainder != 0 {
		votes++
	}
	return max(int64(votes), 1)
}
