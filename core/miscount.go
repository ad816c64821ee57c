package core

import (
	"fmt"
	"math/bits"
	"strconv"

	"github.com/ballotroom/ballotroom/core/internal/integer"
)

// A Miscount is how many of the ballots that were counted only once may have been
// misread: the share Num/Den of them, rounded up, or a number of Ballots. The zero
// value trusts every reading.
type Miscount struct {
	Num, Den int64
	Ballots  int64
}

// Of returns how many of so many once-counted ballots may have been misread.
func (m Miscount) Of(once int64) int64 {
	switch {
	case m.Num <= 0 || m.Den <= 0:
		return max(min(m.Ballots, once), 0)
	case m.Num >= m.Den || once <= 0:
		return max(once, 0)
	}
	hi, lo := bits.Mul64(uint64(once), uint64(m.Num))
	ballots, remainder := bits.Div64(hi, lo, uint64(m.Den))
	return int64(ballots + min(remainder, 1))
}

// String gives the miscount as an election file would: "0.5%" or "3". A share that is
// no exact percentage is a fraction.
func (m Miscount) String() string {
	const places = 1e11 // a percentage with up to nine decimals is a whole number of these
	switch {
	case m.Den <= 0:
		return strconv.FormatInt(m.Ballots, 10)
	case m.Num >= 0 && places%(m.Den/integer.GCD(m.Num, m.Den)) == 0:
		return strconv.FormatFloat(100*float64(m.Num)/float64(m.Den), 'f', -1, 64) + "%"
	}
	return fmt.Sprintf("%d/%d", m.Num, m.Den)
}

func (m Miscount) check() *InvalidError {
	const field = "miscount"
	switch isShare := m.Num != 0 || m.Den != 0; {
	case isShare && m.Ballots != 0:
		return invalid(field, "is both a share and a number of ballots; give one of them")
	case isShare && (m.Num < 0 || m.Den < max(m.Num, 1) || m.Den > maxDenominator):
		return invalid(field, `must be a share from "0%%" to "100%%", with a denominator of at most %d`, maxDenominator)
	case m.Ballots < 0 || m.Ballots > MaxBallots:
		return invalid(field, `is %d; give a number of ballots from 0 to %d, or a share such as "1%%"`, m.Ballots, MaxBallots)
	}
	return nil
}

// Once returns how many ballots have been counted once, and not confirmed.
func (c *Count) Once() int64 { return c.total.Opened - c.confirmedTotal }

// Apparent returns the verdict if every first reading is right, and false if there is none
// yet. Without a [Miscount] or a ballot in doubt, it is the same as Outcome.
func (c *Count) Apparent() (Outcome, bool) {
	if !c.apparent() {
		return Outcome{}, false
	}
	return c.outcome(), true
}

// Survives returns how many of the once-counted ballots could be misread, in any way,
// without changing the apparent verdict. It is at most [Count.Once], and 0 if there is
// no apparent verdict without the ballots in doubt. Where weights differ, the true figure
// may be higher.
func (c *Count) Survives() int64 {
	if c.contests != nil {
		return c.paperSurvives()
	}
	if c = c.Firm(); !c.apparent() {
		return 0
	} else if c.quorum == QuorumMissed {
		return c.Once()
	}
	return leastThat(c.Once()-1, func(n int64) bool { return !c.method.decided(c.withMisread(n + 1)) })
}

// survivesMiscount reports whether an apparent verdict is certain.
func (c *Count) survivesMiscount() bool {
	p := c.withMiscount()
	return p.misread == 0 || c.method.decided(p)
}

// withMiscount returns the position with as many ballots misread as the election allows.
func (c *Count) withMiscount() *position { return c.withMisread(c.election.Miscount.Of(c.Once())) }

// withMisread returns the position with so many once-counted ballots misread. It takes
// them to weigh as much as the heaviest do, whatever those say, which is exact for equal
// weights and errs on the side of waiting for any others.
func (c *Count) withMisread(ballots int64) *position {
	if ballots == 0 {
		return &c.at
	}
	p := c.at
	if c.heaviestFirst == nil {
		p.misread = ballots * p.grain
		return &p
	}
	for _, batch := range c.heaviestFirst() {
		n := min(ballots, c.onceIn(int(batch)))
		p.misread += n * c.election.Batches[batch].Weight
		if ballots -= n; ballots == 0 {
			break
		}
	}
	return &p
}

// leastThat returns the least n from 0 to most for which holds(n), or most+1 if there is
// none. Once holds is true it must stay so. Small answers take the fewest calls.
func leastThat(most int64, holds func(n int64) bool) int64 {
	low, high := int64(0), most+1
	for low < high {
		if n := min(2*low, low+(high-low)/2); holds(n) {
			high = n
		} else {
			low = n + 1
		}
	}
	return low
}
