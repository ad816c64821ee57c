package core

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"sync"

	"github.com/ballotroom/ballotroom/core/internal/integer"
)

// A Unit is what an election's weights and tallies are counted in. They are always whole
// numbers, so that a verdict is exact: the figure n stands for n/Scale of a vote. The zero
// Unit is whole votes.
type Unit struct {
	Scale    int64
	Notation Notation // how the election's own files write a weight
}

// A Notation is a way to write a weight that is not a whole number.
type Notation string

// The notations. Under [Percent], Scale is 100%.
const (
	Decimal  Notation = "decimal"  // 0.0137; Scale is a power of 10
	Percent  Notation = "percent"  // 1.25%; Scale is 100 times a power of 10
	Fraction Notation = "fraction" // 87/1000; Scale is the denominator
)

// A Weight is an exact number of votes: N in the given Unit.
type Weight struct {
	N    int64
	Unit Unit
}

// Errors of [ParseWeight] and [Unit.Join]. Each reads on from the weight that caused it.
var (
	ErrNotAWeight = errors.New("is not a weight; write a number such as 3, 0.0137, 1.25% or 87/1000")
	ErrTwoWays    = errors.New("has a comma that could part thousands or decimals; write it with a decimal point, or with no mark")
	ErrTooFine    = errors.New("needs more than 18 digits beside the other weights; round the weights, or give the figures that they were worked out from")
	ErrMixedUnits = errors.New("mixes percentages with other numbers; write every weight with a percent sign, or none")
)

var weightPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:(\d{0,40})(?:([.,])(\d{1,40}))? ?(%?)|(?:(\d{1,18}) )?(\d{1,18}) ?/ ?(\d{1,18}))$`)
})

// ParseWeight reads a whole number, a decimal with a point or a comma, a percentage, a fraction,
// or a whole number and a fraction, as in "1 1/2". It takes no thousands separators.
func ParseWeight(text string) (Weight, error) {
	parts := weightPattern().FindStringSubmatch(strings.Join(strings.Fields(text), " "))
	if parts == nil || parts[1]+parts[3]+parts[6] == "" {
		return Weight{}, ErrNotAWeight
	}
	whole, mark, decimals, isPercent := parts[1], parts[2], parts[3], parts[4] != ""
	if parts[6] != "" {
		n, denominator := bigInt(parts[5]), bigInt(parts[7])
		if denominator.Sign() == 0 {
			return Weight{}, ErrNotAWeight
		}
		return newWeight(n.Add(n.Mul(n, denominator), bigInt(parts[6])), denominator, Fraction)
	}
	if mark == "," && len(decimals) == 3 && len(whole) <= 3 && bigInt(whole).Sign() > 0 && !isPercent {
		return Weight{}, ErrTwoWays
	}
	decimals = strings.TrimRight(decimals, "0")
	zeros := strings.Repeat("0", len(decimals))
	if isPercent {
		return newWeight(bigInt(whole+decimals), bigInt("100"+zeros), Percent)
	}
	return newWeight(bigInt(whole+decimals), bigInt("1"+zeros), Decimal)
}

func bigInt(digits string) *big.Int {
	n, _ := new(big.Int).SetString("0"+digits, 10)
	return n
}

func newWeight(n, scale *big.Int, notation Notation) (Weight, error) {
	switch {
	case !n.IsInt64() || !scale.IsInt64() || scale.Int64() > MaxVotes:
		return Weight{}, ErrTooFine
	case scale.Int64() == 1:
		return Weight{N: n.Int64()}, nil
	}
	return Weight{n.Int64(), Unit{scale.Int64(), notation}}, nil
}

// One returns the figure that stands for one vote, or for 100%.
func (u Unit) One() int64 { return max(u.Scale, 1) }

// Join returns the coarsest unit that holds the figures of both units exactly. It refuses to join
// percentages with plain numbers, since 12.5 beside 40% could mean 12.5% or 1,250%.
func (u Unit) Join(v Unit) (Unit, error) {
	factor := v.One() / integer.GCD(u.One(), v.One())
	switch {
	case u == v:
		return u, nil
	case (u.Notation == Percent) != (v.Notation == Percent) && u.Notation != Fraction && v.Notation != Fraction:
		return Unit{}, ErrMixedUnits
	case u.One() > MaxVotes/factor:
		return Unit{}, ErrTooFine
	case u.Notation == "" || v.Notation == Fraction:
		u.Notation = v.Notation
	}
	return Unit{u.One() * factor, u.Notation}, nil
}

// In returns the weight as a figure in the given unit. It returns false if that figure is not
// a whole number, or is above [MaxVotes].
func (w Weight) In(u Unit) (int64, bool) {
	if w.Unit == u {
		return w.N, true
	}
	common := integer.GCD(w.Unit.One(), u.One())
	divisor, factor := w.Unit.One()/common, u.One()/common
	if w.N%divisor != 0 || w.N/divisor > MaxVotes/factor {
		return 0, false
	}
	return w.N / divisor * factor, true
}

// Parse reads a weight as [ParseWeight] does, and returns it as a figure in the unit. The error
// reads on from the text.
func (u Unit) Parse(text string) (int64, error) {
	w, err := ParseWeight(text)
	if err != nil {
		return 0, err
	}
	if _, err := u.Join(w.Unit); errors.Is(err, ErrMixedUnits) {
		return 0, fmt.Errorf("is not written as this election's weights are; write it like %s", u.Format(1))
	}
	n, ok := w.In(u)
	if !ok {
		return 0, fmt.Errorf("is not a multiple of %s, in which this election is counted, or is too large", u.Format(1))
	}
	return n, nil
}

// Places returns how many decimals the smallest figure of the unit has.
func (u Unit) Places() int {
	switch digits := len(fmt.Sprint(u.One())); u.Notation {
	case Decimal:
		return digits - 1
	case Percent:
		return digits - len("100")
	}
	return 0
}

// Format writes a figure exactly, in the unit's notation and with no trailing zeros.
func (u Unit) Format(n int64) string {
	if u.Notation == Fraction {
		return fmt.Sprintf("%d/%d", n, u.Scale)
	}
	value, sign := big.NewRat(n, u.One()), ""
	if u.Notation == Percent {
		value, sign = value.Mul(value, big.NewRat(100, 1)), "%"
	}
	places, _ := value.FloatPrec()
	return value.FloatString(places) + sign
}

func (u Unit) check() *InvalidError {
	isPower := u.Scale > 1 && strings.TrimRight(fmt.Sprint(u.Scale), "0") == "1"
	switch {
	case u == Unit{}:
	case u.Scale > MaxVotes:
		return invalid("weight", "%v", ErrTooFine)
	case u.Notation == Decimal && isPower, u.Notation == Percent && isPower && u.Scale >= 100, u.Notation == Fraction && u.Scale > 1:
	default:
		return invalid("weight", "has the scale %d, which does not suit the notation %.20q", u.Scale, string(u.Notation))
	}
	return nil
}
