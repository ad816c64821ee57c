package waste

import (
	"math"
	"slices"
)

// A sorter orders indexes by their keys. Sorting is most of the work of a plan, so it
// sorts by radix, in buffers that it keeps. The zero value is ready to use.
type sorter struct {
	items, spare []uint64 // the top half of a key's bits, above its index
	order        []int32
}

const (
	radixFrom = 96 // items; fewer are quicker to compare
	digitBits = 8
	indexBits = 32
)

// rising returns the indexes of keys, which must not be negative, from least key to
// greatest. Keys that agree to about six digits stay in order. The result is
// valid until the next call.
func (s *sorter) rising(keys []float64) []int32 {
	s.items = slices.Grow(s.items[:0], len(keys))
	for i, key := range keys {
		s.items = append(s.items, math.Float64bits(key)>>indexBits<<indexBits|uint64(i))
	}
	if len(keys) < radixFrom {
		slices.Sort(s.items)
	} else {
		s.spare = resized(s.spare, len(keys))
		for shift := uint(indexBits); shift < 64; shift += digitBits {
			distribute(s.spare, s.items, shift)
			s.items, s.spare = s.spare, s.items
		}
	}
	s.order = slices.Grow(s.order[:0], len(keys))
	for _, item := range s.items {
		s.order = append(s.order, int32(uint32(item)))
	}
	return s.order
}

// distribute copies src to dst, stably sorted by the digit at shift.
func distribute(dst, src []uint64, shift uint) {
	var starts [1 << digitBits]int32
	for _, item := range src {
		starts[uint8(item>>shift)]++
	}
	var before int32
	for digit, n := range starts {
		starts[digit] = before
		before += n
	}
	for _, item := range src {
		at := &starts[uint8(item>>shift)]
		dst[*at] = item
		*at++
	}
}
