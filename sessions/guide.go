package sessions

import (
	"slices"

	"github.com/ballotroom/ballotroom/core/strategy"
)

// A guide keeps a strategy in step with the events that stand.
//
// A strategy cannot go backwards, so the guide saves copies of it: a few spread
// over the whole count, for jumps, and a few close behind, for undo. To reach any
// moment it takes the nearest copy before it and applies what stands since. The
// strategy thus sees exactly the standing events, however the session got there,
// which is why a resumed count asks for the same ballot as the live one.
type guide struct {
	current bookmark
	saved   []bookmark // always holds the start
	spacing int        // between the spread copies
}

// A bookmark is the strategy after the path of events that ends in last.
type bookmark struct {
	last   *Record
	picker *strategy.Picker
}

const (
	nearSpacing  = 64
	nearCopies   = 2
	spreadCopies = 8
)

func newGuide(start *strategy.Picker) *guide {
	return &guide{current: bookmark{picker: start.Clone()}, saved: []bookmark{{picker: start}}, spacing: 16 * nearSpacing}
}

// at returns the strategy after the events on the path. It is good until the next call.
func (g *guide) at(path []*Record) *strategy.Picker {
	for g.spacing*spreadCopies < len(path) {
		g.spacing *= 2
	}
	from := g.saved[0]
	for _, b := range g.saved {
		if stands(b.last, path) && depth(b.last) > depth(from.last) {
			from = b
		}
	}
	if !stands(g.current.last, path) || depth(g.current.last) < depth(from.last) {
		g.current = bookmark{from.last, from.picker.Clone()}
	}
	for _, r := range path[depth(g.current.last):] {
		if len(r.steps) > 0 {
			must(g.current.picker.Apply(r.steps...))
		}
		g.current.last = r
		if g.worthKeeping(r.depth, len(path)) {
			g.save(len(path))
		}
	}
	return g.current.picker
}

func (g *guide) worthKeeping(depth, end int) bool {
	return depth%g.spacing == 0 || depth%nearSpacing == 0 && depth <= end && end-depth < nearCopies*nearSpacing
}

func (g *guide) save(end int) {
	g.saved = slices.DeleteFunc(g.saved, func(b bookmark) bool {
		return depth(b.last) == g.current.last.depth || !g.worthKeeping(depth(b.last), end)
	})
	g.saved = append(g.saved, bookmark{g.current.last, g.current.picker.Clone()})
}

// Picker returns a strategy at the log's present moment, for the caller to keep.
// The name "" or the session's own strategy gives a copy of that strategy as it
// stands; any other is started afresh from the present count.
func (l *Log) Picker(name string) (*strategy.Picker, error) {
	if name == "" || name == l.header.Strategy {
		return l.guide.at(l.standing).Clone(), nil
	}
	return strategy.New(name, l.count)
}

// startGuide must be called before any event is added.
func (l *Log) startGuide(name string) error {
	picker, err := strategy.New(name, l.count)
	if err == nil {
		l.guide = newGuide(picker)
	}
	return err
}
