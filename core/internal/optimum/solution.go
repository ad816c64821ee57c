// Package optimum finds the least expected cost of reaching a verdict, by dynamic
// programming over every state that the count can come to.
//
// A state is a remainder (how many ballots of each kind are unopened) and a
// position (all that the verdict still needs to know of the tally). Remainders of
// the same weight share their positions and the moves between them, so the rule is
// consulted once a position, and the solution itself is a flat array of numbers with
// one row a remainder.
//
// The model is that of the priors: votes are independent and none is blank. Ballots
// set aside are taken to come back when they are wanted.
package optimum

import (
	"context"
	"slices"
	"sync"

	"github.com/ballotroom/ballotroom/core"
)

// A Limit bounds the time and memory of a solution.
type Limit struct {
	States int // each takes 8 bytes, and time to solve
	Moves  int // between positions; they set the time it takes to make or refuse a table
}

// A Solution holds the optimum for one state of a count and for all that follow from
// it. Its figure for a state is the same to the last bit whichever state it was
// made from. Several goroutines may use it at once.
type Solution struct {
	kinds  []kind
	graph  *graph
	rows   int
	states int

	solved sync.Once
	costs  *costs
}

// A kind is all the unopened ballots that share a cost, a weight and a prior.
type kind struct {
	batches []int
	ballots int64
	cost    float64
	weight  int64
	shares  []float64
	stride  int // a remainder's row number is the sum of its ballots times their strides
}

// The least that a row and a level are charged against the limit, for their upkeep.
const (
	statesPerRow  = 8
	movesPerLevel = 16
)

// New lays out the solution for an undecided count, or returns false if the rule is not
// plain or the solution would pass the limit. A count that a solution covers fits the limit
// that the solution did. The solving is left until it is needed.
func New(c *core.Count, limit Limit) (*Solution, bool) {
	t := &Solution{}
	if !c.Election().Plain() || !t.sortIntoKinds(c, limit.States/statesPerRow) {
		return nil, false
	}
	var fits bool
	if t.graph, fits = newGraph(c.Election().Rule, t.kinds, limit.Moves/movesPerLevel); !fits {
		return nil, false
	}
	if t.states, fits = t.graph.explore(c.Tally(), limit); !fits {
		return nil, false
	}
	return t, true
}

func (t *Solution) sortIntoKinds(c *core.Count, maxRows int) (fits bool) {
	e, rows := c.Election(), int64(1)
	for i := range e.Batches {
		b, left := &e.Batches[i], c.Batch(i).Unopened()
		if left == 0 {
			continue
		}
		at := slices.IndexFunc(t.kinds, func(k kind) bool {
			twin := &e.Batches[k.batches[0]]
			return b.Cost == twin.Cost && b.Weight == twin.Weight && slices.Equal(b.Prior, twin.Prior)
		})
		if at < 0 {
			at = len(t.kinds)
			t.kinds = append(t.kinds, newKind(b, len(e.Candidates)))
		}
		k := &t.kinds[at]
		if rows = rows / (k.ballots + 1) * (k.ballots + left + 1); rows > int64(maxRows) {
			return false
		}
		k.batches = append(k.batches, i)
		k.ballots += left
	}
	t.rows = 1
	for i := range t.kinds {
		t.kinds[i].stride = t.rows
		t.rows *= int(t.kinds[i].ballots + 1)
	}
	return true
}

func newKind(b *core.Batch, candidates int) kind {
	k := kind{cost: b.Cost, weight: b.Weight, shares: make([]float64, candidates)}
	for v := range k.shares {
		k.shares[v] = b.Share(v, candidates)
	}
	return k
}

// A state is a place in the solution.
type state struct {
	row      int
	level    *level
	position int32
}

// find returns the count's place in the solution, and false if it has none.
func (t *Solution) find(c *core.Count) (s state, ok bool) {
	var known int64
	for i := range t.kinds {
		k := &t.kinds[i]
		var left int64
		for _, b := range k.batches {
			left += c.Batch(b).Unopened()
		}
		if left > k.ballots {
			return state{}, false
		}
		s.row += int(left) * k.stride
		known += left
	}
	if known != c.Ballots().Unopened() {
		return state{}, false
	}
	s.level, s.position, ok = t.graph.find(c.Tally())
	return s, ok
}

// Cost fills in the solution and returns the least expected cost from the state that it
// was made for. It fails only if the context ends.
func (t *Solution) Cost(ctx context.Context) (float64, error) {
	costs, err := t.solve(ctx)
	if err != nil {
		return 0, err
	}
	return costs.row(t.rows - 1)[firstPosition], nil
}

// An Option is a batch to open next, and the expected cost of the rest of the
// count, that ballot included, if every later choice is the best.
type Option struct {
	Batch int
	Cost  float64
}

// Options appends to dst an option for each batch with a ballot available, in no
// set order. It appends nothing if the solution does not cover the count: a blank, a
// correction or a resize can lead out of it. The first call that finds its count
// fills in the solution.
func (t *Solution) Options(dst []Option, c *core.Count) []Option {
	s, ok := t.find(c)
	if !ok {
		return dst
	}
	t.solved.Do(func() { t.costs, _ = t.solve(context.Background()) }) // this context never ends
	for i := range t.kinds {
		k := &t.kinds[i]
		for _, b := range k.batches {
			if c.Batch(b).Available() > 0 {
				moves := s.level.moves[t.graph.weightOf[i]][int(s.position-firstPosition)*len(k.shares):]
				dst = append(dst, Option{b, k.expected(moves, t.costs.row(s.row-k.stride))})
			}
		}
	}
	return dst
}
