package state

import (
	"slices"

	"github.com/ballotroom/ballotroom/core/strategy"
)

// A pickerCache keeps a strategy in step with the events that stand.
//
// A strategy cannot go backwards, so the cache saves checkpoints: a few spread
// over the whole count, for jumps, and a few close behind, for undo. To reach a moment,
// the cache takes the nearest earlier checkpoint and applies the events since. The
// strategy thus sees exactly the standing events, however the session got there,
// which is why a resumed count asks for the same ballot as the live one.
type pickerCache struct {
	current checkpoint
	saved   []checkpoint // always holds the start
	spacing int          // between the spread copies
}

// A checkpoint is the strategy after the path of events that ends in last.
type checkpoint struct {
	last   *Record
	picker *strategy.Picker
}

const (
	nearSpacing  = 64
	nearCopies   = 2
	spreadCopies = 8
)

func newPickerCache(start *strategy.Picker) *pickerCache {
	return &pickerCache{current: checkpoint{picker: start.Clone()}, saved: []checkpoint{{picker: start}}, spacing: 16 * nearSpacing}
}

// at returns the strategy after the events on the path. It is good until the next call.
func (c *pickerCache) at(path []*Record) *strategy.Picker {
	for c.spacing*spreadCopies < len(path) {
		c.spacing *= 2
	}
	from := c.saved[0]
	for _, b := range c.saved {
		if stands(b.last, path) && depth(b.last) > depth(from.last) {
			from = b
		}
	}
	if !stands(c.current.last, path) || depth(c.current.last) < depth(from.last) {
		c.current = checkpoint{from.last, from.picker.Clone()}
	}
	for _, r := range path[depth(c.current.last):] {
		if r.Kind == Add {
			must(c.current.picker.AddBatch(*r.Added))
		}
		if len(r.steps) > 0 {
			must(c.current.picker.Apply(r.steps...))
		}
		c.current.last = r
		if c.worthKeeping(r.depth, len(path)) {
			c.save(len(path))
		}
	}
	return c.current.picker
}

func (c *pickerCache) worthKeeping(depth, end int) bool {
	return depth%c.spacing == 0 || depth%nearSpacing == 0 && depth <= end && end-depth < nearCopies*nearSpacing
}

func (c *pickerCache) save(end int) {
	c.saved = slices.DeleteFunc(c.saved, func(b checkpoint) bool {
		return depth(b.last) == c.current.last.depth || !c.worthKeeping(depth(b.last), end)
	})
	c.saved = append(c.saved, checkpoint{c.current.last, c.current.picker.Clone()})
}

func (m *Machine) Picker(name string) (*strategy.Picker, error) {
	if name == "" || name == m.header.Strategy {
		return m.pickers.at(m.path).Clone(), nil
	}
	return strategy.New(name, m.count)
}

// StartStrategy makes the machine ask for ballots. It must be called before any event is added.
func (m *Machine) StartStrategy(name string) error {
	picker, err := strategy.New(name, m.count)
	if err == nil {
		m.pickers = newPickerCache(picker)
	}
	return err
}
