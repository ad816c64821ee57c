package sample

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math/bits"
	"strconv"
	"strings"
	"unicode"

	"github.com/ballotroom/ballotroom/core"
)

// LeastSeedDigits is the length of the shortest seed.
const LeastSeedDigits = 20

// ParseSeed returns the digits of a seed, without any spaces or dashes that group them.
func ParseSeed(text string) (string, error) {
	seed := strings.Join(strings.FieldsFunc(text, func(r rune) bool { return unicode.In(r, unicode.White_Space, unicode.Dash) }), "")
	switch {
	case strings.Trim(seed, "0123456789") != "":
		return "", fmt.Errorf("the seed %.60q holds more than digits; give the digits that the dice showed", text)
	case len(seed) < LeastSeedDigits:
		return "", fmt.Errorf("the seed has %d %s; roll the dice until it has %d or more", len(seed), core.Plural(int64(len(seed)), "digit"), LeastSeedDigits)
	case len(seed) > core.MaxTextLength:
		return "", fmt.Errorf("the seed has %d digits; give at most %d", len(seed), core.MaxTextLength)
	}
	return seed, nil
}

// A Draw is one bundle of the sample. The clerk moves Skip papers from the top of the batch to the
// bottom, and takes the next Size.
type Draw struct {
	Batch      int // index in the election
	Skip, Size int64
}

// Draws is the sequence of bundles that a seed gives. The votes have no part in it.
type Draws struct {
	seed    string
	bundle  int64
	made    int
	undrawn int64
	left    []int64 // undrawn ballots, by batch
	sums    []int64 // a Fenwick tree over left, indexed from 1
}

// NewDraws starts the draws on the ballots of a count, none of which may have been opened. Bundle
// is the most ballots in a draw.
func NewDraws(seed string, c *core.Count, bundle int64) *Draws {
	batches := len(c.Election().Batches)
	d := &Draws{seed: seed, bundle: bundle, left: make([]int64, batches), sums: make([]int64, batches+1)}
	for i := range batches {
		d.add(i, c.Batch(i).Size)
	}
	return d
}

func (d *Draws) add(batch int, ballots int64) {
	d.left[batch], d.undrawn = d.left[batch]+ballots, d.undrawn+ballots
	for i := batch + 1; i < len(d.sums); i += i & -i {
		d.sums[i] += ballots
	}
}

// Next returns the next draw, and false once every ballot is drawn. Draw j, from 1, begins at
// position SHA-256("SEED,j") mod M among the M undrawn ballots, with the batches in file order.
func (d *Draws) Next() (Draw, bool) {
	if d.undrawn == 0 {
		return Draw{}, false
	}
	d.made++
	hash := sha256.Sum256([]byte(d.seed + "," + strconv.Itoa(d.made)))
	var position uint64
	for i := 0; i < len(hash); i += 8 {
		position = bits.Rem64(position, binary.BigEndian.Uint64(hash[i:]), uint64(d.undrawn))
	}
	draw := Draw{Skip: int64(position)}
	for step := 1 << bits.Len(uint(len(d.left))); step > 0; step /= 2 {
		if next := draw.Batch + step; next < len(d.sums) && d.sums[next] <= draw.Skip {
			draw.Batch, draw.Skip = next, draw.Skip-d.sums[next]
		}
	}
	draw.Size = min(d.bundle, d.left[draw.Batch])
	d.add(draw.Batch, -draw.Size)
	return draw, true
}
